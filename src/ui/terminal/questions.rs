//! Asks each kind of question on the terminal, and interprets the line that answers it.
//!
//! That line may come from an *answers file*, with which a test plays the operator. A question's
//! *proposal* is the answer that the job suggests.

use console::{Style, style};

use super::{Heading, Prompt, Terminal, requester_prefix};
use crate::text::{display_name, one_line, printable_lines};
use crate::ui::{
    Button, ChosenFile, Details, NoAnswer, PickQuestion, Question, QuestionDeadline, Requester,
    SaveQuestion, TextField, Tone,
};

const EMPTY_FIELD: TextField = TextField::Plain("");

const MAX_TITLE_COLUMNS: usize = 500;

/// The terminal, together with who asks the questions on it and how long they may stay open.
pub struct TerminalQuestions<'a> {
    pub terminal: &'a Terminal,
    pub requester: &'a Requester,
    pub deadline: &'a QuestionDeadline<'a>,
}

/// The prompt of a question whose answer is the name of a file.
struct FilePrompt<'a> {
    label: &'a str,
    proposal: &'a str,
    /// The buttons that the question would have in a window. An answers file presses one by naming
    /// it.
    buttons: &'a [Button],
}

impl TerminalQuestions<'_> {
    /// Asks where to save a file.
    pub fn save_as(&self, save: &SaveQuestion) -> Result<ChosenFile, NoAnswer> {
        let heading = file_heading(self.requester, save.title, save.details());
        let proposal = display_name(save.proposal);
        let buttons = &[Button::Save, Button::SaveAs, Button::CANCEL];
        let prompt = FilePrompt { label: "Save as: ", proposal: &proposal, buttons };
        self.ask_for_file(&heading, &prompt)
    }

    /// Asks which file the job may have.
    pub fn pick(&self, pick: &PickQuestion) -> Result<ChosenFile, NoAnswer> {
        let heading = file_heading(self.requester, pick.title, pick.details());
        // Joining an empty name ends the folder with a separator, ready for the file's name.
        let folder = display_name(pick.folder.join(""));
        let buttons = &[Button::Choose, Button::CANCEL];
        let prompt = FilePrompt { label: "File: ", proposal: &folder, buttons };
        self.ask_for_file(&heading, &prompt)
    }

    /// Returns whether the answer is yes. Any other answer counts as no, except that an answers
    /// file must give one of the two.
    pub fn confirm(&self, question: &Question) -> Result<bool, NoAnswer> {
        let answer = self.ask(question, Prompt::Line("[y/N] ", EMPTY_FIELD))?;
        if let Some(button) = self.button_named_in_answers_file(&question.buttons, &answer) {
            return Ok(question.buttons.first() == Some(&button));
        }
        match answer.trim().to_ascii_lowercase().as_str() {
            "y" | "yes" => Ok(true),
            "" | "n" | "no" => Ok(false),
            _ => match self.terminal.answers_file() {
                Some(answers_file) => {
                    Err(answers_file.reject_last_line("that is no answer; give yes or no"))
                }
                None => Ok(false),
            },
        }
    }

    /// Returns the button that the answer names by its label or its first letter. An empty answer
    /// means the default button.
    pub fn ask_for_button(&self, question: &Question) -> Result<Button, NoAnswer> {
        let word_for = |button: &Button| {
            let is_default = question.default == Some(*button);
            if is_default { button.label().to_uppercase() } else { button.label().to_lowercase() }
        };
        let words = question.buttons.iter().map(word_for).collect::<Vec<_>>().join("/");
        let label = format!("[{words}] ");
        loop {
            let answer = self.ask(question, Prompt::Line(&label, EMPTY_FIELD))?;
            if let Some(button) = button_for_answer(question, answer.trim()) {
                return Ok(button);
            }
            // The message may reach the job and the log. So it leaves out the answer, which could
            // be a password.
            let problem = format!("that is no answer; give one of {words}");
            if let Some(answers_file) = self.terminal.answers_file() {
                return Err(answers_file.reject_last_line(&problem));
            }
            let can_retry = self.terminal.offer_retry(&problem);
            if !can_retry {
                return Err(NoAnswer::Unavailable(problem));
            }
        }
    }

    /// Returns a line of text. From a pipe or an answers file, an empty line accepts the proposal.
    pub fn ask_for_text(&self, question: &Question, field: TextField) -> Result<String, NoAnswer> {
        let line = self.ask(question, Prompt::Line("> ", field))?;
        // At a keyboard the proposal stood in the field, so an empty line means that it was
        // deleted.
        let accepts_proposal = line.is_empty() && !self.terminal.has_keyboard();
        Ok(if accepts_proposal { field.proposal().into() } else { line })
    }

    /// Returns the index of the choice that the answer gives in full. An empty answer means the
    /// proposed choice.
    pub fn select(&self, question: &Question) -> Result<usize, NoAnswer> {
        let choices = &question.choices;
        let line = self.ask(question, Prompt::List(choices))?;
        let index = if line.is_empty() { choices.proposed } else { choices.find_whole(&line) };
        if let Some(index) = index {
            return Ok(index);
        }
        // The message may reach the job and the log. So it leaves out the answer, which could be a
        // password.
        let problem = "that is no answer; give the text of one of the choices";
        match self.terminal.answers_file() {
            Some(answers_file) => Err(answers_file.reject_last_line(problem)),
            None => Err(NoAnswer::Unavailable(problem.into())),
        }
    }

    fn ask(&self, question: &Question, prompt: Prompt) -> Result<String, NoAnswer> {
        let heading = question_heading(self.requester, question);
        self.terminal.ask(self.requester, &heading, prompt, self.deadline)
    }

    fn ask_for_file(&self, heading: &Heading, prompt: &FilePrompt) -> Result<ChosenFile, NoAnswer> {
        let FilePrompt { label, proposal, buttons } = *prompt;
        let line_prompt = Prompt::Line(label, TextField::Plain(proposal));
        let read_answer = || self.terminal.ask(self.requester, heading, line_prompt, self.deadline);
        let mut answer = read_answer()?;
        match self.button_named_in_answers_file(buttons, &answer) {
            Some(Button::Save) => return Ok(ChosenFile::Proposal),
            Some(Button::CANCEL) => return Err(NoAnswer::Cancelled),
            // Each of the other buttons would open a dialog, which the answers file's next line
            // answers.
            Some(_) => answer = read_answer()?,
            None => {}
        }
        if self.button_named_in_answers_file(buttons, &answer) == Some(Button::CANCEL) {
            return Err(NoAnswer::Cancelled);
        }
        // Explorer's "Copy as path" puts quotes around the name.
        let name = answer.trim().trim_matches('"');
        if name.is_empty() || answer == proposal {
            Ok(ChosenFile::Proposal)
        } else {
            Ok(ChosenFile::Typed(name.into()))
        }
    }

    /// Returns the button that `line` names. Returns `None` if it names none, or if the answers do
    /// not come from an answers file.
    fn button_named_in_answers_file(&self, buttons: &[Button], line: &str) -> Option<Button> {
        let is_from_answers_file = self.terminal.answers_file().is_some();
        buttons.iter().copied().find(|button| is_from_answers_file && button.is_named_by(line))
    }
}

fn button_for_answer(question: &Question, answer: &str) -> Option<Button> {
    if answer.is_empty() {
        return question.default;
    }
    question.buttons.iter().copied().find(|button| {
        let label = button.label();
        let first_letter = &label[..1];
        answer.eq_ignore_ascii_case(label) || answer.eq_ignore_ascii_case(first_letter)
    })
}

/// Returns the heading of a question whose answer is the name of a file.
fn file_heading(requester: &Requester, title: &str, details: Details) -> Heading {
    let prefix = requester_prefix(requester);
    let title = style(one_line(title, MAX_TITLE_COLUMNS)).for_stderr().bold();
    let key_help = style("(Enter accepts, Esc cancels)").for_stderr().dim();
    let opening_lines = vec![format!("{prefix}{title} {key_help}")];
    Heading { opening_lines, details, margin: prefix + "  ", ..Heading::default() }
}

/// Returns the heading of a question.
///
/// Every line of a question that a pairing asks starts with the pairing's name. The lines with
/// which gx itself asks for consent have no such prefix, so a caller cannot imitate them.
fn question_heading(requester: &Requester, question: &Question) -> Heading {
    let text_lines = printable_lines(&question.text).into_iter();
    let details = question.details.clone();
    if question.tone == Tone::Consent {
        let yellow = Style::new().for_stderr().yellow();
        return Heading {
            opening_lines: text_lines.map(|line| yellow.apply_to(line).to_string()).collect(),
            details,
            margin: "  ".into(),
            closing_line: Some(yellow.apply_to("Allow it this once?").to_string()),
            detail_style: yellow,
        };
    }
    let prefix = requester_prefix(requester);
    let title_lines = printable_lines(&question.title).into_iter();
    let bold_title_lines = title_lines.map(|line| style(line).for_stderr().bold().to_string());
    let opening_lines =
        bold_title_lines.chain(text_lines).map(|line| prefix.clone() + &line).collect();
    Heading { opening_lines, details, margin: prefix + "  ", ..Heading::default() }
}
