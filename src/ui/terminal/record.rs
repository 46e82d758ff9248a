//! A terminal cannot be asked what it shows, so a file remembers each box that was drawn on one.

use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::time::{Duration, SystemTime};
use std::{fs, io};

use serde::{Deserialize, Serialize};
use tempfile::{NamedTempFile, TempPath};

use crate::block::Showing;
use crate::files::{self, Lock, Survives};
use crate::system::locked;
use crate::ui::desk::MAX_BOXES;
use crate::ui::{NotShown, Notice, Party, Slot};

/// Nobody can click a box on a terminal away, so a pairing's ends by itself after this long.
const MAX_AGE: Duration = Duration::from_secs(7 * 24 * 3600);

/// At the limit, a box that is this old makes way for a new one. It has long scrolled away.
const OUT_OF_SIGHT: Duration = Duration::from_secs(10 * 60);

/// A temporary file that is older than this, and not locked, was left by a crash.
const MAX_AGE_OF_TEMPORARY: Duration = Duration::from_secs(60);

const EXTENSION: &str = "json";

/// Held while records are counted and written, so that calls at once cannot pass the limit.
static WRITING: Mutex<()> = Mutex::new(());

#[derive(Serialize, Deserialize)]
struct Record {
    #[serde(flatten)]
    showing: Showing,
    expires: Option<SystemTime>,
    /// For a box that follows a job: a file that is locked for as long as that lives.
    life: Option<PathBuf>,
}

/// While this lives, so does the box that was written with it.
pub struct Life {
    _lock: Lock,
    file: TempPath,
}

impl Life {
    pub fn new(slot: &Slot) -> Result<Self, NotShown> {
        let folder = slot.party.folder();
        let life = files::create_private_folder(folder).and_then(|()| {
            let file = NamedTempFile::new_in(folder)?.into_temp_path();
            Ok(Self { _lock: Lock::wait(&file)?, file })
        });
        life.map_err(|error| NotShown::NoRoom(folder.into(), error))
    }

    /// Whether no other call has cleared or replaced its box.
    pub fn has(&self, slot: &Slot) -> bool {
        load(&path(slot)).and_then(|record| record.life).is_some_and(|life| *life == *self.file)
    }
}

impl Record {
    fn is_current(&self) -> bool {
        let is_in_time = self.expires.is_none_or(|expires| expires > SystemTime::now());
        is_in_time && self.life.as_deref().is_none_or(Lock::is_held)
    }
}

fn load(file: &Path) -> Option<Record> {
    serde_json::from_slice(&fs::read(file).ok()?).ok()
}

pub fn read(slot: &Slot) -> Option<Showing> {
    load(&path(slot)).filter(Record::is_current).map(|record| record.showing)
}

pub fn write(slot: &Slot, notice: &Notice, life: Option<&Life>) -> Result<(), NotShown> {
    let _writing = locked(&WRITING);
    let is_new_box_of_pairing = slot.party.pairing.is_some() && read(slot).is_none();
    if is_new_box_of_pairing {
        make_room(slot.party.folder())?;
    }
    let expires = notice.timeout.and_then(|timeout| SystemTime::now().checked_add(timeout));
    let record =
        Record { showing: notice.showing(), expires, life: life.map(|it| it.file.to_path_buf()) };
    let written = files::create_private_folder(slot.party.folder())
        .and_then(|()| files::replace(&path(slot), &serde_json::to_vec(&record)?, Survives::Kill));
    written.map_err(|error| match read(slot) {
        Some(_) => NotShown::Stuck(path(slot), error),
        None => NotShown::NoRoom(path(slot), error),
    })
}

pub fn remove(slot: &Slot) -> Result<(), NotShown> {
    match fs::remove_file(path(slot)) {
        Err(error) if error.kind() != io::ErrorKind::NotFound && read(slot).is_some() => {
            Err(NotShown::Stuck(path(slot), error))
        }
        _ => Ok(()),
    }
}

pub fn remove_all(party: &Party) {
    let _ = fs::remove_dir_all(party.folder());
}

/// Without this, jobs that each use a partition of their own would soon be refused for a week.
fn make_room(folder: &Path) -> Result<(), NotShown> {
    let mut boxes = sweep(folder);
    let excess = (boxes.len() + 1).saturating_sub(MAX_BOXES);
    let is_followed = |file: &Path| load(file).is_some_and(|record| record.life.is_some());
    boxes.retain(|file| {
        excess > 0 && files::is_older_than(file, OUT_OF_SIGHT) && !is_followed(file)
    });
    if boxes.len() < excess {
        return Err(NotShown::TooMany);
    }
    boxes.sort_by_cached_key(|file| files::last_changed(file));
    for file in &boxes[..excess] {
        fs::remove_file(file).map_err(|error| NotShown::NoRoom(file.clone(), error))?;
    }
    Ok(())
}

/// Removes what has ended from a pairing's `folder`, and the folder itself once it is long empty.
pub fn remove_expired(folder: &Path) {
    let _writing = locked(&WRITING);
    if sweep(folder).is_empty() && files::is_older_than(folder, MAX_AGE) {
        let _ = fs::remove_dir(folder);
    }
}

/// Removes what has ended from a pairing's `folder`, and gives the records that are left.
fn sweep(folder: &Path) -> Vec<PathBuf> {
    let mut boxes = Vec::new();
    for file in files::entries(folder) {
        let is_record = file.extension().is_some_and(|extension| extension == EXTENSION);
        let stays = if is_record {
            let is_recent = !files::is_older_than(&file, MAX_AGE);
            load(&file).is_some_and(|it| it.is_current() && (is_recent || it.life.is_some()))
        } else {
            !files::is_older_than(&file, MAX_AGE_OF_TEMPORARY) || Lock::is_held(&file)
        };
        if !stays {
            let _ = fs::remove_file(file);
        } else if is_record {
            boxes.push(file);
        }
    }
    boxes
}

/// In hex, any partition is a safe and distinct file name on any system.
fn path(slot: &Slot) -> PathBuf {
    slot.party.folder().join(hex::encode(slot.partition.as_str())).with_extension(EXTENSION)
}
