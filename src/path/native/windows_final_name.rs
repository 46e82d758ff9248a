//! Asks Windows for the final name of a file or folder.

use std::ffi::OsString;
use std::fs::File;
use std::io;
use std::os::windows::ffi::OsStringExt;
use std::os::windows::fs::OpenOptionsExt;
use std::os::windows::io::AsRawHandle;
use std::path::{Path, PathBuf};

use windows_sys::Win32::Foundation::{
    ERROR_ACCESS_DENIED, ERROR_INVALID_FUNCTION, ERROR_MORE_DATA, ERROR_UNRECOGNIZED_VOLUME,
    INVALID_HANDLE_VALUE,
};
use windows_sys::Win32::Storage::FileSystem::{
    FILE_FLAG_BACKUP_SEMANTICS, FILE_NAME_OPENED, FindClose, FindFirstFileW,
    GetFinalPathNameByHandleW, WIN32_FIND_DATAW,
};

use super::part_by_part::{Part, normalise};
use super::windows::without_verbatim_prefix;
use crate::win32::{verbatim, wide};

/// The length of the longest path on Windows, in UTF-16 units, including the zero at its end.
const MAX_PATH_UNITS: usize = 1 << 15;

/// Returns the name of an existing file or folder, with every symbolic link followed and every
/// short name, such as `ACCOUN~1`, replaced by its long name. If Windows does not report that name,
/// [`normalise`] works it out one part at a time.
pub fn final_name(existing: &Path) -> io::Result<PathBuf> {
    let error = match existing.canonicalize() {
        Ok(name) => return Ok(without_verbatim_prefix(&name)),
        Err(error) => error,
    };
    let opened_path = match error.raw_os_error().map(i32::cast_unsigned) {
        Some(ERROR_ACCESS_DENIED) => opened_name(existing)?,
        // Some RAM disks and virtual drives cannot report any name, and Wine cannot report a very
        // long one.
        Some(ERROR_INVALID_FUNCTION | ERROR_UNRECOGNIZED_VOLUME | ERROR_MORE_DATA) => {
            existing.into()
        }
        _ => return Err(error),
    };
    normalise(&opened_path, look_up_last_part).map_err(io::Error::other)
}

/// Opens `path`, and returns the name by which Windows says that it was opened. In that name, a
/// mapped drive has been replaced by its share, and the symbolic links on this PC have been
/// followed.
fn opened_name(path: &Path) -> io::Result<PathBuf> {
    // The handle needs no access rights. The flag allows a folder to be opened as well as a file.
    let file =
        File::options().access_mode(0).custom_flags(FILE_FLAG_BACKUP_SEMANTICS).open(path)?;
    let mut units = vec![0; MAX_PATH_UNITS];
    // SAFETY: the handle is open, and the call writes no more units than there is room for.
    let length = unsafe {
        let capacity = MAX_PATH_UNITS as u32;
        GetFinalPathNameByHandleW(
            file.as_raw_handle(),
            units.as_mut_ptr(),
            capacity,
            FILE_NAME_OPENED,
        )
    };
    match length as usize {
        length @ 1..MAX_PATH_UNITS => {
            Ok(without_verbatim_prefix(OsString::from_wide(&units[..length]).as_ref()))
        }
        _ => Err(io::Error::last_os_error()),
    }
}

/// Finds out how the last part of `path` is listed in its folder.
fn look_up_last_part(path: &Path) -> Part {
    if path.is_symlink() {
        return Part::Link;
    }
    let Ok(path) = verbatim(path).and_then(wide) else { return Part::Unlisted };
    let mut entry = WIN32_FIND_DATAW::default();
    // SAFETY: the name ends in a zero, the call fills one structure, and its handle is closed once.
    unsafe {
        let search = FindFirstFileW(path.as_ptr(), &mut entry);
        if search == INVALID_HANDLE_VALUE {
            return Part::Unlisted;
        }
        FindClose(search);
    }
    let long_name = entry.cFileName.split(|&unit| unit == 0).next().unwrap_or_default();
    Part::Listed(OsString::from_wide(long_name))
}

#[test]
fn the_way_round_a_refusal_gives_the_name_that_windows_would() {
    use windows_sys::Win32::Storage::FileSystem::GetShortPathNameW;

    let temp = tempfile::tempdir().unwrap();
    let file = temp.path().join("A Long Name.xlsm");
    std::fs::write(&file, "").unwrap();
    let mut units = vec![0; MAX_PATH_UNITS];
    // SAFETY: the name ends in a zero, and the call writes no more units than there is room for.
    let length = unsafe {
        GetShortPathNameW(wide(&file).unwrap().as_ptr(), units.as_mut_ptr(), MAX_PATH_UNITS as u32)
    };
    let short = PathBuf::from(OsString::from_wide(&units[..length as usize]));
    for spelling in [short, temp.path().join("a long NAME.XLSM")] {
        let normal = normalise(&opened_name(&spelling).unwrap(), look_up_last_part).unwrap();
        assert_eq!(normal, final_name(&file).unwrap());
    }
}
