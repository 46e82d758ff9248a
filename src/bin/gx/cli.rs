//! The tree of subcommands, from which the help, the man pages and the completions are all made.

use std::ffi::OsString;

use anyhow::Result;
use clap::{Args, CommandFactory, FromArgMatches, Parser, Subcommand};
use gx::Routine;
use gx::remote::is_isolated;

use crate::global_args::GlobalArgs;
use crate::outcome::GENERAL_FAILURE_STATUS;
use crate::report::Report;
use crate::reporter::Reporter;
use crate::usage_error::usage_error;
use crate::{
    agent, arc, ask, cmd, completions, connect, doctor, explain, fetch, fun, gis, msg, open, path,
    pcs,
};

/// Reach an operator's PC from a batch job
#[derive(Parser)]
#[command(name = "gx", bin_name = "gx", version, max_term_width = 100)]
#[command(long_about = DESCRIPTION, after_help = EXAMPLES)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub global: GlobalArgs,
}

const DESCRIPTION: &str = "\
gx lets a batch job reach an operator's PC. The job is the script or program that calls gx, and \
the operator is the person who works at the PC. A job can read a setting from the PC's GX.INI, run \
a program there, archive or fetch a file, show a message or ask a question.

The PC is the job's own machine, unless --agent or GX_AGENT names another. That PC must run the \
agent, which is the gx process that carries out the requests of jobs. To set a PC up, run gx agent \
install on it.

The commands gis, cmd, arc, msg and ask do the work of GX's routines, which are the subroutines \
that a Global System Manager application calls to have something done on a PC. When a routine \
fails, gx exits with its documented code. The code is either a STOP, which is fatal, or an EXIT, \
which a job may handle. gx explain says what a code means.";

const EXAMPLES: &str = r#"Examples:
  gx gis folders Reports
  gx --agent front-desk msg "Month end is running""#;

// With `defer`, clap builds a subcommand's flags only when it needs them, which shortens the start
// of every call. For the same reason, only the summaries are given here. Each long description is
// set on the subcommand's `Args`, so that it is deferred too.
#[derive(Subcommand)]
#[command(defer = true)]
pub enum Command {
    /// Read a setting from the PC's GX.INI (GXGIS$)
    Gis(gis::Args),
    /// Run a program on the PC (GXCMD$)
    Cmd(cmd::Args),
    /// Save a copy of a file on the PC, where the operator chooses (GXARC$)
    Arc(arc::Args),
    /// Show, replace or remove a message box (GXMSG$)
    Msg(msg::Args),
    /// Ask the operator a question, and print the reply (MBOX$)
    Ask(ask::Args),
    /// Copy a file from the PC to the job's machine
    Fetch(fetch::Args),
    /// Show a document, a folder or an address in the operator's usual program
    Open(open::Args),
    /// Print the full path that a file name stands for on the PC
    Path(path::Args),
    /// Set up and control the agent, through which jobs reach this PC
    Agent(agent::Args),
    /// Log in to a server with ssh, and let its jobs reach this PC
    Connect(connect::Args),
    /// List the PCs that this machine knows, or add or remove one
    Pcs(pcs::Args),
    /// Find what is wrong with the PC, its GX.INI or the connection to it
    Doctor(doctor::Args),
    /// Say what a code or an exit status means, and what to do about it
    Explain(explain::Args),
    /// Read and decode the records of an extract program or a mainframe file ($FunImg)
    Fun(fun::Args),
    /// Print a shell's completion script
    Completions(completions::Args),
}

impl Cli {
    /// Parses the command line, whose first word is the name of the program.
    pub fn parse_args(args: &[OsString]) -> Result<Self, clap::Error> {
        match Self::parse_with_named_subcommand_only(args) {
            Some(cli) => Ok(cli),
            None => Self::try_parse_from(args),
        }
    }

    /// Parses `args` against a tree that holds only the subcommand that they name.
    ///
    /// This is a fast path. clap copies the global flags into every subcommand of a tree, and for
    /// the whole tree that takes a tenth of the time of a short call. Returns `None` for an error
    /// or a request for help, so that the text for the user comes from the whole tree.
    fn parse_with_named_subcommand_only(args: &[OsString]) -> Option<Self> {
        let subcommand = {
            let whole_tree = Command::augment_subcommands(clap::Command::new("gx"));
            args.iter().skip(1).find_map(|arg| whole_tree.find_subcommand(arg))?.clone()
        };
        let small_tree = GlobalArgs::augment_args(clap::Command::new("gx")).subcommand(subcommand);
        let mut matches = small_tree.try_get_matches_from(args).ok()?;
        Self::from_arg_matches_mut(&mut matches).ok()
    }
}

impl Command {
    /// Runs the subcommand, unless a global flag rules it out, or it is forbidden in a job that
    /// runs under `gx agent run --isolate`.
    pub fn run(self, global: &GlobalArgs) -> Result<Report> {
        // The order of the arms matters. Each guard applies to all the subcommands below it.
        match self {
            Self::Gis(args) => args.run(global),
            Self::Cmd(args) => args.run(global),
            Self::Arc(args) => args.run(global),
            Self::Msg(args) => args.run(global),
            Self::Ask(args) => args.run(global),
            Self::Fetch(args) => args.run(global),
            Self::Open(args) => args.run(global),
            _ if global.dry_run => Err(usage_error(
                "--dry-run is for gis, cmd, arc, msg, ask, fetch and open; leave it out",
            )),
            Self::Path(args) => args.run(global),
            Self::Doctor(args) => args.run(global),
            Self::Explain(args) => args.run(),
            Self::Completions(args) => Ok(args.run(Cli::command())),
            _ if global.has_agent_or_remote_flag() => Err(usage_error(
                "this command acts on this machine; leave out --agent and --remote",
            )),
            _ if is_isolated() && self.changes_a_real_pc_or_server() => Err(usage_error(
                "this command would change a real PC or server, and the job runs under gx agent run --isolate; run it outside the test",
            )),
            Self::Fun(args) => args.run(global),
            Self::Agent(args) => args.run(global),
            Self::Connect(args) => args.run(global),
            Self::Pcs(args) => args.run(),
        }
    }

    /// Whether this is `gx msg --follow`, which shows the progress of a program that is piped into
    /// it.
    pub fn follows_input(&self) -> bool {
        matches!(self, Self::Msg(args) if args.follow)
    }

    fn changes_a_real_pc_or_server(&self) -> bool {
        match self {
            Self::Agent(args) => args.changes_this_pc(),
            Self::Pcs(args) => args.changes_known_pcs(),
            Self::Connect(_) => true,
            _ => false,
        }
    }

    /// Returns the reporter for this subcommand. `json` says whether `--json` was given.
    pub fn reporter(&self, json: bool) -> Reporter {
        let failure_status = match self {
            Self::Fun(_) => fun::FAILURE_STATUS,
            _ => GENERAL_FAILURE_STATUS,
        };
        Reporter { command_name: Some(self.name()), json, failure_status }
    }

    fn name(&self) -> &'static str {
        match self {
            Self::Gis(_) => Routine::Gis.name(),
            Self::Cmd(_) => Routine::Cmd.name(),
            Self::Arc(_) => Routine::Arc.name(),
            Self::Msg(_) => Routine::Msg.name(),
            Self::Ask(_) => Routine::Ask.name(),
            Self::Fetch(_) => "fetch",
            Self::Open(_) => "open",
            Self::Path(_) => "path",
            Self::Agent(_) => "agent",
            Self::Connect(_) => "connect",
            Self::Pcs(_) => "pcs",
            Self::Doctor(_) => "doctor",
            Self::Explain(_) => "explain",
            Self::Fun(_) => "fun",
            Self::Completions(_) => "completions",
        }
    }
}
