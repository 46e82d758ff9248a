//! The control block of GXMSG$, which shows a box, and the values that its fields take.
//!
//! Names in capitals, such as MSPOS, are the vendor's names for the block's fields.

use std::str::FromStr;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::{ControlBlock, Fields, Icon, check_total_text_size, length_field};
use crate::outcome::{Code, Failure};

/// The size of the vendor's control block. It counts, together with the strings, towards the size
/// limit of a call, which is [`MAX_TOTAL_TEXT_BYTES`](super::MAX_TOTAL_TEXT_BYTES).
const BLOCK_BYTES: usize = 16;

/// This bit of the position field, MSPOS, tells the routine to use the font field, MSFONT.
const FONT_BIT: u8 = 64;

const MAX_FONT_INDEX: u8 = 8;
const MAX_PARTITION_BYTES: usize = 64;

const NOT_A_PERCENTAGE: &str = "use a number from 0 to 100";

/// MSPOS: where on the screen a box stands.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Position {
    /// The box stands in the middle.
    #[default]
    Centre = 0,
    /// The box stands in the top left corner.
    TopLeft = 1,
    /// The box stands in the top right corner.
    TopRight = 2,
    /// The box stands in the bottom left corner.
    BottomLeft = 3,
    /// The box stands in the bottom right corner.
    BottomRight = 4,
}

/// MSFONT: which font of GX.INI's `[fonts]` section a box uses. Font 0 is the setting `Label`, and
/// fonts 1 to 8 are the settings `Font1` to `Font8`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "u8")]
pub struct Font(u8);

impl Font {
    /// Font 0, which GX.INI calls `Label`.
    pub const LABEL: Self = Self(0);

    /// Returns the name of this font's setting in the `[fonts]` section of GX.INI.
    pub(crate) fn setting_name(self) -> String {
        if self == Self::LABEL { "Label".into() } else { format!("Font{}", self.0) }
    }
}

impl TryFrom<u8> for Font {
    type Error = &'static str;

    fn try_from(index: u8) -> Result<Self, Self::Error> {
        if index > MAX_FONT_INDEX {
            return Err("use 0 for the label font, or 1 to 8");
        }
        Ok(Self(index))
    }
}

/// A named place for one box. A new box replaces the one that is in its partition. The name is any
/// text of 1 to 64 bytes, and the default is `1`.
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
        if name.is_empty() || name.len() > MAX_PARTITION_BYTES {
            return Err("use a name of 1 to 64 bytes");
        }
        Ok(Self(name))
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
    /// MSTPTR: the title.
    pub title: String,
    /// MSMPTR: the message.
    pub text: String,
    /// MSOPT: whether the box flashes.
    pub flash: bool,
    /// MSPOS: where on the screen the box stands.
    pub position: Position,
    /// MSFONT: the font, if the box is not to have gx's usual one.
    pub font: Option<Font>,
    /// How long the box stays before it is removed. With `None`, there is no limit.
    pub timeout: Option<Duration>,
    /// Whether to fail if the PC cannot show a window, rather than use its terminal.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub need_window: bool,
    /// How full the progress bar is, if the box is to have one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub progress: Option<Percent>,
    /// The icon, if the box is to have one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub icon: Option<Icon>,
}

/// How full a progress bar is, from 0 to 100.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "u8")]
pub struct Percent(u8);

impl TryFrom<u8> for Percent {
    type Error = &'static str;

    fn try_from(number: u8) -> Result<Self, Self::Error> {
        if number > 100 {
            return Err(NOT_A_PERCENTAGE);
        }
        Ok(Self(number))
    }
}

impl FromStr for Percent {
    type Err = &'static str;

    /// Reads `40`, `40%`, `33.3` or `33,3`. The number is rounded down, so that 99.9 does not
    /// show as 100.
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let text = text.trim();
        let without_percent_sign = text.strip_suffix('%').map(str::trim_end);
        // With no percent sign, 12,345 is more likely to be a count of rows than a fraction.
        let has_thousands_separator = without_percent_sign.is_none()
            && text.split_once(',').is_some_and(|(_, after)| after.len() == 3);
        let digits = without_percent_sign.unwrap_or(text).replace(',', ".");
        let is_plain = digits.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
        match digits.parse::<f64>() {
            Ok(number) if is_plain && !has_thousands_separator && number <= 100.0 => {
                Ok(Self(number as u8))
            }
            _ => Err(NOT_A_PERCENTAGE),
        }
    }
}

impl From<Percent> for u8 {
    fn from(percent: Percent) -> Self {
        percent.0
    }
}

/// Where a box or a document was shown.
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
    /// The title, which is empty if the box has none.
    pub title: String,
    /// The message.
    pub text: String,
    /// Where the box was shown. The PC says this only in reply to the call that shows the box, and
    /// an agent of gx 0.1 never says it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub surface: Option<Surface>,
    /// The progress bar, if the box has one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub progress: Option<Percent>,
    /// The icon, if the box has one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub icon: Option<Icon>,
}

impl MsgBlock {
    /// A plain box in the centre of the screen.
    pub fn new(text: impl Into<String>) -> Self {
        Self {
            title: String::new(),
            text: text.into(),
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
        check_total_text_size(Code::MsgTooLarge, "the title, the message and the block", bytes)
    }

    fn fields(&self) -> Fields {
        let font_bit = if self.font.is_some() { FONT_BIT } else { 0 };
        vec![
            ("MSTLEN", length_field(&self.title).into()),
            ("MSTPTR", self.title.as_str().into()),
            ("MSMLN", length_field(&self.text).into()),
            ("MSMPTR", self.text.as_str().into()),
            ("MSOPT", u8::from(self.flash).into()),
            ("MSPOS", (self.position as u8 + font_bit).into()),
            ("MSFONT", self.font.unwrap_or(Font::LABEL).0.into()),
        ]
    }
}
