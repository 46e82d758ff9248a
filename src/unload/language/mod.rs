//! Parses a *layout*, which is the text that describes the items of a record.
//!
//! A layout is written in one of two languages: as a COBOL copybook (a file of data declarations),
//! or as IMAGE blocks of the database system Model 204. This module finds out which, and has
//! `cobol` or `model204` parse it. An error message starts with the number of its line, and names
//! the word that is wrong.

mod cobol;
mod lines;
mod model204;

use std::ops::RangeInclusive;
use std::path::Path;

use super::image::{DecimalPoint, Layout};
use crate::files;
use crate::outcome::Fault;
use crate::text::upper_case;

/// The largest size of a layout, together with the copybooks that it copies.
const MAX_LAYOUT_BYTES: usize = 4 << 20;

/// The index of column 7. In COBOL's fixed form, that column holds the *indicator*, which is the
/// character that marks the line as a comment or a continuation.
const INDICATOR_INDEX: usize = 6;

impl Layout {
    /// Reads the layout in the file at `path`. `decimal_point` is the user's choice, which
    /// overrides what a copybook says.
    pub fn read(path: &Path, decimal_point: Option<DecimalPoint>) -> super::Result<Self> {
        let bytes = files::read_at_most(path, MAX_LAYOUT_BYTES as u64)
            .map_err(|error| Fault::file("read the layout", path, &error))?;
        let with_path = |problem: String| format!("in the layout {}, {problem}", path.display());
        let text = lines::decode(bytes).map_err(with_path)?;
        let context = cobol::Context { path: Some(path), decimal_point };
        Ok(Self::parse_with_context(&text, context).map_err(with_path)?)
    }

    /// Parses a layout that does not come from a file. Such a layout has no folder, so it cannot
    /// copy other copybooks.
    pub fn parse(text: &str) -> Result<Self, String> {
        Self::parse_with_context(text, cobol::Context::default())
    }

    fn parse_with_context(text: &str, context: cobol::Context) -> Result<Self, String> {
        let lines = lines::split(text);
        let (records, notes) = if is_copybook(&lines) {
            cobol::parse(&lines, context)?
        } else {
            (model204::parse(&lines)?, Vec::new())
        };
        if records.iter().all(|record| record.size == 0) {
            return Err("there is no item; write one, as NAME IS STRING LEN 8".into());
        }
        Self::new(records, notes)
    }
}

/// Whether `lines` are a copybook rather than IMAGE blocks. The answer comes from the first line
/// that can belong to only one of the two languages.
fn is_copybook(lines: &[&str]) -> bool {
    for line in lines {
        let is_cobol_comment = matches!(line.chars().nth(INDICATOR_INDEX), Some('*' | '/'));
        if line.trim_start().starts_with('*') || is_cobol_comment {
            continue;
        }
        let words: Vec<_> = line.split_whitespace().take(3).map(upper_case).collect();
        let words: Vec<_> = words.iter().map(|word| word.trim_end_matches('.')).collect();
        match words[..] {
            // COBOL's DECIMAL-POINT IS COMMA must not be taken for an image's NAME IS TYPE.
            [.., "IS", "COMMA"] => return true,
            ["IMAGE" | "ARRAY" | "SKIP", _, ..] | ["DECLARE", "IMAGE", ..] | [_, "IS", ..] => {
                return false;
            }
            _ => {}
        }
        // The second word is tested too, because the first word of a copybook's line may be a line
        // number, or a tag with which a programmer has marked a change.
        if words.iter().take(2).any(|word| occurs_only_in_cobol(word)) {
            return true;
        }
    }
    false
}

/// Whether only a copybook could have `word` at the start of a line. `word` must be in capitals.
fn occurs_only_in_cobol(word: &str) -> bool {
    let is_number = word.bytes().all(|byte| byte.is_ascii_digit());
    is_number || ["COPY", "EXEC", "DIVISION", "SECTION", "SPECIAL-NAMES"].contains(&word)
}

/// Parses `word`, which is the value of `clause`, as a number within `range`.
fn parse_number(clause: &str, word: &str, range: RangeInclusive<usize>) -> Result<usize, String> {
    match word.parse() {
        Ok(number) if range.contains(&number) => Ok(number),
        _ => Err(format!(
            "{clause} {word} is out of range; use {} to {}",
            range.start(),
            range.end()
        )),
    }
}
