//! This process and its surroundings.

mod elevation;
mod interval;
mod machine;
pub mod names;
mod pipe;
mod program;
#[cfg(unix)]
mod readable;
pub(crate) mod shutdown;
#[cfg(unix)]
mod sigpipe;
#[cfg(windows)]
mod windows_account;

use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

pub use elevation::Elevation;
pub(crate) use interval::Interval;
pub(crate) use machine::{machine_identity, user_of_shared_host};
pub use pipe::UntilClosed;
pub use program::OwnProgram;
#[cfg(unix)]
pub(crate) use readable::is_readable_before;
#[cfg(target_env = "musl")]
pub(crate) use sigpipe::mask_without_sigpipe;
#[cfg(unix)]
pub(crate) use sigpipe::{SigpipeBlock, unblock_sigpipe};
#[cfg(windows)]
pub(crate) use windows_account::{own_user, shell_as_parent};

pub use crate::process::wait_relaying_signals;

pub const VERSION: &str = env!("CARGO_PKG_VERSION");

/// An environment variable. An empty one is unset.
pub fn variable(name: &str) -> Option<OsString> {
    std::env::var_os(name).filter(|value| !value.is_empty())
}

/// Whether standard input is a terminal. The answer is found once, because on Windows the question
/// would wait for as long as another thread is reading a pipe there.
pub(crate) fn input_is_terminal() -> bool {
    static ANSWER: LazyLock<bool> = LazyLock::new(|| io::stdin().is_terminal());
    *ANSWER
}

/// A panic in one request must not take the agent's others with it.
pub(crate) fn locked<T: ?Sized>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
