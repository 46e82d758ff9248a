//! Asks Windows which user this process and the desktop's shell run as, and with what rights.
//!
//! The *shell* is the program that shows the desktop. A process's *token* is Windows' record of its
//! user and its rights. A *SID*, or security identifier, is the value that identifies a user.

use std::os::windows::io::{AsRawHandle, FromRawHandle, OwnedHandle, RawHandle};
use std::{io, ptr};

use widestring::U16CStr;
use windows_sys::Win32::Foundation::LocalFree;
use windows_sys::Win32::Security::Authorization::ConvertSidToStringSidW;
use windows_sys::Win32::Security::{
    GetTokenInformation, TOKEN_INFORMATION_CLASS, TOKEN_QUERY, TOKEN_USER, TokenElevation,
    TokenElevationType, TokenElevationTypeFull, TokenSessionId, TokenUser,
};
use windows_sys::Win32::System::Threading::{
    GetCurrentProcess, OpenProcess, OpenProcessToken, PROCESS_CREATE_PROCESS,
    PROCESS_QUERY_LIMITED_INFORMATION,
};
use windows_sys::Win32::UI::WindowsAndMessaging::{GetShellWindow, GetWindowThreadProcessId};

use super::elevation::{DesktopShell, Rights};
use crate::win32::check;

/// Returns the SID of this process's user, as text.
pub fn own_user_sid() -> io::Result<String> {
    user_sid_of(&own_token()?)
}

/// Returns the rights of this process.
pub fn own_rights() -> io::Result<Rights> {
    rights_of(&own_token()?)
}

/// Finds the desktop's shell, and the user and rights that it has.
pub fn find_desktop_shell() -> DesktopShell {
    let Ok(process) = open_shell(PROCESS_QUERY_LIMITED_INFORMATION) else {
        return DesktopShell::Missing;
    };
    // A user may always read the token of their own process. So if the token cannot be read, which
    // can happen even to an administrator, the shell belongs to another user.
    if let Ok(token) = open_token(process.as_raw_handle())
        && user_sid_of(&token).ok() == own_user_sid().ok()
        && let Ok(rights) = rights_of(&token)
    {
        return DesktopShell::OfThisUser(rights);
    }
    DesktopShell::OfAnotherUser
}

/// Opens the shell's process, so that it can be named as the parent of a new process.
pub fn open_shell_as_parent() -> io::Result<OwnedHandle> {
    open_shell(PROCESS_CREATE_PROCESS)
}

/// Opens the shell's process. `access` has the flags that say what the handle may be used for.
fn open_shell(access: u32) -> io::Result<OwnedHandle> {
    let mut process_id = 0;
    // SAFETY: GetWindowThreadProcessId writes one number, which stays 0 if the shell has no window.
    // OpenProcess fails for the id 0. The new handle is checked before it is wrapped, and nothing
    // else owns it.
    unsafe {
        GetWindowThreadProcessId(GetShellWindow(), &mut process_id);
        let process = OpenProcess(access, 0, process_id);
        check((!process.is_null()).into())?;
        Ok(OwnedHandle::from_raw_handle(process))
    }
}

fn own_token() -> io::Result<OwnedHandle> {
    // SAFETY: the call takes no arguments, and the handle that it returns need not be closed.
    open_token(unsafe { GetCurrentProcess() })
}

fn open_token(process: RawHandle) -> io::Result<OwnedHandle> {
    let mut token = ptr::null_mut();
    // SAFETY: the process's handle is open. The new handle is wrapped only if the call succeeds,
    // and nothing else owns it.
    unsafe {
        check(OpenProcessToken(process, TOKEN_QUERY, &mut token))?;
        Ok(OwnedHandle::from_raw_handle(token))
    }
}

/// Returns the SID of the token's user, as text.
fn user_sid_of(token: &OwnedHandle) -> io::Result<String> {
    let mut buffer = [0_u64; 32];
    let size = size_of_val(&buffer) as u32;
    let destination = buffer.as_mut_ptr().cast();
    let mut bytes_written = 0;
    let mut text = ptr::null_mut();
    // SAFETY: `buffer` is aligned and has room for any TOKEN_USER with its SID. Windows allocates
    // the text for this function, which frees it once.
    unsafe {
        check(GetTokenInformation(
            token.as_raw_handle(),
            TokenUser,
            destination,
            size,
            &mut bytes_written,
        ))?;
        check(ConvertSidToStringSidW((*destination.cast::<TOKEN_USER>()).User.Sid, &mut text))?;
        let user = U16CStr::from_ptr_str(text).to_string_lossy();
        LocalFree(text.cast());
        Ok(user)
    }
}

fn rights_of(token: &OwnedHandle) -> io::Result<Rights> {
    let elevation_type = token_number(token, TokenElevationType)?;
    Ok(Rights {
        is_raised_by_uac: elevation_type == TokenElevationTypeFull.cast_unsigned(),
        is_administrator: token_number(token, TokenElevation)? != 0,
        session_id: token_number(token, TokenSessionId)?,
    })
}

/// Reads the information about a token that `class` selects, which must be a single number.
fn token_number(token: &OwnedHandle, class: TOKEN_INFORMATION_CLASS) -> io::Result<u32> {
    let mut number = 0_u32;
    let size = size_of_val(&number) as u32;
    let destination = (&raw mut number).cast();
    let mut bytes_written = 0;
    // SAFETY: the handle is open, and `destination` has room for `size` bytes.
    check(unsafe {
        GetTokenInformation(token.as_raw_handle(), class, destination, size, &mut bytes_written)
    })?;
    Ok(number)
}
