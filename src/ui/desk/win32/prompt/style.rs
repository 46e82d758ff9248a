//! The lengths, fonts and brushes that the parts of a question's window share.

use std::io;

use windows_sys::Win32::System::SystemServices::SS_NOPREFIX;
use windows_sys::w;

use crate::ui::desk::geometry::WorkArea;
use crate::ui::desk::look::Palette;
use crate::ui::desk::win32::gdi::{FontWeight, GdiObject};
use crate::ui::desk::win32::window::Window;

// These lengths are in pixels at 96 per inch.
/// The height of the band, which is the coloured strip along the top of the window.
pub const BAND_HEIGHT: i32 = 30;
pub const FOOTER_HEIGHT: i32 = 64;
pub const MARGIN: i32 = 20;
pub const ICON_SIZE: i32 = 32;

/// The fonts and brushes of one question's window. They must outlive that window.
pub struct Style {
    pub text_font: GdiObject,
    pub heading_font: GdiObject,
    pub band_font: GdiObject,
    pub details_font: GdiObject,
    pub band_brush: GdiObject,
    pub body_brush: GdiObject,
}

impl Style {
    pub fn new(palette: &Palette, area: WorkArea) -> Self {
        // The numbers are the fonts' heights, in pixels at 96 per inch.
        Self {
            text_font: GdiObject::font(area.pixels(14), FontWeight::Regular),
            heading_font: GdiObject::font(area.pixels(16), FontWeight::Bold),
            band_font: GdiObject::font(area.pixels(13), FontWeight::Bold),
            details_font: GdiObject::fixed_width_font(area.pixels(14)),
            band_brush: GdiObject::brush(palette.band),
            body_brush: GdiObject::brush(palette.background),
        }
    }
}

/// Adds a static control to `parent`. An `&` in its text is shown as it is, and marks no shortcut.
pub fn add_label(
    parent: Window,
    text: &str,
    label_style: u32,
    id: usize,
    font: &GdiObject,
) -> io::Result<Window> {
    parent.add_control(w!("STATIC"), text, label_style | SS_NOPREFIX, id, font)
}
