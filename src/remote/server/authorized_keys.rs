//! Reads and replaces `~/.ssh/authorized_keys`.
//!
//! The administrator needs that file to log in. So gx never edits it in place. It writes the new
//! contents to a *draft*, which replaces the file only when it is safely on the disk and has the
//! same owner and mode.

use std::fs::{self, File};
use std::io::{self, Write};
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use crate::outcome::{Cres, Fault};
use crate::remote::handshake::{LinkError, LinkErrorKind};
use crate::system::names;
use crate::{copy, files};

const MAX_FILE_BYTES: u64 = 64 << 20;

/// The name of the draft. It is always the same, so that crashes do not leave many drafts behind.
const DRAFT_FILE_NAME: &str = ".gx-authorized-keys-draft";

/// How many times an edit is tried. It starts again if a program that takes no lock, such as
/// ssh-copy-id, has changed the file meanwhile.
const MAX_EDIT_ATTEMPTS: usize = 10;

const WRITABLE_BY_GROUP: u32 = 0o020;
const WRITABLE_BY_WORLD: u32 = 0o002;
const ALL_MODE_BITS: u32 = 0o7777;

pub fn path() -> Result<PathBuf, Fault> {
    let no_home = || Fault::system(Cres::PATH_NOT_FOUND, "this user has no home folder; set HOME");
    Ok(names::home_folder().ok_or_else(no_home)?.join(".ssh/authorized_keys"))
}

/// Returns the file's contents, which are empty if it does not exist.
pub fn read() -> Result<Vec<u8>, Fault> {
    let path = path()?;
    if !path.is_file() {
        return Ok(Vec::new());
    }
    files::read_at_most(&path, MAX_FILE_BYTES).map_err(|error| Fault::file("read", &path, &error))
}

/// Checks the file, its folder and the home folder, and returns the first that other users may
/// write to, if any. With its StrictModes setting, sshd ignores the file if there is such a path.
pub fn first_path_writable_by_others() -> Option<PathBuf> {
    let is_writable_by_others = |path: &&Path| {
        path.metadata().is_ok_and(|metadata| {
            // Debian's sshd allows a group of which the user is the only member.
            let has_own_group = metadata.gid() == metadata.uid();
            let forbidden_bits = if has_own_group {
                WRITABLE_BY_WORLD
            } else {
                WRITABLE_BY_WORLD | WRITABLE_BY_GROUP
            };
            metadata.mode() & forbidden_bits != 0
        })
    };
    path().ok()?.ancestors().take(3).find(is_writable_by_others).map(Path::to_owned)
}

/// Replaces the file's contents by what `change` makes of them, while holding the file's lock.
pub fn edit(change: impl Fn(&[u8]) -> Result<Vec<u8>, LinkError>) -> Result<(), LinkError> {
    let path = path()?;
    let to_link_error = |error| edit_error(&path, &error);
    for _ in 0..MAX_EDIT_ATTEMPTS {
        let (real_path, _lock) = lock(&path).map_err(to_link_error)?;
        let old = files::read_at_most(&real_path, MAX_FILE_BYTES).map_err(to_link_error)?;
        let new = change(&old)?;
        if new == old {
            return Ok(());
        }
        let is_replaced = replace_if_unchanged(&real_path, &old, &new).map_err(to_link_error)?;
        if is_replaced {
            return Ok(());
        }
    }
    let message = format!("another program keeps changing {}; try again", path.display());
    Err(LinkError::new(LinkErrorKind::Other, message))
}

/// Returns the error to report when the file at `path` cannot be edited.
fn edit_error(path: &Path, error: &io::Error) -> LinkError {
    // A container often has this one file mounted, and a mount cannot be replaced.
    if error.kind() == io::ErrorKind::ResourceBusy {
        let message = format!(
            "cannot replace {}, which is a mount of its own; mount its folder instead",
            path.display()
        );
        return LinkError::new(LinkErrorKind::CannotEnrol, message);
    }
    let kind = match error.kind() {
        io::ErrorKind::PermissionDenied | io::ErrorKind::ReadOnlyFilesystem => {
            LinkErrorKind::CannotEnrol
        }
        _ => LinkErrorKind::Other,
    };
    LinkError::new(kind, Fault::file("change", path, error).message)
}

/// Locks the file itself, which is made if it is missing. Returns its path with symbolic links
/// followed, and the open file that holds the lock.
fn lock(path: &Path) -> io::Result<(PathBuf, File)> {
    files::create_private_folder(path.parent().unwrap_or(path))?;
    loop {
        // A symbolic link to /dev/null is one way to forbid keys, and it must not be replaced.
        if path.metadata().is_ok_and(|metadata| !metadata.is_file()) {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
        // NFS locks only a file that is open for writing, so try that first. But the owner may have
        // made the file read-only.
        let file = match files::private_file_options().open(path) {
            Ok(file) => file,
            Err(error) => File::open(path).map_err(|_| error)?,
        };
        file.lock()?;
        // Whoever held the lock before has most likely replaced the file. The lock is then on a
        // file that is no longer in use, and the loop starts again.
        let real_path = fs::canonicalize(path)?;
        let locked = file.metadata()?;
        let current = real_path.metadata()?;
        if (locked.dev(), locked.ino()) == (current.dev(), current.ino()) {
            return Ok((real_path, file));
        }
    }
}

/// Replaces the file by one that holds `new`, and returns `true`. If the file no longer holds
/// `old`, it changes nothing and returns `false`.
fn replace_if_unchanged(path: &Path, old: &[u8], new: &[u8]) -> io::Result<bool> {
    let draft_path = path.with_file_name(DRAFT_FILE_NAME);
    // A crash may have left a draft. If that cannot be removed, the next step reports it.
    let _ = fs::remove_file(&draft_path);
    let mut draft = files::private_file_options().create_new(true).open(&draft_path)?;
    // From here on, the draft is removed whatever goes wrong.
    let draft_path = tempfile::TempPath::try_from_path(draft_path)?;
    draft.write_all(new)?;
    copy::inherit_metadata(&draft, path, ALL_MODE_BITS);
    let original_metadata = path.metadata()?;
    let draft_metadata = draft.metadata()?;
    let has_same_owner = draft_metadata.uid() == original_metadata.uid();
    let has_same_mode = draft_metadata.mode() == original_metadata.mode();
    if !has_same_owner || !has_same_mode {
        return Err(io::ErrorKind::PermissionDenied.into());
    }
    draft.sync_all()?;

    if files::read_at_most(path, MAX_FILE_BYTES)? != old {
        return Ok(false);
    }
    draft_path.persist(path)?;
    // Not every file system can flush a folder, and the file is whole either way.
    if let Ok(folder) = File::open(path.parent().unwrap_or(path)) {
        let _ = folder.sync_all();
    }
    Ok(true)
}
