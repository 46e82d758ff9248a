//! Protects gx's own files from being replaced or fetched by a job, whatever its grants are.
//!
//! A job that could replace these files could widen its own grants. The pairings decide who may do
//! what, and GX.INI decides which folder a `%NAME` in a grant stands for.

use std::path::PathBuf;

use super::Call;
use crate::files;
use crate::outcome::{Cres, Fault};
use crate::path::{RealPath, Resolver};
use crate::settings::IniFile;
use crate::system::OwnProgram;

impl Call<'_> {
    /// Whether gx must refuse to write a copy to `path`. It must if `path` may be GX.INI, the gx
    /// program or the agent's log, or may lie in one of gx's own folders.
    pub(super) fn is_write_protected(&self, path: &RealPath, resolver: &Resolver) -> bool {
        let ini_in_use = resolver.settings.as_ref().map(|file| file.path.clone());
        // gx would use a GX.INI in the GX folder as soon as one was created there.
        let ini_in_gx_folder = self.pc.native_home().map(|home| home.join(IniFile::NAME));
        let ini_files = [ini_in_use, ini_in_gx_folder].into_iter().flatten();
        let own_files = ini_files.chain(own_program_paths()).chain(self.caller.log_file());
        may_be_within_any(path, own_folders().chain(own_files))
    }

    /// Fails if the job calls through an agent and `path` could hold keys, tickets or the log.
    pub(super) fn check_not_secret(&self, path: &RealPath) -> Result<(), Fault> {
        if !self.job.is_local()
            && may_be_within_any(path, own_folders().chain(self.caller.log_file()))
        {
            let message = format!("{path} belongs to gx's own settings; name another file");
            return Err(Fault::system(Cres::ACCESS_DENIED, message));
        }
        Ok(())
    }
}

/// Returns the file of the running gx, and the path of gx that stays the same across upgrades.
/// Both are needed, because after an upgrade that path may lead to a different file.
fn own_program_paths() -> impl Iterator<Item = PathBuf> {
    let program = OwnProgram::get().into_iter();
    program.flat_map(|program| [program.file.clone(), program.stable_path.clone()])
}

/// Returns gx's configuration folder, which holds keys and pairings, and its state folder, which
/// holds the agent's log.
fn own_folders() -> impl Iterator<Item = PathBuf> {
    [files::config_folder(), files::state_folder()].into_iter().flatten()
}

/// Whether `path` may be one of `protected_paths`, or may lie below one of them.
fn may_be_within_any(path: &RealPath, mut protected_paths: impl Iterator<Item = PathBuf>) -> bool {
    protected_paths.any(|protected| match RealPath::of(&protected, "use") {
        Ok(protected) => path.may_be_within(&protected),
        // gx may be unable to find the final name of a path on a network share, but must still
        // protect that path.
        Err(_) => path.may_be_within_any_spelling_of(&protected),
    })
}
