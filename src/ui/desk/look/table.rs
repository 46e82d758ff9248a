//! Rows of text that scroll: the choices of a question, and the lines of recent activity.
//!
//! A row is set only when it comes into view, so that a thousand are as quick as ten. That is why
//! the position counts rows, and not dots.

use cosmic_text::Color;

use super::{Canvas, Palette, Pen, ScrollBar, Text};
use crate::settings::Typeface;
#[cfg(unix)]
use crate::ui::desk::geometry::Point;
use crate::ui::desk::geometry::Rect;
use crate::ui::desk::gesture::{Gesture, NOTCHES_FOR_A_PAGE};

/// The space above and below the text of a row.
const ROW_PADDING: i32 = 4;

/// Where a column's text stands, counted from the table's left edge.
#[derive(Clone, Copy)]
pub struct Column {
    pub left: i32,
    pub width: i32,
}

pub struct Table {
    columns: Vec<Column>,
    /// Each row has a printable text for each column.
    rows: Vec<Vec<String>>,
    typeface: Typeface,
    /// The height of each row that has been set so far.
    heights: Vec<Option<i32>>,
    pub view: Rect,
    bar: ScrollBar,
}

/// The colours of a row that stands out.
pub struct Highlight {
    pub paper: Color,
    pub ink: Color,
}

impl Table {
    /// It shows nothing until it is given a view.
    pub fn new(columns: Vec<Column>, rows: Vec<Vec<String>>, points: f32) -> Self {
        Self {
            heights: vec![None; rows.len()],
            columns,
            rows,
            typeface: Typeface { points, ..Typeface::default() },
            view: Rect::default(),
            bar: ScrollBar::default(),
        }
    }

    pub fn set_view(&mut self, view: Rect, pen: &mut Pen) {
        self.view = view;
        let Some(last) = self.rows.len().checked_sub(1) else { return };
        let limit = self.first_row_ending_with(last, pen);
        self.bar = ScrollBar::beside(view, (self.rows.len() - limit) as i32, limit as i32, pen);
    }

    /// The height of the first `count` rows together.
    pub fn height_of_rows(&mut self, count: usize, pen: &mut Pen) -> i32 {
        (0..count.min(self.rows.len())).map(|row| self.height(row, pen)).sum()
    }

    /// Scrolls by as little as it takes to show all of `row`.
    #[cfg(unix)]
    pub fn reveal(&mut self, row: usize, pen: &mut Pen) {
        let earliest = self.first_row_ending_with(row, pen);
        self.bar.position = self.bar.position.clamp(earliest as i32, row as i32);
    }

    #[cfg(unix)]
    pub fn row_at(&mut self, point: Point, pen: &mut Pen) -> Option<usize> {
        if !self.view.contains(point) {
            return None;
        }
        let mut places = self.visible_rows(pen).into_iter();
        places.find(|(_, place)| place.contains(point)).map(|(row, _)| row)
    }

    /// Whether `point` is on the rows or on their scroll bar.
    #[cfg(unix)]
    pub fn contains(&self, point: Point) -> bool {
        self.view.contains(point) || self.bar.contains(point)
    }

    /// Scrolls as `gesture` asks, and says whether that changes the picture.
    pub fn scroll(&mut self, gesture: Gesture) -> bool {
        let before = self.bar.position;
        match gesture {
            Gesture::Down(point) => self.bar.press(point),
            Gesture::Drag(point) => self.bar.drag(point),
            Gesture::Up(_) => self.bar.release(),
            Gesture::Scroll { notches, .. } => {
                let page = self.rows.len() as i32 - self.bar.limit;
                let rows = notches * page / NOTCHES_FOR_A_PAGE;
                self.bar.scroll_by(if rows == 0 { notches.signum() } else { rows });
            }
            Gesture::Act(_) => {}
        }
        self.bar.position != before
    }

    pub fn paint(
        &mut self,
        canvas: &mut Canvas,
        highlight: impl Fn(usize) -> Option<Highlight>,
        pen: &mut Pen,
    ) {
        let places = self.visible_rows(pen);
        canvas.within(self.view, |canvas| {
            for (row, place) in places {
                let mut ink = Palette::INK;
                if let Some(highlight) = highlight(row) {
                    canvas.fill(place, highlight.paper);
                    ink = highlight.ink;
                }
                if self.columns.len() > 1 {
                    canvas.fill(Rect { y: place.bottom() - 1, height: 1, ..place }, Palette::RULE);
                }
                for (text, column) in self.set(row, pen).iter().zip(&self.columns) {
                    let corner = (place.x + column.left, place.y + pen.dots(ROW_PADDING));
                    canvas.write(text, &mut pen.fonts, corner, ink);
                }
            }
        });
        self.bar.paint(canvas, pen);
    }

    /// Each row that is at least partly in view, with its place.
    fn visible_rows(&mut self, pen: &mut Pen) -> Vec<(usize, Rect)> {
        let mut places = Vec::new();
        let mut y = self.view.y;
        for row in self.bar.position as usize..self.rows.len() {
            if y >= self.view.bottom() {
                break;
            }
            let height = self.height(row, pen);
            places.push((row, Rect { y, height, ..self.view }));
            y += height;
        }
        places
    }

    /// The earliest row that can be at the top while `last` is wholly in view.
    fn first_row_ending_with(&mut self, last: usize, pen: &mut Pen) -> usize {
        let mut room = self.view.height - self.height(last, pen);
        for row in (0..last).rev() {
            room -= self.height(row, pen);
            if room < 0 {
                return row + 1;
            }
        }
        0
    }

    fn height(&mut self, row: usize, pen: &mut Pen) -> i32 {
        if let Some(height) = self.heights[row] {
            return height;
        }
        let tallest = self.set(row, pen).iter().map(|text| text.height).max().unwrap_or(0);
        *self.heights[row].insert(tallest + 2 * pen.dots(ROW_PADDING))
    }

    fn set(&self, row: usize, pen: &mut Pen) -> Vec<Text> {
        let cells = self.rows[row].iter().zip(&self.columns);
        cells.map(|(text, column)| pen.set(text, &self.typeface, column.width)).collect()
    }
}
