//! Facts about this process and the machine on which it runs: its own file, its rights, its
//! environment, and whether the Windows session is ending. The module also has small tools for
//! locks, pipes and signals that many parts of gx share.

mod elevation;
mod interval;
mod machine;
pub mod names;
mod own_program;
#[cfg(unix)]
mod readable;
pub(crate) mod shutdown;
#[cfg(unix)]
mod sigpipe;
mod until_closed;
#[cfg(windows)]
mod windows_account;

use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

pub use elevation::Elevation;
pub(crate) use interval::Interval;
pub(crate) use machine::{machine_identity, user_of_remote_desktop_host};
pub use own_program::OwnProgram;
#[cfg(unix)]
pub(crate) use readable::is_readable_before;
#[cfg(target_env = "musl")]
pub(crate) use sigpipe::mask_without_sigpipe;
#[cfg(unix)]
pub(crate) use sigpipe::{SigpipeBlock, unblock_sigpipe};
pub use until_closed::UntilClosed;
#[cfg(windows)]
pub(crate) use windows_account::{open_shell_as_parent, own_user_sid};

/// The version of this gx.
pub const VERSION: &str = env!("CARGO_PKG_VERSION");

/// Returns the value of an environment variable. An empty variable counts as unset.
pub fn env_variable(name: &str) -> Option<OsString> {
    std::env::var_os(name).filter(|value| !value.is_empty())
}

/// Whether standard input is a terminal. The answer is found only once, because on Windows the
/// check would block for as long as another thread is reading a pipe on standard input.
pub(crate) fn input_is_terminal() -> bool {
    static IS_TERMINAL: LazyLock<bool> = LazyLock::new(|| io::stdin().is_terminal());
    *IS_TERMINAL
}

/// Locks `mutex`, even if a thread has panicked while holding it. A panic in one request must not
/// make the agent's other requests fail too.
pub(crate) fn locked<T: ?Sized>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
