//! What the operator is told of a question that ended without an answer.

use std::ffi::OsString;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use super::{NoAnswer, Party};

/// What a request does if nobody answers its question.
pub struct Fallback {
    /// A whole sentence for the operator, such as "Nothing was saved."
    pub consequence: String,
    /// The agent's log, in which the operator can read more.
    pub log: Option<PathBuf>,
}

/// A question of an agent's caller that ended unanswered.
#[derive(Clone, Serialize, Deserialize)]
pub struct MissedQuestion {
    pub party: Party,
    /// The day and the time at which it was asked.
    pub asked_at: String,
    /// The start of the question.
    pub summary: String,
    /// Why it ended and what was done instead, in whole sentences.
    pub ending: String,
    /// This is no `PathBuf`, because serde refuses one that is not UTF-8.
    pub log: Option<OsString>,
}

impl Fallback {
    pub(super) const AGENT_HAS_STOPPED: &str = "The agent stopped first, so nothing was done.";

    /// `None` where the operator needs no reminder: they ended the question themselves, or there is
    /// no screen to leave a box on.
    pub(super) fn ending(&self, why: &NoAnswer) -> Option<String> {
        Some(match why {
            NoAnswer::TimedOut => format!("Nobody answered in time. {}", self.consequence),
            NoAnswer::Abandoned => "The job went away first, so nothing was done.".into(),
            NoAnswer::Crowded => "Too many questions were waiting, so nothing was done.".into(),
            NoAnswer::Cancelled
            | NoAnswer::Withdrawn
            | NoAnswer::Needless
            | NoAnswer::Unavailable(_) => return None,
        })
    }
}
