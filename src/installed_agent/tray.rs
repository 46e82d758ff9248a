//! The installed agent's icon in the notification area of Windows, and the icon's menu.
//!
//! The tray-icon crate is not used, because it would bring in a menu library whose DLLs would load
//! at every call of gx.exe.

use std::sync::atomic::{AtomicPtr, Ordering::SeqCst};
use std::sync::{Arc, OnceLock};
use std::{ffi, ptr, thread};

use windows_sys::Win32::Foundation::{HWND, LPARAM, LRESULT, POINT, WPARAM};
use windows_sys::Win32::UI::Shell::*;
use windows_sys::Win32::UI::WindowsAndMessaging::*;
use windows_sys::w;

use super::RunningAgent;
use crate::remote::{Log, Pause};
use crate::system::{OwnProgram, shutdown};
use crate::ui::{OperatorUi, Ui};
use crate::win32::wide;

/// The message by which the taskbar reports what the mouse does on the icon.
const ICON_MOUSE_MESSAGE: u32 = WM_APP;

const REFRESH_TIMER_ID: usize = 1;
const REFRESH_INTERVAL_MS: u32 = 2000;

/// The width and the height of the icon.
const ICON_PIXELS: i32 = 32;
const DISC_RADIUS_PIXELS: f32 = 15.0;

const COLOUR_PLANES: u8 = 1;
const BITS_PER_PIXEL: u8 = 32;

const PAUSE_ITEM_ID: usize = 1;
const ACTIVITY_ITEM_ID: usize = 2;
const QUIT_ITEM_ID: usize = 3;

static RUNNING_AGENT: OnceLock<Arc<RunningAgent>> = OnceLock::new();

/// The hidden window that receives the icon's messages.
static WINDOW: AtomicPtr<ffi::c_void> = AtomicPtr::new(ptr::null_mut());

/// What the icon shows.
#[derive(Clone, Copy, PartialEq)]
enum IconState {
    Ready,
    Paused,
    LinkDown,
}

/// Starts the thread that shows the icon and handles its messages.
pub fn show_icon(running_agent: Arc<RunningAgent>) {
    // A process has only one installed agent, so the value is not set yet.
    let _ = RUNNING_AGENT.set(running_agent);
    thread::spawn(|| {
        let name = w!("gx-agent");
        let null = ptr::null_mut();
        let mut message = MSG::default();
        // SAFETY: the strings are static, `window_procedure` is a window procedure, and `message`
        // is filled before it is dispatched.
        unsafe {
            SetProcessDPIAware();
            RegisterClassW(&WNDCLASSW {
                lpfnWndProc: Some(window_procedure),
                lpszClassName: name,
                ..Default::default()
            });
            let window =
                CreateWindowExW(0, name, name, WS_POPUP, 0, 0, 0, 0, null, null, null, null);
            WINDOW.store(window, SeqCst);
            SetTimer(window, REFRESH_TIMER_ID, REFRESH_INTERVAL_MS, None);
            refresh_icon();
            while GetMessageW(&mut message, null, 0, 0) > 0 {
                DispatchMessageW(&message);
            }
        }
    });
}

pub fn remove_icon() {
    // SAFETY: the structure gives its own size.
    unsafe { Shell_NotifyIconW(NIM_DELETE, &icon_identity()) };
}

/// Returns the fields by which the taskbar identifies the icon.
fn icon_identity() -> NOTIFYICONDATAW {
    NOTIFYICONDATAW {
        cbSize: size_of::<NOTIFYICONDATAW>() as u32,
        hWnd: WINDOW.load(SeqCst),
        ..Default::default()
    }
}

impl IconState {
    fn current() -> Self {
        let links = RUNNING_AGENT.wait().status().links;
        if Pause::of_this_user().is_ok_and(|pause| pause.is_on()) {
            Self::Paused
        } else if links.iter().any(|link| !link.state.is_up()) {
            Self::LinkDown
        } else {
            Self::Ready
        }
    }

    /// Returns the text of the tooltip, which is also the menu's heading.
    fn description(self) -> &'static str {
        match self {
            Self::Ready => "gx: jobs can reach this PC",
            Self::Paused => "gx: paused",
            Self::LinkDown => "gx: no link to the server",
        }
    }

    /// Returns the colour of the disc behind the icon's symbol, as its blue, green and red parts.
    /// The three states are green, amber and red.
    fn disc_colour(self) -> [u8; 3] {
        match self {
            Self::Ready => [0x5c, 0x8a, 0x0f],
            Self::Paused => [0x0a, 0x86, 0xe0],
            Self::LinkDown => [0x2f, 0x2f, 0xd1],
        }
    }

    /// Returns roughly how many pixels a point lies outside the symbol, or a negative number if it
    /// lies inside. `x` and `y` are measured from the icon's centre.
    ///
    /// In each formula, the part before `max` draws strokes of unlimited length, and the last
    /// number in it sets their thickness. The argument of `max` cuts the strokes to length.
    fn distance_from_symbol(self, x: f32, y: f32) -> f32 {
        match self {
            // The symbol is a tick.
            Self::Ready => ((y - 6.0 + (x + 2.0).abs()).abs() - 2.8).max((x - 0.5).abs() - 8.0),
            // The symbol is two upright bars.
            Self::Paused => ((x.abs() - 4.0).abs() - 2.0).max(y.abs() - 7.0),
            // The symbol is a cross.
            Self::LinkDown => ((x.abs() - y.abs()).abs() - 2.5).max(x.abs() + y.abs() - 14.0),
        }
    }

    /// Returns the blue, green, red and opacity of the pixel at (`x`, `y`) from the icon's centre.
    ///
    /// The icon is a coloured disc with a white symbol, so the state does not show by colour alone.
    fn pixel(self, x: f32, y: f32) -> [u8; 4] {
        // A pixel on the edge of a shape is partly covered, which smooths that edge.
        let coverage = |distance: f32| (0.5 - distance).clamp(0.0, 1.0);
        let symbol_coverage = coverage(self.distance_from_symbol(x, y));
        let disc_coverage = coverage(x.hypot(y) - DISC_RADIUS_PIXELS);
        let whiten = |part: u8| part + (f32::from(255 - part) * symbol_coverage) as u8;
        let [blue, green, red] = self.disc_colour().map(whiten);
        [blue, green, red, (255.0 * disc_coverage) as u8]
    }
}

/// Redraws the icon for the current state. If the taskbar lacks the icon, this adds it, because the
/// taskbar may start later than the agent, or start again.
fn refresh_icon() {
    let state = IconState::current();
    let from_centre = |coordinate: i32| coordinate as f32 + 0.5 - ICON_PIXELS as f32 / 2.0;
    let pixels: Vec<_> = (0..ICON_PIXELS * ICON_PIXELS)
        .map(|index| {
            state.pixel(from_centre(index % ICON_PIXELS), from_centre(index / ICON_PIXELS))
        })
        .collect();
    // CreateIcon needs a mask with one bit for each pixel, although `pixels` gives the opacity.
    let mask = [0_u8; (ICON_PIXELS * ICON_PIXELS / 8) as usize];
    let mut icon = NOTIFYICONDATAW {
        uFlags: NIF_ICON | NIF_TIP | NIF_MESSAGE,
        uCallbackMessage: ICON_MOUSE_MESSAGE,
        ..icon_identity()
    };
    for (slot, unit) in icon.szTip.iter_mut().zip(state.description().encode_utf16()) {
        *slot = unit;
    }
    // SAFETY: `mask` and `pixels` have the size that is given, and the taskbar keeps its own copy.
    unsafe {
        icon.hIcon = CreateIcon(
            ptr::null_mut(),
            ICON_PIXELS,
            ICON_PIXELS,
            COLOUR_PLANES,
            BITS_PER_PIXEL,
            mask.as_ptr(),
            pixels.as_ptr().cast(),
        );
        if Shell_NotifyIconW(NIM_MODIFY, &icon) == 0 {
            Shell_NotifyIconW(NIM_ADD, &icon);
        }
        DestroyIcon(icon.hIcon);
    }
}

/// Shows the menu at the mouse pointer, and carries out what the operator picks.
fn show_menu(window: HWND) {
    let state = IconState::current();
    let is_paused = state == IconState::Paused;
    let heading = wide(state.description()).unwrap_or(vec![0]);
    let mut pointer = POINT::default();
    // SAFETY: the strings end in zeros, and the menu is ours until it is destroyed.
    let chosen_id = unsafe {
        let menu = CreatePopupMenu();
        AppendMenuW(menu, MF_GRAYED, 0, heading.as_ptr());
        AppendMenuW(menu, MF_SEPARATOR, 0, ptr::null());
        AppendMenuW(menu, if is_paused { MF_CHECKED } else { 0 }, PAUSE_ITEM_ID, w!("&Pause"));
        AppendMenuW(menu, 0, ACTIVITY_ITEM_ID, w!("&Recent activity"));
        AppendMenuW(menu, 0, QUIT_ITEM_ID, w!("&Quit"));
        GetCursorPos(&mut pointer);
        // Without this call and the `WM_NULL` below, a click elsewhere would not close the menu.
        SetForegroundWindow(window);
        let flags = TPM_RETURNCMD | TPM_RIGHTBUTTON;
        let chosen_id = TrackPopupMenu(menu, flags, pointer.x, pointer.y, 0, window, ptr::null());
        PostMessageW(window, WM_NULL, 0, 0);
        DestroyMenu(menu);
        chosen_id
    };
    match chosen_id as usize {
        PAUSE_ITEM_ID => {
            if let Ok(pause) = Pause::of_this_user() {
                // If this fails, the operator sees that the icon has not changed.
                let _ = pause.set(!is_paused);
            }
        }
        ACTIVITY_ITEM_ID => {
            thread::spawn(show_activity);
        }
        QUIT_ITEM_ID => RUNNING_AGENT.wait().stop(),
        _ => {}
    }
    refresh_icon();
}

/// Has the desk show "Recent activity". If the desk cannot, a message box gives the reason.
fn show_activity() {
    // The desk is another process, so without this it could not take the keyboard focus.
    // SAFETY: the function takes only a number.
    unsafe { AllowSetForegroundWindow(ASFW_ANY) };
    let operator = OperatorUi::new(Ui::Window, OwnProgram::stable_path());
    let result = match Log::default_path() {
        Ok(log) => operator.show_activity(&log),
        Err(fault) => Err(fault.message),
    };
    let Err(reason) = result else { return };
    let text = wide(format!("The list cannot be shown: {reason}. Run gx agent log instead."));
    let text = text.unwrap_or(vec![0]);
    // SAFETY: both strings end in zeros.
    unsafe { MessageBoxW(ptr::null_mut(), text.as_ptr(), w!("Recent activity"), MB_SETFOREGROUND) };
}

extern "system" fn window_procedure(
    window: HWND,
    message: u32,
    wparam: WPARAM,
    lparam: LPARAM,
) -> LRESULT {
    if let Some(result) = shutdown::exit_if_session_ends(message, wparam) {
        return result;
    }
    match (message, lparam as u32) {
        (WM_TIMER, _) => refresh_icon(),
        (ICON_MOUSE_MESSAGE, WM_LBUTTONUP | WM_RBUTTONUP) => show_menu(window),
        // SAFETY: the system's own arguments are passed back to it.
        _ => return unsafe { DefWindowProcW(window, message, wparam, lparam) },
    }
    0
}
