//! What a command prints on standard output, both as plain text and as JSON.

use std::borrow::Cow;
use std::io::{self, IsTerminal};
use std::path::Path;

use gx::text::{display_name, printable, safe_json};
use gx::{Field, Fields};
use serde_json::{Map, Value};

use crate::outcome::Outcome;

/// A command's output and outcome. The command adds both its plain text and its JSON fields, and
/// `--json` decides which of the two is printed.
#[derive(Default)]
pub struct Report {
    /// The plain text. It is UTF-8, unless it holds a file name that is not.
    text: Vec<u8>,
    /// The command's own JSON fields, which follow those of the outcome.
    fields: Map<String, Value>,
    pub outcome: Outcome,
    /// Whether `text` is printed even under `--json`, in place of the usual object.
    omits_json: bool,
    /// Whether the command ran a job, whose own calls of gx may have written the status file.
    pub has_run_job: bool,
}

impl Report {
    /// Returns an empty report that prints no JSON object. It is for a command that has written its
    /// standard output already, or that formats its JSON itself.
    pub fn without_json() -> Self {
        Self { omits_json: true, ..Self::default() }
    }

    /// Returns the report of `--dry-run`, which lists a control block under its documented field
    /// names.
    pub fn control_block(fields: Fields) -> Self {
        let lines = fields.iter().map(|(name, value)| match value {
            Field::Text(text) => format!("{name}={}", printable(text)),
            Field::Number(number) => format!("{name}={number}"),
            Field::Null => format!("{name}="),
        });
        let report = Self::default().lines(lines);
        let values = fields.into_iter().map(|(name, field)| match field {
            Field::Text(text) => (name.into(), text.into()),
            Field::Number(number) => (name.into(), number.into()),
            Field::Null => (name.into(), Value::Null),
        });
        report.field("block", values.collect::<Map<_, _>>())
    }

    /// Adds text exactly as it is. The text must be gx's own, or already be safe for a terminal.
    pub fn text(mut self, text: &str) -> Self {
        self.text.extend(text.as_bytes());
        self
    }

    /// Adds a line that may hold untrusted text. On a terminal, its control characters are escaped.
    pub fn line(self, line: &str) -> Self {
        self.text(&escape_if_terminal(line)).text("\n")
    }

    /// Adds a line with the path of a file on this machine. On Unix, a pipe gets the exact bytes of
    /// the path, so that a job can use a name that is not UTF-8.
    pub fn path_line(mut self, path: &Path) -> Self {
        if cfg!(windows) || io::stdout().is_terminal() {
            return self.line(&display_name(path));
        }
        self.text.extend(path.as_os_str().as_encoded_bytes());
        self.text("\n")
    }

    /// Adds each of `lines` as [`Self::line`] does.
    pub fn lines(self, lines: impl IntoIterator<Item: AsRef<str>>) -> Self {
        lines.into_iter().fold(self, |report, line| report.line(line.as_ref()))
    }

    /// Sets a field of the JSON object. Fields are printed in the order in which they were first
    /// set.
    pub fn field(mut self, name: &str, value: impl Into<Value>) -> Self {
        self.fields.insert(name.into(), value.into());
        self
    }

    pub fn with_outcome(self, outcome: Outcome) -> Self {
        Self { outcome, ..self }
    }

    /// Sets [`Self::has_run_job`].
    pub fn after_running_job(self) -> Self {
        Self { has_run_job: true, ..self }
    }

    /// Returns the bytes for standard output. `json` says whether `--json` was given.
    pub fn output(&self, json: bool) -> Cow<'_, [u8]> {
        if json && !self.omits_json {
            self.json_line().into_bytes().into()
        } else {
            (&self.text).into()
        }
    }

    fn json_line(&self) -> String {
        let mut object = self.outcome.json_fields();
        object.extend(self.fields.clone());
        safe_json(&Value::Object(object)) + "\n"
    }
}

/// Escapes the control characters of `text` if standard output is a terminal. A pipe or a file gets
/// the exact text.
pub fn escape_if_terminal(text: &str) -> Cow<'_, str> {
    match printable(text) {
        Cow::Owned(escaped) if io::stdout().is_terminal() => escaped.into(),
        _ => text.into(),
    }
}
