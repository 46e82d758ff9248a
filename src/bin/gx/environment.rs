//! Changes the environment variables that every program started by this process inherits.
//!
//! gx starts programs in several places and in three ways. Changing the process's own environment
//! is the only way to affect all of those programs.

use std::env;
use std::ffi::OsString;
use std::path::Path;
use std::sync::OnceLock;

use gx::remote::ISOLATION_VARIABLE;
use gx::system::env_variable;

pub const STATUS_FILE_VARIABLE: &str = "GX_STATUS_FILE";

/// Removes `GX_STATUS_FILE` from the environment, and returns the value that it had. Later calls
/// return the same value.
///
/// A program that gx starts may call gx itself, and that call must not overwrite the job's result.
pub fn take_status_file_variable() -> Option<OsString> {
    static VALUE: OnceLock<Option<OsString>> = OnceLock::new();
    let read_and_remove = || {
        let value = env_variable(STATUS_FILE_VARIABLE);
        // SAFETY: the first call comes before any command runs, so there is no other thread.
        unsafe { env::remove_var(STATUS_FILE_VARIABLE) };
        value
    };
    VALUE.get_or_init(read_and_remove).clone()
}

/// Sets `GX_ISOLATE`, which sends every call of gx to the test agent whose ticket is in the file
/// `ticket`. That covers the job's own calls, and those of any program that the test agent starts.
///
/// # Safety
///
/// No other thread may be running.
pub unsafe fn set_isolation_variable(ticket: &Path) {
    // SAFETY: the caller promises that no other thread can read the environment.
    unsafe { env::set_var(ISOLATION_VARIABLE, ticket) };
}
