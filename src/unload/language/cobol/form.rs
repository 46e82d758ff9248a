//! Finds the code in each line of a copybook, among its margins and comments.
//!
//! In fixed form, columns 1 to 6 are the sequence area, column 7 is the indicator that marks a
//! comment or a continuation, and anything after column 72 is ignored. In free form the whole line
//! is code. Real copybooks stray from both, so whatever is passed over here is first checked for
//! an entry.

use super::keywords::{self, LISTING_CONTROLS, starts_an_entry, starts_as_code};
use crate::text::folded;

const TAB_STOP: usize = 8;
const INDICATOR: usize = 6;
const RIGHT_MARGIN: usize = 72;

/// The usual length of the name or number that stands after the right margin.
const IDENTIFICATION_LENGTH: usize = 8;

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Free,
    /// This is fixed form with no right margin.
    Wide,
    Fixed,
}

pub struct CodeLine {
    pub number: usize,
    pub text: String,
    /// It goes on with the word or the literal that ends the line before.
    pub is_continuation: bool,
}

/// An error or a note about a line.
pub struct AtLine {
    pub line: usize,
    pub text: String,
}

#[derive(Default)]
pub struct Code {
    pub lines: Vec<CodeLine>,
    /// These are about lines that may be code, and were not read as such, or the other way round.
    pub notes: Vec<AtLine>,
}

/// The forms to try, in order. The wrong form makes no sense of a copybook: a sequence number is no
/// level, and a line that is cut at column 72 loses its full stop.
pub fn forms_to_try(lines: &[&str]) -> [Form; 3] {
    let is_indented = |line: &&str| {
        is_free_comment(line)
            || with_tabs_expanded(line).iter().take(INDICATOR + 1).all(|&c| c == ' ')
    };
    // A form that ignores no text comes before one that does. Where the code starts in column 8,
    // however, a star in column 1 need not mark a comment, and only fixed form knows that.
    if lines.iter().all(is_indented) {
        [Form::Wide, Form::Free, Form::Fixed]
    } else {
        [Form::Free, Form::Wide, Form::Fixed]
    }
}

/// Whether most lines start with a sequence number, which only fixed form has.
pub fn is_numbered(lines: &[&str]) -> bool {
    let has_number = |line: &&&str| {
        line.get(..INDICATOR).is_some_and(|area| area.bytes().all(|byte| byte.is_ascii_digit()))
    };
    2 * lines.iter().filter(has_number).count()
        > lines.iter().filter(|line| !line.trim().is_empty()).count()
}

/// A source library's own way to include a member. Its first word lies in the sequence area.
pub fn library_include(line: &str) -> Option<String> {
    let first = folded(line.split_whitespace().next()?);
    let is_include = first == "-INC" || first == "++INCLUDE";
    is_include
        .then(|| format!("{first} is not followed; write it as COPY, the name and a full stop"))
}

impl Form {
    /// An error is about a line that cannot be in this form.
    pub fn code(self, lines: &[&str]) -> Result<Code, AtLine> {
        let mut code = Code::default();
        for (line, number) in lines.iter().zip(1..) {
            match self {
                Self::Free => code.add_free_line(line, number),
                Self::Wide => code.add_fixed_line(line, number, usize::MAX)?,
                Self::Fixed => code.add_fixed_line(line, number, RIGHT_MARGIN)?,
            }
        }
        Ok(code)
    }
}

impl Code {
    fn add_free_line(&mut self, line: &str, number: usize) {
        // Fixed form that has lost its sequence area has its indicator in column 1.
        match line.trim_start().strip_prefix('-') {
            Some(rest) if rest.trim_start().starts_with(['\'', '"']) => {
                self.add(number, rest, true)
            }
            _ if is_free_comment(line) => {}
            _ => self.add(number, line, false),
        }
    }

    fn add_fixed_line(&mut self, line: &str, number: usize, margin: usize) -> Result<(), AtLine> {
        if is_format_directive(line) || line.trim_start().starts_with("*>") {
            return Ok(());
        }
        let columns = with_tabs_expanded(line);
        let text_of =
            |start: usize, end: usize| -> String { columns.iter().take(end).skip(start).collect() };
        let sequence_area = text_of(0, INDICATOR);
        let indicator = columns.get(INDICATOR).copied().unwrap_or(' ');
        let mut text = text_of(INDICATOR + 1, margin);
        if sequence_area.trim_start().starts_with(['*', '/']) {
            if indicator != ' ' || !self.is_code_after_a_star(&sequence_area, &text, number) {
                return Ok(());
            }
        } else if starts_in_the_sequence_area(&text_of(0, margin), indicator, &text) {
            text = text_of(0, margin);
        } else {
            match indicator {
                ' ' => {}
                '-' => {
                    self.add(number, &text, true);
                    return Ok(());
                }
                '*' | '/' => return Ok(()),
                'D' | 'd' => {
                    if starts_as_code(&text) {
                        self.note(number, "has a D in column 7, so it is for debugging and is not read; remove the D if the records have this item, or else make it a *");
                    }
                    return Ok(());
                }
                '$' if is_format_directive(&text_of(INDICATOR, margin)) => return Ok(()),
                _ => {
                    let text = format!(
                        "column 7 has {indicator}; start code in column 8, and a comment with * in column 7"
                    );
                    return Err(AtLine { line: number, text });
                }
            }
        }
        if !text.trim_start().starts_with('*') {
            self.check_right_margin(&text, &text_of(margin, usize::MAX), number);
            self.add(number, &text, false);
        }
        Ok(())
    }

    /// To IBM's compilers, a star in the sequence area means nothing, and programmers tag changed
    /// lines with marks such as `*CR123`. To some other compilers, a star in column 1 starts a
    /// comment. So a tag is taken for a tag, a bare star for a comment, and each gets a note.
    fn is_code_after_a_star(&mut self, sequence_area: &str, text: &str, number: usize) -> bool {
        if !starts_as_code(text) {
            return false;
        }
        let mark = sequence_area.trim();
        let is_tag = mark.contains(char::is_alphanumeric) && !mark.contains(' ');
        let is_code = is_tag && (starts_an_entry(text) || text.trim_end().ends_with('.'));
        let reading = if is_code { "code" } else { "a comment" };
        self.note(
            number,
            &format!("has {mark} before column 7, and is read as {reading}; put a * in column 7 if it is a comment, and otherwise clear columns 1 to 6"),
        );
        is_code
    }

    fn check_right_margin(&mut self, kept: &str, ignored: &str, number: usize) {
        let ignored = ignored.trim_end();
        let is_in_a_comment = kept.contains("*>") || ignored.trim_start().starts_with('*');
        if ignored.is_empty() || is_in_a_comment {
            return;
        }
        let mut words = ignored.split_whitespace().map(|word| folded(word.trim_end_matches('.')));
        let has_code = starts_an_entry(ignored) && ignored.ends_with('.')
            || words.any(|word| keywords::affects_storage(&word));
        // An identification may touch the last word, but it has no full stop and fills its columns.
        let touches = !kept.ends_with([' ', '\'', '"']) && !ignored.starts_with(' ');
        let is_identification = !ignored.ends_with('.')
            && (kept.ends_with('.') || ignored.chars().count() == IDENTIFICATION_LENGTH);
        let cuts_a_word = touches && !is_identification && !kept.contains(['\'', '"']);
        if has_code || cuts_a_word {
            let ignored = ignored.trim_start();
            self.note(number, &format!("has {ignored} after column 72, which is not read; if that is code, move it to a line of its own"));
        }
    }

    fn add(&mut self, number: usize, text: &str, is_continuation: bool) {
        let text = text.trim();
        let is_listing_control = LISTING_CONTROLS.contains(&&*folded(text.trim_end_matches('.')));
        if !text.is_empty() && !is_listing_control && !is_format_directive(text) {
            self.lines.push(CodeLine { number, text: text.into(), is_continuation });
        }
    }

    fn note(&mut self, line: usize, text: &str) {
        self.notes.push(AtLine { line, text: text.into() });
    }
}

/// Whether an entry was typed too far to the left. Fixed form would take all of `01 R.` for a
/// sequence number, and `   05 DUE PIC X.` for a debugging line.
fn starts_in_the_sequence_area(line: &str, indicator: char, text: &str) -> bool {
    let would_be_lost = match indicator {
        ' ' => text.trim().is_empty() && line.trim_end().ends_with('.'),
        '*' | '/' => false,
        _ => !starts_an_entry(text),
    };
    would_be_lost && starts_an_entry(line)
}

fn is_free_comment(line: &str) -> bool {
    line.trim_start().starts_with(['*', '/'])
}

/// Such a directive says which form the source has, which gx finds out by itself.
fn is_format_directive(text: &str) -> bool {
    let text = text.trim_start();
    if !text.starts_with(['>', '$']) {
        return false;
    }
    let is_kept = |c: &char| !c.is_whitespace() && !"\"'()".contains(*c);
    let squeezed: String = folded(text).chars().filter(is_kept).collect();
    let micro_focus_format = squeezed.strip_prefix("$SETSOURCEFORMAT");
    squeezed.starts_with(">>SOURCE")
        || matches!(micro_focus_format, Some("FREE" | "FIXED" | "VARIABLE"))
}

/// A character for each column. Every kind of white space becomes a blank.
fn with_tabs_expanded(line: &str) -> Vec<char> {
    let mut columns = Vec::new();
    for c in line.chars() {
        let width = if c == '\t' { TAB_STOP - columns.len() % TAB_STOP } else { 1 };
        columns.extend(std::iter::repeat_n(if c.is_whitespace() { ' ' } else { c }, width));
    }
    columns
}
