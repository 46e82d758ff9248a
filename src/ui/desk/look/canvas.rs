//! A picture in memory, on which gx draws rectangles, smooth shapes and text.

use cosmic_text::Color;

use super::{Fonts, ShapedText};
use crate::ui::desk::geometry::{Point, Rect, Size};

pub struct Canvas {
    pub width: i32,
    pub height: i32,
    /// The pixels, row by row from the top. Each has the bytes blue, green, red and one unused.
    pub pixels: Vec<[u8; 4]>,
    /// Drawing changes no pixel outside this rectangle.
    clip: Rect,
}

impl Canvas {
    /// Returns a canvas that is filled with `colour`.
    pub(super) fn new(size: Size, colour: Color) -> Self {
        let (width, height) = size;
        let pixel_count = (width * height) as usize;
        Self {
            width,
            height,
            pixels: vec![colour.0.to_le_bytes(); pixel_count],
            clip: Rect::new((0, 0), size),
        }
    }

    /// Calls `draw`, and discards whatever it draws outside `clip`.
    pub(super) fn with_clip(&mut self, clip: Rect, draw: impl FnOnce(&mut Self)) {
        let outer_clip = self.clip;
        self.clip = outer_clip.overlap(clip).unwrap_or_default();
        draw(self);
        self.clip = outer_clip;
    }

    pub(super) fn fill(&mut self, rect: Rect, colour: Color) {
        let rect = self.clip.overlap(rect).unwrap_or_default();
        for y in rect.y..rect.bottom() {
            let start = (y * self.width + rect.x) as usize;
            let end = (y * self.width + rect.right()) as usize;
            self.pixels[start..end].fill(colour.0.to_le_bytes());
        }
    }

    /// Fills a shape, with smooth edges.
    ///
    /// `signed_distance` takes a point, measured from the centre of `bounds`, and returns how far
    /// it lies outside the shape. The result is negative for a point inside.
    pub(super) fn fill_shape(
        &mut self,
        bounds: Rect,
        colour: Color,
        signed_distance: impl Fn(f32, f32) -> f32,
    ) {
        // Adding 0.5 measures to the middle of the pixel.
        let from_centre = |index: i32, length: i32| index as f32 + 0.5 - length as f32 / 2.0;
        for y in 0..bounds.height {
            for x in 0..bounds.width {
                let distance =
                    signed_distance(from_centre(x, bounds.width), from_centre(y, bounds.height));
                // The shape's edge fades from opaque to transparent over the width of one pixel.
                let opacity = ((0.5 - distance).clamp(0.0, 1.0) * 255.0) as u8;
                self.blend((bounds.x + x, bounds.y + y), colour, opacity);
            }
        }
    }

    /// Fills a rectangle with rounded corners. A radius that is too large is reduced to fit.
    pub(super) fn fill_rounded(&mut self, rect: Rect, radius: i32, colour: Color) {
        let radius = radius.min(rect.width / 2).min(rect.height / 2) as f32;
        // The shape consists of all points within `radius` of a smaller, inner rectangle.
        let outside_inner_rect =
            |offset: f32, length: i32| (offset.abs() - length as f32 / 2.0 + radius).max(0.0);
        self.fill_shape(rect, colour, |x, y| {
            outside_inner_rect(x, rect.width).hypot(outside_inner_rect(y, rect.height)) - radius
        });
    }

    /// Draws a diagonal cross. This uses no glyph, because not every font has one.
    pub(super) fn draw_cross(&mut self, bounds: Rect, stroke_width: f32, colour: Color) {
        let arm_extent = bounds.width as f32 / 2.0 - stroke_width / 2.0;
        self.fill_shape(bounds, colour, |x, y| {
            // The cross is symmetrical, so `abs` mirrors every point onto one of its four arms. The
            // closest point on that arm's centre line is (nearest, nearest).
            let nearest = ((x.abs() + y.abs()) / 2.0).min(arm_extent);
            (x.abs() - nearest).hypot(y.abs() - nearest) - stroke_width / 2.0
        });
    }

    /// Draws `text` with its top left corner at the given point.
    pub(super) fn draw_text(
        &mut self,
        text: &ShapedText,
        fonts: &mut Fonts,
        (left, top): Point,
        colour: Color,
    ) {
        let visible_top = (self.clip.y - top) as f32;
        let visible_bottom = (self.clip.bottom() - top) as f32;
        let visible_lines = text.buffer.layout_runs().filter(|line| {
            line.line_top < visible_bottom && line.line_top + line.line_height > visible_top
        });
        for line in visible_lines {
            for glyph in line.glyphs {
                let glyph = glyph.physical((0.0, line.line_y), 1.0);
                let draw_pixel = |x, y, pixel: Color| {
                    self.blend((left + glyph.x + x, top + glyph.y + y), pixel, pixel.a());
                };
                let Fonts { glyph_cache, system, .. } = fonts;
                glyph_cache.with_pixels(system, glyph.cache_key, colour, draw_pixel);
            }
        }
    }

    /// Mixes `colour` into one pixel. An `opacity` of 255 replaces the pixel.
    fn blend(&mut self, (x, y): Point, colour: Color, opacity: u8) {
        if opacity == 0 || !self.clip.contains((x, y)) {
            return;
        }
        let pixel = &mut self.pixels[(y * self.width + x) as usize];
        let opacity = u16::from(opacity);
        for (old, new) in pixel.iter_mut().zip([colour.b(), colour.g(), colour.r()]) {
            *old = ((u16::from(new) * opacity + u16::from(*old) * (255 - opacity)) / 255) as u8;
        }
    }
}
