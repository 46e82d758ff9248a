//! Publishes a link, which means making the two files by which jobs find it. They are the link's
//! socket, and the record under the PC's name that holds the socket's path.

use std::fs::{self, File};
use std::net::Shutdown;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

use super::link_socket::socket_path;
use super::name_ownership::{self, NameLock};
use super::{ForcedCommand, LinkRecord};
use crate::files;
use crate::ipc::Listener;
use crate::outcome::Fault;
use crate::remote::handshake::{LinkError, LinkErrorKind};
use crate::remote::{Name, PublicKey};

/// The name that a link asks for, and the evidence that the PC may have that name.
#[derive(Clone)]
pub enum NameClaim {
    /// sshd has checked the PC's key, which must still be enrolled under the name.
    Confined(ForcedCommand),
    /// The PC has used the account's own login. `key` is the key that the PC says it has, which is
    /// accepted without proof.
    NotConfined { name: Name, key: Option<PublicKey> },
}

/// The socket and the record of a link that jobs can find.
pub struct PublishedLink {
    pub record: LinkRecord,
    pub listener: Arc<Listener>,
    socket_path: PathBuf,
    /// The identity of the socket that this link made.
    socket_id: Option<FileId>,
}

/// Distinguishes a socket from a later one at the same path. The inode number alone is not enough,
/// because the file system may use it again.
#[derive(PartialEq)]
struct FileId {
    inode: u64,
    modified: SystemTime,
}

impl NameClaim {
    pub fn name(&self) -> &Name {
        match self {
            Self::Confined(forced_command) => &forced_command.name,
            Self::NotConfined { name, .. } => name,
        }
    }

    /// Returns the PC's key, if it has one. Fails if a confined PC is no longer enrolled.
    fn checked_key(&self) -> Result<Option<PublicKey>, LinkError> {
        match self {
            Self::Confined(forced_command) => forced_command.enrolled_key().map(Some),
            Self::NotConfined { key, .. } => Ok(key.clone()),
        }
    }
}

impl ForcedCommand {
    /// Returns the key from the PC's record, and fails unless it is the key that has logged in.
    ///
    /// Only the record shows that the PC is still enrolled. The key's line in `authorized_keys` may
    /// be a copy that `gx pcs remove` could not reach, or the login may be older than the removal.
    pub(super) fn enrolled_key(&self) -> Result<PublicKey, LinkError> {
        let record = LinkRecord::read(&name_ownership::entry_file(&self.name)?);
        let key = record.and_then(|record| record.key).filter(|key| key.id() == self.key_id);
        key.ok_or_else(|| not_enrolled(&self.name))
    }
}

/// Returns the error for a PC whose key logs in, although it is no longer enrolled as `name`.
pub fn not_enrolled(name: &Name) -> LinkError {
    let message = format!(
        "this PC is no longer enrolled as {name}, as after gx pcs remove; to enrol it again, run: gx agent install"
    );
    LinkError::new(LinkErrorKind::NotEnrolled, message)
}

impl PublishedLink {
    /// Listens on a new socket, and stores its path in the PC's record. Fails if the PC may not
    /// have the name that it claims.
    pub fn publish(name_claim: &NameClaim) -> Result<Self, LinkError> {
        let name = name_claim.name();
        let key = name_claim.checked_key()?;
        let lock = NameLock::acquire_when_free(name, key.as_ref())?;
        // Check again, because the PC may have been removed during the wait for the lock.
        name_claim.checked_key()?;

        let socket_path = socket_path(name)?;
        let listener = listen(&socket_path).map_err(|error| {
            let fault = Fault::file("make a socket at", &socket_path, &error);
            let remedy = "or set GX_STATE_DIR for ssh's commands to a folder on a local disk";
            LinkError::new(LinkErrorKind::Other, format!("{fault}, {remedy}"))
        })?;
        let old_record = LinkRecord::read(&lock.entry_file);
        let mut record = match &old_record {
            Some(old_record) => old_record.clone(),
            None => LinkRecord::new(lock.entry_file.clone(), name.clone()),
        };
        record.socket = Some(socket_path.clone());
        // An unchanged record is not written again, so a PC that has had a link before gets one
        // even if the disk is full.
        if old_record.as_ref() != Some(&record) {
            record.save()?;
        }
        let socket_id = FileId::of(&socket_path);
        let published = Self { record, listener: listener.into(), socket_path, socket_id };
        published.save_last_seen(SystemTime::now());
        Ok(published)
    }

    /// Returns whether jobs can still find the link. A program that cleans up old files may have
    /// removed the socket or the record.
    pub fn is_intact(&self) -> bool {
        self.is_socket_in_place() && LinkRecord::read(&self.record.file).is_some()
    }

    /// Returns whether the file at the socket's path is still the socket that this link made.
    fn is_socket_in_place(&self) -> bool {
        FileId::of(&self.socket_path) == self.socket_id
    }

    /// Saves `time` as the time at which the PC was last seen. A failure is ignored, because it
    /// only makes `gx pcs` show a time that is too early.
    pub fn save_last_seen(&self, time: SystemTime) {
        if let Ok(file) = File::open(&self.record.file) {
            let _ = file.set_modified(time);
        }
    }

    /// Refuses every job that connects from now on, and ends the thread that accepts jobs.
    pub fn stop_listening(&self) {
        // The socket may have been shut down already.
        let _ = self.listener.socket().shutdown(Shutdown::Both);
    }

    /// Removes the socket, and also the record unless the PC is enrolled. It leaves both alone if
    /// a newer link has taken the place of this one.
    pub fn unpublish(self, last_seen: SystemTime) -> Result<(), Fault> {
        let lock = NameLock::acquire(&self.record.name)?;
        let is_replaced = files::is_present(&self.socket_path) && !self.is_socket_in_place();
        if is_replaced {
            return Ok(());
        }
        files::remove(&self.socket_path)?;
        match LinkRecord::read(&lock.entry_file) {
            Some(record) if record.key.is_none() => files::remove(&lock.entry_file)?,
            Some(record) if record.socket.is_some() => self.save_last_seen(last_seen),
            _ => {}
        }
        Ok(())
    }
}

/// Listens at `socket_path`, in place of any socket that was there.
fn listen(socket_path: &Path) -> std::io::Result<Listener> {
    files::create_private_folder(socket_path.parent().unwrap_or(socket_path))?;
    // If an old socket is there and cannot be removed, `bind` reports that.
    let _ = fs::remove_file(socket_path);
    Listener::bind(socket_path)
}

impl FileId {
    fn of(path: &Path) -> Option<Self> {
        let metadata = path.symlink_metadata().ok()?;
        Some(Self { inode: metadata.ino(), modified: metadata.modified().ok()? })
    }
}
