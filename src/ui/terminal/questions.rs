//! Each kind of question as a heading, a prompt, and the meaning of the line that answers it.

use console::{Style, style};

use super::{Heading, Prompt, Terminal, byline};
use crate::text::{one_line, printable_lines, spelled_name};
use crate::ui::{
    Button, Choice, Details, NoAnswer, Party, Patience, Picking, Question, Saving, TextField, Tone,
};

const EMPTY: TextField = TextField::Plain("");

const MAX_TITLE_COLUMNS: usize = 500;

/// A question whose answer is the name of a file.
struct FilePrompt<'a> {
    label: &'a str,
    proposal: &'a str,
    /// The buttons of its window, which an answers file presses by their words.
    buttons: &'a [Button],
}

impl Terminal {
    pub fn save_as(
        &self,
        party: &Party,
        saving: &Saving,
        patience: &Patience,
    ) -> Result<Choice, NoAnswer> {
        let heading = file_heading(party, saving.title, saving.details());
        let proposal = spelled_name(saving.proposal);
        let prompt = FilePrompt {
            label: "Save as: ",
            proposal: &proposal,
            buttons: &[Button::Save, Button::SaveAs, Button::CANCEL],
        };
        self.name_a_file(party, &heading, &prompt, patience)
    }

    pub fn pick(
        &self,
        party: &Party,
        picking: &Picking,
        patience: &Patience,
    ) -> Result<Choice, NoAnswer> {
        let heading = file_heading(party, picking.title, picking.details());
        let folder = spelled_name(picking.folder.join(""));
        let buttons = &[Button::Choose, Button::CANCEL];
        let prompt = FilePrompt { label: "File: ", proposal: &folder, buttons };
        self.name_a_file(party, &heading, &prompt, patience)
    }

    fn name_a_file(
        &self,
        party: &Party,
        heading: &Heading,
        prompt: &FilePrompt,
        patience: &Patience,
    ) -> Result<Choice, NoAnswer> {
        let FilePrompt { label, proposal, buttons } = *prompt;
        let ask =
            || self.ask(party, heading, Prompt::Line(label, TextField::Plain(proposal)), patience);
        let mut answer = ask()?;
        match self.button_in_script(buttons, &answer) {
            Some(Button::Save) => return Ok(Choice::Proposal),
            Some(Button::CANCEL) => return Err(NoAnswer::Cancelled),
            // Each of the others opens a dialog, and the next line answers that.
            Some(_) => answer = ask()?,
            None => {}
        }
        if self.button_in_script(buttons, &answer) == Some(Button::CANCEL) {
            return Err(NoAnswer::Cancelled);
        }
        // Explorer's "Copy as path" adds quotes.
        let name = answer.trim().trim_matches('"');
        Ok(if name.is_empty() || answer == proposal {
            Choice::Proposal
        } else {
            Choice::Typed(name.into())
        })
    }

    /// The button whose word `line` is, if the line comes from an answers file.
    fn button_in_script(&self, buttons: &[Button], line: &str) -> Option<Button> {
        self.script()?;
        buttons.iter().copied().find(|button| button.is_named_by(line))
    }

    /// Anything but yes is no, except in a script, where it is a mistake.
    pub fn confirm(
        &self,
        party: &Party,
        question: &Question,
        patience: &Patience,
    ) -> Result<bool, NoAnswer> {
        let answer =
            self.ask(party, &heading(party, question), Prompt::Line("[y/N] ", EMPTY), patience)?;
        if let Some(button) = self.button_in_script(&question.buttons, &answer) {
            return Ok(question.buttons.first() == Some(&button));
        }
        match (&*answer.trim().to_ascii_lowercase(), self.script()) {
            ("y" | "yes", _) => Ok(true),
            ("" | "n" | "no", _) | (_, None) => Ok(false),
            (_, Some(script)) => Err(script.reject("that is no answer; give yes or no")),
        }
    }

    /// A button's word or its first letter, or nothing for the default.
    pub fn choose(
        &self,
        party: &Party,
        question: &Question,
        patience: &Patience,
    ) -> Result<Button, NoAnswer> {
        let word = |button: &Button| match question.default == Some(*button) {
            true => button.label().to_uppercase(),
            false => button.label().to_lowercase(),
        };
        let words = question.buttons.iter().map(word).collect::<Vec<_>>().join("/");
        let label = format!("[{words}] ");
        loop {
            let answer =
                self.ask(party, &heading(party, question), Prompt::Line(&label, EMPTY), patience)?;
            let is_meant = |button: &&Button| {
                [button.label(), &button.label()[..1]]
                    .iter()
                    .any(|it| it.eq_ignore_ascii_case(answer.trim()))
            };
            let default = question.default.filter(|_| answer.trim().is_empty());
            if let Some(button) = question.buttons.iter().find(is_meant).copied().or(default) {
                return Ok(button);
            }
            // The text is left out, since this may reach the job and the log, and may be a password.
            let problem = format!("that is no answer; give one of {words}");
            match self.script() {
                Some(script) => return Err(script.reject(&problem)),
                None if !self.complain(&problem) => return Err(NoAnswer::Unavailable(problem)),
                None => {}
            }
        }
    }

    pub fn enter(
        &self,
        party: &Party,
        question: &Question,
        field: TextField,
        patience: &Patience,
    ) -> Result<String, NoAnswer> {
        let line =
            self.ask(party, &heading(party, question), Prompt::Line("> ", field), patience)?;
        // At a keyboard the proposal stood in the field, so an empty line means that it was deleted.
        let accepts_proposal = line.is_empty() && !self.has_keyboard();
        Ok(if accepts_proposal { field.proposal().into() } else { line })
    }

    /// The line spells a choice, or is empty for the one that is proposed.
    pub fn select(
        &self,
        party: &Party,
        question: &Question,
        patience: &Patience,
    ) -> Result<usize, NoAnswer> {
        let choices = &question.choices;
        let line = self.ask(party, &heading(party, question), Prompt::List(choices), patience)?;
        let index = if line.is_empty() { choices.proposed } else { choices.spelled_by(&line) };
        // The text is left out, since this may reach the job and the log, and may be a password.
        let problem = "that is no answer; give the text of one of the choices";
        index.ok_or_else(|| match self.script() {
            Some(script) => script.reject(problem),
            None => NoAnswer::Unavailable(problem.into()),
        })
    }
}

fn file_heading(party: &Party, title: &str, details: Details) -> Heading {
    let keys = style("(Enter accepts, Esc cancels)").for_stderr().dim();
    let title = one_line(title, MAX_TITLE_COLUMNS);
    let opening = format!("{}{} {keys}", byline(party), style(title).for_stderr().bold());
    Heading { opening: vec![opening], details, margin: byline(party) + "  ", ..Heading::default() }
}

/// Only consent has lines with no byline, so no caller's text can pass for it.
fn heading(party: &Party, question: &Question) -> Heading {
    let text = printable_lines(&question.text).into_iter();
    let details = question.details.clone();
    if question.tone == Tone::Consent {
        let yellow = Style::new().for_stderr().yellow();
        return Heading {
            opening: text.map(|line| yellow.apply_to(line).to_string()).collect(),
            details,
            margin: "  ".into(),
            closing: Some(yellow.apply_to("Allow it this once?").to_string()),
            detail_style: yellow,
        };
    }
    let title = printable_lines(&question.title).into_iter();
    let lines = title.map(|line| style(line).for_stderr().bold().to_string()).chain(text);
    let opening = lines.map(|line| byline(party) + &line).collect();
    Heading { opening, details, margin: byline(party) + "  ", ..Heading::default() }
}
