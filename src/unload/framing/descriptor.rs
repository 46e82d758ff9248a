//! Decodes descriptor words, which give the lengths of variable-length records and of their blocks.
//!
//! On a mainframe, each such record follows a *record descriptor word* (RDW), and each block of
//! records follows a *block descriptor word*. The word has the length in two big-endian bytes, and
//! then two zero bytes. The length includes the word itself. Other systems vary this format.

use serde::{Deserialize, Serialize};

/// The length of a descriptor word.
pub const DESCRIPTOR_BYTES: usize = 4;

/// The bits that hold the length in an *extended* block descriptor. That form has its top bit set,
/// and is used for large blocks on tape.
const EXTENDED_LENGTH_MASK: usize = 0x7fff_ffff;

/// The format of the descriptor words, as `--rdw` gives it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum DescriptorFormat {
    /// The length is big-endian and includes the word, as on a mainframe.
    #[default]
    Be,
    /// The length is big-endian and leaves out the word.
    BeNet,
    /// The length is little-endian and includes the word.
    Le,
    /// The length is little-endian and leaves out the word.
    LeNet,
}

impl DescriptorFormat {
    /// Each format and its spellings in `--rdw`.
    pub const NAMES: &[(Self, &[&str])] = &[
        (Self::Be, &["be"]),
        (Self::BeNet, &["be-net"]),
        (Self::Le, &["le"]),
        (Self::LeNet, &["le-net"]),
    ];

    /// Returns the length of the record that `word` describes, including the word itself.
    pub(super) fn record_length(self, word: [u8; DESCRIPTOR_BYTES]) -> Result<usize, String> {
        let invalid_word = || format!("{} is no record descriptor", hex::encode(word));
        let is_big_endian = matches!(self, Self::Be | Self::BeNet);
        let stored_length = match word {
            [high, low, 0, 0] if is_big_endian => u16::from_be_bytes([high, low]),
            // A third byte of 1 to 3 marks one part of a record that spans several blocks.
            [_, _, 1..=3, 0] if self == Self::Be => {
                return Err(
                    "it is spanned, and gx reads only records that are not (RECFM V or VB)".into(),
                );
            }
            // Some writers reverse the bytes in each half of the word, and some reverse all four.
            [low, high, 0, 0] | [0, 0, low, high] if !is_big_endian => {
                u16::from_be_bytes([high, low])
            }
            _ => return Err(invalid_word()),
        };
        let leaves_out_word = matches!(self, Self::BeNet | Self::LeNet);
        let uncounted_bytes = if leaves_out_word { DESCRIPTOR_BYTES } else { 0 };
        let length = usize::from(stored_length) + uncounted_bytes;
        if length < DESCRIPTOR_BYTES {
            return Err(invalid_word());
        }
        Ok(length)
    }

    /// Returns the length of the block that `word` describes, without the word itself.
    pub(super) fn block_length(self, word: [u8; DESCRIPTOR_BYTES]) -> Result<usize, String> {
        let is_extended = self == Self::Be && word[0] >= 0x80;
        let length_with_word = if is_extended {
            Some(u32::from_be_bytes(word) as usize & EXTENDED_LENGTH_MASK)
        } else {
            self.record_length(word).ok()
        };
        length_with_word
            .and_then(|length| length.checked_sub(DESCRIPTOR_BYTES))
            .ok_or_else(|| format!("{} is no block descriptor", hex::encode(word)))
    }
}
