//! Each kind of question as a heading, a prompt, and the meaning of the line that answers it.

use console::{Style, style};

use super::{Heading, Terminal, byline};
use crate::text::printable_lines;
use crate::ui::{
    Button, Choice, Details, NoAnswer, Party, Patience, Picking, Question, Saving, Tone,
};

impl Terminal {
    pub fn save_as(
        &self,
        party: &Party,
        saving: &Saving,
        patience: &Patience,
    ) -> Result<Choice, NoAnswer> {
        let heading = file_heading(party, saving.title, saving.details());
        self.name_a_file(party, &heading, "Save as: ", &saving.proposal.to_string_lossy(), patience)
    }

    pub fn pick(
        &self,
        party: &Party,
        picking: &Picking,
        patience: &Patience,
    ) -> Result<Choice, NoAnswer> {
        let heading = file_heading(party, picking.title, picking.details());
        let folder = picking.folder.join("");
        self.name_a_file(party, &heading, "File: ", &folder.to_string_lossy(), patience)
    }

    fn name_a_file(
        &self,
        party: &Party,
        heading: &Heading,
        prompt: &str,
        proposal: &str,
        patience: &Patience,
    ) -> Result<Choice, NoAnswer> {
        let answer = self.ask(party, heading, prompt, proposal, patience)?;
        // Explorer's "Copy as path" adds quotes.
        let name = answer.trim().trim_matches('"');
        Ok(if name.is_empty() || answer == proposal {
            Choice::Proposal
        } else {
            Choice::Typed(name.into())
        })
    }

    /// Anything but yes is no, except in a script, where it is a mistake.
    pub fn confirm(
        &self,
        party: &Party,
        question: &Question,
        patience: &Patience,
    ) -> Result<bool, NoAnswer> {
        let answer = self.ask(party, &heading(party, question), "[y/N] ", "", patience)?;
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
        loop {
            let answer =
                self.ask(party, &heading(party, question), &format!("[{words}] "), "", patience)?;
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
        patience: &Patience,
    ) -> Result<String, NoAnswer> {
        self.ask(party, &heading(party, question), "> ", "", patience)
    }
}

fn file_heading(party: &Party, title: &str, details: Details) -> Heading {
    let keys = style("(Enter accepts, Esc cancels)").for_stderr().dim();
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
