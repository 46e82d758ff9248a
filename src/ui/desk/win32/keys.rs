//! What a key press means to one of gx's windows.

use windows_sys::Win32::UI::Input::KeyboardAndMouse::*;

use crate::ui::desk::gesture::{Key, Step};

/// `None` for Shift and its like, which mean nothing on their own. A letter is [`Key::Other`] here,
/// and its character follows in a message of its own.
pub fn meaning(code: VIRTUAL_KEY) -> Option<Key> {
    // SAFETY: it takes a number.
    let is_shifted = unsafe { GetKeyState(VK_SHIFT.into()) } < 0;
    Some(match code {
        VK_TAB if is_shifted => Key::Previous,
        VK_TAB | VK_RIGHT => Key::Next,
        VK_LEFT => Key::Previous,
        VK_RETURN => Key::Enter,
        VK_SPACE => Key::Space,
        VK_ESCAPE => Key::Escape,
        VK_BACK => Key::Backspace,
        VK_UP => Key::Move(Step::Up),
        VK_DOWN => Key::Move(Step::Down),
        VK_PRIOR => Key::Move(Step::PageUp),
        VK_NEXT => Key::Move(Step::PageDown),
        VK_HOME => Key::Move(Step::Home),
        VK_END => Key::Move(Step::End),
        VK_SHIFT | VK_CONTROL | VK_MENU | VK_LWIN | VK_RWIN | VK_CAPITAL | VK_INSERT => {
            return None;
        }
        _ => Key::Other,
    })
}
