//! Keeps a file, called a *record*, for each box that was drawn on a terminal.
//!
//! A job may ask later which box is showing, and a terminal cannot be asked what it shows. There is
//! at most one record for each *slot*, which is one partition of a pairing or of the local user
//! (any job that runs on the PC itself and calls no agent). A box *follows* a job if the job keeps
//! it up to date, and such a box ends when the job does.

use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::time::{Duration, SystemTime};
use std::{fs, io};

use serde::{Deserialize, Serialize};
use tempfile::{NamedTempFile, TempPath};

use crate::block::Showing;
use crate::files::{self, Durability, Lock};
use crate::system::locked;
use crate::ui::desk::MAX_BOXES;
use crate::ui::{BoxContents, BoxSlot, NotShown, Requester};

/// Nobody can click away a box on a terminal, so a pairing's box ends by itself after this long.
const MAX_AGE: Duration = Duration::from_secs(7 * 24 * 3600);

/// If a pairing already has [`MAX_BOXES`], a box that is older than this may be removed to make
/// room for a new one. Such a box has long since scrolled off the screen.
const MIN_AGE_TO_EVICT: Duration = Duration::from_secs(10 * 60);

/// A temporary file that is older than this, and not locked, was left by a crash.
const MAX_AGE_OF_TEMPORARY_FILE: Duration = Duration::from_secs(60);

const RECORD_EXTENSION: &str = "json";

/// This is held while records are counted and written, so that simultaneous calls cannot exceed
/// [`MAX_BOXES`].
static WRITE_LOCK: Mutex<()> = Mutex::new(());

#[derive(Serialize, Deserialize)]
struct Record {
    #[serde(flatten)]
    showing: Showing,
    expires: Option<SystemTime>,
    /// The file of the box's [`OwnerLock`], if the box follows a job.
    #[serde(rename = "life")]
    owner_lock_file: Option<PathBuf>,
}

/// A locked file which shows that the job that a box follows is still running. The box ends when
/// this is dropped, or when the process dies.
pub struct OwnerLock {
    _lock: Lock,
    file: TempPath,
}

impl OwnerLock {
    pub fn new(slot: &BoxSlot) -> Result<Self, NotShown> {
        let folder = slot.requester.folder();
        Self::create_in(folder).map_err(|error| NotShown::CannotRecord(folder.into(), error))
    }

    fn create_in(folder: &Path) -> io::Result<Self> {
        files::create_private_folder(folder)?;
        let file = NamedTempFile::new_in(folder)?.into_temp_path();
        let lock = Lock::acquire(&file)?;
        Ok(Self { _lock: lock, file })
    }

    /// Returns whether `slot` still holds the box that was recorded with this lock. Another call
    /// may have cleared or replaced that box.
    pub fn owns_box_in(&self, slot: &BoxSlot) -> bool {
        let lock_file = load(&record_path(slot)).and_then(|record| record.owner_lock_file);
        lock_file.is_some_and(|lock_file| *lock_file == *self.file)
    }
}

impl Record {
    /// Returns whether the box still counts as showing. It stops doing so when its time is up, or
    /// when the job that it follows ends.
    fn is_current(&self) -> bool {
        let has_time_left = self.expires.is_none_or(|expires| expires > SystemTime::now());
        has_time_left && self.owner_lock_file.as_deref().is_none_or(Lock::is_held)
    }

    fn follows_a_job(&self) -> bool {
        self.owner_lock_file.is_some()
    }
}

/// Returns the box that is in `slot`, unless it has ended.
pub fn read(slot: &BoxSlot) -> Option<Showing> {
    load(&record_path(slot)).filter(Record::is_current).map(|record| record.showing)
}

/// Records the box that is in `slot`. With an `owner_lock`, the box ends when that is released.
pub fn write(
    slot: &BoxSlot,
    contents: &BoxContents,
    owner_lock: Option<&OwnerLock>,
) -> Result<(), NotShown> {
    let _write_guard = locked(&WRITE_LOCK);
    let is_new_box_of_pairing = slot.requester.pairing.is_some() && read(slot).is_none();
    if is_new_box_of_pairing {
        make_room(slot.requester.folder())?;
    }
    let record = Record {
        showing: contents.showing(),
        expires: contents.timeout.and_then(|timeout| SystemTime::now().checked_add(timeout)),
        owner_lock_file: owner_lock.map(|lock| lock.file.to_path_buf()),
    };
    save(slot, &record).map_err(|error| match read(slot) {
        Some(_) => NotShown::CannotChange(record_path(slot), error),
        None => NotShown::CannotRecord(record_path(slot), error),
    })
}

/// Removes the record of `slot`. Fails only if the file cannot be removed and its box still counts
/// as showing.
pub fn remove(slot: &BoxSlot) -> Result<(), NotShown> {
    match fs::remove_file(record_path(slot)) {
        Err(error) if error.kind() != io::ErrorKind::NotFound && read(slot).is_some() => {
            Err(NotShown::CannotChange(record_path(slot), error))
        }
        _ => Ok(()),
    }
}

pub fn remove_all(requester: &Requester) {
    // The folder does not exist if the requester never had a box on a terminal.
    let _ = fs::remove_dir_all(requester.folder());
}

/// Removes the ended boxes from a pairing's `folder`, and the folder itself if it has long been
/// empty.
pub fn remove_expired(folder: &Path) {
    let _write_guard = locked(&WRITE_LOCK);
    let remaining_records = remove_stale_files(folder);
    if remaining_records.is_empty() && files::is_older_than(folder, MAX_AGE) {
        // This fails if the folder still holds a temporary file, and then the folder should stay.
        let _ = fs::remove_dir(folder);
    }
}

fn load(file: &Path) -> Option<Record> {
    let json = fs::read(file).ok()?;
    serde_json::from_slice(&json).ok()
}

fn save(slot: &BoxSlot, record: &Record) -> io::Result<()> {
    files::create_private_folder(slot.requester.folder())?;
    let json = serde_json::to_vec(record)?;
    files::replace(&record_path(slot), &json, Durability::SurvivesKill)
}

/// Removes a pairing's oldest boxes, if one more would exceed [`MAX_BOXES`]. Fails if too few of
/// them may be removed.
///
/// Without this, jobs that each use a partition of their own would soon reach the limit, and would
/// then be refused until a box reached [`MAX_AGE`].
fn make_room(folder: &Path) -> Result<(), NotShown> {
    let mut records = remove_stale_files(folder);
    let excess = (records.len() + 1).saturating_sub(MAX_BOXES);
    if excess == 0 {
        return Ok(());
    }
    let follows_a_job = |file: &Path| load(file).is_some_and(|record| record.follows_a_job());
    records.retain(|file| files::is_older_than(file, MIN_AGE_TO_EVICT) && !follows_a_job(file));
    if records.len() < excess {
        return Err(NotShown::TooMany);
    }
    records.sort_by_cached_key(|file| files::last_changed(file));
    for file in &records[..excess] {
        fs::remove_file(file).map_err(|error| NotShown::CannotRecord(file.clone(), error))?;
    }
    Ok(())
}

/// Removes the records of ended boxes and abandoned temporary files from a pairing's `folder`.
/// Returns the paths of the records that are left.
fn remove_stale_files(folder: &Path) -> Vec<PathBuf> {
    let mut records = Vec::new();
    for file in files::entries(folder) {
        let is_record = file.extension().is_some_and(|extension| extension == RECORD_EXTENSION);
        let is_in_use = if is_record {
            let is_recent = !files::is_older_than(&file, MAX_AGE);
            load(&file)
                .is_some_and(|record| record.is_current() && (is_recent || record.follows_a_job()))
        } else {
            !files::is_older_than(&file, MAX_AGE_OF_TEMPORARY_FILE) || Lock::is_held(&file)
        };
        if !is_in_use {
            // A file that cannot be removed now is tried again the next time.
            let _ = fs::remove_file(file);
        } else if is_record {
            records.push(file);
        }
    }
    records
}

/// Returns the file that records `slot`. The partition is written in hex, which makes any partition
/// a safe and distinct file name on any system.
fn record_path(slot: &BoxSlot) -> PathBuf {
    let name = hex::encode(slot.partition.as_str());
    slot.requester.folder().join(name).with_extension(RECORD_EXTENSION)
}
