//! What is said to a desk, and by it.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::block::Showing;
use crate::ui::{Button, Notice, Party, Question, Slot};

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
    /// Queues a question, or with none makes way for a dialog of the system's. The turn is the
    /// caller's until it leaves.
    Ask {
        party: Party,
        question: Option<Question>,
        limit: Option<Duration>,
    },
    Leave,
    /// The desk is to end as soon as it is idle.
    Retire,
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
    Pressed(Button),
    TimedOut,
    /// The caller's question or followed box has been taken down, and not at its own wish. This
    /// answers no order, so that the caller knows of it even if the desk dies next.
    Withdrawn,
}

/// The desk's number for a line.
pub type CallerId = u64;
