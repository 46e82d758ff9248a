//! A list on the terminal, in which the operator marks a choice with the arrow keys or by typing.

use std::io;

use console::{Term, measure_text_width, style, truncate_str};

use super::keyboard::{Drawing, Widget};
use super::keys::{Input, Key};
use crate::text::printable;
use crate::ui::Choices;

const MAX_VISIBLE_CHOICES: usize = 10;

/// The number of the terminal's rows that the list leaves for the heading, the prompt, and a marked
/// choice that wraps.
const RESERVED_ROWS: usize = 6;

/// The width of the `> ` before the marked choice, and of the indent before the others.
const MARK_COLUMNS: usize = 2;

const MIN_CHOICE_COLUMNS: usize = 4;

pub struct Menu<'a> {
    choices: &'a Choices,
    /// The text with which each line of the list begins.
    margin: &'a str,
    /// The index of the choice that Enter would accept.
    marked: Option<usize>,
    /// What the operator has typed to find a choice.
    typed: String,
    /// The index of the choice at the top of the list, which scrolls.
    first_visible: usize,
    /// How many rows were last drawn above the cursor.
    rows_drawn: usize,
}

impl<'a> Menu<'a> {
    pub fn new(choices: &'a Choices, margin: &'a str) -> Self {
        let marked = choices.proposed;
        Self { choices, margin, marked, typed: String::new(), first_visible: 0, rows_drawn: 0 }
    }

    /// Moves the mark by `steps`, but not beyond the list. If no choice is marked, marks the first.
    fn move_mark(&mut self, steps: isize) {
        let last_index = self.choices.texts.len() - 1;
        let new_index = match self.marked {
            Some(index) => index.saturating_add_signed(steps).min(last_index),
            None => 0,
        };
        self.marked = Some(new_index);
        self.typed.clear();
    }

    /// Marks the choice that the typed text finds. If it finds none, the mark is removed, so that
    /// Enter cannot accept a wrong choice.
    fn mark_typed_choice(&mut self) {
        self.marked = match self.typed.as_str() {
            "" => self.choices.proposed,
            typed => self.choices.best_match(typed),
        };
    }

    /// Returns the rows of the visible choices. Only the marked choice may take several rows,
    /// because it is the one that the operator must be able to read in full.
    fn rows(&self, visible_count: usize, columns: usize) -> Vec<String> {
        // The terminal's last column is left free.
        let other_columns = measure_text_width(self.margin) + MARK_COLUMNS + 1;
        let choice_columns = columns.saturating_sub(other_columns).max(MIN_CHOICE_COLUMNS);
        let mut rows = Vec::new();
        let choices = self.choices.texts.iter().enumerate();
        for (index, text) in choices.skip(self.first_visible).take(visible_count) {
            let text = printable(text);
            if self.marked == Some(index) {
                let options = textwrap::Options::new(choice_columns + MARK_COLUMNS)
                    .initial_indent("> ")
                    .subsequent_indent("  ");
                for line in textwrap::wrap(&text, options) {
                    rows.push(format!("{}{}", self.margin, style(line).for_stderr().reverse()));
                }
            } else {
                rows.push(format!("{}  {}", self.margin, truncate_str(&text, choice_columns, "…")));
            }
        }
        rows
    }

    /// Returns the line under the list, which also shows what has been typed.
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
    fn handle_input(&mut self, input: Input) -> Option<String> {
        match input {
            Input::Enter => return self.marked.map(|index| self.choices.texts[index].clone()),
            Input::Text(text) => {
                self.typed += &text;
                self.mark_typed_choice();
            }
            Input::Key(Key::Backspace) => {
                self.typed.pop();
                self.mark_typed_choice();
            }
            Input::Control('u') => {
                self.typed.clear();
                self.mark_typed_choice();
            }
            Input::Key(Key::Up) => self.move_mark(-1),
            Input::Key(Key::Down) => self.move_mark(1),
            Input::Key(Key::PageUp) => self.move_mark(-MAX_VISIBLE_CHOICES.cast_signed()),
            Input::Key(Key::PageDown) => self.move_mark(MAX_VISIBLE_CHOICES.cast_signed()),
            Input::Key(Key::Home) => self.move_mark(isize::MIN),
            Input::Key(Key::End) => {
                // Without a mark to start from, the move would stop at the first choice.
                self.marked = Some(0);
                self.move_mark(isize::MAX);
            }
            Input::Key(_) | Input::Control(_) => {}
        }
        None
    }

    fn draw(&mut self, drawing: Drawing) -> io::Result<()> {
        let term = Term::stderr();
        let (height, width) = term.size();
        let visible_count =
            usize::from(height).saturating_sub(RESERVED_ROWS).clamp(1, MAX_VISIBLE_CHOICES);
        if let Some(marked) = self.marked {
            // The list scrolls just far enough to show the marked choice.
            let earliest_first = marked.saturating_sub(visible_count - 1);
            self.first_visible = self.first_visible.clamp(earliest_first, marked);
        }
        term.clear_line()?;
        if drawing == Drawing::OverPrevious {
            term.clear_last_lines(self.rows_drawn)?;
        }
        let rows = self.rows(visible_count, width.into());
        self.rows_drawn = rows.len();
        for row in rows {
            term.write_str(&format!("{row}\r\n"))?;
        }
        let prompt_columns = usize::from(width).saturating_sub(1).max(1);
        term.write_str(&truncate_str(&self.prompt(), prompt_columns, "…"))
    }
}
