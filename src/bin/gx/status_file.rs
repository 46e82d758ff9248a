//! `--status-file`: the outcome as lines that `sh` can source and `cmd.exe` can read.

use std::fs;
use std::path::PathBuf;

use anyhow::Result;
use gx::Failure;
use gx::outcome::Fault;

use crate::ending::Ending;
use crate::environment;
use crate::usage::usage;

/// What a call that was killed leaves, in place of an earlier call's result.
const UNFINISHED: &str = "GX_KIND=STOP\nGX_CODE=0\nGX_COND=0\nGX_CRES=0\nGX_STARTED=unknown\n";

pub struct StatusFile(PathBuf);

impl StatusFile {
    /// Takes the file before anything is done, so that no work goes unrecorded.
    pub fn claim(flag: Option<PathBuf>) -> Result<Option<Self>> {
        let Some(path) = flag.or(environment::status_file().map(Into::into)) else {
            return Ok(None);
        };
        // A pipe or a device keeps no earlier result, and its reader expects one set of lines.
        let is_stream = path.metadata().is_ok_and(|it| !it.is_file() && !it.is_dir());
        let file = Self(path);
        if !is_stream {
            file.write(UNFINISHED).map_err(|fault| usage(fault.message))?;
        }
        Ok(Some(file))
    }

    pub fn is_untouched(&self) -> bool {
        !self.0.is_file() || fs::read(&self.0).is_ok_and(|lines| lines == UNFINISHED.as_bytes())
    }

    pub fn record(&self, ending: &Ending) -> Result<(), Fault> {
        let cond = ending.failure().and_then(|failure| failure.code().cond()).unwrap_or(0);
        let cres = ending.failure().and_then(Failure::cres).unwrap_or(0);
        let started = ending.started().map_or("0".into(), |started| started.to_string());
        let (kind, code) = (ending.kind(), ending.code());
        self.write(&format!(
            "GX_KIND={kind}\nGX_CODE={code}\nGX_COND={cond}\nGX_CRES={cres}\nGX_STARTED={started}\n"
        ))
    }

    fn write(&self, lines: &str) -> Result<(), Fault> {
        fs::write(&self.0, lines)
            .map_err(|error| Fault::file("write the status file", &self.0, &error))
    }
}
