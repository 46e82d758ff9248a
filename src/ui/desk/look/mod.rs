//! One family of windows: gx's own band on top, and below it whatever the caller says.
//!
//! Only gx writes in the band, so the sender and the time cannot be imitated. Its colour tells a
//! box from a question, and both from consent. Lengths here are in dots at 96 an inch.

mod activity_sheet;
mod canvas;
mod card;
mod catalogue;
pub mod counter;
mod fonts;
#[cfg(unix)]
mod form;
mod icon;
mod page;
mod palette;
mod scroll_bar;
mod state;
mod table;

pub use activity_sheet::ActivitySheet;
pub use canvas::Canvas;
pub use card::{Card, Shape};
pub use catalogue::Catalogue;
pub use fonts::Fonts;
use fonts::Text;
#[cfg(unix)]
pub use form::Form;
pub use palette::Palette;
use scroll_bar::SCROLL_BAR;
pub use scroll_bar::ScrollBar;
pub use state::{Stamp, State};

use super::geometry::{Rect, Size, WorkArea};
use crate::settings::Typeface;

const PADDING: i32 = 18;
const BAND: i32 = 30;

/// The size of the cross that closes a window.
const CROSS: i32 = 10;

/// The size of gx's own remarks.
const SMALL: f32 = 9.5;

/// Fonts, and the screen that they are set for.
pub struct Pen {
    pub fonts: Fonts,
    pub area: WorkArea,
}

impl Pen {
    pub fn new(fonts: Fonts, area: WorkArea) -> Self {
        Self { fonts, area }
    }

    fn dots(&self, length: i32) -> i32 {
        self.area.dots(length)
    }

    fn size_of(&self, typeface: &Typeface) -> f32 {
        typeface.points * 96.0 / 72.0 * self.area.scale
    }

    fn set(&mut self, text: &str, typeface: &Typeface, width: i32) -> Text {
        self.fonts.set(text, typeface, self.size_of(typeface), width)
    }

    /// One line of gx's own.
    fn label(&mut self, text: &str, points: f32, bold: bool) -> Text {
        self.set(text, &Typeface { points, bold, ..Typeface::default() }, i32::MAX)
    }

    /// What the band needs for `stamp`.
    fn band_width(&mut self, stamp: &Stamp) -> i32 {
        let (sender, time) =
            (self.label(&stamp.sender, SMALL, true), self.label(&stamp.time, SMALL, false));
        sender.width + time.width + self.dots(2 * PADDING + 40)
    }

    /// The band of a window of this `width`.
    pub fn band(&self, width: i32) -> Rect {
        Rect::new((0, 0), (width, self.dots(BAND)))
    }

    /// Where a click hits the cross of a window of this `width`.
    pub fn cross_zone(&self, width: i32) -> Rect {
        let zone_width = self.dots(CROSS + 24);
        Rect { x: width - zone_width, width: zone_width, ..self.band(width) }
    }

    fn frame_with_cross(&mut self, size: Size, stamp: &Stamp, palette: &Palette) -> Canvas {
        let mut canvas = self.frame(size, stamp, palette, self.dots(CROSS + 8));
        let cross = self.cross_zone(size.0).centred((self.dots(CROSS), self.dots(CROSS)));
        canvas.cross(cross, 1.6 * self.area.scale, palette.on_band);
        canvas
    }

    /// An empty window with its band. `spare` is left free at the band's right end.
    fn frame(&mut self, size: (i32, i32), stamp: &Stamp, palette: &Palette, spare: i32) -> Canvas {
        let (mut canvas, band) = (Canvas::new(size, palette.band), self.dots(BAND));
        let paper = Rect::new((0, 0), size).inset(self.dots(palette.edge));
        canvas.fill(Rect { y: band, height: paper.bottom() - band, ..paper }, palette.paper);
        let (sender, time) =
            (self.label(&stamp.sender, SMALL, true), self.label(&stamp.time, SMALL, false));
        let (left, top) = (self.dots(PADDING), (band - sender.height) / 2);
        let right = size.0 - left - spare;
        canvas.within(Rect::new((0, 0), (right + self.dots(4), band)), |canvas| {
            canvas.write(&sender, &mut self.fonts, (left, top), palette.on_band);
        });
        // In a narrow window, the sender matters more than the time.
        if left + sender.width + self.dots(6) <= right - time.width {
            canvas.write(&time, &mut self.fonts, (right - time.width, top), palette.on_band);
        }
        canvas
    }
}
