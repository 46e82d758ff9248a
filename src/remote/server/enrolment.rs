//! Enrols a PC: gives it a name for good, and a line in `authorized_keys` that confines its key.

use std::fs;
use std::path::PathBuf;

use super::fleet::IfEnrolled;
use super::link_socket::REPLACE;
use super::names::{self, NameLock};
use super::{Entry, LinkRecord, LinkSocket, authorized_keys, key_lines};
use crate::files::{self, Survives};
use crate::outcome::Fault;
use crate::remote::handshake::{EnrolRequest, LinkError, LinkErrorKind};
use crate::remote::{Name, PublicKey, Ticket};

/// An enrolment that is in force, and can still be undone.
pub struct Enrolment {
    name: Name,
    key: PublicKey,
    pub file: PathBuf,
    /// What the name's file held before, if there was one.
    former_entry: Option<Vec<u8>>,
    /// The name on the key's line before, if there was one.
    former_line: Option<Name>,
    /// The key's records under other names. They go only when the enrolment is kept.
    former_records: Vec<LinkRecord>,
}

impl Enrolment {
    pub fn begin(request: EnrolRequest, if_enrolled: IfEnrolled) -> Result<Self, LinkError> {
        let EnrolRequest { name, key, replaces_own_link } = request;
        let lock = match NameLock::claim(&name, Some(&key)) {
            Err(error) if replaces_own_link || error.kind == LinkErrorKind::OwnLinkIsUp => {
                NameLock::take(&name)?
            }
            claimed => claimed?,
        };
        let mut record = match names::check_owner(&name, &lock.file, Some(&key))? {
            Some(Entry::Link(record)) => record,
            _ => LinkRecord::new(lock.file.clone(), name.clone()),
        };
        let keys = authorized_keys::read().unwrap_or_default();
        let own_line = key_lines::pc_lines(&keys).find(|line| line.key == key);
        let enrolment = Self {
            file: lock.file.clone(),
            former_entry: fs::read(&lock.file).ok(),
            former_line: own_line.map(|line| line.name),
            former_records: other_records_of(&key, &name)?,
            name,
            key,
        };
        if if_enrolled == IfEnrolled::Refuse {
            enrolment.check_is_no_rename()?;
        }

        authorized_keys::edit(|keys| enrolment.add_line(keys))?;
        if record.key.is_none() {
            record.key = Some(enrolment.key.clone());
            if let Err(fault) = record.save() {
                // The first failure is the one to report, and a line with no record opens nothing.
                let _ = enrolment.restore_line();
                return Err(fault.into());
            }
        }
        Ok(enrolment)
    }

    fn check_is_no_rename(&self) -> Result<(), LinkError> {
        let records = self.former_records.iter().map(|record| &record.name);
        let Some(other) = records.chain(&self.former_line).find(|other| **other != self.name)
        else {
            return Ok(());
        };
        let message = format!(
            "that key is already enrolled, as {other}; to give that PC the new name, add --rename"
        );
        Err(LinkError::new(LinkErrorKind::Other, message))
    }

    fn add_line(&self, keys: &[u8]) -> Result<Vec<u8>, LinkError> {
        let path = authorized_keys::path()?;
        if let Some(number) = key_lines::foreign_line_with(keys, &self.key) {
            let message = format!(
                "that key is already on line {number} of {}, where it is not confined; remove that line first",
                path.display()
            );
            return Err(LinkError::new(LinkErrorKind::Other, message));
        }
        if key_lines::pc_lines(keys).any(|line| line.name == self.name && line.key != self.key) {
            let owner = format!("another PC's line in {}", path.display());
            return Err(names::taken_for_good(&self.name, &owner));
        }
        Ok(key_lines::with_pc(keys, &self.name, &self.key))
    }

    fn restore_line(&self) -> Result<(), LinkError> {
        authorized_keys::edit(|keys| {
            Ok(match &self.former_line {
                Some(name) => key_lines::with_pc(keys, name, &self.key),
                None => key_lines::without_pc(keys, &self.name),
            })
        })
    }

    /// Frees the names that the PC had before.
    pub fn keep(self) -> Result<(), Fault> {
        for record in &self.former_records {
            let lock = NameLock::take(&record.name)?;
            if self.is_ours(&lock) {
                files::remove(&lock.file)?;
                if let Ok(link) = LinkSocket::connect(record) {
                    link.end_link(REPLACE);
                }
            }
        }
        Ok(())
    }

    pub fn undo(self) -> Result<(), Fault> {
        let lock = NameLock::take(&self.name)?;
        // If the PC has been removed meanwhile, nothing of it may be brought back.
        if !self.is_ours(&lock) {
            return Ok(());
        }
        self.restore_line()?;
        match &self.former_entry {
            None => files::remove(&lock.file),
            Some(bytes) if fs::read(&lock.file).is_ok_and(|now| now == *bytes) => Ok(()),
            Some(bytes) => files::replace(&lock.file, bytes, Survives::PowerCut)
                .map_err(|error| Fault::file("write", &lock.file, &error)),
        }
    }

    fn is_ours(&self, lock: &NameLock) -> bool {
        LinkRecord::at(&lock.file).is_some_and(|record| record.key.as_ref() == Some(&self.key))
    }
}

fn other_records_of(key: &PublicKey, name: &Name) -> Result<Vec<LinkRecord>, Fault> {
    let folder = Ticket::folder()?;
    let records =
        Ticket::names()?.into_iter().filter_map(|name| LinkRecord::at(&folder.join(name)));
    Ok(records.filter(|record| record.key.as_ref() == Some(key) && record.name != *name).collect())
}

/// Deletes the line of the PC called `name`, and says whether there was one.
pub fn remove_line(name: &Name) -> Result<bool, Fault> {
    let has_line = key_lines::pc_lines(&authorized_keys::read()?).any(|line| line.name == *name);
    if has_line {
        authorized_keys::edit(|keys| Ok(key_lines::without_pc(keys, name)))?;
    }
    Ok(has_line)
}
