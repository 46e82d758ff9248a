//! Text that the operator can read but not change, with a scroll bar if it has too little room.

use std::io;

use windows_sys::Win32::UI::Controls::{EM_GETLINECOUNT, EM_LINESCROLL};
use windows_sys::Win32::UI::WindowsAndMessaging::*;
use windows_sys::w;

use super::controls::{Control, Tool};
use crate::ui::desk::geometry::Rect;

/// The control keeps a little room below its last line.
const SPARE: i32 = 4;

/// A text that has been broken into lines, and has yet to be given its place.
pub struct Measured<'a> {
    window: Control,
    control: Control,
    words: String,
    font: &'a Tool,
    pub lines: i32,
}

#[derive(Clone, Copy)]
pub struct TextBlock {
    pub control: Control,
    /// How many whole lines are on the screen at a time.
    pub visible_lines: i32,
}

impl<'a> Measured<'a> {
    /// `lines` are printable.
    pub fn new(window: Control, lines: &[String], font: &'a Tool, width: i32) -> io::Result<Self> {
        let words = lines.join("\r\n");
        let control = add(window, &words, 0, font)?;
        control.move_to(Rect::new((0, 0), (width, 4 * window.line_height(font))));
        let lines = control.tell(EM_GETLINECOUNT, 0, 0) as i32;
        Ok(Self { window, control, words, font, lines })
    }

    pub fn needed_height(&self) -> i32 {
        self.lines * self.window.line_height(self.font) + SPARE
    }

    pub fn discard(self) {
        self.control.destroy();
    }

    pub fn put_at(self, place: Rect) -> io::Result<TextBlock> {
        let mut control = self.control;
        if self.needed_height() > place.height {
            // An edit control cannot gain a scroll bar once it has been made.
            control.destroy();
            control = add(self.window, &self.words, WS_VSCROLL, self.font)?;
        }
        control.move_to(place);
        let visible_lines = place.height / self.window.line_height(self.font).max(1);
        Ok(TextBlock { control, visible_lines: visible_lines.max(1) })
    }
}

impl TextBlock {
    pub fn line_count(self) -> i32 {
        self.control.tell(EM_GETLINECOUNT, 0, 0) as i32
    }

    /// No step is longer than a page, so that none passes over a line.
    pub fn scroll(self, notches: i32) {
        let lines = (3 * notches).clamp(-self.visible_lines, self.visible_lines);
        self.control.tell(EM_LINESCROLL, 0, lines as isize);
    }
}

fn add(window: Control, words: &str, style: u32, font: &Tool) -> io::Result<Control> {
    window.add(w!("EDIT"), words, (ES_MULTILINE | ES_READONLY) as u32 | style, 0, font)
}
