//! The limits on the processes that a pairing's requests leave running on the PC.
//!
//! They outlive their requests, so `--max-requests` does not bound them. The PC's own user has no
//! such limits, and gets no [`Share`].

use std::collections::{HashMap, VecDeque};
use std::sync::Mutex;
use std::time::{Duration, Instant};

use crate::outcome::{Cause, Fault};
use crate::quota::{Quota, Share};
use crate::system::locked;
use crate::ui::Party;

const MAX_PROGRAMS: usize = 256;
const MAX_OPENERS: usize = 32;

/// Most openers hand over to another program and end, and gx cannot count that program's windows.
/// So the number of things that are opened within a period is limited too.
const MAX_OPENINGS: usize = 200;
const OPENING_PERIOD: Duration = Duration::from_secs(10 * 60);

pub struct ProcessLimits {
    programs: Quota,
    max_programs: usize,
    openers: Quota,
    max_openers: usize,
    /// When each pairing had something opened within the last period, oldest first.
    openings: Mutex<HashMap<String, VecDeque<Instant>>>,
}

impl Default for ProcessLimits {
    fn default() -> Self {
        Self::for_requests(MAX_PROGRAMS)
    }
}

impl ProcessLimits {
    /// The limits of an agent that serves `max_requests` at once.
    pub fn for_requests(max_requests: usize) -> Self {
        Self {
            programs: Quota::default(),
            max_programs: MAX_PROGRAMS.max(max_requests),
            openers: Quota::default(),
            max_openers: MAX_OPENERS.min(max_requests),
            openings: Mutex::default(),
        }
    }

    /// Counts one more program of `party`, for as long as the share is kept.
    pub fn acquire_program(&self, party: &Party) -> Result<Option<Share>, Fault> {
        let Some(pairing) = &party.pairing else { return Ok(None) };
        let limit = self.max_programs;
        let share = self.programs.acquire(pairing, 1, limit as u64).ok_or_else(|| {
            let message = format!(
                "{pairing} is at its limit of {limit} programs that are running on the PC; try again when one has ended"
            );
            Fault::new(Cause::NoRoom, message)
        })?;
        Ok(Some(share))
    }

    /// Counts one more opener of `party`, for as long as the share is kept.
    pub fn acquire_opener(&self, party: &Party) -> Result<Option<Share>, Fault> {
        let Some(pairing) = &party.pairing else { return Ok(None) };
        let limit = self.max_openers;
        let share = self.openers.acquire(pairing, 1, limit as u64).ok_or_else(|| {
            let message = format!(
                "{pairing} is at its limit of {limit} things that are open on the PC; try again when the operator has closed one"
            );
            Fault::new(Cause::NoRoom, message)
        })?;
        self.count_opening(pairing, Instant::now())?;
        Ok(Some(share))
    }

    fn count_opening(&self, pairing: &str, now: Instant) -> Result<(), Fault> {
        let mut openings = locked(&self.openings);
        let times = openings.entry(pairing.into()).or_default();
        times.retain(|time| now.duration_since(*time) < OPENING_PERIOD);
        if times.len() >= MAX_OPENINGS {
            let minutes = OPENING_PERIOD.as_secs() / 60;
            let message = format!(
                "{pairing} is at its limit of {MAX_OPENINGS} things opened within {minutes} minutes; try again later"
            );
            return Err(Fault::new(Cause::NoRoom, message));
        }
        times.push_back(now);
        Ok(())
    }
}

#[test]
fn openings_are_limited_for_each_pairing_and_only_for_a_period() {
    let limits = ProcessLimits::default();
    let start = Instant::now();
    assert!((0..MAX_OPENINGS).all(|_| limits.count_opening("a", start).is_ok()));
    assert!(limits.count_opening("a", start + OPENING_PERIOD / 2).is_err());
    assert!(limits.count_opening("b", start).is_ok());
    assert!(limits.count_opening("a", start + OPENING_PERIOD).is_ok());
}
