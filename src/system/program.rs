//! Where the running gx is, in terms that stay true when gx is upgraded.
//!
//! The system names the file itself. That file may lie in a folder for one version, and once it has
//! been replaced, Linux adds " (deleted)" to its name.

use std::env;
use std::path::{self, PathBuf};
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

    fn find() -> Option<Self> {
        let file = env::current_exe().ok()?;
        let names = env::args_os().take(1).chain(["gx".into()]);
        let lasting_name = names
            .filter_map(|name| path::absolute(which::which(name).ok()?).ok())
            .find(|name| *name != file && files::is_same(name, &file))
            .unwrap_or_else(|| file.clone());
        Some(Self { file, lasting_name })
    }
}
