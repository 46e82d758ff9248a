//! Splits a command line into words, and joins words into a command line.

use std::borrow::Cow;
use std::iter::{Peekable, repeat_n};
use std::ops::Range;
use std::str::CharIndices;

/// One word of a command line.
#[derive(Debug, PartialEq)]
pub struct Word {
    /// The word without its quotes.
    pub text: String,
    /// The byte range at which the word stood in the line, including its quotes.
    pub span: Range<usize>,
}

/// Splits `line` at white space. Both `"` and `'` group words, and `\` is an ordinary character.
pub fn split_unix(line: &str) -> Result<Vec<Word>, String> {
    let is_blank = |character: char| character.is_ascii_whitespace();
    let mut words = Vec::new();
    let mut characters = line.char_indices().peekable();
    while let Some(start) = skip_to_word(&mut characters, is_blank) {
        let mut text = String::new();
        let mut open_quote = None;
        while let Some((_, character)) =
            characters.next_if(|&(_, next)| open_quote.is_some() || !is_blank(next))
        {
            match (open_quote, character) {
                (None, '"' | '\'') => open_quote = Some(character),
                (Some(quote), _) if quote == character => open_quote = None,
                _ => text.push(character),
            }
        }
        if let Some(quote) = open_quote {
            return Err(format!(
                "a {quote} is never closed; close it, or give each word separately"
            ));
        }
        let end = next_offset(&mut characters).unwrap_or(line.len());
        words.push(Word { text, span: start..end });
    }
    Ok(words)
}

/// Splits `line` as Microsoft's C runtime does. In the first word, a `\` never escapes a quote.
pub fn split_windows(line: &str) -> Vec<Word> {
    let is_blank = |character: char| character == ' ' || character == '\t';
    let mut words = Vec::new();
    let mut characters = line.char_indices().peekable();
    while let Some(start) = skip_to_word(&mut characters, is_blank) {
        let is_first_word = words.is_empty();
        let mut text = String::new();
        let mut is_in_quotes = false;
        let mut preceding_backslashes = 0_usize;
        while let Some((_, character)) =
            characters.next_if(|&(_, next)| is_in_quotes || !is_blank(next))
        {
            if character == '"' {
                // Before a quote, each pair of backslashes stands for one. An odd backslash escapes
                // the quote.
                text.truncate(text.len() - preceding_backslashes.div_ceil(2));
                if preceding_backslashes % 2 == 1 {
                    text.push('"');
                } else if is_in_quotes && matches!(characters.peek(), Some((_, '"'))) {
                    // Within quotes, two quotes stand for one.
                    characters.next();
                    text.push('"');
                } else {
                    is_in_quotes = !is_in_quotes;
                }
            } else {
                text.push(character);
            }
            let may_escape_a_quote = character == '\\' && !is_first_word;
            preceding_backslashes = if may_escape_a_quote { preceding_backslashes + 1 } else { 0 };
        }
        let end = next_offset(&mut characters).unwrap_or(line.len());
        words.push(Word { text, span: start..end });
    }
    words
}

/// Skips blanks, and returns the offset at which the next word starts, if there is one.
fn skip_to_word(
    characters: &mut Peekable<CharIndices>,
    is_blank: impl Fn(char) -> bool,
) -> Option<usize> {
    while characters.next_if(|&(_, next)| is_blank(next)).is_some() {}
    next_offset(characters)
}

fn next_offset(characters: &mut Peekable<CharIndices>) -> Option<usize> {
    characters.peek().map(|&(offset, _)| offset)
}

/// Quotes `word` so that [`split_windows`] gives it back.
pub fn quote_windows(word: &str) -> Cow<'_, str> {
    if !word.is_empty() && !word.contains([' ', '\t', '\n', '"']) {
        return word.into();
    }
    let mut quoted = String::from('"');
    let mut preceding_backslashes = 0;
    for character in word.chars() {
        if character == '"' {
            // The backslashes before a quote are doubled, and one more escapes the quote itself.
            quoted.extend(repeat_n('\\', preceding_backslashes + 1));
        }
        preceding_backslashes = if character == '\\' { preceding_backslashes + 1 } else { 0 };
        quoted.push(character);
    }
    // Backslashes at the end are doubled too, so that they do not escape the closing quote.
    quoted.extend(repeat_n('\\', preceding_backslashes));
    quoted.push('"');
    quoted.into()
}

/// Returns the command line that gives a Windows program these words.
pub fn join_windows<'a>(words: impl IntoIterator<Item = &'a str>) -> String {
    words.into_iter().map(quote_windows).collect::<Vec<_>>().join(" ")
}
