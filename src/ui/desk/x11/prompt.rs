//! The window of a question. On X11, gx draws all of it, including the buttons.

use x11rb::properties::WmHints;

use super::pane::Role;
use super::{Pane, Screen};
use crate::text::printable;
use crate::ui::Question;
use crate::ui::desk::Result;
use crate::ui::desk::geometry::Rect;
use crate::ui::desk::gesture::{AnswerAction, Gesture, WindowId};
use crate::ui::desk::look::{BandText, Painter, QuestionLayout, QuestionState};
use crate::ui::desk::rules::VisiblePart;

/// The window of one question, which closes when this is dropped.
pub struct Prompt {
    pane: Pane,
    layout: QuestionLayout,
    /// The hints that the window manager was last given.
    hints: Hints,
}

/// What the window manager is told about a question's window.
#[derive(Clone, Copy, Default, PartialEq)]
struct Hints {
    accepts_focus: bool,
    /// Whether the window asks for attention, which most taskbars show by highlighting it.
    is_urgent: bool,
}

impl Prompt {
    /// Shows `question` in the middle of the screen, without taking the keyboard focus.
    pub fn open(
        screen: &Screen,
        question: &Question,
        band_text: &BandText,
        state: &QuestionState,
        painter: &mut Painter,
    ) -> Result<Self> {
        let mut pane = Pane::new(screen, Role::Question)?;
        let mut layout = QuestionLayout::lay_out(question, band_text, painter);
        pane.paint(layout.paint(state, painter))?;
        let rect = painter.area.usable_rect().centred(layout.size);
        pane.show_at(rect, &printable(question.window_title()))?;
        Ok(Self { pane, layout, hints: Hints::default() })
    }

    pub fn id(&self) -> WindowId {
        self.pane.id()
    }

    /// Waits for the window manager to show the window, and returns whether it did.
    pub fn wait_until_visible(&self) -> Result<bool> {
        self.pane.wait_until_visible()
    }

    /// Returns the parts of the text that have been on the screen since the last call. The desk
    /// calls this after every gesture, so the part that shows now is the only one.
    pub fn shown_parts(&self) -> Vec<VisiblePart> {
        vec![self.layout.visible_part()]
    }

    /// Returns where the window is now.
    pub fn current_rect(&self) -> Result<Rect> {
        self.pane.current_rect()
    }

    /// Puts the window above all others.
    pub fn raise(&self) -> Result<()> {
        self.pane.raise()
    }

    /// Repaints the window to show `state`.
    pub fn update(&mut self, state: &QuestionState, painter: &mut Painter) -> Result<()> {
        // Some window managers focus every new window that accepts the focus. So this window
        // accepts it only after the short delay in which a new question ignores input.
        let hints = Hints {
            accepts_focus: state.is_ready,
            is_urgent: state.is_ready && !state.has_deliberate_focus,
        };
        if hints != self.hints {
            self.hints = hints;
            let wm_hints = WmHints {
                input: Some(hints.accepts_focus),
                urgent: hints.is_urgent,
                ..WmHints::new()
            };
            wm_hints.set(&self.pane.display.connection, self.pane.window)?;
        }
        self.pane.paint(self.layout.paint(state, painter))
    }

    /// Focuses, moves or scrolls the window as `gesture` asks. Returns what the gesture means for
    /// the answer, if anything.
    pub fn handle_gesture(
        &mut self,
        gesture: Gesture,
        state: &QuestionState,
        painter: &mut Painter,
    ) -> Result<Option<AnswerAction>> {
        // The operator moves the window by the coloured strip along its top.
        let band = painter.band_rect(self.layout.size.0);
        if state.is_ready && matches!(gesture, Gesture::MouseDown(_)) {
            self.pane.take_focus()?;
        }
        match gesture {
            Gesture::MouseDown(point) if band.contains(point) => self.pane.begin_move(point)?,
            Gesture::MouseUp(point) if band.contains(point) => self.pane.end_move(point)?,
            _ => {}
        }
        let has_scrolled = self.layout.scroll(gesture, painter);
        if has_scrolled {
            self.update(state, painter)?;
        }
        Ok(self.layout.answer_action(gesture, painter))
    }
}
