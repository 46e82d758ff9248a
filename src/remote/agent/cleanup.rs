//! The agent's periodic clean-up.
//!
//! Callers leave boxes, and documents that they have sent to be opened, in the user's
//! [state folder](files::state_folder). The clean-up removes those that have expired, even if their
//! pairings no longer exist. It also writes any lines that the log could not take earlier.

use std::thread;
use std::time::Duration;

use super::Agent;
use crate::outcome::Fault;
use crate::pc::Documents;
use crate::{files, ui};

const CLEANUP_INTERVAL: Duration = Duration::from_secs(60);

impl Agent {
    /// Makes this agent responsible for cleaning the state folder, and cleans it for the first
    /// time.
    pub(super) fn with_cleanup(mut self) -> Result<Self, Fault> {
        self.state_folder = Some(files::state_folder()?);
        self.clean_up();
        Ok(self)
    }

    pub(super) fn clean_up_periodically(&self) -> ! {
        loop {
            thread::sleep(CLEANUP_INTERVAL);
            self.clean_up();
        }
    }

    fn clean_up(&self) {
        if let Some(folder) = &self.state_folder {
            Documents::in_state_folder(folder).remove_expired();
            ui::remove_expired_boxes(folder);
        }
        if let Some(log) = &self.policy.log {
            log.catch_up();
        }
    }
}
