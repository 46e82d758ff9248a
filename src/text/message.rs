//! Prepares the text of a message for display. Such text often comes from other programs, and may
//! hold their colour codes and tabs.

use console::{measure_text_width, truncate_str};

use super::printable;

const TAB_STOP_COLUMNS: usize = 8;

/// [`one_line`] keeps at most this many characters for each column that it may fill. A limit on
/// columns alone would not limit the line's length, because some characters, such as combining
/// accents, have no width.
const MAX_CHARACTERS_PER_COLUMN: usize = 4;

/// Returns `text` without colour codes, and with each tab replaced by spaces up to the next tab
/// stop.
pub fn plain_text(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    for piece in without_colour(text).split_inclusive('\t') {
        plain += piece.strip_suffix('\t').unwrap_or(piece);
        if piece.ends_with('\t') {
            let last_line = plain.rsplit('\n').next().unwrap_or_default();
            let column = measure_text_width(last_line);
            plain += &" ".repeat(TAB_STOP_COLUMNS - column % TAB_STOP_COLUMNS);
        }
    }
    plain
}

/// Returns the lines of a message, each made [`printable`].
pub fn printable_lines(text: &str) -> Vec<String> {
    plain_text(text).lines().map(|line| printable(line).into_owned()).collect()
}

/// Returns the start of a message as one printable line, which ends in an ellipsis if it was cut.
pub fn one_line(text: &str, max_columns: usize) -> String {
    let line = printable_lines(text).join(" ");
    let line: String = line.chars().take(MAX_CHARACTERS_PER_COLUMN * max_columns).collect();
    truncate_str(&line, max_columns, "…").into()
}

/// Joins pasted lines into one, with a space between each two of them. Empty lines are dropped.
pub fn joined_lines(text: &str) -> String {
    let lines = text.split(['\n', '\r']).filter(|line| !line.is_empty());
    lines.collect::<Vec<_>>().join(" ")
}

/// Removes the escape codes that set a colour. Other escape codes, such as those that move the
/// cursor, are kept for [`printable`] to make visible.
fn without_colour(text: &str) -> String {
    let mut pieces = text.split('\x1b');
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for after_escape in pieces {
        match strip_colour_code(after_escape) {
            Some(rest) => plain += rest,
            None => plain.extend(["\x1b", after_escape]),
        }
    }
    plain
}

/// If the text after an escape character starts with a colour code, returns what follows that code.
fn strip_colour_code(after_escape: &str) -> Option<&str> {
    // tput's code to reset the colours includes `ESC ( B`.
    if let Some(rest) = after_escape.strip_prefix("(B") {
        return Some(rest);
    }
    let is_parameter = |character| matches!(character, '0'..='9' | ':' | ';');
    let after_parameters = after_escape.strip_prefix('[')?.trim_start_matches(is_parameter);
    // A colour code ends in `m`. grep and gcc follow each one with a code that ends in `K`, which
    // erases the rest of the line.
    after_parameters.strip_prefix(['m', 'K'])
}
