//! The private folder that holds the documents which jobs have sent with `gx open --send`.
//!
//! It contains a folder for each sender, which is a pairing or the local user (any job that runs on
//! the PC itself and calls no agent). A sender's folder contains a folder for each document, so
//! that every document can keep its own name. When a sender reaches its limits, its oldest
//! documents are deleted to make room for new ones.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::time::Duration;

use indicatif::HumanBytes;
use tempfile::TempDir;

use crate::files;
use crate::outcome::{Cause, Cres, Fault};
use crate::system::locked;
use crate::ui::Requester;

/// A document is deleted after a week.
const MAX_DOCUMENT_AGE: Duration = Duration::from_secs(7 * 24 * 3600);

const MAX_DOCUMENTS_PER_SENDER: usize = 100;

/// The most bytes that all documents of one pairing may take. The local user has no such limit.
const MAX_BYTES_PER_PAIRING: u64 = 1 << 30;

/// The folder that holds the sent documents of all senders.
#[derive(Clone)]
pub struct Documents(PathBuf);

/// The documents whose requests are still under way, as a map from each document's folder to its
/// declared size in bytes. These documents count towards the limits, but are never deleted to make
/// room for another.
#[derive(Default)]
pub struct UploadsInProgress(Mutex<HashMap<PathBuf, u64>>);

/// The folder of a document that is being uploaded. Dropping this value deletes the folder, unless
/// [`Self::keep`] has been called.
pub struct UploadFolder<'a> {
    folder: TempDir,
    sender_folder: PathBuf,
    /// The most bytes that all documents of this sender may take.
    max_bytes: u64,
    uploads: &'a UploadsInProgress,
}

/// The number and the total size of a sender's documents.
struct Usage {
    count: usize,
    bytes: u64,
}

impl Documents {
    /// Returns the documents folder that lies in `state_folder`, where gx keeps its working files.
    pub fn in_state_folder(state_folder: &Path) -> Self {
        Self(state_folder.join("opened"))
    }

    pub fn path(&self) -> &Path {
        &self.0
    }

    /// Creates the folder for a new document from `sender`, whose size is `bytes`. Fails if the
    /// sender's uploads would exceed its limits even with every older document deleted.
    pub(super) fn create_upload_folder<'a>(
        &self,
        sender: &Requester,
        bytes: u64,
        uploads: &'a UploadsInProgress,
    ) -> Result<UploadFolder<'a>, Fault> {
        let max_bytes = if sender.pairing.is_some() { MAX_BYTES_PER_PAIRING } else { u64::MAX };
        let limit = HumanBytes(MAX_BYTES_PER_PAIRING);
        if bytes > max_bytes {
            let message = format!(
                "the document passes the limit of {limit}; copy it with gx arc --send, and open the copy"
            );
            return Err(Fault::system(Cres::DISK_FULL, message));
        }
        self.remove_expired();
        let sender_folder = self.sender_folder(sender.name());
        let mut upload_sizes = locked(&uploads.0);
        let other_uploads = Usage::of_uploads(&upload_sizes, &sender_folder);
        let are_too_many = other_uploads.count >= MAX_DOCUMENTS_PER_SENDER;
        let are_too_large = other_uploads.bytes.saturating_add(bytes) > max_bytes;
        if are_too_many || are_too_large {
            let message = format!(
                "{} is sending too much at once for its limit of {MAX_DOCUMENTS_PER_SENDER} documents and {limit}; try again when some have arrived",
                sender.name()
            );
            return Err(Fault::new(Cause::OverLimit, message));
        }
        let folder = files::create_private_folder(&sender_folder)
            .and_then(|()| files::create_scratch_folder(&sender_folder))
            .map_err(|error| Fault::file("write in", &sender_folder, &error))?;
        upload_sizes.insert(folder.path().into(), bytes);
        Ok(UploadFolder { folder, sender_folder, max_bytes, uploads })
    }

    /// Deletes the documents that are older than [`MAX_DOCUMENT_AGE`], whether or not their sender
    /// is still paired. Errors are ignored, because the next call tries again.
    pub fn remove_expired(&self) {
        for sender_folder in files::entries(&self.0) {
            for folder in files::entries(&sender_folder) {
                if files::is_older_than(&folder, MAX_DOCUMENT_AGE) {
                    let _ = fs::remove_dir_all(folder);
                }
            }
            // `remove_dir` removes the sender's folder only if it is empty.
            if files::is_older_than(&sender_folder, MAX_DOCUMENT_AGE) {
                let _ = fs::remove_dir(sender_folder);
            }
        }
    }

    /// Deletes the documents of `sender`. On Windows, a document that a program has open stays
    /// until [`Self::remove_expired`] finds it.
    pub fn remove_all_of(&self, sender: &str) {
        let _ = fs::remove_dir_all(self.sender_folder(sender));
    }

    /// Deletes the documents of all senders, except those that cannot be deleted at the moment.
    pub fn remove_all(&self) {
        let _ = fs::remove_dir_all(&self.0);
    }

    /// Returns the folder of `sender`. The sender's name is encoded in hex, which makes it a safe
    /// file name on every system.
    fn sender_folder(&self, sender: &str) -> PathBuf {
        self.0.join(hex::encode(sender))
    }
}

impl UploadFolder<'_> {
    pub fn path(&self) -> &Path {
        self.folder.path()
    }

    /// Deletes the sender's oldest documents until all of its uploads fit within its limits.
    pub fn make_room(&self) -> Result<(), Fault> {
        let uploads = locked(&self.uploads.0);
        let mut stored: Vec<_> = files::entries(&self.sender_folder)
            .filter(|folder| !uploads.contains_key(folder))
            .collect();
        stored.sort_by_cached_key(|folder| files::last_changed(folder));
        let sizes: Vec<_> = stored.iter().map(|folder| total_file_size(folder)).collect();
        let mut usage = Usage::of_uploads(&uploads, &self.sender_folder);
        usage.count += stored.len();
        usage.bytes = usage.bytes.saturating_add(sizes.iter().sum());

        let has_room = |usage: &Usage| {
            usage.count <= MAX_DOCUMENTS_PER_SENDER && usage.bytes <= self.max_bytes
        };
        for (folder, bytes) in stored.iter().zip(sizes) {
            if has_room(&usage) {
                break;
            }
            // Windows refuses to delete a document that a program has open.
            let removal = fs::remove_dir_all(folder);
            if removal.is_ok() || !folder.exists() {
                usage.count -= 1;
                usage.bytes -= bytes;
            }
        }
        if has_room(&usage) {
            return Ok(());
        }
        let message = format!(
            "{} is at its limit, and its older documents cannot be removed; close them on the PC",
            self.sender_folder.display()
        );
        Err(Fault::new(Cause::OverLimit, message))
    }

    /// Ends the upload, and leaves the document on the disk.
    pub fn keep(mut self) {
        self.folder.disable_cleanup(true);
    }
}

impl Drop for UploadFolder<'_> {
    fn drop(&mut self) {
        locked(&self.uploads.0).remove(self.folder.path());
    }
}

impl Usage {
    /// Adds up the uploads in progress that belong in `sender_folder`.
    fn of_uploads(upload_sizes: &HashMap<PathBuf, u64>, sender_folder: &Path) -> Self {
        let mut usage = Self { count: 0, bytes: 0 };
        for (_, bytes) in
            upload_sizes.iter().filter(|(folder, _)| folder.starts_with(sender_folder))
        {
            usage.count += 1;
            usage.bytes = usage.bytes.saturating_add(*bytes);
        }
        usage
    }
}

fn total_file_size(folder: &Path) -> u64 {
    files::entries(folder).filter_map(|file| Some(file.metadata().ok()?.len())).sum()
}
