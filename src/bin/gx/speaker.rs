//! The one place where an outcome becomes output, an error line and an exit status.

use std::io::{self, Write};

use anyhow::Result;
use gx::Failure;
use gx::text::printable;

use crate::ending::Ending;
use crate::report::Report;
use crate::status_file::StatusFile;
use crate::usage::Usage;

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
            Ending::Ok | Ending::Started | Ending::No | Ending::Program(_) => {}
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
        let text = report.output(self.json);
        let mut stdout = io::stdout().lock();
        stdout.write_all(&text)?;
        stdout.flush()
    }

    fn say(&self, message: &str) {
        if !self.name.is_empty() {
            remark(self.name, message);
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

/// One line on standard error, in the name of `command`.
pub fn remark(command: &str, message: &str) {
    let _ = io::stderr().write_all(format!("gx {command}: {}\n", printable(message)).as_bytes());
}
