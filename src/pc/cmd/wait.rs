//! `--wait`: streams a program's output to the job until the program ends.
//!
//! Each pipe has a thread, because Windows cannot poll them. A short queue between those threads
//! and the job gives back-pressure in constant memory.

use std::io::{self, PipeReader, PipeWriter, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::thread;
use std::time::{Duration, Instant};

use crate::block::{Ran, Wait};
use crate::outcome::{Cres, Fault};
use crate::pc::{Call, Flow, Job, Stream};
use crate::process::{Child, Exit, Launch, Relay, Tie};

const CHUNK: usize = 64 << 10;

/// A program's background children may keep its pipes open for ever. Once it has ended, we wait
/// this long in all for more output...
const LINGER: Duration = Duration::from_millis(500);
/// ...and take at most this much, which is more than the pipes can have held.
const LINGER_BYTES: usize = 4 << 20;

pub struct Running {
    child: Child,
    timeout: Option<Duration>,
    stdin: Option<PipeWriter>,
    outputs: [(Stream, PipeReader); 2],
    _relay: Option<Relay>,
}

enum News {
    Output(Stream, Vec<u8>),
    Ended(Result<u32, Fault>),
}

impl Call<'_> {
    pub(super) fn start_piped(&self, mut launch: Launch, wait: Wait) -> Result<Running, Fault> {
        let pipe =
            || io::pipe().map_err(|error| Fault::file("make a pipe for", &launch.program, &error));
        let ((stdout, child_stdout), (stderr, child_stderr)) = (pipe()?, pipe()?);
        let (child_stdin, stdin) = wait.stdin.then(pipe).transpose()?.unzip();
        launch.stdin = child_stdin.map(Into::into);
        launch.stdout = Some(child_stdout.into());
        launch.stderr = Some(child_stderr.into());
        let local = self.job.is_local();
        launch.tie = if local && wait.timeout.is_none() { Tie::Foreground } else { Tie::Tracked };
        let apart = local && launch.tie == Tie::Tracked;
        let child = self.start(launch)?;
        Ok(Running {
            _relay: apart.then(|| Relay::to_group(child.id())),
            child,
            timeout: wait.timeout,
            stdin,
            outputs: [(Stream::Stdout, stdout), (Stream::Stderr, stderr)],
        })
    }
}

impl Running {
    pub fn finish(self, job: &dyn Job) -> Result<Ran, Fault> {
        let pid = self.child.id();
        if let Some(mut stdin) = self.stdin {
            let mut input = job.input();
            thread::spawn(move || io::copy(&mut input, &mut stdin));
        }
        let (sender, news) = mpsc::sync_channel(2);
        let unread = self.outputs.map(|(stream, pipe)| {
            let (sender, unread) = (sender.clone(), Arc::new(AtomicBool::new(false)));
            let flag = Arc::clone(&unread);
            thread::spawn(move || pump(stream, pipe, &sender, &flag));
            unread
        });
        let (child, timeout) = (self.child, self.timeout);
        thread::spawn(move || sender.send(News::Ended(wait(child, timeout))));

        let forward = |stream: Stream, bytes: &[u8]| {
            if job.write(stream, bytes) == Flow::Closed {
                unread[stream as usize].store(true, SeqCst);
            }
        };
        let status = loop {
            match news.recv() {
                Ok(News::Output(stream, bytes)) => forward(stream, &bytes),
                Ok(News::Ended(status)) => break status,
                Err(_) => break Err(Fault::system(Cres::GENERAL, "gx lost track of the program")),
            }
        };
        linger(&news, forward);
        Ok(Ran { pid, status: Some(status?) })
    }
}

/// Once `unread` is set the pipe closes, so the program learns of it as in a shell pipeline.
fn pump(stream: Stream, mut pipe: PipeReader, news: &SyncSender<News>, unread: &AtomicBool) {
    let mut buffer = vec![0; CHUNK];
    while !unread.load(SeqCst) {
        match pipe.read(&mut buffer) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Ok(0) | Err(_) => return,
            // After the call, a background child's output is dropped rather than fatal to it.
            Ok(length) => drop(news.send(News::Output(stream, buffer[..length].to_vec()))),
        }
    }
}

fn wait(child: Child, timeout: Option<Duration>) -> Result<u32, Fault> {
    let (ended, has_ended) = mpsc::channel::<()>();
    let tree = child.tree();
    let watchdog = timeout.map(|timeout| {
        thread::spawn(move || {
            let late = has_ended.recv_timeout(timeout) == Err(RecvTimeoutError::Timeout);
            late.then(|| tree.kill()).map(|()| timeout)
        })
    });
    let status = child.wait().map(Exit::status);
    drop(ended);
    if let Some(Ok(Some(timeout))) = watchdog.map(thread::JoinHandle::join) {
        let message = format!(
            "the program and its children were ended after {timeout:?}; raise --timeout if it needs longer"
        );
        return Err(Fault::system(Cres::TIMEOUT, message));
    }
    status.map_err(|error| {
        Fault::system(Cres::from(&error), format!("cannot wait for the program: {error}"))
    })
}

fn linger(news: &Receiver<News>, forward: impl Fn(Stream, &[u8])) {
    let (mut time, mut room) = (LINGER, LINGER_BYTES);
    while room > 0 {
        let began = Instant::now();
        let Ok(News::Output(stream, bytes)) = news.recv_timeout(time) else { return };
        time = time.saturating_sub(began.elapsed());
        room = room.saturating_sub(bytes.len());
        forward(stream, &bytes);
    }
}
