//! Decides which PC may have a name on this server, and locks the names while one is changed.
//!
//! An enrolled PC and a stored ticket own their name permanently. Any other PC has its name only
//! while its link answers.
//!
//! A name's *entry* (a [`PcEntry`]) is the file that says how to reach the PC with that name. A
//! *forwarded link* is the older kind of link, in which sshd forwards a socket to the PC. Its entry
//! is a ticket for that socket, and does not own the name permanently.

use std::fs;
use std::path::{Path, PathBuf};

use super::link_socket::END_AS_REPLACED;
use super::{LinkSocket, PcEntry};
use crate::files::{self, Lock};
use crate::outcome::Fault;
use crate::remote::address::Address;
use crate::remote::handshake::{LinkError, LinkErrorKind};
use crate::remote::{Name, PublicKey, Ticket, connect_with_ticket};

/// The lock for changing a name's entry. While it is held, no other process changes the entry of
/// any name.
pub struct NameLock {
    /// The file of the entry that is to be changed. It may not exist.
    pub entry_file: PathBuf,
    _lock: Lock,
}

impl NameLock {
    /// Waits for the lock, without checking who has `name`.
    pub fn acquire(name: &Name) -> Result<Self, Fault> {
        let folder = Ticket::folder()?;
        let to_fault = |error| Fault::file("write in", &folder, &error);
        files::create_private_folder(&folder).map_err(to_fault)?;
        let lock = Lock::acquire(&folder.with_extension("lock")).map_err(to_fault)?;
        Ok(Self { entry_file: entry_file(name)?, _lock: lock })
    }

    /// Waits for the lock, and makes `name` free for a new link of the PC that has `key`. Fails if
    /// the name has another owner, or a link that answers.
    pub fn acquire_when_free(name: &Name, key: Option<&PublicKey>) -> Result<Self, LinkError> {
        // It takes seconds to find that a link is dead. After an outage every PC has a dead link,
        // so that wait must not happen under the lock. The second check then finds the dead link
        // gone, and is quick.
        free_name_of_dead_link(name, &entry_file(name)?, key)?;
        let lock = Self::acquire(name)?;
        free_name_of_dead_link(name, &lock.entry_file, key)?;
        Ok(lock)
    }
}

/// Returns the file of the entry for `name`. Letter case does not matter in a name, so this prefers
/// an existing file that differs only in case.
pub fn entry_file(name: &Name) -> Result<PathBuf, Fault> {
    let folder = Ticket::folder()?;
    let existing = files::find_ignoring_case(&folder, name.as_str()).pop();
    Ok(existing.unwrap_or_else(|| folder.join(name.as_str())))
}

/// Fails if the name belongs permanently to something other than the PC that has `key`. Otherwise
/// returns the entry in `file`, if there is one.
pub fn check_owner(
    name: &Name,
    file: &Path,
    key: Option<&PublicKey>,
) -> Result<Option<PcEntry>, LinkError> {
    let owner = match PcEntry::load(file.as_os_str()) {
        Err(_) if !files::is_present(file) => return Ok(None),
        Ok(PcEntry::Link(record)) if record.key.is_some() && record.key.as_ref() != key => {
            "another PC, which is enrolled".to_owned()
        }
        Ok(entry @ PcEntry::Link(_)) => return Ok(Some(entry)),
        Ok(PcEntry::Ticket(ticket)) if ticket.is_forwarded() => {
            return Ok(Some(PcEntry::Ticket(ticket)));
        }
        Ok(PcEntry::Ticket(_)) => format!("the stored ticket {}", file.display()),
        Err(_) => format!("the file {}, which cannot be read", file.display()),
    };
    Err(permanently_taken(name, &owner))
}

/// Returns the error for a name that belongs to `owner` until `gx pcs remove` frees it.
pub fn permanently_taken(name: &Name, owner: &str) -> LinkError {
    let message = format!(
        "the name {name} is taken by {owner}; choose another with --name, or to give it to this \
         PC, first run on the server: gx pcs remove {name}"
    );
    LinkError::new(LinkErrorKind::NameTaken, message)
}

/// Ends a link that has the name but is dead. Fails if the name has another owner, or a link that
/// is alive. Only an answer from the PC shows that a link is alive, because sshd keeps a dead login
/// open for hours.
fn free_name_of_dead_link(
    name: &Name,
    file: &Path,
    key: Option<&PublicKey>,
) -> Result<(), LinkError> {
    match check_owner(name, file, key)? {
        None => {}
        Some(PcEntry::Ticket(ticket)) => {
            if connect_with_ticket(&ticket).is_ok() {
                return Err(taken_by_running_link(name));
            }
            remove_forwarded_socket(&ticket);
        }
        Some(PcEntry::Link(record)) => {
            let Ok(link) = LinkSocket::connect(&record) else { return Ok(()) };
            if link.probe().is_ok() {
                // `check_owner` has already refused a record with any other key.
                let is_same_pc = record.key.is_some();
                let error =
                    if is_same_pc { own_link_is_up(name) } else { taken_by_running_link(name) };
                return Err(error);
            }
            // The process that holds the link hangs up after a failed probe, so connect again.
            if let Ok(link) = LinkSocket::connect(&record) {
                link.end_link(END_AS_REPLACED);
            }
        }
    }
    Ok(())
}

fn taken_by_running_link(name: &Name) -> LinkError {
    let message = format!(
        "the name {name} is taken by a link that is still running; choose another with --name"
    );
    LinkError::new(LinkErrorKind::NameTaken, message)
}

fn own_link_is_up(name: &Name) -> LinkError {
    let message = format!(
        "this PC has a link as {name} that is still running; end that, or choose another name \
         with --name"
    );
    LinkError::new(LinkErrorKind::OwnLinkIsUp, message)
}

/// Removes the socket of a forwarded link, because sshd never removes the sockets that it makes.
pub fn remove_forwarded_socket(ticket: &Ticket) {
    // The PC chose the path, so it is removed only if it looks like such a socket.
    if let Address::Forwarded(socket) = ticket.address()
        && socket.extension().is_some_and(|extension| extension == "sock")
        && socket.symlink_metadata().is_ok_and(|metadata| !metadata.is_file())
    {
        // A socket that stays does no harm, because each link uses a new name.
        let _ = fs::remove_file(socket);
    }
}
