//! The switch with which the operator pauses the agent.
//!
//! The switch is on while the file `paused` exists in the [state folder](files::state_folder). So
//! it applies to all of the operator's agents, and it lasts across a restart.

use std::path::PathBuf;

use crate::files::{self, Durability};
use crate::outcome::Fault;

/// One user's pause switch.
#[derive(Clone)]
pub struct Pause {
    /// The file that exists while the user's agents are paused.
    marker_file: PathBuf,
}

impl Pause {
    pub fn of_this_user() -> Result<Self, Fault> {
        Ok(Self { marker_file: files::state_folder()?.join("paused") })
    }

    pub fn is_on(&self) -> bool {
        files::is_present(&self.marker_file)
    }

    /// Pauses the user's agents if `is_on` is true, and resumes them otherwise.
    pub fn set(&self, is_on: bool) -> Result<(), Fault> {
        let path = &self.marker_file;
        if !is_on {
            return files::remove(path);
        }
        let write_fault = |error| Fault::file("write", path, &error);
        files::create_private_folder(path.parent().unwrap_or(path)).map_err(write_fault)?;
        files::replace(path, b"", Durability::SurvivesPowerCut).map_err(write_fault)
    }
}
