//! Spaces out work that a busy loop would otherwise repeat too often.

use std::cell::Cell;
use std::time::{Duration, Instant};

pub struct Interval {
    period: Duration,
    last: Cell<Instant>,
}

impl Interval {
    pub fn new(period: Duration) -> Self {
        Self { period, last: Cell::new(Instant::now()) }
    }

    /// Whether a period has passed. If it has, the next period starts now.
    pub fn is_due(&self) -> bool {
        let is_due = self.last.get().elapsed() >= self.period;
        if is_due {
            self.last.set(Instant::now());
        }
        is_due
    }
}
