//! Receives and obeys Windows' requests to close this process.
//!
//! At a sign-out, Windows sends its request to each top-level window, so this module gives the
//! process a hidden window. An installer makes its request through Windows' Restart Manager. That
//! either sends the same messages or, to a console program such as gx, sends Ctrl-C.

use std::sync::OnceLock;
use std::{process, ptr, thread};

use windows_sys::Win32::Foundation::{HWND, LPARAM, LRESULT, WPARAM};
use windows_sys::Win32::System::Console::SetConsoleCtrlHandler;
use windows_sys::Win32::System::Recovery::{
    RESTART_NO_CRASH, RESTART_NO_HANG, RESTART_NO_REBOOT, RegisterApplicationRestart,
};
use windows_sys::Win32::System::Threading::SetProcessShutdownParameters;
use windows_sys::Win32::UI::WindowsAndMessaging::*;
use windows_sys::core::BOOL;
use windows_sys::w;

use super::RESTART_HELPER;
use crate::win32::wide;

/// The level that decides when Windows closes gx at a sign-out or a shutdown.
///
/// Windows closes programs from the highest level down, and most programs have the level 0x280.
/// This level is the lowest that a program may take. So gx is still running if an unsaved document
/// makes the operator cancel the sign-out.
const SHUTDOWN_LEVEL: u32 = 0x100;

/// The last argument of SetConsoleCtrlHandler, if the handler is to be added and not removed.
const ADD_HANDLER: BOOL = 1;

/// The function to run just before this process exits at Windows' request.
static CLEAN_UP: OnceLock<Box<dyn Fn() + Send + Sync>> = OnceLock::new();

/// Whether Windows is to start the installed agent again once it has closed this process.
#[derive(PartialEq)]
pub enum Restart {
    AfterAnUpgrade,
    Never,
}

/// Whether a sign-out or a shutdown is under way.
pub fn is_under_way() -> bool {
    // SAFETY: the call takes only a number.
    unsafe { GetSystemMetrics(SM_SHUTTINGDOWN) != 0 }
}

/// Makes any later request to close run `clean_up`, and then end this process with status 0.
///
/// Only gx's own helper processes may call this, because it takes over the handling of Ctrl-C.
pub fn on_request_to_close(restart: Restart, clean_up: impl Fn() + Send + Sync + 'static) {
    // If this is called more than once, the first `clean_up` stays in force.
    let _ = CLEAN_UP.set(Box::new(clean_up));
    // SAFETY: the handler is a plain function, and the second call takes only numbers.
    unsafe {
        SetConsoleCtrlHandler(Some(on_console_event), ADD_HANDLER);
        SetProcessShutdownParameters(SHUTDOWN_LEVEL, 0);
    }
    if restart == Restart::AfterAnUpgrade
        && let Ok(arguments) = wide(format!("helper {RESTART_HELPER}"))
    {
        // Windows need not restart gx in the other cases. After a crash, gx's watcher process
        // starts the agent again. After a restart of the PC, the Run key in the registry does.
        let only_after_an_upgrade = RESTART_NO_CRASH | RESTART_NO_HANG | RESTART_NO_REBOOT;
        // SAFETY: the text ends in a zero, and Windows keeps its own copy.
        unsafe { RegisterApplicationRestart(arguments.as_ptr(), only_after_an_upgrade) };
    }
    // If the thread cannot be started, the process still works. It only misses the window messages.
    let _ = thread::Builder::new().spawn(run_hidden_window);
}

/// Handles the window messages that announce the end of the session, and exits if it does end.
///
/// Every window procedure in gx passes its messages here first, because Windows may ask any of the
/// process's windows. Returns the result to give Windows, or `None` if `message` is about something
/// else.
pub fn exit_if_session_ends(message: u32, wparam: WPARAM) -> Option<LRESULT> {
    let session_is_ending = wparam != 0;
    match message {
        // gx agrees to the end of the session. Another program may still refuse, so nothing is
        // closed yet.
        WM_QUERYENDSESSION => Some(1),
        WM_ENDSESSION if session_is_ending => clean_up_and_exit(),
        WM_ENDSESSION => Some(0),
        _ => None,
    }
}

fn clean_up_and_exit() -> ! {
    if let Some(clean_up) = CLEAN_UP.get() {
        clean_up();
    }
    process::exit(0)
}

/// Creates the hidden window, and runs its message loop.
fn run_hidden_window() {
    let class_name = w!("gx-shutdown");
    let null = ptr::null_mut();
    let class = WNDCLASSW {
        lpfnWndProc: Some(window_procedure),
        lpszClassName: class_name,
        ..Default::default()
    };
    let mut message = MSG::default();
    // SAFETY: the strings are static, `window_procedure` has the signature that Windows expects,
    // and `message` is filled in before it is dispatched.
    unsafe {
        RegisterClassW(&class);
        CreateWindowExW(0, class_name, w!("gx"), WS_POPUP, 0, 0, 0, 0, null, null, null, null);
        while GetMessageW(&mut message, null, 0, 0) > 0 {
            DispatchMessageW(&message);
        }
    }
}

/// Handles the messages of the hidden window.
extern "system" fn window_procedure(
    window: HWND,
    message: u32,
    wparam: WPARAM,
    lparam: LPARAM,
) -> LRESULT {
    // The taskkill command sends WM_CLOSE, unless it is told to use force.
    if message == WM_CLOSE {
        clean_up_and_exit();
    }
    if let Some(result) = exit_if_session_ends(message, wparam) {
        return result;
    }
    // SAFETY: the arguments are those that Windows passed to this function.
    unsafe { DefWindowProcW(window, message, wparam, lparam) }
}

/// Treats Ctrl-C, and every other event of the console, as a request to close.
extern "system" fn on_console_event(_: u32) -> BOOL {
    clean_up_and_exit()
}
