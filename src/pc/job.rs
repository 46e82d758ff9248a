//! The job, as the PC sees it while a request runs.

use serde::{Deserialize, Serialize};

use crate::block::Offer;
use crate::cancellation::Cancellation;
use crate::copy::{Contents, Input, Watcher};
use crate::outcome::Fault;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Stream {
    Stdout,
    Stderr,
}

/// Whether anybody still reads a stream.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Flow {
    Open,
    Closed,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Event {
    Started {
        pid: u32,
    },
    Progress {
        done: u64,
        total: u64,
    },
    /// Something the job's author should know, though the call goes on.
    Note(String),
}

pub trait Job {
    fn tell(&self, event: Event);

    /// Passes on a program's output, and blocks while the job is not reading.
    fn write(&self, stream: Stream, bytes: &[u8]) -> Flow;

    /// Asked for at most once. While a remote job sends nothing, a read fails with `Interrupted` a
    /// few times a second, so that its reader can see whether it should go on waiting.
    fn input(&self) -> Input;

    /// Hands over the file that the job fetches. Gives its checksum if it has yet to cross a link.
    fn take(&self, offer: &Offer, contents: Contents) -> Result<Option<String>, Fault>;

    /// Whether the job has gone away, so that nobody waits for the answer.
    fn is_gone(&self) -> bool {
        false
    }

    /// What may cancel the call, if the job is this process.
    fn cancellation(&self) -> Option<&Cancellation> {
        None
    }

    /// Whether the job is this process, so that Ctrl-C on its terminal should stop a program.
    fn is_local(&self) -> bool {
        false
    }

    /// Whether the job is the `gx` command, rather than a program whose signals are not ours.
    fn allows_signal_handlers(&self) -> bool {
        false
    }
}

impl Watcher for &dyn Job {
    fn progress(&self, done: u64, total: u64) {
        self.tell(Event::Progress { done, total });
    }

    fn note(&self, note: String) {
        self.tell(Event::Note(note));
    }

    fn is_gone(&self) -> bool {
        Job::is_gone(*self)
    }
}
