//! Where the running gx is, in terms that stay true when gx is upgraded.
//!
//! The system names the file itself. That file may lie in a folder for one version, and once it has
//! been replaced, Linux adds " (deleted)" to its name.

use std::env;
use std::path::{self, Component, Path, PathBuf};
use std::sync::LazyLock;

use crate::files;

static PROGRAM: LazyLock<Option<OwnProgram>> = LazyLock::new(OwnProgram::find);

pub struct OwnProgram {
    /// The file that was running when this was first asked for.
    pub file: PathBuf,
    /// A name for that file which an upgrade keeps, such as a link in `/usr/local/bin`.
    pub lasting_name: PathBuf,
}

impl OwnProgram {
    /// The answer is found once. A process that may outlive an upgrade must ask at its start.
    pub fn get() -> Option<&'static Self> {
        PROGRAM.as_ref()
    }

    pub fn lasting_name() -> Option<PathBuf> {
        Self::get().map(|program| program.lasting_name.clone())
    }

    /// Gives `program`, or the running file if `program` is the lasting name, which has gone.
    pub fn or_own_file(program: PathBuf) -> PathBuf {
        match Self::get() {
            Some(own) if own.lasting_name == program => own.file.clone(),
            _ => program,
        }
    }

    fn find() -> Option<Self> {
        let file = env::current_exe().ok()?;
        let names = env::args_os().take(1).chain(["gx".into()]);
        let lasting_name = names
            .filter_map(|name| without_detours(&which::which(name).ok()?))
            .find(|name| *name != file && files::is_same(name, &file))
            .unwrap_or_else(|| file.clone());
        Some(Self { file, lasting_name })
    }
}

/// Makes `name` absolute, and resolves it as far as its last `..`. Otherwise it would depend on a
/// folder that it only passes through.
fn without_detours(name: &Path) -> Option<PathBuf> {
    let name = path::absolute(name).ok()?;
    let ends_in_parent = |path: &&Path| path.components().next_back() == Some(Component::ParentDir);
    match name.ancestors().find(ends_in_parent) {
        Some(detour) => Some(detour.canonicalize().ok()?.join(name.strip_prefix(detour).ok()?)),
        None => Some(name),
    }
}
