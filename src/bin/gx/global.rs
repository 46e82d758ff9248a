//! The options of every command, and the PC that they name.
//!
//! Variables are read here rather than by clap: an empty one is unset, and some are ignored where
//! their flag would be an error.

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use anyhow::Result;
use gx::remote::Ticket;
use gx::resident::{self, Setup};
use gx::{ControlBlock, Options, Session, Ui, variables};

use crate::report::Report;
use crate::usage::usage;
use crate::values::{self, flag_or_variable};

#[derive(clap::Args)]
#[command(next_help_heading = "Options of every command")]
pub struct Global {
    /// Use the PC that gx pcs lists under this name, or whose ticket is in this file
    /// [env: GX_AGENT]
    #[arg(long, global = true, value_name = "NAME")]
    agent: Option<PathBuf>,
    /// Use this machine, whatever GX_AGENT says
    #[arg(long, global = true)]
    local: bool,
    /// Fail unless an agent is named, rather than use this machine
    #[arg(long, global = true)]
    remote: bool,
    /// Keep dialling a PC that is not there yet, for SECS [env: GX_WAIT_FOR]
    #[arg(long, global = true, value_name = "SECS", value_parser = values::seconds_or_none)]
    wait_for: Option<Duration>,
    /// The GX folder [default: the current directory] [env: GX_HOME]
    #[arg(long, global = true, value_name = "DIR", value_hint = clap::ValueHint::DirPath)]
    #[arg(value_parser = values::filled)]
    home: Option<String>,
    /// The settings file [default: GX.INI in the GX folder, else in the configuration folder]
    /// [env: GX_INI]
    #[arg(long, global = true, value_name = "FILE")]
    ini: Option<PathBuf>,
    /// Where the operator is addressed [env: GX_UI]
    #[arg(long, global = true, ignore_case = true, value_parser = values::UI)]
    ui: Option<Ui>,
    /// Print one JSON object, on failure too
    #[arg(long, global = true)]
    pub json: bool,
    /// Write the outcome to FILE as NAME=value lines [env: GX_STATUS_FILE]
    #[arg(long, global = true, value_name = "FILE")]
    status_file: Option<PathBuf>,
    /// Check a routine's control block and print it, but do nothing
    #[arg(long, global = true)]
    pub dry_run: bool,
}

impl Global {
    pub fn status_file(&self) -> Option<PathBuf> {
        self.status_file.clone()
    }

    /// Checks `block`, then prints it under `--dry-run` or else leaves it to `call`.
    pub fn perform<B: ControlBlock>(
        &self,
        block: B,
        call: impl FnOnce(Session, B) -> Result<Report>,
    ) -> Result<Report> {
        let session = self.session()?;
        block.check()?;
        if self.dry_run { Ok(Report::block(block.fields())) } else { call(session, block) }
    }

    /// [`Self::perform`] for a call that has no block.
    pub fn perform_bare(&self, call: impl FnOnce(Session) -> Result<Report>) -> Result<Report> {
        let session = self.session()?;
        if self.dry_run { Ok(Report::block(Vec::new())) } else { call(session) }
    }

    pub fn session(&self) -> Result<Session> {
        let session = match self.agent()? {
            Some(agent) => Session::remote(agent),
            None if self.remote => Session::nowhere(),
            None => Session::local(self.this_pc()?),
        };
        let patience = flag_or_variable(self.wait_for, variables::wait_for)?;
        let session = session.for_gx_command().reserve_stdout(self.json);
        Ok(session.wait_for(patience.unwrap_or_default()))
    }

    /// This machine as its agent sees it, unless the flags or variables describe it.
    pub fn agents_pc(&self) -> Result<Options> {
        let mut options = self.this_pc()?;
        if options.home.is_none() && options.ini.is_none() {
            let running = resident::statuses().into_iter().next().map(|it| (it.home, it.ini));
            let installed = || Setup::load().ok().flatten().map(|it| (it.home, it.ini));
            if let Some((home, ini)) = running.or_else(installed) {
                (options.home, options.ini) = (Some(home), ini.map(Into::into));
            }
        }
        Ok(options)
    }

    pub fn names_an_agent(&self) -> bool {
        self.agent.is_some() || self.remote
    }

    /// clap cannot check these: it sees no conflict between flags on each side of the subcommand.
    fn agent(&self) -> Result<Option<OsString>> {
        if self.local && self.names_an_agent() {
            return Err(usage("--local contradicts --agent and --remote; leave one out"));
        }
        let flag = self.agent.clone().map(OsString::from);
        if flag.as_deref().is_some_and(Ticket::is_inline) {
            return Err(usage(
                "ps would show a ticket in --agent; put it in a file, or in GX_AGENT",
            ));
        }
        let agent = flag.or_else(|| variables::agent().filter(|_| !self.local));
        if agent.is_some() && (self.home.is_some() || self.ini.is_some() || self.ui.is_some()) {
            return Err(usage(
                "--home, --ini and --ui describe the PC; give them to its agent, or add --local",
            ));
        }
        Ok(agent)
    }

    /// This machine as a PC.
    pub fn this_pc(&self) -> Result<Options> {
        let mut options = Options::default();
        options.home = flag_or_variable(self.home.clone(), variables::home)?;
        options.ini = self.ini.clone().or_else(variables::ini);
        options.ui = flag_or_variable(self.ui, variables::ui)?.unwrap_or_default();
        options.gx = std::env::current_exe().ok();
        Ok(options)
    }
}
