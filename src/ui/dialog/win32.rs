//! On Windows the dialog program is gx itself, as `gx helper save` and `gx helper confirm`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::ptr;

use windows_sys::Win32::Foundation::HWND;
use windows_sys::Win32::UI::Controls::Dialogs::{
    CommDlgExtendedError, GetSaveFileNameW, OFN_EXPLORER, OFN_HIDEREADONLY, OFN_NOTESTFILECREATE,
    OFN_OVERWRITEPROMPT, OFN_PATHMUSTEXIST, OPENFILENAMEW,
};
use windows_sys::Win32::UI::WindowsAndMessaging::{
    CreateWindowExW, IDOK, MB_DEFBUTTON2, MB_ICONQUESTION, MB_OKCANCEL, MB_SETFOREGROUND,
    MB_TOPMOST, MessageBoxW, WS_EX_TOOLWINDOW, WS_EX_TOPMOST, WS_POPUP,
};
use windows_sys::w;

use super::{Question, REFUSED};
use crate::process::Launch;
use crate::ui::window::become_dpi_aware;
use crate::win32::wide;

const MAX_PATH: usize = 32 << 10;

pub fn launch(
    question: &Question,
    helper: impl FnOnce() -> Result<Launch, String>,
) -> Result<Launch, String> {
    let mut launch = helper()?;
    launch.args.extend(match *question {
        Question::SaveAs { title, proposal } => {
            ["save".into(), title.into(), proposal.display().to_string()]
        }
        Question::Confirm { title, text } => ["confirm", title, text].map(String::from),
    });
    Ok(launch)
}

pub fn chosen_path(output: Vec<u8>) -> PathBuf {
    String::from_utf8_lossy(&output).into_owned().into()
}

/// Shows the save dialog, and gives the helper's exit status.
pub fn save(title: &str, proposal: &str) -> io::Result<u32> {
    let (title, folder) =
        (wide(title)?, wide(Path::new(proposal).parent().unwrap_or(Path::new("")))?);
    // Explorer may hide the extension, and adds this one to a name that is typed without any.
    let extension = Path::new(proposal).extension().map(wide).transpose()?;
    let mut file = wide(proposal)?;
    file.resize(MAX_PATH.max(file.len()), 0);
    let mut dialog = OPENFILENAMEW {
        lStructSize: size_of::<OPENFILENAMEW>() as u32,
        hwndOwner: owner()?,
        lpstrFilter: w!("All files\0*.*\0"),
        lpstrFile: file.as_mut_ptr(),
        nMaxFile: file.len() as u32,
        lpstrInitialDir: folder.as_ptr(),
        lpstrTitle: title.as_ptr(),
        lpstrDefExt: extension.as_ref().map_or(ptr::null(), Vec::as_ptr),
        Flags: OFN_EXPLORER
            | OFN_OVERWRITEPROMPT
            | OFN_PATHMUSTEXIST
            | OFN_HIDEREADONLY
            | OFN_NOTESTFILECREATE,
        ..Default::default()
    };
    // SAFETY: every string ends in a zero and outlives the call, and `nMaxFile` is `file`'s size.
    let (chosen, error) = unsafe { (GetSaveFileNameW(&mut dialog) != 0, CommDlgExtendedError()) };
    if !chosen {
        return if error == 0 {
            Ok(REFUSED)
        } else {
            Err(io::Error::other(format!("common dialog error {error:#x}")))
        };
    }
    let path = String::from_utf16(file.split(|&unit| unit == 0).next().unwrap_or_default())
        .map_err(io::Error::other)?;
    io::stdout().write_all(path.as_bytes()).map(|()| 0)
}

/// Shows a question, and gives the helper's exit status.
pub fn confirm(title: &str, text: &str) -> io::Result<u32> {
    let (owner, title, text) = (owner()?, wide(title)?, wide(text)?);
    // Not Yes and No: a plain Y presses Yes, and the operator may be typing when this appears.
    let style = MB_OKCANCEL | MB_DEFBUTTON2 | MB_ICONQUESTION | MB_TOPMOST | MB_SETFOREGROUND;
    // SAFETY: both strings end in a zero and outlive the call.
    match unsafe { MessageBoxW(owner, text.as_ptr(), title.as_ptr(), style) } {
        0 => Err(io::Error::last_os_error()),
        IDOK => Ok(0),
        _ => Ok(REFUSED),
    }
}

/// A hidden, topmost owner keeps the dialog above the operator's work. Making it also shows that
/// windows can be made at all, so that a failure is not taken for Cancel.
fn owner() -> io::Result<HWND> {
    become_dpi_aware();
    let (style, none) = (WS_EX_TOPMOST | WS_EX_TOOLWINDOW, ptr::null_mut());
    // SAFETY: the strings are static, and the null handles stand for no parent and no menu.
    let owner = unsafe {
        CreateWindowExW(
            style,
            w!("STATIC"),
            w!(""),
            WS_POPUP,
            120,
            120,
            0,
            0,
            none,
            none,
            none,
            none,
        )
    };
    if owner.is_null() {
        Err(io::Error::other("no window can be made on this desktop"))
    } else {
        Ok(owner)
    }
}
