//! Has `gx agent start --login` run at this user's login. A service would have no desktop.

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

/// What follows the program's quoted name in the command.
const ARGUMENTS: &str = " agent start --login";

pub fn add() -> Result<(), Fault> {
    os::add(&program()?)
}

/// After an upgrade that has moved gx, has the next login start this gx. An entry that the operator
/// has removed stays removed.
pub fn follow_upgrade() -> Result<(), Fault> {
    let current = program()?;
    match os::program() {
        Some(former) if former != current => os::replace_program(&former, &current),
        _ => Ok(()),
    }
}

/// The program that the next login would start, if that no longer exists.
pub fn missing_program() -> Option<PathBuf> {
    os::program().map(PathBuf::from).filter(|program| !program.is_file())
}

fn program() -> Result<String, Fault> {
    let unknown = || Fault::system(Cres::FILE_NOT_FOUND, "gx cannot find itself; install it again");
    as_text(&OwnProgram::lasting_name().ok_or_else(unknown)?)
}

fn as_text(path: &Path) -> Result<String, Fault> {
    path.to_str().map(String::from).ok_or_else(|| {
        let message = format!("{path:?} is not UTF-8, so no login can be told of it; rename it");
        Fault::system(Cres::INVALID_NAME, message)
    })
}
