//! Reads and copies the metadata of files on Unix, and finds their holes and a disk's free space.
//!
//! A *hole* is a range of zeros in a file that takes no space on the disk.

use std::fs::{File, Metadata, Permissions};
use std::ops::Range;
use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown};
use std::path::Path;

use rustix::fs::{
    SeekFrom, XattrFlags, fremovexattr, fsetxattr, getxattr, listxattr, seek, statvfs,
};
use rustix::io::Errno;

use super::DiskSpace;
use super::target::without_group_privileges;

/// The extended attribute that holds a file's access list (its POSIX ACL).
const ACCESS_LIST_ATTRIBUTE: &[u8] = b"system.posix_acl_access";

/// The extended attributes that are valid only for the old contents, and so are not inherited.
/// Writing to the old file would also drop or renew them.
const CONTENT_BOUND_ATTRIBUTES: [&[u8]; 3] =
    [b"security.capability", b"security.ima", b"security.evm"];

/// Linux's limit on the size of an extended attribute, and on the size of a list of their names.
const MAX_ATTRIBUTE_BYTES: usize = 64 << 10;

/// The unit in which [`MetadataExt::blocks`] counts.
const STAT_BLOCK_BYTES: u64 = 512;

pub fn mode(metadata: &Metadata) -> u32 {
    metadata.mode()
}

/// Whether the file may have changed between two readings of its metadata. This compares the change
/// time (`ctime`), because unlike the modification time it cannot be set back.
pub fn may_have_changed(before: &Metadata, now: &Metadata) -> bool {
    (before.ctime(), before.ctime_nsec()) != (now.ctime(), now.ctime_nsec())
}

/// Whether the file takes less space on the disk than its length.
pub fn has_holes(metadata: &Metadata) -> bool {
    metadata.blocks() * STAT_BLOCK_BYTES < metadata.len()
}

/// Returns the first range between `start` and `end` that is not a hole. If there is none, the
/// result is the empty range at `end`.
pub fn next_data_range(file: &File, start: u64, end: u64) -> Range<u64> {
    match seek(file, SeekFrom::Data(start)) {
        Ok(data_start) if data_start < end => {
            let next_hole = seek(file, SeekFrom::Hole(data_start)).unwrap_or(end);
            data_start..next_hole.clamp(data_start + 1, end)
        }
        Ok(_) | Err(Errno::NXIO) => end..end,
        // The disk cannot find holes, so everything counts as data.
        Err(_) => start..end,
    }
}

/// Returns the space of the disk that holds `folder`. The result is `None` if the disk does not
/// report it, as is the case for many FUSE file systems.
pub fn disk_space(folder: &Path) -> Option<DiskSpace> {
    let disk = statvfs(folder).ok().filter(|disk| disk.f_blocks > 0)?;
    // Some of the free blocks may be reserved for root. `f_bavail` leaves those out.
    let is_root = rustix::process::geteuid().is_root();
    let free_blocks = if is_root { disk.f_bfree } else { disk.f_bavail };
    Some(DiskSpace {
        total: disk.f_blocks.saturating_mul(disk.f_frsize),
        free: free_blocks.saturating_mul(disk.f_frsize),
    })
}

/// Gives `new_file` the metadata that the file at `old_path` would keep if it were overwritten in
/// place. Only the bits of the mode that are in `mode_mask` are inherited.
///
/// Returns a description of each thing that could not be kept.
pub fn inherit_metadata(new_file: &File, old_path: &Path, mode_mask: u32) -> Vec<&'static str> {
    let Ok(old) = old_path.metadata() else { return Vec::new() };
    let Ok(new) = new_file.metadata() else { return Vec::new() };

    let mut kept_group = true;
    if old.gid() != new.gid() {
        kept_group = fchown(new_file, None, Some(old.gid())).is_ok();
    }
    let kept_attributes = inherit_attributes(new_file, old_path);

    let mut mode = old.mode() & mode_mask;
    if !kept_group {
        // The new file's group must not get the rights that were meant for the old file's group.
        mode = without_group_privileges(mode);
    }
    // Setting an access list also sets the mode, so the mode in `new` may be out of date.
    let already_has_mode = new_file.metadata().is_ok_and(|current| current.mode() & 0o777 == mode);
    let kept_mode = if already_has_mode {
        true
    } else {
        new_file.set_permissions(Permissions::from_mode(mode)).is_ok()
    };

    let mut kept_owner = true;
    if old.uid() != new.uid() {
        kept_owner = fchown(new_file, Some(old.uid()), None).is_ok();
    }
    let results = [
        (kept_owner, "owner"),
        (kept_group, "group"),
        (kept_mode, "mode"),
        (kept_attributes, "access list or attributes"),
        (old.nlink() <= 1, "hard links, which have the old contents"),
    ];
    let losses = results.into_iter().filter(|(was_kept, _)| !was_kept);
    losses.map(|(_, description)| description).collect()
}

/// Copies the extended attributes of the file at `old_path`, which include its access list, to
/// `new_file`. Returns whether all of them could be copied.
fn inherit_attributes(new_file: &File, old_path: &Path) -> bool {
    // The folder may have given the new file an access list that the old file lacks. If it has
    // not, the removal fails, which does no harm.
    let _ = fremovexattr(new_file, ACCESS_LIST_ATTRIBUTE);
    let mut names = vec![0; MAX_ATTRIBUTE_BYTES];
    let mut value = vec![0; MAX_ATTRIBUTE_BYTES];
    let names_length = listxattr(old_path, &mut names[..]).unwrap_or(0);
    let mut copied_all = true;
    for name in names[..names_length].split(|&byte| byte == 0) {
        if name.is_empty() || CONTENT_BOUND_ATTRIBUTES.contains(&name) {
            continue;
        }
        let result = match getxattr(old_path, name, &mut value[..]) {
            Ok(length) => fsetxattr(new_file, name, &value[..length], XattrFlags::empty()),
            Err(error) => Err(error),
        };
        if result.is_err() {
            copied_all = false;
        }
    }
    copied_all
}
