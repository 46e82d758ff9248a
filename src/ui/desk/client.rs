//! The way to the desk, which is started if it is not running.

use std::hash::Hasher;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::sync::mpsc::{Receiver, TryRecvError};
use std::time::Duration;

use super::orders::{Ask, Order, Pressed, Receipt};
use super::os;
use crate::block::{Partition, Position, Showing};
use crate::files::{self, Lock};
use crate::ipc::{self, Line};
use crate::process::{Helper, ends_within};
use crate::system::locked;
use crate::ui::{MissedQuestion, NoAnswer, NotShown, Notice, Party, Patience, Shown, Slot};

/// Long enough for a first scan of many fonts on a slow disk.
const ANSWERING: Duration = Duration::from_secs(15);

const UNSEEN: &str = "the window manager does not show gx's windows";

pub struct Desk<'a> {
    pub name: String,
    address: PathBuf,
    helper: &'a Helper,
    stay: Option<&'a Stay>,
}

/// An open line, for the sake of which the desk keeps running.
#[derive(Default)]
pub struct Stay {
    line: Mutex<Option<Turn>>,
    /// A party whose boxes are to go when this process ends, even by a kill.
    pub party_to_clear: Option<Party>,
}

/// A line to the desk. Whatever it has asked is withdrawn when it is dropped.
pub struct Turn {
    line: Line,
    inbox: Receiver<Receipt>,
}

/// What came of a change to a followed box.
pub enum Update {
    Shown,
    /// The box was dismissed, cleared or replaced before.
    BoxHasGone,
    DeskHasEnded,
}

impl<'a> Desk<'a> {
    pub fn find(helper: &'a Helper, stay: Option<&'a Stay>) -> Result<Self, String> {
        let name = os::desktop_name()?;
        // Each gx has a desk of its own, and so has each machine that shares a home folder.
        let mut key = twox_hash::XxHash64::default();
        key.write(
            format!("{name} {:?} {}", gethostname::gethostname(), crate::system::VERSION)
                .as_bytes(),
        );
        let address = folder().map_err(|fault| fault.message)?.join(format!("{:x}", key.finish()));
        Ok(Self { name, address, helper, stay })
    }

    pub fn show(&self, slot: &Slot, notice: &Notice) -> Result<Shown, NotShown> {
        Ok(self.put(slot, &Order::Show(slot.clone(), notice.clone()))?.0)
    }

    /// The box goes when the turn is dropped.
    pub fn follow(&self, slot: &Slot, notice: &Notice) -> Result<(Shown, Turn), NotShown> {
        self.put(slot, &Order::Follow(slot.clone(), notice.clone()))
    }

    fn put(&self, slot: &Slot, order: &Order) -> Result<(Shown, Turn), NotShown> {
        let shown = match self.open(order) {
            Ok((turn, Receipt::Done)) => (Shown::InAWindow, turn),
            Ok((turn, Receipt::Counted)) => (Shown::Counted, turn),
            Ok((_, Receipt::TooMany)) => return Err(NotShown::TooMany),
            Ok(_) => return Err(NotShown::NoWindow(UNSEEN.into())),
            Err(why) => return Err(NotShown::NoWindow(why)),
        };
        for other in addresses().filter(|other| *other != self.address) {
            let _ = Turn::open(&other, &Order::Clear(slot.clone()));
        }
        Ok(shown)
    }

    pub fn is_alive(&self) -> bool {
        os::Screen::open().is_ok()
    }

    /// Shows a box for a moment, since only that proves that one can be seen.
    pub fn check(&self) -> Result<(), String> {
        let slot = Slot { party: Party::new(&self.address, None), partition: Partition::default() };
        let notice = Notice {
            text: "gx doctor is trying this desktop.".into(),
            position: Position::BottomRight,
            timeout: Some(Duration::from_millis(1)),
            ..Notice::default()
        };
        match self.show(&slot, &notice) {
            Err(NotShown::NoWindow(why)) => Err(why),
            _ => Ok(()),
        }
    }

    pub fn ask(
        &self,
        turn: &mut Option<Turn>,
        order: Ask,
        patience: &Patience,
    ) -> Result<Pressed, NoAnswer> {
        match self.queue(turn, order, patience)? {
            Receipt::Pressed(pressed) => Ok(pressed),
            _ => Err(NoAnswer::Unavailable(UNSEEN.into())),
        }
    }

    /// Waits until the screen is clear for a dialog of the system's.
    pub fn make_way(
        &self,
        turn: &mut Option<Turn>,
        order: Ask,
        patience: &Patience,
    ) -> Result<(), NoAnswer> {
        self.queue(turn, order, patience).map(drop)
    }

    /// The request's outcome does not depend on this box, so a failure to show it is ignored.
    pub fn report_missed(&self, missed: MissedQuestion) {
        let _ = self.open(&Order::Missed(missed));
    }

    #[cfg(windows)]
    pub fn show_activity(&self, log: &Path) -> Result<(), String> {
        self.open(&Order::ShowActivity(log.into())).map(drop)
    }

    fn queue(
        &self,
        turn: &mut Option<Turn>,
        order: Ask,
        patience: &Patience,
    ) -> Result<Receipt, NoAnswer> {
        let order = Order::Ask(order.into());
        let (line, receipt) = match turn.take().map(|turn| (turn.order(&order), turn)) {
            Some((Ok(receipt), turn)) => (turn, receipt),
            _ => self.open(&order).map_err(NoAnswer::Unavailable)?,
        };
        match receipt {
            Receipt::TooMany => return Err(NoAnswer::Crowded),
            Receipt::Withdrawn => return Err(NoAnswer::Withdrawn),
            _ => {}
        }
        let inbox = &turn.insert(line).inbox;
        loop {
            let Some(receipt) = patience.wait(inbox)? else {
                return Err(NoAnswer::Unavailable(format!("the desk on {} has ended", self.name)));
            };
            match receipt {
                Receipt::Shown => patience.was_shown.set(true),
                Receipt::TimedOut => return Err(NoAnswer::TimedOut),
                Receipt::Withdrawn => return Err(NoAnswer::Withdrawn),
                receipt => return Ok(receipt),
            }
        }
    }

    fn open(&self, order: &Order) -> Result<(Turn, Receipt), String> {
        let address = self
            .address
            .to_str()
            .ok_or("the state folder's name is not UTF-8; set GX_STATE_DIR to one that is")?;
        // An idle desk may end just as it is called.
        for _ in 0..3 {
            match Turn::open(&self.address, order) {
                Ok(opened) => {
                    self.stay.inspect(|stay| stay.renew(&self.address));
                    return Ok(opened);
                }
                Err(error) if error.kind() == io::ErrorKind::TimedOut => break,
                Err(_) => self.helper.start(&["desk", address], ANSWERING)?,
            }
        }
        Err(format!("the desktop {} does not answer{}", self.name, self.helper.advice_on_version()))
    }
}

impl Stay {
    fn renew(&self, address: &Path) {
        let mut held = locked(&self.line);
        let has_ended =
            |turn: &Turn| matches!(turn.inbox.try_recv(), Err(TryRecvError::Disconnected));
        if held.as_ref().is_none_or(has_ended) {
            *held = Line::connect(address).and_then(Turn::on).ok();
            if let (Some(turn), Some(party)) = (&*held, &self.party_to_clear) {
                let _ = turn.line.send(&Order::ClearAllOnLeaving(party.clone()));
            }
        }
    }
}

impl Turn {
    fn on(line: Line) -> io::Result<Self> {
        Ok(Self { inbox: line.inbox()?, line })
    }

    /// The order goes first, so that the desk works on it while the inbox's thread starts.
    fn open(address: &Path, order: &Order) -> io::Result<(Self, Receipt)> {
        let line = Line::connect(address)?;
        let turn = line.send(order).and_then(|()| Self::on(line))?;
        ipc::next(&turn.inbox, ANSWERING).map(|receipt| (turn, receipt))
    }

    pub fn update(&self, notice: &Notice) -> Update {
        // If this fails, the inbox still has what the desk said before it ended.
        let _ = self.line.send(&Order::Update(notice.clone()));
        match ipc::next(&self.inbox, ANSWERING) {
            Ok(Receipt::Withdrawn) => Update::BoxHasGone,
            Ok(_) => Update::Shown,
            // A desk that is only slow still has the box, and will come to this change.
            Err(error) if error.kind() == io::ErrorKind::TimedOut => Update::Shown,
            Err(_) => Update::DeskHasEnded,
        }
    }

    /// Lets the desk keep the dialog's window in sight, and the boxes clear of it.
    pub fn report_dialog(&self, process_id: u32) {
        let _ = self.line.send(&Order::DialogStarted(process_id));
    }

    /// Returns once the desk has heard, so that a later call finds the box gone.
    pub fn finish(&self) {
        let _ = self.order(&Order::Leave);
    }

    fn order(&self, order: &Order) -> io::Result<Receipt> {
        self.line.send(order)?;
        ipc::next(&self.inbox, ANSWERING)
    }
}

impl Drop for Turn {
    fn drop(&mut self) {
        let _ = self.line.send(&Order::Leave);
    }
}

pub fn showing(slot: &Slot) -> Option<Showing> {
    addresses().find_map(|address| match Turn::open(&address, &Order::Status(slot.clone())) {
        Ok((_, Receipt::Showing(showing))) => showing,
        _ => None,
    })
}

pub fn clear(slot: &Slot) -> Result<(), NotShown> {
    addresses().try_for_each(|address| match Turn::open(&address, &Order::Clear(slot.clone())) {
        Err(error) if error.kind() == io::ErrorKind::TimedOut => {
            Err(NotShown::Stuck(address, error))
        }
        // A desk that is not there has no box.
        _ => Ok(()),
    })
}

pub fn dismiss(party: &Party) {
    addresses().for_each(|address| _ = Turn::open(&address, &Order::ClearAll(party.clone())));
}

/// Windows cannot replace gx.exe while a desk runs. One that still shows a box stays.
pub fn retire() {
    for address in addresses().filter(|address| Turn::open(address, &Order::Retire).is_ok()) {
        ends_within(Duration::from_secs(1), || Lock::is_held(&address.with_extension("lock")));
    }
}

fn folder() -> Result<PathBuf, crate::outcome::Fault> {
    Ok(files::state_folder()?.join("desks"))
}

/// Of all this user's desks.
fn addresses() -> impl Iterator<Item = PathBuf> {
    let entries = folder().into_iter().flat_map(|folder| files::entries(&folder));
    entries.filter(|path| path.extension().is_none())
}
