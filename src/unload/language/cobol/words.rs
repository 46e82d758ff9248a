//! Cuts lines of code into words, and lets the parser take those words one by one.

use super::form::{CodeLine, LineKind, LineMessage};
use super::keywords::starts_a_clause;
use crate::text::upper_case;

/// The full stop that ends a statement is a word of its own.
pub const FULL_STOP: &str = ".";

/// A word of a copybook. A literal is one word, with its quotes.
#[derive(Clone)]
pub struct Word {
    pub text: String,
    /// The text in capitals, for comparing with keywords.
    pub uppercase: String,
    /// The number of the line on which the word starts.
    pub line: usize,
}

/// Goes through the words of a file.
pub struct WordReader<'a> {
    remaining: &'a [Word],
    /// The line of the word that was last taken.
    pub line: usize,
}

/// A word that may still have a full stop, a comma or a semicolon at its end.
struct RawWord {
    text: String,
    line: usize,
}

/// The state that splitting carries from one line to the next.
#[derive(Default)]
struct Splitter {
    raw_words: Vec<RawWord>,
    /// The quote of a literal that is still open.
    open_quote: Option<char>,
    /// Whether the text is embedded SQL, because an earlier line had an EXEC that has not yet had
    /// its END-EXEC.
    is_in_sql: bool,
}

/// Returns the words of `lines`, without their comments. Fails if a literal is not closed.
pub fn split(lines: &[CodeLine]) -> Result<Vec<Word>, LineMessage> {
    let mut splitter = Splitter::default();
    for line in lines {
        let first_new_index = splitter.raw_words.len();
        splitter.split_line(line)?;
        splitter.track_sql_from(first_new_index);
    }
    if splitter.open_quote.is_some() {
        return Err(splitter.unclosed_literal_error());
    }
    Ok(detach_separators(&splitter.raw_words))
}

impl Splitter {
    fn split_line(&mut self, line: &CodeLine) -> Result<(), LineMessage> {
        let mut text = line.text.as_str();
        let mut is_in_word = line.kind == LineKind::Continuation && !self.raw_words.is_empty();
        if let Some(quote) = self.open_quote {
            // The line that continues a literal starts with the quote again.
            match text.strip_prefix(quote) {
                Some(after_quote) if is_in_word => text = after_quote,
                _ => return Err(self.unclosed_literal_error()),
            }
        }
        for (index, c) in text.char_indices() {
            match (self.open_quote, c) {
                // The rest of the line after `*>` is a comment.
                (None, '*') if text[index..].starts_with("*>") => break,
                // SQL has comments of its own, which start with two hyphens.
                (None, '-') if self.is_in_sql && !is_in_word && text[index..].starts_with("--") => {
                    break;
                }
                (None, _) if c.is_whitespace() => {
                    is_in_word = false;
                    continue;
                }
                (None, '\'' | '"') => self.open_quote = Some(c),
                (Some(quote), _) if quote == c => self.open_quote = None,
                _ => {}
            }
            match self.raw_words.last_mut() {
                Some(word) if is_in_word => word.text.push(c),
                _ => self.raw_words.push(RawWord { text: c.into(), line: line.number }),
            }
            is_in_word = true;
        }
        Ok(())
    }

    /// Updates `is_in_sql` from the words that have the index `first_index` or a later one.
    fn track_sql_from(&mut self, first_index: usize) {
        for word in &self.raw_words[first_index..] {
            let uppercase = upper_case(&word.text);
            if uppercase == "EXEC" {
                self.is_in_sql = true;
            } else if uppercase.contains("END-EXEC") {
                self.is_in_sql = false;
            }
        }
    }

    fn unclosed_literal_error(&self) -> LineMessage {
        LineMessage {
            line: self.raw_words.last().map_or(1, |word| word.line),
            text: "a quoted value is not closed; close it".into(),
        }
    }
}

/// Removes the separator from the end of each word, and makes a full stop a word of its own.
///
/// A full stop, a comma or a semicolon is a separator only at the end of a word. Within a word, it
/// belongs to a picture or a number.
fn detach_separators(raw_words: &[RawWord]) -> Vec<Word> {
    let mut words = Vec::new();
    for raw_word in raw_words {
        let text = raw_word.text.strip_suffix(['.', ',', ';']).unwrap_or(&raw_word.text);
        if !text.is_empty() {
            words.push(Word::new(text, raw_word.line));
        }
        if raw_word.text.ends_with('.') {
            words.push(Word::new(FULL_STOP, raw_word.line));
        }
    }
    words
}

impl Word {
    fn new(text: &str, line: usize) -> Self {
        Self { text: text.into(), uppercase: upper_case(text), line }
    }

    pub fn is_full_stop(&self) -> bool {
        self.text == FULL_STOP
    }
}

impl<'a> WordReader<'a> {
    pub fn new(words: &'a [Word]) -> Self {
        Self { remaining: words, line: 1 }
    }

    /// Returns the words that have not been taken yet.
    pub fn remaining(&self) -> &'a [Word] {
        self.remaining
    }

    /// Takes the next word, even if it is a full stop.
    pub fn take_any(&mut self) -> Option<&'a Word> {
        let (word, remaining) = self.remaining.split_first()?;
        self.remaining = remaining;
        self.line = word.line;
        Some(word)
    }

    /// Takes the next word, unless it is the full stop that ends the statement.
    pub fn take_in_statement(&mut self) -> Option<&'a Word> {
        self.take_if(|_| true)
    }

    /// Takes the word that must follow the keyword `clause`, and fails if there is none.
    pub fn take_value_of(&mut self, clause: &str) -> Result<&'a str, String> {
        match self.take_in_statement() {
            Some(word) => Ok(&word.text),
            None => Err(format!("{clause} has no value; add one")),
        }
    }

    /// Takes the next word if it is a name, and not a clause's keyword, COPY or a number.
    pub fn take_name(&mut self) -> Option<&'a Word> {
        self.take_if(|word| {
            !starts_a_clause(word) && word != "COPY" && word.contains(char::is_alphabetic)
        })
    }

    /// Takes the next word if it is one of `keywords`, and returns whether it was.
    pub fn take_keyword(&mut self, keywords: &[&str]) -> bool {
        self.take_if(|word| keywords.contains(&word)).is_some()
    }

    /// Passes over words for as long as they are among `optional_keywords`.
    pub fn skip_optional(&mut self, optional_keywords: &[&str]) {
        while self.take_keyword(optional_keywords) {}
    }

    /// Takes the words up to the next full stop, and leaves that full stop.
    pub fn take_rest_of_statement(&mut self) -> &'a [Word] {
        let full_stop_index = self.remaining.iter().position(Word::is_full_stop);
        let length = full_stop_index.unwrap_or(self.remaining.len());
        let (statement, remaining) = self.remaining.split_at(length);
        self.remaining = remaining;
        statement
    }

    /// Takes the next word of the statement if it passes `is_wanted`, which gets it in capitals.
    fn take_if(&mut self, is_wanted: impl Fn(&str) -> bool) -> Option<&'a Word> {
        let word = self.remaining.first()?;
        if word.is_full_stop() || !is_wanted(&word.uppercase) {
            return None;
        }
        self.take_any()
    }
}
