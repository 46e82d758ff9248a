//! What is said to a desk, and by it.

use std::ffi::OsString;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::block::Showing;
use crate::ui::{Button, MissedQuestion, Notice, Party, Question, Slot};

#[derive(Serialize, Deserialize)]
pub enum Order {
    Show(Slot, Notice),
    /// As `Show`, for a box that goes when its caller leaves.
    Follow(Slot, Notice),
    /// Changes that box, unless it has been dismissed or replaced.
    Update(Notice),
    Clear(Slot),
    /// Takes down the party's boxes, and withdraws its questions.
    ClearAll(Party),
    /// Takes down the party's boxes once this caller has left or died. It gets no receipt.
    ClearAllOnLeaving(Party),
    Status(Slot),
    Ask(Box<Ask>),
    /// The dialog that way was made for is the process with this id. It gets no receipt.
    DialogStarted(u32),
    /// Shows the party's "Missed question" box, or counts one more in it.
    Missed(MissedQuestion),
    /// Opens "Recent activity" with the lines of this log.
    ShowActivity(OsString),
    Leave,
    /// The desk is to end as soon as it is idle.
    Retire,
}

/// Queues a question, or with none makes way for a dialog of the system's. The turn is the caller's
/// until it leaves.
#[derive(Serialize, Deserialize)]
pub struct Ask {
    pub party: Party,
    pub question: Option<Question>,
    pub limit: Option<Duration>,
    /// What the operator is told if the caller dies before the question has been answered.
    pub if_caller_dies: Option<MissedQuestion>,
}

/// The operator's answer.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Pressed {
    pub button: Button,
    /// The index of the marked choice, if the question has a list.
    pub choice: Option<usize>,
}

#[derive(Clone, Serialize, Deserialize)]
pub enum Receipt {
    Done,
    /// The box waits for room.
    Counted,
    Showing(Option<Showing>),
    /// The party is at its limit.
    TooMany,
    /// The desktop took the window, and does not show it.
    Unseen,
    /// Another receipt follows.
    Queued,
    /// The question is on the screen now. Another receipt follows.
    Shown,
    Pressed(Pressed),
    TimedOut,
    /// The caller's question or followed box has been taken down, and not at its own wish. This
    /// answers no order, so that the caller knows of it even if the desk dies next.
    Withdrawn,
}

/// The desk's number for a line.
pub type CallerId = u64;
