//! The window "Recent activity", which lists what jobs have asked of this PC.

use std::path::Path;

use super::Result;
use super::geometry::{Rect, WorkArea};
use super::gesture::{Act, Gesture, Key, WindowId};
use super::look::{ActivitySheet, Pen, Stamp};
use super::os::{Pane, Screen};
use crate::outcome::Fault;
use crate::text::printable;

const TITLE: &str = "Recent activity";

/// One request, in printable words.
#[derive(Default)]
pub struct ActivityRow {
    pub time: String,
    pub caller: String,
    pub request: String,
    pub outcome: String,
    /// The operator was asked, and did not answer.
    pub is_missed: bool,
}

/// Reads the latest requests in a log, newest first. The desk itself knows nothing of agents.
pub type ActivityReader = fn(&Path) -> std::result::Result<Vec<ActivityRow>, Fault>;

pub struct Activity {
    rows: Vec<ActivityRow>,
    stamp: Stamp,
    /// It takes the keyboard once, because the operator has just asked for it.
    wants_keyboard: bool,
    window: Option<Window>,
}

struct Window {
    pane: Pane,
    sheet: ActivitySheet,
    area: WorkArea,
    is_cross_pressed: bool,
}

/// What becomes of the window after a gesture.
pub enum Afterwards {
    Stays,
    /// The operator has turned to it, so it has come above all other windows.
    Rises,
    Closes,
}

impl Activity {
    pub fn read(log: Option<&Path>, reader: ActivityReader) -> Self {
        let remark = |words: &str| {
            vec![ActivityRow { request: printable(words).into(), ..ActivityRow::default() }]
        };
        let rows = match log.map(reader) {
            None => remark("This agent keeps no log."),
            Some(Err(fault)) => remark(&fault.message),
            Some(Ok(rows)) if rows.is_empty() => remark("No job has called yet."),
            Some(Ok(rows)) => rows,
        };
        Self { rows, stamp: Stamp::now(TITLE), wants_keyboard: true, window: None }
    }

    /// The next refresh makes a new window.
    pub fn close_window(&mut self) {
        self.window = None;
    }

    /// Says whether it has made a new window, which stands above all others.
    pub fn refresh(&mut self, screen: &Screen, pen: &mut Pen) -> Result<bool> {
        if self.window.as_ref().is_some_and(|window| window.area == pen.area) {
            return Ok(false);
        }
        let mut sheet = ActivitySheet::lay_out(&self.rows, &self.stamp, pen);
        let mut pane = Pane::for_activity(screen)?;
        pane.paint(sheet.paint(pen))?;
        pane.place(pen.area.room().centred(sheet.size), TITLE)?;
        if pane.is_seen()? && self.wants_keyboard {
            pane.take_keyboard()?;
        }
        self.wants_keyboard = false;
        self.window = Some(Window { pane, sheet, area: pen.area, is_cross_pressed: false });
        Ok(true)
    }

    /// What no box may cover.
    pub fn place(&self) -> Result<Option<Rect>> {
        self.window.as_ref().map(|window| window.pane.real_place()).transpose()
    }

    pub fn feel(&mut self, id: WindowId, gesture: Gesture, pen: &mut Pen) -> Result<Afterwards> {
        let Some(window) = self.window.as_mut().filter(|window| window.pane.id() == id) else {
            return Ok(Afterwards::Stays);
        };
        let band = pen.band(window.sheet.size.0);
        let cross = pen.cross_zone(window.sheet.size.0);
        match gesture {
            Gesture::Act(Act::Close | Act::Key(Key::Escape)) => return Ok(Afterwards::Closes),
            Gesture::Up(point) if window.is_cross_pressed && cross.contains(point) => {
                return Ok(Afterwards::Closes);
            }
            Gesture::Down(point) => {
                window.pane.take_keyboard()?;
                window.is_cross_pressed = cross.contains(point);
                if band.contains(point) && !window.is_cross_pressed {
                    window.pane.begin_move(point)?;
                }
            }
            Gesture::Drag(_) => window.pane.continue_move()?,
            Gesture::Up(point) => window.pane.end_move(point)?,
            _ => {}
        }
        if window.sheet.table.scroll(gesture.with_keys_scrolling()) {
            window.pane.paint(window.sheet.paint(pen))?;
        }
        Ok(match gesture {
            Gesture::Down(_) | Gesture::Up(_) | Gesture::Act(Act::Focused(true)) => {
                Afterwards::Rises
            }
            _ => Afterwards::Stays,
        })
    }
}
