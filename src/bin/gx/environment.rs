//! Changes the variables that every program started by this process inherits.
//!
//! Programs are started in several places and in three ways, so changing the process's own
//! environment is the one way to reach them all.

use std::env;
use std::ffi::OsString;
use std::path::Path;
use std::sync::OnceLock;

use gx::remote::ISOLATION;
use gx::system::variable;

pub const STATUS_FILE: &str = "GX_STATUS_FILE";

/// Takes the status file's variable out of the environment, and gives the value that it had.
///
/// A program that gx starts may call gx itself, and must not overwrite the job's result.
pub fn status_file() -> Option<OsString> {
    static VALUE: OnceLock<Option<OsString>> = OnceLock::new();
    let take = || {
        let value = variable(STATUS_FILE);
        // SAFETY: the first call comes before any command runs, so there is no other thread.
        unsafe { env::remove_var(STATUS_FILE) };
        value
    };
    VALUE.get_or_init(take).clone()
}

/// Sends every call to `ticket`, from the job and from whatever it starts on the test's PC.
///
/// # Safety
///
/// No other thread may be running.
pub unsafe fn isolate(ticket: &Path) {
    // SAFETY: the caller promises that no other thread can read the environment.
    unsafe { env::set_var(ISOLATION, ticket) };
}
