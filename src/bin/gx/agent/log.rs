//! `gx agent log`: prints the latest requests from the agent's log.

use std::io::{self, Write};
use std::thread;
use std::time::Duration;

use anyhow::{Context, Result};
use gx::installed_agent::activity::{LogTail, describe_log_line};

use crate::global_args::GlobalArgs;
use crate::report::Report;

/// How often `--follow` looks for new lines in the log.
const POLL_INTERVAL: Duration = Duration::from_millis(200);

// The arguments of `gx agent log`.
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  gx agent log --follow\n  gx agent log --lines 1000 --json")]
pub struct Args {
    /// Keep running, and print each new request too
    #[arg(long)]
    follow: bool,
    /// Print the latest N requests
    #[arg(long, value_name = "N", default_value_t = 20)]
    lines: usize,
}

pub const DESCRIPTION: &str = "\
gx agent log prints the latest requests that jobs have sent to this PC. Each line gives the time, \
the pairing that asked, what it asked for, and how the request ended.

The log itself is the file agent.log in gx's state folder, which has one line of JSON for each \
request. With --json, gx prints those lines as they are, instead of putting them into words.";

impl Args {
    pub fn run(self, global: &GlobalArgs) -> Result<Report> {
        let (mut tail, mut lines) = LogTail::open(self.lines)?;
        loop {
            match print_lines(lines, global.json) {
                Err(error) if error.kind() == io::ErrorKind::BrokenPipe => break,
                printed => printed.context("cannot write standard output")?,
            }
            if !self.follow {
                break;
            }
            thread::sleep(POLL_INTERVAL);
            lines = tail.read_new_lines()?;
        }
        Ok(Report::without_json())
    }
}

/// Prints lines of the log in words, or as they are if `json` is set.
fn print_lines(lines: impl IntoIterator<Item = String>, json: bool) -> io::Result<()> {
    for line in lines {
        let text = if json { line } else { describe_log_line(&line) };
        writeln!(io::stdout(), "{text}")?;
    }
    Ok(())
}
