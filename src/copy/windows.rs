//! Reads and copies the metadata of files on Windows, and finds a disk's free space.

use std::fs::{File, Metadata};
use std::ops::Range;
use std::os::windows::io::{AsRawHandle, FromRawHandle, OwnedHandle};
use std::path::Path;
use std::{io, ptr};

use windows_sys::Win32::Foundation::{ERROR_SUCCESS, INVALID_HANDLE_VALUE, LocalFree};
use windows_sys::Win32::Security::Authorization::{
    GetNamedSecurityInfoW, SE_FILE_OBJECT, SetSecurityInfo,
};
use windows_sys::Win32::Security::{
    ACE_HEADER, ACL, DACL_SECURITY_INFORMATION, GetAce, GetSecurityDescriptorControl,
    INHERITED_ACE, OWNER_SECURITY_INFORMATION, PROTECTED_DACL_SECURITY_INFORMATION,
    SE_DACL_PROTECTED, UNPROTECTED_DACL_SECURITY_INFORMATION,
};
use windows_sys::Win32::Storage::FileSystem::{
    FILE_SHARE_DELETE, FILE_SHARE_READ, FILE_SHARE_WRITE, GetDiskFreeSpaceExW, READ_CONTROL,
    ReOpenFile, WRITE_DAC, WRITE_OWNER,
};

use super::DiskSpace;
use crate::win32::{check, verbatim, wide};

/// Returns the Unix mode that gx reports for every Windows file. It lets everybody read and write.
pub fn mode(_: &Metadata) -> u32 {
    0o666
}

/// Whether the file may have changed between two readings of its metadata. That can never be ruled
/// out, because Windows may not update a file's time until its writer closes it.
pub fn may_have_changed(_: &Metadata, _: &Metadata) -> bool {
    true
}

/// Whether the file has holes, which are ranges of zeros that take no space on the disk. The answer
/// is always no, because gx fills holes in on Windows, as the system's own copy command does.
pub fn has_holes(_: &Metadata) -> bool {
    false
}

/// Returns the whole range, since gx does not look for holes on Windows.
pub fn next_data_range(_: &File, start: u64, end: u64) -> Range<u64> {
    start..end
}

/// Returns the space of the disk that holds `folder`, if the disk reports it.
pub fn disk_space(folder: &Path) -> Option<DiskSpace> {
    // Windows requires a separator at the end of a share's name.
    let folder = wide(folder.join("")).ok()?;
    let mut space = DiskSpace { total: 0, free: 0 };
    // SAFETY: the name ends in a zero, and the last pointer is optional and so may be null.
    let result = unsafe {
        GetDiskFreeSpaceExW(folder.as_ptr(), &mut space.free, &mut space.total, ptr::null_mut())
    };
    (result != 0).then_some(space)
}

/// Gives `new_file` the access list (the DACL) of the file at `old_path`, and also its owner if
/// this user is allowed to. Returns a description of each thing that could not be kept.
pub fn inherit_metadata(new_file: &File, old_path: &Path, _mode_mask: u32) -> Vec<&'static str> {
    let Ok(old_path) = verbatim(old_path).and_then(wide) else { return Vec::new() };
    let mut owner = ptr::null_mut();
    let mut access_list = ptr::null_mut();
    let mut descriptor = ptr::null_mut();
    let mut control_flags = 0;
    let mut revision = 0;
    // SAFETY: `owner` and `access_list` point into `descriptor`, which is freed once, after their
    // last use.
    unsafe {
        let wanted_parts = OWNER_SECURITY_INFORMATION | DACL_SECURITY_INFORMATION;
        let no_group = ptr::null_mut();
        let no_audit_list = ptr::null_mut();
        let read_status = GetNamedSecurityInfoW(
            old_path.as_ptr(),
            SE_FILE_OBJECT,
            wanted_parts,
            &mut owner,
            no_group,
            &mut access_list,
            no_audit_list,
            &mut descriptor,
        );
        if read_status != ERROR_SUCCESS {
            return vec!["access list"];
        }
        GetSecurityDescriptorControl(descriptor, &mut control_flags, &mut revision);
        let inherits_from_folder = control_flags & SE_DACL_PROTECTED == 0;
        let inheritance_flag = if inherits_from_folder {
            UNPROTECTED_DACL_SECURITY_INFORMATION
        } else {
            PROTECTED_DACL_SECURITY_INFORMATION
        };
        // This sets one part of the new file's security descriptor, and returns whether it could.
        let try_to_set = |required_right, part| {
            let Ok(handle) = reopen_with_right(new_file, required_right) else { return false };
            let status = SetSecurityInfo(
                handle.as_raw_handle(),
                SE_FILE_OBJECT,
                part,
                owner,
                ptr::null_mut(),
                access_list,
                ptr::null(),
            );
            status == ERROR_SUCCESS
        };
        let kept_access_list = if access_list.is_null() {
            true
        } else {
            let was_set = try_to_set(WRITE_DAC, DACL_SECURITY_INFORMATION | inheritance_flag);
            // Many shares let nobody set an access list. Nothing is lost if the old file had its
            // whole list from the folder, because the folder gives the new file the same list.
            was_set || (inherits_from_folder && is_wholly_inherited(access_list))
        };
        // Only an administrator may give a file to another owner, so a failure is not reported.
        try_to_set(WRITE_OWNER, OWNER_SECURITY_INFORMATION);
        LocalFree(descriptor);
        if kept_access_list { Vec::new() } else { vec!["access list"] }
    }
}

/// Whether every entry of a file's access list was inherited from the file's folder.
///
/// # Safety
///
/// `access_list` must point to a valid access list.
unsafe fn is_wholly_inherited(access_list: *const ACL) -> bool {
    // SAFETY: the list is valid, and each of its entries starts with a header.
    unsafe {
        (0..(*access_list).AceCount).all(|index| {
            let mut entry = ptr::null_mut();
            if GetAce(access_list, index.into(), &mut entry) == 0 {
                return false;
            }
            let flags = u32::from((*entry.cast::<ACE_HEADER>()).AceFlags);
            flags & INHERITED_ACE != 0
        })
    }
}

/// Returns a second handle to `file`, which has the access right `right`.
fn reopen_with_right(file: &File, right: u32) -> io::Result<OwnedHandle> {
    let sharing = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;
    // SAFETY: the old handle is open. The new handle is checked, and nothing else owns it.
    unsafe {
        let handle = ReOpenFile(file.as_raw_handle(), READ_CONTROL | right, sharing, 0);
        check((handle != INVALID_HANDLE_VALUE).into())?;
        Ok(OwnedHandle::from_raw_handle(handle))
    }
}
