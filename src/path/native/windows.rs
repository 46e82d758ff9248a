use std::path::{self, Path, PathBuf};

use windows_sys::Win32::System::SystemInformation::GetSystemWindowsDirectoryW;

use crate::outcome::Fault;
use crate::path::{FullPath, Resolver, system_path};
use crate::settings::Entry;
use crate::win32::system_folder;

pub fn windows_folder() -> Result<FullPath, Fault> {
    let what = "the Windows folder";
    let folder = system_folder(GetSystemWindowsDirectoryW)
        .map_err(|error| Fault::file("find", Path::new(what), &error))?;
    system_path(folder.as_os_str(), what)
}

impl Resolver {
    /// The path to open for `path`. Windows drops dots and spaces at its end, and so must every
    /// check that we make of it.
    pub fn native(&self, path: &FullPath) -> Result<PathBuf, Fault> {
        let path = FullPath { trailing: false, ..path.clone() }.to_string();
        path::absolute(&path).map_err(|error| Fault::file("use", Path::new(&path), &error))
    }

    /// `[drives]` is for Unix.
    pub fn mapping(&self, _: &FullPath) -> Option<Entry<'_>> {
        None
    }
}
