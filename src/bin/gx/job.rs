//! Runs the job of `gx agent run` or `gx connect`, which shares gx's terminal.

use std::io;
use std::path::Path;
use std::process::Command;

use anyhow::Result;
use gx::outcome::Fault;
use gx::process::wait_forwarding_signals;

use crate::global_args::GlobalArgs;
use crate::outcome::Outcome;
use crate::report::Report;

/// Starts `command`, waits for it to end, and reports its exit status.
pub fn run(mut command: Command, global: &GlobalArgs) -> Result<Report> {
    // Under `--json`, standard output is reserved for gx's own JSON object.
    if global.json {
        command.stdout(io::stderr());
    }
    let status = command
        .spawn()
        .and_then(wait_forwarding_signals)
        .map_err(|error| Fault::file("start", Path::new(command.get_program()), &error))?;
    let outcome = if status == 0 { Outcome::Success } else { Outcome::ProgramFailed(status) };
    Ok(Report::default().field("status", status).with_outcome(outcome).after_running_job())
}
