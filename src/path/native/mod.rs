//! From a full path to the one that this system opens.

#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

#[cfg(unix)]
pub use unix::windows_folder;
#[cfg(windows)]
pub use windows::windows_folder;

use std::path::PathBuf;

use super::{FullPath, Resolver};
use crate::outcome::Fault;

impl Resolver {
    /// The path to open for a job's file name.
    pub fn locate(&self, name: &str) -> Result<PathBuf, Fault> {
        self.native(&self.resolve(name)?)
    }

    /// [`Self::native`] as text, with the separator at its end kept.
    pub fn native_text(&self, path: &FullPath) -> Result<String, Fault> {
        let native = self.native(path)?;
        Ok(if path.trailing { native.join("") } else { native }.display().to_string())
    }
}
