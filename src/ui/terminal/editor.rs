//! A one-line editor in which the operator types the answer to a question.

use std::io;
use std::mem;

use console::{Term, measure_text_width};

use super::keyboard::{Drawing, Widget};
use super::keys::{Input, Key};
use crate::text::printable;
use crate::ui::TextField;

const PATH_SEPARATORS: [char; 2] = ['/', '\\'];

pub struct Editor<'a> {
    label: &'a str,
    field: TextField<'a>,
    before_cursor: String,
    after_cursor: String,
}

impl<'a> Editor<'a> {
    pub fn new(label: &'a str, field: TextField<'a>) -> Self {
        Self { label, field, before_cursor: field.proposal().into(), after_cursor: String::new() }
    }

    /// Returns `text` as the field displays it.
    fn displayed(&self, text: &str) -> String {
        match self.field {
            TextField::Plain(_) => printable(text).into(),
            TextField::Masked => "*".repeat(text.chars().count()),
        }
    }

    /// Removes and returns the character after the cursor.
    fn remove_next_char(&mut self) -> Option<char> {
        if self.after_cursor.is_empty() { None } else { Some(self.after_cursor.remove(0)) }
    }

    /// Removes the last part of the path that stands before the cursor.
    fn remove_last_path_part(&mut self) {
        let path = self.before_cursor.trim_end_matches(PATH_SEPARATORS);
        let part_start = path.rfind(PATH_SEPARATORS).map_or(0, |separator| separator + 1);
        self.before_cursor.truncate(part_start);
    }
}

impl Widget for Editor<'_> {
    fn handle_input(&mut self, input: Input) -> Option<String> {
        match input {
            Input::Enter => return Some(format!("{}{}", self.before_cursor, self.after_cursor)),
            Input::Text(text) => self.before_cursor.push_str(&text),
            Input::Key(Key::Backspace) => {
                self.before_cursor.pop();
            }
            Input::Key(Key::Delete) => {
                self.remove_next_char();
            }
            Input::Key(Key::Right) => {
                if let Some(character) = self.remove_next_char() {
                    self.before_cursor.push(character);
                }
            }
            Input::Key(Key::Left) => {
                if let Some(character) = self.before_cursor.pop() {
                    self.after_cursor.insert(0, character);
                }
            }
            Input::Key(Key::Home) | Input::Control('a') => {
                self.after_cursor.insert_str(0, &mem::take(&mut self.before_cursor));
            }
            Input::Key(Key::End) | Input::Control('e') => {
                self.before_cursor.push_str(&mem::take(&mut self.after_cursor));
            }
            Input::Control('u') => self.before_cursor.clear(),
            Input::Control('k') => self.after_cursor.clear(),
            Input::Control('w') => self.remove_last_path_part(),
            Input::Key(_) | Input::Control(_) => {}
        }
        None
    }

    fn holds_part_of_a_secret(&self) -> bool {
        matches!(self.field, TextField::Masked) && !self.before_cursor.is_empty()
    }

    /// Draws the label and the field. A line that is wider than the terminal scrolls sideways, so
    /// that it never wraps.
    fn draw(&mut self, _: Drawing) -> io::Result<()> {
        let term = Term::stderr();
        let (_, columns) = term.size();
        // The last column is left free for the cursor.
        let field_columns = usize::from(columns).saturating_sub(self.label.len() + 1);

        // As much as fits is shown of the text before the cursor, counting back from the cursor.
        let whole_before = self.displayed(&self.before_cursor);
        let reversed: Vec<_> = take_columns(whole_before.chars().rev(), field_columns).collect();
        let before: String = reversed.iter().rev().collect();

        let columns_left = field_columns.saturating_sub(measure_text_width(&before));
        let whole_after = self.displayed(&self.after_cursor);
        let after: String = take_columns(whole_after.chars(), columns_left).collect();

        term.clear_line()?;
        term.write_str(&format!("{}{before}{after}", self.label))?;
        term.move_cursor_left(measure_text_width(&after))
    }
}

/// Returns as many of the first `characters` as fit in `columns`.
fn take_columns(
    characters: impl Iterator<Item = char>,
    columns: usize,
) -> impl Iterator<Item = char> {
    characters.scan(columns, |columns_left, character| {
        let width = measure_text_width(character.encode_utf8(&mut [0; 4]));
        *columns_left = columns_left.checked_sub(width)?;
        Some(character)
    })
}
