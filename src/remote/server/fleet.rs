//! The PCs that this machine knows: listing them, trying them, adding one and removing one.

use std::net::IpAddr;
use std::path::PathBuf;
use std::sync::Mutex;
use std::thread;
use std::time::{Duration, SystemTime};

#[cfg(unix)]
use super::enrolment::remove_line;
use super::link_socket::REMOVE;
use super::names::{NameLock, remove_forwarded_socket};
use super::{Entry, LinkRecord, LinkSocket, forwarded, login_address};
use crate::block::Reply;
use crate::files;
use crate::outcome::{Cause, Cres, Fault};
use crate::remote::client::{Reached, Via};
use crate::remote::protocol::Answer;
use crate::remote::{ISOLATION, Name, PublicKey, Ticket};
use crate::system::{locked, variable};

/// So many PCs are tried at once. Each takes a descriptor, of which there may be only 1024.
const AT_ONCE: usize = 512;

/// A PC that admits us. A busy one, or one of the first release, says less of itself.
#[derive(Default)]
pub struct Sighting {
    pub round_trip: Duration,
    pub version: Option<String>,
    pub has_desktop: Option<bool>,
    pub is_paused: bool,
    /// This is `None` for a PC that is reached by a ticket of its own, and not over a link.
    pub is_confined: Option<bool>,
}

/// A PC, and what came of calling it.
pub struct Row {
    pub name: String,
    pub is_enrolled: bool,
    /// This is known only of an enrolled PC.
    pub last_seen: Option<SystemTime>,
    pub sighting: Result<Sighting, Fault>,
}

/// Every name, in order, without calling any PC.
pub fn names() -> Result<Vec<String>, Fault> {
    let folder = Ticket::folder()?;
    let mut names = Ticket::names()?;
    names.retain(|name| !LinkRecord::at(&folder.join(name)).is_some_and(|it| is_left_over(&it)));
    Ok(names)
}

/// A crash of the server leaves the records of links that were not enrolled. They mean nothing.
fn is_left_over(record: &LinkRecord) -> bool {
    record.key.is_none() && LinkSocket::connect(record).is_err()
}

/// Tries every PC at once.
pub fn survey() -> Result<Vec<Row>, Fault> {
    Ok(survey_of(&names()?))
}

fn survey_of(names: &[String]) -> Vec<Row> {
    let waiting = Mutex::new(names.iter());
    let rows = Mutex::new(Vec::new());
    let next = || locked(&waiting).next();
    let work = || {
        while let Some(name) = next() {
            let row = try_pc(name);
            locked(&rows).push(row);
        }
    };
    thread::scope(|scope| {
        // If there are too few threads to be had, the others do more of the work.
        for _ in 1..names.len().min(AT_ONCE) {
            let _ = thread::Builder::new().spawn_scoped(scope, work);
        }
        work();
    });
    let mut rows = std::mem::take(&mut *locked(&rows));
    rows.sort_by(|a, b| a.name.cmp(&b.name));
    rows
}

fn try_pc(name: &str) -> Row {
    let entry = Entry::load(name.as_ref());
    let enrolled = match &entry {
        Ok(Entry::Link(record)) if record.key.is_some() => Some(record.clone()),
        _ => None,
    };
    // Under `agent run --isolate`, the test's agent answers for every PC.
    let sighting = variable(ISOLATION).map_or(entry, |ticket| Entry::load(&ticket)).and_then(sight);
    let last_seen = match &enrolled {
        Some(_) if sighting.is_ok() => Some(SystemTime::now()),
        Some(record) => record.last_seen(),
        None => None,
    };
    Row { name: name.into(), is_enrolled: enrolled.is_some(), last_seen, sighting }
}

pub(super) fn sight(entry: Entry) -> Result<Sighting, Fault> {
    let mut reached = Reached::through(entry)?;
    let (answer, round_trip) = reached.ping()?;
    let is_confined = match &reached.via {
        Via::Link(link) => Some(link.greeting.confined),
        Via::Ticket(ticket) => ticket.is_forwarded().then_some(false),
    };
    let seen = Sighting { round_trip, is_confined, ..Sighting::default() };
    match answer {
        Answer::Done(Reply::Presence(it)) => Ok(Sighting {
            version: Some(it.version),
            has_desktop: Some(it.has_desktop),
            is_paused: it.is_paused,
            ..seen
        }),
        Answer::Unknown(what) => {
            let version = what.strip_prefix("gx ").and_then(|rest| rest.split_once(':'));
            Ok(Sighting { version: version.map(|(version, _)| version.into()), ..seen })
        }
        Answer::Done(_) | Answer::Failed(_) => Ok(seen),
        Answer::Denied(why) => {
            Err(Fault::new(Cause::Unreachable, format!("{} {why}", reached.via.agent())))
        }
    }
}

/// The one PC whose link is up and comes from the same address as this ssh login.
pub fn pc_of_this_login() -> Result<String, Fault> {
    if let Some(ticket) = variable(ISOLATION) {
        return Ok(Ticket::label(&ticket));
    }
    let refuse = |message: String| Err(Fault::new(Cause::Unreachable, message));
    let Some(address) = login_address() else {
        return refuse(
            "this is no ssh login, since SSH_CONNECTION gives no address; name the PC yourself"
                .into(),
        );
    };
    let mut names = Ticket::names()?;
    names.retain(|name| address_of_link(name) == Some(address));
    let mut rows = survey_of(&names);
    rows.retain(|row| row.sighting.is_ok());
    let names: Vec<_> = rows.into_iter().map(|row| row.name).collect();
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

fn address_of_link(name: &str) -> Option<IpAddr> {
    match Entry::load(name.as_ref()).ok()? {
        Entry::Link(record) => LinkSocket::connect(&record).ok()?.greeting.address,
        Entry::Ticket(ticket) if ticket.is_forwarded() => forwarded::address_of(name),
        Entry::Ticket(_) => None,
    }
}

/// Only a ticket of the same PC is ever replaced.
pub fn add_ticket(name: &Name, ticket: &Ticket) -> Result<PathBuf, Fault> {
    let lock = NameLock::take(name)?;
    let is_free = match Entry::load(lock.file.as_os_str()) {
        Ok(Entry::Ticket(old)) => old.fingerprint == ticket.fingerprint,
        Ok(Entry::Link(record)) => is_left_over(&record),
        Err(_) => !files::is_present(&lock.file),
    };
    if !is_free {
        return Err(name_is_taken(name));
    }
    ticket.save(&lock.file)?;
    Ok(lock.file)
}

fn name_is_taken(name: &Name) -> Fault {
    let message = format!(
        "another PC is called {name} here; choose another name, or first run: gx pcs remove {name}"
    );
    Fault::system(Cres::FILE_EXISTS, message)
}

/// What to do if a key is enrolled under another name.
#[derive(Clone, Copy, PartialEq)]
pub enum IfEnrolled {
    Rename,
    Refuse,
}

pub struct AddedKey {
    pub record: PathBuf,
    /// A file or folder that others may write to, and for which sshd may ignore the key.
    pub too_open: Option<PathBuf>,
}

/// Enrols the PC that has `key`.
#[cfg(unix)]
pub fn add_key(name: &Name, key: &PublicKey, if_enrolled: IfEnrolled) -> Result<AddedKey, Fault> {
    use super::authorized_keys;
    use super::enrolment::Enrolment;
    use crate::remote::handshake::{EnrolRequest, LinkErrorKind};

    let request = EnrolRequest { name: name.clone(), key: key.clone(), replaces_own_link: false };
    let enrolment = match Enrolment::begin(request, if_enrolled) {
        // That message is written for somebody at the PC.
        Err(error) if error.kind == LinkErrorKind::NameTaken => return Err(name_is_taken(name)),
        begun => begun?,
    };
    let record = enrolment.file.clone();
    enrolment.keep()?;
    Ok(AddedKey { record, too_open: authorized_keys::first_that_others_may_write() })
}

#[cfg(windows)]
pub fn add_key(_: &Name, _: &PublicKey, _: IfEnrolled) -> Result<AddedKey, Fault> {
    let message = "only a Unix server can enrol a PC; use gx agent install --listen and a ticket";
    Err(Fault::new(Cause::Unreachable, message))
}

/// What is left of a PC that has been removed.
#[derive(PartialEq)]
pub enum Removal {
    Complete,
    /// Its link was not confined, so it can log in as before.
    LoginStillWorks,
}

/// Forgets a PC, deletes its key's line, and ends its link.
pub fn remove(name: &Name) -> Result<Removal, Fault> {
    let lock = NameLock::take(name)?;
    let entry = Entry::load(lock.file.as_os_str());
    // A ticket has no line, and must be removable where authorized_keys cannot even be read.
    let is_ticket = matches!(entry, Ok(Entry::Ticket(_)));
    let had_line = if is_ticket { Ok(false) } else { remove_line(name) };
    if !files::is_present(&lock.file) && !had_line.clone()? {
        let message = format!("no PC is called {name} here; gx pcs --names shows them");
        return Err(Fault::system(Cres::FILE_NOT_FOUND, message));
    }
    // The line opens nothing without the record, so a PC is shut out even if its line has to stay.
    files::remove(&lock.file)?;

    let mut removal = Removal::Complete;
    match entry {
        Ok(Entry::Link(record)) => {
            let link = LinkSocket::connect(&record).ok();
            if record.key.is_none() || link.as_ref().is_some_and(|link| !link.greeting.confined) {
                removal = Removal::LoginStillWorks;
            }
            if let Some(link) = link {
                link.end_link(REMOVE);
            }
        }
        Ok(Entry::Ticket(ticket)) if ticket.is_forwarded() => {
            remove_forwarded_socket(&ticket);
            removal = Removal::LoginStillWorks;
        }
        _ => {}
    }
    if let Err(mut fault) = had_line {
        fault.message = format!(
            "{name} is removed and can no longer link, but its key's line is left: {fault}, and \
             then repeat this command"
        );
        return Err(fault);
    }
    Ok(removal)
}

/// A Windows server enrols no PC, and so has no line to remove.
#[cfg(windows)]
fn remove_line(_: &Name) -> Result<bool, Fault> {
    Ok(false)
}
