//! `gx cmd`: runs a program on the PC, as the routine GXCMD$ does.

use std::time::Duration;

use anyhow::Result;
use clap::ValueHint;
use gx::{CmdBlock, Show, Wait};

use crate::global_args::GlobalArgs;
use crate::outcome::Outcome;
use crate::report::Report;
use crate::value_parsers::{self, KeywordParser};

/// The values of `--show`. The numbers are those of the control block's field CMSHOW.
const SHOW_PARSER: KeywordParser<Show> = KeywordParser(&[
    (Show::Normal, &["normal", "0"]),
    (Show::Maximised, &["maximised", "maximized", "1"]),
    (Show::Minimised, &["minimised", "minimized", "2"]),
    (Show::Background, &["background", "3"]),
]);

// The arguments of `gx cmd`.
#[derive(clap::Args)]
#[command(long_about = DESCRIPTION, after_help = EXAMPLES)]
pub struct Args {
    /// Open the program's window in this state, given as a word or a number from 0 to 3. This has
    /// no effect on a Unix PC
    #[arg(long, value_name = "STATE", default_value = "normal", ignore_case = true)]
    #[arg(value_parser = SHOW_PARSER)]
    show: Show,
    /// Wait for the program, pass its output on, and exit with its status
    #[arg(long)]
    wait: bool,
    /// Exit with 0 even if the program fails
    #[arg(long, requires = "wait")]
    ignore_status: bool,
    /// End the program and its child processes after SECS seconds
    #[arg(long, value_name = "SECS", requires = "wait", value_parser = value_parsers::seconds)]
    timeout: Option<Duration>,
    /// Pass the job's standard input to the program, which otherwise has no input
    #[arg(long, requires = "wait")]
    stdin: bool,
    /// Convert the program's output to UTF-8, with the line ends of the job's machine
    #[arg(long, requires = "wait")]
    text: bool,
    /// Run the program in this folder of the PC [default: the GX folder]
    #[arg(long, value_hint = ValueHint::DirPath, value_parser = value_parsers::non_blank)]
    dir: Option<String>,
    /// Pass arguments that start with %NAME as they are, instead of resolving them as file names
    #[arg(long)]
    literal: bool,
    /// Set CMVERS, the version of the control block. Any value other than 1 gives STOP 23902
    #[arg(long, value_name = "N", default_value_t = 1, allow_negative_numbers = true)]
    block_version: i64,
    /// The program and its arguments, or one whole command line in quotes
    #[arg(required = true, trailing_var_arg = true, value_name = "PROGRAM")]
    #[arg(value_hint = ValueHint::CommandWithArguments)]
    words: Vec<String>,
}

const DESCRIPTION: &str = "\
gx cmd runs a program on the PC, as the routine GXCMD$ does. It returns as soon as the program has \
started. With --wait, it waits for the program instead, passes its output on and exits with its \
status.

Put gx's own flags first, because every word after the program's name is passed to the program. \
The command is not run through a shell. If the program's name has no folder, gx looks for it on \
the PC's PATH and then in the GX folder.

A job that calls through an agent needs a grant such as cmd=PROGRAM, or else the operator's \
consent. See gx agent allow --help.";

const EXAMPLES: &str = r"Examples:
  gx cmd --show maximised notepad '%TEMP\report.txt'
  gx cmd --wait --timeout 600 --dir %Reports make-report --month 6";

impl Args {
    pub fn run(self, global: &GlobalArgs) -> Result<Report> {
        let mut block = CmdBlock::new(self.words);
        block.version = self.block_version;
        block.show = self.show;
        block.dir = self.dir;
        block.literal = self.literal;
        if self.wait {
            let mut wait = Wait::default();
            wait.timeout = self.timeout;
            wait.stdin = self.stdin;
            wait.text = self.text;
            block.wait = Some(wait);
        }

        global.call_with_block(block, |pc, block| {
            let program = pc.cmd(block)?;
            let report = Report::default().field("pid", program.pid);
            let Some(status) = program.status else {
                return Ok(report.with_outcome(Outcome::ProgramStarted));
            };
            let outcome = if status == 0 || self.ignore_status {
                Outcome::ProgramStarted
            } else {
                Outcome::ProgramFailed(status)
            };
            Ok(report.field("status", status).with_outcome(outcome))
        })
    }
}
