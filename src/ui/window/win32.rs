//! The box on Windows: a topmost popup that is never activated.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;
use std::{io, ptr};

use windows_sys::Win32::Foundation::{HWND, LPARAM, LRESULT, RECT, WPARAM};
use windows_sys::Win32::Graphics::Gdi::{
    BITMAPINFO, BITMAPINFOHEADER, BeginPaint, DIB_RGB_COLORS, EndPaint, InvalidateRect,
    PAINTSTRUCT, SetDIBitsToDevice, UpdateWindow,
};
use windows_sys::Win32::System::StationsAndDesktops::{
    GetProcessWindowStation, GetUserObjectInformationW, UOI_FLAGS, USEROBJECTFLAGS,
};
use windows_sys::Win32::UI::HiDpi::{
    DPI_AWARENESS_CONTEXT_SYSTEM_AWARE, GetDpiForSystem, SetProcessDpiAwarenessContext,
};
use windows_sys::Win32::UI::WindowsAndMessaging::*;
use windows_sys::w;

use super::canvas::Canvas;
use super::{Rect, Result, WorkArea};
use crate::locked;
use crate::win32::{check, wide};

// What the window's procedure needs. The process has only the one window.
static PICTURE: Mutex<Option<Canvas>> = Mutex::new(None);
static CLICKED: AtomicBool = AtomicBool::new(false);

pub struct Window(HWND);

/// A service, a scheduled task with nobody logged on and an ssh login have no visible desktop.
pub fn desktop_name() -> std::result::Result<String, String> {
    let mut flags = USEROBJECTFLAGS::default();
    let (into, size) = ((&raw mut flags).cast(), size_of::<USEROBJECTFLAGS>() as u32);
    // SAFETY: `into` has room for `size` bytes.
    let known = unsafe {
        GetUserObjectInformationW(GetProcessWindowStation(), UOI_FLAGS, into, size, ptr::null_mut())
    };
    let visible = known != 0 && flags.dwFlags & WSF_VISIBLE as u32 != 0;
    visible.then(|| "Windows".into()).ok_or("this session has no desktop".into())
}

/// Or Windows would draw at 96 dots an inch, and stretch the result.
pub fn become_dpi_aware() {
    // SAFETY: it takes a constant, and changes only how this process is scaled.
    unsafe { SetProcessDpiAwarenessContext(DPI_AWARENESS_CONTEXT_SYSTEM_AWARE) };
}

impl Window {
    pub fn open() -> Result<Self> {
        become_dpi_aware();
        let (name, none) = (w!("gx-msg"), ptr::null_mut());
        let style = WS_EX_TOPMOST | WS_EX_NOACTIVATE | WS_EX_TOOLWINDOW;
        // SAFETY: the strings are static, and `procedure` is a window procedure.
        let window = unsafe {
            let hand = LoadCursorW(none, IDC_HAND);
            RegisterClassW(&WNDCLASSW {
                style: CS_DROPSHADOW,
                lpfnWndProc: Some(procedure),
                hCursor: hand,
                lpszClassName: name,
                ..Default::default()
            });
            CreateWindowExW(style, name, name, WS_POPUP, 0, 0, 1, 1, none, none, none, none)
        };
        if window.is_null() {
            return Err(format!("no window can be made: {}", io::Error::last_os_error()).into());
        }
        Ok(Self(window))
    }

    pub fn work_area(&self) -> WorkArea {
        let mut free = RECT { left: 0, top: 0, right: 640, bottom: 480 };
        // SAFETY: this request writes one RECT.
        let dpi = unsafe {
            SystemParametersInfoW(SPI_GETWORKAREA, 0, (&raw mut free).cast(), 0);
            GetDpiForSystem()
        };
        let rect = Rect {
            x: free.left,
            y: free.top,
            width: free.right - free.left,
            height: free.bottom - free.top,
        };
        WorkArea { rect, scale: dpi.max(96) as f32 / 96.0 }
    }

    pub fn paint(&mut self, canvas: Canvas) -> Result<()> {
        *locked(&PICTURE) = Some(canvas);
        // SAFETY: the window is ours, and a null rectangle means all of it.
        Ok(check(unsafe { InvalidateRect(self.0, ptr::null(), 0) })?)
    }

    pub fn show(&mut self, Rect { x, y, width, height }: Rect, title: &str) -> Result<()> {
        let title = wide(title)?;
        // SAFETY: the window is ours, and the title ends in a zero.
        unsafe {
            check(SetWindowTextW(self.0, title.as_ptr()))?;
            // Not ShowWindow, whose first call obeys the show state that the process was given.
            check(SetWindowPos(
                self.0,
                HWND_TOPMOST,
                x,
                y,
                width,
                height,
                SWP_NOACTIVATE | SWP_SHOWWINDOW | SWP_NOCOPYBITS,
            ))?;
            UpdateWindow(self.0);
        }
        Ok(())
    }

    /// Handles messages for at most `limit`.
    pub fn wait_for_click(&mut self, limit: Duration) -> Result<bool> {
        let (mut message, limit) = (MSG::default(), limit.as_millis().try_into()?);
        // SAFETY: no handles are passed, and `message` is filled before it is dispatched.
        unsafe {
            MsgWaitForMultipleObjects(0, ptr::null(), 0, limit, QS_ALLINPUT);
            while PeekMessageW(&mut message, ptr::null_mut(), 0, 0, PM_REMOVE) != 0 {
                DispatchMessageW(&message);
            }
        }
        Ok(CLICKED.swap(false, Relaxed))
    }
}

impl Drop for Window {
    fn drop(&mut self) {
        // SAFETY: the window is ours, and is not used again.
        unsafe { DestroyWindow(self.0) };
    }
}

extern "system" fn procedure(window: HWND, message: u32, first: WPARAM, second: LPARAM) -> LRESULT {
    match message {
        WM_MOUSEACTIVATE => return MA_NOACTIVATE as LRESULT,
        WM_LBUTTONUP | WM_RBUTTONUP | WM_CLOSE => CLICKED.store(true, Relaxed),
        WM_PAINT => draw(window, locked(&PICTURE).as_ref()),
        // SAFETY: the system's own arguments are passed back to it.
        _ => return unsafe { DefWindowProcW(window, message, first, second) },
    }
    0
}

fn draw(window: HWND, picture: Option<&Canvas>) {
    let mut paint = PAINTSTRUCT::default();
    // SAFETY: this answers WM_PAINT, and the header describes exactly the dots that follow.
    unsafe {
        let device = BeginPaint(window, &mut paint);
        if let Some(&Canvas { width, height, ref dots }) = picture {
            // A negative height puts the first row at the top.
            let header = BITMAPINFOHEADER {
                biSize: size_of::<BITMAPINFOHEADER>() as u32,
                biWidth: width,
                biHeight: -height,
                biPlanes: 1,
                biBitCount: 32,
                ..Default::default()
            };
            let (format, rows) =
                (BITMAPINFO { bmiHeader: header, ..Default::default() }, height as u32);
            SetDIBitsToDevice(
                device,
                0,
                0,
                width as u32,
                rows,
                0,
                0,
                0,
                rows,
                dots.as_ptr().cast(),
                &format,
                DIB_RGB_COLORS,
            );
        }
        EndPaint(window, &paint);
    }
}
