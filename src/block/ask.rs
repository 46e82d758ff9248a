//! The control block of MBOX$, which asks the operator a question, and the answer to it.
//!
//! Names in capitals, such as MBBTN, are the vendor's names for the block's fields.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::{ControlBlock, Fields, check_total_text_size};
use crate::outcome::{Code, Failure};

/// The size of the vendor's control block. It counts, together with the strings, towards the size
/// limit of a call, which is [`MAX_TOTAL_TEXT_BYTES`](super::MAX_TOTAL_TEXT_BYTES).
const BLOCK_BYTES: usize = 16;

/// How long a question with [`Buttons::OkTimeout`] stays open, if the block has no timeout.
const DEFAULT_OK_TIMEOUT: Duration = Duration::from_secs(10);

const MAX_CHOICES: usize = 1000;
const MAX_CHOICE_CHARS: usize = 200;

/// A line that the operator edits or picks must hold none of these characters.
const LINE_BREAKS: [char; 3] = ['\n', '\r', '\0'];

/// MBBTN: the buttons of a question.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Buttons {
    /// Abort, Retry and Ignore.
    AbortRetryIgnore = 1,
    /// Only OK.
    Ok = 2,
    /// OK and Cancel.
    OkCancel = 3,
    /// Retry and Cancel.
    RetryCancel = 4,
    /// Yes and No.
    #[default]
    YesNo = 5,
    /// Yes, No and Cancel.
    YesNoCancel = 6,
    /// Only OK. The question closes itself at its timeout, which is 10 seconds if none is given.
    OkTimeout = 7,
}

/// MBICON: the icon of a question.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Icon {
    /// An exclamation mark, for a warning.
    Exclamation = 1,
    /// The letter i, for information.
    Information = 2,
    /// A question mark.
    #[default]
    Question = 3,
    /// A cross, for an error.
    Stop = 4,
}

/// MBRTN: the button with which a question is answered.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Answer {
    /// The button OK.
    Ok = 1,
    /// The button Yes.
    Yes = 2,
    /// The button No.
    No = 3,
    /// The button Cancel.
    Cancel = 4,
    /// The button Abort.
    Abort = 5,
    /// The button Retry.
    Retry = 6,
    /// The button Ignore.
    Ignore = 7,
}

/// MBOX$: a question for the operator.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
#[serde(deny_unknown_fields)]
pub struct AskBlock {
    /// The window's title.
    pub title: String,
    /// The question.
    pub text: String,
    /// MBBTN: which buttons the question has.
    pub buttons: Buttons,
    /// MBICON: which icon the question has.
    pub icon: Icon,
    /// MBDEF: the button that Enter presses, which is also the reply when the time is up.
    pub default: Option<Answer>,
    /// How long to wait for the operator.
    pub timeout: Option<Duration>,
    /// Whether to ask for a line of text. The buttons must then be OK and Cancel.
    pub input: bool,
    /// Whether to ask for a line of text as `input` does, but mask what the operator types.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub secret: bool,
    /// The texts from which the operator picks one. There may be at most 1000, each a line of at
    /// most 200 characters. If there are any, the buttons must be OK and Cancel.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub choices: Vec<String>,
    /// The text or the choice that is proposed.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub value: Option<String>,
}

/// How a question ended.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Answered {
    /// The button that was pressed. If the time ran out, this is the default button, or `None` if
    /// there is no default.
    pub reply: Option<Answer>,
    /// The line of text or the choice, if one was asked for and the reply is OK.
    pub text: Option<String>,
    /// Whether the time ran out before the operator answered.
    pub timed_out: bool,
}

impl Buttons {
    /// The buttons, from left to right.
    pub fn answers(self) -> &'static [Answer] {
        use Answer::*;
        match self {
            Self::AbortRetryIgnore => &[Abort, Retry, Ignore],
            Self::Ok | Self::OkTimeout => &[Ok],
            Self::OkCancel => &[Ok, Cancel],
            Self::RetryCancel => &[Retry, Cancel],
            Self::YesNo => &[Yes, No],
            Self::YesNoCancel => &[Yes, No, Cancel],
        }
    }

    /// Returns the button at position `number`, counted from 1 on the left, as in the field MBDEF.
    /// Fails if there is no such button.
    pub fn nth(self, number: i64) -> Result<Answer, Failure> {
        value_of_number("MBDEF", self.answers(), number)
    }

    /// Returns the button that the Escape key presses.
    pub(crate) fn escape_answer(self) -> Answer {
        let mut candidates = [Answer::Cancel, Answer::No, Answer::Abort].into_iter();
        candidates.find(|answer| self.answers().contains(answer)).unwrap_or(Answer::Ok)
    }
}

impl TryFrom<i64> for Buttons {
    type Error = Failure;

    fn try_from(number: i64) -> Result<Self, Failure> {
        use Buttons::*;
        value_of_number(
            "MBBTN",
            &[AbortRetryIgnore, Ok, OkCancel, RetryCancel, YesNo, YesNoCancel, OkTimeout],
            number,
        )
    }
}

impl Icon {
    /// The word for this icon, as `--icon` takes it.
    pub fn word(self) -> &'static str {
        match self {
            Self::Exclamation => "exclamation",
            Self::Information => "information",
            Self::Question => "question",
            Self::Stop => "stop",
        }
    }
}

impl TryFrom<i64> for Icon {
    type Error = Failure;

    fn try_from(number: i64) -> Result<Self, Failure> {
        value_of_number(
            "MBICON",
            &[Self::Exclamation, Self::Information, Self::Question, Self::Stop],
            number,
        )
    }
}

/// Returns the value that `number` stands for in `field`. The vendor numbers the values from 1.
fn value_of_number<T: Copy>(field: &str, values: &[T], number: i64) -> Result<T, Failure> {
    for (value_number, value) in (1..).zip(values) {
        if value_number == number {
            return Ok(*value);
        }
    }
    let message = format!("{field} is {number}; give a word, or 1 to {}", values.len());
    Err(Failure::new(Code::AskOutOfRange, message))
}

impl Answer {
    /// The word for this button, as `gx ask` prints it.
    pub fn word(self) -> &'static str {
        match self {
            Self::Ok => "ok",
            Self::Yes => "yes",
            Self::No => "no",
            Self::Cancel => "cancel",
            Self::Abort => "abort",
            Self::Retry => "retry",
            Self::Ignore => "ignore",
        }
    }

    /// Whether this button tells the job to go on.
    pub fn is_affirmative(self) -> bool {
        matches!(self, Self::Ok | Self::Yes | Self::Retry | Self::Ignore)
    }
}

impl AskBlock {
    /// A question with Yes and No, and no default.
    pub fn new(text: impl Into<String>) -> Self {
        Self {
            title: String::new(),
            text: text.into(),
            buttons: Buttons::YesNo,
            icon: Icon::Question,
            default: None,
            timeout: None,
            input: false,
            secret: false,
            choices: Vec::new(),
            value: None,
        }
    }

    /// Whether the answer has a text, which is typed or chosen.
    #[doc(hidden)]
    pub fn asks_for_text(&self) -> bool {
        self.input || self.secret || !self.choices.is_empty()
    }

    /// Says what is wrong with `secret`, `choices` and `value`, if anything is.
    #[doc(hidden)]
    pub fn check_text_fields(&self) -> Result<(), String> {
        let has_choices = !self.choices.is_empty();
        if has_choices && (self.input || self.secret) {
            return Err("a choice is picked, not typed; leave out --input and --secret".into());
        }
        if (has_choices || self.secret) && self.buttons != Buttons::OkCancel {
            let what = if has_choices { "a choice" } else { "a secret" };
            return Err(format!("{what} is asked for with OK and Cancel; leave out --buttons"));
        }
        check_choices(&self.choices)?;
        let problem = match &self.value {
            None if has_choices && self.default == Some(Answer::Ok) => {
                "--default ok needs a choice to reply with; name it with --value"
            }
            None => return Ok(()),
            Some(_) if self.secret => "a proposal would be logged; leave out --value for a secret",
            Some(_) if !self.asks_for_text() => "--value needs --input or --choice; add one",
            Some(value) if value.contains(LINE_BREAKS) => "--value has a line break; give one line",
            Some(value) if has_choices && !self.choices.contains(value) => {
                "--value is none of the choices; spell it exactly as one of them"
            }
            Some(_) => return Ok(()),
        };
        Err(problem.into())
    }

    /// How long the operator has, if there is a limit.
    pub(crate) fn time_limit(&self) -> Option<Duration> {
        let closes_itself = self.buttons == Buttons::OkTimeout;
        self.timeout.or(closes_itself.then_some(DEFAULT_OK_TIMEOUT))
    }
}

/// Says what is wrong with a list of choices, if anything is.
fn check_choices(choices: &[String]) -> Result<(), String> {
    if choices.len() > MAX_CHOICES {
        let count = choices.len();
        return Err(format!(
            "there are {count} choices and the limit is {MAX_CHOICES}; offer fewer"
        ));
    }
    for (number, choice) in (1..).zip(choices) {
        if choice.trim().is_empty() {
            return Err(format!("choice {number} is blank; give it a text, or leave it out"));
        }
        if choice.contains(LINE_BREAKS) {
            return Err(format!("choice {number} has a line break; give each its own --choice"));
        }
        let length = choice.chars().count();
        if length > MAX_CHOICE_CHARS {
            return Err(format!(
                "choice {number} has {length} characters and the limit is {MAX_CHOICE_CHARS}; shorten it"
            ));
        }
    }
    Ok(())
}

impl ControlBlock for AskBlock {
    fn check(&self) -> Result<(), Failure> {
        let answers = self.buttons.answers();
        if let Some(default) = self.default.filter(|default| !answers.contains(default)) {
            let words: Vec<_> = answers.iter().map(|answer| answer.word()).collect();
            let message = format!(
                "the default {} is no button here; use {}",
                default.word(),
                words.join(" or ")
            );
            return Err(Failure::new(Code::AskOutOfRange, message));
        }
        self.check_text_fields().map_err(|problem| Failure::new(Code::AskOutOfRange, problem))?;
        if self.input && self.buttons != Buttons::OkCancel {
            let message = "a line of text is asked for with OK and Cancel; leave out --buttons";
            return Err(Failure::new(Code::AskOutOfRange, message));
        }
        let bytes = self.title.len() + self.text.len() + BLOCK_BYTES;
        check_total_text_size(Code::AskNoPage, "the title, the question and the block", bytes)?;
        check_total_text_size(
            Code::AskNoPage,
            "the words of --value",
            self.value.as_ref().map_or(0, String::len),
        )
    }

    fn fields(&self) -> Fields {
        // MBDEF counts the buttons from 1, and 0 means that there is no default.
        let answers = self.buttons.answers();
        let default_index = answers.iter().position(|answer| Some(*answer) == self.default);
        let default_number = default_index.map_or(0, |index| index as i64 + 1);
        let mut fields = vec![
            ("TITLE", self.title.as_str().into()),
            ("TEXT", self.text.as_str().into()),
            ("MBBTN", (self.buttons as u8).into()),
            ("MBICON", (self.icon as u8).into()),
            ("MBDEF", default_number.into()),
        ];
        if self.secret {
            fields.push(("SECRET", 1_u8.into()));
        }
        if !self.choices.is_empty() {
            fields.push(("CHOICES", self.choices.join("\n").as_str().into()));
        }
        if let Some(value) = &self.value {
            fields.push(("VALUE", value.as_str().into()));
        }
        fields
    }
}
