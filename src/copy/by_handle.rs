//! Renames and deletes an unfinished copy, a [`super::PartialFile`], on Windows. It does so through
//! the file's open handle, instead of by its name.
//!
//! An archive folder often lets its users create files but not delete them, and Windows treats a
//! rename as a deletion. However, the creator of a file may ask for the right to delete it at the
//! moment of creation, and keeps that right for as long as that one handle stays open.

use std::fs::{File, OpenOptions};
use std::io;
use std::mem::offset_of;
use std::os::windows::fs::OpenOptionsExt;
use std::os::windows::io::AsRawHandle;
use std::path::Path;

use windows_sys::Win32::Foundation::{GENERIC_READ, GENERIC_WRITE};
use windows_sys::Win32::Storage::FileSystem::{
    DELETE, FILE_DISPOSITION_INFO, FILE_RENAME_INFO, FileDispositionInfo, FileRenameInfo,
    SetFileInformationByHandle,
};

use crate::files;
use crate::win32::{check, wide};

/// Deletes a file when this value is dropped, unless [`Self::cancel`] has been called.
#[derive(Default)]
pub struct DeleteOnDrop(Option<File>);

/// Creates the file at `path`, with a handle that has the right to delete it if that is possible.
///
/// Some network shares refuse that right even to a file's creator. The file is then created without
/// the right, because the copy may still succeed.
pub fn create_deletable(options: &OpenOptions, path: &Path) -> io::Result<File> {
    match options.clone().access_mode(GENERIC_READ | GENERIC_WRITE | DELETE).open(path) {
        Err(error) if error.kind() == io::ErrorKind::PermissionDenied => options.open(path),
        result => result,
    }
}

/// Renames `file` from `old_path` to `new_path`, and fails if `new_path` exists.
pub fn rename_without_replacing(file: &File, old_path: &Path, new_path: &Path) -> io::Result<()> {
    files::retry_while_in_use(new_path, || match rename_through_handle(file, new_path) {
        Err(error) if error.kind() == io::ErrorKind::AlreadyExists => Err(error),
        // Some disks cannot rename through a handle, or cannot be told to keep an existing file.
        // There, gx checks that the new name is free, and then does an ordinary rename.
        Err(_) if files::is_present(new_path) => Err(io::ErrorKind::AlreadyExists.into()),
        Err(_) => std::fs::rename(old_path, new_path),
        Ok(()) => Ok(()),
    })
}

fn rename_through_handle(file: &File, new_path: &Path) -> io::Result<()> {
    let name = wide(new_path)?;
    let name_offset = offset_of!(FILE_RENAME_INFO, FileName);
    let request_bytes = size_of::<FILE_RENAME_INFO>() + size_of_val(&name[..]);
    // The name extends beyond the end of the structure, so both are placed in one buffer. The
    // buffer starts as zeros, and a zero in the first field means not to replace another file.
    let mut buffer = vec![0_usize; request_bytes.div_ceil(size_of::<usize>())];
    let request = buffer.as_mut_ptr().cast::<FILE_RENAME_INFO>();
    // SAFETY: `buffer` is aligned, and has room for the structure and the name. The handle is open.
    check(unsafe {
        // The length is in bytes, and leaves out the zero at the end of the name.
        (*request).FileNameLength = size_of_val(&name[..name.len() - 1]) as u32;
        request.byte_add(name_offset).cast::<u16>().copy_from(name.as_ptr(), name.len());
        SetFileInformationByHandle(
            file.as_raw_handle(),
            FileRenameInfo,
            request.cast(),
            request_bytes as u32,
        )
    })
}

impl DeleteOnDrop {
    pub fn new(file: &File) -> Self {
        Self(file.try_clone().ok())
    }

    /// Keeps the file.
    pub fn cancel(&mut self) {
        self.0 = None;
    }
}

impl Drop for DeleteOnDrop {
    fn drop(&mut self) {
        let Some(file) = &self.0 else { return };
        let request = FILE_DISPOSITION_INFO { DeleteFile: true };
        let size = size_of_val(&request) as u32;
        let request = (&raw const request).cast();
        // A failure is ignored, because gx also removes the file by its name where that is allowed.
        // SAFETY: the handle is open, and `request` points to `size` bytes.
        unsafe {
            SetFileInformationByHandle(file.as_raw_handle(), FileDispositionInfo, request, size)
        };
    }
}
