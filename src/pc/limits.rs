//! The limits on the processes that a pairing's requests leave running on the PC.
//!
//! These processes outlive their requests, so `--max-requests` does not limit them. They are the
//! programs of `gx cmd`, and the openers of `gx open`. An opener is a process such as xdg-open,
//! which shows a document, a folder or an address.
//!
//! A process counts towards its limit for as long as its [`QuotaShare`] exists. The local user (any
//! job that runs on the PC itself and calls no agent) has no such limits, and so gets no
//! [`QuotaShare`].

use std::collections::{HashMap, VecDeque};
use std::sync::Mutex;
use std::time::{Duration, Instant};

use crate::outcome::{Cause, Fault};
use crate::quota::{Quota, QuotaShare};
use crate::system::locked;
use crate::ui::Requester;

/// The most programs that one pairing may have running. A higher `--max-requests` raises this.
const MAX_PROGRAMS: usize = 256;

/// The most openers that one pairing may have running. A lower `--max-requests` lowers this.
const MAX_OPENERS: usize = 32;

/// The most times that one pairing may open something within [`OPENING_PERIOD`]. Counting openers
/// is not enough, because most of them pass the work to another program and then end. gx cannot
/// count that program's windows.
const MAX_OPENINGS_PER_PERIOD: usize = 200;
const OPENING_PERIOD: Duration = Duration::from_secs(10 * 60);

/// Counts the programs and the openers of each pairing, and enforces the limits on them.
pub struct ProcessLimits {
    programs: Quota,
    max_programs: usize,
    openers: Quota,
    max_openers: usize,
    /// For each pairing, the times at which it opened something in the last period, oldest first.
    openings: Mutex<HashMap<String, VecDeque<Instant>>>,
}

impl Default for ProcessLimits {
    fn default() -> Self {
        Self::for_requests(MAX_PROGRAMS)
    }
}

impl ProcessLimits {
    /// Returns the limits for an agent that serves `max_requests` at once.
    pub fn for_requests(max_requests: usize) -> Self {
        Self {
            programs: Quota::default(),
            max_programs: MAX_PROGRAMS.max(max_requests),
            openers: Quota::default(),
            max_openers: MAX_OPENERS.min(max_requests),
            openings: Mutex::default(),
        }
    }

    /// Counts one more program of `requester`, until the returned share is dropped. Fails if the
    /// requester is at its limit, and returns `None` for the local user.
    pub fn acquire_program(&self, requester: &Requester) -> Result<Option<QuotaShare>, Fault> {
        let Some(pairing) = &requester.pairing else { return Ok(None) };
        let limit = self.max_programs;
        let share = self.programs.acquire(pairing, 1, limit as u64).ok_or_else(|| {
            let message = format!(
                "{pairing} is at its limit of {limit} programs that are running on the PC; try again when one has ended"
            );
            Fault::new(Cause::OverLimit, message)
        })?;
        Ok(Some(share))
    }

    /// Counts one more opener of `requester`, until the returned share is dropped. Fails if the
    /// requester is at one of its limits, and returns `None` for the local user.
    pub fn acquire_opener(&self, requester: &Requester) -> Result<Option<QuotaShare>, Fault> {
        let Some(pairing) = &requester.pairing else { return Ok(None) };
        let limit = self.max_openers;
        let share = self.openers.acquire(pairing, 1, limit as u64).ok_or_else(|| {
            let message = format!(
                "{pairing} is at its limit of {limit} things that are open on the PC; try again when the operator has closed one"
            );
            Fault::new(Cause::OverLimit, message)
        })?;
        self.count_opening(pairing, Instant::now())?;
        Ok(Some(share))
    }

    /// Records that `pairing` opens something at `now`. Fails if it has opened too much recently.
    fn count_opening(&self, pairing: &str, now: Instant) -> Result<(), Fault> {
        let mut openings = locked(&self.openings);
        let times = openings.entry(pairing.into()).or_default();
        times.retain(|time| now.duration_since(*time) < OPENING_PERIOD);
        if times.len() >= MAX_OPENINGS_PER_PERIOD {
            let minutes = OPENING_PERIOD.as_secs() / 60;
            let message = format!(
                "{pairing} is at its limit of {MAX_OPENINGS_PER_PERIOD} things opened within {minutes} minutes; try again later"
            );
            return Err(Fault::new(Cause::OverLimit, message));
        }
        times.push_back(now);
        Ok(())
    }
}

#[test]
fn openings_are_limited_for_each_pairing_and_only_for_a_period() {
    let limits = ProcessLimits::default();
    let start = Instant::now();
    assert!((0..MAX_OPENINGS_PER_PERIOD).all(|_| limits.count_opening("a", start).is_ok()));
    assert!(limits.count_opening("a", start + OPENING_PERIOD / 2).is_err());
    assert!(limits.count_opening("b", start).is_ok());
    assert!(limits.count_opening("a", start + OPENING_PERIOD).is_ok());
}
