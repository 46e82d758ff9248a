//! The output that the subcommands of `gx fun` share: notes, records and final results.
//!
//! An *unload* is the program or file that supplies the records. Its *final result* is 0 if it
//! ended well, and is otherwise negative.

use std::io::{self, Write};

use gx::unload::{FinalResult, Result};

use crate::outcome::Outcome;
use crate::report::Report;
use crate::reporter::print_diagnostic;

/// The exit status of a failure of `gx fun`. It is not 1, so that 1 always means that the unload
/// ended well and has no more records.
pub const FAILURE_STATUS: u8 = 3;

/// Whether any program still reads standard output.
#[derive(PartialEq)]
pub enum StdoutState {
    Open,
    Closed,
}

/// Returns the report of a command that has a final result in place of a record. The report has
/// JSON fields but no plain text. A negative result also gives an error line.
pub fn report_end(FinalResult { result, cause }: FinalResult) -> Report {
    let outcome = if result == 0 {
        Outcome::Negative
    } else {
        Outcome::CommandFailed {
            status: FAILURE_STATUS,
            message: format!("result {result}: {cause}"),
        }
    };
    Report::default().field("result", result).with_outcome(outcome)
}

/// Prints each of `notes` on standard error.
pub fn print_notes(notes: impl IntoIterator<Item = String>) {
    for note in notes {
        print_diagnostic("fun", &format!("note: {note}"));
    }
}

/// Writes `text` to standard output and flushes it. A [`Report`] would be printed too late, because
/// a record must be printed before it is marked as read.
pub fn print_now(text: &str) -> Result<StdoutState> {
    let mut stdout = io::stdout().lock();
    let written = stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush());
    match written {
        Ok(()) => Ok(StdoutState::Open),
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(StdoutState::Closed),
        Err(error) => {
            Err(format!("cannot write standard output: {error}; check where it leads").into())
        }
    }
}
