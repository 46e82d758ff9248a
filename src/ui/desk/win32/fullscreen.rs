//! Notices when a fullscreen program covers gx's windows.
//!
//! Most fullscreen programs stay below topmost windows, such as gx's. But some are topmost
//! themselves, and rise above the other topmost windows each time that they come to the front.

use std::ptr;

use windows_sys::Win32::Foundation::HWND;
use windows_sys::Win32::UI::Accessibility::{HWINEVENTHOOK, SetWinEventHook, UnhookWinEvent};
use windows_sys::Win32::UI::WindowsAndMessaging::*;

use super::window::Window;
use crate::ui::desk::geometry::Rect;

/// A hook that wakes the desk whenever another program comes to the front, until it is dropped.
pub struct ForegroundHook(HWINEVENTHOOK);

impl ForegroundHook {
    pub fn install() -> Self {
        let event = EVENT_SYSTEM_FOREGROUND;
        let flags = WINEVENT_OUTOFCONTEXT | WINEVENT_SKIPOWNPROCESS;
        // SAFETY: `ignore_event` has the signature of a hook procedure. With WINEVENT_OUTOFCONTEXT,
        // Windows calls it on this thread and needs no module handle.
        let hook = unsafe {
            SetWinEventHook(event, event, ptr::null_mut(), Some(ignore_event), 0, 0, flags)
        };
        Self(hook)
    }
}

impl Drop for ForegroundHook {
    fn drop(&mut self) {
        // SAFETY: `self` owns the hook. If installing it failed, it is null and this call fails
        // too.
        unsafe { UnhookWinEvent(self.0) };
    }
}

/// Does nothing. The hook exists only to wake the desk, which the event's arrival has already done.
extern "system" fn ignore_event(_: HWINEVENTHOOK, _: u32, _: HWND, _: i32, _: i32, _: u32, _: u32) {
}

/// Returns the foreground window, if it is topmost and covers all of `screen`.
pub fn find_covering_window(screen: Rect) -> Option<HWND> {
    // SAFETY: The call takes no arguments, so it touches none of this program's memory.
    let foreground = unsafe { GetForegroundWindow() };
    // SAFETY: Windows checks the handle, and returns 0 if it is null.
    let extended_style = unsafe { GetWindowLongPtrW(foreground, GWL_EXSTYLE) } as u32;
    if extended_style & WS_EX_TOPMOST == 0 {
        return None;
    }
    let rect = Window(foreground).rect().ok()?;
    let covers_screen = rect.overlap(screen) == Some(screen);
    covers_screen.then_some(foreground)
}
