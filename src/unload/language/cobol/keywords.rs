//! Lists COBOL's keywords, and has quick tests of whether a piece of text looks like an entry.
//!
//! An *entry*, such as `05 NAME PIC X(8).`, declares one item. It has a *level* number, a name and
//! clauses. The tests are for text that is about to be passed over as a comment or a margin, so
//! that any entry in that text is noticed.

use super::usage::{UNSUPPORTED_USAGES, Usage};
use crate::text::upper_case;

/// The clauses that change the size or the place of an item, besides those that name a [`Usage`].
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

/// These clauses have no effect on the size or the place of an item.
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

/// These statements only lay out the listing that a compiler prints.
pub const LISTING_CONTROLS: [&str; 4] = ["EJECT", "SKIP1", "SKIP2", "SKIP3"];

/// Whether `word`, which must be in capitals, is the first word of a clause.
pub fn starts_a_clause(word: &str) -> bool {
    affects_storage(word) || OTHER_CLAUSES.contains(&word)
}

/// Whether `word`, which must be in capitals, starts a clause that changes the size or the place of
/// an item.
pub fn affects_storage(word: &str) -> bool {
    STORAGE_CLAUSES.contains(&word)
        || UNSUPPORTED_USAGES.contains(&word)
        || Usage::from_keyword(word).is_some()
}

/// Returns the value of `word`, if it has the one or two digits of a level.
pub fn level_number(word: &str) -> Option<usize> {
    let is_short_number = word.len() <= 2 && word.bytes().all(|byte| byte.is_ascii_digit());
    if is_short_number { word.parse().ok() } else { None }
}

/// Whether `word` is the level of an entry that takes up storage. Levels 1 to 49 are for records
/// and their items, and 77 is for an item that stands alone.
pub fn is_storage_level(word: &str) -> bool {
    matches!(level_number(word), Some(1..=49 | 77))
}

/// Whether `text` starts like an entry that takes up storage, or like a COPY. The test is strict,
/// so that a comment such as "10 digits at most" does not pass it.
pub fn starts_an_entry(text: &str) -> bool {
    let words: Vec<_> = text.split_whitespace().take(3).map(upper_case).collect();
    let words: Vec<_> = words.iter().map(String::as_str).collect();
    let is_clause = |word: &str| starts_a_clause(word.trim_end_matches('.'));
    let is_name = |word: &str| word.contains(char::is_alphabetic);
    match words[..] {
        ["COPY", name, ..] if name.ends_with('.') => true,
        ["COPY", _] | ["COPY", _, "." | "OF" | "IN" | "REPLACING" | "SUPPRESS"] => true,
        [level, ..] if !is_storage_level(level) => false,
        [_level, name] => is_name(name),
        // An entry need not have a name, so a clause may follow the level at once.
        [_level, second, _] if is_clause(second) => true,
        [_level, name, next] => {
            is_name(name) && (name.ends_with('.') || next == "." || is_clause(next))
        }
        _ => false,
    }
}

/// Whether `text` starts like an entry, or with a clause that affects an item's storage.
pub fn starts_as_code(text: &str) -> bool {
    starts_an_entry(text) || affects_storage(&first_word_in_capitals(text))
}

/// Whether `text` starts as a later line of an entry might, whichever clause that line belongs to.
pub fn may_continue_an_entry(text: &str) -> bool {
    let first_word = first_word_in_capitals(text);
    starts_a_clause(&first_word)
        || ["SEPARATE", "TIMES", "TO", "ON"].contains(&first_word.as_str())
        || first_word.starts_with(['\'', '"'])
}

/// Returns the first word of `text` in capitals, without any full stop after it.
fn first_word_in_capitals(text: &str) -> String {
    let first_word = text.split_whitespace().next().unwrap_or_default();
    upper_case(first_word.trim_end_matches('.'))
}
