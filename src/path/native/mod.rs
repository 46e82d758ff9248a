//! Converts a [`FullPath`] to the *native path*, which is the path that this system can open.
//!
//! The files for Unix and for Windows each add their own methods to [`Resolver`]. They also provide
//! the functions with which [`RealPath`] finds a final name.

#[cfg(any(windows, test))]
mod part_by_part;
#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;
#[cfg(windows)]
mod windows_final_name;

#[cfg(unix)]
pub use unix::{final_name, normalise_spelling, windows_folder};
#[cfg(windows)]
pub use windows::{normalise_spelling, windows_folder};
#[cfg(windows)]
pub use windows_final_name::final_name;

use std::path::PathBuf;

use super::{FullPath, RealPath, Resolver};
use crate::outcome::Fault;

/// The greatest length of one part of a path. gx counts characters on Unix, and UTF-16 units on
/// Windows.
const MAX_PART_LENGTH: usize = 255;

impl Resolver {
    /// Resolves a job's file name to its native path.
    pub fn resolve_to_native(&self, name: &str) -> Result<PathBuf, Fault> {
        self.native_path(&self.resolve(name)?)
    }

    /// Resolves a job's file name to its final name.
    pub fn resolve_to_real(&self, name: &str) -> Result<RealPath, Fault> {
        RealPath::of(&self.resolve_to_native(name)?, "use")
    }

    /// Returns [`Self::native_path`] as text, which ends in a separator if `path` does.
    pub fn native_path_text(&self, path: &FullPath) -> Result<String, Fault> {
        let mut native_path = self.native_path(path)?;
        if path.has_trailing_separator {
            native_path.push("");
        }
        Ok(native_path.display().to_string())
    }
}
