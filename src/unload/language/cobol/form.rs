//! Finds the code in each line of a copybook, among its margins and comments.
//!
//! In fixed form, columns 1 to 6 are the sequence area, column 7 is the indicator that marks a
//! comment or a continuation, and anything after column 72 is ignored. In free form the whole line
//! is code. Real copybooks stray from both, so whatever is passed over here is first checked for
//! an entry.

use super::keywords::{
    self, LISTING_CONTROLS, may_go_on_with_an_entry, starts_an_entry, starts_as_code,
};
use crate::text::folded;

const TAB_STOP: usize = 8;
const INDICATOR: usize = 6;
const RIGHT_MARGIN: usize = 72;

/// The usual length of the name or number that stands after the right margin.
const IDENTIFICATION_LENGTH: usize = 8;

const COMMENT_PARAGRAPHS: [&str; 6] =
    ["AUTHOR", "INSTALLATION", "DATE-WRITTEN", "DATE-COMPILED", "SECURITY", "REMARKS"];

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Free,
    /// The code starts in column 8, and may go on past column 72.
    FixedWithLongLines,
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

/// A line with a `*` or `/` in its sequence area, and a blank in column 7.
///
/// To IBM's compilers the sequence area means nothing, and programmers tag changed lines there with
/// marks such as `*CR123`. To some other compilers, a star in column 1 starts a comment.
struct StarredLine {
    /// What is in the sequence area.
    mark: String,
    text: String,
}

/// The forms to try, in order. The wrong form makes no sense of a copybook: a sequence number is no
/// level, and a line that is cut at column 72 loses its full stop.
pub fn forms_to_try(lines: &[&str]) -> [Form; 3] {
    let is_indented = |line: &&str| {
        is_free_comment(line)
            || with_tabs_expanded(line).iter().take(INDICATOR + 1).all(|&c| c == ' ')
    };
    // Free form usually comes first, because it ignores no text. But it takes every line that starts
    // with a star for a comment, which is wrong for a tag in a copybook that keeps to column 8.
    if lines.iter().all(is_indented) {
        [Form::FixedWithLongLines, Form::Free, Form::Fixed]
    } else {
        [Form::Free, Form::FixedWithLongLines, Form::Fixed]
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
                Self::FixedWithLongLines => code.add_fixed_line(line, number, usize::MAX)?,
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
            _ if is_free_comment(line) => {
                if let Some(starred) = StarredLine::of(line, usize::MAX) {
                    self.note_starred_line(&starred, number, "a comment");
                }
            }
            _ => self.add(number, line, false),
        }
    }

    fn add_fixed_line(&mut self, line: &str, number: usize, margin: usize) -> Result<(), AtLine> {
        if is_format_directive(line) {
            return Ok(());
        }
        let columns = with_tabs_expanded(line);
        let text_of =
            |start: usize, end: usize| -> String { columns.iter().take(end).skip(start).collect() };
        let indicator = columns.get(INDICATOR).copied().unwrap_or(' ');
        let mut text = text_of(INDICATOR + 1, margin);
        if is_free_comment(line) {
            let Some(starred) = StarredLine::of(line, margin) else { return Ok(()) };
            let is_code = starred.is_code(self.ends_within_an_entry());
            self.note_starred_line(&starred, number, if is_code { "code" } else { "a comment" });
            if !is_code {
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

    /// Makes a note if the reading of the line matters to the record's layout.
    fn note_starred_line(&mut self, line: &StarredLine, number: usize, reading: &str) {
        let goes_on = self.ends_within_an_entry() && may_go_on_with_an_entry(&line.text);
        if starts_as_code(&line.text) || goes_on {
            let mark = &line.mark;
            self.note(
                number,
                &format!("has {mark} before column 7, and is read as {reading}; put a * in column 7 if it is a comment, and otherwise clear columns 1 to 6"),
            );
        }
    }

    fn ends_within_an_entry(&self) -> bool {
        self.lines.last().is_some_and(|last| !last.text.ends_with('.'))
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
        // Text on both sides of the margin is one word that is cut in two, unless the second part
        // looks like the name or number that belongs there.
        let has_no_gap_at_the_margin =
            !kept.ends_with([' ', '\'', '"']) && !ignored.starts_with(' ');
        let is_identification = !ignored.ends_with('.')
            && (kept.ends_with('.') || ignored.chars().count() == IDENTIFICATION_LENGTH);
        let cuts_a_word =
            has_no_gap_at_the_margin && !is_identification && !kept.contains(['\'', '"']);
        if has_code || cuts_a_word {
            let ignored = ignored.trim_start();
            self.note(number, &format!("has {ignored} after column 72, which is not read; if that is code, move it to a line of its own"));
        }
    }

    fn add(&mut self, number: usize, text: &str, is_continuation: bool) {
        let text = text.trim();
        let is_listing_control = LISTING_CONTROLS.contains(&&*folded(text.trim_end_matches('.')));
        let is_remark = !self.ends_within_an_entry() && is_comment_paragraph(text);
        if !text.is_empty() && !is_listing_control && !is_remark && !is_format_directive(text) {
            self.lines.push(CodeLine { number, text: text.into(), is_continuation });
        }
    }

    fn note(&mut self, line: usize, text: &str) {
        self.notes.push(AtLine { line, text: text.into() });
    }
}

impl StarredLine {
    /// The result is `None` for a line that is a comment to every compiler, or is clearly meant as one.
    fn of(line: &str, margin: usize) -> Option<Self> {
        let columns = with_tabs_expanded(line);
        let mark = String::from_iter(columns.get(..INDICATOR)?).trim().to_owned();
        let is_plain_comment = mark.is_empty() || mark == "*>" || mark.starts_with("*> ");
        if is_plain_comment || columns.get(INDICATOR) != Some(&' ') {
            return None;
        }
        Some(Self { mark, text: columns.iter().take(margin).skip(INDICATOR + 1).collect() })
    }

    /// A mark such as `*CR123` is taken for a tag. A bare star, or a word such as `*Note:`, is not.
    fn is_code(&self, is_within_an_entry: bool) -> bool {
        let mark = &self.mark;
        let is_tag = mark.contains(char::is_alphanumeric) && !mark.contains([' ', ':', '>']);
        is_tag
            && (starts_an_entry(&self.text)
                || is_within_an_entry && may_go_on_with_an_entry(&self.text))
    }
}

/// The text after a heading such as `AUTHOR.` is a comment, which may have an odd apostrophe.
fn is_comment_paragraph(text: &str) -> bool {
    let heading = text.split_once('.').map(|(heading, _)| folded(heading));
    heading.is_some_and(|heading| COMMENT_PARAGRAPHS.contains(&heading.as_str()))
        && !folded(text).contains(" PIC")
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
