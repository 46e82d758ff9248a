//! Shows boxes to the operator and asks them questions.
//!
//! The rest of gx does both through [`OperatorUi`], which chooses between a window of the desk and
//! the terminal.

mod box_contents;
mod boxes;
mod choices;
pub mod desk;
mod details;
pub mod dialog;
mod file_questions;
mod missed;
mod opener;
mod question;
mod question_deadline;
mod question_sequence;
mod terminal;

use std::path::PathBuf;
use std::sync::Arc;

pub use box_contents::{BoxContents, BoxSlot, Requester};
pub use boxes::{FollowedBox, NotShown, Shown, clear, dismiss, remove_expired_boxes, showing};
pub use choices::Choices;
use desk::Desk;
pub use details::{Details, Origin};
pub use file_questions::{ChosenFile, PickQuestion, SaveQuestion};
pub use missed::{MissedQuestion, MissedQuestionNotice};
pub use opener::missing_opener;
pub use question::{Button, Question, TextField, Tone};
pub use question_deadline::{AskingRequest, NoAnswer, QuestionDeadline, WITHDRAWAL_CHECK_INTERVAL};
pub use question_sequence::QuestionSequence;
pub use terminal::AnswersFile;
use terminal::{AnswerSource, Terminal};

use crate::process::HelperProgram;

/// Where the operator sees boxes and questions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ui {
    /// In a window if there is a desktop, and otherwise on the terminal.
    #[default]
    Auto,
    /// In a window, or not at all.
    Window,
    /// On the terminal. Answers may also be piped in.
    Terminal,
}

/// The means by which this process reaches the operator.
pub struct OperatorUi {
    ui: Ui,
    helper: HelperProgram,
    terminal: Terminal,
    /// If this is set, the desk keeps running even while it has nothing to show.
    desk_keep_alive: Option<desk::DeskKeepAlive>,
}

impl OperatorUi {
    /// `gx_program` is the program that is started to show windows. With `None`, the gx on PATH is
    /// used, or else the one beside the running program.
    pub fn new(ui: Ui, gx_program: Option<PathBuf>) -> Self {
        let answer_source =
            if ui == Ui::Terminal { AnswerSource::KeyboardOrPipe } else { AnswerSource::Keyboard };
        Self {
            ui,
            helper: HelperProgram::new(gx_program),
            terminal: Terminal::new(answer_source),
            desk_keep_alive: None,
        }
    }

    /// Keeps questions from reading standard input, which is reserved for another use, such as the
    /// job's. If an `answers_file` is given, its lines answer every question.
    pub fn without_keyboard(self, answers_file: Option<Arc<AnswersFile>>) -> Self {
        let answer_source = answers_file.map_or(AnswerSource::Nothing, AnswerSource::AnswersFile);
        Self { terminal: Terminal::new(answer_source), ..self }
    }

    /// Keeps the desk running once it has started, so that the next box appears quickly.
    pub fn keeping_desk_alive(mut self) -> Self {
        self.desk_keep_alive.get_or_insert_default();
        self
    }

    /// Has the desk remove the boxes of `requester` when this process ends, even if it is killed.
    pub fn clearing_boxes_on_exit(mut self, requester: Requester) -> Self {
        self.desk_keep_alive.get_or_insert_default().requester_to_clear = Some(requester);
        self
    }

    /// Returns the desk, or the reason why no window can be used.
    ///
    /// Success only means that there seems to be a desktop. Connecting to it may still fail.
    pub fn desk(&self) -> Result<Desk<'_>, String> {
        match self.ui {
            Ui::Terminal => Err("--ui is terminal".into()),
            Ui::Auto | Ui::Window => Desk::find(&self.helper, self.desk_keep_alive.as_ref()),
        }
    }

    /// Returns whether there is a desktop, but no gx program to show a window on it.
    pub fn lacks_gx_program(&self) -> bool {
        self.desk().is_ok() && self.helper.locate().is_err()
    }

    /// Opens the window "Recent activity" with the lines of `log`.
    #[cfg(windows)]
    pub fn show_activity(&self, log: &std::path::Path) -> Result<(), String> {
        self.desk()?.show_activity(log)
    }

    /// Starts the questions of one request.
    ///
    /// If a `missed_notice` is given, a question that nobody answers leaves a box that says so.
    pub fn questions<'a>(
        &'a self,
        requester: Requester,
        deadline: QuestionDeadline<'a>,
        missed_notice: Option<MissedQuestionNotice>,
    ) -> QuestionSequence<'a> {
        QuestionSequence::new(self, requester, deadline, missed_notice)
    }
}
