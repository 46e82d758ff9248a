//! Turns what a terminal in raw mode sends into keys and pasted text.

#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

#[cfg(unix)]
pub use unix::KeyReader;
#[cfg(windows)]
pub use windows::KeyReader;

/// One key press or one paste.
#[derive(Debug, PartialEq)]
pub enum Input {
    Enter,
    /// Text that was typed or pasted. It holds no line break.
    Text(String),
    /// A letter that was typed with Ctrl held.
    Control(char),
    Key(Key),
}

/// A key that types no character.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Key {
    Backspace,
    Delete,
    Left,
    Right,
    Up,
    Down,
    Home,
    End,
    PageUp,
    PageDown,
    Tab,
    Esc,
    /// Any other key. No prompt has a use for it, but it shows that somebody is typing.
    Other,
}

impl Input {
    /// Returns the input for `letter` with Ctrl held. Terminals send Ctrl-J for a line feed, and
    /// some send Ctrl-H for Backspace.
    fn with_control(letter: char) -> Self {
        match letter {
            'j' => Self::Enter,
            'h' => Self::Key(Key::Backspace),
            _ => Self::Control(letter),
        }
    }
}

/// Converts a `KeyCode` to an [`Input`]. This is a macro because the crates that read keys on Unix
/// and on Windows each have their own `KeyCode`, with the same variants.
macro_rules! input_from_key_code {
    ($code:expr, $is_control_held:expr) => {
        match $code {
            KeyCode::Enter => Input::Enter,
            KeyCode::Char(letter) if $is_control_held => Input::with_control(letter),
            KeyCode::Char(letter) => Input::Text(letter.into()),
            KeyCode::Backspace => Input::Key(Key::Backspace),
            KeyCode::Delete => Input::Key(Key::Delete),
            KeyCode::Left => Input::Key(Key::Left),
            KeyCode::Right => Input::Key(Key::Right),
            KeyCode::Up => Input::Key(Key::Up),
            KeyCode::Down => Input::Key(Key::Down),
            KeyCode::Home => Input::Key(Key::Home),
            KeyCode::End => Input::Key(Key::End),
            KeyCode::PageUp => Input::Key(Key::PageUp),
            KeyCode::PageDown => Input::Key(Key::PageDown),
            KeyCode::Tab => Input::Key(Key::Tab),
            KeyCode::Esc => Input::Key(Key::Esc),
            _ => Input::Key(Key::Other),
        }
    };
}
use input_from_key_code;
