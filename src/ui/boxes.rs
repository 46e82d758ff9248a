//! Puts a box on the desk or else on the terminal. A slot has one box, so any other goes.

use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::desk::{self, Desk, Turn, Update};
use super::terminal::{self, record};
use super::{Notice, Operator, Party, Slot, Ui};
use crate::block::Showing;
use crate::files;

/// Where a box went.
pub enum Shown {
    InAWindow,
    /// The desk has it, but no room for it yet.
    Counted,
    /// There was no window, for this reason.
    OnTheTerminal(String),
}

#[derive(Debug)]
pub enum NotShown {
    NoWindow(String),
    /// Its party has all the boxes that it may.
    TooMany,
    /// A new box cannot be recorded.
    NoRoom(PathBuf, io::Error),
    /// The box that is showing cannot be changed.
    Stuck(PathBuf, io::Error),
}

/// A box that goes when this is dropped, or when this process dies.
pub struct Following<'a> {
    operator: &'a Operator,
    slot: Slot,
    tether: Tether,
}

enum Tether {
    Desk(Turn),
    Terminal(record::Life),
    /// The box has been dismissed, cleared or replaced.
    Ended,
}

impl Operator {
    pub fn show(&self, slot: &Slot, notice: &Notice) -> Result<Shown, NotShown> {
        let on_the_desk = |desk: Desk| Ok((desk.show(slot, notice)?, ()));
        Ok(self.put(slot, notice, on_the_desk, || record::write(slot, notice, None))?.0)
    }

    pub fn follow(&self, slot: Slot, notice: &Notice) -> Result<(Shown, Following<'_>), NotShown> {
        let (shown, tether) = self.tether(&slot, notice)?;
        Ok((shown, Following { operator: self, slot, tether }))
    }

    fn tether(&self, slot: &Slot, notice: &Notice) -> Result<(Shown, Tether), NotShown> {
        let on_the_desk =
            |desk: Desk| desk.follow(slot, notice).map(|(it, turn)| (it, Tether::Desk(turn)));
        self.put(slot, notice, on_the_desk, || {
            let life = record::Life::new(slot)?;
            record::write(slot, notice, Some(&life)).map(|()| Tether::Terminal(life))
        })
    }

    fn put<T>(
        &self,
        slot: &Slot,
        notice: &Notice,
        on_the_desk: impl FnOnce(Desk) -> Result<(Shown, T), NotShown>,
        record: impl FnOnce() -> Result<T, NotShown>,
    ) -> Result<(Shown, T), NotShown> {
        match self.desk().map_err(NotShown::NoWindow).and_then(on_the_desk) {
            Ok(shown) => record::remove(slot).map(|()| shown),
            Err(NotShown::NoWindow(why)) if self.ui != Ui::Window && !notice.needs_window => {
                let recorded = record()?;
                let _ = desk::clear(slot);
                terminal::draw(&slot.party, notice);
                Ok((Shown::OnTheTerminal(why), recorded))
            }
            Err(why) => Err(why),
        }
    }
}

impl Following<'_> {
    /// How long to leave between two updates. On a terminal, each is a new line.
    pub fn pace(&self) -> Duration {
        Duration::from_millis(if matches!(self.tether, Tether::Desk(_)) { 30 } else { 200 })
    }

    /// Does nothing once the operator or another call has removed or replaced the box.
    pub fn update(&mut self, notice: &Notice) {
        match &self.tether {
            Tether::Desk(turn) => match turn.update(notice) {
                Update::Shown => {}
                Update::BoxHasGone => self.tether = Tether::Ended,
                // Another call has put a box in this one's place since the desk ended.
                Update::DeskHasEnded if showing(&self.slot).is_some() => {
                    self.tether = Tether::Ended
                }
                Update::DeskHasEnded => {
                    if let Ok((_, tether)) = self.operator.tether(&self.slot, notice) {
                        self.tether = tether;
                    }
                }
            },
            Tether::Terminal(life) if life.has(&self.slot) => {
                let _ = record::write(&self.slot, notice, Some(life));
                terminal::draw_line(notice);
            }
            Tether::Terminal(_) | Tether::Ended => {}
        }
    }
}

impl Drop for Following<'_> {
    fn drop(&mut self) {
        match &self.tether {
            Tether::Desk(turn) => turn.finish(),
            Tether::Terminal(life) if life.has(&self.slot) => _ = record::remove(&self.slot),
            Tether::Terminal(_) | Tether::Ended => {}
        }
    }
}

/// A job under cron has no desktop, and may still ask after a box on one, or clear it.
pub fn showing(slot: &Slot) -> Option<Showing> {
    record::read(slot).or_else(|| desk::showing(slot))
}

pub fn clear(slot: &Slot) -> Result<(), NotShown> {
    record::remove(slot).and(desk::clear(slot))
}

/// Removes the records of boxes on a terminal that have ended, also of pairings that have gone.
pub fn remove_expired_boxes(state_folder: &Path) {
    let owner = Party::owner(state_folder);
    for folder in files::entries(&Party::folders_in(state_folder)) {
        if folder != owner.folder() {
            record::remove_expired(&folder);
        }
    }
}

/// Takes down all the boxes and questions of a party that cannot do so itself any more.
pub fn dismiss(party: &Party) {
    record::remove_all(party);
    desk::dismiss(party);
}
