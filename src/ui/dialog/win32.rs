//! Shows the system's dialogs on Windows.
//!
//! The dialog program is gx itself, run as `gx helper dialog`. This file holds both the command
//! line that starts it and the code that it then runs.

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

use super::{CANCELLED_STATUS, Dialog};
use crate::process::{HelperProgram, Launch};
use crate::ui::TextField;
use crate::ui::desk::{ask_for_text, dialog_corner};
use crate::win32::{self, wide};

/// The size of the buffer that receives the chosen path, in UTF-16 units.
const MAX_PATH_UNITS: usize = 32 << 10;

/// Succeeds, because Windows always has its dialogs.
pub fn check_available() -> Result<(), String> {
    Ok(())
}

impl Dialog<'_> {
    /// Returns the command that shows this dialog.
    pub fn launch(&self, helper: &HelperProgram) -> Result<Launch, String> {
        match *self {
            Self::Save { title, proposal } => {
                helper.prepare_launch(&["dialog", "save", title, &proposal.to_string_lossy()])
            }
            Self::Pick { title, folder, filters } => {
                let folder = folder.to_string_lossy();
                helper.prepare_launch(&["dialog", "pick", title, &folder, &filters.join(";")])
            }
            Self::Entry { title, text, field: TextField::Plain(proposal) } => {
                helper.prepare_launch(&["dialog", "entry", title, text, proposal])
            }
            Self::Entry { title, text, field: TextField::Masked } => {
                helper.prepare_launch(&["dialog", "secret", title, text])
            }
        }
    }
}

/// Returns the path that a file dialog printed.
pub fn path_from_output(output: Vec<u8>) -> PathBuf {
    String::from_utf8_lossy(&output).into_owned().into()
}

/// Runs `gx helper dialog`, and returns its exit status. The `arguments` come from
/// [`Dialog::launch`], or from the code that opens a file for `gx open`.
pub fn show(arguments: &[&str]) -> io::Result<u32> {
    let answer = match *arguments {
        ["save", title, proposal] => {
            choose_file(GetSaveFileNameW, OFN_OVERWRITEPROMPT, title, proposal.as_ref(), "")?
        }
        ["pick", title, folder, filters] => {
            let has_one_filter = !filters.is_empty() && !filters.contains(';');
            let pattern = Path::new(folder).join(if has_one_filter { filters } else { "*.*" });
            choose_file(GetOpenFileNameW, OFN_FILEMUSTEXIST, title, &pattern, filters)?
        }
        ["entry", title, text, proposal] => ask_for_text(title, text, TextField::Plain(proposal))?,
        ["secret", title, text] => ask_for_text(title, text, TextField::Masked)?,
        [action @ ("open" | "folder"), target] => {
            let is_folder = action == "folder";
            shell_open(target, is_folder)?;
            return Ok(0);
        }
        _ => return Err(io::ErrorKind::InvalidInput.into()),
    };
    let Some(answer) = answer else { return Ok(CANCELLED_STATUS) };
    io::stdout().write_all(answer.as_bytes())?;
    Ok(0)
}

/// Shows a file dialog with `show_dialog`. Returns the chosen path, or `None` if the operator
/// cancels.
///
/// `proposal` is the path or the pattern with which the dialog starts, and `filters` has patterns
/// such as `*.csv`, separated by semicolons. The starting folder is given only as part of
/// `proposal`. If it were given in `lpstrInitialDir`, Windows might ignore it and go back to the
/// folder that was last used.
fn choose_file(
    show_dialog: unsafe extern "system" fn(*mut OPENFILENAMEW) -> BOOL,
    flags: OPEN_FILENAME_FLAGS,
    title: &str,
    proposal: &Path,
    filters: &str,
) -> io::Result<Option<String>> {
    let title = wide(title)?;
    // Windows may hide extensions from the operator. So if they type a name that has none, the
    // dialog adds the proposal's extension.
    let extension = proposal.extension().filter(|extension| *extension != "*");
    let extension = extension.map(wide).transpose()?;
    // Each filter in the list is a description and then its patterns, both of which end in a zero.
    let job_filter =
        if filters.is_empty() { String::new() } else { format!("{filters}\0{filters}\0") };
    let filter_list: Vec<_> = (job_filter + "All files\0*.*\0\0").encode_utf16().collect();
    let mut path_buffer = wide(proposal)?;
    path_buffer.resize(MAX_PATH_UNITS.max(path_buffer.len()), 0);
    let mut dialog = OPENFILENAMEW {
        lStructSize: size_of::<OPENFILENAMEW>() as u32,
        hwndOwner: create_owner_window()?,
        lpstrFilter: filter_list.as_ptr(),
        lpstrFile: path_buffer.as_mut_ptr(),
        nMaxFile: path_buffer.len() as u32,
        lpstrTitle: title.as_ptr(),
        lpstrDefExt: extension.as_ref().map_or(ptr::null(), Vec::as_ptr),
        Flags: flags | OFN_EXPLORER | OFN_PATHMUSTEXIST | OFN_HIDEREADONLY | OFN_NOTESTFILECREATE,
        ..Default::default()
    };
    // SAFETY: Every string ends in a zero and outlives the call, and `nMaxFile` is the size of
    // `path_buffer`.
    let has_chosen = unsafe { show_dialog(&mut dialog) } != 0;
    if !has_chosen {
        // SAFETY: The function takes no arguments.
        return match unsafe { CommDlgExtendedError() } {
            0 => Ok(None),
            error => Err(io::Error::other(format!("common dialog error {error:#x}"))),
        };
    }
    let path_units = path_buffer.split(|&unit| unit == 0).next().unwrap_or_default();
    let path = String::from_utf16(path_units)
        .map_err(|_| io::Error::other("the file's name is not valid Unicode; rename it"))?;
    Ok(Some(path))
}

/// Opens `target` in the program that Windows associates with it.
fn shell_open(target: &str, is_folder: bool) -> io::Result<()> {
    let target = wide(target)?;
    // This flag makes Windows use `lpClass`, which says that the target is a folder. Without it,
    // Windows would run a program X.exe in preference to opening the folder X beside it.
    let class_flag = if is_folder { SEE_MASK_CLASSNAME } else { 0 };
    // This process ends straight after the call, so the call must wait until the program has
    // started. The first flag makes it wait for a file's program, and the second for an address's.
    let wait_flags = SEE_MASK_NOASYNC | SEE_MASK_FLAG_HINST_IS_SITE;
    let mut request = SHELLEXECUTEINFOW {
        cbSize: size_of::<SHELLEXECUTEINFOW>() as u32,
        fMask: class_flag | wait_flags | SEE_MASK_FLAG_NO_UI,
        lpFile: target.as_ptr(),
        lpClass: w!("Folder"),
        nShow: SW_SHOWNORMAL,
        ..Default::default()
    };
    let com_mode = (COINIT_APARTMENTTHREADED | COINIT_DISABLE_OLE1DDE) as u32;
    // SAFETY: The only pointer is a reserved one, which must be null.
    unsafe { CoInitializeEx(ptr::null(), com_mode) };
    // SAFETY: The strings end in zeros and outlive the call, and `request` gives its own size.
    win32::check(unsafe { ShellExecuteExW(&mut request) })
}

/// Creates a hidden, topmost window to own the dialog. This keeps the dialog above the operator's
/// other windows.
///
/// Creating it also proves that windows can be made at all, so that a failure is not taken for
/// Cancel.
fn create_owner_window() -> io::Result<HWND> {
    let (x, y) = dialog_corner();
    let style = WS_EX_TOPMOST | WS_EX_TOOLWINDOW;
    let class = w!("STATIC");
    let title = w!("");
    let null = ptr::null_mut();
    // SAFETY: The strings are static, and the null handles stand for no parent and no menu.
    let window = unsafe {
        CreateWindowExW(style, class, title, WS_POPUP, x, y, 0, 0, null, null, null, null)
    };
    if window.is_null() {
        Err(io::Error::other("no window can be made on this desktop"))
    } else {
        Ok(window)
    }
}
