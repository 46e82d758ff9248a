//! COBOL's words, and quick tests of whether a piece of text is an entry.
//!
//! The tests are for text that is about to be passed over, as a comment or a margin. They make
//! sure that no entry goes with it unnoticed.

use super::usage::{UNREAD, Usage};
use crate::text::folded;

/// These clauses change the size or the place of an item, as a usage does.
const STORAGE_CLAUSES: [&str; 12] = [
    "PIC",
    "PICTURE",
    "USAGE",
    "GROUP-USAGE",
    "REDEFINES",
    "OCCURS",
    "DEPENDING",
    "SIGN",
    "LEADING",
    "TRAILING",
    "SYNC",
    "SYNCHRONIZED",
];

const OTHER_CLAUSES: [&str; 11] = [
    "VALUE",
    "VALUES",
    "JUST",
    "JUSTIFIED",
    "BLANK",
    "INDEXED",
    "ASCENDING",
    "DESCENDING",
    "GLOBAL",
    "EXTERNAL",
    "RENAMES",
];

/// These only shape the compiler's listing.
pub const LISTING_CONTROLS: [&str; 4] = ["EJECT", "SKIP1", "SKIP2", "SKIP3"];

/// `word` is in capitals.
pub fn starts_a_clause(word: &str) -> bool {
    affects_storage(word) || OTHER_CLAUSES.contains(&word)
}

/// `word` is in capitals.
pub fn affects_storage(word: &str) -> bool {
    STORAGE_CLAUSES.contains(&word) || UNREAD.contains(&word) || Usage::named(word).is_some()
}

/// The number that `word` is, if it has the one or two digits of a level.
pub fn level_number(word: &str) -> Option<usize> {
    let is_short_number = word.len() <= 2 && word.bytes().all(|byte| byte.is_ascii_digit());
    word.parse().ok().filter(|_| is_short_number)
}

/// Whether `word` is the level of an entry that takes up storage.
pub fn is_storage_level(word: &str) -> bool {
    matches!(level_number(word), Some(1..=49 | 77))
}

/// Whether `text` starts as an entry with storage does, or as a COPY. It is strict, so that a
/// comment such as "10 digits at most" does not count.
pub fn starts_an_entry(text: &str) -> bool {
    let words: Vec<_> = text.split_whitespace().take(3).map(folded).collect();
    let words: Vec<_> = words.iter().map(String::as_str).collect();
    let is_clause = |word: &str| starts_a_clause(word.trim_end_matches('.'));
    let is_name = |word: &str| word.contains(char::is_alphabetic);
    match words[..] {
        ["COPY", name, ..] if name.ends_with('.') => true,
        ["COPY", _] | ["COPY", _, "." | "OF" | "IN" | "REPLACING" | "SUPPRESS"] => true,
        [level, ..] if !is_storage_level(level) => false,
        [_, name] => is_name(name),
        [_, name, next] => {
            is_clause(name)
                || is_name(name) && (name.ends_with('.') || next == "." || is_clause(next))
        }
        _ => false,
    }
}

/// Whether `text` starts as an entry does, or as a line that goes on with an entry's storage.
pub fn starts_as_code(text: &str) -> bool {
    let first = text.split_whitespace().next().unwrap_or_default();
    starts_an_entry(text) || affects_storage(&folded(first.trim_end_matches('.')))
}

/// Whether `text` starts as the second line of an entry might, whatever clause it has.
pub fn may_go_on_with_an_entry(text: &str) -> bool {
    let first = folded(text.split_whitespace().next().unwrap_or_default().trim_end_matches('.'));
    starts_a_clause(&first)
        || ["SEPARATE", "TIMES", "TO", "ON"].contains(&first.as_str())
        || first.starts_with(['\'', '"'])
}
