//! A question, apart from the surface that puts it.

use serde::{Deserialize, Serialize};

use super::Details;
use crate::block::{Answer, Icon};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Question {
    pub tone: Tone,
    pub title: String,
    pub text: String,
    pub details: Details,
    pub buttons: Vec<Button>,
    /// What Enter presses.
    pub default: Option<Button>,
    /// What Escape or closing presses.
    pub safe: Button,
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
            buttons: vec![Button::Allow, Button::Refuse],
            default: Some(Button::Refuse),
            safe: Button::Refuse,
        }
    }

    pub fn window_title(&self) -> &str {
        if self.title.is_empty() { "gx" } else { &self.title }
    }

    /// Its default is no.
    pub fn yes_or_no(title: &str, text: String) -> Self {
        Self {
            tone: Tone::Plain(Icon::Exclamation),
            title: title.into(),
            text,
            details: Details::default(),
            buttons: vec![Button::YES, Button::NO],
            default: Some(Button::NO),
            safe: Button::NO,
        }
    }
}

impl Button {
    pub const YES: Self = Self::Answer(Answer::Yes);
    pub const NO: Self = Self::Answer(Answer::No);
    pub const CANCEL: Self = Self::Answer(Answer::Cancel);

    pub fn answer(self) -> Option<Answer> {
        if let Self::Answer(answer) = self { Some(answer) } else { None }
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
