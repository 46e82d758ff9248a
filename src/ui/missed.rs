//! Describes a question that ended without an answer, so that the operator can be told afterwards.

use std::ffi::OsString;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use super::{NoAnswer, Requester};

/// What the operator is told afterwards if nobody answers a request's question.
pub struct MissedQuestionNotice {
    /// A whole sentence that says what the request did instead, such as "Nothing was saved."
    pub consequence: String,
    /// The agent's log, in which the operator can read more.
    pub log: Option<PathBuf>,
}

/// A question that a pairing asked and that nobody answered.
#[derive(Clone, Serialize, Deserialize)]
pub struct MissedQuestion {
    #[serde(rename = "party")]
    pub requester: Requester,
    /// The day and the time at which the question was asked.
    pub asked_at: String,
    /// The start of the question.
    pub summary: String,
    /// Why the question ended and what was done instead, in whole sentences.
    pub ending: String,
    /// The path of the agent's log. It is not a `PathBuf`, because serde refuses one that is not
    /// UTF-8.
    pub log: Option<OsString>,
}

impl MissedQuestionNotice {
    /// The text for [`MissedQuestion::ending`] if the agent ends while the question is open.
    pub(super) const AGENT_HAS_STOPPED: &str = "The agent stopped first, so nothing was done.";

    /// Returns the text for [`MissedQuestion::ending`].
    ///
    /// Returns `None` if the operator needs no reminder, because they ended the question themselves
    /// or because there is no screen to leave a box on.
    pub(super) fn explain(&self, no_answer: &NoAnswer) -> Option<String> {
        Some(match no_answer {
            NoAnswer::TimedOut => format!("Nobody answered in time. {}", self.consequence),
            NoAnswer::JobGone => "The job went away first, so nothing was done.".into(),
            NoAnswer::TooManyWaiting => {
                "Too many questions were waiting, so nothing was done.".into()
            }
            NoAnswer::Cancelled
            | NoAnswer::Withdrawn
            | NoAnswer::NoLongerNeeded
            | NoAnswer::Unavailable(_) => return None,
        })
    }
}
