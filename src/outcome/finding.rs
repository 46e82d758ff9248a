use serde::{Deserialize, Serialize};

/// One line of `gx doctor`.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Finding {
    pub level: Level,
    pub topic: String,
    pub message: String,
    pub remedy: Option<String>,
    /// Of GX.INI.
    pub line: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Level {
    Ok,
    /// Worth knowing, and not wrong.
    Fact,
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

    /// From an error's message, which by convention is a cause, a semicolon and a remedy.
    pub fn from_error(topic: &str, message: &str) -> Self {
        let (cause, remedy) =
            message.rsplit_once("; ").unwrap_or((message, "mend that, and try again"));
        Self::problem(topic, cause, remedy)
    }

    pub fn with_remedy(self, remedy: impl Into<String>) -> Self {
        Self { remedy: Some(remedy.into()), ..self }
    }

    pub fn at(self, line: usize) -> Self {
        Self { line: Some(line), ..self }
    }
}
