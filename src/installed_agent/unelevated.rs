//! Starts the agent with ordinary rights from an *elevated* terminal, which is one that Windows
//! runs "as administrator".
//!
//! gx starts a second gx, the *starter*, as a child of the program that shows the desktop, and so
//! with that program's rights. The starter then starts the *watcher*, which is the process that
//! starts and restarts the agent. The starter cannot be given a pipe, so it writes the reason for a
//! failure to a file.

use std::fs;
use std::path::Path;

use super::control;
use super::lifecycle::{StartMode, helper, start_watcher};
use crate::files::{self, Durability};
use crate::outcome::{Cause, Fault};
use crate::process::Exit;
use crate::system::open_shell_as_parent;

/// The exit status of a starter that has failed, and has written its reason to the file.
const STARTER_FAILED_STATUS: u32 = 10;

/// Starts the watcher through a starter, and returns the starter's result. Returns `None` if
/// Windows does not let gx start itself in that way.
pub fn try_start_watcher(mode: StartMode) -> Option<Result<(), Fault>> {
    let error_file = control::address("unelevated.txt").ok()?;
    let mut args = vec!["unelevated", error_file.to_str()?];
    args.extend(mode.helper_argument());
    let launch = helper().prepare_launch(&args).ok()?;
    let shell = open_shell_as_parent().ok()?;
    let starter = launch.spawn_as_child_of(shell).ok()?;
    match starter.wait().ok()? {
        Exit::Code(0) => Some(Ok(())),
        Exit::Code(STARTER_FAILED_STATUS) => {
            let reason = fs::read_to_string(&error_file).ok()?;
            // A file that stays does no harm, because the next failure replaces it.
            let _ = files::remove(&error_file);
            Some(Err(Fault::new(Cause::Unreachable, reason)))
        }
        _ => None,
    }
}

/// Runs `gx helper unelevated`, which is the starter, and returns its exit status.
pub fn run_starter(error_file: &Path, mode: StartMode) -> Result<u32, Fault> {
    let Err(fault) = start_watcher(mode) else { return Ok(0) };
    files::replace(error_file, fault.message.as_bytes(), Durability::SurvivesKill)
        .map_err(|error| Fault::file("write", error_file, &error))?;
    Ok(STARTER_FAILED_STATUS)
}
