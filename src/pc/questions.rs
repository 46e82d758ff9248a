//! The code that is shared by all routines that ask the operator a question.

use std::time::Duration;

use super::Call;
use crate::outcome::{Cause, Fault};
use crate::ui::desk::MAX_WAITING;
use crate::ui::{MissedQuestionNotice, QuestionDeadline, QuestionSequence};

impl Call<'_> {
    /// Starts this request's sequence of questions. The operator has `timeout` for all of them
    /// together.
    ///
    /// If nobody answers, gx leaves a "Missed question" box, in which `consequence` says what was
    /// done instead. If `consequence` is `None`, gx leaves no such box.
    pub(super) fn start_questions(
        &self,
        timeout: Option<Duration>,
        consequence: Option<&str>,
    ) -> Result<QuestionSequence<'_>, Fault> {
        let missed_notice = consequence.map(|consequence| self.missed_question_notice(consequence));
        let requester = self.caller.requester()?;
        let deadline = QuestionDeadline::new(timeout, self);
        Ok(self.pc.operator.questions(requester, deadline, missed_notice))
    }

    /// Returns what the "Missed question" box needs if a question of this request goes unanswered.
    pub(super) fn missed_question_notice(&self, consequence: &str) -> MissedQuestionNotice {
        MissedQuestionNotice { consequence: consequence.into(), log: self.caller.log_file() }
    }
}

/// Returns the fault for a question that the PC took off the screen before it was answered.
pub fn question_withdrawn() -> Fault {
    Fault::new(Cause::Unreachable, "the question was withdrawn on the PC; try again")
}

/// Returns the fault for a pairing that has reached its limit of waiting questions.
pub fn too_many_questions() -> Fault {
    let message = format!(
        "this pairing has {MAX_WAITING} questions waiting for the operator; try again later"
    );
    Fault::new(Cause::OverLimit, message)
}
