//! `gx agent`: this machine as a PC that jobs call.

mod controls;
mod grants;
mod install;
mod log;
mod pair;
mod run;
mod serve;

use anyhow::Result;
use gx::resident::{self, StartMode};

use crate::global::Global;
use crate::report::Report;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(subcommand)]
    command: Command,
}

const EXAMPLES: &str = r"Examples:
  gx agent install --home %USERPROFILE%\GX --connect accounts@server
  gx agent allow accounts@server write=%Archive
  gx agent status";

#[derive(clap::Subcommand)]
enum Command {
    /// Set this PC up: start the agent now, and at each login
    Install(install::Args),
    /// Say whether the agent runs, and what it is doing
    #[command(after_help = "Examples:\n  gx agent status || gx agent start")]
    Status,
    /// Print the latest requests
    Log(log::Args),
    /// Let jobs only read settings, until resume
    #[command(after_help = "Examples:\n  gx agent pause")]
    Pause,
    /// End a pause
    #[command(after_help = "Examples:\n  gx agent resume")]
    Resume,
    /// Start the installed agent, or its watcher if that has ended
    #[command(after_help = "Examples:\n  gx agent start")]
    Start {
        /// Replace an agent that outlived the last session, and keep trying if it cannot start yet
        #[arg(long)]
        login: bool,
    },
    /// Stop the agent, until start or the next login
    #[command(after_help = "Examples:\n  gx agent stop")]
    Stop,
    /// Stop the agent for good, and keep its pairings
    #[command(after_help = "Examples:\n  gx agent uninstall")]
    Uninstall,
    /// List the pairings and their grants
    List(grants::List),
    /// Give a pairing grants
    #[command(after_help = "Examples:\n  gx agent allow accounts cmd=make-report write=%Archive")]
    Allow(grants::Change),
    /// Take grants from a pairing
    #[command(after_help = "Examples:\n  gx agent disallow accounts write=%Archive")]
    Disallow(grants::Change),
    /// Admit a machine that calls this PC, and make its ticket
    Pair(pair::Args),
    /// End a pairing
    Revoke(grants::Revoke),
    /// Run the agent in this terminal, without installing it
    Serve(serve::Args),
    /// Run one job against a throwaway agent, as a test would
    Run(run::Args),
}

impl Args {
    /// Whether it changes this machine's real agent, or what that has stored.
    pub fn changes_this_pc(&self) -> bool {
        use Command::{List, Log, Run, Status};
        !matches!(self.command, Status | Log(_) | List(_) | Run(_))
    }

    pub fn run(self, global: &Global) -> Result<Report> {
        let done = |()| Report::default();
        match self.command {
            Command::Install(args) => args.run(global),
            Command::Status => controls::status(),
            Command::Log(args) => args.run(global),
            Command::Pause => controls::pause(true),
            Command::Resume => controls::pause(false),
            Command::Start { login: true } => {
                Ok(resident::start(StartMode::UntilItWorks).map(done)?)
            }
            Command::Start { login: false } => controls::start(),
            Command::Stop => Ok(resident::stop().map(done)?),
            Command::Uninstall => Ok(resident::uninstall().map(done)?),
            Command::List(args) => args.run(),
            Command::Allow(args) => args.allow(global),
            Command::Disallow(args) => args.disallow(),
            Command::Pair(args) => args.run(global),
            Command::Revoke(args) => args.run(),
            Command::Serve(args) => args.run(global),
            Command::Run(args) => args.run(global),
        }
    }
}
