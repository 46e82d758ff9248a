//! Cuts lines of code into words, and goes through those words one by one.

use super::form::{AtLine, CodeLine};
use super::keywords::starts_a_clause;
use crate::text::folded;

/// The full stop that ends a statement is a word of its own.
pub const FULL_STOP: &str = ".";

/// A literal is one word, with its quotes.
#[derive(Clone)]
pub struct Word {
    pub text: String,
    /// The same in capitals, to compare with keywords.
    pub key: String,
    pub line: usize,
}

/// The words that are still to be read.
pub struct Words<'a> {
    rest: &'a [Word],
    /// The line of the word that was last taken.
    pub line: usize,
}

pub fn split(lines: &[CodeLine]) -> Result<Vec<Word>, AtLine> {
    let mut pieces = Vec::<(String, usize)>::new();
    // This is the quote of a literal that is still open.
    let mut open_quote = None;
    let unclosed = |pieces: &[(String, usize)]| AtLine {
        line: pieces.last().map_or(1, |(_, line)| *line),
        text: "a quoted value is not closed; close it".into(),
    };
    let mut is_in_sql = false;
    for line in lines {
        let pieces_before = pieces.len();
        let mut text = line.text.as_str();
        let mut is_in_word = line.is_continuation && !pieces.is_empty();
        if let Some(quote) = open_quote {
            // The line that continues a literal starts with the quote again.
            let rest = text.strip_prefix(quote).filter(|_| is_in_word);
            text = rest.ok_or_else(|| unclosed(&pieces))?;
        }
        for (at, c) in text.char_indices() {
            match (open_quote, c) {
                (None, '*') if text[at..].starts_with("*>") => break,
                (None, '-') if is_in_sql && !is_in_word && text[at..].starts_with("--") => break,
                (None, _) if c.is_whitespace() => {
                    is_in_word = false;
                    continue;
                }
                (None, '\'' | '"') => open_quote = Some(c),
                (Some(quote), _) if quote == c => open_quote = None,
                _ => {}
            }
            match pieces.last_mut().filter(|_| is_in_word) {
                Some((word, _)) => word.push(c),
                None => pieces.push((c.into(), line.number)),
            }
            is_in_word = true;
        }
        // SQL has comments of its own, which start with two hyphens.
        for (piece, _) in &pieces[pieces_before..] {
            let piece = folded(piece);
            is_in_sql = piece == "EXEC" || is_in_sql && !piece.contains("END-EXEC");
        }
    }
    match open_quote {
        Some(_) => Err(unclosed(&pieces)),
        None => Ok(without_separators(&pieces)),
    }
}

/// A full stop, a comma or a semicolon is a separator only at the end of a word. Within one, it
/// belongs to a picture or a number.
fn without_separators(pieces: &[(String, usize)]) -> Vec<Word> {
    let mut words = Vec::new();
    for (piece, line) in pieces {
        let word = |text: &str| Word { text: text.into(), key: folded(text), line: *line };
        let text = piece.strip_suffix(['.', ',', ';']).unwrap_or(piece);
        if !text.is_empty() {
            words.push(word(text));
        }
        if piece.ends_with('.') {
            words.push(word(FULL_STOP));
        }
    }
    words
}

impl Word {
    pub fn is_full_stop(&self) -> bool {
        self.text == FULL_STOP
    }
}

impl<'a> Words<'a> {
    pub fn new(words: &'a [Word]) -> Self {
        Self { rest: words, line: 1 }
    }

    pub fn rest(&self) -> &'a [Word] {
        self.rest
    }

    /// Takes the next word, even if it is a full stop.
    pub fn next_of_any_kind(&mut self) -> Option<&'a Word> {
        let (word, rest) = self.rest.split_first()?;
        self.rest = rest;
        self.line = word.line;
        Some(word)
    }

    /// Takes the next word of this statement.
    pub fn next(&mut self) -> Option<&'a Word> {
        self.next_if(|_| true)
    }

    /// Takes the word that the keyword `clause` needs after it.
    pub fn value(&mut self, clause: &str) -> Result<&'a str, String> {
        let word = self.next().ok_or_else(|| format!("{clause} has no value; add one"))?;
        Ok(&word.text)
    }

    /// Takes the next word if it is a name, and not a clause or a level.
    pub fn name(&mut self) -> Option<&'a Word> {
        self.next_if(|key| {
            !starts_a_clause(key) && key != "COPY" && key.contains(char::is_alphabetic)
        })
    }

    /// Takes the next word if it is `keyword`, and says whether it was.
    pub fn take(&mut self, keyword: &str) -> bool {
        self.next_if(|key| key == keyword).is_some()
    }

    /// Passes over optional words.
    pub fn skip(&mut self, optional: &[&str]) {
        while self.next_if(|key| optional.contains(&key)).is_some() {}
    }

    /// Takes the words up to the next full stop.
    pub fn rest_of_statement(&mut self) -> &'a [Word] {
        let length = self.rest.iter().position(Word::is_full_stop).unwrap_or(self.rest.len());
        let (statement, rest) = self.rest.split_at(length);
        self.rest = rest;
        statement
    }

    fn next_if(&mut self, is_wanted: impl Fn(&str) -> bool) -> Option<&'a Word> {
        self.rest.first().filter(|word| !word.is_full_stop() && is_wanted(&word.key))?;
        self.next_of_any_kind()
    }
}
