//! Notices when a fullscreen program covers gx's windows.
//!
//! Most fullscreen programs stay below windows that are topmost. Some are topmost themselves, and then
//! go above the others each time that they come to the front.

use std::cell::Cell;
use std::ptr;

use windows_sys::Win32::Foundation::HWND;
use windows_sys::Win32::UI::Accessibility::{HWINEVENTHOOK, SetWinEventHook};
use windows_sys::Win32::UI::WindowsAndMessaging::*;

use super::controls::Control;
use crate::ui::desk::geometry::Rect;

thread_local! {
    /// The window that covered the screen when the desk last looked.
    static COVERING: Cell<HWND> = Cell::default();
}

/// Has the desk woken whenever another program comes to the front.
pub fn watch_the_foreground() {
    let (event, flags) = (EVENT_SYSTEM_FOREGROUND, WINEVENT_OUTOFCONTEXT | WINEVENT_SKIPOWNPROCESS);
    // SAFETY: `wake` is such a procedure, and runs on this thread. The hook ends with the process.
    unsafe { SetWinEventHook(event, event, ptr::null_mut(), Some(wake), 0, 0, flags) };
}

/// The event's arrival has ended the desk's wait, and nothing more is needed.
extern "system" fn wake(_: HWINEVENTHOOK, _: u32, _: HWND, _: i32, _: i32, _: u32, _: u32) {}

/// Whether a topmost window that fills `screen` has come to the front since this was last asked.
pub fn has_come_to_the_front(screen: Rect) -> bool {
    // SAFETY: both calls only look a window up, and a null one has no style.
    let (front, style) = unsafe {
        let front = GetForegroundWindow();
        (front, GetWindowLongPtrW(front, GWL_EXSTYLE) as u32)
    };
    let fills_the_screen =
        || Control(front).place().is_ok_and(|it| it.overlap(screen) == Some(screen));
    let is_covering = style & WS_EX_TOPMOST != 0 && fills_the_screen();
    let before = COVERING.replace(if is_covering { front } else { ptr::null_mut() });
    is_covering && before != front
}
