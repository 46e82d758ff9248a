//! A partition's box, kept in a file because it outlives the call that showed it.

use std::path::{Path, PathBuf};
use std::time::SystemTime;
use std::{fs, io};

use serde::{Deserialize, Serialize};

use super::NotShown;
use crate::block::{Partition, Position};
use crate::files::{self, Lock, Survives};

/// The contents of a box.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Notice {
    pub title: String,
    pub text: String,
    pub flash: bool,
    pub position: Position,
    pub expires: Option<SystemTime>,
}

impl Notice {
    fn has_expired(&self) -> bool {
        self.expires.is_some_and(|expires| expires <= SystemTime::now())
    }
}

pub struct Slot {
    path: PathBuf,
}

impl Slot {
    pub fn new(folder: &Path, partition: &Partition) -> Self {
        // In hex, any partition is a safe and distinct file name on any system.
        Self { path: folder.join(hex::encode(partition.as_str())).with_extension("json") }
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn showing(&self) -> Option<Notice> {
        let notice: Notice = serde_json::from_slice(&fs::read(&self.path).ok()?).ok()?;
        (!notice.has_expired()).then_some(notice)
    }

    pub(super) fn record(&self, notice: &Notice) -> Result<(), NotShown> {
        let failed = if self.showing().is_some() { NotShown::Stuck } else { NotShown::NoRoom };
        let _turn = self.turn().map_err(failed)?;
        let json = serde_json::to_vec(notice).map_err(|error| failed(error.into()))?;
        files::replace(&self.path, &json, Survives::Kill).map_err(failed)
    }

    pub fn clear(&self) -> io::Result<()> {
        if !files::is_present(&self.path) {
            return Ok(());
        }
        let _turn = self.turn()?;
        match fs::remove_file(&self.path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(()),
            removed => removed,
        }
    }

    fn turn(&self) -> io::Result<Lock> {
        files::create_private_folder(self.path.parent().unwrap_or(&self.path))?;
        Lock::wait(&self.path.with_extension("turn"))
    }
}
