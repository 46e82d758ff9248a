//! Lays out and draws the window "Recent activity", which is a table of requests, newest first.

use super::table::{Column, Highlight, Table};
use super::{
    BAND_HEIGHT, BandText, Canvas, PADDING, Painter, Palette, SCROLL_BAR_WIDTH, SMALL_POINTS,
};
use crate::ui::desk::ActivityRow;
use crate::ui::desk::geometry::{Rect, Size};

// Constant lengths are in logical pixels, of which an inch has 96.
const WIDTH: i32 = 900;
const MAX_HEIGHT: i32 = 560;
const HEADING_ROW_HEIGHT: i32 = 34;
const GAP_BELOW_HEADINGS: i32 = 6;

/// The space on each side of a cell's text.
const CELL_PADDING: i32 = 8;

/// The space between the scroll bar and the window's right edge.
const GAP_AFTER_SCROLL_BAR: i32 = 2;

/// Each column's heading, and its width as a percentage of the table's.
const COLUMNS: [(&str, i32); 4] =
    [("Time", 16), ("Caller", 14), ("What was asked", 41), ("How it ended", 29)];

/// No window is tall enough for more rows than this, so only these are measured to find its height.
const MAX_VISIBLE_ROWS: usize = 30;

pub struct ActivityLayout {
    pub size: Size,
    pub table: Table,
    columns: Vec<Column>,
    /// For each row, whether it is a question that the operator did not answer. Those rows are
    /// highlighted.
    is_missed: Vec<bool>,
    /// The text in the coloured strip along the top of the window.
    band_text: BandText,
}

impl ActivityLayout {
    pub fn new(rows: &[ActivityRow], band_text: &BandText, painter: &mut Painter) -> Self {
        let usable = painter.area.usable_rect();
        let width = painter.pixels(WIDTH).min(usable.width);
        // This margin is to the left of the table and below it.
        let margin = painter.pixels(PADDING - CELL_PADDING);
        let top = painter.pixels(BAND_HEIGHT + HEADING_ROW_HEIGHT);
        let table_width = width - margin - painter.pixels(SCROLL_BAR_WIDTH + GAP_AFTER_SCROLL_BAR);
        let columns = lay_out_columns(table_width, painter);
        let cells = |row: &ActivityRow| {
            vec![row.time.clone(), row.caller.clone(), row.request.clone(), row.outcome.clone()]
        };
        let mut table = Table::new(columns.clone(), rows.iter().map(cells).collect(), SMALL_POINTS);

        let max_height = painter.pixels(MAX_HEIGHT).min(usable.height);
        let max_table_height = (max_height - top - margin).max(1);
        let table_height = table.height_of_rows(MAX_VISIBLE_ROWS, painter).min(max_table_height);
        table.set_view(Rect::new((margin, top), (table_width, table_height)), painter);
        Self {
            size: (width, top + table_height + margin),
            table,
            columns,
            is_missed: rows.iter().map(|row| row.is_missed).collect(),
            band_text: band_text.clone(),
        }
    }

    pub fn paint(&mut self, painter: &mut Painter) -> Canvas {
        let mut canvas =
            painter.paint_frame_with_cross(self.size, &self.band_text, &Palette::FROM_GX);
        self.paint_headings(&mut canvas, painter);
        let highlight = |row: usize| {
            let missed =
                Highlight { background: Palette::HIGHLIGHTED.background, text: Palette::TEXT };
            self.is_missed[row].then_some(missed)
        };
        self.table.paint(&mut canvas, highlight, painter);
        canvas
    }

    /// Paints the headings of the columns, and the line below them.
    fn paint_headings(&self, canvas: &mut Canvas, painter: &mut Painter) {
        let view = self.table.view;
        for ((heading, _), column) in COLUMNS.iter().zip(&self.columns) {
            let label = painter.bold_label(heading, SMALL_POINTS);
            let top = view.y - label.height - painter.pixels(GAP_BELOW_HEADINGS);
            let corner = (view.x + column.left, top);
            canvas.with_clip(Rect::new(corner, (column.width, label.height)), |canvas| {
                canvas.draw_text(&label, &mut painter.fonts, corner, Palette::TEXT);
            });
        }
        let thickness = painter.pixels(1);
        canvas.fill(Rect { y: view.y - thickness, height: thickness, ..view }, Palette::FAINT_TEXT);
    }
}

fn lay_out_columns(table_width: i32, painter: &Painter) -> Vec<Column> {
    let padding = painter.pixels(CELL_PADDING);
    let mut columns = Vec::new();
    let mut left = 0;
    for (_, percent) in COLUMNS {
        let width = table_width * percent / 100;
        columns.push(Column { left: left + padding, width: (width - 2 * padding).max(padding) });
        left += width;
    }
    columns
}
