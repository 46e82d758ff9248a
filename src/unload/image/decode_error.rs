//! What can be wrong with the bytes of a field, and the messages that tell the user.
//!
//! The messages show bytes in the mainframe's notation for hexadecimal, such as `X'F1F2'`.

use super::{Encoding, Field, Kind};

/// Why the bytes of a field cannot be decoded.
#[derive(Clone, Copy)]
pub enum DecodeError {
    /// The bytes are not a number in the field's format.
    InvalidDigits,
    /// A number that is written in characters has blanks where its leading zeros should be.
    LeadingBlanks,
    /// A number starts with blanks that may really be the end of the item before it. That happens
    /// if the layout counts characters, but is read as counting bytes, and an earlier character has
    /// several bytes.
    MayBeShifted,
    /// A text is not valid in its encoding. The string is the message, without the item's name.
    InvalidText(&'static str),
    /// The record ends in the middle of the field.
    Truncated,
}

/// Why a value that was decoded may not be the one that was meant.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Doubt {
    /// A zoned number (one digit in each byte) has a sign in its first or last digit that its type
    /// in the layout does not call for. As text, such a digit is a letter, so it may be a letter
    /// that was typed by mistake.
    UnexpectedSign,
    /// A text that should be big-endian UTF-16, which COBOL calls *national*, looks as if it is in
    /// another encoding.
    NotNationalText,
}

impl DecodeError {
    /// Returns a message with the cause and the remedy, for the item `name` that holds `bytes`.
    pub fn explain(self, name: &str, field: &Field, bytes: &[u8], encoding: Encoding) -> String {
        let hex = hex::encode_upper(bytes);
        match self {
            Self::InvalidDigits if !field.is_stored_as_characters() => format!(
                "{name} has invalid digits, X'{hex}'; check the layout, and that the data was transferred as binary"
            ),
            Self::InvalidDigits => match printable_ascii(bytes, encoding) {
                Some(text) => {
                    let remedy = remedy_for_text(field, &text);
                    format!("{name} has invalid digits, X'{hex}', which is \"{text}\"; {remedy}")
                }
                None => {
                    format!("{name} has invalid digits, X'{hex}'; check the layout and --encoding")
                }
            },
            Self::LeadingBlanks => format!(
                "{name} has blanks before its digits, X'{hex}'; check the layout, or read them as zeros with --leading-blanks zero"
            ),
            Self::MayBeShifted => format!(
                "{name} has blanks before its digits, and a character of several bytes may have shifted it; say what the layout counts, with --columns characters or --columns bytes"
            ),
            Self::InvalidText(reason) => format!("{name} {reason}"),
            Self::Truncated => format!("the record ends within {name}; check the layout"),
        }
    }
}

/// Returns the bytes as text, if each of them stands for a printable ASCII character.
fn printable_ascii(bytes: &[u8], encoding: Encoding) -> Option<String> {
    let to_character =
        |&byte| encoding.to_ascii(byte).filter(|ascii| !ascii.is_ascii_control()).map(char::from);
    bytes.iter().map(to_character).collect()
}

/// Returns the remedy for a numeric field that holds the printable `text` and cannot be decoded.
fn remedy_for_text(field: &Field, text: &str) -> &'static str {
    let is_printed_number = text.trim().chars().all(|c| c.is_ascii_digit() || "+-.,".contains(c));
    match field.kind {
        Kind::Zoned(_) if is_printed_number => {
            "check the layout; to read a number as it was printed, give it an edited picture in a copybook, such as -(5)9.99"
        }
        Kind::Edited(_) if is_printed_number && text.contains([',', '.']) => {
            "check its picture, and --decimal-point"
        }
        _ => "check the layout, or correct the data",
    }
}
