//! Keeps a system dialog, such as a file chooser, in sight, and tracks its position so that boxes
//! can avoid it.
//!
//! The dialog belongs to another process, and no system has a simple way to report changes to such
//! a window. So the desk polls it several times a second, but only while it is open.

use std::time::{Duration, Instant};

use super::geometry::{Rect, WorkArea};
use super::os::{DialogWindow, Screen};
use super::rules::width_beside;

const POLL_INTERVAL: Duration = Duration::from_millis(100);

/// A new window may still change its own size, so the desk keeps fitting it to the screen for this
/// long. After that, the window stays where the operator puts it.
const FITTING_PERIOD: Duration = Duration::from_secs(1);

#[derive(Default)]
pub struct SystemDialog {
    /// The process that shows the dialog, once the caller has reported it.
    pub process_id: Option<u32>,
    tracked: Option<TrackedWindow>,
}

/// The dialog's window, once the desk has found it.
struct TrackedWindow {
    window: DialogWindow,
    /// Where the window was at the last poll, including its frame.
    rect: Rect,
    /// The work area that the window is being fitted to.
    area: WorkArea,
    /// When the latest [`FITTING_PERIOD`] began.
    fitting_since: Instant,
}

impl SystemDialog {
    /// Looks for the dialog's window, notes where it is, and fits it to the screen if need be.
    pub fn refresh(&mut self, screen: &Screen, area: WorkArea) {
        let now = Instant::now();
        if self.tracked.is_none()
            && let Some(process_id) = self.process_id
            && let Some(window) = DialogWindow::find(screen, process_id)
        {
            let rect = area.dialog_rect();
            self.tracked = Some(TrackedWindow { window, rect, area, fitting_since: now });
            self.keep_on_top();
        }
        let Some(tracked) = &mut self.tracked else { return };
        let Some(rect) = tracked.window.current_rect() else {
            // The window has closed.
            self.tracked = None;
            return;
        };
        // GTK's file dialog may grow back to its first size when it loses the keyboard focus.
        let has_grown = rect.width > tracked.rect.width || rect.height > tracked.rect.height;
        let has_outgrown_the_screen = has_grown && rect.fitted_into(area.all_monitors) != rect;
        tracked.rect = rect;
        if tracked.area != area || has_outgrown_the_screen {
            tracked.area = area;
            tracked.fitting_since = now;
        }
        let wanted = wanted_rect(rect, area);
        if now < tracked.fitting_since + FITTING_PERIOD && wanted != rect {
            tracked.window.move_to(wanted);
        }
    }

    pub fn keep_on_top(&mut self) {
        if let Some(tracked) = &mut self.tracked {
            tracked.window.keep_on_top();
        }
    }

    /// Returns the rectangle that no box may cover. Until the dialog's window is found, this is
    /// where it is expected.
    pub fn occupied_rect(&self, area: WorkArea) -> Rect {
        self.tracked.as_ref().map_or(area.dialog_rect(), |tracked| tracked.rect)
    }

    /// Returns when to refresh next, or `None` if the dialog has not been started yet.
    pub fn next_poll(&self, now: Instant) -> Option<Instant> {
        self.process_id.map(|_| now + POLL_INTERVAL)
    }
}

/// Returns where a dialog that is now at `rect` should be: wholly on the screen and, if possible,
/// with room for boxes beside it.
///
/// GTK's file dialog ignores the size that it is asked for, and may open larger than the screen.
fn wanted_rect(rect: Rect, area: WorkArea) -> Rect {
    let largest = area.dialog_rect();
    let size = (rect.width.min(largest.width), rect.height.min(largest.height));
    let keeps_its_size = size == (rect.width, rect.height);
    let fitted = if keeps_its_size { rect.fitted_into(area.rect) } else { area.rect.centred(size) };

    let leaves_room = |candidate| {
        let free_width = width_beside(&[candidate], area.usable_rect(), area.gap());
        free_width.is_some_and(|width| width >= area.min_box_width())
    };
    let at_left_edge = Rect { x: area.rect.x, ..fitted };
    if !leaves_room(fitted) && leaves_room(at_left_edge) { at_left_edge } else { fitted }
}
