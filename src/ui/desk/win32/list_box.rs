//! The choices of a question, in the system's own list control.

use std::io;

use windows_sys::Win32::UI::WindowsAndMessaging::*;
use windows_sys::w;

use super::controls::{Control, Tool};
use super::messages::LIST;
use crate::text::printable;
use crate::ui::Choices;
use crate::ui::desk::geometry::WorkArea;

/// A list shows at most so many choices at a time.
const MAX_ROWS: usize = 10;

pub struct ListBox {
    pub control: Control,
    pub needed_height: i32,
    marked: Option<usize>,
}

impl ListBox {
    /// The control cannot wrap a choice, so it scrolls sideways for one that is wider than `width`.
    pub fn new(
        window: Control,
        choices: &Choices,
        font: &Tool,
        width: i32,
        area: WorkArea,
    ) -> io::Result<Self> {
        let style = (LBS_NOTIFY | LBS_NOINTEGRALHEIGHT) as u32
            | WS_BORDER
            | WS_TABSTOP
            | WS_VSCROLL
            | WS_HSCROLL;
        let control = window.add(w!("LISTBOX"), "", style, LIST, font)?;
        let row_height = window.line_height(font) + area.dots(4);
        control.tell(LB_SETITEMHEIGHT, 0, row_height as isize);
        let mut widest = 0;
        for text in choices.texts.iter().map(|text| printable(text)) {
            control.tell_text(LB_ADDSTRING, &text)?;
            widest = widest.max(window.text_width(&text, font) + area.dots(8));
        }
        control.tell(LB_SETHORIZONTALEXTENT, widest as usize, 0);
        let rows = choices.texts.len().min(MAX_ROWS) + usize::from(widest > width);
        Ok(Self { control, needed_height: rows as i32 * row_height + area.dots(4), marked: None })
    }

    /// Only a new mark scrolls the list, or the countdown would undo the operator's scrolling.
    pub fn mark(&mut self, choice: Option<usize>) {
        if choice != self.marked {
            // To the control, an index of all ones means that nothing is marked.
            self.control.tell(LB_SETCURSEL, choice.unwrap_or(usize::MAX), 0);
            self.marked = choice;
        }
    }
}
