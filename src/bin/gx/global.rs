//! The options of every command, and the PC that they name.
//!
//! Variables are read here rather than by clap: an empty one is unset, and some are ignored where
//! their flag would be an error.

use std::path::PathBuf;

use anyhow::Result;
use gx::internal::{Request, variable};
use gx::{Options, Session, Ui};

use crate::report::Report;
use crate::values::{self, parse_variable};

#[derive(clap::Args)]
#[command(next_help_heading = "Options of every command")]
pub struct Global {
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

    /// Checks `request`, then prints it under `--dry-run` or else leaves it to `call`.
    pub fn perform(
        &self,
        request: &Request,
        call: impl FnOnce(Session) -> Result<Report>,
    ) -> Result<Report> {
        let session = self.session()?;
        request.check()?;
        if self.dry_run { Ok(Report::block(request.fields())) } else { call(session) }
    }

    pub fn session(&self) -> Result<Session> {
        Ok(Session::local(self.this_pc()?).reserve_stdout(self.json))
    }

    /// This machine as a PC.
    pub fn this_pc(&self) -> Result<Options> {
        let mut options = Options::default();
        options.home = parse_variable(self.home.clone(), "GX_HOME", values::filled)?;
        options.ini = self.ini.clone().or_else(|| variable("GX_INI").map(Into::into));
        options.ui =
            parse_variable(self.ui, "GX_UI", |ui| values::UI.find(ui))?.unwrap_or_default();
        Ok(options)
    }
}
