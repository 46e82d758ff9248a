//! `gx agent serve`: runs the agent in the foreground, without installing it.

use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::Arc;
use std::thread;

use anyhow::Result;
use gx::installed_agent::{Role, RunningAgent};
use gx::remote::{Agent, AgentPolicy, Endpoint, GxVersion, Log};
use serde_json::json;

use super::warnings::note_missing_settings;
use crate::global_args::GlobalArgs;
use crate::report::Report;

// The arguments of `gx agent serve`.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Listen at this address. Give 0.0.0.0:23900 to let other machines call, or port 0 to have gx
    /// pick a free port
    #[arg(long, value_name = "ADDR", default_value_t, value_parser = Endpoint::parse_strictly)]
    listen: Endpoint,
    /// Append a line of JSON to FILE for each request [default: agent.log in gx's state folder]
    #[arg(long, value_name = "FILE")]
    log: Option<PathBuf>,
    #[command(flatten)]
    policy: PolicyArgs,
}

pub const DESCRIPTION: &str = "\
gx agent serve runs the agent in this terminal until you stop it, and installs nothing. It prints \
the address at which it listens. Jobs call it over TCP, with a ticket that gx agent pair has made.

The agent uses this PC's pairings and their grants, but it keeps no link to a server. To have the \
agent start at each login and keep its links up, use gx agent install instead.";

const EXAMPLES: &str = r"Examples:
  gx agent serve --home ~/gx --listen 0.0.0.0:23900";

// The flags that `gx agent serve` and `gx agent run` share.
#[derive(clap::Args)]
pub struct PolicyArgs {
    /// Serve at most N requests at once. Any further request ends with its routine's EXIT for a
    /// busy agent
    #[arg(long, value_name = "N", default_value_t = AgentPolicy::DEFAULT_MAX_REQUESTS)]
    max_requests: usize,
    /// Behave as version V of the vendor's GX program does, to test a job against an older PC
    #[arg(long, value_name = "V", default_value_t = GxVersion::CURRENT)]
    gx_version: GxVersion,
}

impl PolicyArgs {
    /// Returns the policy of an agent that obeys these flags and writes to `log`.
    pub fn to_policy(&self, log: Option<Log>) -> AgentPolicy {
        AgentPolicy {
            max_requests: self.max_requests,
            version: self.gx_version,
            ..AgentPolicy::new(log)
        }
    }
}

impl Args {
    pub fn run(self, global: &GlobalArgs) -> Result<Report> {
        let options = global.local_options()?;
        let log = match self.log {
            Some(file) => Log::at(file)?,
            None => Log::in_state_folder()?,
        };
        let policy = self.policy.to_policy(Some(log));
        let agent = Arc::new(Agent::bind(&self.listen, options.clone(), policy)?);
        let _running_agent =
            RunningAgent::in_the_foreground(Role::Serve, Arc::clone(&agent), options.clone(), None);
        // GX.INI may be on a slow network folder, and the agent must not wait for it.
        thread::spawn(|| note_missing_settings(options));

        let address = agent.address();
        let ready_line = if global.json {
            json!({"ok": true, "listening": address}).to_string()
        } else {
            format!("listening on {address}")
        };
        // An error is ignored, because an agent that starts at login may have no standard output.
        let _ = writeln!(io::stdout(), "{ready_line}");
        agent.serve()
    }
}
