//! What the operator does to a window, the same on every system.

use super::geometry::Point;

pub type WindowId = usize;

/// How far one notch of the wheel moves a text, in dots at 96 an inch.
pub const NOTCH: i32 = 48;

/// Page Up and Page Down count as so many notches.
pub const NOTCHES_FOR_A_PAGE: i32 = 6;

#[derive(Clone, Copy)]
pub enum Gesture {
    Down(Point),
    /// The mouse has moved while a button is held.
    Drag(Point),
    Up(Point),
    Scroll {
        /// Towards the end of the text, in notches of the wheel.
        notches: i32,
        /// Where the mouse is, if that is known.
        #[cfg_attr(windows, expect(dead_code, reason = "Windows finds the control by itself"))]
        at: Option<Point>,
    },
    Act(Act),
}

/// What may answer a question. Buttons are counted from the left.
#[derive(Clone, Copy, Debug)]
pub enum Act {
    Down(Option<usize>),
    Up(Option<usize>),
    /// A click on this row of the question's list.
    Choose(usize),
    Key(Key),
    Focused(bool),
    Close,
}

#[derive(Clone, Copy, Debug)]
pub enum Key {
    Next,
    Previous,
    Enter,
    Space,
    Escape,
    Move(Step),
    Character(char),
    Backspace,
    /// Any other key that belongs to typing.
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
    /// Turns a key that moves into a scroll, for a window that has no choice to move.
    pub fn with_keys_scrolling(self) -> Self {
        const FAR: i32 = 10_000;
        let Self::Act(Act::Key(Key::Move(step))) = self else { return self };
        let notches = match step {
            Step::Up => -1,
            Step::Down => 1,
            Step::PageUp => -NOTCHES_FOR_A_PAGE,
            Step::PageDown => NOTCHES_FOR_A_PAGE,
            Step::Home => -FAR,
            Step::End => FAR,
        };
        Self::Scroll { notches, at: None }
    }
}
