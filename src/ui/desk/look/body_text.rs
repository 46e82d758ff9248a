//! The caller's text in a box or a question, which scrolls if there is no room for all of it.

use cosmic_text::Color;

use super::{Canvas, Painter, Palette, ScrollBar, ShapedText};
use crate::settings::Typeface;
use crate::text::printable_lines;
use crate::ui::desk::geometry::{Point, Rect};

// Constant lengths are in logical pixels, of which an inch has 96.
const GAP_BELOW_TITLE: i32 = 4;

/// How far a glyph may reach past the left or right edge of the text before it is cut off.
const GLYPH_OVERHANG: i32 = 4;

/// Several pieces of text that scroll together.
#[derive(Default)]
pub struct BodyText {
    pieces: Vec<Piece>,
    pub width: i32,
    pub height: i32,
}

struct Piece {
    text: ShapedText,
    /// The piece's top left corner, measured from that of the whole body.
    corner: Point,
    colour: Color,
}

impl BodyText {
    /// Lays out `title` in bold above `text`. Either may be empty.
    pub fn new(
        title: &str,
        text: &str,
        typeface: &Typeface,
        max_width: i32,
        painter: &mut Painter,
    ) -> Self {
        let mut body = Self::default();
        let bold = Typeface { bold: true, ..typeface.clone() };
        for (text, typeface) in [(title, &bold), (text, typeface)] {
            if !text.is_empty() {
                let shaped = painter.shape(&printable_lines(text).join("\n"), typeface, max_width);
                let gap = if body.pieces.is_empty() { 0 } else { painter.pixels(GAP_BELOW_TITLE) };
                body.add(shaped, (0, body.height + gap), Palette::TEXT);
            }
        }
        body
    }

    /// Adds a piece with its top left corner at `corner`, and enlarges the body to hold it.
    pub fn add(&mut self, text: ShapedText, corner: Point, colour: Color) {
        let (left, top) = corner;
        self.width = self.width.max(left + text.width);
        self.height = self.height.max(top + text.height);
        self.pieces.push(Piece { text, corner, colour });
    }

    /// Makes the body at least `min_width` wide, and moves right-to-left lines to its right edge.
    pub fn widen(&mut self, min_width: i32, painter: &mut Painter) {
        self.width = self.width.max(min_width);
        for piece in &mut self.pieces {
            let (left, _) = piece.corner;
            painter.fonts.align_right_to_left_lines(&mut piece.text, self.width - left);
        }
    }

    /// Paints the part of the text that is scrolled into `view`, and the scroll bar.
    pub fn paint(
        &self,
        canvas: &mut Canvas,
        view: Rect,
        scroll_bar: &ScrollBar,
        painter: &mut Painter,
    ) {
        let overhang = painter.pixels(GLYPH_OVERHANG);
        let clip = Rect { x: view.x - overhang, width: view.width + 2 * overhang, ..view };
        canvas.with_clip(clip, |canvas| {
            for piece in &self.pieces {
                let (left, top) = piece.corner;
                let corner = (view.x + left, view.y + top - scroll_bar.position);
                canvas.draw_text(&piece.text, &mut painter.fonts, corner, piece.colour);
            }
        });
        scroll_bar.paint(canvas, painter);
    }
}
