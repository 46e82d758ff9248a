//! The value under this user's Run key, which Windows runs at login.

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

const KEY: PCWSTR = w!(r"Software\Microsoft\Windows\CurrentVersion\Run");
const NAME: PCWSTR = w!("gx");

/// Windows passes over a longer command in silence.
const MAX_COMMAND: usize = 260;

pub fn add(program: &str) -> Result<(), Fault> {
    let command = format!("\"{program}\"{ARGUMENTS}");
    let command =
        wide(command).ok().filter(|command| command.len() <= MAX_COMMAND).ok_or_else(|| {
            Fault::system(
                Cres::NAME_TOO_LONG,
                "the path of gx.exe is too long to start at login; move it",
            )
        })?;
    let (text, bytes) = (command.as_ptr().cast(), size_of_val(&command[..]) as u32);
    // SAFETY: the strings end in zeros, and `bytes` is the size of `text`.
    check(unsafe { RegSetKeyValueW(HKEY_CURRENT_USER, KEY, NAME, REG_SZ, text, bytes) })
}

/// Gives `None` if there is no value, or its command is not as gx writes it.
pub fn program() -> Option<String> {
    let mut units = [0_u16; MAX_COMMAND + 1];
    let mut bytes = size_of_val(&units) as u32;
    let into = units.as_mut_ptr().cast();
    // SAFETY: the names are static, and `into` has room for `bytes`.
    let result = unsafe {
        RegGetValueW(HKEY_CURRENT_USER, KEY, NAME, RRF_RT_REG_SZ, ptr::null_mut(), into, &mut bytes)
    };
    check(result).ok()?;
    let command = String::from_utf16(units.split(|&unit| unit == 0).next()?).ok()?;
    Some(command.strip_suffix(ARGUMENTS)?.strip_prefix('"')?.strip_suffix('"')?.into())
}

pub fn replace_program(_former: &str, current: &str) -> Result<(), Fault> {
    add(current)
}

pub fn remove() -> Result<(), Fault> {
    // SAFETY: the strings are static.
    match unsafe { RegDeleteKeyValueW(HKEY_CURRENT_USER, KEY, NAME) } {
        ERROR_FILE_NOT_FOUND => Ok(()),
        result => check(result),
    }
}

fn check(result: u32) -> Result<(), Fault> {
    let failed = || {
        Fault::file("change", "the Run key".as_ref(), &io::Error::from_raw_os_error(result as i32))
    };
    (result == ERROR_SUCCESS).then_some(()).ok_or_else(failed)
}
