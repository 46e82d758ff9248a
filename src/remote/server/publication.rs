//! What lets jobs find a link: its socket, and the record under its name that leads there.

use std::fs::{self, File};
use std::net::Shutdown;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

use super::link_socket::socket_path;
use super::names::{self, NameLock};
use super::{ForcedCommand, LinkRecord};
use crate::files;
use crate::ipc::Listener;
use crate::outcome::Fault;
use crate::remote::handshake::{LinkError, LinkErrorKind};
use crate::remote::{Name, PublicKey};

/// On what grounds a link asks for its name.
#[derive(Clone)]
pub enum Claim {
    /// sshd has checked the key, which must still be enrolled under the name.
    Confined(ForcedCommand),
    /// The account's own login says which key the PC has, if any.
    OwnLogin { name: Name, key: Option<PublicKey> },
}

pub struct Publication {
    pub record: LinkRecord,
    pub listener: Arc<Listener>,
    socket: PathBuf,
    socket_id: Option<FileId>,
}

/// Tells a socket from a later one at the same path. A file's number alone may be used again.
#[derive(PartialEq)]
struct FileId {
    number: u64,
    modified: SystemTime,
}

impl Claim {
    pub fn name(&self) -> &Name {
        match self {
            Self::Confined(forced) => &forced.name,
            Self::OwnLogin { name, .. } => name,
        }
    }

    fn key(&self) -> Result<Option<PublicKey>, LinkError> {
        match self {
            Self::Confined(forced) => forced.enrolled_key().map(Some),
            Self::OwnLogin { key, .. } => Ok(key.clone()),
        }
    }
}

impl ForcedCommand {
    /// The line that names this command may be a copy that `gx pcs remove` could not reach, or the
    /// login may be older than the removal. So only the record shows that the PC is enrolled.
    pub(super) fn enrolled_key(&self) -> Result<PublicKey, LinkError> {
        let record = LinkRecord::at(&names::file_of(&self.name)?);
        let key = record.and_then(|record| record.key).filter(|key| key.id() == self.key_id);
        key.ok_or_else(|| not_enrolled(&self.name))
    }
}

pub fn not_enrolled(name: &Name) -> LinkError {
    let message = format!(
        "this PC is no longer enrolled as {name}, as after gx pcs remove; to enrol it again, run: gx agent install"
    );
    LinkError::new(LinkErrorKind::NotEnrolled, message)
}

impl Publication {
    pub fn new(claim: &Claim) -> Result<Self, LinkError> {
        let name = claim.name();
        let lock = NameLock::claim(name, claim.key()?.as_ref())?;
        // The PC may have been removed while we waited for the lock.
        claim.key()?;

        let socket = socket_path(name)?;
        let listener = listen(&socket).map_err(|error| {
            let fault = Fault::file("make a socket at", &socket, &error);
            let remedy = "or set GX_STATE_DIR for ssh's commands to a folder on a local disk";
            LinkError::new(LinkErrorKind::Other, format!("{fault}, {remedy}"))
        })?;
        let old = LinkRecord::at(&lock.file);
        let mut record =
            old.clone().unwrap_or_else(|| LinkRecord::new(lock.file.clone(), name.clone()));
        record.socket = Some(socket.clone());
        // A PC that has been here before needs no write, and so gets in although the disk is full.
        if old.as_ref() != Some(&record) {
            record.save()?;
        }
        let socket_id = FileId::of(&socket);
        let publication = Self { record, listener: listener.into(), socket, socket_id };
        publication.note_seen(SystemTime::now());
        Ok(publication)
    }

    /// Says whether jobs still find the link. A cleaner may have removed either file.
    pub fn is_intact(&self) -> bool {
        self.has_its_socket() && LinkRecord::at(&self.record.file).is_some()
    }

    fn has_its_socket(&self) -> bool {
        FileId::of(&self.socket) == self.socket_id
    }

    /// If this fails, the time that `gx pcs` shows is only too early.
    pub fn note_seen(&self, time: SystemTime) {
        let _ = File::open(&self.record.file).and_then(|file| file.set_modified(time));
    }

    /// From now on a job that connects is refused, and the thread that accepts them ends.
    pub fn stop_listening(&self) {
        let _ = self.listener.socket().shutdown(Shutdown::Both);
    }

    /// Removes what the link leaves behind, unless a newer link has taken its place.
    pub fn withdraw(self, last_heard: SystemTime) -> Result<(), Fault> {
        let lock = NameLock::take(&self.record.name)?;
        if files::is_present(&self.socket) && !self.has_its_socket() {
            return Ok(());
        }
        files::remove(&self.socket)?;
        match LinkRecord::at(&lock.file) {
            Some(record) if record.key.is_none() => files::remove(&lock.file)?,
            Some(record) if record.socket.is_some() => self.note_seen(last_heard),
            _ => {}
        }
        Ok(())
    }
}

fn listen(socket: &Path) -> std::io::Result<Listener> {
    files::create_private_folder(socket.parent().unwrap_or(socket))?;
    let _ = fs::remove_file(socket);
    Listener::bind(socket)
}

impl FileId {
    fn of(path: &Path) -> Option<Self> {
        let facts = path.symlink_metadata().ok()?;
        Some(Self { number: facts.ino(), modified: facts.modified().ok()? })
    }
}
