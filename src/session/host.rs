//! The streams and handlers that a [`Session`] takes from its *host*, which is the program that
//! embeds the library. A session is the value through which that program calls one PC.
//!
//! The host may supply each stream and handler. For one that it does not supply, the session uses
//! the standard streams of the process, as the `gx` command does.

use std::io::{Read, Write};
use std::sync::{Arc, Mutex};

use super::Session;
use super::threaded_source::ThreadedSource;
use crate::cancellation::Cancellation;

/// A writer that the host supplies to receive a program's output.
pub type Sink = Arc<Mutex<dyn Write + Send>>;
type NoteHandler = Arc<dyn Fn(&str) + Send + Sync>;
type ProgressHandler = Arc<dyn Fn(Progress) + Send + Sync>;

/// The streams and handlers that the host has supplied.
#[derive(Clone, Default)]
pub struct Host {
    pub stdout: Option<Sink>,
    pub stderr: Option<Sink>,
    /// Whether a program's standard output goes to the same place as its standard error.
    pub is_stdout_reserved: bool,
    pub input: Option<ThreadedSource>,
    pub note_handler: Option<NoteHandler>,
    pub progress_handler: Option<ProgressHandler>,
    pub cancellation: Option<Cancellation>,
    /// Whether the host is the `gx` command, which makes one call and then exits.
    pub is_gx_command: bool,
}

/// How far the copy of a file has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The bytes that have been copied.
    pub done: u64,
    /// The size of the file. For [`Session::send_input`], it is `None` until the copy is whole.
    pub total: Option<u64>,
}

impl Host {
    pub fn is_cancelled(&self) -> bool {
        self.cancellation.as_ref().is_some_and(Cancellation::is_cancelled)
    }
}

/// These methods fit a session to the program that uses it. To set something for one call only,
/// set it on a clone of the session.
///
/// Each writer and handler runs on the thread that made the call, and the call waits for it.
impl Session {
    /// Writes the standard output of a program that the call waits for to `sink`. A fetched file
    /// whose destination is `-` goes there too. Keep a clone of the `Arc` to get at what was
    /// written.
    ///
    /// If `sink` fails with `BrokenPipe`, the program's output is closed as in a shell's pipeline.
    /// Any other error also closes it, and then fails the call.
    pub fn stdout(mut self, sink: Arc<Mutex<impl Write + Send + 'static>>) -> Self {
        self.host.stdout = Some(sink);
        self
    }

    /// Writes the standard error of a program that the call waits for to `sink`. Errors are treated
    /// as in [`Self::stdout`].
    pub fn stderr(mut self, sink: Arc<Mutex<impl Write + Send + 'static>>) -> Self {
        self.host.stderr = Some(sink);
        self
    }

    /// If `stdout_reserved` is true, sends a program's standard output to where its standard error
    /// goes. That keeps standard output free for the caller's own use.
    pub fn reserve_stdout(mut self, stdout_reserved: bool) -> Self {
        self.host.is_stdout_reserved = stdout_reserved;
        self
    }

    /// Reads `source` in place of this process's standard input: for a program that has
    /// [`Wait::stdin`](crate::Wait::stdin), for [`Self::send_input`] and for [`Self::follow`].
    ///
    /// Another thread reads it, so that a call can end while a read is blocked. An error in
    /// reading fails the call. Clones of the session share the source, so calls that run at the
    /// same time should each be given their own.
    ///
    /// On Windows, if a call ends while it is waiting for standard input, its read stays blocked.
    /// The next bytes then go to the next call. So if your program reads standard input itself, it
    /// should give each session an input with this method.
    pub fn input(mut self, source: impl Read + Send + 'static) -> Self {
        self.host.input = Some(ThreadedSource::new(Box::new(source)));
        self
    }

    /// Passes each note to `handler`, rather than printing it on standard error. A note is
    /// something that the job's author should know although the call goes on. It is one line, which
    /// is safe to print on a terminal, and its wording may change.
    pub fn on_note(mut self, handler: impl Fn(&str) + Send + Sync + 'static) -> Self {
        self.host.note_handler = Some(Arc::new(handler));
        self
    }

    /// Tells `handler` how far a copy has come, rather than drawing a bar on the terminal. It is
    /// called about every 8 MiB, and once more when a file has been archived or fetched whole.
    pub fn on_progress(mut self, handler: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        self.host.progress_handler = Some(Arc::new(handler));
        self
    }

    /// Lets another thread end this session's calls, which then fail with a
    /// [`Failure`](crate::Failure) whose [`is_cancelled`](crate::Failure::is_cancelled) is true.
    ///
    /// For the PC, a cancelled call is a job that has gone away. Its question is withdrawn, its
    /// unfinished copy is removed, and its program runs on until it ends or reaches its
    /// [`timeout`](crate::Wait::timeout). A call that is cancelled at its very end may still
    /// succeed. A cancelled call to an agent may fail even though the PC has carried it out.
    pub fn cancelled_by(mut self, cancellation: &Cancellation) -> Self {
        self.host.cancellation = Some(cancellation.clone());
        self
    }

    /// Marks the host as the `gx` command, which owns its process. So its call may leave a read of
    /// standard input blocked, and may install handlers that pass Ctrl-C on to a program in another
    /// process group.
    #[doc(hidden)]
    pub fn for_gx_command(mut self) -> Self {
        self.host.is_gx_command = true;
        self
    }
}
