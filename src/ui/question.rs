//! Describes a question in a form that both a window and the terminal can show.

use serde::{Deserialize, Serialize};

use super::{Choices, Details};
use crate::block::{Answer, Icon};
use crate::text::one_line;

const MAX_SUMMARY_COLUMNS: usize = 110;

/// A question for the operator, with the buttons that answer it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Question {
    pub tone: Tone,
    pub title: String,
    pub text: String,
    /// The labelled rows under the text, which say exactly what is being asked for.
    pub details: Details,
    /// The list to pick from, which may be empty. If there are choices, the first button works only
    /// while one of them is marked.
    pub choices: Choices,
    pub buttons: Vec<Button>,
    /// The button that Enter presses.
    pub default: Option<Button>,
    /// The button that is pressed by Escape, or by closing the window.
    #[serde(rename = "safe")]
    pub escape_button: Button,
}

/// The field in which the operator types an answer.
#[derive(Clone, Copy)]
pub enum TextField<'a> {
    /// An ordinary field, which starts with this text in it.
    Plain(&'a str),
    /// A field that never shows what is typed.
    Masked,
}

/// How a question looks.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Tone {
    /// gx itself asks for consent. No caller can give its own question this look.
    Consent,
    /// An ordinary question with this icon.
    Plain(Icon),
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Button {
    Allow,
    Refuse,
    /// Saves the file under the proposed name.
    Save,
    /// Opens the system's dialog for saving a file.
    SaveAs,
    /// Opens the system's dialog for picking a file.
    Choose,
    /// Opens a dialog in which the operator types a line of text.
    Type,
    /// One of the buttons of `gx ask`.
    Answer(Answer),
}

impl Question {
    /// Returns a question that asks for the operator's consent. Its default is to refuse.
    pub fn consent(text: String, details: Details) -> Self {
        Self {
            tone: Tone::Consent,
            title: "gx: allow this request?".into(),
            text,
            details,
            choices: Choices::default(),
            buttons: vec![Button::Allow, Button::Refuse],
            default: Some(Button::Refuse),
            escape_button: Button::Refuse,
        }
    }

    /// Returns a question with the buttons Yes and No. Its default is No.
    pub fn yes_or_no(title: &str, text: String) -> Self {
        Self {
            tone: Tone::Plain(Icon::Exclamation),
            title: title.into(),
            text,
            details: Details::default(),
            choices: Choices::default(),
            buttons: vec![Button::YES, Button::NO],
            default: Some(Button::NO),
            escape_button: Button::NO,
        }
    }

    pub fn window_title(&self) -> &str {
        if self.title.is_empty() { "gx" } else { &self.title }
    }

    /// Returns one short line from which the operator can tell afterwards what was asked.
    pub fn summary(&self) -> String {
        let whole_text = match (self.tone, self.details.rows().first()) {
            (Tone::Consent, Some((label, value))) => format!("{} {label}: {value}", self.text),
            _ if self.title.is_empty() => self.text.clone(),
            _ => format!("{} – {}", self.title, self.text),
        };
        one_line(&whole_text, MAX_SUMMARY_COLUMNS)
    }
}

impl<'a> TextField<'a> {
    /// Returns the text that the field starts with.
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

    /// Returns the answer of `gx ask` that this button gives, or `None` if it is not such a button.
    pub fn answer(self) -> Option<Answer> {
        if let Self::Answer(answer) = self { Some(answer) } else { None }
    }

    /// Returns whether `line` is the button's label, in any letter case and with or without the
    /// trailing dots.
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
            Self::Answer(Answer::Ok) => "OK",
            Self::Answer(Answer::Yes) => "Yes",
            Self::Answer(Answer::No) => "No",
            Self::Answer(Answer::Cancel) => "Cancel",
            Self::Answer(Answer::Abort) => "Abort",
            Self::Answer(Answer::Retry) => "Retry",
            Self::Answer(Answer::Ignore) => "Ignore",
        }
    }
}
