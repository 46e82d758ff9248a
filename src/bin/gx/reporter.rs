//! The one place where a command's result becomes output, an error line and an exit status.

use std::io::{self, Write};

use anyhow::Result;
use gx::Failure;
use gx::text::printable;

use crate::outcome::Outcome;
use crate::report::Report;
use crate::status_file::StatusFile;
use crate::usage_error::UsageError;

/// Reports the result of one command.
pub struct Reporter {
    /// The subcommand's name, which starts each error line. It is `None` if the command line did
    /// not parse. clap's message has then been printed already, so the reporter prints no error
    /// line.
    pub command_name: Option<&'static str>,
    /// Whether `--json` was given.
    pub json: bool,
    /// The exit status of a failure that is neither a usage error nor a routine's STOP or EXIT.
    pub failure_status: u8,
}

impl Reporter {
    /// Prints the result, records its outcome in the status file, and returns the exit status.
    pub fn finish(&self, result: Result<Report>, status_file: Option<StatusFile>) -> i32 {
        let report = match result {
            Ok(report) => report,
            Err(error) => Report::default().with_outcome(self.outcome_of_error(error)),
        };
        // If this command ran a job whose own calls wrote the status file, their result is kept.
        let status_file = status_file.filter(|file| !report.has_run_job || file.is_untouched());
        // A failure to print turns a success into a failure, unless the reader has merely closed
        // its pipe.
        let outcome = match self.print_output(&report) {
            Err(error)
                if error.kind() != io::ErrorKind::BrokenPipe && report.outcome.code() == 0 =>
            {
                self.failure(format!("cannot write standard output: {error}; check where it leads"))
            }
            _ => report.outcome,
        };
        match &outcome {
            Outcome::RoutineFailed(failure) => self.print_error(&failure.to_string()),
            Outcome::UsageError(message) | Outcome::CommandFailed { message, .. } => {
                self.print_error(message)
            }
            Outcome::Success
            | Outcome::ProgramStarted
            | Outcome::Negative
            | Outcome::ProgramFailed(_) => {}
        }
        if let Some(status_file) = status_file
            && let Err(error) = status_file.record(&outcome)
        {
            self.print_error(&error.to_string());
            if outcome.code() == 0 {
                return self.failure_status.into();
            }
        }
        outcome.exit_status()
    }

    fn print_output(&self, report: &Report) -> io::Result<()> {
        let output = report.output(self.json);
        let mut stdout = io::stdout().lock();
        stdout.write_all(&output)?;
        stdout.flush()
    }

    fn print_error(&self, message: &str) {
        if let Some(command_name) = self.command_name {
            print_diagnostic(command_name, message);
        }
    }

    fn outcome_of_error(&self, error: anyhow::Error) -> Outcome {
        match error.downcast::<Failure>() {
            Ok(failure) => Outcome::RoutineFailed(failure),
            Err(error) if error.is::<UsageError>() => Outcome::UsageError(error.to_string()),
            Err(error) => self.failure(format!("{error:#}")),
        }
    }

    fn failure(&self, message: String) -> Outcome {
        Outcome::CommandFailed { status: self.failure_status, message }
    }
}

/// Prints an error, a warning or a note on standard error, as the line `gx COMMAND: MESSAGE`.
pub fn print_diagnostic(command_name: &str, message: &str) {
    let line = format!("gx {command_name}: {}\n", printable(message));
    // If standard error cannot be written, there is nowhere left to say so.
    let _ = io::stderr().write_all(line.as_bytes());
}
