//! Native paths on Unix.
//!
//! Jobs often use names that were written for Windows. So a Unix PC maps drives and shares to
//! folders through `[drives]` of GX.INI, and also finds a file whose name differs in letter case.

use std::ffi::OsStr;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use super::MAX_PART_LENGTH;
use crate::files;
use crate::outcome::{Cres, Fault};
use crate::path::{FullPath, RealPath, Resolver, Root};
use crate::settings::Entry;

/// Returns the folder that `%WINDOWS` stands for. On Unix it is always `C:\Windows`, which
/// `[drives]` can map like any other Windows path.
pub fn windows_folder() -> Result<FullPath, Fault> {
    Ok(FullPath::from_root(Root::Drive('C')).append("Windows"))
}

/// Returns the name of an existing file or folder, with every symbolic link followed.
pub fn final_name(existing: &Path) -> io::Result<PathBuf> {
    existing.canonicalize()
}

/// Returns `path` unchanged, because Unix has only one spelling for each name. Fails if the path
/// contains a zero byte or is too long.
pub fn normalise_spelling(path: &Path) -> Result<PathBuf, Fault> {
    let refuse = |kind: ErrorKind| Err(Fault::file("use", path, &kind.into()));
    if path.as_os_str().as_encoded_bytes().contains(&0) {
        return refuse(ErrorKind::InvalidInput);
    }
    // Most disks limit the bytes of a name, but some limit its characters and so allow more bytes.
    // So gx itself counts characters, and leaves any stricter limit to the disk.
    let is_too_long = |part: &OsStr| part.to_string_lossy().chars().count() > MAX_PART_LENGTH;
    let is_refused_by_disk =
        path.symlink_metadata().is_err_and(|error| error.kind() == ErrorKind::InvalidFilename);
    if is_refused_by_disk || path.iter().any(is_too_long) {
        return refuse(ErrorKind::InvalidFilename);
    }
    Ok(path.into())
}

impl Resolver {
    /// Whether `path` may be on a network share. On Unix, that means within a folder to which
    /// `[drives]` maps a share.
    pub fn is_on_a_share(&self, path: &RealPath) -> bool {
        let entries = self.settings.iter().flat_map(|file| file.ini.settings("drives"));
        let shares = entries
            .filter_map(|entry| FullPath::absolute(entry.name))
            .filter(|drive_or_share| matches!(drive_or_share.root, Root::Share(_)));
        let mut share_folders =
            shares.filter_map(|share| RealPath::of(&self.native_path(&share).ok()?, "use").ok());
        share_folders.any(|folder| path.may_be_within(&folder))
    }

    /// Returns the path that this system opens for `path`.
    pub fn native_path(&self, path: &FullPath) -> Result<PathBuf, Fault> {
        let root_folder = self.unix_folder_for_root(path)?;
        let mut native_path = PathBuf::from("/");
        for part in root_folder.parts.iter().chain(&path.parts) {
            native_path = join_ignoring_case(&native_path, part);
        }
        Ok(native_path)
    }

    /// Returns the line of `[drives]` that maps the root of `path`, if there is one.
    pub fn drive_mapping(&self, path: &FullPath) -> Option<Entry<'_>> {
        let spellings = match &path.root {
            Root::Unix => return None,
            Root::Drive(drive) => [drive.to_string(), format!("{drive}:"), format!("{drive}:\\")],
            Root::Share(share) => [share.clone(), format!("{share}\\"), share.replace('\\', "/")],
        };
        spellings.iter().find_map(|name| self.setting("drives", name))
    }

    /// Returns the Unix folder that the root of `path` stands for. Fails if the root is a drive or
    /// a share that `[drives]` does not map to such a folder.
    fn unix_folder_for_root(&self, path: &FullPath) -> Result<FullPath, Fault> {
        let (root, cres) = match &path.root {
            Root::Unix => return Ok(FullPath::from_root(Root::Unix)),
            Root::Drive(drive) => (drive.to_ascii_uppercase().to_string(), Cres::INVALID_DRIVE),
            Root::Share(share) => (share.clone(), Cres::NETWORK_PATH),
        };
        if let Some(entry) = self.drive_mapping(path) {
            let folder = self.home.join(entry.value);
            if folder.root == Root::Unix {
                return Ok(folder);
            }
        }
        let ini = self.ini_display_name();
        let remedy = format!("put {root}=/its/folder under [drives] in {ini}");
        Err(Fault::system(cres, format!("this PC has no Unix folder for {path}; {remedy}")))
    }
}

/// Joins `name` to `folder`. If nothing in the folder has exactly that name, and just one entry
/// differs from it only in letter case, the result is the path of that entry.
fn join_ignoring_case(folder: &Path, name: &str) -> PathBuf {
    let exact_path = folder.join(name);
    if files::is_present(&exact_path) {
        return exact_path;
    }
    let mut matches = files::find_ignoring_case(folder, name);
    if matches.len() == 1 { matches.remove(0) } else { exact_path }
}
