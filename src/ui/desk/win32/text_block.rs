//! Text that the operator can read but not change, with a scroll bar if it has too little room.
//!
//! A text is first measured, so that the dialog can share out its height, and then put in its
//! place.

use std::io;

use windows_sys::Win32::UI::Controls::{EM_GETLINECOUNT, EM_LINESCROLL};
use windows_sys::Win32::UI::WindowsAndMessaging::*;
use windows_sys::w;

use super::gdi::GdiObject;
use super::window::{NO_ID, Window};
use crate::ui::desk::geometry::Rect;

/// The room that an edit control keeps below its last line.
const BOTTOM_PADDING_PIXELS: i32 = 4;

/// How far one notch of the mouse wheel scrolls the text.
const LINES_PER_NOTCH: i32 = 3;

/// A text that has been broken into lines, and has yet to be given its place.
pub struct MeasuredText<'a> {
    parent: Window,
    control: Window,
    text: String,
    font: &'a GdiObject,
    /// How many lines the text has after wrapping.
    pub line_count: i32,
}

/// A text that is in its place in a dialog.
#[derive(Clone, Copy)]
pub struct TextBlock {
    pub control: Window,
    /// How many whole lines are on the screen at a time.
    pub visible_lines: i32,
}

impl<'a> MeasuredText<'a> {
    /// Wraps `lines` to `width` pixels. The caller must already have escaped their control
    /// characters.
    pub fn new(
        parent: Window,
        lines: &[String],
        font: &'a GdiObject,
        width: i32,
    ) -> io::Result<Self> {
        let text = lines.join("\r\n");
        let control = add_read_only_edit(parent, &text, 0, font)?;
        // Only the width decides how the text wraps. `show_at` sets the real height.
        let provisional_height = 4 * parent.line_height(font);
        control.move_to(Rect::new((0, 0), (width, provisional_height)));
        let line_count = control.send(EM_GETLINECOUNT, 0, 0) as i32;
        Ok(Self { parent, control, text, font, line_count })
    }

    /// Returns the height in pixels at which the text needs no scroll bar.
    pub fn needed_height(&self) -> i32 {
        self.line_count * self.parent.line_height(self.font) + BOTTOM_PADDING_PIXELS
    }

    /// Removes the text from the dialog.
    pub fn discard(self) {
        self.control.destroy();
    }

    /// Puts the text at `rect`, with a scroll bar if it does not fit.
    pub fn show_at(self, rect: Rect) -> io::Result<TextBlock> {
        let mut control = self.control;
        if self.needed_height() > rect.height {
            // An edit control cannot gain a scroll bar once it has been created.
            control.destroy();
            control = add_read_only_edit(self.parent, &self.text, WS_VSCROLL, self.font)?;
        }
        control.move_to(rect);
        let visible_lines = rect.height / self.parent.line_height(self.font).max(1);
        Ok(TextBlock { control, visible_lines: visible_lines.max(1) })
    }
}

impl TextBlock {
    pub fn line_count(self) -> i32 {
        self.control.send(EM_GETLINECOUNT, 0, 0) as i32
    }

    /// Scrolls towards the end by `notches` of the wheel, but by at most a page, so that no line is
    /// skipped.
    pub fn scroll(self, notches: i32) {
        let lines = (LINES_PER_NOTCH * notches).clamp(-self.visible_lines, self.visible_lines);
        self.control.send(EM_LINESCROLL, 0, lines as isize);
    }
}

fn add_read_only_edit(
    parent: Window,
    text: &str,
    extra_style: u32,
    font: &GdiObject,
) -> io::Result<Window> {
    let style = (ES_MULTILINE | ES_READONLY) as u32 | extra_style;
    parent.add_control(w!("EDIT"), text, style, NO_ID, font)
}
