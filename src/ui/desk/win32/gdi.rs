//! The fonts, brushes and colours with which Windows draws the controls of gx's dialogs.

use cosmic_text::Color;
use windows_sys::Win32::Foundation::COLORREF;
use windows_sys::Win32::Graphics::Gdi::{
    CreateFontIndirectW, CreateSolidBrush, DEFAULT_CHARSET, DeleteObject, FF_MODERN, FIXED_PITCH,
    FW_BOLD, FW_DONTCARE, HGDIOBJ, LOGFONTW,
};
use windows_sys::Win32::UI::WindowsAndMessaging::{
    NONCLIENTMETRICSW, SPI_GETNONCLIENTMETRICS, SystemParametersInfoW,
};

/// A font or a brush, which is deleted when this is dropped. It must outlive the windows that use
/// it.
pub struct GdiObject(pub HGDIOBJ);

#[derive(Clone, Copy)]
pub enum FontWeight {
    Regular,
    Bold,
}

impl GdiObject {
    /// Creates a font that is `height` pixels high, in the family of the system's message boxes.
    pub fn font(height: i32, weight: FontWeight) -> Self {
        let size = size_of::<NONCLIENTMETRICSW>() as u32;
        let mut metrics = NONCLIENTMETRICSW { cbSize: size, ..Default::default() };
        // If the request fails, the fields stay zero, which describes the default font.
        // SAFETY: The request writes at most `size` bytes, which is the size of `metrics`.
        unsafe {
            SystemParametersInfoW(SPI_GETNONCLIENTMETRICS, size, (&raw mut metrics).cast(), 0)
        };
        let mut font = metrics.lfMessageFont;
        // Windows takes a negative value as the height of the characters themselves, without the
        // space between lines.
        font.lfHeight = -height;
        font.lfWeight = match weight {
            FontWeight::Regular => FW_DONTCARE as i32,
            FontWeight::Bold => FW_BOLD as i32,
        };
        // SAFETY: The call reads one LOGFONTW, whose name is either from Windows or all zeros.
        Self(unsafe { CreateFontIndirectW(&font) })
    }

    /// Creates a font of fixed width, in which `I`, `l` and `1` differ and every space can be seen.
    pub fn fixed_width_font(height: i32) -> Self {
        let mut font = LOGFONTW {
            lfHeight: -height,
            lfCharSet: DEFAULT_CHARSET,
            lfPitchAndFamily: FIXED_PITCH | FF_MODERN,
            ..Default::default()
        };
        for (slot, unit) in font.lfFaceName.iter_mut().zip("Consolas".encode_utf16()) {
            *slot = unit;
        }
        // SAFETY: The call reads one LOGFONTW. Its name ends in a zero, because the name is shorter
        // than its field, which was all zeros.
        Self(unsafe { CreateFontIndirectW(&font) })
    }

    pub fn brush(colour: Color) -> Self {
        // SAFETY: The call takes only a number, so it touches none of this program's memory.
        Self(unsafe { CreateSolidBrush(to_colorref(colour)) })
    }
}

impl Drop for GdiObject {
    fn drop(&mut self) {
        // SAFETY: `self` owns the object, and the windows that used it have been destroyed.
        unsafe { DeleteObject(self.0) };
    }
}

/// Returns `colour` in the form that Windows takes.
pub fn to_colorref(colour: Color) -> COLORREF {
    u32::from_le_bytes([colour.r(), colour.g(), colour.b(), 0])
}
