//! Parses one file of a copybook into a list of statements.
//!
//! Most statements are *entries*, such as `05 NAME PIC X(8).`, each of which declares one item and
//! starts with a *level* number. COPY includes another file. The other statements describe no
//! storage, and are passed over: named conditions, SQL, and the headings that surround the entries
//! in a program. If such a statement lacks its full stop, the next entry would be passed over with
//! it. So the skipped words are searched for an entry.

use std::collections::HashSet;

use super::entry::Entry;
use super::form::{self, Form, LineMessage};
use super::keywords::{LISTING_CONTROLS, is_storage_level, level_number, starts_a_clause};
use super::words::{self, FULL_STOP, Word, WordReader};
use crate::text::upper_case;

/// These words may follow a small number in a value or in a file's description. They are never the
/// name of an entry, so the number before one of them is not a level.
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

/// The divisions and sections that make up a program's *preamble*, which comes before its entries.
const PREAMBLE_HEADINGS: [&str; 5] =
    ["IDENTIFICATION", "ID", "ENVIRONMENT", "CONFIGURATION", "INPUT-OUTPUT"];

/// A statement that matters to the layout of a record.
pub enum Statement {
    Entry(Entry),
    Copy(CopyStatement),
}

/// A COPY, or an SQL INCLUDE, which brings in the entries of another file.
pub struct CopyStatement {
    pub line: usize,
    pub name: String,
    /// The library that OF or IN names.
    pub library: Option<String>,
}

/// What one file contains.
#[derive(Default)]
pub struct ParsedFile {
    pub statements: Vec<Statement>,
    /// Whether the file has the clause DECIMAL-POINT IS COMMA.
    pub has_decimal_comma: bool,
    pub notes: Vec<LineMessage>,
}

/// How a file ends.
enum Ending {
    Complete,
    /// The file ends within an entry, with no full stop after this word.
    NoFullStopAfter(Word),
}

struct Parser<'a> {
    words: WordReader<'a>,
    file: ParsedFile,
    /// Whether the paragraphs before the DATA DIVISION are being read. They may hold any words.
    is_in_preamble: bool,
    /// The names of the constants that have been declared so far, in capitals.
    constant_names: HashSet<String>,
}

/// Parses the file that has these lines. Nothing says which columns hold the code, so each [`Form`]
/// is tried until the file makes sense in one.
pub fn parse(lines: &[&str]) -> Result<ParsedFile, LineMessage> {
    for (line, number) in lines.iter().zip(1..) {
        form::refuse_library_include(line).map_err(|text| LineMessage { line: number, text })?;
    }
    // If a form's only fault is that the last full stop is missing, its result is kept here. It is
    // used if no other form does better.
    let mut without_last_full_stop = None;
    let mut furthest_error = LineMessage { line: 0, text: String::new() };
    for form in form::forms_to_try(lines) {
        let result = match form.extract_code(lines) {
            Ok(code) => parse_code(code),
            Err(error) if form::has_sequence_numbers(lines) => Err(error),
            // The copybook is in another form, so this error would only mislead.
            Err(_) => continue,
        };
        let error = match result {
            Ok((file, Ending::Complete)) => return Ok(file),
            // In fixed form this is an error, because the right margin may have cut off other words
            // together with the full stop.
            Ok((_, Ending::NoFullStopAfter(last_word))) if form == Form::Fixed => LineMessage {
                line: last_word.line,
                text: format!("no full stop follows {}; add one", last_word.text),
            },
            Ok((mut file, Ending::NoFullStopAfter(last_word))) => {
                let text = format!(
                    "has no full stop after {}; check that the copybook is whole, and add one",
                    last_word.text
                );
                file.notes.push(LineMessage { line: last_word.line, text });
                if without_last_full_stop.is_none() {
                    without_last_full_stop = Some(file);
                }
                continue;
            }
            Err(error) => error,
        };
        // The form that gets furthest is most likely the right one, so its error is the real one.
        let wins_a_tie = error.line == furthest_error.line && form == Form::Fixed;
        if error.line > furthest_error.line || wins_a_tie {
            furthest_error = error;
        }
    }
    without_last_full_stop.ok_or(furthest_error)
}

/// Parses the code that one form has found in a file.
fn parse_code(code: form::Code) -> Result<(ParsedFile, Ending), LineMessage> {
    let words = words::split(&code.lines)?;
    let mut parser = Parser {
        words: WordReader::new(&words),
        file: ParsedFile { notes: code.notes, ..ParsedFile::default() },
        is_in_preamble: false,
        constant_names: HashSet::new(),
    };
    let mut ending = Ending::Complete;
    while let Some(first_word) = parser.words.take_any() {
        parser
            .read_statement(first_word)
            .map_err(|text| LineMessage { line: parser.words.line, text })?;
        // An entry leaves its full stop to be read next. So if no word remains, it had none.
        if is_level(first_word)
            && parser.words.remaining().is_empty()
            && let Some(last_word) = words.last()
        {
            ending = Ending::NoFullStopAfter(last_word.clone());
        }
    }
    Ok((parser.file, ending))
}

fn is_level(word: &Word) -> bool {
    level_number(&word.text).is_some()
}

impl Parser<'_> {
    /// Reads the statement that starts with `first_word`, and leaves its full stop.
    fn read_statement(&mut self, first_word: &Word) -> Result<(), String> {
        let second_word = self.words.remaining().first().map_or("", |word| word.uppercase.as_str());
        match (first_word.uppercase.as_str(), second_word) {
            (FULL_STOP, _) => {}
            (word, _) if LISTING_CONTROLS.contains(&word) => {}
            // TITLE sets the heading of the compiler's listing.
            ("TITLE", _) => {
                self.words.take_value_of("TITLE")?;
            }
            ("COPY", _) => self.read_copy()?,
            ("EXEC", "SQL") => self.read_sql()?,
            ("REPLACE", _) => {
                return Err("REPLACE is not followed; make its changes in the text".into());
            }
            ("PROCEDURE", "DIVISION") => self.skip_procedure_division()?,
            (name, "DIVISION" | "SECTION") if !is_level(first_word) => {
                self.words.take_in_statement();
                self.is_in_preamble = PREAMBLE_HEADINGS.contains(&name);
            }
            ("SPECIAL-NAMES", _) => self.is_in_preamble = true,
            ("DECIMAL-POINT", _) => self.read_description(first_word)?,
            // FD and SD start the description of a file. But if a level follows, the letters are a
            // programmer's initials in a margin.
            ("FD" | "SD", name) if level_number(name).is_none() => {
                self.read_description(first_word)?;
            }
            _ if self.is_in_preamble && !is_level(first_word) => {
                self.read_description(first_word)?;
            }
            _ => self.read_entry(first_word)?,
        }
        Ok(())
    }

    fn read_entry(&mut self, level_word: &Word) -> Result<(), String> {
        self.is_in_preamble = false;
        let level = match level_number(&level_word.text) {
            Some(level @ 1..=49) => level,
            // An item of level 77 stands alone, as a record does.
            Some(77) => 1,
            // A renaming (66), a constant (78) and a condition (88) have no storage of their own.
            Some(level @ (66 | 78 | 88)) => {
                let skipped = self.words.take_rest_of_statement();
                if level == 78
                    && let Some(name) = skipped.first()
                {
                    self.constant_names.insert(name.uppercase.clone());
                }
                return self.refuse_entry_among(skipped, &format!("level {}", level_word.text));
            }
            _ => return Err(format!("{} is no level; use 01 to 49", level_word.text)),
        };
        self.note_keyword_used_as_name();
        let entry = Entry::parse(level, &mut self.words)?;
        self.file.statements.push(Statement::Entry(entry));
        Ok(())
    }

    /// Adds a note for an entry such as `05 SIGN PIC X`. Its author meant it to have a name, but to
    /// COBOL it has none, so its item would be left out of every row.
    fn note_keyword_used_as_name(&mut self) {
        let [name, next, ..] = self.words.remaining() else { return };
        let is_before_picture = ["PIC", "PICTURE"].contains(&next.uppercase.as_str());
        if starts_a_clause(&name.uppercase) && is_before_picture {
            let text = format!(
                "has COBOL's word {} in place of a name, so its item is left out; give it another name, or write FILLER",
                name.text
            );
            self.file.notes.push(LineMessage { line: name.line, text });
        }
    }

    /// Fails if an entry is among `skipped`, which are the words of a statement that is passed
    /// over. `statement` is what the error calls that statement.
    fn refuse_entry_among(&self, skipped: &[Word], statement: &str) -> Result<(), String> {
        for (index, word) in skipped.iter().enumerate() {
            let follows_a_level = index > 0 && is_storage_level(&skipped[index - 1].text);
            let next = skipped.get(index + 1).map(|next| next.uppercase.as_str());
            let belongs_to_an_entry = match word.uppercase.as_str() {
                // The words PICTURE SYMBOL belong to the clause CURRENCY SIGN, and not to an entry.
                "PIC" | "PICTURE" | "COPY" => next != Some("SYMBOL"),
                "OCCURS" | "REDEFINES" => true,
                other => {
                    follows_a_level
                        && self.may_name_an_entry(other)
                        && next.is_none_or(starts_a_clause)
                }
            };
            if belongs_to_an_entry {
                return Err(format!("{statement} runs into {}; add its full stop", word.text));
            }
        }
        Ok(())
    }

    /// Whether `word`, which must be in capitals, could be the name of an entry.
    fn may_name_an_entry(&self, word: &str) -> bool {
        word.contains(char::is_alphabetic)
            && !word.contains(['\'', '"', '.'])
            && !WORDS_AFTER_NUMBERS.contains(&word)
            && !self.constant_names.contains(word)
    }

    /// Reads a sentence that describes the program or a file. The only thing that is kept from it
    /// is whether it makes the comma the decimal point.
    fn read_description(&mut self, first_word: &Word) -> Result<(), String> {
        let rest = self.words.take_rest_of_statement();
        let words = [first_word].into_iter().chain(rest).map(|word| word.uppercase.as_str());
        let words: Vec<_> = words.filter(|word| *word != "IS").collect();
        if words.windows(2).any(|pair| pair == ["DECIMAL-POINT", "COMMA"]) {
            self.file.has_decimal_comma = true;
        } else if first_word.uppercase == "DECIMAL-POINT" {
            return Err("DECIMAL-POINT has no value; write DECIMAL-POINT IS COMMA".into());
        }
        self.refuse_entry_among(rest, &first_word.text)
    }

    /// Passes over the rest of the file, which is the program's code. Fails if a further program
    /// follows, because that would bring more entries.
    fn skip_procedure_division(&mut self) -> Result<(), String> {
        while let Some(word) = self.words.take_any() {
            if word.uppercase != "DATA" {
                continue;
            }
            if self.words.take_keyword(&["DIVISION"]) {
                return Err(
                    "a second program starts here; keep only the one with the record".into()
                );
            }
        }
        Ok(())
    }

    fn read_copy(&mut self) -> Result<(), String> {
        let line = self.words.line;
        let name = unquoted(self.words.take_value_of("COPY")?);
        let mut library = None;
        if self.words.take_keyword(&["OF", "IN"]) {
            library = Some(unquoted(self.words.take_value_of("OF")?));
        }
        self.words.skip_optional(&["SUPPRESS", "PRINTING"]);
        if let Some(extra_word) = self.words.take_in_statement() {
            if extra_word.uppercase == "REPLACING" {
                return Err(format!(
                    "COPY with REPLACING is not followed; put the text of {name} here, with its changes made"
                ));
            }
            return Err(format!("{} follows COPY {name}; add a full stop", extra_word.text));
        }
        self.file.statements.push(Statement::Copy(CopyStatement { line, name, library }));
        Ok(())
    }

    /// Reads up to END-EXEC. SQL describes no storage, but its INCLUDE is another way to write
    /// COPY.
    fn read_sql(&mut self) -> Result<(), String> {
        let line = self.words.line;
        self.words.skip_optional(&["SQL"]);
        if self.words.take_keyword(&["INCLUDE"]) {
            let name = unquoted(self.words.take_value_of("INCLUDE")?);
            // The database Db2 supplies these two copybooks itself, and they describe no record of
            // a file.
            if !["SQLCA", "SQLDA"].contains(&upper_case(&name).as_str()) {
                let copy = CopyStatement { line, name, library: None };
                self.file.statements.push(Statement::Copy(copy));
            }
        }
        while let Some(word) = self.words.take_any() {
            if word.uppercase == "EXEC" {
                break;
            }
            // A closing bracket may come directly before END-EXEC, and so be part of the same word.
            if word.uppercase.ends_with("END-EXEC") {
                return Ok(());
            }
        }
        // The error is reported at the line on which the SQL starts.
        self.words.line = line;
        Err("EXEC SQL has no END-EXEC; add one".into())
    }
}

fn unquoted(name: &str) -> String {
    name.trim_matches(['\'', '"']).into()
}
