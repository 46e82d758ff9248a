//! Translates Windows' key codes into the keys that the desk's windows understand.

use windows_sys::Win32::UI::Input::KeyboardAndMouse::*;

use crate::ui::desk::gesture::{Key, Step};

/// Returns the key that was pressed, or `None` for a modifier such as Shift, which means nothing on
/// its own. A letter is [`Key::Other`] here, because its character follows in a separate message.
pub fn translate(code: VIRTUAL_KEY) -> Option<Key> {
    // SAFETY: The call takes only a number, so it touches none of this program's memory.
    let is_shifted = unsafe { GetKeyState(VK_SHIFT.into()) } < 0;
    let key = match code {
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
    };
    Some(key)
}
