//! What a key press means to one of gx's windows.

use x11rb::protocol::xproto::{ConnectionExt, KeyButMask, KeyPressEvent};
use xkeysym::Keysym;

use super::Display;
use crate::ui::desk::Result;
use crate::ui::desk::gesture::{Key, Step};

/// The bits of an event's state that say which of the keyboard's layouts is in use.
const LAYOUT_BITS: u16 = 0x6000;

/// `None` for Shift and its like, which mean nothing on their own.
pub fn meaning(press: &KeyPressEvent, display: &Display) -> Result<Option<Key>> {
    let symbols = display.x.get_keyboard_mapping(press.detail, 1)?.reply()?.keysyms;
    let symbol = symbol(&symbols, press.state);
    let is_a_shortcut = press.state.intersects(KeyButMask::CONTROL | KeyButMask::MOD1);
    Ok(Some(match symbol {
        Keysym::Tab if press.state.contains(KeyButMask::SHIFT) => Key::Previous,
        Keysym::Tab | Keysym::Right => Key::Next,
        Keysym::ISO_Left_Tab | Keysym::Left => Key::Previous,
        Keysym::Return | Keysym::KP_Enter => Key::Enter,
        Keysym::space => Key::Space,
        Keysym::Escape => Key::Escape,
        Keysym::BackSpace => Key::Backspace,
        Keysym::Up | Keysym::KP_Up => Key::Move(Step::Up),
        Keysym::Down | Keysym::KP_Down => Key::Move(Step::Down),
        Keysym::Page_Up | Keysym::KP_Page_Up => Key::Move(Step::PageUp),
        Keysym::Page_Down | Keysym::KP_Page_Down => Key::Move(Step::PageDown),
        Keysym::Home | Keysym::KP_Home => Key::Move(Step::Home),
        Keysym::End | Keysym::KP_End => Key::Move(Step::End),
        _ if symbol.is_modifier_key() => return Ok(None),
        _ => match symbol.key_char() {
            Some(character) if !character.is_control() && !is_a_shortcut => {
                Key::Character(character)
            }
            _ => Key::Other,
        },
    }))
}

/// A key has its symbols in pairs, without and with Shift: for the first layout, for the second, and
/// with AltGr.
fn symbol(symbols: &[u32], state: KeyButMask) -> Keysym {
    let at = |index: usize| symbols.get(index).copied().filter(|&raw| raw != 0).map(Keysym::new);
    let pair = if state.contains(KeyButMask::MOD5) {
        4
    } else if u16::from(state) & LAYOUT_BITS != 0 {
        2
    } else {
        0
    };
    let has_num_lock = state.contains(KeyButMask::MOD2) && at(1).is_some_and(Keysym::is_keypad_key);
    let is_shifted = state.contains(KeyButMask::SHIFT) != has_num_lock;
    at(pair + usize::from(is_shifted)).or(at(pair)).or(at(0)).unwrap_or(Keysym::NoSymbol)
}
