//! On Windows the dialog program is gx itself, as `gx helper dialog`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::ptr;

use windows_sys::Win32::Foundation::HWND;
use windows_sys::Win32::System::Com::{
    COINIT_APARTMENTTHREADED, COINIT_DISABLE_OLE1DDE, CoInitializeEx,
};
use windows_sys::Win32::UI::Controls::Dialogs::*;
use windows_sys::Win32::UI::Shell::{
    SEE_MASK_CLASSNAME, SEE_MASK_FLAG_HINST_IS_SITE, SEE_MASK_FLAG_NO_UI, SEE_MASK_NOASYNC,
    SHELLEXECUTEINFOW, ShellExecuteExW,
};
use windows_sys::Win32::UI::WindowsAndMessaging::{
    CreateWindowExW, SW_SHOWNORMAL, WS_EX_TOOLWINDOW, WS_EX_TOPMOST, WS_POPUP,
};
use windows_sys::core::BOOL;
use windows_sys::w;

use super::{Dialog, REFUSED};
use crate::process::{Helper, Launch};
use crate::ui::TextField;
use crate::ui::desk::{dialog_corner, enter};
use crate::win32::{self, wide};

const MAX_PATH: usize = 32 << 10;

pub fn check() -> Result<(), String> {
    Ok(())
}

impl Dialog<'_> {
    pub fn launch(&self, helper: &Helper) -> Result<Launch, String> {
        match *self {
            Self::Save { title, proposal } => {
                helper.launch(&["dialog", "save", title, &proposal.to_string_lossy()])
            }
            Self::Pick { title, folder, filters } => helper.launch(&[
                "dialog",
                "pick",
                title,
                &folder.to_string_lossy(),
                &filters.join(";"),
            ]),
            Self::Entry { title, text, field: TextField::Plain(proposal) } => {
                helper.launch(&["dialog", "entry", title, text, proposal])
            }
            Self::Entry { title, text, field: TextField::Masked } => {
                helper.launch(&["dialog", "secret", title, text])
            }
        }
    }
}

pub fn path(output: Vec<u8>) -> PathBuf {
    String::from_utf8_lossy(&output).into_owned().into()
}

/// The helper's side of [`Dialog::launch`], and of the opener. It gives the exit status.
pub fn show(words: &[&str]) -> io::Result<u32> {
    let answer = match *words {
        ["save", title, proposal] => {
            choose(GetSaveFileNameW, OFN_OVERWRITEPROMPT, title, proposal.as_ref(), "")?
        }
        ["pick", title, folder, filters] => {
            let pattern = Path::new(folder).join(if filters.is_empty() || filters.contains(';') {
                "*.*"
            } else {
                filters
            });
            choose(GetOpenFileNameW, OFN_FILEMUSTEXIST, title, &pattern, filters)?
        }
        ["entry", title, text, proposal] => enter(title, text, TextField::Plain(proposal))?,
        ["secret", title, text] => enter(title, text, TextField::Masked)?,
        [kind @ ("open" | "folder"), target] => return open(target, kind == "folder").map(|()| 0),
        _ => return Err(io::ErrorKind::InvalidInput.into()),
    };
    answer.map_or(Ok(REFUSED), |answer| io::stdout().write_all(answer.as_bytes()).map(|()| 0))
}

/// The folder goes in `proposal` alone: `lpstrInitialDir` can bring back the one that was last used.
fn choose(
    show: unsafe extern "system" fn(*mut OPENFILENAMEW) -> BOOL,
    flags: OPEN_FILENAME_FLAGS,
    title: &str,
    proposal: &Path,
    filters: &str,
) -> io::Result<Option<String>> {
    let title = wide(title)?;
    // Explorer may hide the extension, and adds this one to a name that is typed without any.
    let extension = proposal.extension().filter(|it| *it != "*").map(wide).transpose()?;
    let kinds = if filters.is_empty() { String::new() } else { format!("{filters}\0{filters}\0") };
    let kinds: Vec<_> = (kinds + "All files\0*.*\0\0").encode_utf16().collect();
    let mut file = wide(proposal)?;
    file.resize(MAX_PATH.max(file.len()), 0);
    let mut dialog = OPENFILENAMEW {
        lStructSize: size_of::<OPENFILENAMEW>() as u32,
        hwndOwner: owner()?,
        lpstrFilter: kinds.as_ptr(),
        lpstrFile: file.as_mut_ptr(),
        nMaxFile: file.len() as u32,
        lpstrTitle: title.as_ptr(),
        lpstrDefExt: extension.as_ref().map_or(ptr::null(), Vec::as_ptr),
        Flags: flags | OFN_EXPLORER | OFN_PATHMUSTEXIST | OFN_HIDEREADONLY | OFN_NOTESTFILECREATE,
        ..Default::default()
    };
    // SAFETY: every string ends in a zero and outlives the call, and `nMaxFile` is `file`'s size.
    match unsafe { (show(&mut dialog), CommDlgExtendedError()) } {
        (0, 0) => Ok(None),
        (0, error) => Err(io::Error::other(format!("common dialog error {error:#x}"))),
        _ => String::from_utf16(file.split(|&unit| unit == 0).next().unwrap_or_default())
            .map(Some)
            .map_err(|_| io::Error::other("the file's name is not valid Unicode; rename it")),
    }
}

fn open(target: &str, is_folder: bool) -> io::Result<()> {
    let target = wide(target)?;
    // Without its class, the folder X would lose to a program X.exe beside it.
    let class = if is_folder { SEE_MASK_CLASSNAME } else { 0 };
    // This process ends next. The first flag waits for a file's program, and the second for an address's.
    let wait = SEE_MASK_NOASYNC | SEE_MASK_FLAG_HINST_IS_SITE;
    let mut request = SHELLEXECUTEINFOW {
        cbSize: size_of::<SHELLEXECUTEINFOW>() as u32,
        fMask: class | wait | SEE_MASK_FLAG_NO_UI,
        lpFile: target.as_ptr(),
        lpClass: w!("Folder"),
        nShow: SW_SHOWNORMAL,
        ..Default::default()
    };
    // SAFETY: the strings end in zeros and outlive the call, and `request` gives its own size.
    win32::check(unsafe {
        CoInitializeEx(ptr::null(), (COINIT_APARTMENTTHREADED | COINIT_DISABLE_OLE1DDE) as u32);
        ShellExecuteExW(&mut request)
    })
}

/// A hidden, topmost owner keeps the dialog above the operator's work. Making it also shows that
/// windows can be made at all, so that a failure is not taken for Cancel.
fn owner() -> io::Result<HWND> {
    let ((x, y), style, none) =
        (dialog_corner(), WS_EX_TOPMOST | WS_EX_TOOLWINDOW, ptr::null_mut());
    let (class, title) = (w!("STATIC"), w!(""));
    // SAFETY: the strings are static, and the null handles stand for no parent and no menu.
    let owner = unsafe {
        CreateWindowExW(style, class, title, WS_POPUP, x, y, 0, 0, none, none, none, none)
    };
    if owner.is_null() {
        Err(io::Error::other("no window can be made on this desktop"))
    } else {
        Ok(owner)
    }
}
