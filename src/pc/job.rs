//! The PC's view of the job, which is the script or program that made the request.
//!
//! The job may be this very process, or it may run on another machine and call through an agent.
//! The trait [`Job`] hides that difference from the routines.

use serde::{Deserialize, Serialize};

use crate::block::FileOffer;
use crate::cancellation::Cancellation;
use crate::copy::{Contents, CopyObserver, Input};
use crate::outcome::Fault;

/// One of a program's two output streams.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Stream {
    Stdout,
    Stderr,
}

/// Whether the job still reads an output stream.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum StreamState {
    Open,
    Closed,
}

/// Something that the PC reports to the job before the request has finished.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Event {
    /// The program of `gx cmd` has started.
    Started { pid: u32 },
    /// A copy has written `done` of its `total` bytes.
    Progress { done: u64, total: u64 },
    /// A warning for the job's author, which does not fail the call.
    Note(String),
}

/// The means by which a routine exchanges data with the job while a request runs.
pub trait Job {
    /// Sends `event` to the job.
    fn send_event(&self, event: Event);

    /// Passes a program's output on to the job, and returns whether the job still has `stream`
    /// open. This blocks for as long as the job is too busy to take the output.
    fn write_output(&self, stream: Stream, bytes: &[u8]) -> StreamState;

    /// Returns the job's input, which is its standard input or a file that it sends. A request
    /// calls this at most once.
    ///
    /// While a remote job sends nothing, a read fails with `Interrupted` a few times a second, so
    /// that the reader can check whether it should go on waiting.
    fn take_input(&self) -> Input;

    /// Delivers the file that the job is fetching. For a remote job, this returns the checksum of
    /// the bytes that were sent, with which the job can verify its copy. For a local job, it
    /// returns `None`.
    fn deliver_file(&self, offer: &FileOffer, contents: Contents) -> Result<Option<String>, Fault>;

    /// Whether the job has disconnected or cancelled the call, so that nobody waits for the reply.
    fn is_gone(&self) -> bool {
        false
    }

    /// Returns the token through which the call can be cancelled. Only a local job can have one.
    fn cancellation(&self) -> Option<&Cancellation> {
        None
    }

    /// Whether the job is this process. If so, Ctrl-C on its terminal should stop a program that
    /// it runs.
    fn is_local(&self) -> bool {
        false
    }

    /// Whether gx may install signal handlers. It may if the job is the `gx` command, but not in
    /// another program that uses the library, because that program owns its signals.
    fn allows_signal_handlers(&self) -> bool {
        false
    }
}

impl CopyObserver for &dyn Job {
    fn on_progress(&self, done: u64, total: u64) {
        self.send_event(Event::Progress { done, total });
    }

    fn on_note(&self, note: String) {
        self.send_event(Event::Note(note));
    }

    fn is_gone(&self) -> bool {
        Job::is_gone(*self)
    }
}
