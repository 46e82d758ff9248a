//! The input of a call, read in such a way that the call can stop waiting for it.
//!
//! A call must return when it is cancelled or its program has ended, even if its input is silent.
//! What arrives after that is not the call's, and must not be lost to it.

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

    /// Gives what has come. It fails with `Interrupted` if another call has taken that.
    fn take(&mut self, buffer: &mut [u8]) -> io::Result<usize>;
}

/// The state that a call shares with its [`CallInput`], which may be read on another thread.
#[derive(Default)]
pub struct InputStatus {
    pub has_call_ended: AtomicBool,
    /// Why the source could not be read.
    pub fault: OnceLock<Fault>,
}

/// One call's reader. While the source is silent, a read fails with `Interrupted` now and then.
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
        let has_come = if self.is_still_wanted() { self.source.wait_briefly() } else { Ok(false) };
        // The call may have ended during that wait.
        if !self.is_still_wanted() {
            return Err(io::Error::other(cancellation::cancelled()));
        }
        let read = match has_come {
            Ok(true) => self.source.take(buffer),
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

/// The standard input of the process, whose reads block. If the process has none, it is empty.
pub fn blocking_standard_input() -> Box<dyn Read + Send> {
    match raw_stream(io::stdin()) {
        Ok(stdin) => Box::new(UntilClosed(stdin)),
        Err(_) => Box::new(io::empty()),
    }
}

#[cfg(unix)]
pub fn standard_input() -> Box<dyn Source> {
    Box::new(PolledStandardInput(blocking_standard_input()))
}

/// Windows cannot say of every kind of input whether a read would block. So all calls share one
/// thread that reads it, and what a call leaves behind goes to the next.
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

    fn take(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer)
    }
}
