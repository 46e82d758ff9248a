//! A question, apart from the surface that puts it.

use serde::{Deserialize, Serialize};

use super::{Choices, Details};
use crate::block::{Answer, Icon};
use crate::text::one_line;

const MAX_SUMMARY_COLUMNS: usize = 110;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Question {
    pub tone: Tone,
    pub title: String,
    pub text: String,
    pub details: Details,
    /// While there is a list, the first button needs one of its choices.
    pub choices: Choices,
    pub buttons: Vec<Button>,
    /// What Enter presses.
    pub default: Option<Button>,
    /// What Escape or closing presses.
    pub safe: Button,
}

/// Where the operator types an answer.
#[derive(Clone, Copy)]
pub enum TextField<'a> {
    /// It holds this text to begin with.
    Plain(&'a str),
    /// What is typed is never shown.
    Masked,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Tone {
    /// gx's own question, in a look that no caller can ask for.
    Consent,
    Plain(Icon),
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Button {
    Allow,
    Refuse,
    Save,
    SaveAs,
    Choose,
    Type,
    Answer(Answer),
}

impl Question {
    pub fn consent(text: String, details: Details) -> Self {
        Self {
            tone: Tone::Consent,
            title: "gx: allow this request?".into(),
            text,
            details,
            choices: Choices::default(),
            buttons: vec![Button::Allow, Button::Refuse],
            default: Some(Button::Refuse),
            safe: Button::Refuse,
        }
    }

    pub fn window_title(&self) -> &str {
        if self.title.is_empty() { "gx" } else { &self.title }
    }

    /// One short line by which the operator can tell afterwards what was asked.
    pub fn summary(&self) -> String {
        let words = match (self.tone, self.details.rows().first()) {
            (Tone::Consent, Some((label, value))) => format!("{} {label}: {value}", self.text),
            _ if self.title.is_empty() => self.text.clone(),
            _ => format!("{} – {}", self.title, self.text),
        };
        one_line(&words, MAX_SUMMARY_COLUMNS)
    }

    /// Its default is no.
    pub fn yes_or_no(title: &str, text: String) -> Self {
        Self {
            tone: Tone::Plain(Icon::Exclamation),
            title: title.into(),
            text,
            details: Details::default(),
            choices: Choices::default(),
            buttons: vec![Button::YES, Button::NO],
            default: Some(Button::NO),
            safe: Button::NO,
        }
    }
}

impl<'a> TextField<'a> {
    pub fn proposal(self) -> &'a str {
        match self {
            Self::Plain(proposal) => proposal,
            Self::Masked => "",
        }
    }
}

impl Button {
    pub const OK: Self = Self::Answer(Answer::Ok);
    pub const YES: Self = Self::Answer(Answer::Yes);
    pub const NO: Self = Self::Answer(Answer::No);
    pub const CANCEL: Self = Self::Answer(Answer::Cancel);

    pub fn answer(self) -> Option<Answer> {
        if let Self::Answer(answer) = self { Some(answer) } else { None }
    }

    /// Whether `line` is its label, in any case and with or without the dots.
    pub fn is_named_by(self, line: &str) -> bool {
        let line = line.trim();
        let word = line.strip_suffix('…').or(line.strip_suffix("...")).unwrap_or(line);
        let is_short_for_allow = self == Self::Allow && word.eq_ignore_ascii_case("allow");
        is_short_for_allow || word.eq_ignore_ascii_case(self.label().trim_end_matches('…'))
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::Allow => "Allow once",
            Self::Refuse => "Refuse",
            Self::Save => "Save",
            Self::SaveAs => "Save as…",
            Self::Choose => "Choose…",
            Self::Type => "Answer…",
            Self::Answer(answer) => {
                ["OK", "Yes", "No", "Cancel", "Abort", "Retry", "Ignore"][answer as usize - 1]
            }
        }
    }
}
