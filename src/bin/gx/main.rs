//! The `gx` command: flags in, a report out. Each subcommand has a file of its own.

mod agent;
mod arc;
mod ask;
mod cli;
mod cmd;
mod completions;
mod connect;
mod doctor;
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
    match StatusFile::claim(global.status_file()) {
        Ok(status_file) => speaker.deliver(command.run(&global), status_file),
        Err(error) => speaker.deliver(Err(error), None),
    }
}
