//! The PCs that this machine knows: listing them, pinging them, adding one and removing one. This
//! is the work behind `gx pcs`.
//!
//! Each known PC has an *entry* (a [`PcEntry`]), which is a file under the PC's name. It holds a
//! ticket, or the *record* of a PC that opens a link. A *forwarded* ticket belongs to the older
//! kind of link, in which sshd forwards a socket to the PC.

use std::net::IpAddr;
use std::path::PathBuf;
use std::sync::Mutex;
use std::thread;
use std::time::{Duration, SystemTime};

#[cfg(unix)]
use super::enrolment::remove_key_line;
use super::link_socket::END_AS_REMOVED;
use super::name_ownership::{NameLock, remove_forwarded_socket};
use super::{LinkRecord, LinkSocket, PcEntry, login_address, ticket_offers};
use crate::block::Reply;
use crate::files;
use crate::outcome::{Cause, Cres, Fault};
use crate::remote::client::{AgentConnection, Via};
use crate::remote::protocol::Answer;
use crate::remote::{ISOLATION_VARIABLE, Name, PublicKey, Ticket};
use crate::system::{env_variable, locked};

/// How many PCs are pinged at once. Each ping takes a descriptor, of which there may be only 1024.
const MAX_PARALLEL_PINGS: usize = 512;

/// What a ping has shown about a PC that accepts calls from this machine. A busy PC, or one with
/// the first release of gx, reports less about itself, which leaves some fields at `None`.
#[derive(Default)]
pub struct PcStatus {
    pub round_trip: Duration,
    /// The version of gx on the PC.
    pub version: Option<String>,
    pub has_desktop: Option<bool>,
    pub is_paused: bool,
    /// Whether the PC's link is confined, or `None` if the PC is reached by a ticket and not over a
    /// link.
    pub is_confined: Option<bool>,
}

/// A known PC, and the result of pinging it.
pub struct PingedPc {
    pub name: String,
    pub is_enrolled: bool,
    /// When the PC was last seen. This is known only for an enrolled PC.
    pub last_seen: Option<SystemTime>,
    pub pc_status: Result<PcStatus, Fault>,
}

/// Returns the names of all known PCs in order, without calling any PC.
pub fn names() -> Result<Vec<String>, Fault> {
    let folder = Ticket::folder()?;
    let mut names = Ticket::names()?;
    names.retain(|name| {
        let record = LinkRecord::read(&folder.join(name));
        !record.is_some_and(|record| is_stale(&record))
    });
    Ok(names)
}

/// Returns whether `record` is that of a PC that is not enrolled and has no link. A crash of the
/// server leaves such records behind, and they mean nothing.
fn is_stale(record: &LinkRecord) -> bool {
    record.key.is_none() && LinkSocket::connect(record).is_err()
}

/// Pings every known PC at once.
pub fn ping_all() -> Result<Vec<PingedPc>, Fault> {
    Ok(ping_in_parallel(&names()?))
}

/// Pings the PCs that have these names, and returns the results in order of name.
fn ping_in_parallel(names: &[String]) -> Vec<PingedPc> {
    let remaining_names = Mutex::new(names.iter());
    let results = Mutex::new(Vec::new());
    let next_name = || locked(&remaining_names).next();
    let ping_remaining = || {
        while let Some(name) = next_name() {
            let pinged_pc = ping_by_name(name);
            locked(&results).push(pinged_pc);
        }
    };
    thread::scope(|scope| {
        // The count starts at 1, because the current thread pings too. If a thread cannot be
        // started, the other threads do more of the work.
        for _ in 1..names.len().min(MAX_PARALLEL_PINGS) {
            let _ = thread::Builder::new().spawn_scoped(scope, ping_remaining);
        }
        ping_remaining();
    });
    let mut results = std::mem::take(&mut *locked(&results));
    results.sort_by(|first, second| first.name.cmp(&second.name));
    results
}

fn ping_by_name(name: &str) -> PingedPc {
    let entry = PcEntry::load(name.as_ref());
    let enrolled_record = match &entry {
        Ok(PcEntry::Link(record)) if record.key.is_some() => Some(record.clone()),
        _ => None,
    };
    // Under `gx agent run --isolate`, the test agent answers for every PC.
    let entry_to_ping = match env_variable(ISOLATION_VARIABLE) {
        Some(test_agent_ticket) => PcEntry::load(&test_agent_ticket),
        None => entry,
    };
    let pc_status = entry_to_ping.and_then(ping);
    let last_seen = match &enrolled_record {
        Some(_) if pc_status.is_ok() => Some(SystemTime::now()),
        Some(record) => record.last_seen(),
        None => None,
    };
    PingedPc { name: name.into(), is_enrolled: enrolled_record.is_some(), last_seen, pc_status }
}

/// Asks the agent that `entry` leads to for its status.
pub(super) fn ping(entry: PcEntry) -> Result<PcStatus, Fault> {
    let mut connection = AgentConnection::connect(entry)?;
    let (answer, round_trip) = connection.ping()?;
    let is_confined = match &connection.via {
        Via::Link(link) => Some(link.greeting.confined),
        // A forwarded link is never confined.
        Via::Ticket(ticket) if ticket.is_forwarded() => Some(false),
        Via::Ticket(_) => None,
    };
    let basic_status = PcStatus { round_trip, is_confined, ..PcStatus::default() };
    match answer {
        Answer::Done(Reply::PcSummary(summary)) => Ok(PcStatus {
            version: Some(summary.version),
            has_desktop: Some(summary.has_desktop),
            is_paused: summary.is_paused,
            ..basic_status
        }),
        Answer::Unknown(message) => {
            // An agent that does not know the request starts its message with `gx VERSION:`.
            let parts = message.strip_prefix("gx ").and_then(|rest| rest.split_once(':'));
            Ok(PcStatus { version: parts.map(|(version, _)| version.into()), ..basic_status })
        }
        Answer::Done(_) | Answer::Failed(_) => Ok(basic_status),
        Answer::Denied(reason) => Err(Fault::new(
            Cause::Unreachable,
            format!("{} {reason}", connection.via.describe_agent()),
        )),
    }
}

/// Returns the name of the one PC whose link is up and comes from the same address as this ssh
/// login.
pub fn pc_of_this_login() -> Result<String, Fault> {
    if let Some(ticket) = env_variable(ISOLATION_VARIABLE) {
        return Ok(Ticket::label(&ticket));
    }
    let refuse = |message: String| Err(Fault::new(Cause::Unreachable, message));
    let Some(address) = login_address() else {
        return refuse(
            "this is no ssh login, since SSH_CONNECTION gives no address; name the PC yourself"
                .into(),
        );
    };
    let mut candidates = Ticket::names()?;
    candidates.retain(|name| address_of_link(name) == Some(address));
    let reachable_pcs = ping_in_parallel(&candidates).into_iter().filter(|pc| pc.pc_status.is_ok());
    let names: Vec<_> = reachable_pcs.map(|pc| pc.name).collect();
    match &names[..] {
        [name] => Ok(name.clone()),
        [] => refuse(format!(
            "no PC has a link up from {address}, where this login comes from; run gx agent status on the PC"
        )),
        _ => refuse(format!(
            "several PCs have a link up from {address}: {}; name one yourself",
            names.join(", ")
        )),
    }
}

/// Returns the address from which the PC called `name` has opened its link, if it has a link.
fn address_of_link(name: &str) -> Option<IpAddr> {
    match PcEntry::load(name.as_ref()).ok()? {
        PcEntry::Link(record) => LinkSocket::connect(&record).ok()?.greeting.pc_address,
        PcEntry::Ticket(ticket) if ticket.is_forwarded() => {
            ticket_offers::address_of_forwarded_link(name)
        }
        PcEntry::Ticket(_) => None,
    }
}

/// Stores `ticket` under `name`, and returns its file. A ticket that already has the name is
/// replaced only if it is for the same PC.
pub fn add_ticket(name: &Name, ticket: &Ticket) -> Result<PathBuf, Fault> {
    let lock = NameLock::acquire(name)?;
    let is_free = match PcEntry::load(lock.entry_file.as_os_str()) {
        Ok(PcEntry::Ticket(old_ticket)) => old_ticket.fingerprint == ticket.fingerprint,
        Ok(PcEntry::Link(record)) => is_stale(&record),
        Err(_) => !files::is_present(&lock.entry_file),
    };
    if !is_free {
        return Err(name_taken_fault(name));
    }
    ticket.save(&lock.entry_file)?;
    Ok(lock.entry_file)
}

fn name_taken_fault(name: &Name) -> Fault {
    let message = format!(
        "another PC is called {name} here; choose another name, or first run: gx pcs remove {name}"
    );
    Fault::system(Cres::FILE_EXISTS, message)
}

/// What to do if a key is already enrolled under another name.
#[derive(Clone, Copy, PartialEq)]
pub enum IfEnrolled {
    Rename,
    Refuse,
}

/// The result of [`add_key`].
pub struct AddedKey {
    /// The file that holds the PC's record.
    pub record_file: PathBuf,
    /// A file or folder that other users may write to, because of which sshd may ignore the key.
    pub writable_by_others: Option<PathBuf>,
}

/// Enrols the PC that has `key`.
#[cfg(unix)]
pub fn add_key(name: &Name, key: &PublicKey, if_enrolled: IfEnrolled) -> Result<AddedKey, Fault> {
    use super::authorized_keys;
    use super::enrolment::PendingEnrolment;
    use crate::remote::handshake::{EnrolRequest, LinkErrorKind};

    let request = EnrolRequest { name: name.clone(), key: key.clone(), replaces_own_link: false };
    let enrolment = match PendingEnrolment::begin(request, if_enrolled) {
        // That error's message is written for somebody at the PC, and this user is at the server.
        Err(error) if error.kind == LinkErrorKind::NameTaken => return Err(name_taken_fault(name)),
        result => result?,
    };
    let record_file = enrolment.record_file.clone();
    enrolment.keep()?;
    Ok(AddedKey {
        record_file,
        writable_by_others: authorized_keys::first_path_writable_by_others(),
    })
}

/// Always fails, because only a Unix server can enrol a PC.
#[cfg(windows)]
pub fn add_key(_: &Name, _: &PublicKey, _: IfEnrolled) -> Result<AddedKey, Fault> {
    let message = "only a Unix server can enrol a PC; use gx agent install --listen and a ticket";
    Err(Fault::new(Cause::Unreachable, message))
}

/// Whether a PC that has been removed can still get in.
#[derive(PartialEq)]
pub enum Removal {
    Complete,
    /// The PC's link was not confined, so the PC can log in as before.
    LoginStillWorks,
}

/// Removes a PC's entry, deletes its key's line from `authorized_keys`, and ends its link.
pub fn remove(name: &Name) -> Result<Removal, Fault> {
    let lock = NameLock::acquire(name)?;
    let entry = PcEntry::load(lock.entry_file.as_os_str());
    // A ticket has no line in `authorized_keys`, and must be removable even if that file is
    // unreadable.
    let is_ticket = matches!(entry, Ok(PcEntry::Ticket(_)));
    let line_removal = if is_ticket { Ok(false) } else { remove_key_line(name) };
    if !files::is_present(&lock.entry_file) {
        let had_line = line_removal.clone()?;
        if !had_line {
            let message = format!("no PC is called {name} here; gx pcs --names shows them");
            return Err(Fault::system(Cres::FILE_NOT_FOUND, message));
        }
    }
    // A key needs its record as well as its line to open a link. So removing the record shuts the
    // PC out, even if its line is still there.
    files::remove(&lock.entry_file)?;

    let removal = match entry {
        Ok(entry) => end_link_of_removed_pc(&entry),
        Err(_) => Removal::Complete,
    };
    if let Err(mut fault) = line_removal {
        fault.message = format!(
            "{name} is removed and can no longer link, but its key's line is left: {fault}, and \
             then repeat this command"
        );
        return Err(fault);
    }
    Ok(removal)
}

/// Ends the link of the PC that had `entry`, if it has one. Returns whether the PC can come back.
fn end_link_of_removed_pc(entry: &PcEntry) -> Removal {
    match entry {
        PcEntry::Link(record) => {
            let mut login_still_works = record.key.is_none();
            if let Ok(link) = LinkSocket::connect(record) {
                login_still_works |= !link.greeting.confined;
                link.end_link(END_AS_REMOVED);
            }
            if login_still_works { Removal::LoginStillWorks } else { Removal::Complete }
        }
        PcEntry::Ticket(ticket) if ticket.is_forwarded() => {
            remove_forwarded_socket(ticket);
            Removal::LoginStillWorks
        }
        PcEntry::Ticket(_) => Removal::Complete,
    }
}

/// Returns `false`. A Windows server enrols no PC, and so has no line to remove.
#[cfg(windows)]
fn remove_key_line(_: &Name) -> Result<bool, Fault> {
    Ok(false)
}
