//! Starts programs on Unix, and waits for them.

mod argv;
mod fork;
#[cfg(target_env = "musl")]
mod posix_spawn;
mod process_tree;
mod signals;

use std::os::fd::{OwnedFd, RawFd};
use std::{io, process};

use argv::Argv;
use process_tree::ProcessTree;
use rustix::io::retry_on_intr;
use rustix::process::{Pid, WaitId, WaitIdOptions, WaitOptions, waitid, waitpid};
pub use signals::SignalForwarder;

use super::{Exit, Launch};

/// The first descriptor after standard input, standard output and standard error.
const FIRST_EXTRA_DESCRIPTOR: RawFd = 3;

/// An open file or pipe that a program can be given as one of its standard streams.
pub type Handle = OwnedFd;

/// A program that this process has started.
pub struct Child {
    pid: Pid,
}

impl Launch {
    /// Starts the program.
    pub fn spawn(self) -> io::Result<Child> {
        let argv = Argv::new(&self)?;
        #[cfg(target_env = "musl")]
        if let Some(result) = posix_spawn::start(&self, &argv) {
            return Ok(Child { pid: result? });
        }
        let pid = fork::start(self, argv)?;
        Ok(Child { pid })
    }
}

impl Child {
    /// Returns the program's process id.
    pub fn id(&self) -> u32 {
        self.pid.as_raw_pid().cast_unsigned()
    }

    /// Returns a value through which the program can be ended together with its descendants.
    pub fn tree(&self) -> ProcessTree {
        ProcessTree::with_root(self.pid)
    }

    /// Waits for the program to end.
    ///
    /// The program stays a zombie until this value is dropped. That keeps its id in use, so that
    /// [`ProcessTree::kill`] cannot hit another process that has been given the same id.
    pub fn wait(&self) -> io::Result<Exit> {
        let options = WaitIdOptions::EXITED | WaitIdOptions::NOWAIT;
        if let Some(status) = retry_on_intr(|| waitid(WaitId::Pid(self.pid), options))? {
            if let Some(code) = status.exit_status() {
                return Ok(Exit::Code(code as u32));
            }
            if let Some(signal) = status.terminating_signal() {
                return Ok(Exit::Signal(signal as u32));
            }
        }
        Err(io::Error::other("it has no exit status"))
    }
}

impl Drop for Child {
    /// Removes the zombie, if the program has ended.
    fn drop(&mut self) {
        // An error means that there is no zombie to remove.
        let _ = waitpid(Some(self.pid), WaitOptions::NOHANG);
    }
}

/// Waits for a job that gx has started, and returns its exit status. Termination signals are
/// forwarded to the job in the meantime, so that the job decides what they mean.
pub fn wait_forwarding_signals(job: process::Child) -> io::Result<u32> {
    let job = Child { pid: Pid::from_child(&job) };
    let _forwarder = SignalForwarder::to_process(job.id());
    job.wait().map(Exit::status)
}
