//! The desk's windows on Windows.

mod dialog_window;
mod fullscreen;
mod gdi;
mod input_dialog;
mod keys;
mod pane;
mod prompt;
mod screen_reader;
mod text_block;
mod window;

use std::cell::RefCell;
use std::os::windows::io::{AsRawHandle, FromRawHandle, OwnedHandle};
use std::ptr;
use std::sync::Arc;
use std::time::Duration;

pub use dialog_window::DialogWindow;
use fullscreen::ForegroundHook;
pub use input_dialog::ask_for_text;
pub use pane::Pane;
pub use prompt::Prompt;
use windows_sys::Win32::Foundation::{HWND, POINT, RECT};
use windows_sys::Win32::Graphics::Gdi::{MONITOR_DEFAULTTOPRIMARY, MonitorFromPoint};
use windows_sys::Win32::System::RemoteDesktop::ProcessIdToSessionId;
use windows_sys::Win32::System::StationsAndDesktops::{
    GetProcessWindowStation, GetUserObjectInformationW, UOI_FLAGS, USEROBJECTFLAGS,
};
use windows_sys::Win32::System::Threading::{CreateEventW, INFINITE, SetEvent};
use windows_sys::Win32::UI::HiDpi::{GetDpiForMonitor, MDT_EFFECTIVE_DPI};
use windows_sys::Win32::UI::WindowsAndMessaging::*;

use super::Result;
use super::geometry::{Point, Rect, WorkArea};
use super::gesture::{AnswerAction, Gesture, WindowId};
use crate::win32::check;

/// The resolution at which the desk's scale is 1, in pixels per inch.
const STANDARD_DPI: u32 = 96;

/// A longer timeout is cut to this, so that it fits in 32 bits and cannot mean `INFINITE`.
const MAX_TIMEOUT_MILLIS: u128 = 1 << 30;

/// The bits of a `WM_SYSCOMMAND` message's `wparam` that hold the command.
const SYSTEM_COMMAND_MASK: u32 = 0xFFF0;

thread_local! {
    /// The gestures that the window procedures have queued since the last [`Screen::wait`].
    static GESTURES: RefCell<Vec<(WindowId, Gesture)>> = RefCell::default();
}

/// The desktop on which the desk shows its windows, and from which it gets their events.
pub struct Screen {
    waker: Waker,
    foreground_hook: Option<ForegroundHook>,
    /// The window that covered the screen at the last check.
    covering_window: Option<HWND>,
}

/// A handle with which another thread ends a [`Screen::wait`].
#[derive(Clone)]
pub struct Waker(Arc<OwnedHandle>);

/// Returns the name of this process's desktop, or the reason why it has none. A service, an ssh
/// login, and a scheduled task with nobody logged on have no visible desktop.
pub fn desktop_name() -> std::result::Result<String, String> {
    let mut session_id = 0;
    // SAFETY: The call writes one number, and `session_id` has room for it.
    unsafe { ProcessIdToSessionId(std::process::id(), &mut session_id) };
    if is_window_station_visible() {
        Ok(format!("Windows session {session_id}"))
    } else {
        Err("this session has no desktop".into())
    }
}

/// Returns whether this process's window station, the Windows object that holds its desktops, is
/// the one that a user can see.
fn is_window_station_visible() -> bool {
    let mut flags = USEROBJECTFLAGS::default();
    let buffer = (&raw mut flags).cast();
    let size = size_of::<USEROBJECTFLAGS>() as u32;
    // SAFETY: The call writes at most `size` bytes to `buffer`, which has room for them.
    let succeeded = unsafe {
        GetUserObjectInformationW(
            GetProcessWindowStation(),
            UOI_FLAGS,
            buffer,
            size,
            ptr::null_mut(),
        )
    };
    succeeded != 0 && flags.dwFlags & WSF_VISIBLE as u32 != 0
}

/// Returns where the top left corner of a system dialog, such as a file chooser, should be, so that
/// the dialog opens in the space that the desk keeps free for it.
pub fn dialog_corner() -> Point {
    let Rect { x, y, .. } = measure_work_area().dialog_rect();
    (x.max(0), y.max(0))
}

/// Asks Windows for the current monitors, taskbar and scale.
fn measure_work_area() -> WorkArea {
    // Without this call, Windows would draw at 96 pixels per inch and stretch the result. It does
    // nothing if the program's manifest has already made that setting.
    // SAFETY: The call takes no arguments, so it touches none of this program's memory.
    unsafe { SetProcessDPIAware() };

    // This size is used if the call fails.
    let mut without_taskbar = RECT { left: 0, top: 0, right: 640, bottom: 480 };
    // SAFETY: This request writes one RECT, and `without_taskbar` is one.
    unsafe { SystemParametersInfoW(SPI_GETWORKAREA, 0, (&raw mut without_taskbar).cast(), 0) };

    let scale = primary_monitor_dpi().max(STANDARD_DPI) as f32 / STANDARD_DPI as f32;
    // SAFETY: The call takes only a number, so it touches none of this program's memory.
    let metric = |index| unsafe { GetSystemMetrics(index) };
    let all_monitors = Rect::new(
        (metric(SM_XVIRTUALSCREEN), metric(SM_YVIRTUALSCREEN)),
        (metric(SM_CXVIRTUALSCREEN), metric(SM_CYVIRTUALSCREEN)),
    );
    WorkArea { rect: to_rect(without_taskbar), all_monitors, scale }
}

/// Returns the resolution of the primary monitor in pixels per inch, or 0 if it is unknown. gx
/// avoids Windows' system-wide resolution, because that keeps its value from login even after a
/// laptop has been docked.
fn primary_monitor_dpi() -> u32 {
    let mut horizontal_dpi = 0;
    let mut vertical_dpi = 0;
    // SAFETY: The first call takes only values, and the second writes one number to each variable.
    unsafe {
        let monitor = MonitorFromPoint(POINT::default(), MONITOR_DEFAULTTOPRIMARY);
        GetDpiForMonitor(monitor, MDT_EFFECTIVE_DPI, &mut horizontal_dpi, &mut vertical_dpi);
    }
    vertical_dpi
}

fn to_rect(RECT { left, top, right, bottom }: RECT) -> Rect {
    Rect::new((left, top), (right - left, bottom - top))
}

/// Queues a gesture on `window`, for [`Screen::wait`] to return.
fn queue_gesture(window: HWND, gesture: Gesture) {
    GESTURES.with_borrow_mut(|gestures| {
        // The mouse moves faster than a window is painted, so keep only its last position.
        if matches!(gesture, Gesture::Drag(_)) {
            gestures.pop_if(|(_, last)| matches!(last, Gesture::Drag(_)));
        }
        gestures.push((window.addr(), gesture));
    });
}

/// Queues a gesture that may answer a question.
fn queue_action(window: HWND, action: AnswerAction) {
    queue_gesture(window, Gesture::Answer(action));
}

impl Waker {
    /// Ends the current wait, or the next one if the desk is not waiting.
    pub fn wake(&self) {
        // SAFETY: The event's handle is open, because `self` shares the ownership of it.
        unsafe { SetEvent(self.0.as_raw_handle()) };
    }
}

impl Screen {
    pub fn open() -> Result<Self> {
        // SAFETY: Both pointers may be null, which means default attributes and no name.
        let event = unsafe { CreateEventW(ptr::null(), 0, 0, ptr::null()) };
        check((!event.is_null()).into())?;
        // SAFETY: The handle has just been opened, so it is valid and nothing else owns it.
        let event = unsafe { OwnedHandle::from_raw_handle(event) };
        Ok(Self { waker: Waker(event.into()), foreground_hook: None, covering_window: None })
    }

    pub fn waker(&self) -> Waker {
        self.waker.clone()
    }

    pub fn work_area(&self) -> WorkArea {
        measure_work_area()
    }

    /// Returns whether a fullscreen program has covered gx's windows since the last call. If so,
    /// the desk must recreate its windows, because new ones open on top.
    pub fn check_for_fullscreen_change(&mut self) -> bool {
        let covering_window = fullscreen::find_covering_window(measure_work_area().rect);
        let is_new = covering_window.is_some() && covering_window != self.covering_window;
        self.covering_window = covering_window;
        is_new
    }

    /// Sets whether [`Self::wait`] ends when another program comes to the front. The desk need not
    /// wake for that while it has no window to keep in sight.
    pub fn watch_for_fullscreen(&mut self, has_windows: bool) {
        if !has_windows {
            self.foreground_hook = None;
        } else if self.foreground_hook.is_none() {
            self.foreground_hook = Some(ForegroundHook::install());
        }
    }

    /// Does nothing on Windows, where each call has taken effect by the time that it returns.
    pub fn sync(&self) -> Result<()> {
        Ok(())
    }

    /// Sleeps until a message arrives, a [`Waker`] is used or `timeout` has passed. Returns what
    /// the operator has done to the desk's windows since the last call.
    pub fn wait(&mut self, timeout: Option<Duration>) -> Result<Vec<(WindowId, Gesture)>> {
        let has_queued_gestures = !GESTURES.with_borrow(Vec::is_empty);
        let timeout_millis = match timeout {
            _ if has_queued_gestures => 0,
            // The timeout is rounded up, so that the wait does not end just before it.
            Some(timeout) => timeout.as_millis().min(MAX_TIMEOUT_MILLIS) as u32 + 1,
            None => INFINITE,
        };
        let event = self.waker.0.as_raw_handle();
        // SAFETY: The call reads one handle, which is open because `self.waker` owns it.
        unsafe {
            MsgWaitForMultipleObjectsEx(1, &event, timeout_millis, QS_ALLINPUT, MWMO_INPUTAVAILABLE)
        };
        dispatch_pending_messages();
        Ok(GESTURES.take())
    }
}

fn dispatch_pending_messages() {
    let mut message = MSG::default();
    // SAFETY: The call writes one MSG, and `message` is one.
    while unsafe { PeekMessageW(&mut message, ptr::null_mut(), 0, 0, PM_REMOVE) } != 0 {
        let is_consumed = prompt::intercept_message(&message);
        if !is_consumed {
            // SAFETY: Windows has just filled in `message`, so its arguments are valid.
            unsafe { DispatchMessageW(&message) };
        }
    }
}
