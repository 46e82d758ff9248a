//! The text that stands above a question's prompt, and how it is split into pages.

use console::{Style, measure_text_width};

use crate::ui::Details;

/// The number of the terminal's rows that a page leaves free. One is for the prompt, and one is for
/// the line above the question.
const RESERVED_ROWS: usize = 2;

/// The text above a question's prompt.
#[derive(Default)]
pub struct Heading {
    /// The lines above the details. They are styled already.
    pub opening_lines: Vec<String>,
    /// The labelled rows that say exactly what is being asked for.
    pub details: Details,
    /// The text with which each line of the details begins.
    pub margin: String,
    pub detail_style: Style,
    /// The line below the details, if there is one.
    pub closing_line: Option<String>,
}

impl Heading {
    /// Returns the whole heading with each detail on one line, for output that need not fit a
    /// screen.
    pub fn unwrapped(&self) -> String {
        let rows = self.details.rows().iter();
        let detail_lines = rows.map(|(label, value)| format!("{label}: {value}"));
        self.all_lines(detail_lines).join("\n")
    }

    /// Splits the heading into pages that each fit a terminal of this size, so that no detail
    /// scrolls away before it has been shown. A heading without details is always one page.
    pub fn pages(&self, rows: usize, columns: usize) -> Vec<String> {
        // The terminal's last column is left free.
        let detail_columns = columns.saturating_sub(measure_text_width(&self.margin) + 1);
        let lines = self.all_lines(self.details.wrapped_lines(detail_columns).into_iter());
        if self.details.is_empty() {
            return vec![lines.join("\n")];
        }
        let mut pages: Vec<Vec<String>> = Vec::new();
        let mut rows_left = 0;
        for line in lines {
            let line_rows = measure_text_width(&line).div_ceil(columns.max(1));
            match pages.last_mut() {
                Some(page) if line_rows <= rows_left => page.push(line),
                _ => {
                    pages.push(vec![line]);
                    rows_left = rows.saturating_sub(RESERVED_ROWS);
                }
            }
            rows_left = rows_left.saturating_sub(line_rows);
        }
        pages.iter().map(|page| page.join("\n")).collect()
    }

    /// Returns the opening lines, then `detail_lines` with their margin and style, and then the
    /// closing line.
    fn all_lines(&self, detail_lines: impl Iterator<Item = String>) -> Vec<String> {
        let mut lines = self.opening_lines.clone();
        for line in detail_lines {
            lines.push(format!("{}{}", self.margin, self.detail_style.apply_to(line)));
        }
        lines.extend(self.closing_line.clone());
        lines
    }
}
