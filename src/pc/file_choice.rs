//! The code that is shared by `gx arc` and `gx fetch`, which both have the operator choose a file.

use std::path::PathBuf;

use super::questions::{question_withdrawn, too_many_questions};
use super::{Call, Verdict};
use crate::outcome::{Cause, Cres, Fault};
use crate::path::{FullPath, Resolver};
use crate::ui::NoAnswer;

impl Call<'_> {
    /// Logs whether the operator chose a file, cancelled or gave no answer, given the `outcome` of
    /// asking them. If the question failed for any other reason, this logs nothing.
    pub(super) fn log_verdict_of_choice<T>(&self, outcome: &Result<T, Fault>) {
        let verdict = match outcome.as_ref().map_err(|fault| fault.cause) {
            _ if self.access_failure.get().is_some() => Verdict::NoAnswer,
            Ok(_) => Verdict::Allowed,
            Err(Cause::Cancelled) => Verdict::Refused,
            Err(Cause::OverLimit | Cause::System(Cres::TIMEOUT | Cres::CONNECTION_LOST)) => {
                Verdict::NoAnswer
            }
            Err(_) => return,
        };
        self.caller.log_verdict(verdict);
    }
}

/// Returns `dir` as the folder in which a file dialog opens, and fails if it is not a folder.
/// `is_from_dir_flag` is true if the job named it with `--dir`, and false if it is the GX folder.
pub fn starting_folder(
    resolver: &Resolver,
    dir: &FullPath,
    is_from_dir_flag: bool,
) -> Result<PathBuf, Fault> {
    let dir = resolver.native_path(dir)?;
    if !dir.is_dir() {
        let flag = if is_from_dir_flag { "--dir" } else { "--home" };
        let message = format!("{} is not a folder; create it, or change {flag}", dir.display());
        return Err(Fault::system(Cres::PATH_NOT_FOUND, message));
    }
    Ok(dir)
}

/// Returns the fault for a request whose operator chose no file.
///
/// In the message, `question` completes "there is nobody to ask …", and `alternative` names the
/// argument with which a job can do without the operator.
pub fn no_file_chosen(reason: NoAnswer, question: &str, alternative: &str) -> Fault {
    match reason {
        NoAnswer::Cancelled => {
            Fault::new(Cause::Cancelled, "the operator cancelled; nothing was copied")
        }
        NoAnswer::TimedOut => {
            let message = format!(
                "the operator did not answer in time; raise --timeout, or give {alternative}"
            );
            Fault::system(Cres::TIMEOUT, message)
        }
        NoAnswer::TooManyWaiting => too_many_questions(),
        NoAnswer::JobGone => Fault::system(Cres::CONNECTION_LOST, "the job went away"),
        NoAnswer::Withdrawn | NoAnswer::NoLongerNeeded => question_withdrawn(),
        NoAnswer::Unavailable(reason) => {
            let message =
                format!("there is nobody to ask {question} ({reason}); give {alternative}");
            Fault::new(Cause::Unreachable, message)
        }
    }
}
