//! A one-line editor for the answer to a question.

use std::io;
use std::mem;

use console::{Term, measure_text_width};

use super::keyboard::Widget;
use super::keys::{Input, Key};
use crate::text::printable;
use crate::ui::TextField;

pub struct Editor<'a> {
    label: &'a str,
    field: TextField<'a>,
    /// The text on each side of the cursor.
    before: String,
    after: String,
}

impl<'a> Editor<'a> {
    pub fn new(label: &'a str, field: TextField<'a>) -> Self {
        Self { label, field, before: field.proposal().into(), after: String::new() }
    }

    fn as_shown(&self, text: &str) -> String {
        match self.field {
            TextField::Plain(_) => printable(text).into(),
            TextField::Masked => "*".repeat(text.chars().count()),
        }
    }
}

impl Widget for Editor<'_> {
    fn take(&mut self, input: Input) -> Option<String> {
        let Self { before, after, .. } = self;
        let mut take_next = || (!after.is_empty()).then(|| after.remove(0));
        match input {
            Input::Enter => return Some(format!("{before}{after}")),
            Input::Text(text) => before.push_str(&text),
            Input::Key(Key::Backspace) => drop(before.pop()),
            Input::Key(Key::Delete) => drop(take_next()),
            Input::Key(Key::Right) => before.extend(take_next()),
            Input::Key(Key::Left) => after.insert(0, before.pop()?),
            Input::Key(Key::Home) | Input::Control('a') => {
                after.insert_str(0, &mem::take(before));
            }
            Input::Key(Key::End) | Input::Control('e') => before.push_str(&mem::take(after)),
            Input::Control('u') => before.clear(),
            Input::Control('k') => after.clear(),
            Input::Control('w') => {
                let stem = before.trim_end_matches(['/', '\\']);
                before.truncate(stem.rfind(['/', '\\']).map_or(0, |at| at + 1));
            }
            Input::Key(_) | Input::Control(_) => {}
        }
        None
    }

    fn holds_part_of_a_secret(&self) -> bool {
        matches!(self.field, TextField::Masked) && !self.before.is_empty()
    }

    /// A line wider than the terminal scrolls sideways, so that it never wraps.
    fn draw(&mut self, _: bool) -> io::Result<()> {
        let term = Term::stderr();
        let room = usize::from(term.size().1).saturating_sub(self.label.len() + 1);
        let before: Vec<_> = fitting(self.as_shown(&self.before).chars().rev(), room).collect();
        let before: String = before.iter().rev().collect();
        let room = room.saturating_sub(measure_text_width(&before));
        let after: String = fitting(self.as_shown(&self.after).chars(), room).collect();
        term.clear_line()?;
        term.write_str(&format!("{}{before}{after}", self.label))?;
        term.move_cursor_left(measure_text_width(&after))
    }
}

fn fitting(chars: impl Iterator<Item = char>, columns: usize) -> impl Iterator<Item = char> {
    chars.scan(columns, |room, c| {
        *room = room.checked_sub(measure_text_width(c.encode_utf8(&mut [0; 4])))?;
        Some(c)
    })
}
