//! The *reserve*, which is the space that copies must leave free on the disk of the agent's log.
//!
//! The agent starts no program while it cannot write its log. So a caller that could fill that disk
//! could stop the work of every other caller.

use std::path::{Path, PathBuf};

use indicatif::HumanBytes;

use super::os;
use crate::outcome::{Cres, Fault};

/// The reserve is the size of the disk divided by this, but stays within the two bounds below.
const DISK_TO_RESERVE_RATIO: u64 = 20;
const MIN_RESERVE_BYTES: u64 = 64 << 10;
const MAX_RESERVE_BYTES: u64 = 64 << 20;

/// The size of a disk and its free space, both in bytes.
pub struct DiskSpace {
    pub total: u64,
    pub free: u64,
}

/// The space that one copy must leave free.
pub struct DiskReserve {
    /// An existing folder on the disk, through which gx asks for the free space.
    folder: PathBuf,
    pub bytes: u64,
}

impl DiskSpace {
    /// Returns the space of the disk on which `path` is, or would be if it were created. The result
    /// is `None` for a disk that does not report its space.
    pub fn at(path: &Path) -> Option<Self> {
        os::disk_space(nearest_existing_folder(path)?)
    }
}

impl DiskReserve {
    /// Returns the reserve for a copy to `destination`. Returns `None` if `destination` is on
    /// another disk than `path_on_log_disk`, or if either disk does not report its size.
    pub fn for_copy_to(destination: &Path, path_on_log_disk: &Path) -> Option<Self> {
        let folder = nearest_existing_folder(destination)?;
        // Disks are told apart by their size. Device numbers would not work, since the subvolumes
        // of one disk have different numbers. If two disks have the same size, the only harm is a
        // needless reserve.
        let disk_bytes = os::disk_space(folder)?.total;
        if disk_bytes != DiskSpace::at(path_on_log_disk)?.total {
            return None;
        }
        let bytes =
            (disk_bytes / DISK_TO_RESERVE_RATIO).clamp(MIN_RESERVE_BYTES, MAX_RESERVE_BYTES);
        Some(Self { folder: folder.into(), bytes })
    }

    /// Fails if the disk now has less free space than the reserve.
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

/// Returns `path` if it is an existing folder, or else the nearest existing folder above it.
fn nearest_existing_folder(path: &Path) -> Option<&Path> {
    path.ancestors().find(|ancestor| ancestor.is_dir())
}
