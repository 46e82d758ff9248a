use std::env;
use std::ffi::OsString;
use std::path::PathBuf;
use std::process::Command;

use anyhow::Result;
use gx::remote::{Fail, Grant, Rehearsal, Scratch, Staging, Terms, is_isolated};

use super::serve::Limits;
use crate::global::Global;
use crate::report::Report;
use crate::{environment, job};

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Allow only this: cmd=PROGRAM, read=FOLDER, write=FOLDER, open, cmd, read or write
    #[arg(long, value_name = "GRANT", default_value = "all")]
    allow: Vec<Grant>,
    /// Append a JSON line for each request to FILE
    #[arg(long, value_name = "FILE")]
    log: Option<PathBuf>,
    #[command(flatten)]
    limits: Limits,
    /// Make a routine fail so, as in arc=23915,cres=112,call=2 for its second call only. Where a
    /// number repeats, write cmd=STOP:23901
    #[arg(long, value_name = "ROUTINE=CODE")]
    fail: Vec<Fail>,
    /// Play the operator: each question takes the next line of FILE, which may be :cancel or :timeout
    #[arg(long, value_name = "FILE")]
    answers: Option<PathBuf>,
    /// Take every call of the job and of the programs that it starts, whatever --agent or --local says
    #[arg(long)]
    isolate: bool,
    /// The job and its arguments. It runs with GX_AGENT set, and its status is gx's
    #[arg(required = true, trailing_var_arg = true, value_name = "JOB")]
    #[arg(value_hint = clap::ValueHint::CommandWithArguments)]
    job: Vec<OsString>,
}

const EXAMPLES: &str = "Examples:
  gx agent run --fail arc=23917 -- ./month-end.sh
  gx agent run --isolate --answers answers.txt -- ./import.sh
  gx agent run --gx-version 2.6 -- gx gis general Company";

impl Args {
    pub fn run(self, global: &Global) -> Result<Report> {
        let scratch = Scratch::new()?;
        if self.isolate || is_isolated() {
            // SAFETY: the first thread is started by the agent, below.
            unsafe { environment::isolate(&scratch.ticket()) };
        }
        super::grants::note_doubts(&self.allow, global.this_pc()?);
        let terms = Terms { failures: self.fail, ..self.limits.terms(None) };
        let staging = Staging { grants: self.allow, log: self.log, answers: self.answers };
        let rehearsal = Rehearsal::start(scratch, staging, global.this_pc()?, terms)?;
        let path = path_with_gx();
        // On Windows only this finds a script by PATHEXT.
        let program =
            which::which_in(&self.job[0], Some(&path), ".").map_or(self.job[0].clone(), Into::into);
        let mut command = Command::new(program);
        command.args(&self.job[1..]).env("PATH", path);
        if let Some(file) = environment::status_file() {
            command.env(environment::STATUS_FILE, file);
        }
        rehearsal.direct(&mut command);
        let report = job::run(command, global)?;
        Ok(rehearsal.verdict().map(|()| report)?)
    }
}

/// So that a job finds a gx that is not installed yet. It comes last, and hides nothing.
fn path_with_gx() -> OsString {
    let path = env::var_os("PATH").unwrap_or_default();
    let own = env::current_exe().ok().and_then(|gx| gx.parent().map(PathBuf::from));
    env::join_paths(env::split_paths(&path).chain(own)).unwrap_or(path)
}
