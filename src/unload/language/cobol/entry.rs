//! Parses one entry of a COBOL copybook. An *entry*, such as `05 PRICE PIC S9(7)V99 COMP-3.`,
//! declares one item of a record. It consists of a level, a name and clauses.

use super::super::parse_number;
use super::keywords::LISTING_CONTROLS;
use super::usage::{UNSUPPORTED_USAGES, Usage};
use super::words::{Word, WordReader};
use crate::unload::MAX_RECORD_BYTES;
use crate::unload::image::{Occurs, Origin, Sign};

/// The description of one item, with those of its clauses that affect its bytes.
pub struct Entry {
    pub origin: Origin,
    /// The level number. An entry belongs to the nearest earlier one that has a lower level.
    pub level: usize,
    /// This is `None` for a FILLER, which is an item with no name.
    pub name: Option<String>,
    /// The picture as it was written. That is the pattern after PIC, such as `S9(7)V99`.
    pub picture: Option<String>,
    pub usage: Option<Usage>,
    pub sign: Option<Sign>,
    pub occurs: Option<Occurs>,
    /// The name of the item whose storage this one shares.
    pub redefines: Option<String>,
    /// Whether the entry has SYNC, which aligns a binary item in the record.
    pub is_synchronized: bool,
}

impl Entry {
    /// Reads the words that follow the level, up to the full stop.
    pub fn parse(level: usize, words: &mut WordReader) -> Result<Self, String> {
        let name = words.take_name().filter(|name| name.uppercase != "FILLER");
        let mut entry = Self {
            origin: Origin::line(words.line),
            level,
            name: name.map(|name| name.text.clone()),
            picture: None,
            usage: None,
            sign: None,
            occurs: None,
            redefines: None,
            is_synchronized: false,
        };
        while let Some(keyword) = words.take_in_statement() {
            entry.read_clause(keyword, words)?;
        }
        Ok(entry)
    }

    /// Returns what messages call this entry.
    pub fn label(&self) -> &str {
        self.name.as_deref().unwrap_or("FILLER")
    }

    /// Reads the rest of the clause that starts with `keyword`.
    fn read_clause(&mut self, keyword: &Word, words: &mut WordReader) -> Result<(), String> {
        let clause = keyword.text.as_str();
        match keyword.uppercase.as_str() {
            "PIC" | "PICTURE" => {
                words.skip_optional(&["IS"]);
                let picture = words.take_value_of(clause)?;
                set_once(&mut self.picture, picture.into(), clause)?;
            }
            "REDEFINES" => {
                let name = words.take_value_of(clause)?;
                set_once(&mut self.redefines, name.into(), clause)?;
            }
            "OCCURS" => {
                let occurs = read_occurs(words)?;
                set_once(&mut self.occurs, occurs, clause)?;
            }
            "DEPENDING" => {
                let occurs = self.occurs.as_mut().ok_or("DEPENDING has no OCCURS; add one")?;
                occurs.counter_path = read_counter_path(words, clause)?;
            }
            "LEADING" => self.sign = Some(read_sign(words, Sign::Leading, Sign::LeadingSeparate)),
            "TRAILING" => {
                self.sign = Some(read_sign(words, Sign::Trailing, Sign::TrailingSeparate))
            }
            "SYNC" | "SYNCHRONIZED" => {
                words.skip_optional(&["LEFT", "RIGHT"]);
                self.is_synchronized = true;
            }

            // These clauses and words say nothing about the bytes of the item.
            "VALUE" | "VALUES" => {
                words.skip_optional(&["IS", "ARE", "ALL"]);
                words.take_value_of(clause)?;
            }
            "INDEXED" | "ASCENDING" | "DESCENDING" => {
                words.skip_optional(&["BY", "KEY", "IS"]);
                while words.take_name().is_some() {}
            }
            "JUST" | "JUSTIFIED" => words.skip_optional(&["RIGHT"]),
            "BLANK" => {
                words.skip_optional(&["WHEN"]);
                words.take_value_of(clause)?;
            }
            "USAGE" | "GROUP-USAGE" | "SIGN" | "IS" | "GLOBAL" | "EXTERNAL" | "VOLATILE" => {}
            other if LISTING_CONTROLS.contains(&other) => {}

            "COPY" => return Err("COPY is within an entry; put a full stop before it".into()),
            other if UNSUPPORTED_USAGES.contains(&other) => {
                return Err(format!(
                    "gx cannot be sure of the bytes of {clause}; describe them with PIC X, as FILLER if they are no text"
                ));
            }
            other => {
                let usage = Usage::from_keyword(other).ok_or(format!(
                    "{clause} is no clause; check it, and the full stop before it"
                ))?;
                set_once(&mut self.usage, usage, clause)?;
            }
        }
        Ok(())
    }
}

/// Stores the value of `clause` in `slot`, and fails if the entry has already had that clause.
fn set_once<T>(slot: &mut Option<T>, value: T, clause: &str) -> Result<(), String> {
    if slot.is_some() {
        return Err(format!("{clause} is given twice; remove one, or add a full stop"));
    }
    *slot = Some(value);
    Ok(())
}

/// Reads the words after LEADING or TRAILING. Returns `separate` if the sign is a character of its
/// own, and `within_a_digit` otherwise.
fn read_sign(words: &mut WordReader, within_a_digit: Sign, separate: Sign) -> Sign {
    let is_separate = words.take_keyword(&["SEPARATE"]);
    words.skip_optional(&["CHARACTER"]);
    if is_separate { separate } else { within_a_digit }
}

/// Reads the counts after OCCURS, which makes the item a table (an array). They are written as
/// `5 TIMES` or `1 TO 5 TIMES`. Without TO, the minimum is 0, because many programs write such a
/// table with no entries.
fn read_occurs(words: &mut WordReader) -> Result<Occurs, String> {
    let mut min = "0";
    let mut max = words.take_value_of("OCCURS")?;
    if words.take_keyword(&["TO"]) {
        min = max;
        max = words.take_value_of("TO")?;
    }
    let max = parse_number("OCCURS", max, 1..=MAX_RECORD_BYTES)?;
    let min = parse_number("OCCURS", min, 0..=max)?;
    words.skip_optional(&["TIMES"]);
    Ok(Occurs { min_count: min, max_count: max, counter_path: Vec::new() })
}

/// Reads the words after DEPENDING, such as `ON COUNT OF HEADER`. Returns the names from the
/// outermost group to the item that holds the table's number of occurrences.
fn read_counter_path(words: &mut WordReader, clause: &str) -> Result<Vec<String>, String> {
    words.skip_optional(&["ON"]);
    let mut names = vec![words.take_value_of(clause)?.into()];
    while words.take_keyword(&["OF", "IN"]) {
        names.insert(0, words.take_value_of("OF")?.into());
    }
    Ok(names)
}
