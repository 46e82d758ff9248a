use std::str::FromStr;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::{ControlBlock, Fields, Icon, check_page, length_field};
use crate::outcome::{Code, Failure};

/// What the block itself takes of the page.
const BLOCK_BYTES: usize = 16;

/// Added to MSPOS where MSFONT applies.
const FONT_BIT: u8 = 64;

const NO_PERCENTAGE: &str = "use a number from 0 to 100";

/// MSPOS: where on the screen a box stands.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Position {
    /// In the middle.
    #[default]
    Centre = 0,
    /// In the top left corner.
    TopLeft = 1,
    /// In the top right corner.
    TopRight = 2,
    /// In the bottom left corner.
    BottomLeft = 3,
    /// In the bottom right corner.
    BottomRight = 4,
}

/// MSFONT: the label font, or one of the eight indexed fonts of GX.INI.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "u8")]
pub struct Font(u8);

impl Font {
    /// Font 0.
    pub const LABEL: Self = Self(0);

    /// Its setting under `[fonts]`.
    pub(crate) fn setting(self) -> String {
        if self == Self::LABEL { "Label".into() } else { format!("Font{}", self.0) }
    }
}

impl TryFrom<u8> for Font {
    type Error = &'static str;

    fn try_from(index: u8) -> Result<Self, Self::Error> {
        (index <= 8).then_some(Self(index)).ok_or("use 0 for the label font, or 1 to 8")
    }
}

/// The owner of one box: any text of 1 to 64 bytes. The default is `1`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String")]
pub struct Partition(String);

impl Partition {
    pub(crate) fn as_str(&self) -> &str {
        &self.0
    }
}

impl Default for Partition {
    fn default() -> Self {
        Self("1".into())
    }
}

impl TryFrom<String> for Partition {
    type Error = &'static str;

    fn try_from(name: String) -> Result<Self, Self::Error> {
        (1..=64).contains(&name.len()).then_some(Self(name)).ok_or("use a name of 1 to 64 bytes")
    }
}

impl FromStr for Partition {
    type Err = &'static str;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        name.to_owned().try_into()
    }
}

/// GXMSG$: a box to show.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
#[serde(deny_unknown_fields)]
pub struct MsgBlock {
    /// MSTPTR.
    pub title: String,
    /// MSMPTR.
    pub text: String,
    /// MSOPT.
    pub flash: bool,
    /// MSPOS.
    pub position: Position,
    /// MSFONT, if it applies.
    pub font: Option<Font>,
    /// Remove the box after this long.
    pub timeout: Option<Duration>,
    /// Fail if there is no window to be had, rather than use the PC's terminal.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub need_window: bool,
    /// Add a bar that is so full.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub progress: Option<Percent>,
    /// Add one of a question's icons.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub icon: Option<Icon>,
}

/// How full a bar is: 0 to 100.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "u8")]
pub struct Percent(u8);

impl TryFrom<u8> for Percent {
    type Error = &'static str;

    fn try_from(number: u8) -> Result<Self, Self::Error> {
        (number <= 100).then_some(Self(number)).ok_or(NO_PERCENTAGE)
    }
}

impl FromStr for Percent {
    type Err = &'static str;

    /// Reads `40`, `40%`, `33.3` or `33,3`. A fraction is dropped, so that only what is finished
    /// shows 100.
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let text = text.trim();
        let without_sign = text.strip_suffix('%').map(str::trim_end);
        // With no percent sign, 12,345 is more likely to be a count of rows than a fraction.
        let is_in_thousands = without_sign.is_none()
            && text.split_once(',').is_some_and(|(_, after)| after.len() == 3);
        let digits = without_sign.unwrap_or(text).replace(',', ".");
        let is_plain = digits.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
        match digits.parse::<f64>() {
            Ok(number) if is_plain && !is_in_thousands && number <= 100.0 => Ok(Self(number as u8)),
            _ => Err(NO_PERCENTAGE),
        }
    }
}

impl From<Percent> for u8 {
    fn from(percent: Percent) -> Self {
        percent.0
    }
}

/// Where a box went.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Surface {
    /// The PC's desktop.
    Window,
    /// The PC's standard error.
    Terminal,
}

/// The box that a partition shows.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Showing {
    /// Empty if it has none.
    pub title: String,
    /// The message.
    pub text: String,
    /// Said only of a new box, and not by the first release.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub surface: Option<Surface>,
    /// Its bar, if it has one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub progress: Option<Percent>,
    /// Its icon, if it has one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub icon: Option<Icon>,
}

impl MsgBlock {
    /// A plain box in the centre of the screen.
    pub fn new(text: impl Into<String>) -> Self {
        let (title, text) = (String::new(), text.into());
        Self {
            title,
            text,
            flash: false,
            position: Position::Centre,
            font: None,
            timeout: None,
            need_window: false,
            progress: None,
            icon: None,
        }
    }
}

impl ControlBlock for MsgBlock {
    fn check(&self) -> Result<(), Failure> {
        let bytes = self.title.len() + self.text.len() + BLOCK_BYTES;
        check_page(Code::MsgTooLarge, "the title, the message and the block", bytes)
    }

    fn fields(&self) -> Fields {
        vec![
            ("MSTLEN", length_field(&self.title).into()),
            ("MSTPTR", self.title.as_str().into()),
            ("MSMLN", length_field(&self.text).into()),
            ("MSMPTR", self.text.as_str().into()),
            ("MSOPT", u8::from(self.flash).into()),
            ("MSPOS", (self.position as u8 + self.font.map_or(0, |_| FONT_BIT)).into()),
            ("MSFONT", self.font.unwrap_or(Font::LABEL).0.into()),
        ]
    }
}
