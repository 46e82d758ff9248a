//! The autostart entry on Windows, which is a value under this user's Run key in the registry.

use std::{io, ptr};

use windows_sys::Win32::Foundation::{ERROR_FILE_NOT_FOUND, ERROR_SUCCESS};
use windows_sys::Win32::System::Registry::{
    HKEY_CURRENT_USER, REG_SZ, RRF_RT_REG_SZ, RegDeleteKeyValueW, RegGetValueW, RegSetKeyValueW,
};
use windows_sys::core::PCWSTR;
use windows_sys::w;

use super::ARGUMENTS;
use crate::outcome::{Cres, Fault};
use crate::win32::wide;

const RUN_KEY: PCWSTR = w!(r"Software\Microsoft\Windows\CurrentVersion\Run");
const VALUE_NAME: PCWSTR = w!("gx");

/// Windows silently skips a command that has more UTF-16 units than this.
const MAX_COMMAND_UNITS: usize = 260;

/// Writes the entry, so that the next login starts `program`.
pub fn add(program: &str) -> Result<(), Fault> {
    let command = match wide(format!("\"{program}\"{ARGUMENTS}")) {
        Ok(command) if command.len() <= MAX_COMMAND_UNITS => command,
        _ => {
            let message = "the path of gx.exe is too long to start at login; move it";
            return Err(Fault::system(Cres::NAME_TOO_LONG, message));
        }
    };
    let data = command.as_ptr().cast();
    let data_bytes = size_of_val(&command[..]) as u32;
    // SAFETY: the strings end in zeros, and `data_bytes` is the size of `data`.
    let status = unsafe {
        RegSetKeyValueW(HKEY_CURRENT_USER, RUN_KEY, VALUE_NAME, REG_SZ, data, data_bytes)
    };
    check_status(status)
}

/// Returns the program that the entry starts. Returns `None` if there is no entry, or if its
/// command is not as gx writes it.
pub fn registered_program() -> Option<String> {
    let mut units = [0_u16; MAX_COMMAND_UNITS + 1];
    let mut buffer_bytes = size_of_val(&units) as u32;
    let buffer = units.as_mut_ptr().cast();
    // SAFETY: the names are static, and `buffer` has room for `buffer_bytes`.
    let status = unsafe {
        RegGetValueW(
            HKEY_CURRENT_USER,
            RUN_KEY,
            VALUE_NAME,
            RRF_RT_REG_SZ,
            ptr::null_mut(),
            buffer,
            &mut buffer_bytes,
        )
    };
    check_status(status).ok()?;
    let units_before_zero = units.split(|&unit| unit == 0).next()?;
    let command = String::from_utf16(units_before_zero).ok()?;
    let quoted_program = command.strip_suffix(ARGUMENTS)?;
    Some(quoted_program.strip_prefix('"')?.strip_suffix('"')?.into())
}

pub fn replace_program(_former: &str, current: &str) -> Result<(), Fault> {
    add(current)
}

pub fn remove() -> Result<(), Fault> {
    // SAFETY: the strings are static.
    match unsafe { RegDeleteKeyValueW(HKEY_CURRENT_USER, RUN_KEY, VALUE_NAME) } {
        ERROR_FILE_NOT_FOUND => Ok(()),
        status => check_status(status),
    }
}

/// Turns the status that a registry function has returned into a result.
fn check_status(status: u32) -> Result<(), Fault> {
    if status == ERROR_SUCCESS {
        return Ok(());
    }
    let error = io::Error::from_raw_os_error(status as i32);
    Err(Fault::file("change", "the Run key".as_ref(), &error))
}
