//! The `gx` command. It parses the command line, runs one subcommand and reports the outcome.
//!
//! Each subcommand has a module of its own, whose `run` returns a [`report::Report`] or an error. A
//! [`reporter::Reporter`] then turns that into output, a status file and an exit status.
//!
//! clap turns the doc comments of the types that it derives into help text. So those types are
//! described in ordinary comments, and the doc comments of their fields are written for users.

mod agent;
mod arc;
mod ask;
mod choices;
mod cli;
mod cmd;
mod completions;
mod connect;
mod discard_input;
mod doctor;
mod environment;
mod explain;
mod fetch;
mod fun;
mod gis;
mod global_args;
mod helper;
mod job;
#[cfg(test)]
mod manual;
mod msg;
mod open;
mod outcome;
mod parse_error;
mod path;
mod pcs;
mod report;
mod reporter;
mod route_args;
mod status_file;
mod usage_error;
mod value_parsers;

use std::ffi::OsString;
use std::{env, process};

use cli::Cli;
use discard_input::discard_standard_input;
use status_file::StatusFile;
use usage_error::UsageError;

/// Replaces musl's allocator, which makes a system call for every large buffer and is slow for
/// small buffers.
#[cfg(target_env = "musl")]
#[global_allocator]
static ALLOCATOR: dlmalloc::GlobalDlmalloc = dlmalloc::GlobalDlmalloc;

fn main() {
    let args: Vec<OsString> = env::args_os().collect();
    if let Some(exit_status) = helper::run_if_requested(&args) {
        process::exit(exit_status);
    }
    let exit_status = match Cli::parse_args(&args) {
        Ok(cli) => run(cli),
        Err(error) => parse_error::report(&error, &args),
    };
    process::exit(exit_status);
}

/// Runs the subcommand, reports its outcome and returns the exit status.
fn run(Cli { global, command }: Cli) -> i32 {
    let reporter = command.reporter(global.json);
    let status_file = match StatusFile::prepare(global.status_file()) {
        Ok(status_file) => status_file,
        Err(error) => return reporter.finish(Err(error), None),
    };
    let follows_input = command.follows_input() && !global.dry_run;
    let result = command.run(&global);
    let call_has_failed = result.as_ref().is_err_and(|error| !error.is::<UsageError>());
    let exit_status = reporter.finish(result, status_file);
    if follows_input && call_has_failed {
        discard_standard_input();
    }
    exit_status
}
