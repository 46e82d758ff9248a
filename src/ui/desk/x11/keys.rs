//! Translates X11's key presses into the keys that the desk's windows understand.

use x11rb::protocol::xproto::{ConnectionExt, KeyButMask, KeyPressEvent};
use xkeysym::Keysym;

use super::Display;
use crate::ui::desk::Result;
use crate::ui::desk::gesture::{Key, Step};

/// The bits of an event's state that say which of the keyboard's layouts is in use.
const LAYOUT_BITS: u16 = 0x6000;

// X11 only numbers these modifiers. The names are their conventional meanings.
const ALT: KeyButMask = KeyButMask::MOD1;
const NUM_LOCK: KeyButMask = KeyButMask::MOD2;
const ALT_GR: KeyButMask = KeyButMask::MOD5;

// X11 lists the symbols that a key can produce in pairs: first without Shift, then with it. Each
// pair starts at one of these indices.
const FIRST_LAYOUT_PAIR: usize = 0;
const SECOND_LAYOUT_PAIR: usize = 2;
const ALT_GR_PAIR: usize = 4;

/// Returns the key that was pressed, or `None` for a modifier such as Shift, which means nothing
/// on its own.
pub fn translate(press: &KeyPressEvent, display: &Display) -> Result<Option<Key>> {
    let symbols = display.connection.get_keyboard_mapping(press.detail, 1)?.reply()?.keysyms;
    let symbol = select_symbol(&symbols, press.state);
    let is_shortcut = press.state.intersects(KeyButMask::CONTROL | ALT);
    let key = match symbol {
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
            Some(character) if !character.is_control() && !is_shortcut => Key::Character(character),
            _ => Key::Other,
        },
    };
    Ok(Some(key))
}

/// Picks one of a key's `symbols`, according to the keyboard layout and the modifiers in `state`.
fn select_symbol(symbols: &[u32], state: KeyButMask) -> Keysym {
    let symbol_at =
        |index: usize| symbols.get(index).copied().filter(|&raw| raw != 0).map(Keysym::new);
    let pair_start = if state.contains(ALT_GR) {
        ALT_GR_PAIR
    } else if u16::from(state) & LAYOUT_BITS != 0 {
        SECOND_LAYOUT_PAIR
    } else {
        FIRST_LAYOUT_PAIR
    };
    // Num Lock reverses the effect of Shift, but only on the keypad.
    let is_keypad_key = symbol_at(FIRST_LAYOUT_PAIR + 1).is_some_and(Keysym::is_keypad_key);
    let is_shift_reversed = state.contains(NUM_LOCK) && is_keypad_key;
    let is_shifted = state.contains(KeyButMask::SHIFT) != is_shift_reversed;
    symbol_at(pair_start + usize::from(is_shifted))
        .or(symbol_at(pair_start))
        .or(symbol_at(FIRST_LAYOUT_PAIR))
        .unwrap_or(Keysym::NoSymbol)
}
