//! Rows of text that scroll: the choices of a question, and the lines of recent activity.
//!
//! A row is laid out only when it comes into view, so a thousand rows are as quick as ten. The
//! total height is therefore unknown, and the scroll position counts rows instead of pixels.

use cosmic_text::Color;

use super::{Canvas, Painter, Palette, ScrollBar, ShapedText};
use crate::settings::Typeface;
#[cfg(unix)]
use crate::ui::desk::geometry::Point;
use crate::ui::desk::geometry::Rect;
use crate::ui::desk::gesture::{Gesture, NOTCHES_PER_PAGE};

/// The space above and below the text of a row, in logical pixels (96 to an inch).
const ROW_PADDING: i32 = 4;

/// Where a column's text stands, measured from the table's left edge.
#[derive(Clone, Copy)]
pub struct Column {
    pub left: i32,
    pub width: i32,
}

pub struct Table {
    columns: Vec<Column>,
    /// Each row has a text for each column. Control characters must already have been escaped.
    rows: Vec<Vec<String>>,
    typeface: Typeface,
    /// The height of each row, or `None` if the row has not been measured yet.
    row_heights: Vec<Option<i32>>,
    /// The rectangle in which the rows are shown.
    pub view: Rect,
    scroll_bar: ScrollBar,
}

/// The colours of a row that stands out.
pub struct Highlight {
    pub background: Color,
    pub text: Color,
}

impl Table {
    /// Returns a table that shows nothing until [`Self::set_view`] is called.
    pub fn new(columns: Vec<Column>, rows: Vec<Vec<String>>, points: f32) -> Self {
        Self {
            row_heights: vec![None; rows.len()],
            columns,
            rows,
            typeface: Typeface { points, ..Typeface::default() },
            view: Rect::default(),
            scroll_bar: ScrollBar::default(),
        }
    }

    /// Sets the rectangle in which the rows are shown, and works out how far they can scroll.
    pub fn set_view(&mut self, view: Rect, painter: &mut Painter) {
        self.view = view;
        let Some(last_row) = self.rows.len().checked_sub(1) else { return };
        let max_position = self.earliest_top_row_showing(last_row, painter);
        let rows_on_last_page = self.rows.len() - max_position;
        self.scroll_bar =
            ScrollBar::beside(view, rows_on_last_page as i32, max_position as i32, painter);
    }

    /// Returns the total height of the first `count` rows.
    pub fn height_of_rows(&mut self, count: usize, painter: &mut Painter) -> i32 {
        (0..count.min(self.rows.len())).map(|row| self.row_height(row, painter)).sum()
    }

    /// Scrolls by as little as it takes to show all of `row`.
    #[cfg(unix)]
    pub fn scroll_into_view(&mut self, row: usize, painter: &mut Painter) {
        let earliest = self.earliest_top_row_showing(row, painter);
        self.scroll_bar.position = self.scroll_bar.position.clamp(earliest as i32, row as i32);
    }

    #[cfg(unix)]
    pub fn row_at(&mut self, point: Point, painter: &mut Painter) -> Option<usize> {
        if !self.view.contains(point) {
            return None;
        }
        let visible_rows = self.visible_rows(painter);
        let (row, _) = visible_rows.into_iter().find(|(_, rect)| rect.contains(point))?;
        Some(row)
    }

    /// Returns whether `point` is on the rows or on their scroll bar.
    #[cfg(unix)]
    pub fn contains(&self, point: Point) -> bool {
        self.view.contains(point) || self.scroll_bar.contains(point)
    }

    /// Scrolls as `gesture` asks, and returns whether the rows have moved.
    pub fn scroll(&mut self, gesture: Gesture) -> bool {
        let old_position = self.scroll_bar.position;
        match gesture {
            Gesture::MouseDown(point) => self.scroll_bar.press(point),
            Gesture::Drag(point) => self.scroll_bar.drag(point),
            Gesture::MouseUp(_) => self.scroll_bar.release(),
            Gesture::Scroll { notches, .. } => {
                let rows_per_page = self.rows.len() as i32 - self.scroll_bar.max_position;
                let rows = notches * rows_per_page / NOTCHES_PER_PAGE;
                // Even in a short view, a notch scrolls by at least one row.
                self.scroll_bar.scroll_by(if rows == 0 { notches.signum() } else { rows });
            }
            Gesture::Answer(_) => {}
        }
        self.scroll_bar.position != old_position
    }

    /// Paints the visible rows and the scroll bar. `highlight` takes the index of a row, and
    /// returns its colours if it is to stand out.
    pub fn paint(
        &mut self,
        canvas: &mut Canvas,
        highlight: impl Fn(usize) -> Option<Highlight>,
        painter: &mut Painter,
    ) {
        let visible_rows = self.visible_rows(painter);
        canvas.with_clip(self.view, |canvas| {
            for (row, rect) in visible_rows {
                let mut text_colour = Palette::TEXT;
                if let Some(highlight) = highlight(row) {
                    canvas.fill(rect, highlight.background);
                    text_colour = highlight.text;
                }
                if self.columns.len() > 1 {
                    let dividing_line = Rect { y: rect.bottom() - 1, height: 1, ..rect };
                    canvas.fill(dividing_line, Palette::LIGHT_GREY);
                }
                let cells = self.shape_row(row, painter);
                for (cell, column) in cells.iter().zip(&self.columns) {
                    let corner = (rect.x + column.left, rect.y + painter.pixels(ROW_PADDING));
                    canvas.draw_text(cell, &mut painter.fonts, corner, text_colour);
                }
            }
        });
        self.scroll_bar.paint(canvas, painter);
    }

    /// Returns the index and the rectangle of each row that is at least partly in view.
    fn visible_rows(&mut self, painter: &mut Painter) -> Vec<(usize, Rect)> {
        let mut visible_rows = Vec::new();
        let mut y = self.view.y;
        for row in self.scroll_bar.position as usize..self.rows.len() {
            if y >= self.view.bottom() {
                break;
            }
            let height = self.row_height(row, painter);
            visible_rows.push((row, Rect { y, height, ..self.view }));
            y += height;
        }
        visible_rows
    }

    /// Returns the earliest row that can be at the top while `target_row` is wholly in view.
    fn earliest_top_row_showing(&mut self, target_row: usize, painter: &mut Painter) -> usize {
        let mut free_height = self.view.height - self.row_height(target_row, painter);
        for row in (0..target_row).rev() {
            free_height -= self.row_height(row, painter);
            if free_height < 0 {
                return row + 1;
            }
        }
        0
    }

    /// Returns the height of a row, which is measured only the first time.
    fn row_height(&mut self, row: usize, painter: &mut Painter) -> i32 {
        if let Some(height) = self.row_heights[row] {
            return height;
        }
        let cells = self.shape_row(row, painter);
        let text_height = cells.iter().map(|cell| cell.height).max().unwrap_or(0);
        let height = text_height + 2 * painter.pixels(ROW_PADDING);
        self.row_heights[row] = Some(height);
        height
    }

    fn shape_row(&self, row: usize, painter: &mut Painter) -> Vec<ShapedText> {
        let cells = self.rows[row].iter().zip(&self.columns);
        cells.map(|(text, column)| painter.shape(text, &self.typeface, column.width)).collect()
    }
}
