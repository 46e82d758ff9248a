//! The autostart entry, which runs `gx agent start --login` at this user's login. It is a
//! `.desktop` file on Unix, and a value in the registry on Windows. The agent is not a service,
//! because a service would have no desktop.

#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

use std::path::{Path, PathBuf};

pub use os::remove;
#[cfg(unix)]
use unix as os;
#[cfg(windows)]
use windows as os;

use crate::outcome::{Cres, Fault};
use crate::system::OwnProgram;

/// The text that follows the program's quoted path in the entry's command.
const ARGUMENTS: &str = " agent start --login";

/// Writes the entry, so that the next login starts this gx.
pub fn add() -> Result<(), Fault> {
    os::add(&own_program()?)
}

/// Points the entry at this gx, in case an upgrade has moved it. An entry that the operator has
/// removed stays removed.
pub fn update_program() -> Result<(), Fault> {
    let current = own_program()?;
    match os::registered_program() {
        Some(former) if former != current => os::replace_program(&former, &current),
        _ => Ok(()),
    }
}

/// Returns the program that the next login would start, if that program no longer exists.
pub fn missing_program() -> Option<PathBuf> {
    os::registered_program().map(PathBuf::from).filter(|program| !program.is_file())
}

/// Returns the path of this gx that stays valid after an upgrade.
fn own_program() -> Result<String, Fault> {
    let Some(path) = OwnProgram::stable_path() else {
        return Err(Fault::system(Cres::FILE_NOT_FOUND, "gx cannot find itself; install it again"));
    };
    path_to_string(&path)
}

fn path_to_string(path: &Path) -> Result<String, Fault> {
    path.to_str().map(String::from).ok_or_else(|| {
        let message = format!("{path:?} is not UTF-8, so no login can be told of it; rename it");
        Fault::system(Cres::INVALID_NAME, message)
    })
}
