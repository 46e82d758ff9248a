//! The context that all layout and drawing needs: the fonts, and the scale of the screen.

use super::{Fonts, ShapedText, UNLIMITED_WIDTH};
use crate::settings::Typeface;
use crate::ui::desk::geometry::WorkArea;

const LOGICAL_PIXELS_PER_INCH: f32 = 96.0;
const POINTS_PER_INCH: f32 = 72.0;

/// The fonts, and the size and scale of the screen for which text is laid out.
pub struct Painter {
    pub fonts: Fonts,
    pub area: WorkArea,
}

impl Painter {
    pub fn new(fonts: Fonts, area: WorkArea) -> Self {
        Self { fonts, area }
    }

    /// Converts a length in logical pixels to the screen's pixels.
    pub(super) fn pixels(&self, logical_pixels: i32) -> i32 {
        self.area.pixels(logical_pixels)
    }

    /// Returns the size of `typeface` in the screen's pixels.
    pub(super) fn font_pixels(&self, typeface: &Typeface) -> f32 {
        typeface.points * LOGICAL_PIXELS_PER_INCH / POINTS_PER_INCH * self.area.scale
    }

    /// Lays out `text` in lines that are no wider than `max_width`.
    pub(super) fn shape(&mut self, text: &str, typeface: &Typeface, max_width: i32) -> ShapedText {
        self.fonts.shape(text, typeface, self.font_pixels(typeface), max_width)
    }

    /// Lays out one line of gx's own text in the default font.
    pub(super) fn label(&mut self, text: &str, points: f32) -> ShapedText {
        let typeface = Typeface { points, bold: false, ..Typeface::default() };
        self.shape(text, &typeface, UNLIMITED_WIDTH)
    }

    /// Does the same as [`Self::label`], in bold.
    pub(super) fn bold_label(&mut self, text: &str, points: f32) -> ShapedText {
        let typeface = Typeface { points, bold: true, ..Typeface::default() };
        self.shape(text, &typeface, UNLIMITED_WIDTH)
    }
}
