//! Shows a box on the desk, or on the terminal if there is no window.
//!
//! A *slot* is one partition of one *requester*, which is a pairing or the local user (any job that
//! runs on the PC itself and calls no agent). A slot holds only one box, so showing a box in one of
//! the two places clears the slot in the other.
//!
//! A terminal cannot be asked what it shows, so each box on it also has a *record*, which is a file
//! that describes the box. A *followed* box is one that a running call keeps up to date.

use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::desk::{self, Desk, DeskConnection, UpdateOutcome};
use super::terminal::{self, box_record};
use super::{BoxContents, BoxSlot, OperatorUi, Requester, Ui};
use crate::block::Showing;
use crate::files;

/// The shortest time between two updates of a box in a window.
const WINDOW_UPDATE_INTERVAL: Duration = Duration::from_millis(30);

/// Updates on a terminal are less frequent, because each one prints a new line.
const TERMINAL_UPDATE_INTERVAL: Duration = Duration::from_millis(200);

/// Where a box was shown.
pub enum Shown {
    InAWindow,
    /// The desk has accepted the box, but the screen has no room for it yet.
    WaitingForRoom,
    /// The box was drawn on the terminal. The string says why there was no window.
    OnTheTerminal(String),
}

/// Why a box could not be shown or cleared.
#[derive(Debug)]
pub enum NotShown {
    /// The box needs a window, and the string says why there is none.
    NoWindow(String),
    /// The requester already has as many boxes as it may have.
    TooMany,
    /// The record of a new box cannot be written.
    CannotRecord(PathBuf, io::Error),
    /// The box that is showing cannot be changed or removed.
    CannotChange(PathBuf, io::Error),
}

/// A box that can be updated. It disappears when this value is dropped, or when the process dies.
pub struct FollowedBox<'a> {
    operator: &'a OperatorUi,
    slot: BoxSlot,
    handle: BoxHandle,
}

/// What keeps a followed box on the screen, and ties it to the life of this process.
enum BoxHandle {
    Desk(DeskConnection),
    Terminal(box_record::OwnerLock),
    /// The box has been dismissed, cleared or replaced.
    Ended,
}

impl OperatorUi {
    /// Shows a box that stays after this process has ended.
    pub fn show(&self, slot: &BoxSlot, contents: &BoxContents) -> Result<Shown, NotShown> {
        let show_on_desk = |desk: Desk| Ok((desk.show(slot, contents)?, ()));
        let write_record = || box_record::write(slot, contents, None);
        let (shown, ()) =
            self.show_on_desk_or_terminal(slot, contents, show_on_desk, write_record)?;
        Ok(shown)
    }

    /// Shows a box that stays for as long as the returned [`FollowedBox`] lives.
    pub fn follow(
        &self,
        slot: BoxSlot,
        contents: &BoxContents,
    ) -> Result<(Shown, FollowedBox<'_>), NotShown> {
        let (shown, handle) = self.show_with_handle(&slot, contents)?;
        Ok((shown, FollowedBox { operator: self, slot, handle }))
    }

    fn show_with_handle(
        &self,
        slot: &BoxSlot,
        contents: &BoxContents,
    ) -> Result<(Shown, BoxHandle), NotShown> {
        let show_on_desk = |desk: Desk| {
            let (shown, connection) = desk.follow(slot, contents)?;
            Ok((shown, BoxHandle::Desk(connection)))
        };
        let write_record = || {
            let owner_lock = box_record::OwnerLock::new(slot)?;
            box_record::write(slot, contents, Some(&owner_lock))?;
            Ok(BoxHandle::Terminal(owner_lock))
        };
        self.show_on_desk_or_terminal(slot, contents, show_on_desk, write_record)
    }

    /// Tries `show_on_desk`. If there is no window and the terminal may be used, calls
    /// `write_record` and draws the box there. Also returns the handle that either closure made.
    fn show_on_desk_or_terminal<Handle>(
        &self,
        slot: &BoxSlot,
        contents: &BoxContents,
        show_on_desk: impl FnOnce(Desk) -> Result<(Shown, Handle), NotShown>,
        write_record: impl FnOnce() -> Result<Handle, NotShown>,
    ) -> Result<(Shown, Handle), NotShown> {
        let may_use_terminal = self.ui != Ui::Window && !contents.needs_window;
        match self.desk().map_err(NotShown::NoWindow).and_then(show_on_desk) {
            Ok(shown_on_desk) => {
                box_record::remove(slot)?;
                Ok(shown_on_desk)
            }
            Err(NotShown::NoWindow(reason)) if may_use_terminal => {
                let handle = write_record()?;
                // The new box is drawn even if a desk fails to remove the old one.
                let _ = desk::clear(slot);
                terminal::draw_box(&slot.requester, contents);
                Ok((Shown::OnTheTerminal(reason), handle))
            }
            Err(not_shown) => Err(not_shown),
        }
    }
}

impl FollowedBox<'_> {
    /// Returns how long to wait between two updates.
    pub fn update_interval(&self) -> Duration {
        match self.handle {
            BoxHandle::Desk(_) => WINDOW_UPDATE_INTERVAL,
            BoxHandle::Terminal(_) | BoxHandle::Ended => TERMINAL_UPDATE_INTERVAL,
        }
    }

    /// Changes what the box shows. Does nothing once the operator or another call has removed or
    /// replaced the box.
    pub fn update(&mut self, contents: &BoxContents) {
        match &self.handle {
            BoxHandle::Desk(connection) => match connection.update(contents) {
                UpdateOutcome::Shown => {}
                UpdateOutcome::BoxHasGone => self.handle = BoxHandle::Ended,
                UpdateOutcome::DeskHasEnded => self.show_again(contents),
            },
            BoxHandle::Terminal(owner_lock) if owner_lock.owns_box_in(&self.slot) => {
                // The operator should see the update even if it cannot be recorded.
                let _ = box_record::write(&self.slot, contents, Some(owner_lock));
                terminal::draw_box_as_line(contents);
            }
            BoxHandle::Terminal(_) | BoxHandle::Ended => {}
        }
    }

    /// Shows the box anew after its desk has ended. If that fails, the next update tries again.
    fn show_again(&mut self, contents: &BoxContents) {
        if showing(&self.slot).is_some() {
            // Another call has put a box in this slot since the desk ended.
            self.handle = BoxHandle::Ended;
        } else if let Ok((_, handle)) = self.operator.show_with_handle(&self.slot, contents) {
            self.handle = handle;
        }
    }
}

impl Drop for FollowedBox<'_> {
    fn drop(&mut self) {
        match &self.handle {
            BoxHandle::Desk(connection) => connection.leave_and_wait(),
            BoxHandle::Terminal(owner_lock) if owner_lock.owns_box_in(&self.slot) => {
                // A record that cannot be removed counts as ended once its lock is released.
                let _ = box_record::remove(&self.slot);
            }
            BoxHandle::Terminal(_) | BoxHandle::Ended => {}
        }
    }
}

/// Returns the box that is in `slot`, on a terminal or on any desk.
///
/// This function and [`clear`] work without an [`OperatorUi`]. A job under cron has no desktop, but
/// it may still ask about a box on one, or clear it.
pub fn showing(slot: &BoxSlot) -> Option<Showing> {
    box_record::read(slot).or_else(|| desk::showing(slot))
}

/// Removes the box that is in `slot`. The desks are told even if the record cannot be removed.
pub fn clear(slot: &BoxSlot) -> Result<(), NotShown> {
    let terminal_result = box_record::remove(slot);
    let desk_result = desk::clear(slot);
    terminal_result.and(desk_result)
}

/// Removes the records of boxes that pairings showed on a terminal and that have since ended. This
/// includes pairings that no longer exist.
pub fn remove_expired_boxes(state_folder: &Path) {
    let local_user = Requester::local_user(state_folder);
    for folder in files::entries(&Requester::parent_folder(state_folder)) {
        if folder != local_user.folder() {
            box_record::remove_expired(&folder);
        }
    }
}

/// Removes all the boxes and questions of a requester that can no longer do so itself.
pub fn dismiss(requester: &Requester) {
    box_record::remove_all(requester);
    desk::clear_all(requester);
}
