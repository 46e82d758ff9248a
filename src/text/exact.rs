//! Spells a name or a command so that no other one looks the same.
//!
//! This is for whatever the operator is asked to allow. [`super::printable`] only keeps a terminal
//! safe, and under it a line break and the two characters `\n` look alike.

use std::ffi::OsStr;

use console::measure_text_width;

/// These draw nothing, or only a stand-in, although Unicode calls them letters or symbols.
const BLANKS: [char; 8] = [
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

const SPELLED_SPACE: &str = r"\u{20}";

/// Ends a line that is broken within a word. A value that has this character is repeated in codes.
const CONTINUED: char = '…';

const MIN_COLUMNS: usize = 12;

/// Spells `text` on one line. Every backslash in the result begins an escape.
pub fn exact_text(text: &str) -> String {
    let mut spelled = String::with_capacity(text.len());
    let mut previous = None;
    let mut characters = text.chars().peekable();
    while let Some(character) = characters.next() {
        let is_at_an_end = previous.is_none() || characters.peek().is_none();
        match character {
            // Nobody can count spaces, or see one at the end of a value.
            ' ' if is_at_an_end || previous == Some(' ') => spelled += SPELLED_SPACE,
            '\\' | '\n' | '\r' | '\t' => spelled.extend(character.escape_default()),
            _ if is_invisible(character) => spelled.extend(character.escape_unicode()),
            _ => spelled.push(character),
        }
        previous = Some(character);
    }
    spelled
}

/// Spells a program's arguments, with quotes around each one that would not show its own ends.
pub fn exact_words(words: &[String]) -> String {
    let spell = |word: &String| {
        let spelled = exact_text(word);
        if word.is_empty() || word.contains([' ', '"', '\'']) {
            format!("\"{}\"", spelled.replace('"', "\\\""))
        } else {
            spelled
        }
    };
    words.iter().map(spell).collect::<Vec<_>>().join(" ")
}

/// Spells a file's name, with any bytes that are not UTF-8 in hex.
pub fn exact_name(name: impl AsRef<OsStr>) -> String {
    let mut spelled = String::new();
    for chunk in name.as_ref().as_encoded_bytes().utf8_chunks() {
        if cfg!(windows) {
            spelled += &with_single_separators(chunk.valid());
        } else {
            spelled += &exact_text(chunk.valid());
        }
        for byte in chunk.invalid() {
            spelled += &format!(r"\x{{{byte:02x}}}");
        }
    }
    spelled
}

/// A file's name as it is if that is UTF-8, and otherwise as [`exact_name`] spells it.
///
/// One stand-in for every odd byte would give different files the same name.
pub fn spelled_name(name: impl AsRef<OsStr>) -> String {
    match name.as_ref().to_str() {
        Some(text) => text.into(),
        None => exact_name(name),
    }
}

/// A Windows path is hard to read with its separators doubled. They can stay single if every
/// escape has a brace, and the path's own braces are spelled out wherever they could begin one.
fn with_single_separators(path: &str) -> String {
    let spell_part = |part: &str| {
        let spelled = exact_text(part)
            .replace(r"\n", r"\u{a}")
            .replace(r"\r", r"\u{d}")
            .replace(r"\t", r"\u{9}");
        if part.starts_with("u{") || part.starts_with("x{") {
            spelled.replacen('{', r"\u{7b}", 1)
        } else {
            spelled
        }
    };
    path.split('\\').map(spell_part).collect::<Vec<_>>().join("\\")
}

/// Gives `spelled` once more, with every letter of another script as its code.
///
/// Such letters can look like Latin ones, run from the right, or be missing from the font. The
/// result is `None` if there are none.
pub fn in_codes(spelled: &str) -> Option<String> {
    if spelled.chars().all(is_unmistakable) {
        return None;
    }
    let spell = |character: char| {
        if is_unmistakable(character) {
            character.to_string()
        } else {
            character.escape_unicode().to_string()
        }
    };
    Some(spelled.chars().map(spell).collect())
}

/// Breaks `spelled` into lines of at most `columns`.
///
/// A break stands for a space, unless the line ends in `CONTINUED`. With ordinary wrapping,
/// `tmp/ x` and `tmp/x` could look the same.
pub fn wrap_exactly(spelled: &str, columns: usize) -> Vec<String> {
    let columns = columns.max(MIN_COLUMNS);
    let mut lines = Vec::new();
    let mut rest = spelled;
    while first_that_does_not_fit(rest, columns).is_some() {
        let end = first_that_does_not_fit(rest, columns - 1).unwrap_or(rest.len());
        // A break that leaves less than half a line would waste the screen.
        let is_late_enough = |at: &usize| *at >= end / 2;
        let spaces = rest.match_indices(' ').map(|(at, _)| at).take_while(|at| *at <= end);
        if let Some(space) = spaces.last().filter(is_late_enough) {
            lines.push(rest[..space].into());
            rest = &rest[space + 1..];
        } else {
            // This keeps the parts of a path, and each escape, in one piece where it can.
            let at = rest[..end].rfind(['/', '\\']).filter(is_late_enough).unwrap_or(end);
            lines.push(format!("{}{CONTINUED}", &rest[..at]));
            rest = &rest[at..];
        }
    }
    lines.push(rest.into());
    lines
}

/// Gives the byte offset of the first character beyond `columns`, if there is one.
fn first_that_does_not_fit(text: &str, columns: usize) -> Option<usize> {
    let mut width = 0;
    for (at, character) in text.char_indices() {
        width += measure_text_width(character.encode_utf8(&mut [0; 4]));
        if width > columns {
            return Some(at);
        }
    }
    None
}

fn is_invisible(character: char) -> bool {
    // The scripts of India and South-East Asia write vowels as marks, and cannot be read without.
    let is_of_a_script_with_vowel_marks = ('\u{900}'..='\u{eff}').contains(&character);
    if character.is_ascii_graphic() || is_of_a_script_with_vowel_marks {
        return false;
    }
    // The standard library escapes controls, format characters, odd spaces, combining marks, and
    // whatever is private or unassigned.
    character.escape_debug().len() > 1 || BLANKS.contains(&character)
}

fn is_unmistakable(character: char) -> bool {
    let is_latin = matches!(character, 'À'..='ſ' | '£' | '€');
    character.is_ascii() || is_latin && !LATIN_LOOK_ALIKES.contains(character)
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::*;

    /// Every text of up to four characters that are easy to confuse.
    fn confusable_texts(alphabet: &[&str]) -> Vec<String> {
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
    fn no_two_lists_of_words_are_spelled_alike() {
        let alphabet = ["n", "\\", "\n", " ", "\"", "u{20}", "\u{200b}", "|"];
        let mut seen = HashMap::new();
        for text in confusable_texts(&alphabet) {
            let words: Vec<String> = text.split('|').map(String::from).collect();
            assert_eq!(seen.insert(exact_words(&words), words.clone()), None, "{words:?}");
        }
    }

    #[test]
    fn no_two_windows_paths_are_spelled_alike() {
        let alphabet = ["n", "\\", "\n", " ", "u{20}", "u{a}", "u", "u{7b}", "20}"];
        let mut seen = HashMap::new();
        for path in confusable_texts(&alphabet) {
            assert_eq!(seen.insert(with_single_separators(&path), path.clone()), None, "{path:?}");
        }
        let ordinary = r"\\server\new reports\José\2026.txt";
        assert_eq!(with_single_separators(ordinary), ordinary);
    }

    #[test]
    fn whatever_is_invisible_blank_or_changes_direction_is_spelled_out() {
        let characters = "\u{7f}\u{85}\u{a0}\u{ad}\u{301}\u{34f}\u{61c}\u{115f}\u{17b4}\u{180e}\
            \u{2003}\u{200b}\u{200d}\u{200f}\u{2028}\u{202e}\u{2060}\u{2066}\u{2800}\u{3000}\
            \u{3164}\u{e000}\u{fe0f}\u{feff}\u{e0041}\u{e0100}";
        for character in characters.chars() {
            let spelled = exact_text(&format!("a{character}b"));
            assert_eq!(spelled, format!("a{}b", character.escape_unicode()));
        }
    }

    #[test]
    fn only_other_scripts_need_their_codes() {
        assert_eq!(in_codes("Müller & Søn, Łódź, 5 €"), None);
        assert_eq!(in_codes("c\u{43e}py").as_deref(), Some(r"c\u{43e}py"));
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
                assert_eq!(lines.join(" ").replace(&format!("{CONTINUED} "), ""), text);
            }
        }
    }
}
