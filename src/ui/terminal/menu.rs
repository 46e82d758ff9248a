//! A list on the terminal, in which the arrow keys and typing mark a choice.

use std::io;

use console::{Term, style, truncate_str};

use super::keyboard::Widget;
use super::keys::{Input, Key};
use crate::text::printable;
use crate::ui::Choices;

const MAX_VISIBLE: usize = 10;

/// The heading, the prompt and a marked choice that wraps need these rows too.
const SPARE_ROWS: usize = 6;

pub struct Menu<'a> {
    choices: &'a Choices,
    /// What each line of the list begins with.
    margin: &'a str,
    marked: Option<usize>,
    typed: String,
    first_visible: usize,
    /// How many rows of the last picture are above the cursor.
    rows_drawn: usize,
}

impl<'a> Menu<'a> {
    pub fn new(choices: &'a Choices, margin: &'a str) -> Self {
        let marked = choices.proposed;
        Self { choices, margin, marked, typed: String::new(), first_visible: 0, rows_drawn: 0 }
    }

    fn move_mark(&mut self, by: isize) {
        let last = self.choices.texts.len() - 1;
        self.marked = Some(self.marked.map_or(0, |at| at.saturating_add_signed(by).min(last)));
        self.typed.clear();
    }

    /// Text that finds no choice takes the mark away, so that Enter cannot accept a wrong one.
    fn follow_typing(&mut self) {
        self.marked = match self.typed.as_str() {
            "" => self.choices.proposed,
            typed => self.choices.jump_target(typed),
        };
    }

    /// Only the marked choice may take several rows. It is the one that must be read whole.
    fn rows(&self, visible: usize, columns: usize) -> Vec<String> {
        let room = columns.saturating_sub(console::measure_text_width(self.margin) + 3).max(4);
        let mut rows = Vec::new();
        let choices = self.choices.texts.iter().enumerate();
        for (index, text) in choices.skip(self.first_visible).take(visible) {
            let text = printable(text);
            if self.marked == Some(index) {
                let options = textwrap::Options::new(room + 2);
                for line in
                    textwrap::wrap(&text, options.initial_indent("> ").subsequent_indent("  "))
                {
                    rows.push(format!("{}{}", self.margin, style(line).for_stderr().reverse()));
                }
            } else {
                rows.push(format!("{}  {}", self.margin, truncate_str(&text, room, "…")));
            }
        }
        rows
    }

    fn prompt(&self) -> String {
        let count = self.choices.texts.len();
        let status = match self.marked {
            Some(index) => format!("{} of {count}", index + 1),
            None if self.typed.is_empty() => format!("{count} choices"),
            None => "no such choice".into(),
        };
        format!("({status}; type, or use the arrows) {}", printable(&self.typed))
    }
}

impl Widget for Menu<'_> {
    fn take(&mut self, input: Input) -> Option<String> {
        match input {
            Input::Enter => return self.marked.map(|index| self.choices.texts[index].clone()),
            Input::Text(text) => {
                self.typed += &text;
                self.follow_typing();
            }
            Input::Key(Key::Backspace) => {
                self.typed.pop();
                self.follow_typing();
            }
            Input::Control('u') => {
                self.typed.clear();
                self.follow_typing();
            }
            Input::Key(Key::Up) => self.move_mark(-1),
            Input::Key(Key::Down) => self.move_mark(1),
            Input::Key(Key::PageUp) => self.move_mark(-MAX_VISIBLE.cast_signed()),
            Input::Key(Key::PageDown) => self.move_mark(MAX_VISIBLE.cast_signed()),
            Input::Key(Key::Home) => self.move_mark(isize::MIN),
            Input::Key(Key::End) => {
                self.marked = Some(0);
                self.move_mark(isize::MAX);
            }
            Input::Key(_) | Input::Control(_) => {}
        }
        None
    }

    fn draw(&mut self, is_new: bool) -> io::Result<()> {
        let term = Term::stderr();
        let (height, width) = term.size();
        let visible = usize::from(height).saturating_sub(SPARE_ROWS).clamp(1, MAX_VISIBLE);
        if let Some(marked) = self.marked {
            self.first_visible =
                self.first_visible.clamp(marked.saturating_sub(visible - 1), marked);
        }
        term.clear_line()?;
        if !is_new {
            term.clear_last_lines(self.rows_drawn)?;
        }
        let rows = self.rows(visible, width.into());
        self.rows_drawn = rows.len();
        for row in rows {
            term.write_str(&format!("{row}\r\n"))?;
        }
        let room = usize::from(width).saturating_sub(1).max(1);
        term.write_str(&truncate_str(&self.prompt(), room, "…"))
    }
}
