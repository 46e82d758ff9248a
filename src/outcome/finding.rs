//! The results of the checks that `gx doctor` makes, on the PC and on the job's machine.

use serde::{Deserialize, Serialize};

/// One line of `gx doctor`.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Finding {
    pub level: Level,
    /// The part of the setup that was checked, such as "link" or "ticket".
    pub topic: String,
    pub message: String,
    pub remedy: Option<String>,
    /// The number of the line of GX.INI that the finding is about.
    pub line: Option<usize>,
}

/// How serious a finding is.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Level {
    /// The check passed.
    Ok,
    /// Nothing is wrong, but the user should know this.
    Fact,
    /// Something is wrong, and needs a remedy.
    Problem,
}

impl Finding {
    pub fn ok(topic: &str, message: impl Into<String>) -> Self {
        Self {
            level: Level::Ok,
            topic: topic.into(),
            message: message.into(),
            remedy: None,
            line: None,
        }
    }

    pub fn fact(topic: &str, message: impl Into<String>) -> Self {
        Self { level: Level::Fact, ..Self::ok(topic, message) }
    }

    pub fn problem(topic: &str, message: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self { level: Level::Problem, remedy: Some(remedy.into()), ..Self::ok(topic, message) }
    }

    /// Makes a problem from an error's message. By convention, such a message is a cause, a
    /// semicolon and a remedy.
    pub fn from_error(topic: &str, message: &str) -> Self {
        let (cause, remedy) =
            message.rsplit_once("; ").unwrap_or((message, "mend that, and try again"));
        Self::problem(topic, cause, remedy)
    }

    pub fn with_remedy(self, remedy: impl Into<String>) -> Self {
        Self { remedy: Some(remedy.into()), ..self }
    }

    /// Records the line of GX.INI that the finding is about.
    pub fn at_line(self, line: usize) -> Self {
        Self { line: Some(line), ..self }
    }
}
