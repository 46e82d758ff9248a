//! The choices of a question, in the system's own list control.

use std::io;

use windows_sys::Win32::UI::WindowsAndMessaging::*;
use windows_sys::w;

use super::messages::LIST_ID;
use crate::text::printable;
use crate::ui::Choices;
use crate::ui::desk::geometry::WorkArea;
use crate::ui::desk::win32::gdi::GdiObject;
use crate::ui::desk::win32::window::Window;

/// A list shows at most this many choices at a time.
const MAX_VISIBLE_ROWS: usize = 10;

// These lengths are in pixels at 96 per inch.
const ROW_VERTICAL_PADDING: i32 = 4;
const ROW_HORIZONTAL_PADDING: i32 = 8;
const BORDERS_HEIGHT: i32 = 4;

/// The list from which the operator picks a choice.
pub struct ListBox {
    pub control: Window,
    /// The height in pixels that shows all the choices, up to [`MAX_VISIBLE_ROWS`].
    pub needed_height: i32,
    marked_choice: Option<usize>,
}

impl ListBox {
    /// Adds the list to `parent`. The control cannot wrap a choice, so it scrolls sideways if one
    /// is wider than `width`.
    pub fn new(
        parent: Window,
        choices: &Choices,
        font: &GdiObject,
        width: i32,
        area: WorkArea,
    ) -> io::Result<Self> {
        let style = (LBS_NOTIFY | LBS_NOINTEGRALHEIGHT) as u32
            | WS_BORDER
            | WS_TABSTOP
            | WS_VSCROLL
            | WS_HSCROLL;
        let control = parent.add_control(w!("LISTBOX"), "", style, LIST_ID, font)?;
        let row_height = parent.line_height(font) + area.pixels(ROW_VERTICAL_PADDING);
        control.send(LB_SETITEMHEIGHT, 0, row_height as isize);
        let mut max_row_width = 0;
        for choice in &choices.texts {
            let text = printable(choice);
            control.send_text(LB_ADDSTRING, &text)?;
            let row_width = parent.text_width(&text, font) + area.pixels(ROW_HORIZONTAL_PADDING);
            max_row_width = max_row_width.max(row_width);
        }
        control.send(LB_SETHORIZONTALEXTENT, max_row_width as usize, 0);

        // A horizontal scroll bar is given the height of one more row.
        let has_horizontal_bar = max_row_width > width;
        let rows = choices.texts.len().min(MAX_VISIBLE_ROWS) + usize::from(has_horizontal_bar);
        let needed_height = rows as i32 * row_height + area.pixels(BORDERS_HEIGHT);
        Ok(Self { control, needed_height, marked_choice: None })
    }

    /// Highlights `choice` and scrolls to it, or removes the highlight if it is `None`.
    ///
    /// This does nothing if the choice is unchanged. The window is updated every second for its
    /// countdown, and that must not undo the operator's scrolling.
    pub fn mark(&mut self, choice: Option<usize>) {
        if choice != self.marked_choice {
            // To the control, an index with all bits set means that nothing is marked.
            self.control.send(LB_SETCURSEL, choice.unwrap_or(usize::MAX), 0);
            self.marked_choice = choice;
        }
    }
}
