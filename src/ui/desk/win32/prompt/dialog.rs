//! The top-level window that holds a question's controls.

use std::{io, ptr};

use windows_sys::Win32::UI::Input::KeyboardAndMouse::{GetCapture, SetFocus};
use windows_sys::Win32::UI::WindowsAndMessaging::*;

use super::messages::{OPEN_QUESTION, dialog_procedure};
use crate::ui::desk::geometry::{Size, WorkArea};
use crate::ui::desk::win32::screen_reader;
use crate::ui::desk::win32::window::{DialogTemplate, Window, outer_size};
use crate::win32::check;

const WINDOW_STYLE: u32 = WS_POPUP | WS_CAPTION | WS_SYSMENU;

/// The dialog stays above other windows, and has a button on the taskbar.
const EXTENDED_STYLE: u32 = WS_EX_TOPMOST | WS_EX_APPWINDOW;

/// A modeless dialog, which is destroyed with all its controls when this is dropped.
pub struct Dialog {
    pub window: Window,
}

impl Dialog {
    /// Creates a dialog that is empty and hidden.
    pub fn new() -> io::Result<Self> {
        let template = DialogTemplate::new(WINDOW_STYLE, EXTENDED_STYLE);
        let template = (&raw const template).cast();
        let null = ptr::null_mut();
        // SAFETY: The template is complete and aligned, and `dialog_procedure` has the signature of
        // a dialog procedure.
        let handle =
            unsafe { CreateDialogIndirectParamW(null, template, null, Some(dialog_procedure), 0) };
        check((!handle.is_null()).into())?;
        let window = Window(handle);
        window.disable_rescaling();
        Ok(Self { window })
    }

    /// Returns how much the frame and the title bar add to the dialog's width and height.
    pub fn frame_size() -> io::Result<Size> {
        outer_size((0, 0), WINDOW_STYLE)
    }

    /// Gives `control` the focus, but only if the dialog is already in front and no click is under
    /// way.
    pub fn move_focus_to(&self, control: Window) {
        // SAFETY: The call takes no arguments, so it touches none of this program's memory.
        let capturing_window = unsafe { GetCapture() };
        if self.is_in_front() && capturing_window.is_null() {
            // SAFETY: The call takes only a handle, which Windows checks.
            unsafe { SetFocus(control.0) };
        }
    }

    /// Shows the dialog in the middle of the screen, without the focus. Its button on the taskbar
    /// flashes until the operator brings the dialog to the front.
    pub fn show(&self, inner_size: Size, area: WorkArea) -> io::Result<()> {
        let size = outer_size(inner_size, WINDOW_STYLE)?;
        self.window.show_on_top(area.usable_rect().centred(size))?;
        let flash = FLASHWINFO {
            cbSize: size_of::<FLASHWINFO>() as u32,
            hwnd: self.window.0,
            dwFlags: FLASHW_TRAY | FLASHW_TIMERNOFG,
            ..Default::default()
        };
        // SAFETY: The call reads one FLASHWINFO, and `flash` gives its own size correctly.
        unsafe { FlashWindowEx(&flash) };
        Ok(())
    }

    fn is_in_front(&self) -> bool {
        // SAFETY: The call takes no arguments, so it touches none of this program's memory.
        let foreground = unsafe { GetForegroundWindow() };
        foreground == self.window.0
    }
}

impl Drop for Dialog {
    fn drop(&mut self) {
        if OPEN_QUESTION.get().is_some_and(|question| question.window == self.window.0) {
            OPEN_QUESTION.set(None);
        }
        screen_reader::clear_properties(self.window.0);
        if self.is_in_front() {
            // The answer may lead another process to open a window, which could not take the focus
            // without this permission.
            // SAFETY: The call takes only a number, so it touches none of this program's memory.
            unsafe { AllowSetForegroundWindow(ASFW_ANY) };
        }
        self.window.destroy();
    }
}
