//! A helper process tells its starter whether it could begin, and is waited for only so long.

use std::fmt::Display;
use std::io::{self, BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::sync::mpsc;
use std::time::{Duration, Instant};
use std::{env, thread};

use super::{Child, Launch};
use crate::files;
use crate::system::{OwnProgram, VERSION};
use crate::text::{printable, spelled_name};

/// A helper's one line of output is this, or else why it could not begin.
pub const READY: &str = "ready";

/// The gx program, whose `gx helper …` does whatever outlives a call or may crash.
pub struct Helper(Option<PathBuf>);

impl Helper {
    /// With no `gx`, it is the one on PATH, or else the one beside the running program.
    pub fn new(gx: Option<PathBuf>) -> Self {
        Self(gx)
    }

    /// The gx program's file, or else words that say that it is missing.
    pub fn program(&self) -> Result<PathBuf, String> {
        let Some(named) = self.0.clone() else {
            let found = which::which_global("gx").ok().or_else(gx_beside_running_program);
            let missing = "the gx program, which shows the windows, is missing: put it on PATH";
            return found.ok_or_else(|| missing.into());
        };
        let program = if named.exists() { named } else { OwnProgram::or_own_file(named) };
        if !program.is_file() {
            let name = spelled_name(&program);
            return Err(format!(
                "the gx program, which shows the windows, is missing: put it at {name}"
            ));
        }
        Ok(program)
    }

    /// For a helper that has not done its work. A program that embeds the library may have found a
    /// gx of another version, which need not understand it.
    pub fn advice_on_version(&self) -> String {
        let is_running =
            |program: &Path| env::current_exe().is_ok_and(|own| files::is_same(&own, program));
        match self.program() {
            Ok(program) if !is_running(&program) => {
                format!("; check that {} is gx {VERSION}", spelled_name(&program))
            }
            _ => String::new(),
        }
    }

    pub fn launch(&self, args: &[&str]) -> Result<Launch, String> {
        let program = self.program()?;
        // So that it keeps no folder of the job's in use.
        let dir = program.ancestors().last().filter(|root| root.has_root()).map(Into::into);
        let args = ["helper"].iter().chain(args).map(ToString::to_string).collect();
        Ok(Launch { program, args, dir, ..Launch::default() })
    }

    /// Starts one that lives on, and returns once it has announced that it is ready.
    pub fn start(&self, args: &[&str], limit: Duration) -> Result<(), String> {
        self.begin(args, limit).map(Child::release)
    }

    /// [`Self::start`] for a starter that will wait for its end.
    pub fn begin(&self, args: &[&str], limit: Duration) -> Result<Child, String> {
        let failed = |error: io::Error| format!("gx's helper cannot be started: {error}");
        let (mut launch, (reader, writer)) = (self.launch(args)?, io::pipe().map_err(failed)?);
        launch.stdout = Some(writer.into());
        let helper = launch.spawn().map_err(failed)?;

        let (sender, said) = mpsc::channel();
        let read_first_line = move || sender.send(BufReader::new(reader).lines().next());
        if let Err(error) = thread::Builder::new().spawn(read_first_line) {
            helper.tree().kill();
            return Err(failed(error));
        }
        let said = said.recv_timeout(limit).map(|line| line.and_then(Result::ok));
        if said.is_err() {
            helper.tree().kill();
        }
        let why = match said {
            Ok(Some(line)) if line == READY => return Ok(helper),
            Ok(Some(why)) => why,
            Ok(None) => format!("gx's helper ended without a word{}", self.advice_on_version()),
            Err(_) => format!("gx's helper was not ready within {limit:?}"),
        };
        helper.release();
        Err(why)
    }
}

fn gx_beside_running_program() -> Option<PathBuf> {
    let name = format!("gx{}", env::consts::EXE_SUFFIX);
    let candidate = env::current_exe().ok()?.with_file_name(name);
    candidate.is_file().then_some(candidate)
}

pub fn announce<T>(began: &Result<T, impl Display>) {
    let line = began.as_ref().map_or_else(ToString::to_string, |_| READY.into());
    let _ = writeln!(io::stdout(), "{}", printable(&line));
}

/// For a process whose end no call can wait for with a time limit.
pub fn ends_within(limit: Duration, mut is_alive: impl FnMut() -> bool) -> bool {
    let began = Instant::now();
    while is_alive() {
        if began.elapsed() > limit {
            return false;
        }
        thread::sleep(Duration::from_millis(2));
    }
    true
}
