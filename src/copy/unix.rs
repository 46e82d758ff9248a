//! What a Unix disk keeps besides a file's bytes.

use std::fs::{File, Metadata, Permissions};
use std::ops::Range;
use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown};
use std::path::Path;

use rustix::fs::{
    SeekFrom, XattrFlags, fremovexattr, fsetxattr, getxattr, listxattr, seek, statvfs,
};
use rustix::io::Errno;

use super::DiskSpace;

const ACCESS_LIST: &[u8] = b"system.posix_acl_access";

/// These vouch for the old contents, and a write in place would drop or renew them too.
const OF_THE_CONTENTS: [&[u8]; 3] = [b"security.capability", b"security.ima", b"security.evm"];

/// The most that Linux allows an attribute, and a list of them.
const MAX_ATTRIBUTE: usize = 64 << 10;

pub fn mode(file: &Metadata) -> u32 {
    file.mode()
}

/// Unlike the modification time, this one cannot be set back.
pub fn was_touched(before: &Metadata, now: &Metadata) -> bool {
    (before.ctime(), before.ctime_nsec()) != (now.ctime(), now.ctime_nsec())
}

pub fn has_holes(file: &Metadata) -> bool {
    file.blocks() * 512 < file.len()
}

/// The first run between `from` and `end` that is no hole.
pub fn next_data(file: &File, from: u64, end: u64) -> Range<u64> {
    match seek(file, SeekFrom::Data(from)) {
        Ok(start) if start < end => {
            start..seek(file, SeekFrom::Hole(start)).unwrap_or(end).clamp(start + 1, end)
        }
        Ok(_) | Err(Errno::NXIO) => end..end,
        Err(_) => from..end,
    }
}

/// `None` where the disk does not say, as many through FUSE do not.
pub fn disk_space(folder: &Path) -> Option<DiskSpace> {
    let disk = statvfs(folder).ok().filter(|disk| disk.f_blocks > 0)?;
    let blocks = if rustix::process::geteuid().is_root() { disk.f_bfree } else { disk.f_bavail };
    Some(DiskSpace {
        total: disk.f_blocks.saturating_mul(disk.f_frsize),
        free: blocks.saturating_mul(disk.f_frsize),
    })
}

/// Gives `new` what the file at `old` would keep if it were written in place, and names what it
/// could not. `mask` narrows the mode.
pub fn inherit(new: &File, old: &Path, mask: u32) -> Vec<&'static str> {
    let (Ok(before), Ok(now)) = (old.metadata(), new.metadata()) else { return Vec::new() };
    let group = before.gid() == now.gid() || fchown(new, None, Some(before.gid())).is_ok();
    let attributes = inherit_attributes(new, old);
    let mode = before.mode() & mask;
    // Or our own group would get what was meant for another.
    let mode = if group { mode } else { mode & !0o070 | (mode & 0o007) << 3 };
    // An access list has just set the mode too, so the one in `now` is out of date.
    let has_mode = new.metadata().is_ok_and(|facts| facts.mode() & 0o777 == mode);
    let mode = has_mode || new.set_permissions(Permissions::from_mode(mode)).is_ok();
    let owner = before.uid() == now.uid() || fchown(new, Some(before.uid()), None).is_ok();
    let parts = [
        (owner, "owner"),
        (group, "group"),
        (mode, "mode"),
        (attributes, "access list or attributes"),
        (before.nlink() <= 1, "hard links, which have the old contents"),
    ];
    parts.into_iter().filter_map(|(kept, part)| (!kept).then_some(part)).collect()
}

fn inherit_attributes(new: &File, old: &Path) -> bool {
    // The folder may have given it a list that the old file lacks.
    let _ = fremovexattr(new, ACCESS_LIST);
    let (mut names, mut value) = (vec![0; MAX_ATTRIBUTE], vec![0; MAX_ATTRIBUTE]);
    let length = listxattr(old, &mut names[..]).unwrap_or(0);
    let names = names[..length].split(|&byte| byte == 0);
    let lost =
        names.filter(|name| !name.is_empty() && !OF_THE_CONTENTS.contains(name)).filter(|&name| {
            let length = getxattr(old, name, &mut value[..]);
            length
                .and_then(|length| fsetxattr(new, name, &value[..length], XattrFlags::empty()))
                .is_err()
        });
    lost.count() == 0
}
