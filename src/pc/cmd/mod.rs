//! `gx cmd`, the routine GXCMD$, which runs a program on the PC.

mod output_reader;
mod resolve;
mod text_converter;
mod wait;

pub use resolve::find_program;
use resolve::{ResolvedCommand, resolve_command};

use super::guarded_action::Program;
use super::{Call, Event, GuardedAction};
use crate::block::{CmdBlock, Ran, Show};
use crate::files;
use crate::outcome::{Cres, Failure, Fault, Routine, Started};
use crate::process::{Child, Launch};
use crate::quota::QuotaShare;

impl Call<'_> {
    /// Starts the program that `block` names. With `--wait`, it also waits for the program to end.
    pub(super) fn cmd(&self, block: &CmdBlock) -> Result<Ran, Failure> {
        let not_started = |fault: Fault| fault.into_failure(Routine::Cmd);
        let quota_share = self.acquire_program_quota().map_err(not_started)?;
        let launch = self.resolve_and_authorise(block).map_err(not_started)?;
        let Some(wait) = block.wait else {
            let child = self.start_program(launch).map_err(not_started)?;
            let pid = child.id();
            // The program outlives this request, and counts towards the limit until it ends.
            child.reap_in_background_holding(quota_share);
            return Ok(Ran { pid, status: None });
        };
        let program = self.start_with_pipes(launch, wait).map_err(not_started)?;
        program
            .run_to_end(self.job)
            .map_err(|fault| fault.into_failure(Routine::Cmd).with_started(Started::Yes))
    }

    /// Counts one more program towards the caller's limit.
    ///
    /// Returns `None` for a local job, which has no limit. That case is tested first because
    /// `Caller::requester` needs gx's state folder, and a local job must be able to run a program
    /// even without that folder.
    fn acquire_program_quota(&self) -> Result<Option<QuotaShare>, Fault> {
        if self.job.is_local() {
            return Ok(None);
        }
        self.pc.limits.acquire_program(&self.caller.requester()?)
    }

    /// Works out exactly what `block` would start, obtains permission for that, and logs it.
    fn resolve_and_authorise(&self, block: &CmdBlock) -> Result<Launch, Fault> {
        let resolver = self.pc.resolver()?;
        let ResolvedCommand { program, dir, launch } = resolve_command(block, &resolver)?;
        #[cfg(windows)]
        launch.check_command_line()?;
        let program = Program::new(program);
        let action = GuardedAction::Run { program: &program, dir: &dir, launch: &launch, block };
        let permission = self.obtain_permission(&action, &resolver, None)?;
        self.recheck_and_log(&action, permission, &resolver)?;
        if cfg!(unix) && block.show != Show::Normal {
            self.job.send_event(Event::Note("--show has no effect on a Unix PC".into()));
        }
        Ok(launch)
    }

    /// Starts the program, and tells the job its process ID.
    fn start_program(&self, launch: Launch) -> Result<Child, Fault> {
        let program = launch.program.clone();
        // The program inherits the name of the temporary folder, and expects that folder to exist.
        // Windows Server may have deleted the folder, so create it again.
        files::restore_temp_folder();
        let child = launch.spawn().map_err(|error| match error.downcast::<Fault>() {
            Ok(fault) => fault,
            Err(error) if Cres::from(&error) == Cres::FILE_NOT_FOUND && program.is_file() => {
                let reason =
                    "its interpreter is missing; check its #! line, and that it has Unix line ends";
                let message = format!("cannot start {}: {reason}", program.display());
                Fault::system(Cres::FILE_NOT_FOUND, message)
            }
            Err(error) => Fault::file("start", &program, &error),
        })?;
        self.job.send_event(Event::Started { pid: child.id() });
        Ok(child)
    }
}
