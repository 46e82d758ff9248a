//! The operator's mouse and keyboard input, in a form that is the same on every system.

use super::geometry::Point;

/// The window system's number for one of the desk's windows.
pub type WindowId = usize;

/// How far one notch of the mouse wheel scrolls a text, in logical pixels.
pub const PIXELS_PER_NOTCH: i32 = 48;

/// Page Up and Page Down scroll as far as this many notches.
pub const NOTCHES_PER_PAGE: i32 = 6;

/// Home and End scroll as far as this many notches, which is further than any text reaches.
const NOTCHES_TO_END: i32 = 10_000;

/// One input event in a window. Points are measured from the window's top left corner.
#[derive(Clone, Copy)]
pub enum Gesture {
    MouseDown(Point),
    /// The mouse has moved while a button is held.
    Drag(Point),
    MouseUp(Point),
    Scroll {
        /// How far the wheel has turned. A positive number scrolls towards the end of the text.
        notches: i32,
        /// Where the mouse is, if that is known.
        #[cfg_attr(windows, expect(dead_code, reason = "Windows finds the control by itself"))]
        pointer: Option<Point>,
    },
    /// Any other input, such as a key press or a change of focus. Every kind of window gets this,
    /// not only a question.
    Answer(AnswerAction),
}

/// Input that may answer a question. A question's buttons are numbered from the left, from 0.
#[derive(Clone, Copy, Debug)]
pub enum AnswerAction {
    /// The mouse was pressed on this button, or elsewhere in the window if it is `None`.
    MouseDown(Option<usize>),
    /// The mouse was released on this button, or elsewhere if it is `None`.
    MouseUp(Option<usize>),
    /// The operator has clicked this row of the question's list.
    Choose(usize),
    Key(Key),
    /// The window has gained (`true`) or lost (`false`) the keyboard focus.
    Focused(bool),
    /// The operator has closed the window through the window manager.
    Close,
}

/// What a key press means to one of gx's windows.
#[derive(Clone, Copy, Debug)]
pub enum Key {
    /// Tab or the right arrow, which selects the next button.
    Next,
    /// Shift+Tab or the left arrow, which selects the previous button.
    Previous,
    Enter,
    Space,
    Escape,
    Move(Step),
    Character(char),
    Backspace,
    /// Any other key. Like a character, it suggests that the operator is typing, so a question
    /// ignores an Enter that follows at once.
    Other,
}

/// A key that moves through a list or a text.
#[derive(Clone, Copy, Debug)]
pub enum Step {
    Up,
    Down,
    PageUp,
    PageDown,
    Home,
    End,
}

impl Gesture {
    /// Turns an arrow key, Page Up, Page Down, Home or End into a scroll. This is for windows that
    /// have no list of choices for those keys to move through.
    pub fn with_keys_scrolling(self) -> Self {
        let Self::Answer(AnswerAction::Key(Key::Move(step))) = self else { return self };
        let notches = match step {
            Step::Up => -1,
            Step::Down => 1,
            Step::PageUp => -NOTCHES_PER_PAGE,
            Step::PageDown => NOTCHES_PER_PAGE,
            Step::Home => -NOTCHES_TO_END,
            Step::End => NOTCHES_TO_END,
        };
        Self::Scroll { notches, pointer: None }
    }
}
