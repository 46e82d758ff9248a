//! What stands above a question's prompt, and how it is fitted to the terminal.

use console::{Style, measure_text_width};

use crate::ui::Details;

/// The prompt takes a row, and so does the line that was above the question.
const SPARE_ROWS: usize = 2;

#[derive(Default)]
pub struct Heading {
    /// The lines above the details. They are styled already.
    pub opening: Vec<String>,
    pub details: Details,
    /// What each line of the details begins with.
    pub margin: String,
    pub detail_style: Style,
    /// The line below the details, if there is one.
    pub closing: Option<String>,
}

impl Heading {
    /// The whole heading, with each detail on one line, for where there is no screen to fit.
    pub fn unwrapped(&self) -> String {
        let rows = self.details.rows().iter();
        self.with_details(rows.map(|(label, value)| format!("{label}: {value}"))).join("\n")
    }

    /// Splits the heading into pages, so that no detail scrolls away before it has been shown.
    pub fn pages(&self, rows: usize, columns: usize) -> Vec<String> {
        let room = columns.saturating_sub(measure_text_width(&self.margin) + 1);
        let lines = self.with_details(self.details.in_columns(room).into_iter());
        if self.details.is_empty() {
            return vec![lines.join("\n")];
        }
        let mut pages: Vec<Vec<String>> = Vec::new();
        let mut rows_left = 0;
        for line in lines {
            let height = measure_text_width(&line).div_ceil(columns.max(1));
            match pages.last_mut() {
                Some(page) if height <= rows_left => page.push(line),
                _ => {
                    pages.push(vec![line]);
                    rows_left = rows.saturating_sub(SPARE_ROWS);
                }
            }
            rows_left = rows_left.saturating_sub(height);
        }
        pages.iter().map(|page| page.join("\n")).collect()
    }

    fn with_details(&self, details: impl Iterator<Item = String>) -> Vec<String> {
        let mut lines = self.opening.clone();
        for detail in details {
            lines.push(format!("{}{}", self.margin, self.detail_style.apply_to(detail)));
        }
        lines.extend(self.closing.clone());
        lines
    }
}
