//! What the routines share that have the operator name a file.

use std::path::PathBuf;

use super::{Call, Verdict};
use crate::outcome::{Cause, Cres, Fault};
use crate::path::{FullPath, Resolver};
use crate::ui::NoAnswer;
use crate::ui::desk::MAX_WAITING;

impl Call<'_> {
    /// Passes `outcome` on, and tells the log what part the operator had in it.
    pub(super) fn attended<T>(&self, outcome: Result<T, Fault>) -> Result<T, Fault> {
        match outcome.as_ref().map_err(|fault| fault.cause) {
            _ if self.withdrawal.get().is_some() => self.caller.heard(Verdict::NoAnswer),
            Ok(_) => self.caller.heard(Verdict::Allowed),
            Err(Cause::Cancelled) => self.caller.heard(Verdict::Refused),
            Err(Cause::NoRoom | Cause::System(Cres::TIMEOUT | Cres::CONNECTION_LOST)) => {
                self.caller.heard(Verdict::NoAnswer)
            }
            Err(_) => {}
        }
        outcome
    }
}

pub fn starting_folder(names: &Resolver, dir: &FullPath, is_given: bool) -> Result<PathBuf, Fault> {
    let dir = names.native(dir)?;
    if !dir.is_dir() {
        let flag = if is_given { "--dir" } else { "--home" };
        let message = format!("{} is not a folder; create it, or change {flag}", dir.display());
        return Err(Fault::system(Cres::PATH_NOT_FOUND, message));
    }
    Ok(dir)
}

/// `instead` is what a job gives to do without the operator.
pub fn unanswered(why: NoAnswer, question: &str, instead: &str) -> Fault {
    match why {
        NoAnswer::Cancelled => {
            Fault::new(Cause::Cancelled, "the operator cancelled; nothing was copied")
        }
        NoAnswer::TimedOut => {
            let message =
                format!("the operator did not answer in time; raise --timeout, or give {instead}");
            Fault::system(Cres::TIMEOUT, message)
        }
        NoAnswer::Crowded => crowded(),
        NoAnswer::Abandoned => Fault::system(Cres::CONNECTION_LOST, "the job went away"),
        NoAnswer::Withdrawn | NoAnswer::Needless => withdrawn(),
        NoAnswer::Unavailable(why) => {
            let message = format!("there is nobody to ask {question} ({why}); give {instead}");
            Fault::new(Cause::Unreachable, message)
        }
    }
}

pub fn withdrawn() -> Fault {
    Fault::new(Cause::Unreachable, "the question was withdrawn on the PC; try again")
}

pub fn crowded() -> Fault {
    let message = format!(
        "this pairing has {MAX_WAITING} questions waiting for the operator; try again later"
    );
    Fault::new(Cause::NoRoom, message)
}
