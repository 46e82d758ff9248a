//! Notices when a fullscreen program covers gx's windows.
//!
//! Most fullscreen programs stay below windows that are topmost. Some are topmost themselves, and then
//! go above the others each time that they come to the front.

use std::ptr;

use windows_sys::Win32::Foundation::HWND;
use windows_sys::Win32::UI::Accessibility::{HWINEVENTHOOK, SetWinEventHook, UnhookWinEvent};
use windows_sys::Win32::UI::WindowsAndMessaging::*;

use super::controls::Control;
use crate::ui::desk::geometry::Rect;

/// While this lives, the desk wakes whenever another program comes to the front.
pub struct ForegroundHook(HWINEVENTHOOK);

impl ForegroundHook {
    pub fn set() -> Self {
        let event = EVENT_SYSTEM_FOREGROUND;
        let flags = WINEVENT_OUTOFCONTEXT | WINEVENT_SKIPOWNPROCESS;
        // SAFETY: `wake` is such a procedure, and runs on this thread.
        Self(unsafe { SetWinEventHook(event, event, ptr::null_mut(), Some(wake), 0, 0, flags) })
    }
}

impl Drop for ForegroundHook {
    fn drop(&mut self) {
        // SAFETY: the hook is ours, and a null one only makes the call fail.
        unsafe { UnhookWinEvent(self.0) };
    }
}

/// The event's arrival has ended the desk's wait, and nothing more is needed.
extern "system" fn wake(_: HWINEVENTHOOK, _: u32, _: HWND, _: i32, _: i32, _: u32, _: u32) {}

/// The window in front, if it is topmost and fills `screen`.
pub fn covering_window(screen: Rect) -> Option<HWND> {
    // SAFETY: both calls only look a window up, and a null one has no style.
    let (front, style) = unsafe {
        let front = GetForegroundWindow();
        (front, GetWindowLongPtrW(front, GWL_EXSTYLE) as u32)
    };
    let fills_the_screen =
        || Control(front).place().is_ok_and(|it| it.overlap(screen) == Some(screen));
    (style & WS_EX_TOPMOST != 0 && fills_the_screen()).then_some(front)
}
