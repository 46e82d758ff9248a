//! Decodes text, compares names, and makes text safe to show.

mod decode;
mod escape;
mod message;
pub mod words;

use std::borrow::Cow;

pub use decode::{Decoded, LegacyParts, decode, decode_leniently, line_number};
pub use escape::{
    display_name, escape_arguments, escape_file_name, escape_look_alikes, escape_text, wrap_exactly,
};
pub use message::{joined_lines, one_line, plain_text, printable_lines};

/// A run of at least this many hex digits is taken for part of a ticket.
const MIN_SECRET_DIGITS: usize = 32;

/// Compares names as Windows does: letter by letter, in upper case.
pub fn same_name(first: &str, second: &str) -> bool {
    first.chars().map(fold_case).eq(second.chars().map(fold_case))
}

/// Returns `name` in upper case. Two names have the same result exactly if they are the
/// [`same_name`].
pub fn upper_case(name: &str) -> String {
    name.chars().map(fold_case).collect()
}

/// Returns the character in upper case, unless that would take several characters, as for `ß`.
fn fold_case(character: char) -> char {
    if character.is_ascii() {
        return character.to_ascii_uppercase();
    }
    let mut upper = character.to_uppercase();
    if upper.len() == 1 { upper.next().unwrap_or(character) } else { character }
}

/// Returns `text` on one line. Every character that could control a terminal, or change the order
/// in which a line is shown, is escaped.
pub fn printable(text: &str) -> Cow<'_, str> {
    const ROOM_FOR_ESCAPES: usize = 8;
    if !text.contains(is_unsafe) {
        return text.into();
    }
    let mut escaped = String::with_capacity(text.len() + ROOM_FOR_ESCAPES);
    for character in text.chars() {
        if is_unsafe(character) {
            escaped.extend(character.escape_default());
        } else {
            escaped.push(character);
        }
    }
    escaped.into()
}

/// Replaces each long run of hex digits with dots, so that a ticket which was given in the wrong
/// place is not echoed into a log.
pub fn without_secrets(text: &str) -> String {
    let is_hex = |character: char| character.is_ascii_hexdigit();
    let mut redacted = String::with_capacity(text.len());
    // Each piece is a run of hex digits, which may be empty, and the character that ends the run.
    for piece in text.split_inclusive(|character| !is_hex(character)) {
        let after_digits = piece.trim_start_matches(is_hex);
        let digit_count = piece.len() - after_digits.len();
        if digit_count < MIN_SECRET_DIGITS {
            redacted += piece;
        } else {
            redacted += &format!("...{after_digits}");
        }
    }
    redacted
}

/// Returns JSON on one line that is also safe on a terminal. JSON itself escapes only the control
/// characters below U+0020.
pub fn safe_json(value: &serde_json::Value) -> String {
    let json = value.to_string();
    if !json.contains(is_unsafe) {
        return json;
    }
    let mut escaped = String::with_capacity(json.len());
    for character in json.chars() {
        if is_unsafe(character) {
            escaped += &format!("\\u{:04x}", u32::from(character));
        } else {
            escaped.push(character);
        }
    }
    escaped
}

/// Appends `text` as a JSON string, exactly as [`safe_json`] would write it.
pub fn push_json_string(json: &mut String, text: &str) {
    let is_plain_ascii = |byte| matches!(byte, b' '..=b'~') && byte != b'"' && byte != b'\\';
    let needs_escape = |character| character == '"' || character == '\\' || is_unsafe(character);
    // Most texts are plain ASCII, and checking their bytes is quicker than checking characters.
    if !text.bytes().all(is_plain_ascii) && text.contains(needs_escape) {
        json.push_str(&safe_json(&text.into()));
    } else {
        json.push('"');
        json.push_str(text);
        json.push('"');
    }
}

/// Returns whether this is a control character, a line or paragraph separator, or a character that
/// changes the direction of text.
fn is_unsafe(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}
