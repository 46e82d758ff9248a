//! The picture of "Recent activity": a table of requests, newest first.

use super::table::{Column, Highlight, Table};
use super::{BAND, Canvas, PADDING, Palette, Pen, SCROLL_BAR, SMALL, Stamp};
use crate::settings::Typeface;
use crate::ui::desk::ActivityRow;
use crate::ui::desk::geometry::{Rect, Size};

const WIDTH: i32 = 900;
const MAX_HEIGHT: i32 = 560;
const HEADER: i32 = 34;

/// The space on each side of a cell's text.
const CELL_PADDING: i32 = 8;

/// Each column's heading, and its share of the width in hundredths.
const COLUMNS: [(&str, i32); 4] =
    [("Time", 16), ("Caller", 14), ("What was asked", 41), ("How it ended", 29)];

/// No window is tall enough for more rows than this, so no others are measured.
const MAX_VISIBLE_ROWS: usize = 30;

pub struct ActivitySheet {
    pub size: Size,
    pub table: Table,
    columns: Vec<Column>,
    is_missed: Vec<bool>,
    stamp: Stamp,
}

impl ActivitySheet {
    pub fn lay_out(rows: &[ActivityRow], stamp: &Stamp, pen: &mut Pen) -> Self {
        let room = pen.area.room();
        let width = pen.dots(WIDTH).min(room.width);
        let left = pen.dots(PADDING - CELL_PADDING);
        let top = pen.dots(BAND + HEADER);
        let table_width = width - left - pen.dots(SCROLL_BAR + 2);
        let columns = columns(table_width, pen);
        let cells = |row: &ActivityRow| {
            vec![row.time.clone(), row.caller.clone(), row.request.clone(), row.outcome.clone()]
        };
        let mut table = Table::new(columns.clone(), rows.iter().map(cells).collect(), SMALL);
        let tallest = (pen.dots(MAX_HEIGHT).min(room.height) - top - left).max(1);
        let height = table.height_of_rows(MAX_VISIBLE_ROWS, pen).min(tallest);
        table.set_view(Rect::new((left, top), (table_width, height)), pen);
        Self {
            size: (width, top + height + left),
            table,
            columns,
            is_missed: rows.iter().map(|row| row.is_missed).collect(),
            stamp: stamp.clone(),
        }
    }

    pub fn paint(&mut self, pen: &mut Pen) -> Canvas {
        let mut canvas = pen.frame_with_cross(self.size, &self.stamp, &Palette::OWN);
        let view = self.table.view;
        let bold = Typeface { points: SMALL, bold: true, ..Typeface::default() };
        for ((heading, _), column) in COLUMNS.iter().zip(&self.columns) {
            let heading = pen.set(heading, &bold, i32::MAX);
            let corner = (view.x + column.left, view.y - heading.height - pen.dots(6));
            canvas.within(Rect::new(corner, (column.width, heading.height)), |canvas| {
                canvas.write(&heading, &mut pen.fonts, corner, Palette::INK);
            });
        }
        let rule = pen.dots(1);
        canvas.fill(Rect { y: view.y - rule, height: rule, ..view }, Palette::FAINT_INK);
        let highlight = |row: usize| {
            self.is_missed[row]
                .then_some(Highlight { paper: Palette::LIT.paper, ink: Palette::INK })
        };
        self.table.paint(&mut canvas, highlight, pen);
        canvas
    }
}

fn columns(table_width: i32, pen: &Pen) -> Vec<Column> {
    let padding = pen.dots(CELL_PADDING);
    let mut columns = Vec::new();
    let mut left = 0;
    for (_, hundredths) in COLUMNS {
        let width = table_width * hundredths / 100;
        columns.push(Column { left: left + padding, width: (width - 2 * padding).max(padding) });
        left += width;
    }
    columns
}
