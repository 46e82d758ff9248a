//! Safe wrappers for the calls that gx makes on windows, dialogs and controls.
//!
//! Questions are built from the system's own controls, because a screen reader can read those.

use std::{io, ptr};

use windows_sys::Win32::Foundation::{HWND, RECT, SIZE};
use windows_sys::Win32::Graphics::Gdi::{
    GetDC, GetTextExtentPoint32W, GetTextMetricsW, HDC, ReleaseDC, SelectObject, TEXTMETRICW,
    UpdateWindow,
};
use windows_sys::Win32::System::LibraryLoader::{GetModuleHandleW, GetProcAddress};
use windows_sys::Win32::UI::HiDpi::DDC_DISABLE_ALL;
use windows_sys::Win32::UI::WindowsAndMessaging::*;
use windows_sys::core::{BOOL, PCWSTR};
use windows_sys::{s, w};

use super::gdi::GdiObject;
use super::to_rect;
use crate::ui::desk::geometry::{Rect, Size};
use crate::win32::{check, wide};

/// The id for a control that gx never needs to recognise by its id.
pub const NO_ID: usize = 0;

/// The handle of a window or a control. It does not own the window: a control is destroyed together
/// with its parent. Windows checks each handle, so a call on a window that has gone merely fails.
#[derive(Clone, Copy, PartialEq)]
pub struct Window(pub HWND);

/// The template of a dialog that has no menu, class, title or controls.
#[repr(C, align(4))]
pub struct DialogTemplate {
    header: DLGTEMPLATE,
    /// The menu, the class and the title follow the header. A zero means that there is none.
    menu_class_and_title: [u16; 3],
}

impl DialogTemplate {
    pub fn new(style: u32, extended_style: u32) -> Self {
        let header = DLGTEMPLATE { style, dwExtendedStyle: extended_style, ..Default::default() };
        Self { header, menu_class_and_title: [0; 3] }
    }
}

impl Window {
    /// Creates a control in this window. It is one pixel large until it is moved into place.
    pub fn add_control(
        self,
        class: PCWSTR,
        text: &str,
        style: u32,
        id: usize,
        font: &GdiObject,
    ) -> io::Result<Self> {
        let text = wide(text)?;
        let style = style | WS_CHILD | WS_VISIBLE;
        let id = ptr::without_provenance_mut(id);
        let null = ptr::null_mut();
        // SAFETY: Both strings end in a zero. For a child window, Windows takes the menu argument
        // as an id, so it does not read through `id`.
        let handle = unsafe {
            CreateWindowExW(0, class, text.as_ptr(), style, 0, 0, 1, 1, self.0, id, null, null)
        };
        check((!handle.is_null()).into())?;
        let control = Self(handle);
        control.send(WM_SETFONT, font.0.addr(), 0);
        Ok(control)
    }

    /// Sends a message and returns its result. Use this only for a message whose arguments are
    /// numbers or handles.
    pub fn send(self, message: u32, wparam: usize, lparam: isize) -> isize {
        // SAFETY: Callers send no message that takes a pointer, so Windows reads through neither
        // argument.
        unsafe { SendMessageW(self.0, message, wparam, lparam) }
    }

    /// Sends a message whose second argument is a text, and returns its result.
    pub fn send_text(self, message: u32, text: &str) -> io::Result<isize> {
        let text = wide(text)?;
        // SAFETY: The text ends in a zero, and it outlives the call.
        Ok(unsafe { SendMessageW(self.0, message, 0, text.as_ptr() as isize) })
    }

    /// Stops Windows from laying this dialog out again when it moves to a monitor of another scale.
    /// The desk tracks which lines of a question the operator has seen, and a new layout would
    /// break the text into different lines.
    pub fn disable_rescaling(self) {
        type SetBehaviour = unsafe extern "system" fn(HWND, i32, i32) -> BOOL;

        // SAFETY: Both names are static strings that end in a zero.
        let function = unsafe {
            GetProcAddress(GetModuleHandleW(w!("user32.dll")), s!("SetDialogDpiChangeBehavior"))
        };
        // Windows Server 2016 lacks the function, but it does not rescale dialogs either.
        let Some(function) = function else { return };
        // SAFETY: `SetBehaviour` is the function's documented signature, and it takes no pointers.
        unsafe {
            let set_behaviour: SetBehaviour = std::mem::transmute(function);
            set_behaviour(self.0, DDC_DISABLE_ALL, DDC_DISABLE_ALL);
        }
    }

    /// Shows the window at `rect`, above all others, and leaves the keyboard focus where it is.
    pub fn show_on_top(self, Rect { x, y, width, height }: Rect) -> io::Result<()> {
        // ShowWindow is avoided, because its first call may hide or minimise the window if the
        // process was started with that setting.
        let flags = SWP_NOACTIVATE | SWP_SHOWWINDOW | SWP_NOCOPYBITS;
        // SAFETY: The call takes only numbers and handles, which Windows checks.
        check(unsafe { SetWindowPos(self.0, HWND_TOPMOST, x, y, width, height, flags) })
    }

    /// Paints the window at once, and returns whether it is visible.
    pub fn paint_and_check_visible(self) -> bool {
        // SAFETY: Both calls take only a handle, which Windows checks.
        unsafe { UpdateWindow(self.0) != 0 && IsWindowVisible(self.0) != 0 }
    }

    pub fn destroy(self) {
        // SAFETY: This thread created the window, and a later use of its handle only makes that
        // call fail.
        unsafe { DestroyWindow(self.0) };
    }

    pub fn set_text(self, text: &str) -> io::Result<()> {
        let text = wide(text)?;
        // SAFETY: The text ends in a zero, and it outlives the call.
        check(unsafe { SetWindowTextW(self.0, text.as_ptr()) })
    }

    pub fn text(self) -> String {
        let mut buffer = vec![0; self.send(WM_GETTEXTLENGTH, 0, 0) as usize + 1];
        // SAFETY: The call is given the buffer's length, and writes no more than that.
        let length = unsafe { GetWindowTextW(self.0, buffer.as_mut_ptr(), buffer.len() as i32) };
        String::from_utf16_lossy(&buffer[..length as usize])
    }

    /// Moves and resizes the window. For a control, `rect` is relative to its parent.
    pub fn move_to(self, Rect { x, y, width, height }: Rect) {
        // SAFETY: The call takes only numbers and a handle, which Windows checks.
        unsafe { MoveWindow(self.0, x, y, width, height, true.into()) };
    }

    /// Returns where the window is on the screen, including its frame.
    pub fn rect(self) -> io::Result<Rect> {
        let mut rect = RECT::default();
        // SAFETY: The call writes one RECT, and `rect` is one.
        check(unsafe { GetWindowRect(self.0, &mut rect) })?;
        Ok(to_rect(rect))
    }

    /// Returns the height of a line in `font`, in pixels.
    pub fn line_height(self, font: &GdiObject) -> i32 {
        self.font_metrics(font).tmHeight
    }

    /// Returns the average width of a character in `font`, in pixels.
    pub fn character_width(self, font: &GdiObject) -> i32 {
        self.font_metrics(font).tmAveCharWidth
    }

    /// Returns the width of `text` as one line in `font`, in pixels.
    pub fn text_width(self, text: &str, font: &GdiObject) -> i32 {
        let units: Vec<_> = text.encode_utf16().collect();
        let mut size = SIZE::default();
        self.with_font(font, |context| {
            // SAFETY: The call reads as many units as `units` holds, and writes one SIZE.
            unsafe {
                GetTextExtentPoint32W(context, units.as_ptr(), units.len() as i32, &mut size)
            };
        });
        size.cx
    }

    fn font_metrics(self, font: &GdiObject) -> TEXTMETRICW {
        let mut metrics = TEXTMETRICW::default();
        self.with_font(font, |context| {
            // SAFETY: The call writes one TEXTMETRICW, and `metrics` is one.
            unsafe { GetTextMetricsW(context, &mut metrics) };
        });
        metrics
    }

    /// Calls `measure` with this window's device context, which uses `font` during the call.
    fn with_font(self, font: &GdiObject, measure: impl FnOnce(HDC)) {
        // SAFETY: The calls take only handles, and the device context gets its previous font back
        // before it is released.
        unsafe {
            let context = GetDC(self.0);
            let previous_font = SelectObject(context, font.0);
            measure(context);
            SelectObject(context, previous_font);
            ReleaseDC(self.0, context);
        }
    }
}

/// Returns the size, including the frame, of a window with this `style` and this inner size.
pub fn outer_size((inner_width, inner_height): Size, style: u32) -> io::Result<Size> {
    let mut rect = RECT { left: 0, top: 0, right: inner_width, bottom: inner_height };
    // SAFETY: The call changes one RECT, and `rect` is one.
    check(unsafe { AdjustWindowRect(&mut rect, style, 0) })?;
    let Rect { width, height, .. } = to_rect(rect);
    Ok((width, height))
}
