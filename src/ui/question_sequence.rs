//! Asks the questions of one request, on the desktop or else on the terminal.
//!
//! The desk shows one question at a time, so requests take *turns*. All the questions of a request
//! share one turn, so that no other request's question comes between them.
//!
//! The desk's windows have only buttons and lists. A text or a file's name is entered in a *system
//! dialog*, which is a separate program that [`dialog`] runs.

use super::box_contents::{day_and_time, time_of_day_after};
use super::desk::{AskRequest, DeskConnection, Pressed};
use super::dialog::{self, Dialog};
use super::terminal::TerminalQuestions;
use super::{
    Button, ChosenFile, MissedQuestion, MissedQuestionNotice, NoAnswer, OperatorUi, PickQuestion,
    Question, QuestionDeadline, Requester, SaveQuestion, TextField, Ui,
};
use crate::block::Surface;
use crate::text::{decode_leniently, escape_text, joined_lines, one_line, printable};

/// A system dialog cannot scroll its text. So it repeats only the start of the question, which the
/// desk has just shown in full.
const MAX_DIALOG_TEXT_COLUMNS: usize = 240;
const MAX_DIALOG_TITLE_COLUMNS: usize = 80;

/// The questions of one request, which all count against one deadline.
pub struct QuestionSequence<'a> {
    operator: &'a OperatorUi,
    requester: Requester,
    deadline: QuestionDeadline<'a>,
    /// What to say in the box that tells the operator of a question that nobody answered. With
    /// `None`, no such box is shown.
    missed_notice: Option<MissedQuestionNotice>,
    /// The day and the time at which the sequence began.
    began_at: String,
    /// The summary of the question that is being asked.
    summary: String,
    /// The request keeps its turn at the desk for as long as this connection is open.
    desk_connection: Option<DeskConnection>,
    /// Where the last question was asked.
    surface: Surface,
}

impl<'a> QuestionSequence<'a> {
    pub(super) fn new(
        operator: &'a OperatorUi,
        requester: Requester,
        deadline: QuestionDeadline<'a>,
        missed_notice: Option<MissedQuestionNotice>,
    ) -> Self {
        // The local user needs no box about a missed question, because they see for themselves how
        // their job has ended.
        let missed_notice = if requester.pairing.is_some() { missed_notice } else { None };
        Self {
            operator,
            requester,
            deadline,
            missed_notice,
            began_at: day_and_time(),
            summary: String::new(),
            desk_connection: None,
            surface: Surface::Window,
        }
    }

    /// Returns whether a question has reached the screen. The time may have run out while other
    /// requests' questions were showing.
    pub fn was_shown(&self) -> bool {
        self.deadline.was_shown.get()
    }

    /// Returns the button that the operator presses.
    pub fn ask(&mut self, question: &Question) -> Result<Button, NoAnswer> {
        self.ask_if_wanted(
            question,
            |sequence| Ok(sequence.ask_on_desk(question)?.button),
            |terminal| terminal.ask_for_button(question),
        )
    }

    /// Returns whether the operator presses the question's first button.
    pub fn confirm(&mut self, question: &Question) -> Result<bool, NoAnswer> {
        self.ask_if_wanted(
            question,
            |sequence| {
                let pressed = sequence.ask_on_desk(question)?;
                Ok(question.buttons.first() == Some(&pressed.button))
            },
            |terminal| terminal.confirm(question),
        )
    }

    /// Returns the index of the choice that the operator picks from the question's list.
    pub fn select(&mut self, question: &Question) -> Result<usize, NoAnswer> {
        self.ask_if_wanted(
            question,
            |sequence| match sequence.ask_on_desk(question)? {
                Pressed { button: Button::OK, choice: Some(index) } => Ok(index),
                _ => Err(NoAnswer::Cancelled),
            },
            |terminal| terminal.select(question),
        )
    }

    /// Returns the line of text that the operator types.
    pub fn ask_for_text(
        &mut self,
        question: &Question,
        field: TextField,
    ) -> Result<String, NoAnswer> {
        let mut question = question.clone();
        let mut dialog_text = one_line(&question.text, MAX_DIALOG_TEXT_COLUMNS);
        if let TextField::Masked = field {
            let receiver = self.requester.pairing.as_deref().unwrap_or("a job on this PC");
            question.details.add("The secret goes to", escape_text(receiver));
            dialog_text += &format!("\n\nWhat you type is hidden, and goes to {receiver}.");
        }
        let title = self.dialog_title(question.window_title());
        // The dialog cannot show a countdown, so it gives the time at which it closes.
        if let Some(time) = self.deadline.time_left().and_then(time_of_day_after) {
            dialog_text += &format!("\n\nThis closes at {time}.");
        }
        let dialog = Dialog::Entry { title: &title, text: &dialog_text, field };

        let mut announcement = question.clone();
        if !field.proposal().is_empty() {
            let proposal = one_line(field.proposal(), MAX_DIALOG_TEXT_COLUMNS);
            announcement.text += &format!("\n\nProposed answer: {proposal}");
        }
        self.ask_if_wanted(
            &question,
            |sequence| {
                sequence.announce_dialog(&announcement, Button::Type)?;
                let output = sequence.run_dialog(&dialog)?;
                Ok(joined_lines(&decode_leniently(&output)))
            },
            |terminal| terminal.ask_for_text(&question, field),
        )
    }

    /// Asks the operator which file the job may have.
    pub fn pick(&mut self, pick: &PickQuestion) -> Result<ChosenFile, NoAnswer> {
        let title = self.dialog_title(pick.title);
        let question = pick.to_question(&self.requester);
        let dialog = Dialog::Pick { title: &title, folder: pick.folder, filters: pick.filters };
        self.ask_if_wanted(
            &question,
            |sequence| {
                if sequence.requester.pairing.is_some() {
                    sequence.announce_dialog(&question, Button::Choose)?;
                }
                let output = sequence.run_dialog(&dialog)?;
                Ok(ChosenFile::from_dialog_output(output))
            },
            |terminal| terminal.pick(pick),
        )
    }

    /// Asks the operator where to save a file.
    pub fn save_as(&mut self, save: &SaveQuestion) -> Result<ChosenFile, NoAnswer> {
        let question = save.to_question(&self.requester);
        let dialog = Dialog::Save { title: save.title, proposal: save.proposal };
        self.ask_if_wanted(
            &question,
            |sequence| {
                // A system dialog takes the keyboard focus. So for a pairing's request, it opens
                // only if the operator asks for it.
                if sequence.requester.pairing.is_some() {
                    match sequence.ask_on_desk(&question)?.button {
                        Button::Save => return Ok(ChosenFile::Proposal),
                        Button::SaveAs => {}
                        _ => return Err(NoAnswer::Cancelled),
                    }
                }
                let output = sequence.run_dialog(&dialog)?;
                Ok(ChosenFile::from_dialog_output(output))
            },
            |terminal| terminal.save_as(save),
        )
    }

    /// Tells the operator what is wrong with their choice, and returns whether they will try again.
    pub fn offer_retry(&mut self, title: &str, problem: &str) -> bool {
        let question = Question::yes_or_no(title, format!("{}\n\nTry again?", printable(problem)));
        match self.surface {
            Surface::Window => self.confirm(&question).unwrap_or(false),
            Surface::Terminal => self.operator.terminal.offer_retry(problem),
        }
    }

    /// Returns the title for a system dialog. The desk's windows have a band that names who asks.
    /// A system dialog has no such band, so its title starts with the pairing's name.
    fn dialog_title(&self, title: &str) -> String {
        let prefix = self.requester.pairing.as_ref().map(|name| format!("{name}: "));
        prefix.unwrap_or_default() + &one_line(title, MAX_DIALOG_TITLE_COLUMNS)
    }

    /// Shows `question` on the desk with `button` and Cancel, and fails unless `button` is pressed.
    ///
    /// A system dialog takes the keyboard focus, so it should not open before the operator is
    /// ready.
    fn announce_dialog(&mut self, question: &Question, button: Button) -> Result<(), NoAnswer> {
        dialog::check_available().map_err(NoAnswer::Unavailable)?;
        let buttons = vec![button, Button::CANCEL];
        let announcement = Question { buttons, default: Some(button), ..question.clone() };
        let pressed = self.ask_on_desk(&announcement)?;
        if pressed.button == button { Ok(()) } else { Err(NoAnswer::Cancelled) }
    }

    fn ask_on_desk(&mut self, question: &Question) -> Result<Pressed, NoAnswer> {
        let desk = self.operator.desk().map_err(NoAnswer::Unavailable)?;
        let request = self.desk_request(Some(question.clone()));
        desk.ask(&mut self.desk_connection, request, &self.deadline)
    }

    /// Waits for this request's turn at the desk, runs a system dialog, and returns its output.
    fn run_dialog(&mut self, dialog: &Dialog) -> Result<Vec<u8>, NoAnswer> {
        let desk = self.operator.desk().map_err(NoAnswer::Unavailable)?;
        let launch = dialog.launch(&self.operator.helper).map_err(NoAnswer::Unavailable)?;
        let request = self.desk_request(None);
        desk.wait_for_dialog_turn(&mut self.desk_connection, request, &self.deadline)?;
        self.deadline.check_is_wanted()?;
        dialog::run(launch, &self.deadline, |process_id| {
            if let Some(connection) = &self.desk_connection {
                connection.report_dialog(process_id);
            }
        })
    }

    /// Returns the message that asks the desk to show `question`. Without a question, it asks
    /// for a turn in which to open a system dialog.
    fn desk_request(&self, question: Option<Question>) -> AskRequest {
        AskRequest {
            requester: self.requester.clone(),
            question,
            limit: self.deadline.time_left(),
            if_caller_dies: self.missed_question(MissedQuestionNotice::AGENT_HAS_STOPPED.into()),
        }
    }

    /// Returns what the operator is told if the current question goes unanswered, or `None` if they
    /// are not to be told. `ending` says why the question ended.
    fn missed_question(&self, ending: String) -> Option<MissedQuestion> {
        let missed_notice = self.missed_notice.as_ref()?;
        Some(MissedQuestion {
            requester: self.requester.clone(),
            asked_at: self.began_at.clone(),
            summary: self.summary.clone(),
            ending,
            log: missed_notice.log.clone().map(Into::into),
        })
    }

    /// Asks a question by calling `on_desktop` or `on_terminal`. Every question passes through
    /// here.
    ///
    /// Fails if the job has gone, or if the operator has revoked the caller or paused the agent.
    /// This is checked both before and after the question, so that such a request can neither ask
    /// a question nor receive an answer.
    fn ask_if_wanted<T>(
        &mut self,
        question: &Question,
        on_desktop: impl FnOnce(&mut Self) -> Result<T, NoAnswer>,
        on_terminal: impl FnOnce(TerminalQuestions) -> Result<T, NoAnswer>,
    ) -> Result<T, NoAnswer> {
        self.deadline.check_is_wanted()?;
        self.summary = question.summary();
        let answer = self.ask_on_desktop_or_terminal(on_desktop, on_terminal);
        let final_check = self.deadline.check_is_wanted();
        if let Err(no_answer) = &answer
            && !matches!(final_check, Err(NoAnswer::Withdrawn))
        {
            self.report_missed(no_answer);
        }
        final_check?;
        answer
    }

    /// Leaves a box that tells the operator of the question that they missed. A terminal needs no
    /// such box, because the question stays on it, followed by a line that says how it ended.
    fn report_missed(&mut self, no_answer: &NoAnswer) {
        let ending =
            self.missed_notice.as_ref().and_then(|missed_notice| missed_notice.explain(no_answer));
        if self.surface == Surface::Window
            && let Some(missed) = ending.and_then(|ending| self.missed_question(ending))
            && let Ok(desk) = self.operator.desk()
        {
            // Dropping the connection closes the question first, so that the box can use its space.
            self.desk_connection = None;
            desk.report_missed(missed);
        }
    }

    /// Asks on the desktop, and if that cannot be done, on the terminal. If there is an answers
    /// file, it answers in place of both.
    fn ask_on_desktop_or_terminal<T>(
        &mut self,
        on_desktop: impl FnOnce(&mut Self) -> Result<T, NoAnswer>,
        on_terminal: impl FnOnce(TerminalQuestions) -> Result<T, NoAnswer>,
    ) -> Result<T, NoAnswer> {
        if self.operator.terminal.answers_file().is_some() {
            self.surface = Surface::Terminal;
            return on_terminal(self.terminal_questions());
        }
        self.surface = Surface::Window;
        let desktop_reason = match on_desktop(self) {
            Err(NoAnswer::Unavailable(reason)) if self.operator.ui != Ui::Window => reason,
            answer => return answer,
        };
        self.desk_connection = None;
        self.surface = Surface::Terminal;
        match on_terminal(self.terminal_questions()) {
            Err(NoAnswer::Unavailable(terminal_reason)) => {
                Err(NoAnswer::Unavailable(format!("{desktop_reason}, and {terminal_reason}")))
            }
            answer => answer,
        }
    }

    fn terminal_questions(&self) -> TerminalQuestions<'_> {
        TerminalQuestions {
            terminal: &self.operator.terminal,
            requester: &self.requester,
            deadline: &self.deadline,
        }
    }
}
