//! How long a question stays open, and the ways in which it ends unanswered.

use std::cell::Cell;
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use crate::system::Interval;

#[derive(Debug)]
pub enum NoAnswer {
    Cancelled,
    TimedOut,
    /// The job that asked has gone.
    Abandoned,
    /// The operator has revoked the caller or paused the agent meanwhile.
    Withdrawn,
    /// The operator has given a grant meanwhile, which covers what consent was asked for.
    Needless,
    /// Its party has too many questions waiting.
    Crowded,
    /// The question could not be put, for this reason.
    Unavailable(String),
}

/// The request on whose behalf a question is put.
pub trait Asker {
    /// Whether the job has gone away. This is cheap to ask.
    fn is_gone(&self) -> bool;

    /// Whether the question may no longer be put or answered. This reads files.
    fn is_withdrawn(&self) -> bool;

    /// Whether the request can now go on without an answer.
    fn is_needless(&self) -> bool {
        false
    }
}

pub struct Patience<'a> {
    deadline: Option<Instant>,
    asker: &'a dyn Asker,
    review: Interval,
    /// The question has had its turn, and did not spend all its time behind others.
    pub(super) was_shown: Cell<bool>,
}

impl<'a> Patience<'a> {
    /// How often a wait should [`Self::check`].
    pub(super) const TICK: Duration = Duration::from_millis(50);

    /// How often a request that waits looks whether it has been withdrawn.
    pub const REVIEW: Duration = Duration::from_millis(200);

    pub fn new(limit: Option<Duration>, asker: &'a dyn Asker) -> Self {
        let deadline = limit.and_then(|limit| Instant::now().checked_add(limit));
        Self { deadline, asker, review: Interval::new(Self::REVIEW), was_shown: Cell::new(false) }
    }

    pub(super) fn left(&self) -> Option<Duration> {
        self.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()))
    }

    /// Fails if a wait should end.
    pub(super) fn check(&self) -> Result<(), NoAnswer> {
        if self.asker.is_gone() || self.review.is_due() {
            self.check_is_wanted()?;
            if self.asker.is_needless() {
                return Err(NoAnswer::Needless);
            }
        }
        if self.left().is_some_and(|left| left.is_zero()) {
            return Err(NoAnswer::TimedOut);
        }
        Ok(())
    }

    /// Fails unless, at this very moment, the request may still ask and be answered.
    pub(super) fn check_is_wanted(&self) -> Result<(), NoAnswer> {
        if self.asker.is_withdrawn() {
            return Err(NoAnswer::Withdrawn);
        }
        if self.asker.is_gone() {
            return Err(NoAnswer::Abandoned);
        }
        Ok(())
    }

    /// The next message, or `None` if its sender has gone.
    pub(super) fn wait<T>(&self, inbox: &Receiver<T>) -> Result<Option<T>, NoAnswer> {
        loop {
            match inbox.recv_timeout(Self::TICK) {
                Err(RecvTimeoutError::Timeout) => self.check()?,
                message => return Ok(message.ok()),
            }
        }
    }
}
