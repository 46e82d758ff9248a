//! The command tree. Help, man pages and completions are all made from it.

use std::ffi::OsString;

use anyhow::Result;
use clap::{Args, FromArgMatches, Parser, Subcommand};
use gx::Routine;
use gx::remote::is_isolated;

use crate::global::Global;
use crate::report::Report;
use crate::speaker::Speaker;
use crate::usage::usage;
use crate::{
    agent, arc, ask, cmd, completions, connect, doctor, explain, fetch, fun, gis, msg, open, path,
    pcs,
};

/// Reach an operator's PC from a batch job
///
/// gx reads a GX.INI setting, runs a program, archives or fetches a file, shows a message or asks a
/// question, on this machine or on a PC that runs its agent. A failure exits with the routine's
/// documented STOP or EXIT.
#[derive(Parser)]
#[command(name = "gx", bin_name = "gx", version, max_term_width = 100, after_help = EXAMPLES)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub global: Global,
}

const EXAMPLES: &str = r#"Examples:
  gx gis folders Reports
  gx --agent front-desk msg "Month end is running""#;

// Deferred, so that a call pays only for the flags of its own subcommand.
#[derive(Subcommand)]
#[command(defer = true)]
pub enum Command {
    /// Read a GX.INI setting (GXGIS$)
    Gis(gis::Args),
    /// Run a program on the PC (GXCMD$)
    Cmd(cmd::Args),
    /// Archive a file to where the operator says (GXARC$)
    Arc(arc::Args),
    /// Show, replace or remove a message box (GXMSG$)
    Msg(msg::Args),
    /// Ask the operator, and print the reply (MBOX$)
    ///
    /// It exits 0 for ok, yes, retry and ignore, and 1 for any other reply.
    Ask(ask::Args),
    /// Copy a file from the PC, which the operator may pick
    Fetch(fetch::Args),
    /// Show a document, a folder or an address in the operator's usual program
    Open(open::Args),
    /// Print what a file name means on the PC
    Path(path::Args),
    /// Let jobs on other machines reach this PC
    Agent(agent::Args),
    /// Log in to a server with ssh, and let its jobs reach this PC
    Connect(connect::Args),
    /// Try every PC that this machine knows, or add or remove one
    Pcs(pcs::Args),
    /// Find what is wrong with the PC, its GX.INI or the link to it
    Doctor(doctor::Args),
    /// Say what a code or an exit status means, and what to do
    Explain(explain::Args),
    /// Read an unload's records into an image, by the rules of Model 204's $FunImg
    ///
    /// The unload is any program or file beside the job. gx does not connect to Model 204.
    Fun(fun::Args),
    /// Print a shell's completion script
    Completions(completions::Args),
}

impl Cli {
    pub fn read(args: &[OsString]) -> Result<Self, clap::Error> {
        Self::read_quickly(args).map_or_else(|| Self::try_parse_from(args), Ok)
    }

    /// clap copies the global flags into every subcommand, which takes a tenth of a small call. So
    /// this gives it only the one that is named, and leaves help and errors to the whole tree.
    fn read_quickly(args: &[OsString]) -> Option<Self> {
        let all = Command::augment_subcommands(clap::Command::new("gx"));
        let named = args.iter().skip(1).find_map(|arg| all.find_subcommand(arg))?.clone();
        drop(all);
        let tree = Global::augment_args(clap::Command::new("gx")).subcommand(named);
        Self::from_arg_matches_mut(&mut tree.try_get_matches_from(args).ok()?).ok()
    }
}

impl Command {
    pub fn run(self, global: &Global) -> Result<Report> {
        match self {
            Self::Gis(args) => args.run(global),
            Self::Cmd(args) => args.run(global),
            Self::Arc(args) => args.run(global),
            Self::Msg(args) => args.run(global),
            Self::Ask(args) => args.run(global),
            Self::Fetch(args) => args.run(global),
            Self::Open(args) => args.run(global),
            _ if global.dry_run => {
                Err(usage("--dry-run is for gis, cmd, arc, msg, ask, fetch and open; leave it out"))
            }
            Self::Path(args) => args.run(global),
            Self::Doctor(args) => args.run(global),
            Self::Explain(args) => args.run(),
            Self::Completions(args) => Ok(args.run()),
            _ if global.names_an_agent() => {
                Err(usage("this command acts on this machine; leave out --agent and --remote"))
            }
            _ if is_isolated() && self.changes_a_real_pc() => Err(usage(
                "this command would change a real PC or server, and the job runs under gx agent run --isolate; run it outside the test",
            )),
            Self::Fun(args) => args.run(global),
            Self::Agent(args) => args.run(global),
            Self::Connect(args) => args.run(global),
            Self::Pcs(args) => args.run(),
        }
    }

    /// Whether the command shows the progress of work that is piped into it.
    pub fn follows_input(&self) -> bool {
        matches!(self, Self::Msg(args) if args.follow)
    }

    fn changes_a_real_pc(&self) -> bool {
        match self {
            Self::Agent(args) => args.changes_this_pc(),
            Self::Pcs(args) => args.changes_the_list(),
            Self::Connect(_) => true,
            _ => false,
        }
    }

    pub fn speaker(&self, json: bool) -> Speaker {
        let name = match self {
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
            Self::Fun(_) => {
                return Speaker { name: "fun", json, failure_status: fun::FAILURE_STATUS };
            }
            Self::Completions(_) => "completions",
        };
        Speaker { name, json, failure_status: 1 }
    }
}
