//! The private folder of the documents that jobs have sent to be opened.
//!
//! It has a folder for each sender, and in that a folder for each document, so that a document can
//! keep its own name. A sender's oldest documents make way for its new ones.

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
use crate::ui::Party;

const MAX_AGE: Duration = Duration::from_secs(7 * 24 * 3600);

/// The most documents that one sender keeps, and the most bytes that a pairing's may have in all.
const MAX_COUNT: usize = 100;
const MAX_BYTES: u64 = 1 << 30;

#[derive(Clone)]
pub struct Documents(PathBuf);

/// The folders of the documents whose requests are under way, each with its declared bytes. They
/// count towards the limits, and never make way for another.
#[derive(Default)]
pub struct Arriving(Mutex<HashMap<PathBuf, u64>>);

/// The folder of a document that is arriving. It goes when dropped, unless it is kept.
pub struct NewFolder<'a> {
    folder: TempDir,
    inbox: PathBuf,
    max_bytes: u64,
    arriving: &'a Arriving,
}

/// How much of its limits a sender takes.
struct Usage {
    count: usize,
    bytes: u64,
}

impl Documents {
    pub fn under(state_folder: &Path) -> Self {
        Self(state_folder.join("opened"))
    }

    pub fn path(&self) -> &Path {
        &self.0
    }

    /// Makes the folder for one more document of `sender`, which has so many `bytes`.
    pub(super) fn new_folder<'a>(
        &self,
        sender: &Party,
        bytes: u64,
        arriving: &'a Arriving,
    ) -> Result<NewFolder<'a>, Fault> {
        let max_bytes = if sender.pairing.is_some() { MAX_BYTES } else { u64::MAX };
        let limit = HumanBytes(MAX_BYTES);
        if bytes > max_bytes {
            let message = format!(
                "the document passes the limit of {limit}; copy it with gx arc --send, and open the copy"
            );
            return Err(Fault::system(Cres::DISK_FULL, message));
        }
        self.remove_expired();
        let inbox = self.inbox(sender.name());
        let mut folders = locked(&arriving.0);
        let others = Usage::of_arriving(&folders, &inbox);
        if others.count >= MAX_COUNT || others.bytes.saturating_add(bytes) > max_bytes {
            let message = format!(
                "{} is sending too much at once for its limit of {MAX_COUNT} documents and {limit}; try again when some have arrived",
                sender.name()
            );
            return Err(Fault::new(Cause::NoRoom, message));
        }
        let folder = files::create_private_folder(&inbox)
            .and_then(|()| files::private_scratch_in(&inbox))
            .map_err(|error| Fault::file("write in", &inbox, &error))?;
        folders.insert(folder.path().into(), bytes);
        Ok(NewFolder { folder, inbox, max_bytes, arriving })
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

impl NewFolder<'_> {
    pub fn path(&self) -> &Path {
        self.folder.path()
    }

    /// Removes the sender's oldest documents until there is room for all that are arriving.
    pub fn make_room(&self) -> Result<(), Fault> {
        let arriving = locked(&self.arriving.0);
        let mut kept: Vec<_> =
            files::entries(&self.inbox).filter(|folder| !arriving.contains_key(folder)).collect();
        kept.sort_by_cached_key(|folder| files::last_changed(folder));
        let sizes: Vec<_> = kept.iter().map(|folder| bytes_in(folder)).collect();
        let mut usage = Usage::of_arriving(&arriving, &self.inbox);
        usage.count += kept.len();
        usage.bytes = usage.bytes.saturating_add(sizes.iter().sum());

        let has_room = |usage: &Usage| usage.count <= MAX_COUNT && usage.bytes <= self.max_bytes;
        for (folder, bytes) in kept.iter().zip(sizes) {
            if has_room(&usage) {
                break;
            }
            // Windows keeps a document that a program has open.
            if fs::remove_dir_all(folder).is_ok() || !folder.exists() {
                usage.count -= 1;
                usage.bytes -= bytes;
            }
        }
        if has_room(&usage) {
            return Ok(());
        }
        let message = format!(
            "{} is at its limit, and its older documents cannot be removed; close them on the PC",
            self.inbox.display()
        );
        Err(Fault::new(Cause::NoRoom, message))
    }

    pub fn keep(mut self) {
        self.folder.disable_cleanup(true);
    }
}

impl Drop for NewFolder<'_> {
    fn drop(&mut self) {
        locked(&self.arriving.0).remove(self.folder.path());
    }
}

impl Usage {
    fn of_arriving(folders: &HashMap<PathBuf, u64>, inbox: &Path) -> Self {
        let mut usage = Self { count: 0, bytes: 0 };
        for (_, bytes) in folders.iter().filter(|(folder, _)| folder.starts_with(inbox)) {
            usage.count += 1;
            usage.bytes = usage.bytes.saturating_add(*bytes);
        }
        usage
    }
}

fn bytes_in(folder: &Path) -> u64 {
    files::entries(folder).filter_map(|file| Some(file.metadata().ok()?.len())).sum()
}
