//! The room that copies leave free on the disk of the agent's log.
//!
//! No program starts while the log cannot be written, so a caller that could fill that disk could
//! stop the work of every other.

use std::path::{Path, PathBuf};

use indicatif::HumanBytes;

use super::os;
use crate::outcome::{Cres, Fault};

/// The reserve is a twentieth of the disk, within these bounds.
const LEAST: u64 = 64 << 10;
const MOST: u64 = 64 << 20;

/// What a disk says of itself, in bytes.
pub struct DiskSpace {
    pub total: u64,
    pub free: u64,
}

pub struct Reserve {
    folder: PathBuf,
    pub bytes: u64,
}

impl DiskSpace {
    /// Describes the disk on which `path` is or would be. Some disks do not say.
    pub fn at(path: &Path) -> Option<Self> {
        os::disk_space(nearest_folder(path)?)
    }
}

impl Reserve {
    /// Gives `None` unless `destination` is on the same disk as `protected`.
    pub fn for_copy_to(destination: &Path, protected: &Path) -> Option<Self> {
        let folder = nearest_folder(destination)?;
        // Disks are told apart by their size. Device numbers would not do, since the subvolumes of
        // one disk have different ones. Two disks of one size only cost a needless reserve.
        let total = os::disk_space(folder)?.total;
        if total != DiskSpace::at(protected)?.total {
            return None;
        }
        let bytes = (total / 20).clamp(LEAST, MOST);
        Some(Self { folder: folder.into(), bytes })
    }

    /// Fails if less than the reserve is free now.
    pub fn check(&self) -> Result<(), Fault> {
        if os::disk_space(&self.folder).is_none_or(|space| space.free >= self.bytes) {
            return Ok(());
        }
        let message = format!(
            "the copy would take the last {} of the disk of {}, which gx keeps free for its log; free some space",
            HumanBytes(self.bytes),
            self.folder.display()
        );
        Err(Fault::system(Cres::DISK_FULL, message))
    }
}

fn nearest_folder(path: &Path) -> Option<&Path> {
    path.ancestors().find(|ancestor| ancestor.is_dir())
}
