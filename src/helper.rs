//! Dispatches `gx helper …`, the command through which one gx process has another do some work.
//!
//! A *helper* is started by gx itself, by sshd on a server when a PC logs in, or by Windows after
//! an upgrade. Users do not run helpers.

use std::path::Path;
use std::process::Command;

use crate::installed_agent::{self, StartMode};
use crate::outcome::{Cause, Fault};
use crate::remote::server::{self, ForcedCommand, HelperKind};
use crate::system::shutdown;
use crate::{ui, unload};

/// Runs the helper that `args` name, and returns its exit status.
pub fn run(args: &[&str]) -> Result<u32, Fault> {
    match args {
        // This helper is the desk, which owns all of gx's windows.
        ["desk", address] => {
            ui::desk::serve(address.as_ref(), installed_agent::activity::recent_rows)
        }
        // This helper shows a dialog, or opens a file or an address for `gx open`.
        #[cfg(windows)]
        ["dialog", dialog_args @ ..] => {
            let to_fault =
                |error: std::io::Error| Fault::new(Cause::Unreachable, error.to_string());
            return ui::dialog::show(dialog_args).map_err(to_fault);
        }
        // This helper runs in the background for `gx fun load`, and collects the records that a
        // program or a pipe delivers.
        ["unload", settings, program @ ..] => unload::supervise(settings, program),

        // These helpers run on a server, when a PC has logged in over ssh.
        ["link"] => server::serve_pc(HelperKind::Link)?,
        ["link", name, key_id] => {
            let name = name.parse().map_err(|_| no_such_helper())?;
            let forced_command = ForcedCommand { name, key_id: (*key_id).into() };
            server::serve_pc(HelperKind::Confined(forced_command))?;
        }
        ["enrol"] => server::serve_pc(HelperKind::Enrol)?,
        ["deliver"] => server::serve_pc(HelperKind::Deliver)?,
        // `gx connect` runs its job or its shell through this helper.
        ["job", job_request] => return exec_job(server::job_command(job_request)?),

        // These helpers run on a PC. They are the installed agent, the watcher that restarts it,
        // and the ways of starting that watcher on Windows.
        ["watch"] => installed_agent::watch(StartMode::Once),
        ["watch", "login"] => installed_agent::watch(StartMode::UntilItWorks),
        #[cfg(windows)]
        ["unelevated", error_file] => {
            return installed_agent::run_starter(error_file.as_ref(), StartMode::Once);
        }
        #[cfg(windows)]
        ["unelevated", error_file, "login"] => {
            return installed_agent::run_starter(error_file.as_ref(), StartMode::UntilItWorks);
        }
        [shutdown::RESTART_HELPER] => installed_agent::restart()?,
        ["agent"] => installed_agent::run_installed_agent(),

        _ => return Err(no_such_helper()),
    }
    Ok(0)
}

fn no_such_helper() -> Fault {
    Fault::new(Cause::TooOld, "this gx has no such helper; install the same gx on both sides")
}

/// Replaces this process with `job`. Windows cannot do that, so there this function runs the job
/// and returns its exit status.
fn exec_job(mut job: Command) -> Result<u32, Fault> {
    #[cfg(unix)]
    let status = Err(std::os::unix::process::CommandExt::exec(&mut job));
    #[cfg(windows)]
    let status = job.status().map(|status| status.code().unwrap_or(1).cast_unsigned());
    status.map_err(|error| Fault::file("start", Path::new(job.get_program()), &error))
}
