//! `gx cmd --wait`, which streams a program's output to the job until the program ends.
//!
//! Each pipe is served by a thread of its own, because Windows cannot poll pipes. One more thread
//! waits for the program to end. These threads report to the request's thread through a short
//! queue. So a job that reads slowly makes the program wait, and gx's use of memory stays constant.

use std::io::{self, PipeReader, PipeWriter};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use super::output_reader::{OutputPiece, OutputReader};
use super::text_converter::TextConverter;
use crate::block::{Ran, Wait};
use crate::outcome::{Cres, Fault};
use crate::pc::{Call, Job, Stream, StreamState};
use crate::process::{Child, Exit, Launch, LaunchMode, SignalForwarder};

/// The total time for which gx waits for more output after the program has ended. The program's
/// output may pass through a child that outlives it, such as `tee`.
const LATE_OUTPUT_TIMEOUT: Duration = Duration::from_millis(500);

/// After the program has ended, gx stops forwarding output once this many more bytes have come.
const MAX_LATE_OUTPUT_BYTES: usize = 4 << 20;

/// The most events that may wait in the queue to the request's thread.
const EVENT_QUEUE_LENGTH: usize = 2;

/// One value for standard output and one for standard error, indexed by `Stream as usize`.
type PerStream<T> = [T; 2];

/// A program that has been started with its output connected to pipes.
pub struct RunningProgram {
    child: Child,
    timeout: Option<Duration>,
    /// The pipe to the program's standard input, if the job supplies that input.
    stdin: Option<PipeWriter>,
    pipes: PerStream<OutputPipe>,
    /// The converters for `--text`. Without that flag, both are `None`.
    converters: PerStream<Option<TextConverter>>,
    /// Forwards this process's signals to the program until it is dropped.
    _signal_forwarder: Option<SignalForwarder>,
}

/// The pipe that carries one of the program's output streams.
struct OutputPipe {
    stream: Stream,
    read_end: PipeReader,
    /// gx's own copy of the end to which the program writes. When the program has ended, gx writes
    /// a marker here, which shows the reader where the program's output stops. See
    /// [`super::output_reader`].
    write_end: PipeWriter,
}

/// What the other threads report to the request's thread.
enum ProgramEvent {
    Output(Stream, OutputPiece),
    /// The program has ended with this exit status, or waiting for it has failed.
    Ended(Result<u32, Fault>),
}

impl OutputPipe {
    fn new(stream: Stream) -> io::Result<Self> {
        let (read_end, write_end) = io::pipe()?;
        Ok(Self { stream, read_end, write_end })
    }
}

impl Call<'_> {
    /// Starts the program with pipes for its output, and for its input if the job supplies any.
    pub(super) fn start_with_pipes(
        &self,
        mut launch: Launch,
        wait: Wait,
    ) -> Result<RunningProgram, Fault> {
        let pipe_fault = |error| Fault::file("make a pipe for", &launch.program, &error);
        let stdout_pipe = OutputPipe::new(Stream::Stdout).map_err(pipe_fault)?;
        let stderr_pipe = OutputPipe::new(Stream::Stderr).map_err(pipe_fault)?;
        launch.stdout = Some(stdout_pipe.write_end.try_clone().map_err(pipe_fault)?.into());
        launch.stderr = Some(stderr_pipe.write_end.try_clone().map_err(pipe_fault)?.into());
        let stdin = if wait.stdin {
            let (read_end, write_end) = io::pipe().map_err(pipe_fault)?;
            launch.stdin = Some(read_end.into());
            Some(write_end)
        } else {
            None
        };

        let is_foreground = self.job.is_local() && wait.timeout.is_none();
        launch.launch_mode =
            if is_foreground { LaunchMode::Foreground } else { LaunchMode::Tracked };
        // A program in the foreground shares the terminal, and gets Ctrl-C from there.
        let forwards_signals = !is_foreground && self.job.allows_signal_handlers();
        let new_converter =
            || if wait.text { Some(TextConverter::new(is_foreground)) } else { None };
        let converters = [new_converter(), new_converter()];

        let child = self.start_program(launch)?;
        let signal_forwarder =
            if forwards_signals { Some(SignalForwarder::to_tree(&child)) } else { None };
        Ok(RunningProgram {
            child,
            timeout: wait.timeout,
            stdin,
            pipes: [stdout_pipe, stderr_pipe],
            converters,
            _signal_forwarder: signal_forwarder,
        })
    }
}

impl RunningProgram {
    /// Connects the program's input and output to `job`, and returns when the program has ended.
    pub fn run_to_end(self, job: &dyn Job) -> Result<Ran, Fault> {
        let pid = self.child.id();
        let process_tree = self.child.tree();
        // gx cannot enforce a time limit without its threads. So if one of them cannot be started,
        // a program that has a time limit is ended at once.
        let give_up = |error: io::Error| {
            if self.timeout.is_some() {
                process_tree.kill();
            }
            Err(thread_start_fault(&error))
        };

        if let Some(mut stdin) = self.stdin {
            let mut input = job.take_input();
            let copy_input = move || {
                // A program may end without reading all of its input. After any error, the pipe is
                // closed and the program sees the end of its input.
                let _ = io::copy(&mut input, &mut stdin);
            };
            if let Err(error) = start_thread(copy_input) {
                return give_up(error);
            }
        }

        let (sender, events) = mpsc::sync_channel(EVENT_QUEUE_LENGTH);
        let readers = Arc::<PerStream<OutputReader>>::default();
        let mut write_ends = Vec::new();
        for OutputPipe { stream, read_end, write_end } in self.pipes {
            let sender = sender.clone();
            let readers = Arc::clone(&readers);
            // Sending fails once the call has ended. The thread then discards the output and keeps
            // reading, because a closed pipe could kill a child that still runs in the background.
            let pass_on = move |piece| {
                let _ = sender.send(ProgramEvent::Output(stream, piece));
            };
            let read_output = move || readers[stream as usize].read_pipe(read_end, pass_on);
            if let Err(error) = start_thread(read_output) {
                return give_up(error);
            }
            write_ends.push((stream, write_end));
        }

        let child = self.child;
        let timeout = self.timeout;
        let readers_to_mark = Arc::clone(&readers);
        let wait_and_report = move || {
            let status = match timeout {
                Some(timeout) => wait_with_timeout(child, timeout),
                None => wait_without_timeout(child),
            };
            for (stream, write_end) in write_ends {
                readers_to_mark[stream as usize].write_end_marker(write_end);
            }
            // Sending fails only if the call has been cancelled, so that nobody needs the status.
            let _ = sender.send(ProgramEvent::Ended(status));
        };
        if let Err(error) = start_thread(wait_and_report) {
            return give_up(error);
        }

        let forwarder = OutputForwarder { job, readers: &readers, converters: self.converters };
        let status = forwarder.forward_until_program_ends(&events)?;
        Ok(Ran { pid, status: Some(status) })
    }
}

/// Passes the program's output on to the job. It runs on the request's thread.
struct OutputForwarder<'a> {
    job: &'a dyn Job,
    readers: &'a PerStream<OutputReader>,
    converters: PerStream<Option<TextConverter>>,
}

impl OutputForwarder<'_> {
    /// Forwards output until the program has ended and all of its output has been read. Returns the
    /// program's exit status.
    fn forward_until_program_ends(mut self, events: &Receiver<ProgramEvent>) -> Result<u32, Fault> {
        let mut status = None;
        let mut unfinished_streams = self.readers.len();
        let status = loop {
            if unfinished_streams == 0
                && let Some(status) = status
            {
                break status;
            }
            // A cancellation returns from here. The other threads then continue to drain the pipes
            // and to enforce the time limit.
            let event = match self.job.cancellation() {
                Some(cancellation) => cancellation.receive(events)?,
                None => events.recv().ok(),
            };
            match event {
                Some(ProgramEvent::Output(stream, OutputPiece::Bytes(bytes))) => {
                    self.forward(stream, &bytes);
                }
                Some(ProgramEvent::Output(_, OutputPiece::EndOfOwnOutput)) => {
                    unfinished_streams -= 1;
                }
                Some(ProgramEvent::Ended(result)) => status = Some(result),
                None => return Err(Fault::system(Cres::GENERAL, "gx lost track of the program")),
            }
        };
        self.forward_late_output(events);
        self.flush_converters();
        status
    }

    /// Forwards what the program's children write shortly after the program has ended.
    fn forward_late_output(&mut self, events: &Receiver<ProgramEvent>) {
        let mut time_left = LATE_OUTPUT_TIMEOUT;
        let mut bytes_left = MAX_LATE_OUTPUT_BYTES;
        while bytes_left > 0 {
            let wait_start = Instant::now();
            let event = events.recv_timeout(time_left);
            let Ok(ProgramEvent::Output(stream, OutputPiece::Bytes(bytes))) = event else { return };
            time_left = time_left.saturating_sub(wait_start.elapsed());
            bytes_left = bytes_left.saturating_sub(bytes.len());
            self.forward(stream, &bytes);
        }
    }

    /// Writes `bytes` to the job, after converting them to text if the job asked for that.
    fn forward(&mut self, stream: Stream, bytes: &[u8]) {
        match &mut self.converters[stream as usize] {
            Some(converter) => {
                let text = converter.convert(bytes);
                self.write_to_job(stream, text.as_bytes());
            }
            None => self.write_to_job(stream, bytes),
        }
    }

    /// Writes the text that the converters still hold back.
    fn flush_converters(&mut self) {
        for stream in [Stream::Stdout, Stream::Stderr] {
            if let Some(converter) = &mut self.converters[stream as usize] {
                let text = converter.finish();
                self.write_to_job(stream, text.as_bytes());
            }
        }
    }

    /// Writes `bytes` to the job. If the job has closed that stream, gx closes the program's pipe.
    fn write_to_job(&self, stream: Stream, bytes: &[u8]) {
        if bytes.is_empty() {
            return;
        }
        let stream_state = self.job.write_output(stream, bytes);
        if stream_state == StreamState::Closed {
            self.readers[stream as usize].stop_reading();
        }
    }
}

/// Waits for `child` and returns its exit status.
///
/// This takes `child` by value, because dropping it reaps the process. That must not be put off
/// until a slow job has read all the output.
fn wait_without_timeout(child: Child) -> Result<u32, Fault> {
    child.wait().map(Exit::status).map_err(wait_fault)
}

/// Waits for `child` and returns its exit status. If it runs for longer than `timeout`, this kills
/// it together with its children, and fails.
fn wait_with_timeout(child: Child, timeout: Duration) -> Result<u32, Fault> {
    // Nothing is sent on this channel. Dropping the sender signals that the program has ended.
    let (end_sender, end_receiver) = mpsc::channel::<()>();
    let process_tree = child.tree();
    // This process enforces the time limit, so the program must not outlive this process.
    let _parent_death_guard = process_tree.kill_if_this_process_dies();
    let watchdog = start_thread(move || {
        let timed_out = end_receiver.recv_timeout(timeout) == Err(RecvTimeoutError::Timeout);
        if timed_out {
            process_tree.kill();
        }
        timed_out
    });
    if watchdog.is_err() {
        child.tree().kill();
    }
    let status = child.wait().map(Exit::status);
    drop(end_sender);
    let watchdog = watchdog.map_err(|error| thread_start_fault(&error))?;
    let timed_out = watchdog.join().unwrap_or(false);
    if timed_out {
        let message = format!(
            "the program and its children were ended after {timeout:?}; raise --timeout if it needs longer"
        );
        return Err(Fault::system(Cres::TIMEOUT, message));
    }
    status.map_err(wait_fault)
}

/// Starts a thread. Unlike `thread::spawn`, this returns an error instead of panicking when the
/// process has reached its limit of threads.
fn start_thread<T: Send + 'static>(
    work: impl FnOnce() -> T + Send + 'static,
) -> io::Result<JoinHandle<T>> {
    thread::Builder::new().spawn(work)
}

fn thread_start_fault(error: &io::Error) -> Fault {
    let message = format!(
        "gx cannot start a thread to wait for the program ({error}); check the PC's limit of processes"
    );
    Fault::system(Cres::OUT_OF_MEMORY, message)
}

fn wait_fault(error: io::Error) -> Fault {
    Fault::system(Cres::from(&error), format!("cannot wait for the program: {error}"))
}
