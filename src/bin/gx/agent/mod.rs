//! `gx agent`: this machine as a PC that jobs call.

mod pairing;
mod run;
mod serve;

use anyhow::Result;

use crate::global::Global;
use crate::report::Report;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(subcommand)]
    command: Command,
}

const EXAMPLES: &str = "Examples:
  gx agent serve --listen 0.0.0.0:23900
  gx agent pair accounts --allow write=%Archive > front-desk";

#[derive(clap::Subcommand)]
enum Command {
    /// Serve this user's pairings until stopped
    Serve(serve::Args),
    /// Admit a job's machine, and print the ticket for it
    Pair(pairing::Pair),
    /// List the pairings and their grants
    List(pairing::List),
    /// End a pairing, also on a running agent
    Revoke(pairing::Revoke),
    /// Run one job against a throwaway agent, as a test would
    Run(run::Args),
}

impl Args {
    pub fn run(self, global: &Global) -> Result<Report> {
        match self.command {
            Command::Serve(args) => args.run(global),
            Command::Pair(args) => args.run(),
            Command::List(args) => args.run(),
            Command::Revoke(args) => args.run(),
            Command::Run(args) => args.run(global),
        }
    }
}
