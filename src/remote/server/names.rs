//! Who may have a name on this server.

use std::fs;
use std::path::{Path, PathBuf};

use super::link_socket::REPLACE;
use super::{Entry, LinkSocket};
use crate::files::{self, Lock};
use crate::outcome::Fault;
use crate::remote::address::Address;
use crate::remote::handshake::{LinkError, LinkErrorKind};
use crate::remote::{Name, PublicKey, Ticket, dial};

/// While this lives, no other process changes any name's entry.
pub struct NameLock {
    /// The entry's file, which may not exist.
    pub file: PathBuf,
    _lock: Lock,
}

impl NameLock {
    pub fn take(name: &Name) -> Result<Self, Fault> {
        let folder = Ticket::folder()?;
        let lock = files::create_private_folder(&folder)
            .and_then(|()| Lock::wait(&folder.with_extension("lock")))
            .map_err(|error| Fault::file("write in", &folder, &error))?;
        Ok(Self { file: file_of(name)?, _lock: lock })
    }

    /// Takes the lock once `name` is free for a new link of the PC that has `key`.
    pub fn claim(name: &Name, key: Option<&PublicKey>) -> Result<Self, LinkError> {
        // A dead link takes seconds to fail. After an outage every PC has one, so that wait must
        // not happen under the lock. The second look finds it gone, and is quick.
        make_room(name, &file_of(name)?, key)?;
        let lock = Self::take(name)?;
        make_room(name, &lock.file, key)?;
        Ok(lock)
    }
}

/// Names are the same in any letter case.
pub fn file_of(name: &Name) -> Result<PathBuf, Fault> {
    let folder = Ticket::folder()?;
    let existing = files::in_any_case(&folder, name.as_str()).pop();
    Ok(existing.unwrap_or_else(|| folder.join(name.as_str())))
}

/// Fails if the name belongs for good to something other than the PC that has `key`.
pub fn check_owner(
    name: &Name,
    file: &Path,
    key: Option<&PublicKey>,
) -> Result<Option<Entry>, LinkError> {
    let owner = match Entry::load(file.as_os_str()) {
        Err(_) if !files::is_present(file) => return Ok(None),
        Ok(Entry::Link(record)) if record.key.is_some() && record.key.as_ref() != key => {
            "another PC, which is enrolled".to_owned()
        }
        Ok(entry @ Entry::Link(_)) => return Ok(Some(entry)),
        Ok(Entry::Ticket(ticket)) if ticket.is_forwarded() => {
            return Ok(Some(Entry::Ticket(ticket)));
        }
        Ok(Entry::Ticket(_)) => format!("the stored ticket {}", file.display()),
        Err(_) => format!("the file {}, which cannot be read", file.display()),
    };
    Err(taken_for_good(name, &owner))
}

pub fn taken_for_good(name: &Name, owner: &str) -> LinkError {
    let message = format!(
        "the name {name} is taken by {owner}; choose another with --name, or to give it to this \
         PC, first run on the server: gx pcs remove {name}"
    );
    LinkError::new(LinkErrorKind::NameTaken, message)
}

/// Ends a link that holds the name but is dead. Only an answer shows that one is alive, because
/// sshd keeps a dead login open for hours.
fn make_room(name: &Name, file: &Path, key: Option<&PublicKey>) -> Result<(), LinkError> {
    let in_use = || {
        let message = format!(
            "the name {name} is taken by a link that is still running; choose another with --name"
        );
        LinkError::new(LinkErrorKind::NameTaken, message)
    };
    match check_owner(name, file, key)? {
        None => {}
        Some(Entry::Ticket(ticket)) if dial(&ticket).is_ok() => return Err(in_use()),
        Some(Entry::Ticket(ticket)) => remove_forwarded_socket(&ticket),
        Some(Entry::Link(record)) => {
            let Ok(link) = LinkSocket::connect(&record) else { return Ok(()) };
            if link.probe().is_ok() {
                let is_same_pc = record.key.is_some();
                return Err(if is_same_pc { own_link_is_up(name) } else { in_use() });
            }
            // The helper hangs up after a probe that has failed.
            if let Ok(link) = LinkSocket::connect(&record) {
                link.end_link(REPLACE);
            }
        }
    }
    Ok(())
}

fn own_link_is_up(name: &Name) -> LinkError {
    let message = format!(
        "this PC has a link as {name} that is still running; end that, or choose another name \
         with --name"
    );
    LinkError::new(LinkErrorKind::OwnLinkIsUp, message)
}

/// sshd never removes the sockets that it makes.
pub fn remove_forwarded_socket(ticket: &Ticket) {
    if let Address::Forwarded(socket) = ticket.address()
        && socket.extension().is_some_and(|extension| extension == "sock")
        && socket.symlink_metadata().is_ok_and(|socket| !socket.is_file())
    {
        let _ = fs::remove_file(socket);
    }
}
