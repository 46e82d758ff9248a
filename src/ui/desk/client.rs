//! Sends requests to the desk from another process, and starts the desk if it is not running.
//!
//! A *followed* box is one that its caller keeps updating over an open connection, as `gx msg
//! --follow` does. A *system dialog* is one that the desk does not draw, such as a file chooser.

use std::hash::Hasher;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::sync::mpsc::{Receiver, TryRecvError};
use std::time::Duration;

use super::os;
use super::protocol::{AskRequest, DeskReply, DeskRequest, Pressed};
use crate::block::{Partition, Position, Showing};
use crate::files::{self, Lock};
use crate::ipc::{self, IpcConnection};
use crate::outcome::Fault;
use crate::process::{HelperProgram, ends_within};
use crate::system::locked;
use crate::ui::{
    BoxContents, BoxSlot, MissedQuestion, NoAnswer, NotShown, QuestionDeadline, Requester, Shown,
};

/// How long the desk may take to start or to reply. This is long enough for a first scan of many
/// fonts on a slow disk.
const REPLY_TIMEOUT: Duration = Duration::from_secs(15);

/// An idle desk may exit just as it is called, so a request is tried this many times.
const CONNECT_ATTEMPTS: usize = 3;

/// How long to wait for a desk that has been told to exit.
const EXIT_TIMEOUT: Duration = Duration::from_secs(1);

const WINDOW_NOT_SHOWN: &str = "the window manager does not show gx's windows";

/// A handle on the desk of this process's desktop. The desk need not be running yet.
pub struct Desk<'a> {
    /// The name of the desktop, for use in messages.
    pub name: String,
    /// The path at which the desk listens for connections.
    address: PathBuf,
    /// The program that is run to start the desk.
    helper: &'a HelperProgram,
    keep_alive: Option<&'a DeskKeepAlive>,
}

/// Holds a connection open, because the desk keeps running for as long as it has one.
#[derive(Default)]
pub struct DeskKeepAlive {
    connection: Mutex<Option<DeskConnection>>,
    /// A requester whose boxes the desk removes when this process ends, even if it is killed.
    pub requester_to_clear: Option<Requester>,
}

/// A connection to the desk. Dropping it withdraws its question and removes its followed box.
pub struct DeskConnection {
    ipc: IpcConnection,
    replies: Receiver<DeskReply>,
}

/// The result of changing a followed box.
pub enum UpdateOutcome {
    Shown,
    /// The box had already been dismissed, cleared or replaced.
    BoxHasGone,
    DeskHasEnded,
}

impl<'a> Desk<'a> {
    /// Works out the address of this desktop's desk, without connecting to it.
    pub fn find(
        helper: &'a HelperProgram,
        keep_alive: Option<&'a DeskKeepAlive>,
    ) -> Result<Self, String> {
        let name = os::desktop_name()?;
        // Each version of gx has a desk of its own, and so has each of the machines that share a
        // home folder.
        let identity =
            format!("{name} {:?} {}", gethostname::gethostname(), crate::system::VERSION);
        let mut hasher = twox_hash::XxHash64::default();
        hasher.write(identity.as_bytes());
        let folder = address_folder().map_err(|fault| fault.message)?;
        let address = folder.join(format!("{:x}", hasher.finish()));
        Ok(Self { name, address, helper, keep_alive })
    }

    /// Shows a box that outlasts this process.
    pub fn show(&self, slot: &BoxSlot, box_contents: &BoxContents) -> Result<Shown, NotShown> {
        let request = DeskRequest::Show(slot.clone(), box_contents.clone());
        let (shown, _connection) = self.send_box(slot, &request)?;
        Ok(shown)
    }

    /// Shows a box that is removed when the returned connection is dropped.
    pub fn follow(
        &self,
        slot: &BoxSlot,
        box_contents: &BoxContents,
    ) -> Result<(Shown, DeskConnection), NotShown> {
        self.send_box(slot, &DeskRequest::Follow(slot.clone(), box_contents.clone()))
    }

    /// Sends a request that shows a box. A slot has only one box, so this then clears the slot on
    /// the user's other desks.
    fn send_box(
        &self,
        slot: &BoxSlot,
        request: &DeskRequest,
    ) -> Result<(Shown, DeskConnection), NotShown> {
        let (connection, reply) = self.start_and_send(request).map_err(NotShown::NoWindow)?;
        let shown = match reply {
            DeskReply::Done => Shown::InAWindow,
            DeskReply::Counted => Shown::WaitingForRoom,
            DeskReply::TooMany => return Err(NotShown::TooMany),
            _ => return Err(NotShown::NoWindow(WINDOW_NOT_SHOWN.into())),
        };
        for other_address in all_addresses().filter(|address| *address != self.address) {
            // The new box is on the screen, so a failure at another desk does not fail the call.
            let _ = DeskConnection::open(&other_address, &DeskRequest::Clear(slot.clone()));
        }
        Ok((shown, connection))
    }

    /// Returns whether the desktop's window system can be reached. This does not start the desk.
    pub fn is_alive(&self) -> bool {
        os::Screen::open().is_ok()
    }

    /// Checks that a window can be seen on this desktop. The only way to find out is to show a box
    /// for a moment.
    pub fn show_test_box(&self) -> Result<(), String> {
        let slot = BoxSlot {
            requester: Requester::new(&self.address, None),
            partition: Partition::default(),
        };
        let box_contents = BoxContents {
            text: "gx doctor is trying this desktop.".into(),
            position: Position::BottomRight,
            timeout: Some(Duration::from_millis(1)),
            ..BoxContents::default()
        };
        match self.show(&slot, &box_contents) {
            Err(NotShown::NoWindow(reason)) => Err(reason),
            _ => Ok(()),
        }
    }

    /// Queues a question and waits for its answer.
    ///
    /// The connection is stored in `turn`. While it stays open, the caller remains at the front of
    /// the desk's queue, so it can ask a further question before anybody else's is shown.
    pub fn ask(
        &self,
        turn: &mut Option<DeskConnection>,
        request: AskRequest,
        question_deadline: &QuestionDeadline,
    ) -> Result<Pressed, NoAnswer> {
        match self.queue_and_wait(turn, request, question_deadline)? {
            DeskReply::Pressed(pressed) => Ok(pressed),
            _ => Err(NoAnswer::Unavailable(WINDOW_NOT_SHOWN.into())),
        }
    }

    /// Waits until the caller may open a system dialog. `turn` is used as in [`Self::ask`].
    pub fn wait_for_dialog_turn(
        &self,
        turn: &mut Option<DeskConnection>,
        request: AskRequest,
        question_deadline: &QuestionDeadline,
    ) -> Result<(), NoAnswer> {
        self.queue_and_wait(turn, request, question_deadline)?;
        Ok(())
    }

    /// Leaves a box that tells the operator of a question that they have missed.
    pub fn report_missed(&self, missed: MissedQuestion) {
        // The request's outcome does not depend on this box, so a failure to show it is ignored.
        let _ = self.start_and_send(&DeskRequest::Missed(missed));
    }

    /// Opens the window "Recent activity" with the lines of `log`.
    #[cfg(windows)]
    pub fn show_activity(&self, log: &Path) -> Result<(), String> {
        self.start_and_send(&DeskRequest::ShowActivity(log.into()))?;
        Ok(())
    }

    /// Joins the queue of questions, and returns the desk's final reply.
    fn queue_and_wait(
        &self,
        turn: &mut Option<DeskConnection>,
        request: AskRequest,
        question_deadline: &QuestionDeadline,
    ) -> Result<DeskReply, NoAnswer> {
        let request = DeskRequest::Ask(request.into());
        let (connection, first_reply) =
            self.send_reusing(turn.take(), &request).map_err(NoAnswer::Unavailable)?;
        match first_reply {
            DeskReply::TooMany => return Err(NoAnswer::TooManyWaiting),
            DeskReply::Withdrawn => return Err(NoAnswer::Withdrawn),
            _ => {}
        }
        let connection = turn.insert(connection);
        loop {
            let Some(reply) = question_deadline.wait(&connection.replies)? else {
                return Err(NoAnswer::Unavailable(format!("the desk on {} has ended", self.name)));
            };
            match reply {
                DeskReply::Shown => question_deadline.was_shown.set(true),
                DeskReply::TimedOut => return Err(NoAnswer::TimedOut),
                DeskReply::Withdrawn => return Err(NoAnswer::Withdrawn),
                reply => return Ok(reply),
            }
        }
    }

    /// Sends `request` on the `existing` connection, or on a new one if that is missing or broken.
    fn send_reusing(
        &self,
        existing: Option<DeskConnection>,
        request: &DeskRequest,
    ) -> Result<(DeskConnection, DeskReply), String> {
        let Some(connection) = existing else { return self.start_and_send(request) };
        match connection.send_and_wait(request) {
            Ok(reply) => Ok((connection, reply)),
            Err(_) => self.start_and_send(request),
        }
    }

    /// Sends `request` on a new connection, and starts the desk if it is not running. Returns the
    /// connection and the first reply.
    fn start_and_send(&self, request: &DeskRequest) -> Result<(DeskConnection, DeskReply), String> {
        let address = self
            .address
            .to_str()
            .ok_or("the state folder's name is not UTF-8; set GX_STATE_DIR to one that is")?;
        for _ in 0..CONNECT_ATTEMPTS {
            match DeskConnection::open(&self.address, request) {
                Ok(connection_and_reply) => {
                    if let Some(keep_alive) = self.keep_alive {
                        keep_alive.ensure_connected(&self.address);
                    }
                    return Ok(connection_and_reply);
                }
                Err(error) if error.kind() == io::ErrorKind::TimedOut => break,
                // The desk is not running. Start it, and connect in the next attempt.
                Err(_) => self.helper.start_in_background(&["desk", address], REPLY_TIMEOUT)?,
            }
        }
        Err(format!("the desktop {} does not answer{}", self.name, self.helper.advice_on_version()))
    }
}

impl DeskKeepAlive {
    /// Connects to the desk at `address`, unless the earlier connection is still open.
    fn ensure_connected(&self, address: &Path) {
        let mut connection = locked(&self.connection);
        let is_closed = |connection: &DeskConnection| {
            matches!(connection.replies.try_recv(), Err(TryRecvError::Disconnected))
        };
        if connection.as_ref().is_none_or(is_closed) {
            // If either step fails, the desk has probably gone. The next request connects again.
            *connection = IpcConnection::connect(address).and_then(DeskConnection::new).ok();
            if let (Some(connection), Some(requester)) = (&*connection, &self.requester_to_clear) {
                let _ = connection.ipc.send(&DeskRequest::ClearAllOnLeaving(requester.clone()));
            }
        }
    }
}

impl DeskConnection {
    /// Starts the thread that reads the desk's replies from `ipc`.
    fn new(ipc: IpcConnection) -> io::Result<Self> {
        let replies = ipc.inbox()?;
        Ok(Self { ipc, replies })
    }

    /// Connects to a running desk, sends `request`, and waits for the first reply.
    fn open(address: &Path, request: &DeskRequest) -> io::Result<(Self, DeskReply)> {
        let ipc = IpcConnection::connect(address)?;
        // The request is sent first, so that the desk works on it while the reading thread starts.
        ipc.send(request)?;
        let connection = Self::new(ipc)?;
        let reply = ipc::receive_within(&connection.replies, REPLY_TIMEOUT)?;
        Ok((connection, reply))
    }

    /// Changes the contents of the box that this connection follows.
    pub fn update(&self, box_contents: &BoxContents) -> UpdateOutcome {
        // Even if sending fails, a reply that the desk sent before it ended can still be read.
        let _ = self.ipc.send(&DeskRequest::Update(box_contents.clone()));
        match ipc::receive_within(&self.replies, REPLY_TIMEOUT) {
            Ok(DeskReply::Withdrawn) => UpdateOutcome::BoxHasGone,
            Ok(_) => UpdateOutcome::Shown,
            // A desk that is merely slow still has the box, and will apply this change later.
            Err(error) if error.kind() == io::ErrorKind::TimedOut => UpdateOutcome::Shown,
            Err(_) => UpdateOutcome::DeskHasEnded,
        }
    }

    /// Tells the desk which process shows the system dialog, so that the desk can keep the dialog
    /// in sight and the boxes clear of it.
    pub fn report_dialog(&self, process_id: u32) {
        // The dialog works without the desk's help.
        let _ = self.ipc.send(&DeskRequest::DialogStarted(process_id));
    }

    /// Tells the desk that this caller has finished, and waits until the desk has handled that. A
    /// later call is then sure to find the followed box gone.
    pub fn leave_and_wait(&self) {
        // The desk closes the connection instead of replying, so an error is expected.
        let _ = self.send_and_wait(&DeskRequest::Leave);
    }

    fn send_and_wait(&self, request: &DeskRequest) -> io::Result<DeskReply> {
        self.ipc.send(request)?;
        ipc::receive_within(&self.replies, REPLY_TIMEOUT)
    }
}

impl Drop for DeskConnection {
    fn drop(&mut self) {
        // Sending fails only if the connection is closed already.
        let _ = self.ipc.send(&DeskRequest::Leave);
    }
}

/// Returns what the box in `slot` shows, if any of this user's desks has one.
pub fn showing(slot: &BoxSlot) -> Option<Showing> {
    all_addresses().find_map(|address| {
        match DeskConnection::open(&address, &DeskRequest::Status(slot.clone())) {
            Ok((_, DeskReply::Showing(showing))) => showing,
            _ => None,
        }
    })
}

/// Removes the box in `slot` from all of this user's desks.
pub fn clear(slot: &BoxSlot) -> Result<(), NotShown> {
    for address in all_addresses() {
        // Only a timeout is a failure. Other errors mean that the desk is not running, so there is
        // no box to remove.
        if let Err(error) = DeskConnection::open(&address, &DeskRequest::Clear(slot.clone()))
            && error.kind() == io::ErrorKind::TimedOut
        {
            return Err(NotShown::CannotChange(address, error));
        }
    }
    Ok(())
}

/// Removes the boxes and questions of `requester` from all of this user's desks.
pub fn clear_all(requester: &Requester) {
    for address in all_addresses() {
        // A desk that is not running has nothing to remove.
        let _ = DeskConnection::open(&address, &DeskRequest::ClearAll(requester.clone()));
    }
}

/// Tells all of this user's desks to exit, because Windows cannot replace gx.exe while one runs.
/// A desk that still shows a box keeps running.
pub fn stop_idle_desks() {
    for address in all_addresses() {
        let has_replied = DeskConnection::open(&address, &DeskRequest::Retire).is_ok();
        if has_replied {
            // The desk holds its lock file until it exits.
            ends_within(EXIT_TIMEOUT, || Lock::is_held(&address.with_extension("lock")));
        }
    }
}

fn address_folder() -> Result<PathBuf, Fault> {
    Ok(files::state_folder()?.join("desks"))
}

/// Returns the addresses of all of this user's desks.
fn all_addresses() -> impl Iterator<Item = PathBuf> {
    let entries = address_folder().into_iter().flat_map(|folder| files::entries(&folder));
    // The folder also holds each desk's lock file, which has an extension.
    entries.filter(|path| path.extension().is_none())
}
