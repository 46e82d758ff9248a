//! A question's window.

use x11rb::properties::WmHints;

use super::pane::Role;
use super::{Pane, Screen};
use crate::text::printable;
use crate::ui::Question;
use crate::ui::desk::Result;
use crate::ui::desk::geometry::Rect;
use crate::ui::desk::gesture::{Act, Gesture, WindowId};
use crate::ui::desk::look::{Form, Pen, Stamp, State};
use crate::ui::desk::rules::VisiblePart;

pub struct Prompt {
    pane: Pane,
    form: Form,
    /// What the window manager was last told: whether it may have the keyboard, and is urgent.
    hints: (bool, bool),
}

impl Prompt {
    pub fn open(
        screen: &Screen,
        question: &Question,
        stamp: &Stamp,
        state: &State,
        pen: &mut Pen,
    ) -> Result<Self> {
        let mut pane = Pane::new(screen, Role::Question)?;
        let mut form = Form::lay_out(question, stamp, pen);
        pane.paint(form.paint(state, pen))?;
        pane.place(pen.area.room().centred(form.size), &printable(question.window_title()))?;
        Ok(Self { pane, form, hints: (false, false) })
    }

    pub fn id(&self) -> WindowId {
        self.pane.id()
    }

    pub fn is_seen(&self) -> Result<bool> {
        self.pane.is_seen()
    }

    /// What has been on the screen since this was last asked, which is after every gesture.
    pub fn shown_parts(&self) -> Vec<VisiblePart> {
        vec![self.form.visible_part()]
    }

    pub fn place(&self) -> Result<Rect> {
        self.pane.real_place()
    }

    pub fn raise(&self) -> Result<()> {
        self.pane.raise()
    }

    /// Some managers focus every new window that will take the keyboard, so at first it will not.
    pub fn update(&mut self, state: &State, pen: &mut Pen) -> Result<()> {
        let hints @ (input, urgent) = (state.is_ready, state.is_ready && !state.is_turned_to);
        if std::mem::replace(&mut self.hints, hints) != hints {
            WmHints { input: Some(input), urgent, ..WmHints::new() }
                .set(&self.pane.display.x, self.pane.window)?;
        }
        self.pane.paint(self.form.paint(state, pen))
    }

    pub fn feel(&mut self, gesture: Gesture, state: &State, pen: &mut Pen) -> Result<Option<Act>> {
        let band = pen.band(self.form.size.0);
        if state.is_ready && matches!(gesture, Gesture::Down(_)) {
            self.pane.take_keyboard()?;
        }
        match gesture {
            Gesture::Down(point) if band.contains(point) => self.pane.begin_move(point)?,
            Gesture::Up(point) if band.contains(point) => self.pane.end_move(point)?,
            _ => {}
        }
        if self.form.scroll(gesture, pen) {
            self.update(state, pen)?;
        }
        Ok(self.form.act_of(gesture, pen))
    }
}
