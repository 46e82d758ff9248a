//! The bottom of a question's window: the buttons, and to their left a remark such as the
//! countdown.

use std::io;

use windows_sys::Win32::System::SystemServices::{SS_ETCHEDHORZ, SS_LEFT};
use windows_sys::Win32::UI::Input::KeyboardAndMouse::EnableWindow;
use windows_sys::Win32::UI::WindowsAndMessaging::*;
use windows_sys::w;

use super::messages::FIRST_BUTTON_ID;
use super::style::{MARGIN, Style, add_label};
use crate::ui::Question;
use crate::ui::desk::geometry::{Rect, WorkArea};
use crate::ui::desk::look::QuestionState;
use crate::ui::desk::win32::gdi::GdiObject;
use crate::ui::desk::win32::window::{NO_ID, Window};

// These lengths are in pixels at 96 per inch.
const BUTTON_WIDTH: i32 = 100;
const BUTTON_HEIGHT: i32 = 32;
const BUTTON_GAP: i32 = 10;
const GAP_AFTER_REMARK: i32 = 4;
const REMARK_VERTICAL_MARGIN: i32 = 3;

/// The buttons and the remark.
pub struct Footer {
    /// The buttons, from left to right.
    pub buttons: Vec<Window>,
    remark_label: Window,
    /// The space within which the remark is centred vertically.
    remark_bounds: Rect,
}

impl Footer {
    /// Adds the footer to `window`, where it fills `rect`.
    pub fn add(
        window: Window,
        question: &Question,
        rect: Rect,
        style: &Style,
        area: WorkArea,
    ) -> io::Result<Self> {
        let font = &style.text_font;
        let separator = add_label(window, "", SS_ETCHEDHORZ, NO_ID, font)?;
        separator.move_to(Rect { height: 2, ..rect });
        let remark_label = add_label(window, "", SS_LEFT, NO_ID, font)?;

        let centred_button = rect.centred((area.pixels(BUTTON_WIDTH), area.pixels(BUTTON_HEIGHT)));
        let width_with_gap = centred_button.width + area.pixels(BUTTON_GAP);
        // The gap after the last button is part of the right margin.
        let buttons_right = rect.right() - area.pixels(MARGIN - BUTTON_GAP);
        let buttons_left = buttons_right - width_with_gap * question.buttons.len() as i32;
        let mut buttons = Vec::new();
        for (index, button) in question.buttons.iter().enumerate() {
            let id = FIRST_BUTTON_ID + index;
            let control = window.add_control(w!("BUTTON"), button.label(), WS_TABSTOP, id, font)?;
            let x = buttons_left + width_with_gap * index as i32;
            control.move_to(Rect { x, ..centred_button });
            buttons.push(control);
        }

        let remark_left = area.pixels(MARGIN);
        let remark_bounds = Rect {
            x: remark_left,
            width: buttons_left - remark_left - area.pixels(GAP_AFTER_REMARK),
            ..rect.inset(area.pixels(REMARK_VERTICAL_MARGIN))
        };
        Ok(Self { buttons, remark_label, remark_bounds })
    }

    /// Enables or disables each button, and highlights the one that Enter presses.
    pub fn update_buttons(&self, state: &QuestionState) {
        const REDRAW: isize = 1;

        for (index, button) in self.buttons.iter().enumerate() {
            let is_selected = state.selected_button == Some(index);
            let button_style = if is_selected { BS_DEFPUSHBUTTON } else { BS_PUSHBUTTON };
            button.send(BM_SETSTYLE, button_style as usize, REDRAW);
            // SAFETY: The call takes only a flag and a handle, which Windows checks.
            unsafe { EnableWindow(button.0, state.enabled[index].into()) };
        }
    }

    /// Shows `text` beside the buttons. A label can centre only a single line by itself, so this
    /// moves the label to centre as many lines as the text takes.
    pub fn show_remark(&self, text: &str, font: &GdiObject) -> io::Result<()> {
        let label = self.remark_label;
        let bounds = self.remark_bounds;
        let rows_after_wrapping = |line| 1 + label.text_width(line, font) / bounds.width.max(1);
        let row_count: i32 = text.lines().map(rows_after_wrapping).sum();
        let text_height = row_count * label.line_height(font);
        let top = bounds.centred((bounds.width, text_height)).y.max(bounds.y);
        label.move_to(Rect { y: top, height: bounds.bottom() - top, ..bounds });
        label.set_text(text)
    }
}
