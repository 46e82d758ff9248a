//! Handles the messages that Windows sends to a question's window.
//!
//! Keys and clicks do not answer the question directly. They are queued for the desk's
//! [`AnswerFilter`](crate::ui::desk::rules::AnswerFilter), which first decides whether the operator
//! meant them for this window.

use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;

use cosmic_text::Color;
use windows_sys::Win32::Foundation::{HWND, LPARAM, WPARAM};
use windows_sys::Win32::Graphics::Gdi::{HDC, HGDIOBJ, SetBkColor, SetTextColor};
use windows_sys::Win32::UI::Controls::EM_GETFIRSTVISIBLELINE;
use windows_sys::Win32::UI::Input::KeyboardAndMouse::VK_F10;
use windows_sys::Win32::UI::WindowsAndMessaging::*;

use crate::system::shutdown;
use crate::ui::desk::gesture::{AnswerAction, Key};
use crate::ui::desk::win32::gdi::to_colorref;
use crate::ui::desk::win32::window::Window;
use crate::ui::desk::win32::{SYSTEM_COMMAND_MASK, keys, queue_action};

/// The control id of the list of choices.
pub const LIST_ID: usize = 99;

/// The control id of the labels in the band, which is the coloured strip along the top of the
/// window. Controls with this id are painted in the band's colours.
pub const BAND_LABEL_ID: usize = 100;

/// The control id of the leftmost button. The other buttons have the ids that follow.
pub const FIRST_BUTTON_ID: usize = 101;

// A dialog procedure returns one of these for most messages.
const NOT_HANDLED: isize = 0;
const HANDLED: isize = 1;

/// What the dialog procedure needs to know about the question that is on the screen.
#[derive(Clone, Copy)]
pub struct OpenQuestion {
    pub window: HWND,
    /// The control that the operator has to scroll through before agreeing.
    pub required_text: Window,
    /// Whether the question has been on the screen for long enough to be answered.
    pub is_ready: bool,
    pub band_colours: Colours,
    pub body_colours: Colours,
}

/// The colours in which a control is painted.
#[derive(Clone, Copy)]
pub struct Colours {
    /// A brush in the colour `background`.
    pub brush: HGDIOBJ,
    pub background: Color,
    pub text: Color,
}

thread_local! {
    /// The question that is on the screen. The desk shows only one at a time.
    pub static OPEN_QUESTION: Cell<Option<OpenQuestion>> = Cell::default();

    /// The index of each line that has been at the top of [`OpenQuestion::required_text`] since the
    /// desk last emptied this set. The desk works out from it which lines the operator has seen.
    pub static TOP_LINES: RefCell<BTreeSet<i32>> = RefCell::default();
}

/// Adds the line that is now at the top of `text` to [`TOP_LINES`].
pub fn record_top_line(text: Window) {
    let top_line = text.send(EM_GETFIRSTVISIBLELINE, 0, 0) as i32;
    TOP_LINES.with_borrow_mut(|lines| lines.insert(top_line));
}

/// Returns the open question, if `window` is its window.
fn question_in(window: HWND) -> Option<OpenQuestion> {
    OPEN_QUESTION.get().filter(|question| question.window == window)
}

/// Looks at a message before it is dispatched, and returns `true` if it is to be dropped instead.
///
/// Key presses go to the desk instead of the question's controls. Clicks are dropped until the
/// question is ready to be answered. Input that would open a menu is always dropped, because a
/// menu's message loop would block the desk until it closed.
pub fn intercept_message(message: &MSG) -> bool {
    // SAFETY: The call takes only a number and a handle, which Windows checks.
    let window = unsafe { GetAncestor(message.hwnd, GA_ROOT) };
    let Some(question) = question_in(window) else { return false };
    match message.message {
        WM_KEYDOWN => {
            queue_key_press(window, message);
            true
        }
        WM_CHAR => {
            let key = match char::from_u32(message.wParam as u32) {
                Some(character) if !character.is_control() => Key::Character(character),
                _ => Key::Other,
            };
            queue_action(window, AnswerAction::Key(key));
            true
        }
        WM_KEYUP | WM_RBUTTONUP | WM_NCRBUTTONDOWN | WM_NCRBUTTONUP => true,
        WM_SYSKEYDOWN if message.wParam as u16 == VK_F10 => true,
        WM_LBUTTONDOWN | WM_LBUTTONDBLCLK if question.is_ready => {
            // The desk learns that the operator has clicked the window, and the control gets the
            // click as well.
            queue_action(window, AnswerAction::MouseDown(None));
            false
        }
        WM_LBUTTONDOWN | WM_LBUTTONDBLCLK | WM_NCLBUTTONDOWN => !question.is_ready,
        _ => false,
    }
}

fn queue_key_press(window: HWND, message: &MSG) {
    let Some(key) = keys::translate(message.wParam as u16) else { return };
    queue_action(window, AnswerAction::Key(key));
    if matches!(key, Key::Other) {
        // This posts WM_CHAR if the key stands for a character.
        // SAFETY: The call only reads one MSG, and `message` is one.
        unsafe { TranslateMessage(message) };
    }
}

/// Handles the messages of a question's dialog.
pub extern "system" fn dialog_procedure(
    window: HWND,
    message: u32,
    wparam: WPARAM,
    lparam: LPARAM,
) -> isize {
    let Some(question) = question_in(window) else { return NOT_HANDLED };
    match message {
        WM_CTLCOLORDLG | WM_CTLCOLORSTATIC | WM_CTLCOLORBTN => {
            let control = Window(lparam as HWND);
            // A control asks for its colours whenever it is painted. While the operator drags the
            // text's scroll bar, the desk's own loop is blocked, so this is the only chance to
            // record which lines are shown.
            if control == question.required_text {
                record_top_line(control);
            }
            let brush = apply_colours(&question, control, wparam as HDC);
            return brush as isize;
        }
        WM_MOUSEACTIVATE if !question.is_ready => {
            // A click that comes too early is discarded, and does not activate the window.
            // SAFETY: `window` is a dialog, so it has the slot DWLP_MSGRESULT for a message's
            // result.
            unsafe {
                SetWindowLongPtrW(window, DWLP_MSGRESULT as i32, MA_NOACTIVATEANDEAT as isize)
            };
        }
        WM_ACTIVATE => {
            let is_focused = wparam as u16 != WA_INACTIVE as u16;
            queue_action(window, AnswerAction::Focused(is_focused));
        }
        // In WM_COMMAND, `wparam` has the notification in its high word and the id in its low word.
        WM_COMMAND if wparam == (LBN_SELCHANGE as usize) << 16 | LIST_ID => {
            let list = Window(lparam as HWND);
            // The result is negative if no row is selected.
            if let Ok(row) = usize::try_from(list.send(LB_GETCURSEL, 0, 0)) {
                queue_action(window, AnswerAction::Choose(row));
            }
        }
        WM_COMMAND if wparam >> 16 == BN_CLICKED as usize && wparam >= FIRST_BUTTON_ID => {
            // Windows reports a whole click, but `AnswerFilter` expects a press and a release.
            let button_index = wparam - FIRST_BUTTON_ID;
            queue_action(window, AnswerAction::MouseDown(Some(button_index)));
            queue_action(window, AnswerAction::MouseUp(Some(button_index)));
        }
        // The window menu must not open, because its message loop would block the desk.
        WM_SYSCOMMAND if opens_window_menu(wparam) => {}
        WM_CLOSE => queue_action(window, AnswerAction::Close),
        // Windows sends this when the user logs off or the PC shuts down. It first asks for
        // permission with WM_QUERYENDSESSION, which a dialog grants by default.
        WM_ENDSESSION => {
            // The call returns only if the session goes on, and then its result is not needed.
            let _ = shutdown::exit_if_session_ends(message, wparam);
        }
        _ => return NOT_HANDLED,
    }
    HANDLED
}

/// Returns whether a `WM_SYSCOMMAND` message with this `wparam` would open the window menu.
fn opens_window_menu(wparam: WPARAM) -> bool {
    matches!(wparam as u32 & SYSTEM_COMMAND_MASK, SC_KEYMENU | SC_MOUSEMENU)
}

/// Sets the colours of the device `context` in which `control` is about to be painted. Returns the
/// brush for the control's background.
fn apply_colours(question: &OpenQuestion, control: Window, context: HDC) -> HGDIOBJ {
    // SAFETY: The call takes only a handle, which Windows checks.
    let is_in_band = unsafe { GetDlgCtrlID(control.0) } == BAND_LABEL_ID as i32;
    let colours = if is_in_band { question.band_colours } else { question.body_colours };
    // SAFETY: `context` came with the message that is being handled, so it is still valid.
    unsafe {
        SetBkColor(context, to_colorref(colours.background));
        SetTextColor(context, to_colorref(colours.text));
    }
    colours.brush
}
