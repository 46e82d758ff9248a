//! Small functions for calling the Windows API, which convert its strings, paths and errors.

use std::ffi::{OsStr, OsString};
use std::io;
use std::os::windows::ffi::{OsStrExt, OsStringExt};
use std::path::{self, Component, Path, PathBuf, Prefix};

use windows_sys::Win32::System::LibraryLoader::{GetModuleHandleW, GetProcAddress};
use windows_sys::core::BOOL;
use windows_sys::{s, w};

/// Returns `text` as UTF-16 with a zero at its end. Fails if `text` contains a zero, which would
/// silently cut it short.
pub fn wide(text: impl AsRef<OsStr>) -> io::Result<Vec<u16>> {
    let units: Vec<_> = text.as_ref().encode_wide().chain([0]).collect();
    let text_units = &units[..units.len() - 1];
    if text_units.contains(&0) {
        return Err(io::ErrorKind::InvalidInput.into());
    }
    Ok(units)
}

/// Returns `path` with the prefix `\\?\`, which lets it be longer than 260 characters. `std::fs`
/// adds that prefix itself, but other crates do not.
pub fn verbatim(path: &Path) -> io::Result<PathBuf> {
    let path = path::absolute(path)?;
    let Some(Component::Prefix(prefix)) = path.components().next() else { return Ok(path) };
    let (verbatim_prefix, units_to_skip) = match prefix.kind() {
        Prefix::Disk(_) => (r"\\?\", 0),
        // `\\server\share` becomes `\\?\UNC\server\share`, and so loses its first backslash.
        Prefix::UNC(..) => (r"\\?\UNC", 1),
        _ => return Ok(path),
    };
    let path_units = path.as_os_str().encode_wide().skip(units_to_skip);
    let units: Vec<_> = verbatim_prefix.encode_utf16().chain(path_units).collect();
    Ok(OsString::from_wide(&units).into())
}

/// Turns the `BOOL` that a Windows function returned into a result, with the thread's last error if
/// the function failed.
pub fn check(succeeded: BOOL) -> io::Result<()> {
    if succeeded == 0 { Err(io::Error::last_os_error()) } else { Ok(()) }
}

/// Returns the folder that `get_folder` reports, which is `GetSystemDirectoryW` or a function like
/// it.
pub fn system_folder(
    get_folder: unsafe extern "system" fn(*mut u16, u32) -> u32,
) -> io::Result<PathBuf> {
    const BUFFER_UNITS: usize = 1024;
    let mut buffer = [0; BUFFER_UNITS];
    // SAFETY: Such a function writes no more units than it is told there is room for.
    let length = unsafe { get_folder(buffer.as_mut_ptr(), buffer.len() as u32) } as usize;
    if !(1..BUFFER_UNITS).contains(&length) {
        return Err(io::Error::last_os_error());
    }
    Ok(OsString::from_wide(&buffer[..length]).into())
}

/// Returns whether gx is running under Wine, and not on real Windows.
pub fn is_wine() -> bool {
    // SAFETY: The names are static, every process has ntdll.dll loaded, and the function that is
    // looked up is never called.
    unsafe { GetProcAddress(GetModuleHandleW(w!("ntdll.dll")), s!("wine_get_version")).is_some() }
}
