//! Makes `gx agent revoke` and `gx agent pause` take effect on a request that is already under way.
//!
//! An *access check* asks whether the operator has revoked the caller or paused the agent. Code
//! that waits makes the check a few times a second. The check is also made at each step that shows
//! a window, accepts an answer or begins a [`super::GuardedAction`].
//!
//! If a check has failed, [`super::Pc::perform`] returns that failure in place of whatever the
//! routine returns. So a routine need not report the failure itself, and cannot pass the operator's
//! answer to a revoked caller. The checks stop once a program or a copy has begun, because the job
//! must then be told how that program or copy ended.

use std::io::{self, Read};

use super::Call;
use crate::outcome::Fault;
use crate::system::Interval;
use crate::ui::{AskingRequest, WITHDRAWAL_CHECK_INTERVAL};

impl Call<'_> {
    /// Fails if the caller has been revoked or the agent paused. After one failure, every later
    /// check of this request fails in the same way.
    pub(super) fn check_access(&self) -> Result<(), Fault> {
        if self.access_failure.get().is_none()
            && let Err(fault) = self.caller.check_access()
        {
            // This cannot fail, because the cell has just been found to be empty.
            let _ = self.access_failure.set(fault);
        }
        match self.access_failure.get() {
            Some(fault) => Err(fault.clone()),
            None => Ok(()),
        }
    }
}

impl AskingRequest for Call<'_> {
    fn is_gone(&self) -> bool {
        self.job.is_gone()
    }

    fn is_withdrawn(&self) -> bool {
        self.check_access().is_err()
    }
}

/// A reader of the job's input that calls `check` at intervals, and fails as soon as `check` does.
///
/// The checks continue while a remote job sends nothing, because a read of its input is then
/// interrupted a few times a second.
pub struct CheckedInput<R, F> {
    input: R,
    check: F,
    check_interval: Interval,
}

impl<R, F> CheckedInput<R, F> {
    pub fn new(input: R, check: F) -> Self {
        Self { input, check, check_interval: Interval::new(WITHDRAWAL_CHECK_INTERVAL) }
    }
}

impl<R: Read, F: Fn() -> Result<(), Fault>> Read for CheckedInput<R, F> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            if self.check_interval.is_due() {
                (self.check)().map_err(io::Error::other)?;
            }
            match self.input.read(buffer) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => return result,
            }
        }
    }
}
