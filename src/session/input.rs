//! The input of a call, read in such a way that the call can stop waiting for it.
//!
//! A call must return when it is cancelled or its program has ended, even if no input arrives.
//! Bytes that arrive after that are meant for the next call, or for the program that uses this
//! library. So this call must not consume them.

use std::io::{self, Read};
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Arc, OnceLock};

#[cfg(windows)]
use super::threaded_source::ThreadedSource;
use crate::cancellation::{self, Cancellation};
use crate::files::raw_stream;
use crate::outcome::Fault;
use crate::system::UntilClosed;

/// Where a call's input comes from.
pub trait Source: Send {
    /// Waits a moment for bytes or for the end of the input, and says whether either has come.
    fn wait_briefly(&mut self) -> io::Result<bool>;

    /// Reads the bytes that have arrived. Fails with `Interrupted` if another call has read them
    /// in the meantime.
    fn read_ready(&mut self, buffer: &mut [u8]) -> io::Result<usize>;
}

/// The state that a call shares with its [`CallInput`], which may be read on another thread.
#[derive(Default)]
pub struct InputStatus {
    pub has_call_ended: AtomicBool,
    /// Why the source could not be read.
    pub fault: OnceLock<Fault>,
}

/// One call's reader. If no bytes arrive within a short wait, a read fails with `Interrupted`, and
/// can be tried again.
pub struct CallInput {
    pub source: Box<dyn Source>,
    pub status: Arc<InputStatus>,
    pub cancellation: Option<Cancellation>,
}

impl CallInput {
    fn is_still_wanted(&self) -> bool {
        let is_cancelled = self.cancellation.as_ref().is_some_and(Cancellation::is_cancelled);
        !is_cancelled && !self.status.has_call_ended.load(SeqCst)
    }
}

impl Read for CallInput {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let is_ready = if self.is_still_wanted() { self.source.wait_briefly() } else { Ok(false) };
        // The call may have ended during that wait.
        if !self.is_still_wanted() {
            return Err(io::Error::other(cancellation::cancelled()));
        }
        let read = match is_ready {
            Ok(true) => self.source.read_ready(buffer),
            Ok(false) => Err(io::ErrorKind::Interrupted.into()),
            Err(error) => Err(error),
        };
        match read {
            Err(error) if error.kind() != io::ErrorKind::Interrupted => {
                let fault = Fault::file("read", "the job's input".as_ref(), &error);
                let _ = self.status.fault.set(fault.clone());
                Err(io::Error::other(fault))
            }
            read => read,
        }
    }
}

/// Returns the standard input of the process as a reader whose reads block. If the process has no
/// standard input, the reader is empty.
pub fn blocking_standard_input() -> Box<dyn Read + Send> {
    match raw_stream(io::stdin()) {
        Ok(stdin) => Box::new(UntilClosed(stdin)),
        Err(_) => Box::new(io::empty()),
    }
}

/// Returns the standard input of the process as a [`Source`].
#[cfg(unix)]
pub fn standard_input() -> Box<dyn Source> {
    Box::new(PolledStandardInput(blocking_standard_input()))
}

/// Returns the standard input of the process as a [`Source`].
///
/// For some kinds of input, Windows cannot say whether a read would block. So all calls share one
/// thread that does the reading, and bytes that one call leaves unread go to the next.
#[cfg(windows)]
pub fn standard_input() -> Box<dyn Source> {
    static SOURCE: OnceLock<ThreadedSource> = OnceLock::new();
    Box::new(SOURCE.get_or_init(|| ThreadedSource::new(blocking_standard_input())).clone())
}

#[cfg(unix)]
struct PolledStandardInput(Box<dyn Read + Send>);

#[cfg(unix)]
impl Source for PolledStandardInput {
    fn wait_briefly(&mut self) -> io::Result<bool> {
        let deadline = std::time::Instant::now() + cancellation::CHECK_INTERVAL;
        crate::system::is_readable_before(io::stdin(), deadline)
    }

    fn read_ready(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer)
    }
}
