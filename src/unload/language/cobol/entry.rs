//! One data description entry: a level, a name and clauses.

use super::super::number;
use super::keywords::LISTING_CONTROLS;
use super::usage::{UNREAD, Usage};
use super::words::{Word, Words};
use crate::unload::MAX_RECORD;
use crate::unload::image::{Occurs, Origin, Sign};

pub struct Entry {
    pub origin: Origin,
    pub level: usize,
    /// `None` for FILLER.
    pub name: Option<String>,
    pub picture: Option<String>,
    pub usage: Option<Usage>,
    pub sign: Option<Sign>,
    pub occurs: Option<Occurs>,
    pub redefines: Option<String>,
    pub is_synchronized: bool,
}

impl Entry {
    /// Reads what follows the level, up to the full stop.
    pub fn parse(level: usize, words: &mut Words) -> Result<Self, String> {
        let name = words.name().filter(|name| name.key != "FILLER");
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
        while let Some(keyword) = words.next() {
            entry.read_clause(keyword, words)?;
        }
        Ok(entry)
    }

    pub fn label(&self) -> &str {
        self.name.as_deref().unwrap_or("FILLER")
    }

    fn read_clause(&mut self, keyword: &Word, words: &mut Words) -> Result<(), String> {
        let clause = keyword.text.as_str();
        match keyword.key.as_str() {
            "PIC" | "PICTURE" => {
                words.skip(&["IS"]);
                set_once(&mut self.picture, words.value(clause)?.into(), clause)?;
            }
            "REDEFINES" => set_once(&mut self.redefines, words.value(clause)?.into(), clause)?,
            "OCCURS" => set_once(&mut self.occurs, read_occurs(words)?, clause)?,
            "DEPENDING" => {
                let occurs = self.occurs.as_mut().ok_or("DEPENDING has no OCCURS; add one")?;
                words.skip(&["ON"]);
                occurs.depending = vec![words.value(clause)?.into()];
                while words.take("OF") || words.take("IN") {
                    occurs.depending.insert(0, words.value("OF")?.into());
                }
            }
            "LEADING" => self.sign = Some(read_sign(words, Sign::Leading, Sign::LeadingSeparate)),
            "TRAILING" => {
                self.sign = Some(read_sign(words, Sign::Trailing, Sign::TrailingSeparate))
            }
            "SYNC" | "SYNCHRONIZED" => {
                words.skip(&["LEFT", "RIGHT"]);
                self.is_synchronized = true;
            }
            // The remaining clauses say nothing about the bytes of the item.
            "VALUE" | "VALUES" => {
                words.skip(&["IS", "ARE", "ALL"]);
                words.value(clause)?;
            }
            "INDEXED" | "ASCENDING" | "DESCENDING" => {
                words.skip(&["BY", "KEY", "IS"]);
                while words.name().is_some() {}
            }
            "JUST" | "JUSTIFIED" => words.skip(&["RIGHT"]),
            "BLANK" => {
                words.skip(&["WHEN"]);
                words.value(clause)?;
            }
            "USAGE" | "GROUP-USAGE" | "SIGN" | "IS" | "GLOBAL" | "EXTERNAL" | "VOLATILE" => {}
            "COPY" => return Err("COPY is within an entry; put a full stop before it".into()),
            other if LISTING_CONTROLS.contains(&other) => {}
            other if UNREAD.contains(&other) => {
                return Err(format!(
                    "gx cannot be sure of the bytes of {clause}; describe them with PIC X, as FILLER if they are no text"
                ));
            }
            other => {
                let usage = Usage::named(other).ok_or(format!(
                    "{clause} is no clause; check it, and the full stop before it"
                ))?;
                set_once(&mut self.usage, usage, clause)?;
            }
        }
        Ok(())
    }
}

fn set_once<T>(slot: &mut Option<T>, value: T, clause: &str) -> Result<(), String> {
    match slot.replace(value) {
        Some(_) => Err(format!("{clause} is given twice; remove one, or add a full stop")),
        None => Ok(()),
    }
}

fn read_sign(words: &mut Words, within_a_digit: Sign, separate: Sign) -> Sign {
    let is_separate = words.take("SEPARATE");
    words.skip(&["CHARACTER"]);
    if is_separate { separate } else { within_a_digit }
}

/// With no TO, a table may be empty, as many writers leave one.
fn read_occurs(words: &mut Words) -> Result<Occurs, String> {
    let first = words.value("OCCURS")?;
    let (least, most) = if words.take("TO") { (first, words.value("TO")?) } else { ("0", first) };
    let most = number("OCCURS", most, 1..=MAX_RECORD)?;
    let least = number("OCCURS", least, 0..=most)?;
    words.skip(&["TIMES"]);
    Ok(Occurs { least, most, depending: Vec::new() })
}
