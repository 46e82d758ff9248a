//! What can be wrong with the bytes of an item, and how to say it.

use super::{Encoding, Field, Kind};

/// Why bytes are no value.
#[derive(Clone, Copy)]
pub enum Flaw {
    Digits,
    /// A number in characters has blanks where its first zeros should be.
    LeadingBlanks,
    /// Those blanks may instead be the end of the item before, which a long character has pushed on.
    MayBeShifted,
    Encoding(&'static str),
    CutShort,
}

/// Why a value that was read may not be the one that was meant.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Doubt {
    /// The last or first digit of a zoned number has a sign that its picture does not lead one to
    /// expect. As text, such a digit is a letter, so it may be a letter that was typed by mistake.
    UnexpectedSign,
    NotNationalText,
}

impl Flaw {
    /// Gives the cause and the remedy, for the item `name` that holds `bytes`.
    pub fn explain(self, name: &str, field: &Field, bytes: &[u8], encoding: Encoding) -> String {
        let hex = hex::encode_upper(bytes);
        match self {
            Self::Digits => match printed(bytes, encoding).filter(|_| field.is_display()) {
                Some(text) => {
                    let remedy = remedy_for_text(field, &text);
                    format!("{name} has invalid digits, X'{hex}', which is \"{text}\"; {remedy}")
                }
                None if field.is_display() => {
                    format!("{name} has invalid digits, X'{hex}'; check the layout and --encoding")
                }
                None => format!(
                    "{name} has invalid digits, X'{hex}'; check the layout, and that the data was transferred as binary"
                ),
            },
            Self::LeadingBlanks => format!(
                "{name} has blanks before its digits, X'{hex}'; check the layout, or read them as zeros with --leading-blanks zero"
            ),
            Self::MayBeShifted => format!(
                "{name} has blanks before its digits, and a character of several bytes may have shifted it; say what the layout counts, with --columns characters or --columns bytes"
            ),
            Self::Encoding(why) => format!("{name} {why}"),
            Self::CutShort => format!("the record ends within {name}; check the layout"),
        }
    }
}

/// The bytes as text, if each is a printable character of ASCII.
fn printed(bytes: &[u8], encoding: Encoding) -> Option<String> {
    let character = |&byte| encoding.ascii(byte).filter(|c| !c.is_ascii_control()).map(char::from);
    bytes.iter().map(character).collect()
}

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
