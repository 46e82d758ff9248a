//! `gx helper …`: the internal commands with which one gx process starts another, such as the desk.
//!
//! These commands bypass clap. So they appear in neither the help nor the completions, and they
//! never write the status file.

use std::ffi::OsString;

use crate::outcome::GENERAL_FAILURE_STATUS;
use crate::reporter::Reporter;

/// Runs the helper that `args` name, and returns its exit status. Returns `None` if `args` are not
/// a `gx helper` command.
pub fn run_if_requested(args: &[OsString]) -> Option<i32> {
    if args.get(1)? != "helper" {
        return None;
    }
    let reporter = Reporter {
        command_name: Some("helper"),
        json: false,
        failure_status: GENERAL_FAILURE_STATUS,
    };
    let helper_args: Option<Vec<&str>> = args[2..].iter().map(|arg| arg.to_str()).collect();
    let Some(helper_args) = helper_args else {
        let error = anyhow::anyhow!("an argument is not UTF-8; rename the file that it names");
        return Some(reporter.finish(Err(error), None));
    };
    let exit_status = match gx::helper::run(&helper_args) {
        Ok(status) => status.cast_signed(),
        Err(fault) => reporter.finish(Err(fault.into()), None),
    };
    Some(exit_status)
}
