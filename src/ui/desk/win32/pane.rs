//! A topmost window that shows one picture, which gx has drawn: a box or the list of recent
//! activity.

use std::cell::RefCell;
use std::collections::HashMap;
use std::{io, ptr};

use windows_sys::Win32::Foundation::{HWND, LPARAM, LRESULT, POINT, WPARAM};
use windows_sys::Win32::Graphics::Gdi::{
    BITMAPINFO, BITMAPINFOHEADER, BeginPaint, DIB_RGB_COLORS, EndPaint, HDC, InvalidateRect,
    PAINTSTRUCT, SetDIBitsToDevice,
};
use windows_sys::Win32::System::SystemServices::MK_LBUTTON;
use windows_sys::Win32::UI::Input::KeyboardAndMouse::{ReleaseCapture, SetCapture};
use windows_sys::Win32::UI::WindowsAndMessaging::*;
use windows_sys::core::PCWSTR;
use windows_sys::w;

use super::window::Window;
use super::{SYSTEM_COMMAND_MASK, Screen, keys, queue_action, queue_gesture, screen_reader};
use crate::system::shutdown;
use crate::ui::desk::Result;
use crate::ui::desk::geometry::{Point, Rect};
use crate::ui::desk::gesture::{AnswerAction, Gesture, WindowId};
use crate::ui::desk::look::Canvas;
use crate::ui::desk::wheel::Wheel;
use crate::win32::check;

thread_local! {
    /// The picture of each pane, which the window procedure draws whenever Windows asks for it.
    static CANVASES: RefCell<HashMap<HWND, Canvas>> = RefCell::default();
    static WHEEL: RefCell<Wheel> = RefCell::default();
}

/// A window that shows a [`Canvas`], and closes when this is dropped.
pub struct Pane {
    window: Window,
    /// The point within the window by which the mouse holds it, while the operator is moving it.
    drag_offset: Option<Point>,
}

impl Pane {
    /// Creates a hidden window for a box. It is never activated, and because it is a tool window,
    /// it appears on every virtual desktop.
    pub fn for_box(_screen: &Screen) -> Result<Self> {
        Self::new(w!("gx-msg"), WS_EX_NOACTIVATE | WS_EX_TOOLWINDOW, IDC_HAND)
    }

    /// Creates a hidden window for the list of recent activity. It has a button on the taskbar, and
    /// can have the keyboard focus.
    pub fn for_activity(_screen: &Screen) -> Result<Self> {
        Self::new(w!("gx-activity"), WS_EX_APPWINDOW, IDC_ARROW)
    }

    fn new(class: PCWSTR, extended_style: u32, cursor: PCWSTR) -> Result<Self> {
        let null = ptr::null_mut();
        // Registering the class a second time fails, which does no harm.
        // SAFETY: `class` is a static string, `cursor` is the id of a system cursor, and
        // `window_procedure` has the signature of a window procedure.
        unsafe {
            RegisterClassW(&WNDCLASSW {
                style: CS_DROPSHADOW,
                lpfnWndProc: Some(window_procedure),
                hCursor: LoadCursorW(null, cursor),
                lpszClassName: class,
                ..Default::default()
            })
        };
        let style = extended_style | WS_EX_TOPMOST;
        // SAFETY: `class` is a static string that ends in a zero, and the other pointers may be
        // null.
        let handle = unsafe {
            CreateWindowExW(style, class, class, WS_POPUP, 0, 0, 1, 1, null, null, null, null)
        };
        if handle.is_null() {
            return Err(format!("no window can be made: {}", io::Error::last_os_error()).into());
        }
        Ok(Self { window: Window(handle), drag_offset: None })
    }

    pub fn id(&self) -> WindowId {
        self.window.0.addr()
    }

    /// Shows `canvas` in the window.
    pub fn paint(&mut self, canvas: Canvas) -> Result<()> {
        CANVASES.with_borrow_mut(|canvases| canvases.insert(self.window.0, canvas));
        // SAFETY: The rectangle may be null, which means the whole window.
        check(unsafe { InvalidateRect(self.window.0, ptr::null(), 0) })?;
        Ok(())
    }

    /// Gives the window its title, and shows it at `rect`, above other windows.
    pub fn show_at(&mut self, rect: Rect, title: &str) -> Result<()> {
        self.window.set_text(title)?;
        self.window.show_on_top(rect)?;
        Ok(())
    }

    /// Gives screen readers the text that the picture shows.
    pub fn set_description(&self, text: &str) {
        screen_reader::set_description(self.window.0, text);
    }

    /// Makes a screen reader read the window out now.
    pub fn alert(&self) {
        screen_reader::alert(self.window.0);
    }

    /// Returns where the window is now. The operator may have moved it.
    pub fn current_rect(&self) -> Result<Rect> {
        Ok(self.window.rect()?)
    }

    /// Takes the keyboard focus. Call this only for a window that the operator has just clicked or
    /// asked for.
    pub fn take_focus(&self) -> Result<()> {
        // Windows may refuse. The window then gets the focus when the operator clicks it.
        // SAFETY: The call takes only a handle, which Windows checks.
        unsafe { SetForegroundWindow(self.window.0) };
        Ok(())
    }

    /// Starts to move the window with the mouse, which is at `point` within it. The desk moves the
    /// window itself, because Windows would do it in a message loop that blocks the desk.
    pub fn begin_move(&mut self, point: Point) -> Result<()> {
        self.drag_offset = Some(point);
        Ok(())
    }

    /// Moves the window to follow the mouse, if a move has begun.
    pub fn continue_move(&self) -> Result<()> {
        let Some((offset_x, offset_y)) = self.drag_offset else { return Ok(()) };
        let mut mouse = POINT::default();
        // SAFETY: The call writes one POINT, and `mouse` is one.
        let is_mouse_known = unsafe { GetCursorPos(&mut mouse) } != 0;
        if is_mouse_known {
            let rect = Rect { x: mouse.x - offset_x, y: mouse.y - offset_y, ..self.window.rect()? };
            self.window.move_to(rect);
        }
        Ok(())
    }

    pub fn end_move(&mut self, _point: Point) -> Result<()> {
        self.drag_offset = None;
        Ok(())
    }

    /// Waits until the window has been painted, and returns whether it is visible.
    pub fn wait_until_visible(&self) -> Result<bool> {
        Ok(self.window.paint_and_check_visible())
    }
}

impl Drop for Pane {
    fn drop(&mut self) {
        screen_reader::clear_properties(self.window.0);
        self.window.destroy();
        CANVASES.with_borrow_mut(|canvases| canvases.remove(&self.window.0));
    }
}

/// Handles the messages of every pane. Most become gestures, which the desk handles later.
extern "system" fn window_procedure(
    window: HWND,
    message: u32,
    wparam: WPARAM,
    lparam: LPARAM,
) -> LRESULT {
    if let Some(result) = shutdown::exit_if_session_ends(message, wparam) {
        return result;
    }
    match message {
        // A click must not give a box the focus. The window "Recent activity" does want the focus,
        // and gets it by calling `take_focus`.
        WM_MOUSEACTIVATE => return MA_NOACTIVATE as LRESULT,
        WM_LBUTTONDOWN | WM_RBUTTONDOWN => {
            // Capturing the mouse lets a drag go on outside the window, where Windows allows it.
            // SAFETY: The call takes only a handle, which Windows checks.
            unsafe { SetCapture(window) };
            queue_gesture(window, Gesture::MouseDown(mouse_position(lparam)));
        }
        WM_MOUSEMOVE if wparam & MK_LBUTTON as usize != 0 => {
            queue_gesture(window, Gesture::Drag(mouse_position(lparam)));
        }
        WM_LBUTTONUP | WM_RBUTTONUP => {
            // SAFETY: The call takes no arguments, so it touches none of this program's memory.
            unsafe { ReleaseCapture() };
            queue_gesture(window, Gesture::MouseUp(mouse_position(lparam)));
        }
        WM_MOUSEWHEEL => {
            let wheel_delta = (wparam >> 16) as i16;
            let notches = WHEEL.with_borrow_mut(|wheel| wheel.turn(wheel_delta));
            if notches != 0 {
                queue_gesture(window, Gesture::Scroll { notches, pointer: None });
            }
        }
        WM_SETFOCUS => queue_action(window, AnswerAction::Focused(true)),
        WM_KEYDOWN => {
            if let Some(key) = keys::translate(wparam as u16) {
                queue_action(window, AnswerAction::Key(key));
            }
        }
        // The window menu must not open, because its message loop would block the desk.
        WM_SYSCOMMAND if wparam as u32 & SYSTEM_COMMAND_MASK == SC_KEYMENU => {}
        WM_CLOSE => queue_action(window, AnswerAction::Close),
        WM_PAINT => CANVASES.with_borrow(|canvases| handle_paint(window, canvases.get(&window))),
        // SAFETY: These are the arguments that Windows passed, so they are valid for the message.
        _ => return unsafe { DefWindowProcW(window, message, wparam, lparam) },
    }
    0
}

/// Returns the point within the window that a mouse message's `lparam` holds.
fn mouse_position(lparam: LPARAM) -> Point {
    ((lparam as i16).into(), ((lparam >> 16) as i16).into())
}

/// Answers `WM_PAINT`, which must be done even if the window has no picture yet.
fn handle_paint(window: HWND, canvas: Option<&Canvas>) {
    let mut paint = PAINTSTRUCT::default();
    // SAFETY: The window is handling WM_PAINT, and the call writes one PAINTSTRUCT.
    let context = unsafe { BeginPaint(window, &mut paint) };
    if let Some(canvas) = canvas {
        draw_canvas(context, canvas);
    }
    // SAFETY: `paint` is what BeginPaint filled in for this window.
    unsafe { EndPaint(window, &paint) };
}

fn draw_canvas(context: HDC, canvas: &Canvas) {
    let header = BITMAPINFOHEADER {
        biSize: size_of::<BITMAPINFOHEADER>() as u32,
        biWidth: canvas.width,
        // A negative height puts the first row at the top.
        biHeight: -canvas.height,
        biPlanes: 1,
        biBitCount: 32,
        ..Default::default()
    };
    let format = BITMAPINFO { bmiHeader: header, ..Default::default() };
    let width = canvas.width as u32;
    let height = canvas.height as u32;
    let pixels = canvas.pixels.as_ptr().cast();
    // SAFETY: The header describes exactly the pixels of the canvas, so the call reads no further.
    unsafe {
        SetDIBitsToDevice(
            context,
            0,
            0,
            width,
            height,
            0,
            0,
            0,
            height,
            pixels,
            &format,
            DIB_RGB_COLORS,
        )
    };
}
