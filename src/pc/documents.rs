//! The private folder of the documents that jobs have sent to be opened.
//!
//! It has a folder for each sender, and in that a folder for each document, so that a document can
//! keep its own name. A sender's oldest documents make way for its new ones.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use indicatif::HumanBytes;
use tempfile::TempDir;

use crate::copy;
use crate::files;
use crate::outcome::{Cause, Cres, Fault};
use crate::quota::{Quota, Share};
use crate::ui::Party;

const MAX_AGE: Duration = Duration::from_secs(7 * 24 * 3600);

/// The most documents that one sender keeps, and the most bytes that a pairing's may have in all.
const MAX_COUNT: usize = 100;
const MAX_BYTES: u64 = 1 << 30;

#[derive(Clone)]
pub struct Documents(PathBuf);

/// The folder of a document that has arrived.
struct Kept {
    folder: PathBuf,
    bytes: u64,
}

impl Documents {
    pub fn under(state_folder: &Path) -> Self {
        Self(state_folder.join("opened"))
    }

    pub fn path(&self) -> &Path {
        &self.0
    }

    /// Counts a document's bytes against its sender while it is on its way.
    pub(super) fn announce(
        arriving: &Quota,
        sender: &Party,
        bytes: u64,
    ) -> Result<Option<Share>, Fault> {
        let Some(pairing) = &sender.pairing else { return Ok(None) };
        let limit = HumanBytes(MAX_BYTES);
        if bytes > MAX_BYTES {
            let message = format!(
                "the document passes the limit of {limit}; copy it with gx arc --send, and open the copy"
            );
            return Err(Fault::system(Cres::DISK_FULL, message));
        }
        let share = arriving.acquire(pairing, bytes, MAX_BYTES).ok_or_else(|| {
            let message = format!(
                "the documents that {pairing} is sending would pass the limit of {limit}; try again when they have arrived"
            );
            Fault::new(Cause::NoRoom, message)
        })?;
        Ok(Some(share))
    }

    /// Makes a folder for one more document. It goes when dropped, unless it is kept.
    pub(super) fn new_folder(&self, sender: &Party) -> Result<TempDir, Fault> {
        self.remove_expired();
        let inbox = self.inbox(sender.name());
        files::create_private_folder(&inbox)
            .and_then(|()| files::private_scratch_in(&inbox))
            .map_err(|error| Fault::file("write in", &inbox, &error))
    }

    /// Removes the sender's oldest documents until there is room for those that are `arriving`.
    pub(super) fn make_room(&self, sender: &Party, arriving: &Quota) -> Result<(), Fault> {
        let inbox = self.inbox(sender.name());
        let max_bytes = match &sender.pairing {
            Some(pairing) => MAX_BYTES.saturating_sub(arriving.held_by(pairing)),
            None => u64::MAX,
        };
        let kept = kept_in(&inbox);
        let mut count = kept.len();
        let mut bytes: u64 = kept.iter().map(|document| document.bytes).sum();
        let has_room = |count, bytes| count < MAX_COUNT && bytes <= max_bytes;
        for document in kept {
            if has_room(count, bytes) {
                break;
            }
            // Windows keeps a document that a program has open.
            if fs::remove_dir_all(&document.folder).is_ok() || !document.folder.exists() {
                count -= 1;
                bytes -= document.bytes;
            }
        }
        if has_room(count, bytes) {
            return Ok(());
        }
        let message = format!(
            "{} is at its limit, and its older documents cannot be removed; close them on the PC",
            inbox.display()
        );
        Err(Fault::new(Cause::NoRoom, message))
    }

    /// Removes every sender's documents that are past their time, whether it is still paired or not.
    pub fn remove_expired(&self) {
        for inbox in files::entries(&self.0) {
            for folder in files::entries(&inbox) {
                if files::is_older_than(&folder, MAX_AGE) {
                    let _ = fs::remove_dir_all(folder);
                }
            }
            // This fails unless the folder is empty.
            if files::is_older_than(&inbox, MAX_AGE) {
                let _ = fs::remove_dir(inbox);
            }
        }
    }

    /// What a program holds open on Windows stays until [`Self::remove_expired`] finds it.
    pub fn remove_all_of(&self, sender: &str) {
        let _ = fs::remove_dir_all(self.inbox(sender));
    }

    pub fn remove_all(&self) {
        let _ = fs::remove_dir_all(&self.0);
    }

    /// In hex, any sender's name is a safe file name on any system.
    fn inbox(&self, sender: &str) -> PathBuf {
        self.0.join(hex::encode(sender))
    }
}

/// Gives the documents of one sender, oldest first. Those that are still arriving are left out.
fn kept_in(inbox: &Path) -> Vec<Kept> {
    let mut kept = Vec::new();
    for folder in files::entries(inbox) {
        let whole_files = files::entries(&folder).filter(|file| !copy::is_partial(file));
        let sizes: Vec<_> = whole_files.filter_map(|it| Some(it.metadata().ok()?.len())).collect();
        if !sizes.is_empty() {
            kept.push(Kept { folder, bytes: sizes.iter().sum() });
        }
    }
    kept.sort_by_cached_key(|document| files::last_changed(&document.folder));
    kept
}
