//! The flags that every subcommand takes, and the choice of the PC that they name.
//!
//! The environment variables behind these flags are read here and not by clap, for two reasons. An
//! empty variable counts as unset, and some variables are ignored where their flag would be an
//! error.

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use anyhow::Result;
use gx::installed_agent::{self, Setup};
use gx::remote::Ticket;
use gx::{ControlBlock, Options, Session, Ui, variables};

use crate::report::Report;
use crate::usage_error::usage_error;
use crate::value_parsers::{self, flag_or_variable};

// The flags that may be given to any subcommand, before or after its name.
#[derive(clap::Args)]
#[command(next_help_heading = "Options of every command")]
pub struct GlobalArgs {
    /// Call another PC. Give its name as gx pcs lists it, or the path of its ticket file [env:
    /// GX_AGENT]
    ///
    /// GX_AGENT takes a name or a path too, and may also hold the ticket itself. With neither the
    /// flag nor the variable, this machine is the PC, unless --remote makes the call fail.
    #[arg(long, global = true, value_name = "NAME")]
    agent: Option<PathBuf>,
    /// Use this machine as the PC, even if GX_AGENT is set
    #[arg(long, global = true)]
    local: bool,
    /// Fail if neither --agent nor GX_AGENT names a PC, instead of using this machine
    #[arg(long, global = true)]
    remote: bool,
    /// Wait up to SECS seconds for a PC that cannot be reached yet [env: GX_WAIT_FOR]
    #[arg(long, global = true, value_name = "SECS", value_parser = value_parsers::seconds_or_zero)]
    wait_for: Option<Duration>,
    /// Use DIR as the GX folder, where gx looks for GX.INI and for relative file names [default:
    /// the current directory] [env: GX_HOME]
    #[arg(long, global = true, value_name = "DIR", value_hint = clap::ValueHint::DirPath)]
    #[arg(value_parser = value_parsers::non_blank)]
    home: Option<String>,
    /// Read the PC's settings from FILE [default: GX.INI in the GX folder, or else in the
    /// configuration folder] [env: GX_INI]
    #[arg(long, global = true, value_name = "FILE")]
    ini: Option<PathBuf>,
    /// Show boxes and questions in windows or on the terminal. The default, auto, uses windows if
    /// there is a desktop [env: GX_UI]
    #[arg(long, global = true, ignore_case = true, value_parser = value_parsers::UI_PARSER)]
    ui: Option<Ui>,
    /// Print the result as one JSON object, even if the command fails
    #[arg(long, global = true)]
    pub json: bool,
    /// Write the outcome to FILE as NAME=value lines, such as GX_KIND=EXIT and GX_CODE=23917 [env:
    /// GX_STATUS_FILE]
    #[arg(long, global = true, value_name = "FILE")]
    status_file: Option<PathBuf>,
    /// Check and print the routine's control block, which holds its arguments, and do nothing else
    #[arg(long, global = true)]
    pub dry_run: bool,
}

impl GlobalArgs {
    /// Returns the value of `--status-file`.
    pub fn status_file(&self) -> Option<PathBuf> {
        self.status_file.clone()
    }

    /// Checks `block`, and passes it to `call` with a session for the PC. Under `--dry-run`, it
    /// reports the block's fields instead.
    pub fn call_with_block<B: ControlBlock>(
        &self,
        block: B,
        call: impl FnOnce(Session, B) -> Result<Report>,
    ) -> Result<Report> {
        let session = self.session()?;
        block.check()?;
        if self.dry_run { Ok(Report::control_block(block.fields())) } else { call(session, block) }
    }

    /// Does the same as [`Self::call_with_block`], for a call that has no control block.
    pub fn call_without_block(
        &self,
        call: impl FnOnce(Session) -> Result<Report>,
    ) -> Result<Report> {
        let session = self.session()?;
        if self.dry_run { Ok(Report::control_block(Vec::new())) } else { call(session) }
    }

    /// Returns a session for the PC that the flags and variables choose.
    pub fn session(&self) -> Result<Session> {
        let session = match self.chosen_agent()? {
            Some(agent) => Session::remote(agent),
            None if self.remote => Session::nowhere(),
            None => Session::local(self.local_options()?),
        };
        let wait_for = flag_or_variable(self.wait_for, variables::wait_for)?;
        let session = session.for_gx_command().reserve_stdout(self.json);
        Ok(session.wait_for(wait_for.unwrap_or_default()))
    }

    /// Returns the options with which this machine acts as a PC, from the flags and variables.
    pub fn local_options(&self) -> Result<Options> {
        let mut options = Options::default();
        options.home = flag_or_variable(self.home.clone(), variables::home)?;
        options.ini = self.ini.clone().or_else(variables::ini);
        options.ui = flag_or_variable(self.ui, variables::ui)?.unwrap_or_default();
        options.gx = std::env::current_exe().ok();
        Ok(options)
    }

    /// Returns [`Self::local_options`], but if those name neither a GX folder nor a GX.INI, it
    /// takes both from this machine's agent. A running agent is preferred to the setup that `gx
    /// agent install` has stored.
    pub fn local_agent_options(&self) -> Result<Options> {
        let mut options = self.local_options()?;
        if options.home.is_some() || options.ini.is_some() {
            return Ok(options);
        }
        if let Some(running_agent) = installed_agent::statuses().into_iter().next() {
            options.home = Some(running_agent.home);
            options.ini = running_agent.ini.map(Into::into);
        } else if let Ok(Some(setup)) = Setup::load() {
            options.home = Some(setup.home);
            options.ini = setup.ini.map(Into::into);
        }
        Ok(options)
    }

    pub fn has_agent_or_remote_flag(&self) -> bool {
        self.agent.is_some() || self.remote
    }

    /// Returns the value of `--agent` or `GX_AGENT`, and fails if other flags contradict it.
    ///
    /// The conflicts are checked here because clap sees no conflict between a flag before the
    /// subcommand and a flag after it.
    fn chosen_agent(&self) -> Result<Option<OsString>> {
        if self.local && self.has_agent_or_remote_flag() {
            return Err(usage_error("--local contradicts --agent and --remote; leave one out"));
        }
        let flag = self.agent.clone().map(OsString::from);
        if flag.as_deref().is_some_and(Ticket::is_inline) {
            return Err(usage_error(
                "ps would show a ticket in --agent; put it in a file, or in GX_AGENT",
            ));
        }
        let agent = flag.or_else(|| variables::agent().filter(|_| !self.local));
        let describes_local_pc = self.home.is_some() || self.ini.is_some() || self.ui.is_some();
        if agent.is_some() && describes_local_pc {
            return Err(usage_error(
                "--home, --ini and --ui describe the PC; give them to its agent, or add --local",
            ));
        }
        Ok(agent)
    }
}
