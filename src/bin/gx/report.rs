//! What a command has to say, as text and as JSON.

use std::borrow::Cow;
use std::io::{self, IsTerminal};
use std::path::Path;

use gx::text::{printable, safe_json, spelled_name};
use gx::{Field, Fields};
use serde_json::{Map, Value};

use crate::ending::Ending;

#[derive(Default)]
pub struct Report {
    /// This is UTF-8, apart from the name of a file that is not.
    text: Vec<u8>,
    fields: Map<String, Value>,
    pub ending: Ending,
    /// The command has written its own standard output.
    silent: bool,
    /// The command ran a job, whose own calls may have written the status file since.
    pub of_a_job: bool,
}

impl Report {
    pub fn silent() -> Self {
        Self { silent: true, ..Self::default() }
    }

    /// A control block under its documented field names.
    pub fn block(fields: Fields) -> Self {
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

    /// Adds text that is ours, or already safe.
    pub fn text(mut self, text: &str) -> Self {
        self.text.extend(text.as_bytes());
        self
    }

    /// Adds a line of users' text.
    pub fn line(self, line: &str) -> Self {
        self.text(&for_stdout(line)).text("\n")
    }

    /// Adds the name of a file on this machine. A pipe gets its very bytes, so that a job can use it.
    pub fn path_line(mut self, path: &Path) -> Self {
        if cfg!(windows) || io::stdout().is_terminal() {
            return self.line(&spelled_name(path));
        }
        self.text.extend(path.as_os_str().as_encoded_bytes());
        self.text("\n")
    }

    pub fn lines(self, lines: impl IntoIterator<Item: AsRef<str>>) -> Self {
        lines.into_iter().fold(self, |report, line| report.line(line.as_ref()))
    }

    pub fn field(mut self, name: &str, value: impl Into<Value>) -> Self {
        self.fields.insert(name.into(), value.into());
        self
    }

    pub fn ending(self, ending: Ending) -> Self {
        Self { ending, ..self }
    }

    pub fn of_a_job(self) -> Self {
        Self { of_a_job: true, ..self }
    }

    pub fn output(&self, json: bool) -> Cow<'_, [u8]> {
        if json && !self.silent { self.json().into_bytes().into() } else { (&self.text).into() }
    }

    fn json(&self) -> String {
        let mut object = self.ending.json();
        object.extend(self.fields.clone());
        safe_json(&Value::Object(object)) + "\n"
    }
}

/// A terminal gets control characters spelled out. A pipe gets the exact text.
pub fn for_stdout(text: &str) -> Cow<'_, str> {
    match printable(text) {
        Cow::Owned(safe) if io::stdout().is_terminal() => safe.into(),
        _ => text.into(),
    }
}
