//! Reads one file of a copybook as a list of statements.
//!
//! Most statements are entries. The others have no storage and are passed over: conditions, SQL,
//! and the headings that surround the entries in a program. If one of those lacks its full stop, it
//! would take the next entry with it, so each is searched for an entry first.

use super::entry::Entry;
use super::form::{self, AtLine, Form};
use super::keywords::{LISTING_CONTROLS, is_storage_level, level_number};
use super::words::{self, FULL_STOP, Word, Words};

/// These may follow a small number in the values of a condition, and are not the name of an entry.
const WORDS_OF_VALUES: [&str; 16] = [
    "THRU",
    "THROUGH",
    "ALL",
    "WHEN",
    "FALSE",
    "ZERO",
    "ZEROS",
    "ZEROES",
    "SPACE",
    "SPACES",
    "LOW-VALUE",
    "LOW-VALUES",
    "HIGH-VALUE",
    "HIGH-VALUES",
    "QUOTE",
    "QUOTES",
];

/// The divisions and sections of a program that come before its entries.
const HEADINGS: [&str; 5] =
    ["IDENTIFICATION", "ID", "ENVIRONMENT", "CONFIGURATION", "INPUT-OUTPUT"];

pub enum Statement {
    Entry(Entry),
    Copy(CopyStatement),
}

pub struct CopyStatement {
    pub line: usize,
    pub name: String,
    /// The library that OF or IN names.
    pub library: Option<String>,
}

#[derive(Default)]
pub struct File {
    pub statements: Vec<Statement>,
    pub has_decimal_comma: bool,
    pub notes: Vec<AtLine>,
}

struct Parser<'a> {
    words: Words<'a>,
    file: File,
    /// The paragraphs before the DATA DIVISION are being read, which may hold anything.
    is_in_heading: bool,
}

/// Nothing marks the form of a copybook, so each form is tried until one makes sense of it.
pub fn parse(lines: &[&str]) -> Result<File, AtLine> {
    for (text, line) in lines.iter().zip(1..) {
        if let Some(text) = form::library_include(text) {
            return Err(AtLine { line, text });
        }
    }
    let mut without_last_full_stop = None;
    let mut furthest = AtLine { line: 0, text: String::new() };
    for form in form::forms_to_try(lines) {
        let parsed = match form.code(lines) {
            Ok(code) => parse_code(code),
            Err(error) if form::is_numbered(lines) => Err(error),
            // The copybook is in another form, so this error would only mislead.
            Err(_) => continue,
        };
        let error = match parsed {
            Ok((file, None)) => return Ok(file),
            // In fixed form the full stop may have been cut off, with other words before it.
            Ok((_, Some(unended))) if form == Form::Fixed => AtLine {
                text: format!("no full stop follows {}; add one", unended.text),
                ..unended
            },
            Ok((mut file, Some(unended))) => {
                let text = format!(
                    "has no full stop after {}; check that the copybook is whole, and add one",
                    unended.text
                );
                file.notes.push(AtLine { text, ..unended });
                without_last_full_stop.get_or_insert(file);
                continue;
            }
            Err(error) => error,
        };
        // The form that gets furthest is most likely the right one, so its error is the real one.
        if error.line > furthest.line || error.line == furthest.line && form == Form::Fixed {
            furthest = error;
        }
    }
    without_last_full_stop.ok_or(furthest)
}

/// Gives the statements, and the last word if the full stop after it is missing.
fn parse_code(code: form::Code) -> Result<(File, Option<AtLine>), AtLine> {
    let words = words::split(&code.lines)?;
    let mut parser = Parser {
        words: Words::new(&words),
        file: File { notes: code.notes, ..File::default() },
        is_in_heading: false,
    };
    let mut unended = None;
    while let Some(first) = parser.words.next_of_any_kind() {
        parser.statement(first).map_err(|text| AtLine { line: parser.words.line, text })?;
        if is_level(first) && parser.words.rest().is_empty() {
            unended = words.last();
        }
    }
    let unended = unended.map(|word| AtLine { line: word.line, text: word.text.clone() });
    Ok((parser.file, unended))
}

fn is_level(word: &Word) -> bool {
    level_number(&word.text).is_some()
}

impl Parser<'_> {
    /// Reads the statement that starts with `first`, and leaves its full stop.
    fn statement(&mut self, first: &Word) -> Result<(), String> {
        let second = self.words.rest().first().map_or("", |word| word.key.as_str());
        match (first.key.as_str(), second) {
            (FULL_STOP, _) => {}
            (word, _) if LISTING_CONTROLS.contains(&word) => {}
            ("TITLE", _) => {
                self.words.value("TITLE")?;
            }
            ("COPY", _) => self.copy()?,
            ("EXEC", "SQL") => self.sql()?,
            ("REPLACE", _) => {
                return Err("REPLACE is not followed; make its changes in the text".into());
            }
            ("PROCEDURE", "DIVISION") => self.procedure_division()?,
            (name, "DIVISION" | "SECTION") if !is_level(first) => {
                self.words.next();
                self.is_in_heading = HEADINGS.contains(&name);
            }
            ("SPECIAL-NAMES", _) => self.is_in_heading = true,
            ("DECIMAL-POINT" | "FD" | "SD", _) => self.heading(first)?,
            _ if self.is_in_heading && !self.starts_a_record(first) => self.heading(first)?,
            _ => self.entry(first)?,
        }
        Ok(())
    }

    /// A copybook may put its entries right after SPECIAL-NAMES. Other sentences there may start
    /// with a number too, as a date does.
    fn starts_a_record(&self, first: &Word) -> bool {
        let mut words = Words::new(self.words.rest());
        is_storage_level(&first.text) && Entry::parse(1, &mut words).is_ok()
    }

    fn entry(&mut self, level: &Word) -> Result<(), String> {
        self.is_in_heading = false;
        let level = match level_number(&level.text) {
            Some(level @ 1..=49) => level,
            // An item of level 77 stands alone, as a record does.
            Some(77) => 1,
            // A renaming, a constant and a condition have no storage of their own.
            Some(66 | 78 | 88) => {
                return match entry_within(self.words.rest_of_statement(), is_storage_level) {
                    Some(word) => Err(format!(
                        "level {} runs into {}; add its full stop",
                        level.text, word.text
                    )),
                    None => Ok(()),
                };
            }
            _ => return Err(format!("{} is no level; use 01 to 49", level.text)),
        };
        self.file.statements.push(Statement::Entry(Entry::parse(level, &mut self.words)?));
        Ok(())
    }

    /// Passes over a sentence that describes the program or a file, but notes a decimal comma.
    fn heading(&mut self, first: &Word) -> Result<(), String> {
        let rest = self.words.rest_of_statement();
        let keys = [first].into_iter().chain(rest).map(|word| word.key.as_str());
        let keys: Vec<_> = keys.filter(|key| *key != "IS").collect();
        if keys.windows(2).any(|pair| pair == ["DECIMAL-POINT", "COMMA"]) {
            self.file.has_decimal_comma = true;
        } else if first.key == "DECIMAL-POINT" {
            return Err("DECIMAL-POINT has no value; write DECIMAL-POINT IS COMMA".into());
        }
        // Other numbers are usual here, as in RECORD CONTAINS 20 CHARACTERS.
        match entry_within(rest, |level| level == "01") {
            // CURRENCY SIGN may have a PICTURE SYMBOL.
            Some(word) if !keys.contains(&"SYMBOL") => {
                Err(format!("{} runs into {}; add its full stop", first.text, word.text))
            }
            _ => Ok(()),
        }
    }

    /// The rest is the program's code, unless a further program brings more entries.
    fn procedure_division(&mut self) -> Result<(), String> {
        while let Some(word) = self.words.next_of_any_kind() {
            if word.key == "DATA" && self.words.take("DIVISION") {
                return Err(
                    "a second program starts here; keep only the one with the record".into()
                );
            }
        }
        Ok(())
    }

    fn copy(&mut self) -> Result<(), String> {
        let line = self.words.line;
        let name = unquoted(self.words.value("COPY")?);
        let mut library = None;
        if self.words.take("OF") || self.words.take("IN") {
            library = Some(unquoted(self.words.value("OF")?));
        }
        self.words.skip(&["SUPPRESS", "PRINTING"]);
        match self.words.next() {
            None => {
                self.file.statements.push(Statement::Copy(CopyStatement { line, name, library }))
            }
            Some(word) if word.key == "REPLACING" => {
                return Err(format!(
                    "COPY with REPLACING is not followed; put the text of {name} here, with its changes made"
                ));
            }
            Some(word) => {
                return Err(format!("{} follows COPY {name}; add a full stop", word.text));
            }
        }
        Ok(())
    }

    /// SQL has no storage, but its INCLUDE is another way to write COPY.
    fn sql(&mut self) -> Result<(), String> {
        let line = self.words.line;
        self.words.skip(&["SQL"]);
        if self.words.take("INCLUDE") {
            let name = unquoted(self.words.value("INCLUDE")?);
            self.file.statements.push(Statement::Copy(CopyStatement { line, name, library: None }));
        }
        while let Some(word) = self.words.next_of_any_kind().filter(|word| word.key != "EXEC") {
            // A closing bracket may touch it.
            if word.key.ends_with("END-EXEC") {
                return Ok(());
            }
        }
        self.words.line = line;
        Err("EXEC SQL has no END-EXEC; add one".into())
    }
}

/// The first word that shows an entry among `words`, which should hold none.
fn entry_within(words: &[Word], is_level: impl Fn(&str) -> bool) -> Option<&Word> {
    let is_name = |key: &str| {
        key.contains(char::is_alphabetic)
            && !key.contains(['\'', '"', '.'])
            && !WORDS_OF_VALUES.contains(&key)
    };
    let keyword = words.iter().find(|word| ["PIC", "PICTURE", "COPY"].contains(&word.key.as_str()));
    let level_and_name =
        words.windows(2).find(|pair| is_level(&pair[0].text) && is_name(&pair[1].key));
    keyword.or(level_and_name.map(|pair| &pair[1]))
}

fn unquoted(name: &str) -> String {
    name.trim_matches(['\'', '"']).into()
}
