//! The status file, which holds a call's outcome as lines that `sh` can source and `cmd.exe` can
//! read.

use std::fs;
use std::path::PathBuf;

use anyhow::Result;
use gx::Failure;
use gx::outcome::Fault;

use crate::environment;
use crate::outcome::Outcome;
use crate::usage_error::usage_error;

/// What the file holds while a call is under way. If gx is killed, the job reads these lines, and
/// not the result of an earlier call.
const UNFINISHED_LINES: &str =
    "GX_KIND=STOP\nGX_CODE=0\nGX_COND=0\nGX_CRES=0\nGX_STARTED=unknown\n";

/// The file that `--status-file` or `GX_STATUS_FILE` names.
pub struct StatusFile {
    path: PathBuf,
}

impl StatusFile {
    /// Writes [`UNFINISHED_LINES`] to the file that `flag` or `GX_STATUS_FILE` names, if there is
    /// one.
    ///
    /// This comes before the command runs, so that gx does no work whose outcome it cannot record.
    pub fn prepare(flag: Option<PathBuf>) -> Result<Option<Self>> {
        // The variable is taken even if the flag is given, so that no program inherits it.
        let variable = environment::take_status_file_variable();
        let Some(path) = flag.or(variable.map(Into::into)) else {
            return Ok(None);
        };
        // A pipe or a device does not get these lines. It holds no earlier result to replace, and
        // its reader expects only one set of lines.
        let is_stream =
            path.metadata().is_ok_and(|metadata| !metadata.is_file() && !metadata.is_dir());
        let file = Self { path };
        if !is_stream {
            file.write(UNFINISHED_LINES).map_err(|fault| usage_error(fault.message))?;
        }
        Ok(Some(file))
    }

    /// Whether the file still holds what [`Self::prepare`] wrote, and not another call's outcome. A
    /// pipe or a device cannot be read back, so it always counts as untouched.
    pub fn is_untouched(&self) -> bool {
        !self.path.is_file()
            || fs::read(&self.path).is_ok_and(|lines| lines == UNFINISHED_LINES.as_bytes())
    }

    /// Writes `outcome` to the file. A line that does not apply has the value 0.
    pub fn record(&self, outcome: &Outcome) -> Result<(), Fault> {
        let kind = outcome.kind();
        let code = outcome.code();
        let failure = outcome.routine_failure();
        let cond = failure.and_then(|failure| failure.code().cond()).unwrap_or(0);
        let cres = failure.and_then(Failure::cres).unwrap_or(0);
        let started = outcome.program_started().map_or("0".into(), |started| started.to_string());
        self.write(&format!(
            "GX_KIND={kind}\nGX_CODE={code}\nGX_COND={cond}\nGX_CRES={cres}\nGX_STARTED={started}\n"
        ))
    }

    fn write(&self, lines: &str) -> Result<(), Fault> {
        fs::write(&self.path, lines)
            .map_err(|error| Fault::file("write the status file", &self.path, &error))
    }
}
