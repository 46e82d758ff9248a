//! `gx agent`: sets up and controls the agent, through which jobs reach this machine as a PC.

mod controls;
mod grants;
mod install;
mod log;
mod pair;
mod run;
mod serve;
mod warnings;

use anyhow::Result;

use crate::global_args::GlobalArgs;
use crate::report::Report;

// The arguments of `gx agent`.
#[derive(clap::Args)]
#[command(long_about = DESCRIPTION, after_help = EXAMPLES)]
pub struct Args {
    #[command(subcommand)]
    command: Command,
}

const DESCRIPTION: &str = "\
The agent is the gx process that runs on a PC, in the operator's session, and carries out the \
requests of jobs on other machines. Run the commands of gx agent on the PC, as the operator. Start \
with gx agent install.

The PC keeps a record, called a pairing, of each party that may call it. That party is either an \
account on a server to which the PC keeps an ssh link, or whoever holds a ticket from gx agent \
pair.

Any pairing may read GX.INI, show boxes and ask questions. To run a program, or to copy a file \
without a dialog, it needs a standing permission, called a grant, or else the operator's consent. \
The agent logs every request.";

const EXAMPLES: &str = r"Examples:
  gx agent install --home %USERPROFILE%\GX --connect accounts@server
  gx agent allow accounts@server write=%Archive
  gx agent status";

// Each long description is set here and not on the subcommand's own type, because a variant's doc
// comment would erase it there.
#[derive(clap::Subcommand)]
enum Command {
    /// Set this PC up, and start the agent now and at each login
    #[command(long_about = install::DESCRIPTION)]
    Install(install::Args),
    /// Say whether the agent is running, and what it is doing
    #[command(long_about = controls::STATUS_DESCRIPTION)]
    #[command(after_help = "Examples:\n  gx agent status || gx agent start")]
    Status,
    /// Print the latest requests from the agent's log
    #[command(long_about = log::DESCRIPTION)]
    Log(log::Args),
    /// Pause the agent, so that jobs can only read settings
    #[command(long_about = controls::PAUSE_DESCRIPTION)]
    #[command(after_help = "Examples:\n  gx agent pause")]
    Pause,
    /// End a pause, so that the agent serves all requests again
    #[command(long_about = controls::RESUME_DESCRIPTION)]
    #[command(after_help = "Examples:\n  gx agent resume")]
    Resume,
    /// Start the installed agent
    #[command(long_about = controls::START_DESCRIPTION)]
    #[command(after_help = "Examples:\n  gx agent start")]
    Start {
        /// Start as at a login: replace any agent that is left from the last session, and keep
        /// trying if the new one cannot start yet
        #[arg(long)]
        login: bool,
    },
    /// Stop the agent until gx agent start or the next login
    #[command(long_about = controls::STOP_DESCRIPTION)]
    #[command(after_help = "Examples:\n  gx agent stop")]
    Stop,
    /// Stop the agent, and no longer start it at login
    #[command(long_about = controls::UNINSTALL_DESCRIPTION)]
    #[command(after_help = "Examples:\n  gx agent uninstall")]
    Uninstall,
    /// List the pairings, which say who may call this PC, and their grants
    #[command(long_about = grants::LIST_DESCRIPTION)]
    List(grants::ListArgs),
    /// Let a pairing do more without asking the operator
    #[command(long_about = grants::ALLOW_DESCRIPTION)]
    #[command(after_help = "Examples:\n  gx agent allow accounts cmd=make-report write=%Archive")]
    Allow(grants::ChangeArgs),
    /// Take grants away from a pairing
    #[command(long_about = grants::DISALLOW_DESCRIPTION)]
    #[command(after_help = "Examples:\n  gx agent disallow accounts write=%Archive")]
    Disallow(grants::ChangeArgs),
    /// Make a ticket with which another machine can call this PC over TCP
    #[command(long_about = pair::DESCRIPTION)]
    Pair(pair::Args),
    /// End a pairing, so that its jobs can no longer call this PC
    #[command(long_about = grants::REVOKE_DESCRIPTION)]
    Revoke(grants::RevokeArgs),
    /// Run the agent in this terminal, without installing it
    #[command(long_about = serve::DESCRIPTION)]
    Serve(serve::Args),
    /// Test a job by running it against a temporary agent
    #[command(long_about = run::DESCRIPTION)]
    Run(run::Args),
}

impl Args {
    /// Whether the subcommand changes this machine's real agent, or anything that it has stored.
    pub fn changes_this_pc(&self) -> bool {
        use Command::{List, Log, Run, Status};
        !matches!(self.command, Status | Log(_) | List(_) | Run(_))
    }

    pub fn run(self, global: &GlobalArgs) -> Result<Report> {
        match self.command {
            Command::Install(args) => args.run(global),
            Command::Status => controls::status(),
            Command::Log(args) => args.run(global),
            Command::Pause => controls::pause(),
            Command::Resume => controls::resume(),
            Command::Start { login: true } => controls::start_at_login(),
            Command::Start { login: false } => controls::start(),
            Command::Stop => controls::stop(),
            Command::Uninstall => controls::uninstall(),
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
