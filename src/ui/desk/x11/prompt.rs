//! A question's window.

use x11rb::CURRENT_TIME;
use x11rb::properties::WmHints;
use x11rb::protocol::xproto::{ClientMessageEvent, ConnectionExt, EventMask, InputFocus};

use super::pane::Role;
use super::{Display, Pane, Screen};
use crate::text::printable;
use crate::ui::Question;
use crate::ui::desk::Result;
use crate::ui::desk::geometry::{Point, Rect};
use crate::ui::desk::gesture::{Act, Gesture, WindowId};
use crate::ui::desk::look::{Form, Pen, Stamp, State};
use crate::ui::desk::rules::VisiblePart;

/// The directions of `_NET_WM_MOVERESIZE`.
#[derive(Clone, Copy)]
enum Drag {
    Begin = 8,
    Cancel = 11,
}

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
        let (mut pane, form) =
            (Pane::new(screen, Role::Question)?, Form::lay_out(question, stamp, pen));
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

    /// Where it really is: the operator or the window manager may have moved it.
    pub fn place(&self) -> Result<Rect> {
        let Display { x, screen, .. } = &*self.pane.display;
        let corner = x.translate_coordinates(self.pane.window, screen.root, 0, 0)?.reply()?;
        Ok(Rect::new((corner.dst_x.into(), corner.dst_y.into()), self.form.size))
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
        Ok(Some(match gesture {
            Gesture::Down(point) => {
                if state.is_ready {
                    self.pane.display.x.set_input_focus(
                        InputFocus::PARENT,
                        self.pane.window,
                        CURRENT_TIME,
                    )?;
                }
                if self.form.band.contains(point) {
                    self.drag(Drag::Begin, point)?;
                }
                self.form.turn_page_if_on_hint(point);
                self.update(state, pen)?;
                Act::Down(self.form.button_at(point))
            }
            Gesture::Up(point) => {
                // A quick click ends before the manager has the mouse, and it would move on and on.
                if self.form.band.contains(point) {
                    self.drag(Drag::Cancel, point)?;
                }
                Act::Up(self.form.button_at(point))
            }
            Gesture::Scroll(notches) => {
                self.form.scroll_by(notches * pen.area.dots(48));
                return self.update(state, pen).map(|()| None);
            }
            Gesture::Act(act) => act,
        }))
    }

    /// Has the window manager move it with the mouse, since it may hide what the operator must check.
    fn drag(&self, drag: Drag, (across, down): Point) -> Result<()> {
        let (Display { x, screen, atoms, .. }, place) = (&*self.pane.display, self.place()?);
        let data = [(place.x + across) as u32, (place.y + down) as u32, drag as u32, 1, 1];
        let message = ClientMessageEvent::new(32, self.pane.window, atoms._NET_WM_MOVERESIZE, data);
        x.ungrab_pointer(CURRENT_TIME)?;
        let mask = EventMask::SUBSTRUCTURE_REDIRECT | EventMask::SUBSTRUCTURE_NOTIFY;
        x.send_event(false, screen.root, mask, message)?;
        Ok(())
    }
}
