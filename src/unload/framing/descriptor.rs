//! Record and block descriptor words.

use serde::{Deserialize, Serialize};

pub const WORD: usize = 4;

/// Their byte order, and whether their length leaves out the word itself.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Rdw {
    #[default]
    Be,
    BeNet,
    Le,
    LeNet,
}

impl Rdw {
    pub const NAMES: &[(Self, &[&str])] = &[
        (Self::Be, &["be"]),
        (Self::BeNet, &["be-net"]),
        (Self::Le, &["le"]),
        (Self::LeNet, &["le-net"]),
    ];

    /// The length of a record with its word.
    pub(in crate::unload) fn record(self, word: [u8; WORD]) -> Result<usize, String> {
        let length = match (matches!(self, Self::Be | Self::BeNet), word) {
            (true, [high, low, 0, 0]) => Some([high, low]),
            (true, [_, _, 1..=3, 0]) if self == Self::Be => {
                return Err(
                    "it is spanned, and gx reads only records that are not (RECFM V or VB)".into(),
                );
            }
            // Some writers turn round each half of the word, and some the whole.
            (false, [low, high, 0, 0] | [0, 0, low, high]) => Some([high, low]),
            _ => None,
        };
        let uncounted = if matches!(self, Self::BeNet | Self::LeNet) { WORD } else { 0 };
        let length = length.map(|length| usize::from(u16::from_be_bytes(length)) + uncounted);
        length
            .filter(|&length| length >= WORD)
            .ok_or_else(|| format!("{} is no record descriptor", hex::encode(word)))
    }

    /// The length of a block without its word.
    pub(in crate::unload) fn block(self, word: [u8; WORD]) -> Result<usize, String> {
        let length = match word {
            // The extended form, for large blocks on tape.
            [0x80..=0xff, ..] if self == Self::Be => {
                Some(u32::from_be_bytes(word) as usize & 0x7fff_ffff)
            }
            _ => self.record(word).ok(),
        };
        length
            .and_then(|it| it.checked_sub(WORD))
            .ok_or_else(|| format!("{} is no block descriptor", hex::encode(word)))
    }
}
