//! The window "Recent activity", which lists what jobs have asked of this PC.

use std::path::Path;

use super::Result;
use super::geometry::{Rect, WorkArea};
use super::gesture::{AnswerAction, Gesture, Key, WindowId};
use super::look::{ActivityLayout, BandText, Painter};
use super::os::{Pane, Screen};
use crate::outcome::Fault;
use crate::text::printable;

const TITLE: &str = "Recent activity";

/// One request in the list. The control characters in its texts must already have been escaped with
/// [`printable`].
#[derive(Default)]
pub struct ActivityRow {
    pub time: String,
    pub caller: String,
    pub request: String,
    pub outcome: String,
    /// Whether the operator was asked about the request and did not answer.
    pub is_missed: bool,
}

/// A function that reads the latest requests in a log, newest first. It is passed to the desk,
/// because the desk itself knows nothing of agents.
pub type ActivityReader = fn(&Path) -> std::result::Result<Vec<ActivityRow>, Fault>;

/// The list of requests, and its window.
pub struct Activity {
    rows: Vec<ActivityRow>,
    /// The text in the band, which is the coloured strip along the top of the window.
    band_text: BandText,
    /// Whether the next window is to take the keyboard focus. The first window does, because the
    /// operator has just asked to see it. A window that replaces the first does not.
    wants_keyboard: bool,
    window: Option<Window>,
}

struct Window {
    pane: Pane,
    layout: ActivityLayout,
    /// The work area that the window was laid out for.
    area: WorkArea,
    is_close_button_pressed: bool,
}

/// What a gesture has done to the window, as far as that affects the desk's other windows.
pub enum ActivityChange {
    Nothing,
    /// The operator has clicked or focused the window, so it has come above all others.
    Raised,
    /// The operator has closed the window, so the [`Activity`] is to be dropped.
    Closed,
}

impl Activity {
    /// Reads the requests in `log`. If there are none to show, a single row says why.
    pub fn read(log: Option<&Path>, reader: ActivityReader) -> Self {
        let message_row = |message: &str| {
            vec![ActivityRow { request: printable(message).into(), ..ActivityRow::default() }]
        };
        let rows = match log {
            None => message_row("This agent keeps no log."),
            Some(log) => match reader(log) {
                Err(fault) => message_row(&fault.message),
                Ok(rows) if rows.is_empty() => message_row("No job has called yet."),
                Ok(rows) => rows,
            },
        };
        Self { rows, band_text: BandText::now(TITLE), wants_keyboard: true, window: None }
    }

    /// Closes the window, so that the next refresh makes a new one.
    pub fn close_window(&mut self) {
        self.window = None;
    }

    /// Makes a new window if there is none or the work area has changed. Returns whether it did,
    /// because a new window stands above all others.
    pub fn refresh(&mut self, screen: &Screen, painter: &mut Painter) -> Result<bool> {
        if self.window.as_ref().is_some_and(|window| window.area == painter.area) {
            return Ok(false);
        }
        let mut layout = ActivityLayout::new(&self.rows, &self.band_text, painter);
        let mut pane = Pane::for_activity(screen)?;
        pane.paint(layout.paint(painter))?;
        pane.show_at(painter.area.usable_rect().centred(layout.size), TITLE)?;
        let is_visible = pane.wait_until_visible()?;
        if is_visible && self.wants_keyboard {
            pane.take_focus()?;
        }
        self.wants_keyboard = false;
        self.window =
            Some(Window { pane, layout, area: painter.area, is_close_button_pressed: false });
        Ok(true)
    }

    /// Returns the rectangle of the window, which no box may cover.
    pub fn occupied_rect(&self) -> Result<Option<Rect>> {
        self.window.as_ref().map(|window| window.pane.current_rect()).transpose()
    }

    /// Closes, focuses, moves or scrolls the window as `gesture` asks. A gesture in any other
    /// window is ignored.
    pub fn handle_gesture(
        &mut self,
        window_id: WindowId,
        gesture: Gesture,
        painter: &mut Painter,
    ) -> Result<ActivityChange> {
        let Some(window) = self.window.as_mut().filter(|window| window.pane.id() == window_id)
        else {
            return Ok(ActivityChange::Nothing);
        };
        let (width, _) = window.layout.size;
        let band = painter.band_rect(width);
        let close_button = painter.close_button_rect(width);
        match gesture {
            Gesture::Answer(AnswerAction::Close | AnswerAction::Key(Key::Escape)) => {
                return Ok(ActivityChange::Closed);
            }
            Gesture::MouseUp(point)
                if window.is_close_button_pressed && close_button.contains(point) =>
            {
                return Ok(ActivityChange::Closed);
            }
            Gesture::MouseDown(point) => {
                window.pane.take_focus()?;
                window.is_close_button_pressed = close_button.contains(point);
                if band.contains(point) && !window.is_close_button_pressed {
                    window.pane.begin_move(point)?;
                }
            }
            Gesture::Drag(_) => window.pane.continue_move()?,
            Gesture::MouseUp(point) => window.pane.end_move(point)?,
            _ => {}
        }
        let has_scrolled = window.layout.table.scroll(gesture.with_keys_scrolling());
        if has_scrolled {
            window.pane.paint(window.layout.paint(painter))?;
        }
        Ok(match gesture {
            Gesture::MouseDown(_)
            | Gesture::MouseUp(_)
            | Gesture::Answer(AnswerAction::Focused(true)) => ActivityChange::Raised,
            _ => ActivityChange::Nothing,
        })
    }
}
