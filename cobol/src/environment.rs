//! Chooses the PC and the partition, from the environment variables that the `gx` command reads.
//!
//! The variables are read at each call, so a program may switch to another PC with COBOL's
//! statement SET ENVIRONMENT.

use std::env;
use std::ffi::{CStr, OsStr};
use std::mem::MaybeUninit;
use std::os::unix::ffi::OsStrExt;
use std::path::{self, Path, PathBuf};
use std::sync::LazyLock;

use gx::{Options, Partition, Session};

use crate::error::Error;

/// The gx program in this library's own folder, if there is one. A gx program is needed to show
/// windows on this machine. This one is preferred because cargo builds both into one folder, where
/// they have the same version.
static GX_BESIDE_THE_LIBRARY: LazyLock<Option<PathBuf>> = LazyLock::new(|| {
    let program = library_path()?.with_file_name("gx");
    program.is_file().then_some(program)
});

/// Returns a session with the PC that the variables name.
pub fn session() -> Result<Session, Error> {
    let mut options = Options::default();
    options.gx = GX_BESIDE_THE_LIBRARY.clone();
    Session::from_variables(options).map_err(|error| Error::BadCall(error.to_string()))
}

/// Returns the partition that `GX_PARTITION` names, or else the default partition.
pub fn partition() -> Result<Partition, Error> {
    let Some(name) = env::var_os("GX_PARTITION").filter(|name| !name.is_empty()) else {
        return Ok(Partition::default());
    };
    let partition = name.to_str().ok_or("it must be UTF-8 text").and_then(str::parse);
    partition.map_err(|reason| Error::BadCall(format!("GX_PARTITION cannot be used: {reason}")))
}

/// Returns the absolute path of the file from which this shared library was loaded.
fn library_path() -> Option<PathBuf> {
    let mut info = MaybeUninit::<libc::Dl_info>::uninit();
    // SAFETY: the address is that of a function in this library. If `dladdr` succeeds, it has
    // filled `info`, and the file's name there lives for as long as the library is loaded.
    let name = unsafe {
        if libc::dladdr(library_path as *const libc::c_void, info.as_mut_ptr()) == 0 {
            return None;
        }
        CStr::from_ptr(info.assume_init().dli_fname)
    };
    path::absolute(Path::new(OsStr::from_bytes(name.to_bytes()))).ok()
}
