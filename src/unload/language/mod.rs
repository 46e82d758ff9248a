//! The two layout languages. An error starts with its line, and names the word.

mod cobol;
mod image;
mod lines;

use std::ops::RangeInclusive;
use std::path::Path;

use super::image::{DecimalPoint, Layout};
use crate::files;
use crate::outcome::Fault;
use crate::text::folded;

/// The most that a layout may have, together with the copybooks that it copies.
const MAX_BYTES: usize = 4 << 20;

impl Layout {
    /// `decimal_point` is the user's choice, which holds over what a copybook says.
    pub fn read(path: &Path, decimal_point: Option<DecimalPoint>) -> super::Result<Self> {
        let bytes = files::read_at_most(path, MAX_BYTES as u64)
            .map_err(|error| Fault::file("read the layout", path, &error))?;
        let context = cobol::Context { path: Some(path), decimal_point };
        let layout = lines::decode(bytes).and_then(|text| Self::parse_in(&text, context));
        Ok(layout.map_err(|why| format!("in the layout {}, {why}", path.display()))?)
    }

    /// A text has no folder, so it cannot copy other copybooks.
    pub fn parse(text: &str) -> Result<Self, String> {
        Self::parse_in(text, cobol::Context::default())
    }

    fn parse_in(text: &str, context: cobol::Context) -> Result<Self, String> {
        let lines = lines::split(text);
        let (records, notes) = if is_copybook(&lines) {
            cobol::parse(&lines, context)?
        } else {
            (image::parse(&lines)?, Vec::new())
        };
        if records.iter().all(|record| record.size == 0) {
            return Err("there is no item; write one, as NAME IS STRING LEN 8".into());
        }
        Self::new(records, notes)
    }
}

/// The first line that can belong to only one of the languages decides.
fn is_copybook(lines: &[&str]) -> bool {
    for line in lines {
        let is_cobol_comment = matches!(line.chars().nth(6), Some('*' | '/'));
        if line.trim_start().starts_with('*') || is_cobol_comment {
            continue;
        }
        let words: Vec<_> = line.split_whitespace().take(3).map(folded).collect();
        let words: Vec<_> = words.iter().map(|word| word.trim_end_matches('.')).collect();
        match words[..] {
            [.., "IS", "COMMA"] => return true,
            ["IMAGE" | "ARRAY" | "SKIP", _, ..] | ["DECLARE", "IMAGE", ..] | [_, "IS", ..] => {
                return false;
            }
            _ => {}
        }
        // The first word of a copybook's line may be its sequence number, or a programmer's tag.
        let is_cobol = |word: &&str| {
            word.bytes().all(|byte| byte.is_ascii_digit())
                || ["COPY", "EXEC", "DIVISION", "SECTION", "SPECIAL-NAMES"].contains(word)
        };
        if words.iter().take(2).any(is_cobol) {
            return true;
        }
    }
    false
}

fn number(clause: &str, word: &str, range: RangeInclusive<usize>) -> Result<usize, String> {
    let number = word.parse().ok().filter(|number| range.contains(number));
    number.ok_or_else(|| {
        format!("{clause} {word} is out of range; use {} to {}", range.start(), range.end())
    })
}
