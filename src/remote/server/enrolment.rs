//! Enrols a PC: gives it a permanent name, and a line in `authorized_keys` that confines its key.
//!
//! A name's *entry* is the file that the server keeps under that name. For an enrolled PC, it holds
//! a *record* (a [`LinkRecord`]) with the PC's key.

use std::fs;
use std::path::PathBuf;

use super::known_pcs::IfEnrolled;
use super::link_socket::END_AS_REPLACED;
use super::name_ownership::{self, NameLock};
use super::{LinkRecord, LinkSocket, PcEntry, authorized_keys, key_lines};
use crate::files::{self, Durability};
use crate::outcome::Fault;
use crate::remote::handshake::{EnrolRequest, LinkError, LinkErrorKind};
use crate::remote::{Name, PublicKey, Ticket};

/// An enrolment that is in force, and can still be undone.
pub struct PendingEnrolment {
    name: Name,
    key: PublicKey,
    /// The file that holds the PC's record.
    pub record_file: PathBuf,
    /// What `record_file` held before the enrolment, if it existed.
    former_entry: Option<Vec<u8>>,
    /// The name on the key's line in `authorized_keys` before the enrolment, if it had a line.
    former_name_on_line: Option<Name>,
    /// The key's records under other names. They are removed only when the enrolment is kept.
    former_records: Vec<LinkRecord>,
}

impl PendingEnrolment {
    /// Writes the key's line and the PC's record. The caller then keeps or undoes the enrolment.
    pub fn begin(request: EnrolRequest, if_enrolled: IfEnrolled) -> Result<Self, LinkError> {
        let EnrolRequest { name, key, replaces_own_link } = request;
        let lock = match NameLock::acquire_when_free(&name, Some(&key)) {
            // The PC's own link does not stand in the way of its enrolment.
            Err(error) if replaces_own_link || error.kind == LinkErrorKind::OwnLinkIsUp => {
                NameLock::acquire(&name)?
            }
            result => result?,
        };
        let mut record = match name_ownership::check_owner(&name, &lock.entry_file, Some(&key))? {
            Some(PcEntry::Link(record)) => record,
            _ => LinkRecord::new(lock.entry_file.clone(), name.clone()),
        };
        let keys_file = authorized_keys::read().unwrap_or_default();
        let own_line = key_lines::pc_lines(&keys_file).find(|line| line.key == key);
        let enrolment = Self {
            record_file: lock.entry_file.clone(),
            former_entry: fs::read(&lock.entry_file).ok(),
            former_name_on_line: own_line.map(|line| line.name),
            former_records: records_under_other_names(&key, &name)?,
            name,
            key,
        };
        if if_enrolled == IfEnrolled::Refuse {
            enrolment.check_key_has_no_other_name()?;
        }

        authorized_keys::edit(|keys_file| enrolment.with_line_added(keys_file))?;
        if record.key.is_none() {
            record.key = Some(enrolment.key.clone());
            if let Err(fault) = record.save() {
                // A failure to restore the line is ignored. The first failure is the one to report,
                // and the key needs a record as well as a line to open a link.
                let _ = enrolment.restore_line();
                return Err(fault.into());
            }
        }
        Ok(enrolment)
    }

    fn check_key_has_no_other_name(&self) -> Result<(), LinkError> {
        let names_in_records = self.former_records.iter().map(|record| &record.name);
        let mut former_names = names_in_records.chain(&self.former_name_on_line);
        let Some(other) = former_names.find(|name| **name != self.name) else { return Ok(()) };
        let message = format!(
            "that key is already enrolled, as {other}; to give that PC the new name, add --rename"
        );
        Err(LinkError::new(LinkErrorKind::Other, message))
    }

    /// Returns `keys_file`, the contents of `authorized_keys`, with a line for this PC.
    fn with_line_added(&self, keys_file: &[u8]) -> Result<Vec<u8>, LinkError> {
        let path = authorized_keys::path()?;
        if let Some(number) = key_lines::foreign_line_with(keys_file, &self.key) {
            let message = format!(
                "that key is already on line {number} of {}, where it is not confined; remove that line first",
                path.display()
            );
            return Err(LinkError::new(LinkErrorKind::Other, message));
        }
        let other_key_has_name = key_lines::pc_lines(keys_file)
            .any(|line| line.name == self.name && line.key != self.key);
        if other_key_has_name {
            let owner = format!("another PC's line in {}", path.display());
            return Err(name_ownership::permanently_taken(&self.name, &owner));
        }
        Ok(key_lines::with_pc(keys_file, &self.name, &self.key))
    }

    /// Gives the key's line its former name again, or removes the line if it is new.
    fn restore_line(&self) -> Result<(), LinkError> {
        authorized_keys::edit(|keys_file| {
            Ok(match &self.former_name_on_line {
                Some(name) => key_lines::with_pc(keys_file, name, &self.key),
                None => key_lines::without_pc(keys_file, &self.name),
            })
        })
    }

    /// Makes the enrolment final, which frees the names that the PC had before.
    pub fn keep(self) -> Result<(), Fault> {
        for record in &self.former_records {
            let lock = NameLock::acquire(&record.name)?;
            if self.entry_has_this_key(&lock) {
                files::remove(&lock.entry_file)?;
                if let Ok(link) = LinkSocket::connect(record) {
                    link.end_link(END_AS_REPLACED);
                }
            }
        }
        Ok(())
    }

    /// Puts the key's line and the name's entry back as they were before the enrolment.
    pub fn undo(self) -> Result<(), Fault> {
        let lock = NameLock::acquire(&self.name)?;
        // A PC that has been removed meanwhile must stay removed.
        if !self.entry_has_this_key(&lock) {
            return Ok(());
        }
        self.restore_line()?;
        let file = &lock.entry_file;
        match &self.former_entry {
            None => files::remove(file),
            Some(former) if fs::read(file).is_ok_and(|current| current == *former) => Ok(()),
            Some(former) => files::replace(file, former, Durability::SurvivesPowerCut)
                .map_err(|error| Fault::file("write", file, &error)),
        }
    }

    /// Returns whether the locked name's entry is a record with the key of this enrolment.
    fn entry_has_this_key(&self, lock: &NameLock) -> bool {
        LinkRecord::read(&lock.entry_file)
            .is_some_and(|record| record.key.as_ref() == Some(&self.key))
    }
}

/// Returns the records that have `key` and a name other than `name`.
fn records_under_other_names(key: &PublicKey, name: &Name) -> Result<Vec<LinkRecord>, Fault> {
    let folder = Ticket::folder()?;
    let records =
        Ticket::names()?.into_iter().filter_map(|name| LinkRecord::read(&folder.join(name)));
    Ok(records.filter(|record| record.key.as_ref() == Some(key) && record.name != *name).collect())
}

/// Deletes the line of the PC called `name` from `authorized_keys`. Returns whether it had one.
pub fn remove_key_line(name: &Name) -> Result<bool, Fault> {
    let has_line = key_lines::pc_lines(&authorized_keys::read()?).any(|line| line.name == *name);
    if has_line {
        authorized_keys::edit(|keys_file| Ok(key_lines::without_pc(keys_file, name)))?;
    }
    Ok(has_line)
}
