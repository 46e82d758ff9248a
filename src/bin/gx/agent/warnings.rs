//! The warnings and notes that the subcommands of `gx agent` share. None of them fails a command.

use gx::installed_agent::{self, Status};
use gx::remote::{Grant, PairedCaller};
use gx::{Options, Session};

use crate::reporter::print_diagnostic;

/// Warns if this shell has no desktop, because an agent that is started from it has none either.
pub fn warn_of_missing_desktop() {
    if let Some(reason) = installed_agent::missing_desktop_reason() {
        let warning = format!(
            "warning: this shell has no desktop ({reason}), so no window can be shown by an agent \
             that is started from it; the operator's next login puts that right"
        );
        print_diagnostic("agent", &warning);
    }
}

/// Warns if `agent` runs with an administrator's rights.
pub fn warn_of_elevation(agent: &Status) {
    if let Some(elevation) = agent.elevation {
        let finding = elevation.finding();
        let remedy = finding.remedy.unwrap_or_default();
        print_diagnostic("agent", &format!("warning: {}; {remedy}", finding.message));
    }
}

/// Prints a note for each grant whose program or folder cannot be found. Such a grant is not
/// refused, because its folder may be on a share that is unavailable only for the moment.
pub fn note_grant_problems(grants: &[Grant], options: Options) {
    for problem in PairedCaller::grant_warnings(grants, options) {
        print_diagnostic("agent", &format!("note: {problem}"));
    }
}

/// Prints a note if GX.INI cannot be found or read. For a file that `--ini` names, this checks only
/// that the file exists.
///
/// The agent neither refuses to start nor waits for the file, because at login a network folder may
/// become available later than the agent.
pub fn note_missing_settings(options: Options) {
    let named_ini_exists = options.ini.as_ref().is_some_and(|ini| ini.exists());
    if named_ini_exists {
        return;
    }
    if let Err(failure) = Session::local(options).sections() {
        print_diagnostic("agent", &format!("note: {}", failure.message()));
    }
}
