//! Lets `revoke` and `pause` reach a request that was admitted before them.
//!
//! Whatever waits checks here a few times a second, and so does each step that shows a window,
//! takes an answer or begins an act. The first failure becomes the outcome of the request, in
//! [`super::Pc::perform`]. So no routine has to report it, and none can leak an answer past it.
//! Nothing checks once a program or a copy has begun, because its own outcome must be reported.

use std::io::{self, Read};
use std::time::Duration;

use super::Call;
use crate::outcome::Fault;
use crate::system::Interval;
use crate::ui::{Asker, Fallback, Interview, Patience};

impl Call<'_> {
    pub(super) fn check_standing(&self) -> Result<(), Fault> {
        if self.withdrawal.get().is_none()
            && let Err(fault) = self.caller.check_standing()
        {
            let _ = self.withdrawal.set(fault);
        }
        match self.withdrawal.get() {
            Some(fault) => Err(fault.clone()),
            None => Ok(()),
        }
    }

    /// Begins the questions of this request, for which the operator has `limit` in all. If nobody
    /// answers, a box tells the operator the `consequence`. With none, no box is left.
    pub(super) fn interview(
        &self,
        limit: Option<Duration>,
        consequence: Option<&str>,
    ) -> Result<Interview<'_>, Fault> {
        let fallback = consequence.map(|consequence| self.fallback(consequence));
        Ok(self.pc.operator.interview(self.caller.party()?, Patience::new(limit, self), fallback))
    }

    pub(super) fn fallback(&self, consequence: &str) -> Fallback {
        Fallback { consequence: consequence.into(), log: self.caller.log_file() }
    }
}

impl Asker for Call<'_> {
    fn is_gone(&self) -> bool {
        self.job.is_gone()
    }

    fn is_withdrawn(&self) -> bool {
        self.check_standing().is_err()
    }
}

/// The job's input, for only as long as `check` passes. It is checked while the job is silent too.
pub struct CheckedInput<R, F> {
    input: R,
    check: F,
    review: Interval,
}

impl<R, F> CheckedInput<R, F> {
    pub fn new(input: R, check: F) -> Self {
        Self { input, check, review: Interval::new(Patience::REVIEW) }
    }
}

impl<R: Read, F: Fn() -> Result<(), Fault>> Read for CheckedInput<R, F> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            if self.review.is_due() {
                (self.check)().map_err(io::Error::other)?;
            }
            match self.input.read(buffer) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => return result,
            }
        }
    }
}
