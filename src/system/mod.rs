//! This process and its surroundings.

mod interval;
pub mod names;
mod program;

use std::ffi::OsString;
use std::sync::{Mutex, MutexGuard, PoisonError};

pub(crate) use interval::Interval;
pub use program::OwnProgram;

pub use crate::process::wait_relaying_signals;

pub const VERSION: &str = env!("CARGO_PKG_VERSION");

/// An environment variable. An empty one is unset.
pub fn variable(name: &str) -> Option<OsString> {
    std::env::var_os(name).filter(|value| !value.is_empty())
}

/// A panic in one request must not take the agent's others with it.
pub(crate) fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
