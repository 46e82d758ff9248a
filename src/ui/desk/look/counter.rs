//! Draws the counter: the small window that says how many boxes have no room on the screen.

use super::{Canvas, Painter, Palette, SMALL_POINTS};
use crate::ui::desk::geometry::{Rect, Size, WorkArea};

// These lengths are in logical pixels, of which an inch has 96.
const WIDTH: i32 = 230;
const HEIGHT: i32 = 30;

pub fn size(area: WorkArea) -> Size {
    (area.pixels(WIDTH), area.pixels(HEIGHT))
}

/// Returns a text such as "3 more messages", for both the counter's picture and its window title.
pub fn text(count: usize) -> String {
    format!("{count} more {}", if count == 1 { "message" } else { "messages" })
}

pub fn paint(count: usize, painter: &mut Painter) -> Canvas {
    let size = size(painter.area);
    let palette = Palette::HIGHLIGHTED;
    let mut canvas = Canvas::new(size, palette.band);
    let label = painter.bold_label(&format!("{} waiting", text(count)), SMALL_POINTS);
    let rect = Rect::new((0, 0), size).centred((label.width, label.height));
    canvas.draw_text(&label, &mut painter.fonts, (rect.x, rect.y), palette.text_on_band);
    canvas
}
