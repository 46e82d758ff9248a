//! Finds and moves the window of a system dialog, such as a file chooser.
//!
//! That window belongs to another process and may close at any moment. So calls on it are expected
//! to fail now and then, and this file ignores those failures.

use std::ptr;

use windows_sys::Win32::Foundation::HWND;
use windows_sys::Win32::UI::WindowsAndMessaging::*;
use windows_sys::core::PCWSTR;
use windows_sys::w;

use super::Screen;
use super::window::Window;
use crate::ui::desk::geometry::Rect;

/// The window class of every dialog.
const DIALOG_CLASS: PCWSTR = w!("#32770");

/// The flags for moving the dialog. The desk must not wait for the other process, which may be busy
/// with a slow network share.
const ASYNC_MOVE_FLAGS: u32 = SWP_ASYNCWINDOWPOS | SWP_NOACTIVATE;

/// The window of a system dialog.
pub struct DialogWindow(HWND);

impl DialogWindow {
    /// Returns a visible dialog of the given process, if it has one yet.
    pub fn find(_screen: &Screen, process_id: u32) -> Option<Self> {
        let mut window = ptr::null_mut();
        loop {
            // SAFETY: The class is a static string that ends in a zero, and the title may be null.
            window = unsafe { FindWindowExW(ptr::null_mut(), window, DIALOG_CLASS, ptr::null()) };
            if window.is_null() {
                return None;
            }
            let mut owner_id = 0;
            // SAFETY: The call writes one number, and `owner_id` has room for it.
            unsafe { GetWindowThreadProcessId(window, &mut owner_id) };
            // SAFETY: The call takes only a handle, which Windows checks.
            if owner_id == process_id && unsafe { IsWindowVisible(window) } != 0 {
                return Some(Self(window));
            }
        }
    }

    /// Returns where the window is, including its frame, or `None` once it has closed.
    pub fn current_rect(&self) -> Option<Rect> {
        Window(self.0).rect().ok()
    }

    /// Moves and resizes the window so that it fills the rectangle together with its frame.
    pub fn move_to(&self, Rect { x, y, width, height }: Rect) {
        // SAFETY: The call takes only numbers and handles, and merely fails if the window has
        // closed.
        unsafe { SetWindowPos(self.0, HWND_TOPMOST, x, y, width, height, ASYNC_MOVE_FLAGS) };
    }

    /// Raises the window above all others, and keeps it there.
    pub fn keep_on_top(&mut self) {
        let flags = ASYNC_MOVE_FLAGS | SWP_NOMOVE | SWP_NOSIZE;
        // SAFETY: The call takes only numbers and handles, and merely fails if the window has
        // closed.
        unsafe { SetWindowPos(self.0, HWND_TOPMOST, 0, 0, 0, 0, flags) };
    }
}
