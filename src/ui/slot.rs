//! A partition's box, kept in files because it outlives the call that showed it.
//!
//! The notice says what to show, and a window's helper process follows it. Whoever changes it holds
//! the *turn* lock. The helper holds the *life* lock, so one that was killed leaves no ghost.

use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};
use std::{fs, io};

use serde::{Deserialize, Serialize};

use crate::block::{Partition, Position};
use crate::files::{self, Lock, Survives};
use crate::process::ends_within;
use crate::settings::Typeface;

/// How long a helper may take to close its window.
const CLOSING: Duration = Duration::from_secs(5);

/// The contents of a box.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Notice {
    pub title: String,
    pub text: String,
    pub flash: bool,
    pub position: Position,
    pub typeface: Typeface,
    /// Tells a new box from an old one with the same text.
    pub made: SystemTime,
    pub expires: Option<SystemTime>,
    /// The desktop that shows it, unless it was drawn on a terminal.
    pub desktop: Option<String>,
}

impl Notice {
    pub fn has_expired(&self) -> bool {
        self.expires.is_some_and(|expires| expires <= SystemTime::now())
    }
}

pub struct Slot {
    path: PathBuf,
}

/// The right to change a slot.
pub struct Turn<'a> {
    slot: &'a Slot,
    _lock: Lock,
}

impl Slot {
    pub fn new(folder: &Path, partition: &Partition) -> Self {
        // In hex, any partition is a safe and distinct file name on any system.
        Self::at(folder.join(hex::encode(partition.as_str())).with_extension("json"))
    }

    pub fn at(path: PathBuf) -> Self {
        Self { path }
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn read(&self) -> io::Result<Notice> {
        Ok(serde_json::from_slice(&fs::read(&self.path)?)?)
    }

    pub fn showing(&self) -> Option<Notice> {
        self.read().ok().filter(|notice| {
            !notice.has_expired() && (notice.desktop.is_none() || self.has_helper())
        })
    }

    pub fn clear(&self) -> io::Result<()> {
        if files::is_present(&self.path) { self.turn()?.remove() } else { Ok(()) }
    }

    pub(super) fn turn(&self) -> io::Result<Turn<'_>> {
        files::create_private_folder(self.path.parent().unwrap_or(&self.path))?;
        Ok(Turn { slot: self, _lock: Lock::wait(&self.path.with_extension("turn"))? })
    }

    pub(super) fn has_helper(&self) -> bool {
        Lock::is_held(&self.life())
    }

    /// For the helper, which must hold it for as long as it has a window.
    pub(super) fn live(&self) -> io::Result<Lock> {
        Lock::wait(&self.life())
    }

    /// For the helper: ends its life and removes `notice`, unless a call is replacing that. It
    /// never waits for the turn, whose holder may be waiting for it.
    pub(super) fn retire(&self, notice: &Notice, life: Lock) -> Option<Lock> {
        let Ok(Some(_turn)) = Lock::now(&self.path.with_extension("turn")) else {
            return Some(life);
        };
        if self.read().is_ok_and(|current| current != *notice) {
            return Some(life);
        }
        let _ = fs::remove_file(&self.path);
        drop(life);
        None
    }

    fn life(&self) -> PathBuf {
        self.path.with_extension("life")
    }
}

impl Turn<'_> {
    pub fn record(&self, notice: &Notice) -> io::Result<()> {
        files::replace(&self.slot.path, &serde_json::to_vec(notice)?, Survives::Kill)
    }

    /// Records `notice` for a new window or for none.
    pub fn replace(&self, notice: &Notice) -> io::Result<()> {
        if self.slot.has_helper() {
            self.remove()?;
        }
        self.record(notice)
    }

    /// Returns once the window, if there is one, has gone.
    fn remove(&self) -> io::Result<()> {
        match fs::remove_file(&self.slot.path) {
            Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error),
            _ => {}
        }
        if !ends_within(CLOSING, || self.slot.has_helper()) {
            return Err(io::Error::other("its window does not answer; check the PC's desktop"));
        }
        Ok(())
    }
}
