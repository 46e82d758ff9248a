//! Reports a command line that clap did not accept.
//!
//! A job that gave `--json` or `--status-file` expects them to work after a usage error too. clap
//! returns no values when it fails, so this module looks for those two flags itself.

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::PathBuf;

use clap::error::ErrorKind;
use gx::text::{printable, without_secrets};

use crate::outcome::{GENERAL_FAILURE_STATUS, Outcome};
use crate::report::Report;
use crate::reporter::Reporter;
use crate::status_file::StatusFile;

/// The global flags and the flags of `gx cmd` that take a value, apart from `--status-file`. Their
/// values must not be mistaken for the subcommand or for the program of `gx cmd`.
const FLAGS_WITH_VALUE: [&str; 9] = [
    "--agent",
    "--wait-for",
    "--home",
    "--ini",
    "--ui",
    "--show",
    "--dir",
    "--timeout",
    "--block-version",
];

/// The flags that say how the outcome is to be reported.
#[derive(Default)]
struct OutputFlags {
    json: bool,
    status_file: Option<PathBuf>,
}

/// Prints clap's `error`, records the outcome, and returns the exit status.
pub fn report(error: &clap::Error, args: &[OsString]) -> i32 {
    let OutputFlags { json, status_file } = find_output_flags(args);
    // If the status file cannot be written, clap's error is still the one to report.
    let status_file = StatusFile::prepare(status_file).ok().flatten();
    let reporter = Reporter { command_name: None, json, failure_status: GENERAL_FAILURE_STATUS };
    // clap also returns an error for `--help` and `--version`, whose text goes to standard output.
    if !error.use_stderr() {
        // An error is ignored, because the reader of the help may close its pipe early.
        let _ = error.print();
        return reporter.finish(Ok(Report::without_json()), status_file);
    }
    let text = error_text(error, args);
    for line in text.lines() {
        // If standard error cannot be written, there is nowhere left to say so.
        let _ = writeln!(io::stderr(), "{}", printable(line));
    }
    let outcome = Outcome::UsageError(first_paragraph_as_line(&text));
    reporter.finish(Ok(Report::default().with_outcome(outcome)), status_file)
}

/// Returns clap's message without any secret in it, or a better message for an argument that is not
/// UTF-8.
fn error_text(error: &clap::Error, args: &[OsString]) -> String {
    match args.iter().find(|arg| arg.to_str().is_none()) {
        Some(arg) if error.kind() == ErrorKind::InvalidUtf8 => {
            format!(
                "error: {arg:?} is not UTF-8 text; rename the file, or convert the text with iconv"
            )
        }
        _ => without_secrets(&error.to_string()),
    }
}

/// Shortens an error's text to the one line that is its `message` in JSON.
fn first_paragraph_as_line(text: &str) -> String {
    let paragraph = text.trim_start_matches("error: ").split("\n\n").next().unwrap_or_default();
    paragraph.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Finds `--json` and `--status-file`. The search ends at `--` and at the program of `gx cmd`,
/// because the words after those are not gx's flags.
fn find_output_flags(args: &[OsString]) -> OutputFlags {
    let mut flags = OutputFlags::default();
    let mut subcommand = None;
    let mut args = args.iter().skip(1);
    while let Some(arg) = args.next() {
        match &*arg.to_string_lossy() {
            "--" => break,
            "--json" => flags.json = true,
            "--status-file" => flags.status_file = args.next().map(Into::into),
            flag if FLAGS_WITH_VALUE.contains(&flag) => {
                // The next argument is this flag's value, so it is skipped.
                args.next();
            }
            flag if flag.starts_with('-') => {
                let value = arg.to_str().and_then(|flag| flag.strip_prefix("--status-file="));
                if let Some(path) = value {
                    flags.status_file = Some(path.into());
                }
            }
            _ => {
                // The first word that is not a flag is the subcommand.
                let subcommand = *subcommand.get_or_insert(arg);
                let is_program_of_cmd = subcommand == "cmd" && arg != "cmd";
                if is_program_of_cmd {
                    break;
                }
            }
        }
    }
    flags
}
