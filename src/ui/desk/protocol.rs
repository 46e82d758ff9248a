//! The messages between the desk and its callers.
//!
//! Each message is sent as a line of JSON, so the names of the variants and fields are part of the
//! wire format. The desk replies to every request unless the request's comment says otherwise.
//!
//! A *caller* is one connection to the desk, and it *leaves* by sending [`DeskRequest::Leave`]. A
//! [`Requester`] is the party for which it acts: a pairing, or the local user (any job that runs on
//! the PC itself and calls no agent).

use std::ffi::OsString;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::block::Showing;
use crate::ui::{BoxContents, BoxSlot, Button, MissedQuestion, Question, Requester};

/// A message from a caller to the desk.
#[derive(Serialize, Deserialize)]
pub enum DeskRequest {
    /// Shows a box, in place of any that is in the slot.
    Show(BoxSlot, BoxContents),
    /// Shows a box as `Show` does, and removes it when this caller leaves.
    Follow(BoxSlot, BoxContents),
    /// Changes the box of this caller's `Follow`, unless it has been dismissed or replaced.
    Update(BoxContents),
    /// Removes the box in the slot.
    Clear(BoxSlot),
    /// Removes the requester's boxes, and withdraws its questions.
    ClearAll(Requester),
    /// Does the same as `ClearAll` once this caller has left or its process has ended. There is no
    /// reply.
    ClearAllOnLeaving(Requester),
    /// Asks what the box in the slot shows.
    Status(BoxSlot),
    /// Joins the queue of questions.
    Ask(Box<AskRequest>),
    /// Gives the process id of the system dialog, such as a file chooser, that this caller has
    /// opened now that its turn has come. There is no reply.
    DialogStarted(u32),
    /// Shows the requester's "Missed question" box, or adds one to the count in it.
    Missed(MissedQuestion),
    /// Opens the window "Recent activity" with the lines of the log at this path.
    ShowActivity(OsString),
    /// Says that the caller has finished. The desk closes the connection instead of replying.
    Leave,
    /// Tells the desk to exit as soon as it is idle.
    Retire,
}

/// A request to ask the operator something. Callers take turns at that, and one whose turn has come
/// may go on to ask further questions until it leaves.
#[derive(Serialize, Deserialize)]
pub struct AskRequest {
    #[serde(rename = "party")]
    pub requester: Requester,
    /// The question to show, or `None` if the caller will open a system dialog itself.
    pub question: Option<Question>,
    /// How long the operator has to answer, including the time that the question spends queued.
    pub limit: Option<Duration>,
    /// What the operator is told if the caller dies before the question has been answered.
    pub if_caller_dies: Option<MissedQuestion>,
}

/// The operator's answer to a question.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Pressed {
    pub button: Button,
    /// The index of the marked choice, if the question has a list.
    pub choice: Option<usize>,
}

/// A message from the desk to a caller.
#[derive(Clone, Serialize, Deserialize)]
pub enum DeskReply {
    /// The request has been carried out. After `Queued`, this means that the caller may open its
    /// system dialog.
    Done,
    /// The screen has no room for the box yet. Meanwhile a small window says how many boxes wait.
    Counted,
    /// The reply to `Status`, which is `None` if the slot has no box.
    Showing(Option<Showing>),
    /// The requester already has as many boxes or questions as it may.
    TooMany,
    /// The window system accepted the window, but does not show it.
    Unseen,
    /// The caller is in the queue of questions. Another reply follows.
    Queued,
    /// The question is on the screen now. Another reply follows.
    Shown,
    /// The operator has answered the question.
    Pressed(Pressed),
    /// The operator did not answer the question in time.
    TimedOut,
    /// Somebody else has removed the caller's question, or the box of its `Follow`. The desk sends
    /// this without waiting for a request, so that the caller learns of it even if the desk then
    /// dies.
    Withdrawn,
}

/// The number by which the desk identifies one connection.
pub type CallerId = u64;
