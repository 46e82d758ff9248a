//! Decides how long a question stays open, and names the ways in which it can end unanswered.

use std::cell::Cell;
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use crate::system::Interval;

/// How often a waiting request checks whether it has been withdrawn, which happens when the
/// operator revokes its caller or pauses the agent.
pub const WITHDRAWAL_CHECK_INTERVAL: Duration = Duration::from_millis(200);

/// Why a question ended without an answer.
#[derive(Debug)]
pub enum NoAnswer {
    /// The operator cancelled the question.
    Cancelled,
    TimedOut,
    /// The job that asked has gone.
    JobGone,
    /// The operator has meanwhile revoked the caller or paused the agent.
    Withdrawn,
    /// The question asked for consent, and the operator has meanwhile given a grant that covers the
    /// request.
    NoLongerNeeded,
    /// The pairing that asks already has too many questions waiting.
    TooManyWaiting,
    /// The question could not be asked. The text gives the reason.
    Unavailable(String),
}

/// The request on whose behalf a question is asked.
pub trait AskingRequest {
    /// Returns whether the job has gone away. This check is cheap.
    fn is_gone(&self) -> bool;

    /// Returns whether the operator has revoked the caller or paused the agent, so that the
    /// question must end. This check reads files.
    fn is_withdrawn(&self) -> bool;

    /// Returns whether the request can now go on without an answer, because a new grant covers it.
    fn needs_no_answer(&self) -> bool {
        false
    }
}

/// Ends the wait for an answer when the time is up, or when the request no longer wants one.
pub struct QuestionDeadline<'a> {
    deadline: Option<Instant>,
    request: &'a dyn AskingRequest,
    /// Limits how often the checks that read files are made.
    withdrawal_check_interval: Interval,
    /// Whether the question has reached the screen. It may instead spend all its time waiting
    /// behind other questions.
    pub(super) was_shown: Cell<bool>,
}

impl<'a> QuestionDeadline<'a> {
    /// How often a loop that waits should call [`Self::check`].
    pub(super) const POLL_INTERVAL: Duration = Duration::from_millis(50);

    pub fn new(time_limit: Option<Duration>, request: &'a dyn AskingRequest) -> Self {
        Self {
            deadline: time_limit.and_then(|limit| Instant::now().checked_add(limit)),
            request,
            withdrawal_check_interval: Interval::new(WITHDRAWAL_CHECK_INTERVAL),
            was_shown: Cell::new(false),
        }
    }

    /// Returns the time until the deadline, or `None` if there is no deadline.
    pub(super) fn time_left(&self) -> Option<Duration> {
        self.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()))
    }

    /// Fails if the wait for an answer should end.
    pub(super) fn check(&self) -> Result<(), NoAnswer> {
        if self.request.is_gone() || self.withdrawal_check_interval.is_due() {
            self.check_is_wanted()?;
            if self.request.needs_no_answer() {
                return Err(NoAnswer::NoLongerNeeded);
            }
        }
        if self.time_left().is_some_and(|time_left| time_left.is_zero()) {
            return Err(NoAnswer::TimedOut);
        }
        Ok(())
    }

    /// Fails if the request has been withdrawn or its job has gone. [`Self::check`] looks for a
    /// withdrawal only once in each [`WITHDRAWAL_CHECK_INTERVAL`], but this function looks every
    /// time.
    pub(super) fn check_is_wanted(&self) -> Result<(), NoAnswer> {
        if self.request.is_withdrawn() {
            return Err(NoAnswer::Withdrawn);
        }
        if self.request.is_gone() {
            return Err(NoAnswer::JobGone);
        }
        Ok(())
    }

    /// Waits for the next message for as long as [`Self::check`] allows. Returns `None` if the
    /// sender has gone.
    pub(super) fn wait<T>(&self, receiver: &Receiver<T>) -> Result<Option<T>, NoAnswer> {
        loop {
            match receiver.recv_timeout(Self::POLL_INTERVAL) {
                Ok(message) => return Ok(Some(message)),
                Err(RecvTimeoutError::Disconnected) => return Ok(None),
                Err(RecvTimeoutError::Timeout) => self.check()?,
            }
        }
    }
}
