//! Escapes a name or a command so that two different ones never look the same.
//!
//! This is used for whatever the operator is asked to allow. [`super::printable`] would not be
//! enough, since it only keeps a terminal safe: it shows a line break and the two characters `\n`
//! alike.

use std::ffi::OsStr;

use console::measure_text_width;

/// These draw nothing, or only a placeholder, although Unicode calls them letters or symbols. They
/// are the Hangul fillers, the blank Braille pattern, the two replacement characters and the
/// musical null notehead.
const BLANK_CHARACTERS: [char; 8] = [
    '\u{115f}',
    '\u{1160}',
    '\u{2800}',
    '\u{3164}',
    '\u{ffa0}',
    '\u{fffc}',
    '\u{fffd}',
    '\u{1d159}',
];

/// These Latin letters can pass for others, or for two characters.
const LATIN_LOOK_ALIKES: &str = "×ĐıĲĳĸĿŀŉſ";

const ESCAPED_SPACE: &str = r"\u{20}";

/// This ends a line that is broken within a word.
///
/// A name or a command cannot imitate the mark. If it contains this character, the question repeats
/// it in a second row, in which [`escape_look_alikes`] has escaped the character.
const CONTINUATION_MARK: char = '…';

/// [`wrap_exactly`] uses at least this many columns, however few it is given.
const MIN_COLUMNS: usize = 12;

/// Returns `text` on one line, with everything that is hard to see escaped. Every backslash in the
/// result begins an escape.
pub fn escape_text(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    let mut previous = None;
    let mut characters = text.chars().peekable();
    while let Some(character) = characters.next() {
        let is_first_or_last = previous.is_none() || characters.peek().is_none();
        match character {
            // Nobody can count spaces, or see one at the end of a value.
            ' ' if is_first_or_last || previous == Some(' ') => escaped += ESCAPED_SPACE,
            '\\' | '\n' | '\r' | '\t' => escaped.extend(character.escape_default()),
            _ if is_invisible(character) => escaped.extend(character.escape_unicode()),
            _ => escaped.push(character),
        }
        previous = Some(character);
    }
    escaped
}

/// Escapes a program's arguments and joins them. An argument is quoted if it would otherwise be
/// unclear where it begins and ends.
pub fn escape_arguments(words: &[String]) -> String {
    let escape_word = |word: &String| {
        let escaped = escape_text(word);
        if word.is_empty() || word.contains([' ', '"', '\'']) {
            format!("\"{}\"", escaped.replace('"', "\\\""))
        } else {
            escaped
        }
    };
    words.iter().map(escape_word).collect::<Vec<_>>().join(" ")
}

/// Escapes a file's name. Bytes that are not UTF-8 are given in hex.
pub fn escape_file_name(name: impl AsRef<OsStr>) -> String {
    let mut escaped = String::new();
    for chunk in name.as_ref().as_encoded_bytes().utf8_chunks() {
        if cfg!(windows) {
            escaped += &escape_windows_path(chunk.valid());
        } else {
            escaped += &escape_text(chunk.valid());
        }
        for byte in chunk.invalid() {
            escaped += &format!(r"\x{{{byte:02x}}}");
        }
    }
    escaped
}

/// Returns a file's name unchanged if it is UTF-8, and otherwise as [`escape_file_name`] escapes
/// it.
///
/// A lossy conversion would give different files the same name, because it replaces every invalid
/// byte with the same character.
pub fn display_name(name: impl AsRef<OsStr>) -> String {
    match name.as_ref().to_str() {
        Some(text) => text.into(),
        None => escape_file_name(name),
    }
}

/// Escapes a Windows path without doubling its backslashes, which would make it hard to read.
///
/// The result is still unambiguous. Every escape in it has a brace, and the path's own braces are
/// escaped wherever they could be taken for part of an escape.
fn escape_windows_path(path: &str) -> String {
    let escape_part = |part: &str| {
        let escaped = escape_text(part)
            .replace(r"\n", r"\u{a}")
            .replace(r"\r", r"\u{d}")
            .replace(r"\t", r"\u{9}");
        // After the backslash that separates it from the previous part, such a start would look
        // like an escape.
        if part.starts_with("u{") || part.starts_with("x{") {
            escaped.replacen('{', r"\u{7b}", 1)
        } else {
            escaped
        }
    };
    path.split('\\').map(escape_part).collect::<Vec<_>>().join("\\")
}

/// Returns `text` with every character that could be mistaken for another replaced by its Unicode
/// escape, or `None` if it has no such character.
///
/// Most such characters are letters of non-Latin scripts, which can look like Latin ones, run from
/// right to left, or be missing from the font.
pub fn escape_look_alikes(text: &str) -> Option<String> {
    if text.chars().all(is_unmistakable) {
        return None;
    }
    let mut escaped = String::new();
    for character in text.chars() {
        if is_unmistakable(character) {
            escaped.push(character);
        } else {
            escaped.extend(character.escape_unicode());
        }
    }
    Some(escaped)
}

/// Breaks a text that has been escaped into lines of at most `columns`.
///
/// Each line break replaces one space, unless the line ends in `CONTINUATION_MARK`. With ordinary
/// wrapping, `tmp/ x` and `tmp/x` could look the same.
pub fn wrap_exactly(escaped: &str, columns: usize) -> Vec<String> {
    let columns = columns.max(MIN_COLUMNS);
    let mut lines = Vec::new();
    let mut rest = escaped;
    while overflow_offset(rest, columns).is_some() {
        // One column is kept free for the continuation mark.
        let line_end = overflow_offset(rest, columns - 1).unwrap_or(rest.len());
        // A break that leaves less than half a line would waste the screen.
        let is_late_enough = |offset: &usize| *offset >= line_end / 2;
        let spaces = rest.match_indices(' ').map(|(offset, _)| offset);
        let last_space = spaces.take_while(|offset| *offset <= line_end).last();
        if let Some(space) = last_space.filter(is_late_enough) {
            lines.push(rest[..space].into());
            rest = &rest[space + 1..];
        } else {
            // A break before a slash or a backslash keeps each part of a path, and each escape, in
            // one piece.
            let last_slash = rest[..line_end].rfind(['/', '\\']);
            let break_offset = last_slash.filter(is_late_enough).unwrap_or(line_end);
            lines.push(format!("{}{CONTINUATION_MARK}", &rest[..break_offset]));
            rest = &rest[break_offset..];
        }
    }
    lines.push(rest.into());
    lines
}

/// Returns the byte offset of the first character that does not fit in `columns`, if there is one.
fn overflow_offset(text: &str, columns: usize) -> Option<usize> {
    let mut width = 0;
    for (offset, character) in text.char_indices() {
        width += measure_text_width(character.encode_utf8(&mut [0; 4]));
        if width > columns {
            return Some(offset);
        }
    }
    None
}

/// Returns whether the character cannot be seen, or cannot be told from an ordinary space.
fn is_invisible(character: char) -> bool {
    // The scripts of India and South-East Asia write vowels as combining marks, and could not be
    // read if those were escaped.
    let is_of_a_script_with_vowel_marks = ('\u{900}'..='\u{eff}').contains(&character);
    if character.is_ascii_graphic() || is_of_a_script_with_vowel_marks {
        return false;
    }
    // The standard library escapes controls, format characters, unusual spaces, combining marks,
    // and whatever is private or unassigned.
    let is_escaped_by_std = character.escape_debug().len() > 1;
    is_escaped_by_std || BLANK_CHARACTERS.contains(&character)
}

/// Returns whether the character is ASCII, or a Latin letter or common sign that looks like no
/// other.
fn is_unmistakable(character: char) -> bool {
    let is_latin = matches!(character, 'À'..='ſ' | '£' | '€');
    character.is_ascii() || (is_latin && !LATIN_LOOK_ALIKES.contains(character))
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::*;

    /// Returns every text that consists of up to four pieces of `alphabet`.
    fn all_short_texts(alphabet: &[&str]) -> Vec<String> {
        let mut all = vec![String::new()];
        let mut longest = all.clone();
        for _ in 0..4 {
            let extend = |text: &String| -> Vec<String> {
                alphabet.iter().map(|piece| format!("{text}{piece}")).collect()
            };
            longest = longest.iter().flat_map(extend).collect();
            all.extend(longest.clone());
        }
        all
    }

    #[test]
    fn no_two_lists_of_words_are_escaped_alike() {
        // Each text is split into words at `|`.
        let alphabet = ["n", "\\", "\n", " ", "\"", "u{20}", "\u{200b}", "|"];
        let mut seen = HashMap::new();
        for text in all_short_texts(&alphabet) {
            let words: Vec<String> = text.split('|').map(String::from).collect();
            assert_eq!(seen.insert(escape_arguments(&words), words.clone()), None, "{words:?}");
        }
    }

    #[test]
    fn no_two_windows_paths_are_escaped_alike() {
        let alphabet = ["n", "\\", "\n", " ", "u{20}", "u{a}", "u", "u{7b}", "20}"];
        let mut seen = HashMap::new();
        for path in all_short_texts(&alphabet) {
            assert_eq!(seen.insert(escape_windows_path(&path), path.clone()), None, "{path:?}");
        }
        let ordinary = r"\\server\new reports\José\2026.txt";
        assert_eq!(escape_windows_path(ordinary), ordinary);
    }

    #[test]
    fn whatever_is_invisible_blank_or_changes_direction_is_escaped() {
        let characters = "\u{7f}\u{85}\u{a0}\u{ad}\u{301}\u{34f}\u{61c}\u{115f}\u{17b4}\u{180e}\
            \u{2003}\u{200b}\u{200d}\u{200f}\u{2028}\u{202e}\u{2060}\u{2066}\u{2800}\u{3000}\
            \u{3164}\u{e000}\u{fe0f}\u{feff}\u{e0041}\u{e0100}";
        for character in characters.chars() {
            let escaped = escape_text(&format!("a{character}b"));
            assert_eq!(escaped, format!("a{}b", character.escape_unicode()));
        }
    }

    #[test]
    fn a_cyrillic_look_alike_is_escaped_but_accented_latin_letters_are_not() {
        assert_eq!(escape_look_alikes("Müller & Søn, Łódź, 5 €"), None);
        assert_eq!(escape_look_alikes("c\u{43e}py").as_deref(), Some(r"c\u{43e}py"));
    }

    #[test]
    fn a_line_break_neither_hides_a_space_nor_adds_one() {
        let long_name = "/home/ann/a-folder-with-a-very-long-name/tmp";
        let texts =
            [format!("rm {long_name}/ x y"), "a b ".repeat(20) + "c", "日本語 語".repeat(9)];
        for text in texts {
            for columns in MIN_COLUMNS..50 {
                let lines = wrap_exactly(&text, columns);
                assert!(lines.iter().all(|line| measure_text_width(line) <= columns));
                assert_eq!(lines.join(" ").replace(&format!("{CONTINUATION_MARK} "), ""), text);
            }
        }
    }
}
