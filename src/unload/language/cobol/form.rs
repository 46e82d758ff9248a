//! Finds the code in each line of a copybook, among its margins and comments. A *copybook* is a
//! file of COBOL *entries*, such as `05 NAME PIC X(8).`, each of which declares one item.
//!
//! COBOL source has two forms. In *fixed form*, columns 1 to 6 are the *sequence area*, which is
//! meant for a line number, column 7 is the *indicator* that marks a comment or a continuation, and
//! anything after column 72 is ignored. In *free form*, the whole line is code. Real copybooks
//! stray from both forms. So before this module passes over any text, it checks whether that text
//! looks like an entry.

use super::super::INDICATOR_INDEX;
use super::keywords::{
    self, LISTING_CONTROLS, may_continue_an_entry, starts_an_entry, starts_as_code,
};
use crate::text::upper_case;

/// The number of columns from one tab stop to the next.
const TAB_COLUMNS: usize = 8;

/// The index of column 8, where the code starts in fixed form.
const CODE_START_INDEX: usize = INDICATOR_INDEX + 1;

/// The last column of code in fixed form.
const RIGHT_MARGIN: usize = 72;

/// The right margin of a form in which lines may be of any length.
const NO_RIGHT_MARGIN: usize = usize::MAX;

/// The usual length of the name or number that identifies a line, after its right margin.
const IDENTIFICATION_COLUMNS: usize = 8;

/// The paragraphs of a program whose text is only a comment.
const COMMENT_PARAGRAPHS: [&str; 6] =
    ["AUTHOR", "INSTALLATION", "DATE-WRITTEN", "DATE-COMPILED", "SECURITY", "REMARKS"];

/// Which columns of a line hold its code.
#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    /// The whole line is code.
    Free,
    /// The code starts in column 8, and may go on past column 72.
    FixedWithLongLines,
    /// The code is in columns 8 to 72.
    Fixed,
}

/// The code of one line, without its margins.
pub struct CodeLine {
    pub number: usize,
    pub text: String,
    pub kind: LineKind,
}

#[derive(Clone, Copy, PartialEq)]
pub enum LineKind {
    Ordinary,
    /// The line continues the word or the literal with which the line before it ends.
    Continuation,
}

/// An error or a note about a line.
pub struct LineMessage {
    /// The number of the line, counted from 1.
    pub line: usize,
    pub text: String,
}

/// The code that was found in a file.
#[derive(Default)]
pub struct Code {
    pub lines: Vec<CodeLine>,
    /// These notes are about text that may be code but was passed over, and about text that may be
    /// a comment but was read as code.
    pub notes: Vec<LineMessage>,
}

/// A line with a `*` or `/` in its sequence area, and a blank in column 7.
///
/// Such a line may be code or a comment. IBM's compilers ignore the sequence area, and programmers
/// tag changed lines there with marks such as `*CR123`. But to some other compilers, a star in
/// column 1 starts a comment.
struct StarredLine {
    /// The text in the sequence area.
    mark: String,
    /// The text from column 8 to the right margin.
    text: String,
}

/// Returns the forms in the order in which to try them.
///
/// Trying works because a copybook makes no sense in the wrong form. A sequence number is not a
/// valid level (the number that starts an entry), and a line that is cut at column 72 loses its
/// full stop.
pub fn forms_to_try(lines: &[&str]) -> [Form; 3] {
    let is_comment_or_indented = |line: &&str| {
        is_free_form_comment(line)
            || expand_to_columns(line).iter().take(CODE_START_INDEX).all(|&c| c == ' ')
    };
    // Free form usually comes first, because it ignores no text. But it takes every line that
    // starts with a star for a comment. That may be wrong for a `StarredLine`, if the copybook's
    // code always starts in column 8 or later.
    if lines.iter().all(is_comment_or_indented) {
        [Form::FixedWithLongLines, Form::Free, Form::Fixed]
    } else {
        [Form::Free, Form::FixedWithLongLines, Form::Fixed]
    }
}

/// Whether most lines start with a sequence number, which only fixed form has.
pub fn has_sequence_numbers(lines: &[&str]) -> bool {
    let numbered_count = lines.iter().filter(|line| starts_with_sequence_number(line)).count();
    let non_blank_count = lines.iter().filter(|line| !line.trim().is_empty()).count();
    2 * numbered_count > non_blank_count
}

fn starts_with_sequence_number(line: &str) -> bool {
    let sequence_area = line.get(..INDICATOR_INDEX);
    sequence_area.is_some_and(|area| area.bytes().all(|byte| byte.is_ascii_digit()))
}

/// Fails if `line` includes another file with the command of a mainframe's source-control tool,
/// rather than with COBOL's own COPY. Such a command starts in the sequence area, where fixed form
/// would pass over it.
pub fn refuse_library_include(line: &str) -> Result<(), String> {
    let Some(first_word) = line.split_whitespace().next() else { return Ok(()) };
    let command = upper_case(first_word);
    if command == "-INC" || command == "++INCLUDE" {
        return Err(format!(
            "{command} is not followed; write it as COPY, the name and a full stop"
        ));
    }
    Ok(())
}

impl Form {
    /// Returns the code in `lines`. Fails at the first line that cannot be in this form.
    pub fn extract_code(self, lines: &[&str]) -> Result<Code, LineMessage> {
        let mut code = Code::default();
        for (line, number) in lines.iter().zip(1..) {
            match self {
                Self::Free => code.read_free_line(line, number),
                Self::FixedWithLongLines => code.read_fixed_line(line, number, NO_RIGHT_MARGIN)?,
                Self::Fixed => code.read_fixed_line(line, number, RIGHT_MARGIN)?,
            }
        }
        Ok(code)
    }
}

impl Code {
    fn read_free_line(&mut self, line: &str, number: usize) {
        // Fixed form that has lost its sequence area has its indicator in column 1. So a hyphen
        // before a quote is taken to continue a literal.
        if let Some(after_hyphen) = line.trim_start().strip_prefix('-')
            && after_hyphen.trim_start().starts_with(['\'', '"'])
        {
            self.add_code(number, after_hyphen, LineKind::Continuation);
        } else if !is_free_form_comment(line) {
            self.add_code(number, line, LineKind::Ordinary);
        } else if let Some(starred) = StarredLine::parse(line, NO_RIGHT_MARGIN) {
            self.note_starred_line(&starred, number, "a comment");
        }
    }

    /// Reads a line in fixed form, whose code ends at the column `margin`.
    fn read_fixed_line(
        &mut self,
        line: &str,
        number: usize,
        margin: usize,
    ) -> Result<(), LineMessage> {
        if is_format_directive(line) {
            return Ok(());
        }
        let columns = expand_to_columns(line);
        let text_between =
            |start: usize, end: usize| -> String { columns.iter().take(end).skip(start).collect() };
        let indicator = columns.get(INDICATOR_INDEX).copied().unwrap_or(' ');
        let mut text = text_between(CODE_START_INDEX, margin);
        if is_free_form_comment(line) {
            let Some(starred) = StarredLine::parse(line, margin) else { return Ok(()) };
            if !starred.is_code(self.ends_within_an_entry()) {
                self.note_starred_line(&starred, number, "a comment");
                return Ok(());
            }
            self.note_starred_line(&starred, number, "code");
        } else if starts_in_the_sequence_area(&text_between(0, margin), indicator, &text) {
            text = text_between(0, margin);
        } else {
            match indicator {
                ' ' => {}
                '-' => {
                    self.add_code(number, &text, LineKind::Continuation);
                    return Ok(());
                }
                '*' | '/' => return Ok(()),
                'D' | 'd' => {
                    if starts_as_code(&text) {
                        self.add_note(number, "has a D in column 7, so it is for debugging and is not read; remove the D if the records have this item, or else make it a *");
                    }
                    return Ok(());
                }
                '$' if is_format_directive(&text_between(INDICATOR_INDEX, margin)) => return Ok(()),
                _ => {
                    let text = format!(
                        "column 7 has {indicator}; start code in column 8, and a comment with * in column 7"
                    );
                    return Err(LineMessage { line: number, text });
                }
            }
        }
        let is_comment = text.trim_start().starts_with('*');
        if !is_comment {
            let past_margin = text_between(margin, usize::MAX);
            self.note_code_past_margin(&text, &past_margin, number);
            self.add_code(number, &text, LineKind::Ordinary);
        }
        Ok(())
    }

    /// Adds a note that says how `line` is read, if that choice matters to the record's layout.
    /// `reading` is "code" or "a comment".
    fn note_starred_line(&mut self, line: &StarredLine, number: usize, reading: &str) {
        let may_continue = self.ends_within_an_entry() && may_continue_an_entry(&line.text);
        if starts_as_code(&line.text) || may_continue {
            let mark = &line.mark;
            self.add_note(
                number,
                &format!("has {mark} before column 7, and is read as {reading}; put a * in column 7 if it is a comment, and otherwise clear columns 1 to 6"),
            );
        }
    }

    /// Whether the code so far ends with an entry that has not yet had its full stop.
    fn ends_within_an_entry(&self) -> bool {
        self.lines.last().is_some_and(|last| !last.text.ends_with('.'))
    }

    /// Adds a note if `ignored`, which is the text after the right margin, looks like code. `kept`
    /// is the code before the margin.
    fn note_code_past_margin(&mut self, kept: &str, ignored: &str, number: usize) {
        let ignored = ignored.trim_end();
        let is_in_a_comment = kept.contains("*>") || ignored.trim_start().starts_with('*');
        if ignored.is_empty() || is_in_a_comment {
            return;
        }
        if has_entry_or_storage_clause(ignored) || margin_cuts_a_word(kept, ignored) {
            let ignored = ignored.trim_start();
            self.add_note(number, &format!("has {ignored} after column 72, which is not read; if that is code, move it to a line of its own"));
        }
    }

    /// Adds `text` as a line of code, unless it is blank or has no bearing on the entries.
    fn add_code(&mut self, number: usize, text: &str, kind: LineKind) {
        let text = text.trim();
        let is_listing_control =
            LISTING_CONTROLS.contains(&&*upper_case(text.trim_end_matches('.')));
        let is_comment = !self.ends_within_an_entry() && is_comment_paragraph(text);
        if !text.is_empty() && !is_listing_control && !is_comment && !is_format_directive(text) {
            self.lines.push(CodeLine { number, text: text.into(), kind });
        }
    }

    fn add_note(&mut self, line: usize, text: &str) {
        self.notes.push(LineMessage { line, text: text.into() });
    }
}

impl StarredLine {
    /// Splits a line that free form takes for a comment. Returns `None` if the line is a comment to
    /// every compiler, or is clearly meant as one.
    fn parse(line: &str, margin: usize) -> Option<Self> {
        let columns = expand_to_columns(line);
        let sequence_area = String::from_iter(columns.get(..INDICATOR_INDEX)?);
        let mark = sequence_area.trim().to_owned();
        let is_plain_comment = mark.is_empty() || mark == "*>" || mark.starts_with("*> ");
        if is_plain_comment || columns.get(INDICATOR_INDEX) != Some(&' ') {
            return None;
        }
        let text = columns.iter().take(margin).skip(CODE_START_INDEX).collect();
        Some(Self { mark, text })
    }

    /// Whether the line has a programmer's tag, followed by text that looks like code. A mark such
    /// as `*CR123` is taken for a tag. A bare star, or a word such as `*Note:`, is not.
    fn is_code(&self, is_within_an_entry: bool) -> bool {
        let mark = &self.mark;
        let is_tag = mark.contains(char::is_alphanumeric) && !mark.contains([' ', ':', '>']);
        if !is_tag {
            return false;
        }
        starts_an_entry(&self.text) || (is_within_an_entry && may_continue_an_entry(&self.text))
    }
}

/// Whether `text` is a whole entry, or has a keyword that changes the size or place of an item.
fn has_entry_or_storage_clause(text: &str) -> bool {
    let is_whole_entry = starts_an_entry(text) && text.ends_with('.');
    let mut words = text.split_whitespace().map(|word| upper_case(word.trim_end_matches('.')));
    is_whole_entry || words.any(|word| keywords::affects_storage(&word))
}

/// Whether the right margin, which lies between `kept` and `ignored`, cuts a word in two.
///
/// Text that touches the margin on both sides is taken for one word, unless the second part looks
/// like the name or number that identifies the line, or `kept` contains a quotation mark.
fn margin_cuts_a_word(kept: &str, ignored: &str) -> bool {
    let has_no_gap_at_the_margin = !kept.ends_with([' ', '\'', '"']) && !ignored.starts_with(' ');
    let is_identification = !ignored.ends_with('.')
        && (kept.ends_with('.') || ignored.chars().count() == IDENTIFICATION_COLUMNS);
    let has_literal = kept.contains(['\'', '"']);
    has_no_gap_at_the_margin && !is_identification && !has_literal
}

/// Whether `text` starts with a heading such as `AUTHOR.`. The text after such a heading is a
/// comment. It must not be split into words, because it may have an unpaired apostrophe.
fn is_comment_paragraph(text: &str) -> bool {
    let Some((heading, _)) = text.split_once('.') else { return false };
    COMMENT_PARAGRAPHS.contains(&upper_case(heading).as_str()) && !upper_case(text).contains(" PIC")
}

/// Whether `line` is an entry that was typed too far to the left. Fixed form would take all of
/// `01 R.` for a sequence number. It would skip `   05 DUE PIC X.`, because a D in column 7 marks a
/// line that is only for debugging.
fn starts_in_the_sequence_area(line: &str, indicator: char, after_indicator: &str) -> bool {
    let would_be_lost = match indicator {
        ' ' => after_indicator.trim().is_empty() && line.trim_end().ends_with('.'),
        '*' | '/' => false,
        _ => !starts_an_entry(after_indicator),
    };
    would_be_lost && starts_an_entry(line)
}

fn is_free_form_comment(line: &str) -> bool {
    line.trim_start().starts_with(['*', '/'])
}

/// Whether `text` is a compiler directive that says which form the source has. gx passes over such
/// a directive, because it finds out the form by itself.
fn is_format_directive(text: &str) -> bool {
    let text = text.trim_start();
    if !text.starts_with(['>', '$']) {
        return false;
    }
    // Directives are written with varying blanks, quotes and brackets, so those are removed.
    let is_significant = |c: &char| !c.is_whitespace() && !"\"'()".contains(*c);
    let directive: String = upper_case(text).chars().filter(is_significant).collect();
    // Micro Focus's compilers use `$SET SOURCEFORMAT`, and the COBOL standard has `>>SOURCE`.
    let micro_focus_format = directive.strip_prefix("$SETSOURCEFORMAT");
    directive.starts_with(">>SOURCE")
        || matches!(micro_focus_format, Some("FREE" | "FIXED" | "VARIABLE"))
}

/// Returns a character for each column of `line`. Tabs are expanded, and every kind of white space
/// becomes a blank.
fn expand_to_columns(line: &str) -> Vec<char> {
    let mut columns = Vec::new();
    for c in line.chars() {
        let width = if c == '\t' { TAB_COLUMNS - columns.len() % TAB_COLUMNS } else { 1 };
        let column = if c.is_whitespace() { ' ' } else { c };
        columns.extend(std::iter::repeat_n(column, width));
    }
    columns
}
