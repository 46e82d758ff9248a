//! Spaces out work that a busy loop would otherwise repeat too often.

use std::cell::Cell;
use std::time::{Duration, Instant};

/// A timer that says when some periodic work is due.
pub struct Interval {
    period: Duration,
    /// When the current period began.
    period_start: Cell<Instant>,
}

impl Interval {
    /// Returns a timer whose first period starts at once.
    pub fn new(period: Duration) -> Self {
        Self { period, period_start: Cell::new(Instant::now()) }
    }

    /// Whether a period has passed. If it has, this call starts the next period.
    pub fn is_due(&self) -> bool {
        let is_due = self.period_start.get().elapsed() >= self.period;
        if is_due {
            self.period_start.set(Instant::now());
        }
        is_due
    }
}
