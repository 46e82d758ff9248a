//! What the caller says: texts one below another, which scroll if there is no room for all.

use cosmic_text::Color;

use super::{Canvas, Palette, Pen, ScrollBar, Text};
use crate::settings::Typeface;
use crate::text::printable_lines;
use crate::ui::desk::geometry::{Point, Rect};

#[derive(Default)]
pub struct Page {
    texts: Vec<(Text, Point, Color)>,
    pub width: i32,
    pub height: i32,
}

impl Page {
    /// A bold title, if there is one, above the text.
    pub fn new(title: &str, text: &str, typeface: &Typeface, width: i32, pen: &mut Pen) -> Self {
        let mut page = Self::default();
        let bold = Typeface { bold: true, ..typeface.clone() };
        for (text, typeface) in [(title, &bold), (text, typeface)] {
            if !text.is_empty() {
                let text = pen.set(&printable_lines(text).join("\n"), typeface, width);
                let gap = if page.texts.is_empty() { 0 } else { pen.dots(4) };
                page.put(text, (0, page.height + gap), Palette::INK);
            }
        }
        page
    }

    pub fn put(&mut self, text: Text, corner: Point, ink: Color) {
        self.width = self.width.max(corner.0 + text.width);
        self.height = self.height.max(corner.1 + text.height);
        self.texts.push((text, corner, ink));
    }

    pub fn widen(&mut self, width: i32, pen: &mut Pen) {
        self.width = self.width.max(width);
        for (text, (left, _), _) in &mut self.texts {
            pen.fonts.align(text, self.width - *left);
        }
    }

    pub fn paint(&self, canvas: &mut Canvas, view: Rect, bar: &ScrollBar, pen: &mut Pen) {
        let bleed = pen.dots(4);
        let clip = Rect { x: view.x - bleed, width: view.width + 2 * bleed, ..view };
        canvas.within(clip, |canvas| {
            for (text, (x, y), ink) in &self.texts {
                canvas.write(text, &mut pen.fonts, (view.x + x, view.y + y - bar.position), *ink);
            }
        });
        bar.paint(canvas, pen);
    }
}
