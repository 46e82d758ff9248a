//! `--wait`: streams a program's output to the job until the program ends.
//!
//! Each pipe has a thread, because Windows cannot poll them. A short queue between those threads
//! and the job gives back-pressure in constant memory.

use std::io::{self, PipeReader, PipeWriter};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use super::output::{Output, Piece};
use super::text::Transcript;
use crate::block::{Ran, Wait};
use crate::outcome::{Cres, Fault};
use crate::pc::{Call, Flow, Job, Stream};
use crate::process::{Child, Exit, Launch, Relay, Tie};

/// A program's output may pass through a child that outlives it, such as `tee`. We wait this long
/// in all for that...
const LINGER: Duration = Duration::from_millis(500);
/// ...and take at most this much.
const LINGER_BYTES: usize = 4 << 20;

pub struct Running {
    child: Child,
    timeout: Option<Duration>,
    stdin: Option<PipeWriter>,
    pipes: [(Stream, PipeReader, PipeWriter); 2],
    transcripts: [Option<Transcript>; 2],
    _relay: Option<Relay>,
}

enum News {
    Output(Stream, Piece),
    Ended(Result<u32, Fault>),
}

impl Call<'_> {
    pub(super) fn start_piped(&self, mut launch: Launch, wait: Wait) -> Result<Running, Fault> {
        let fault = |error| Fault::file("make a pipe for", &launch.program, &error);
        let pipe =
            |stream| io::pipe().map(|(reader, writer)| (stream, reader, writer)).map_err(fault);
        let pipes = [pipe(Stream::Stdout)?, pipe(Stream::Stderr)?];
        let [stdout, stderr] =
            pipes.each_ref().map(|(_, _, writer)| writer.try_clone().map_err(fault));
        let (child_stdin, stdin) = wait.stdin.then(io::pipe).transpose().map_err(fault)?.unzip();
        launch.stdin = child_stdin.map(Into::into);
        launch.stdout = Some(stdout?.into());
        launch.stderr = Some(stderr?.into());
        let local = self.job.is_local();
        launch.tie = if local && wait.timeout.is_none() { Tie::Foreground } else { Tie::Tracked };
        let relays_signals = launch.tie == Tie::Tracked && self.job.allows_signal_handlers();
        let transcripts =
            [(); 2].map(|()| wait.text.then(|| Transcript::new(launch.tie == Tie::Foreground)));
        let child = self.start(launch)?;
        Ok(Running {
            _relay: relays_signals.then(|| Relay::to_tree(&child)),
            child,
            timeout: wait.timeout,
            stdin,
            pipes,
            transcripts,
        })
    }
}

impl Running {
    pub fn finish(self, job: &dyn Job) -> Result<Ran, Fault> {
        let pid = self.child.id();
        let tree = self.child.tree();
        // Without its threads, the program's time limit cannot be kept, so it is ended at once.
        let give_up = |error: io::Error| {
            if self.timeout.is_some() {
                tree.kill();
            }
            no_thread(&error)
        };
        if let Some(mut stdin) = self.stdin {
            let mut input = job.input();
            start_thread(move || _ = io::copy(&mut input, &mut stdin)).map_err(give_up)?;
        }
        let (sender, news) = mpsc::sync_channel(2);
        let outputs = Arc::<[Output; 2]>::default();
        let mut ends = Vec::new();
        for (stream, reader, writer) in self.pipes {
            let sender = sender.clone();
            let outputs = Arc::clone(&outputs);
            // After the call, a background child's output is dropped rather than fatal to it.
            let pass_on = move |piece| drop(sender.send(News::Output(stream, piece)));
            start_thread(move || outputs[stream as usize].pump(reader, pass_on))
                .map_err(give_up)?;
            ends.push((stream, writer));
        }
        let (child, timeout, marked) = (self.child, self.timeout, Arc::clone(&outputs));
        let wait_and_report = move || {
            let status = wait(child, timeout);
            for (stream, writer) in ends {
                marked[stream as usize].mark_the_end(writer);
            }
            let _ = sender.send(News::Ended(status));
        };
        start_thread(wait_and_report).map_err(give_up)?;

        let write = |stream: Stream, bytes: &[u8]| {
            if !bytes.is_empty() && job.write(stream, bytes) == Flow::Closed {
                outputs[stream as usize].refuse();
            }
        };
        let mut transcripts = self.transcripts;
        let mut forward = |stream: Stream, bytes: &[u8]| match &mut transcripts[stream as usize] {
            Some(transcript) => write(stream, transcript.feed(bytes).as_bytes()),
            None => write(stream, bytes),
        };
        let (mut status, mut behind) = (None, outputs.len());
        while status.is_none() || behind > 0 {
            // After a cancellation, the threads above still drain the pipes and keep the time limit.
            let next = match job.cancellation() {
                Some(cancellation) => cancellation.receive(&news)?,
                None => news.recv().ok(),
            };
            match next {
                Some(News::Output(stream, Piece::Bytes(bytes))) => forward(stream, &bytes),
                Some(News::Output(_, Piece::CaughtUp)) => behind -= 1,
                Some(News::Ended(ended)) => status = Some(ended),
                None => return Err(Fault::system(Cres::GENERAL, "gx lost track of the program")),
            }
        }
        linger(&news, forward);
        for (stream, transcript) in [Stream::Stdout, Stream::Stderr].into_iter().zip(transcripts) {
            write(stream, transcript.map(|mut it| it.finish()).unwrap_or_default().as_bytes());
        }
        Ok(Ran { pid, status: status.transpose()? })
    }
}

fn wait(child: Child, timeout: Option<Duration>) -> Result<u32, Fault> {
    let (ended, has_ended) = mpsc::channel::<()>();
    let tree = child.tree();
    // The time limit is kept by this process, so the program must not outlive it.
    let _guard = timeout.map(|_| tree.end_if_we_die());
    let watchdog = timeout.map(|timeout| {
        start_thread(move || {
            let late = has_ended.recv_timeout(timeout) == Err(RecvTimeoutError::Timeout);
            late.then(|| tree.kill()).map(|()| timeout)
        })
    });
    if let Some(Err(_)) = watchdog {
        child.tree().kill();
    }
    let status = child.wait().map(Exit::status);
    drop(ended);
    let watchdog = watchdog.transpose().map_err(|error| no_thread(&error))?;
    if let Some(Ok(Some(timeout))) = watchdog.map(JoinHandle::join) {
        let message = format!(
            "the program and its children were ended after {timeout:?}; raise --timeout if it needs longer"
        );
        return Err(Fault::system(Cres::TIMEOUT, message));
    }
    status.map_err(|error| {
        Fault::system(Cres::from(&error), format!("cannot wait for the program: {error}"))
    })
}

/// Unlike `thread::spawn`, this does not panic when the process is at its limit.
fn start_thread<T: Send + 'static>(
    work: impl FnOnce() -> T + Send + 'static,
) -> io::Result<JoinHandle<T>> {
    thread::Builder::new().spawn(work)
}

fn no_thread(error: &io::Error) -> Fault {
    let message = format!(
        "gx cannot start a thread to wait for the program ({error}); check the PC's limit of processes"
    );
    Fault::system(Cres::OUT_OF_MEMORY, message)
}

fn linger(news: &Receiver<News>, mut forward: impl FnMut(Stream, &[u8])) {
    let (mut time, mut room) = (LINGER, LINGER_BYTES);
    while room > 0 {
        let began = Instant::now();
        let Ok(News::Output(stream, Piece::Bytes(bytes))) = news.recv_timeout(time) else { return };
        time = time.saturating_sub(began.elapsed());
        room = room.saturating_sub(bytes.len());
        forward(stream, &bytes);
    }
}
