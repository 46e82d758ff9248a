//! The top of a question's window: the icon, and the coloured band with the sender and the time.

use std::{io, ptr};

use windows_sys::Win32::System::SystemServices::{
    SS_CENTERIMAGE, SS_ENDELLIPSIS, SS_ICON, SS_REALSIZECONTROL, SS_RIGHT,
};
use windows_sys::Win32::UI::WindowsAndMessaging::*;

use super::messages::BAND_LABEL_ID;
use super::style::{BAND_HEIGHT, ICON_SIZE, MARGIN, Style, add_label};
use crate::block::Icon;
use crate::ui::Tone;
use crate::ui::desk::geometry::{Rect, WorkArea};
use crate::ui::desk::look::BandText;
use crate::ui::desk::win32::window::{NO_ID, Window};

/// The width of the label with the time, in pixels at 96 per inch.
const TIME_WIDTH: i32 = 110;

/// Adds the band to `window`, whose inside is `width` pixels wide.
pub fn add_band(
    window: Window,
    band_text: &BandText,
    width: i32,
    style: &Style,
    area: WorkArea,
) -> io::Result<()> {
    let add_band_label = |text: &str, label_style| {
        // SS_CENTERIMAGE centres a single line vertically.
        add_label(window, text, SS_CENTERIMAGE | label_style, BAND_LABEL_ID, &style.band_font)
    };
    let time_width = area.pixels(TIME_WIDTH);
    let sender_rect = Rect::new((0, 0), (width - time_width, area.pixels(BAND_HEIGHT)));
    // The labels paint the band's colour up to the window's edges, so spaces serve as margins.
    let sender = add_band_label(&format!("    {}", band_text.sender), SS_ENDELLIPSIS)?;
    sender.move_to(sender_rect);
    let time = add_band_label(&format!("{}    ", band_text.time), SS_RIGHT)?;
    time.move_to(Rect { x: sender_rect.right(), width: time_width, ..sender_rect });
    Ok(())
}

/// Adds the icon for `tone` to `window`, below the band and to the left of the text.
pub fn add_icon(window: Window, tone: Tone, style: &Style, area: WorkArea) -> io::Result<()> {
    let icon = add_label(window, "", SS_ICON | SS_REALSIZECONTROL, NO_ID, &style.text_font)?;
    let corner = (area.pixels(MARGIN), area.pixels(BAND_HEIGHT + MARGIN));
    let size = area.pixels(ICON_SIZE);
    icon.move_to(Rect::new(corner, (size, size)));
    icon.send(STM_SETICON, system_icon(tone).addr(), 0);
    Ok(())
}

fn system_icon(tone: Tone) -> HICON {
    let icon_id = match tone {
        Tone::Consent => IDI_SHIELD,
        Tone::Plain(Icon::Exclamation) => IDI_WARNING,
        Tone::Plain(Icon::Information) => IDI_INFORMATION,
        Tone::Plain(Icon::Question) => IDI_QUESTION,
        Tone::Plain(Icon::Stop) => IDI_ERROR,
    };
    // SAFETY: The id names one of the system's icons, which need no module and are never freed.
    unsafe { LoadIconW(ptr::null_mut(), icon_id) }
}
