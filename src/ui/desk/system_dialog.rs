//! Keeps a dialog of the system's in sight, and tells the boxes where it is.
//!
//! The dialog is another process, and no system reports on such a window in a simple way. So the desk
//! looks at it a few times a second, but only while it is open.

use std::time::{Duration, Instant};

use super::geometry::{Rect, WorkArea};
use super::os::{DialogWindow, Screen};
use super::rules::width_beside;

const LOOK_EVERY: Duration = Duration::from_millis(100);

/// A new window may still change its own size for this long. After that, it stays where the
/// operator puts it.
const SETTLING: Duration = Duration::from_secs(1);

#[derive(Default)]
pub struct SystemDialog {
    pub process_id: Option<u32>,
    found: Option<Found>,
}

struct Found {
    window: DialogWindow,
    /// With its frame.
    place: Rect,
    /// The screen that it is being fitted to, and since when.
    area: WorkArea,
    since: Instant,
}

impl SystemDialog {
    pub fn refresh(&mut self, screen: &Screen, area: WorkArea) {
        let now = Instant::now();
        if self.found.is_none() {
            let window = self.process_id.and_then(|id| DialogWindow::find(screen, id));
            self.found =
                window.map(|window| Found { window, place: area.dialog(), area, since: now });
            self.keep_on_top();
        }
        let Some(found) = &mut self.found else { return };
        let Some(place) = found.window.place() else {
            self.found = None;
            return;
        };
        // GTK's file dialog may grow back to its first size when it loses the keyboard.
        let has_grown = place.width > found.place.width || place.height > found.place.height;
        let has_outgrown_the_screen = has_grown && place.fitted_into(area.all_monitors) != place;
        found.place = place;
        if found.area != area || has_outgrown_the_screen {
            found.area = area;
            found.since = now;
        }
        let wanted = wanted_place(place, area);
        if now < found.since + SETTLING && wanted != place {
            found.window.move_to(wanted);
        }
    }

    pub fn keep_on_top(&mut self) {
        if let Some(found) = &mut self.found {
            found.window.keep_on_top();
        }
    }

    /// What no box may cover.
    pub fn place(&self, area: WorkArea) -> Rect {
        self.found.as_ref().map_or(area.dialog(), |found| found.place)
    }

    pub fn next_look(&self, now: Instant) -> Option<Instant> {
        self.process_id.map(|_| now + LOOK_EVERY)
    }
}

/// The dialog lies wholly on the screen, and leaves room for boxes beside it if that can be done.
///
/// GTK's file dialog ignores the size that it is asked for, and may open larger than the screen.
fn wanted_place(place: Rect, area: WorkArea) -> Rect {
    let leaves_room =
        |place| width_beside(&[place], area.room(), area.gap()) >= Some(area.narrowest_box());
    let largest = area.dialog();
    let size = (place.width.min(largest.width), place.height.min(largest.height));
    let fitted = if size == (place.width, place.height) {
        place.fitted_into(area.rect)
    } else {
        area.rect.centred(size)
    };
    let at_the_left = Rect { x: area.rect.x, ..fitted };
    if !leaves_room(fitted) && leaves_room(at_the_left) { at_the_left } else { fitted }
}
