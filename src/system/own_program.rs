//! Finds the path of the running gx, and a *stable path* for it, which is one that still leads to
//! gx after an upgrade.
//!
//! The system reports only the path of the file itself. That file may be in a folder that belongs
//! to one version. And once the file has been replaced, Linux adds " (deleted)" to the path.

use std::env;
use std::path::{self, Component, Path, PathBuf};
use std::sync::LazyLock;

use crate::files;

static OWN_PROGRAM: LazyLock<Option<OwnProgram>> = LazyLock::new(OwnProgram::find);

/// The paths of the program that this process is running.
pub struct OwnProgram {
    /// The path that the program's file had when [`Self::get`] was first called.
    pub file: PathBuf,
    /// A path to that file which an upgrade keeps, such as a symbolic link in `/usr/local/bin`. It
    /// is the same as `file` if no other path was found.
    pub stable_path: PathBuf,
}

impl OwnProgram {
    /// Returns the paths, or `None` if the system does not report the program's file.
    ///
    /// The paths are found only once. A process that may still be running after an upgrade must
    /// call this when it starts.
    pub fn get() -> Option<&'static Self> {
        OWN_PROGRAM.as_ref()
    }

    /// Returns a copy of the running program's stable path.
    pub fn stable_path() -> Option<PathBuf> {
        Self::get().map(|program| program.stable_path.clone())
    }

    /// Returns the path to use in place of `missing_path`, which does not exist. If `missing_path`
    /// is the running program's stable path, the result is the program's own file. Any other path
    /// is returned unchanged.
    pub fn fallback_for_missing(missing_path: PathBuf) -> PathBuf {
        match Self::get() {
            Some(program) if program.stable_path == missing_path => program.file.clone(),
            _ => missing_path,
        }
    }

    fn find() -> Option<Self> {
        let file = env::current_exe().ok()?;
        let stable_path = find_other_path_to(&file).unwrap_or_else(|| file.clone());
        Some(Self { file, stable_path })
    }
}

/// Looks for a different path that leads to `file`. The candidates are the name by which this
/// process was started, and then the `gx` on PATH.
fn find_other_path_to(file: &Path) -> Option<PathBuf> {
    let command_names = env::args_os().take(1).chain(["gx".into()]);
    command_names
        .filter_map(|name| absolute_without_dot_dot(&which::which(name).ok()?))
        .find(|candidate| candidate != file && files::is_same_file(candidate, file))
}

/// Makes `path` absolute, and resolves it as far as its last `..`. Otherwise a path such as
/// `work/../bin/gx` would depend on the folder `work`, which it only passes through.
fn absolute_without_dot_dot(path: &Path) -> Option<PathBuf> {
    let path = path::absolute(path).ok()?;
    let ends_in_dot_dot =
        |ancestor: &&Path| ancestor.components().next_back() == Some(Component::ParentDir);
    let Some(prefix) = path.ancestors().find(ends_in_dot_dot) else { return Some(path) };
    let resolved_prefix = prefix.canonicalize().ok()?;
    let rest = path.strip_prefix(prefix).ok()?;
    Some(resolved_prefix.join(rest))
}
