//! Command lines: splitting one into words, and joining words into one.

use std::borrow::Cow;
use std::iter::repeat_n;
use std::ops::Range;

#[derive(Debug, PartialEq)]
pub struct Word {
    pub text: String,
    /// Where it stood in the line, quotes included.
    pub span: Range<usize>,
}

/// Splits at white space, with `"` and `'` grouping and `\` an ordinary character.
pub fn split_unix(line: &str) -> Result<Vec<Word>, String> {
    let mut words = Vec::new();
    let mut chars = line.char_indices().peekable();
    loop {
        while chars.next_if(|(_, c)| c.is_ascii_whitespace()).is_some() {}
        let Some(&(start, _)) = chars.peek() else { return Ok(words) };
        let (mut text, mut quote) = (String::new(), None);
        while let Some((_, c)) = chars.next_if(|(_, c)| quote.is_some() || !c.is_ascii_whitespace())
        {
            match (quote, c) {
                (None, '"' | '\'') => quote = Some(c),
                (Some(open), _) if open == c => quote = None,
                _ => text.push(c),
            }
        }
        if let Some(open) = quote {
            return Err(format!(
                "a {open} is never closed; close it, or give each word separately"
            ));
        }
        words.push(Word { text, span: start..chars.peek().map_or(line.len(), |&(at, _)| at) });
    }
}

/// Splits as Microsoft's C runtime does. In the first word a `\` never escapes a quote.
pub fn split_windows(line: &str) -> Vec<Word> {
    let is_blank = |c: char| c == ' ' || c == '\t';
    let mut words = Vec::new();
    let mut chars = line.char_indices().peekable();
    loop {
        while chars.next_if(|&(_, c)| is_blank(c)).is_some() {}
        let Some(&(start, _)) = chars.peek() else { return words };
        let (mut text, mut quoted, mut slashes) = (String::new(), false, 0_usize);
        while let Some((_, c)) = chars.next_if(|&(_, c)| quoted || !is_blank(c)) {
            if c == '"' {
                text.truncate(text.len() - slashes.div_ceil(2));
                let literal =
                    slashes % 2 == 1 || quoted && chars.next_if(|&(_, c)| c == '"').is_some();
                if literal { text.push('"') } else { quoted = !quoted }
            } else {
                text.push(c);
            }
            slashes = if c == '\\' && !words.is_empty() { slashes + 1 } else { 0 };
        }
        words.push(Word { text, span: start..chars.peek().map_or(line.len(), |&(at, _)| at) });
    }
}

/// Quotes `word` so that [`split_windows`] gives it back.
pub fn quote_windows(word: &str) -> Cow<'_, str> {
    if !word.is_empty() && !word.contains([' ', '\t', '\n', '"']) {
        return word.into();
    }
    let (mut quoted, mut slashes) = (String::from('"'), 0);
    for c in word.chars() {
        if c == '"' {
            quoted.extend(repeat_n('\\', slashes + 1));
        }
        slashes = if c == '\\' { slashes + 1 } else { 0 };
        quoted.push(c);
    }
    quoted.extend(repeat_n('\\', slashes));
    quoted.push('"');
    quoted.into()
}

/// The command line that gives a Windows program these words.
pub fn join_windows<'a>(words: impl IntoIterator<Item = &'a str>) -> String {
    words.into_iter().map(quote_windows).collect::<Vec<_>>().join(" ")
}
