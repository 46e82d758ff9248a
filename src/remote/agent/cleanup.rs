//! Clears away what callers have left in the state folder, also those whose pairings have gone.

use std::thread;
use std::time::Duration;

use super::Agent;
use crate::outcome::Fault;
use crate::pc::Documents;
use crate::{files, ui};

const PERIOD: Duration = Duration::from_secs(60);

impl Agent {
    /// Has this agent look after the state folder, beginning now.
    pub(super) fn with_cleanup(mut self) -> Result<Self, Fault> {
        self.state_folder = Some(files::state_folder()?);
        self.clean_up();
        Ok(self)
    }

    pub(super) fn clean_up_periodically(&self) -> ! {
        loop {
            thread::sleep(PERIOD);
            self.clean_up();
        }
    }

    fn clean_up(&self) {
        if let Some(folder) = &self.state_folder {
            Documents::under(folder).remove_expired();
            ui::remove_expired_boxes(folder);
        }
        if let Some(log) = &self.terms.log {
            log.catch_up();
        }
    }
}
