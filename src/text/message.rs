//! Text from other programs, shown as it was meant.

use console::{measure_text_width, truncate_str};

use super::printable;

const TAB_STOP: usize = 8;

/// `text` without colour codes, and with its tabs as spaces to the next stop.
pub fn as_meant(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for piece in without_colour(text).split_inclusive('\t') {
        shown += piece.strip_suffix('\t').unwrap_or(piece);
        if piece.ends_with('\t') {
            let column = measure_text_width(shown.rsplit('\n').next().unwrap_or_default());
            shown += &" ".repeat(TAB_STOP - column % TAB_STOP);
        }
    }
    shown
}

/// The lines of a message, each [`printable`].
pub fn printable_lines(text: &str) -> Vec<String> {
    as_meant(text).lines().map(|line| printable(line).into_owned()).collect()
}

/// The start of a message as one printable line, which ends in an ellipsis if it had to be cut.
pub fn one_line(text: &str, max_columns: usize) -> String {
    let line = printable_lines(text).join(" ");
    // Characters that have no width would not count otherwise.
    let line: String = line.chars().take(4 * max_columns).collect();
    truncate_str(&line, max_columns, "…").into()
}

/// Pasted lines as one, with a space for each break between two of them.
pub fn joined_lines(text: &str) -> String {
    let lines = text.split(['\n', '\r']).filter(|line| !line.is_empty());
    lines.collect::<Vec<_>>().join(" ")
}

/// Other escape codes stay, to be spelled out: they would have done more than colour the text.
fn without_colour(text: &str) -> String {
    let mut pieces = text.split('\x1b');
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let colour = || {
            let ending = piece.strip_prefix('[')?.trim_start_matches(|c| matches!(c, '0'..=';'));
            // grep and gcc follow each colour with K, and tput's reset has the ( B.
            ending.strip_prefix(['m', 'K'])
        };
        match colour().or(piece.strip_prefix("(B")) {
            Some(rest) => plain += rest,
            None => plain.extend(["\x1b", piece]),
        }
    }
    plain
}
