//! The window of a dialog of the system's, which belongs to another process.
//!
//! It may close at any moment, so no failure here is an error of the desk's.

use std::ptr;

use windows_sys::Win32::Foundation::HWND;
use windows_sys::Win32::UI::WindowsAndMessaging::*;
use windows_sys::w;

use super::Screen;
use super::controls::Control;
use crate::ui::desk::geometry::Rect;

/// The desk must not wait for the other process, which may be busy with a slow share.
const WITHOUT_WAITING: u32 = SWP_ASYNCWINDOWPOS | SWP_NOACTIVATE;

pub struct DialogWindow(HWND);

impl DialogWindow {
    pub fn find(_: &Screen, process_id: u32) -> Option<Self> {
        let mut window = ptr::null_mut();
        loop {
            let mut owner = 0;
            // SAFETY: the calls only look windows up, and write one number. The class is that of
            // every dialog.
            unsafe {
                window = FindWindowExW(ptr::null_mut(), window, w!("#32770"), ptr::null());
                if window.is_null() {
                    return None;
                }
                GetWindowThreadProcessId(window, &mut owner);
                if owner == process_id && IsWindowVisible(window) != 0 {
                    return Some(Self(window));
                }
            }
        }
    }

    /// Its place with its frame, or `None` once it has closed.
    pub fn place(&self) -> Option<Rect> {
        Control(self.0).place().ok()
    }

    pub fn move_to(&self, Rect { x, y, width, height }: Rect) {
        // SAFETY: it takes numbers, and fails for a window that has gone.
        unsafe { SetWindowPos(self.0, HWND_TOPMOST, x, y, width, height, WITHOUT_WAITING) };
    }

    pub fn keep_on_top(&mut self) {
        let flags = WITHOUT_WAITING | SWP_NOMOVE | SWP_NOSIZE;
        // SAFETY: it takes numbers, and fails for a window that has gone.
        unsafe { SetWindowPos(self.0, HWND_TOPMOST, 0, 0, 0, 0, flags) };
    }
}
