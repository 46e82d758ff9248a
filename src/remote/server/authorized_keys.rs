//! Reads and replaces `~/.ssh/authorized_keys`.
//!
//! That file is the administrator's way in. So it is only ever replaced whole, by a file that is
//! already on the disk and has the same owner and mode.

use std::fs::{self, File};
use std::io::{self, Write};
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use crate::outcome::{Cres, Fault};
use crate::remote::handshake::{LinkError, LinkErrorKind};
use crate::system::names;
use crate::{copy, files};

const MAX_BYTES: u64 = 64 << 20;

/// The new contents wait under this name. It is always the same, so crashes leave no pile.
const DRAFT: &str = ".gx-authorized-keys-draft";

/// How often a program that takes no lock, such as ssh-copy-id, may get in our way.
const MAX_TRIES: usize = 10;

pub fn path() -> Result<PathBuf, Fault> {
    let homeless = || Fault::system(Cres::PATH_NOT_FOUND, "this user has no home folder; set HOME");
    Ok(names::home_folder().ok_or_else(homeless)?.join(".ssh/authorized_keys"))
}

/// A file that does not exist reads as empty.
pub fn read() -> Result<Vec<u8>, Fault> {
    let path = path()?;
    if !path.is_file() {
        return Ok(Vec::new());
    }
    files::read_at_most(&path, MAX_BYTES).map_err(|error| Fault::file("read", &path, &error))
}

/// sshd's StrictModes looks at the file, its folder and the home folder.
pub fn first_that_others_may_write() -> Option<PathBuf> {
    let is_too_open = |path: &&Path| {
        path.metadata().is_ok_and(|facts| {
            // Debian's sshd allows a group of which the user is the only member.
            let has_own_group = facts.gid() == facts.uid();
            facts.mode() & if has_own_group { 0o002 } else { 0o022 } != 0
        })
    };
    path().ok()?.ancestors().take(3).find(is_too_open).map(Path::to_owned)
}

/// Replaces the file's bytes by what `change` makes of them, with other editors shut out.
pub fn edit(change: impl Fn(&[u8]) -> Result<Vec<u8>, LinkError>) -> Result<(), LinkError> {
    let path = path()?;
    let failed = |error: io::Error| {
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
        LinkError::new(kind, Fault::file("change", &path, &error).message)
    };
    for _ in 0..MAX_TRIES {
        let (real_path, _lock) = lock(&path).map_err(failed)?;
        let old = files::read_at_most(&real_path, MAX_BYTES).map_err(failed)?;
        let new = change(&old)?;
        if new == old || replace_if_unchanged(&real_path, &old, &new).map_err(failed)? {
            return Ok(());
        }
    }
    let message = format!("another program keeps changing {}; try again", path.display());
    Err(LinkError::new(LinkErrorKind::Other, message))
}

/// Locks the file itself, which is made if it is missing. Gives its path with links followed.
fn lock(path: &Path) -> io::Result<(PathBuf, File)> {
    files::create_private_folder(path.parent().unwrap_or(path))?;
    loop {
        // A link to /dev/null is one way to forbid keys, and it must not be replaced.
        if path.metadata().is_ok_and(|facts| !facts.is_file()) {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
        // NFS locks only a file that is open for writing, but the owner may have made it read-only.
        let file = match files::private_file().open(path) {
            Ok(file) => file,
            Err(error) => File::open(path).map_err(|_| error)?,
        };
        file.lock()?;
        // The editor before us has most likely replaced the file that we were waiting for.
        let real_path = fs::canonicalize(path)?;
        let locked = file.metadata()?;
        let current = real_path.metadata()?;
        if (locked.dev(), locked.ino()) == (current.dev(), current.ino()) {
            return Ok((real_path, file));
        }
    }
}

/// Gives `false`, and changes nothing, if the file no longer holds `old`.
fn replace_if_unchanged(path: &Path, old: &[u8], new: &[u8]) -> io::Result<bool> {
    let draft_path = path.with_file_name(DRAFT);
    let _ = fs::remove_file(&draft_path);
    let mut draft = files::private_file().create_new(true).open(&draft_path)?;
    // From here on, the draft is removed whatever goes wrong.
    let draft_path = tempfile::TempPath::try_from_path(draft_path)?;
    draft.write_all(new)?;
    copy::inherit(&draft, path, 0o7777);
    let before = path.metadata()?;
    let after = draft.metadata()?;
    if (before.uid(), before.mode()) != (after.uid(), after.mode()) {
        return Err(io::ErrorKind::PermissionDenied.into());
    }
    draft.sync_all()?;

    if files::read_at_most(path, MAX_BYTES)? != old {
        return Ok(false);
    }
    draft_path.persist(path)?;
    // Not every file system can flush a folder, and the file is whole either way.
    let _ = File::open(path.parent().unwrap_or(path)).and_then(|folder| folder.sync_all());
    Ok(true)
}
