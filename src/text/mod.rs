//! Text as people save it, compare it and read it.

mod decode;
mod exact;
mod message;
pub mod words;

use std::borrow::Cow;

pub use decode::{Decoded, Legacy, decode, leniently, line_number};
pub use exact::{exact_name, exact_text, exact_words, in_codes, spelled_name, wrap_exactly};
pub use message::{as_meant, joined_lines, one_line, printable_lines};

/// A run of this many hex digits is taken for part of a ticket.
const SECRET_DIGITS: usize = 32;

/// Compares names as Windows does: letter by letter, in upper case.
pub fn same_name(a: &str, b: &str) -> bool {
    a.chars().map(fold).eq(b.chars().map(fold))
}

/// A key under which names that are [`same_name`] are equal.
pub fn folded(name: &str) -> String {
    name.chars().map(fold).collect()
}

fn fold(c: char) -> char {
    if c.is_ascii() {
        return c.to_ascii_uppercase();
    }
    let mut upper = c.to_uppercase();
    if upper.len() == 1 { upper.next().unwrap_or(c) } else { c }
}

/// `text` on one line, with whatever could steer a terminal or reorder a line spelled out.
pub fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(is_unsafe) {
        return text.into();
    }
    let mut safe = String::with_capacity(text.len() + 8);
    for c in text.chars() {
        if is_unsafe(c) { safe.extend(c.escape_default()) } else { safe.push(c) }
    }
    safe.into()
}

/// A ticket given in the wrong place must not be echoed into a log.
pub fn without_secrets(text: &str) -> String {
    let is_hex = |c: char| c.is_ascii_hexdigit();
    let hide = |piece: &'_ str| {
        let after = piece.trim_start_matches(is_hex);
        if piece.len() - after.len() < SECRET_DIGITS { piece.into() } else { format!("...{after}") }
    };
    text.split_inclusive(|c| !is_hex(c)).map(hide).collect()
}

/// JSON on one line that is safe on a terminal too. JSON itself escapes only the C0 controls.
pub fn safe_json(value: &serde_json::Value) -> String {
    let json = value.to_string();
    if !json.contains(is_unsafe) {
        return json;
    }
    let escape = |c| if is_unsafe(c) { format!("\\u{:04x}", u32::from(c)) } else { c.into() };
    json.chars().map(escape).collect()
}

/// Appends `text` as [`safe_json`] would write it.
pub fn push_json_string(json: &mut String, text: &str) {
    // Most texts are printable ASCII, which is quicker to check than characters are.
    let is_plain = |byte| matches!(byte, b' '..=b'~') && byte != b'"' && byte != b'\\';
    if !text.bytes().all(is_plain) && text.contains(|c| c == '"' || c == '\\' || is_unsafe(c)) {
        json.push_str(&safe_json(&text.into()));
    } else {
        json.push('"');
        json.push_str(text);
        json.push('"');
    }
}

fn is_unsafe(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}
