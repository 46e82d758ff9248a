//! The `gx` command: flags in, a report out. Each subcommand has a file of its own.

mod agent;
mod arc;
mod ask;
mod choices;
mod cli;
mod cmd;
mod completions;
mod connect;
mod doctor;
mod drain;
mod ending;
mod environment;
mod explain;
mod fetch;
mod fun;
mod gis;
mod global;
mod helper;
mod job;
#[cfg(test)]
mod manual;
mod msg;
mod open;
mod path;
mod pcs;
mod refusal;
mod report;
mod route;
mod speaker;
mod status_file;
mod usage;
mod values;

use std::ffi::OsString;
use std::{env, process};

use cli::Cli;
use status_file::StatusFile;
use usage::Usage;

/// musl's own goes to the kernel for every large buffer, and is slow for small ones.
#[cfg(target_env = "musl")]
#[global_allocator]
static ALLOCATOR: dlmalloc::GlobalDlmalloc = dlmalloc::GlobalDlmalloc;

fn main() {
    let args: Vec<OsString> = env::args_os().collect();
    process::exit(helper::run(&args).unwrap_or_else(|| match Cli::read(&args) {
        Ok(cli) => run(cli),
        Err(error) => refusal::refuse(&error, &args),
    }));
}

fn run(Cli { global, command }: Cli) -> i32 {
    let speaker = command.speaker(global.json);
    let status_file = match StatusFile::claim(global.status_file()) {
        Ok(status_file) => status_file,
        Err(error) => return speaker.deliver(Err(error), None),
    };
    let follows_input = command.follows_input() && !global.dry_run;
    let outcome = command.run(&global);
    let call_has_failed = outcome.as_ref().is_err_and(|error| !error.is::<Usage>());
    let exit_status = speaker.deliver(outcome, status_file);
    if follows_input && call_has_failed {
        drain::standard_input();
    }
    exit_status
}
