//! Reads one file of a copybook as a list of statements.
//!
//! Most statements are entries. The others have no storage and are passed over: conditions, SQL,
//! and the headings that surround the entries in a program. If one of those lacks its full stop, it
//! would take the next entry with it, so each is searched for an entry first.

use std::collections::HashSet;

use super::entry::Entry;
use super::form::{self, AtLine, Form};
use super::keywords::{LISTING_CONTROLS, is_storage_level, level_number, starts_a_clause};
use super::words::{self, FULL_STOP, Word, Words};
use crate::text::folded;

/// These may follow a small number in a value or in a file's description, and are no entry's name.
const WORDS_AFTER_NUMBERS: [&str; 17] = [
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
    "CHARACTERS",
    "RECORDS",
    "LINES",
    "DEPENDING",
    "VALUE",
    "VALUES",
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
    /// The names of the constants so far, in capitals.
    constants: HashSet<String>,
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
            Ok((_, Some(last))) if form == Form::Fixed => AtLine {
                line: last.line,
                text: format!("no full stop follows {}; add one", last.text),
            },
            Ok((mut file, Some(last))) => {
                let text = format!(
                    "has no full stop after {}; check that the copybook is whole, and add one",
                    last.text
                );
                file.notes.push(AtLine { line: last.line, text });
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
fn parse_code(code: form::Code) -> Result<(File, Option<Word>), AtLine> {
    let words = words::split(&code.lines)?;
    let mut parser = Parser {
        words: Words::new(&words),
        file: File { notes: code.notes, ..File::default() },
        is_in_heading: false,
        constants: HashSet::new(),
    };
    let mut unended = None;
    while let Some(first) = parser.words.next_of_any_kind() {
        parser.statement(first).map_err(|text| AtLine { line: parser.words.line, text })?;
        if is_level(first) && parser.words.rest().is_empty() {
            unended = words.last().cloned();
        }
    }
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
            ("DECIMAL-POINT", _) => self.heading(first)?,
            // Before a level, these letters are a programmer's initials in a margin.
            ("FD" | "SD", name) if level_number(name).is_none() => self.heading(first)?,
            _ if self.is_in_heading && !is_level(first) => self.heading(first)?,
            _ => self.entry(first)?,
        }
        Ok(())
    }

    fn entry(&mut self, level: &Word) -> Result<(), String> {
        self.is_in_heading = false;
        let level = match level_number(&level.text) {
            Some(level @ 1..=49) => level,
            // An item of level 77 stands alone, as a record does.
            Some(77) => 1,
            // A renaming, a constant and a condition have no storage of their own.
            Some(66 | 78 | 88) => {
                let rest = self.words.rest_of_statement();
                if level.text == "78" {
                    self.constants.extend(rest.first().map(|name| name.key.clone()));
                }
                return self.check_for_an_entry(rest, &format!("level {}", level.text));
            }
            _ => return Err(format!("{} is no level; use 01 to 49", level.text)),
        };
        self.note_a_keyword_for_a_name();
        self.file.statements.push(Statement::Entry(Entry::parse(level, &mut self.words)?));
        Ok(())
    }

    /// `05 SIGN PIC X` was meant to have a name. To COBOL it has none, and would be in no row.
    fn note_a_keyword_for_a_name(&mut self) {
        let [first, second, ..] = self.words.rest() else { return };
        if starts_a_clause(&first.key) && ["PIC", "PICTURE"].contains(&second.key.as_str()) {
            let text = format!(
                "has COBOL's word {} in place of a name, so its item is left out; give it another name, or write FILLER",
                first.text
            );
            self.file.notes.push(AtLine { line: first.line, text });
        }
    }

    /// `words` belong to `statement`, which is passed over, so they must not hold an entry.
    fn check_for_an_entry(&self, words: &[Word], statement: &str) -> Result<(), String> {
        let key = |index: usize| words.get(index).map(|word| word.key.as_str());
        let is_name = |key: &str| {
            key.contains(char::is_alphabetic)
                && !key.contains(['\'', '"', '.'])
                && !WORDS_AFTER_NUMBERS.contains(&key)
                && !self.constants.contains(key)
        };
        for (index, word) in words.iter().enumerate() {
            let follows_a_level = index > 0 && is_storage_level(&words[index - 1].text);
            let next = key(index + 1);
            let is_of_an_entry = match word.key.as_str() {
                // CURRENCY SIGN may have a PICTURE SYMBOL.
                "PIC" | "PICTURE" | "COPY" => next != Some("SYMBOL"),
                "OCCURS" | "REDEFINES" => true,
                name => follows_a_level && is_name(name) && next.is_none_or(starts_a_clause),
            };
            if is_of_an_entry {
                return Err(format!("{statement} runs into {}; add its full stop", word.text));
            }
        }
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
        self.check_for_an_entry(rest, &first.text)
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
            // Db2 supplies these two itself, and they describe no record of a file.
            if !["SQLCA", "SQLDA"].contains(&folded(&name).as_str()) {
                let copy = CopyStatement { line, name, library: None };
                self.file.statements.push(Statement::Copy(copy));
            }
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

fn unquoted(name: &str) -> String {
    name.trim_matches(['\'', '"']).into()
}
