//! The one place where an outcome becomes output, an error line and an exit status.

use std::borrow::Cow;
use std::io::{self, IsTerminal, Write};

use anyhow::Result;
use gx::internal::{Fields, printable, safe_json};
use gx::{Failure, Kind, Started};
use serde_json::{Map, Value, json};

use crate::status_file::StatusFile;
use crate::usage::Usage;

/// What a command has to say, as text and as JSON.
#[derive(Default)]
pub struct Report {
    text: String,
    fields: Map<String, Value>,
    ending: Ending,
    /// The command has written its own standard output.
    silent: bool,
    /// The command ran a job, whose own calls may have written the status file since.
    of_a_job: bool,
}

#[derive(Default)]
pub enum Ending {
    #[default]
    Ok,
    /// A program was started, and succeeded if it was waited for.
    Started,
    /// An unload has no more records, which is no failure but must end a loop.
    NoMore,
    Usage(String),
    Routine(Failure),
    /// A waited program failed with this status.
    Program(u32),
    /// A command that is no routine failed.
    Failed {
        status: u8,
        message: String,
    },
}

impl Report {
    pub fn silent() -> Self {
        Self { silent: true, ..Self::default() }
    }

    /// A control block under its documented field names.
    pub fn block(fields: Fields) -> Self {
        let lines = fields.iter().map(|(name, value)| match value {
            Value::String(text) => format!("{name}={}", printable(text)),
            Value::Null => format!("{name}="),
            number => format!("{name}={number}"),
        });
        let report = Self::default().lines(lines);
        report.field(
            "block",
            fields.into_iter().map(|(name, value)| (name.into(), value)).collect::<Map<_, _>>(),
        )
    }

    /// Adds text that is ours, or already safe.
    pub fn text(mut self, text: &str) -> Self {
        self.text += text;
        self
    }

    /// Adds a line of users' text.
    pub fn line(self, line: &str) -> Self {
        self.text(&for_stdout(line)).text("\n")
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

impl Ending {
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Ok | Self::Started | Self::NoMore => "OK",
            Self::Usage(_) => "USAGE",
            Self::Routine(failure) if failure.code().kind() == Kind::Exit => "EXIT",
            Self::Routine(_) | Self::Failed { .. } => "STOP",
            Self::Program(_) => "PROGRAM",
        }
    }

    pub fn code(&self) -> u32 {
        match self {
            Self::Ok | Self::Started => 0,
            Self::NoMore => 1,
            Self::Usage(_) => 2,
            Self::Routine(failure) => failure.code().number().into(),
            Self::Program(status) => *status,
            Self::Failed { status, .. } => (*status).into(),
        }
    }

    pub fn failure(&self) -> Option<&Failure> {
        if let Self::Routine(failure) = self { Some(failure) } else { None }
    }

    pub fn started(&self) -> Option<Started> {
        match self {
            Self::Started | Self::Program(_) => Some(Started::Yes),
            _ => self.failure()?.started(),
        }
    }

    fn exit_status(&self) -> i32 {
        match self.code() {
            // Unix keeps only the low byte, and a failure must not become a success.
            code if cfg!(unix) && code != 0 && code % 256 == 0 => 255,
            code => code.cast_signed(),
        }
    }

    fn json(&self) -> Map<String, Value> {
        let message = match self {
            Self::Ok | Self::Started | Self::NoMore => {
                return Map::from_iter([("ok".into(), true.into())]);
            }
            Self::Usage(message) | Self::Failed { message, .. } => message.clone(),
            Self::Routine(failure) => failure.message().into(),
            Self::Program(status) => format!("the program ended with status {status}"),
        };
        let always = [
            ("ok", json!(false)),
            ("kind", json!(self.kind())),
            ("code", json!(self.code())),
            ("cond", json!(self.failure().and_then(|failure| failure.code().cond()))),
            ("cres", json!(self.failure().and_then(Failure::cres))),
            ("message", json!(message)),
        ];
        let started = self.started().map(|started| ("started", json!(started)));
        always.into_iter().chain(started).map(|(name, value)| (name.into(), value)).collect()
    }
}

/// Speaks for one command.
pub struct Speaker {
    /// Empty where the command line did not parse, and clap has had its say.
    pub name: &'static str,
    pub json: bool,
    /// For a failure that is no routine's.
    pub failure_status: u8,
}

impl Speaker {
    /// Prints the outcome, records it and gives the exit status.
    pub fn deliver(&self, outcome: Result<Report>, status_file: Option<StatusFile>) -> i32 {
        let report = outcome.unwrap_or_else(|error| Report::default().ending(self.classify(error)));
        let status_file = status_file.filter(|file| !report.of_a_job || file.is_untouched());
        let ending = match self.print(&report) {
            Err(error)
                if error.kind() != io::ErrorKind::BrokenPipe && report.ending.code() == 0 =>
            {
                self.failed(format!("cannot write standard output: {error}; check where it leads"))
            }
            _ => report.ending,
        };
        match &ending {
            Ending::Routine(failure) => self.say(&failure.to_string()),
            Ending::Usage(message) | Ending::Failed { message, .. } => self.say(message),
            Ending::Ok | Ending::Started | Ending::NoMore | Ending::Program(_) => {}
        }
        if let Some(Err(error)) = status_file.map(|file| file.record(&ending)) {
            self.say(&error.to_string());
            if ending.code() == 0 {
                return self.failure_status.into();
            }
        }
        ending.exit_status()
    }

    fn print(&self, report: &Report) -> io::Result<()> {
        let text = if self.json && !report.silent { &report.json() } else { &report.text };
        let mut stdout = io::stdout().lock();
        stdout.write_all(text.as_bytes())?;
        stdout.flush()
    }

    fn say(&self, message: &str) {
        if !self.name.is_empty() {
            let line = format!("gx {}: {}\n", self.name, printable(message));
            let _ = io::stderr().write_all(line.as_bytes());
        }
    }

    fn classify(&self, error: anyhow::Error) -> Ending {
        match error.downcast::<Failure>() {
            Ok(failure) => Ending::Routine(failure),
            Err(error) if error.is::<Usage>() => Ending::Usage(error.to_string()),
            Err(error) => self.failed(format!("{error:#}")),
        }
    }

    fn failed(&self, message: String) -> Ending {
        Ending::Failed { status: self.failure_status, message }
    }
}
