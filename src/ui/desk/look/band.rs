//! The *band*: the coloured strip along the top of a window, with the sender, the time and perhaps
//! a cross that closes the window.

use super::{Canvas, PADDING, Painter, Palette, SMALL_POINTS};
use crate::ui::box_contents::day_and_time;
use crate::ui::desk::geometry::{Rect, Size};

// Constant lengths are in logical pixels, of which an inch has 96.
pub const BAND_HEIGHT: i32 = 30;

/// The width and height of the cross that closes a window.
pub const CROSS_SIZE: i32 = 10;

/// The area in which a click closes the window is wider than the cross, to be easy to hit.
const CLOSE_BUTTON_WIDTH: i32 = CROSS_SIZE + 24;

const CROSS_STROKE_WIDTH: f32 = 1.6;

/// The width at the right end of the band that is kept free of text, for the cross.
const WIDTH_RESERVED_FOR_CROSS: i32 = CROSS_SIZE + 8;

/// How far a long sender's name may run past the space for text before it is cut off.
const SENDER_OVERHANG: i32 = 4;

/// A window is made wide enough to leave this space between the sender and the time.
const USUAL_GAP_BEFORE_TIME: i32 = 40;

/// If less than this space would be left between the sender and the time, the time is left out.
const MIN_GAP_BEFORE_TIME: i32 = 6;

/// The text in a window's band: who sent the window's contents, and when.
#[derive(Clone, Default)]
pub struct BandText {
    pub sender: String,
    pub time: String,
}

impl BandText {
    /// Returns the text for something that `sender` has sent just now.
    pub fn now(sender: &str) -> Self {
        Self { sender: sender.into(), time: day_and_time() }
    }

    /// Returns the text for a window that asks for consent to this sender's request.
    pub fn for_consent(&self) -> Self {
        Self { sender: format!("Permission for {}", self.sender), time: self.time.clone() }
    }
}

impl Painter {
    /// Returns how wide a window must be to show all of `band_text`.
    pub(super) fn width_for_band(&mut self, band_text: &BandText) -> i32 {
        let sender = self.bold_label(&band_text.sender, SMALL_POINTS);
        let time = self.label(&band_text.time, SMALL_POINTS);
        sender.width + time.width + self.pixels(2 * PADDING + USUAL_GAP_BEFORE_TIME)
    }

    /// Returns the rectangle of a window's band.
    pub fn band_rect(&self, window_width: i32) -> Rect {
        Rect::new((0, 0), (window_width, self.pixels(BAND_HEIGHT)))
    }

    /// Returns the rectangle in which a click hits a window's cross.
    pub fn close_button_rect(&self, window_width: i32) -> Rect {
        let width = self.pixels(CLOSE_BUTTON_WIDTH);
        Rect { x: window_width - width, width, ..self.band_rect(window_width) }
    }

    /// Does the same as [`Self::paint_frame`], and adds the cross that closes the window.
    pub(super) fn paint_frame_with_cross(
        &mut self,
        size: Size,
        band_text: &BandText,
        palette: &Palette,
    ) -> Canvas {
        let reserved_width = self.pixels(WIDTH_RESERVED_FOR_CROSS);
        let mut canvas = self.paint_frame(size, band_text, palette, reserved_width);
        let cross_size = self.pixels(CROSS_SIZE);
        let cross = self.close_button_rect(size.0).centred((cross_size, cross_size));
        canvas.draw_cross(cross, CROSS_STROKE_WIDTH * self.area.scale, palette.text_on_band);
        canvas
    }

    /// Returns the picture of an empty window with its border and band. `reserved_width` pixels are
    /// left free at the right end of the band.
    pub(super) fn paint_frame(
        &mut self,
        size: Size,
        band_text: &BandText,
        palette: &Palette,
        reserved_width: i32,
    ) -> Canvas {
        // The band and the border are what remains of this colour once the body is filled.
        let mut canvas = Canvas::new(size, palette.band);
        let band_height = self.pixels(BAND_HEIGHT);
        let inside = Rect::new((0, 0), size).inset(self.pixels(palette.border_width));
        let body = Rect { y: band_height, height: inside.bottom() - band_height, ..inside };
        canvas.fill(body, palette.background);

        let sender = self.bold_label(&band_text.sender, SMALL_POINTS);
        let time = self.label(&band_text.time, SMALL_POINTS);
        let left = self.pixels(PADDING);
        let top = (band_height - sender.height) / 2;
        let right = size.0 - left - reserved_width;
        let sender_clip = Rect::new((0, 0), (right + self.pixels(SENDER_OVERHANG), band_height));
        canvas.with_clip(sender_clip, |canvas| {
            canvas.draw_text(&sender, &mut self.fonts, (left, top), palette.text_on_band);
        });
        // In a narrow window, the sender matters more than the time.
        let time_left = right - time.width;
        if left + sender.width + self.pixels(MIN_GAP_BEFORE_TIME) <= time_left {
            canvas.draw_text(&time, &mut self.fonts, (time_left, top), palette.text_on_band);
        }
        canvas
    }
}
