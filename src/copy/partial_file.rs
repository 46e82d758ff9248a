//! A copy that is still being written. It gets the destination's name only when it is complete and
//! on the disk.
//!
//! On Linux the file has no name until then, so nothing is left behind if gx is killed. On other
//! systems, and on disks that cannot hold an unnamed file, it has a temporary name and gx holds a
//! lock on it. The next copy into the same folder removes every such file that nobody has locked.

use std::fs::{self, File};
use std::io::{self, Seek};
use std::path::Path;
use std::time::Duration;

use tempfile::{Builder, TempPath};

#[cfg(windows)]
use super::by_handle::{self, DeleteOnDrop};
use super::target::OWNER_READ_WRITE;
use crate::files;

/// The start of every temporary name.
pub const PARTIAL_FILE_PREFIX: &str = ".gx-partial-";

/// An empty partial file is left alone until it is this old. A newer one may be unlocked only
/// because its creator has not yet had the time to lock it.
const EMPTY_FILE_GRACE_PERIOD: Duration = Duration::from_secs(60);

/// Whether `path` has the temporary name of a partial file.
pub fn is_partial_file_name(path: &Path) -> bool {
    let Some(name) = path.file_name() else { return false };
    name.as_encoded_bytes().starts_with(PARTIAL_FILE_PREFIX.as_bytes())
}

/// A file that is being written. It is deleted when it is dropped, unless it has been committed.
pub struct PartialFile {
    file: File,
    /// The file's temporary name, or `None` while the file has no name.
    temporary_path: Option<TempPath>,
    #[cfg(windows)]
    delete_on_drop: DeleteOnDrop,
}

/// What [`PartialFile::commit`] does if a file already has the destination's name.
#[derive(Clone, Copy, PartialEq)]
pub enum IfExists {
    Replace,
    Fail,
}

impl PartialFile {
    /// Creates a partial file in `folder`. On Unix it gets `mode`, less the bits of the umask.
    pub fn create(folder: &Path, mode: u32) -> io::Result<Self> {
        match os::create_unnamed(folder, mode) {
            Some(file) => Ok(Self::lock(file, None)),
            None => Self::create_named(folder, mode),
        }
    }

    /// Creates a file for temporary use, which the system removes when it is closed. Do not call
    /// [`Self::commit`] on it.
    pub fn create_scratch(folder: &Path) -> io::Result<Self> {
        Ok(Self {
            file: tempfile::tempfile_in(folder)?,
            temporary_path: None,
            #[cfg(windows)]
            delete_on_drop: DeleteOnDrop::default(),
        })
    }

    /// Returns the open file. This is meant for a file that [`Self::create_scratch`] has made.
    pub fn into_file(self) -> File {
        self.file
    }

    /// Locks the new `file`, which shows other copies that it is in use.
    fn lock(file: File, temporary_path: Option<TempPath>) -> Self {
        // Some network disks have no locks. The error can be ignored, because
        // `remove_abandoned_files` cannot take a lock there either, and so removes nothing.
        let _ = file.try_lock();
        Self {
            #[cfg(windows)]
            delete_on_drop: DeleteOnDrop::new(&file),
            file,
            temporary_path,
        }
    }

    /// Creates a partial file that has a temporary name.
    fn create_named(folder: &Path, mode: u32) -> io::Result<Self> {
        #[cfg(windows)]
        let folder = &crate::win32::verbatim(folder)?;
        remove_abandoned_files(folder);
        let mut options = File::options();
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, mode);
        // A file on Windows has no mode.
        #[cfg(windows)]
        let _ = mode;
        options.read(true).write(true).create_new(true);
        #[cfg(unix)]
        let create = |path: &Path| options.open(path);
        #[cfg(windows)]
        let create = |path: &Path| by_handle::create_deletable(&options, path);
        let named_file = Builder::new().prefix(PARTIAL_FILE_PREFIX).make_in(folder, create)?;
        let (file, temporary_path) = named_file.into_parts();
        Ok(Self::lock(file, Some(temporary_path)))
    }

    pub fn file(&self) -> &File {
        &self.file
    }

    pub fn temporary_path(&self) -> Option<&Path> {
        self.temporary_path.as_deref()
    }

    /// Has the disk start writing the first `length` bytes now, so that little is left for the
    /// flush in [`Self::commit`].
    pub fn start_flush(&self, length: u64) {
        os::start_flush(&self.file, length);
    }

    /// Flushes the file to the disk, and gives it the name `path` in one atomic step.
    pub fn commit(mut self, path: &Path, if_exists: IfExists) -> io::Result<()> {
        files::flush_all(&self.file)?;
        #[cfg(windows)]
        let path = &crate::win32::verbatim(path)?;
        let folder = path.parent().unwrap_or(path);
        if self.temporary_path.is_none() {
            let is_in_place = match if_exists {
                IfExists::Fail => os::hard_link(&self.file, path).is_ok(),
                // A hard link never replaces a file. Only a rename does, and for that the file
                // first needs a temporary name.
                IfExists::Replace => false,
            };
            if !is_in_place {
                self = self.with_temporary_name(folder)?;
            }
        }
        if let Some(temporary_path) = self.temporary_path {
            #[cfg(unix)]
            match if_exists {
                IfExists::Replace => fs::rename(&temporary_path, path)?,
                IfExists::Fail => rename_without_replacing(temporary_path, path)?,
            }
            #[cfg(windows)]
            {
                if if_exists == IfExists::Replace {
                    // The deletion is cancelled first, because a network share may do the rename
                    // and yet report a failure. The old file is then gone, so the new one must
                    // stay.
                    self.delete_on_drop.cancel();
                    files::retry_while_in_use(path, || fs::rename(&temporary_path, path))?;
                } else {
                    by_handle::rename_without_replacing(&self.file, &temporary_path, path)?;
                    self.delete_on_drop.cancel();
                }
                super::web_mark::move_mark_after_rename(&temporary_path, path);
            }
        }
        // The new name must reach the disk too. Windows flushes it with the file, and other systems
        // flush it with the folder. An error is ignored, because the copy is already in place.
        let holder_of_name = if cfg!(windows) { Ok(self.file) } else { File::open(folder) };
        if let Ok(holder_of_name) = holder_of_name {
            let _ = holder_of_name.sync_all();
        }
        Ok(())
    }

    /// Gives an unnamed file a temporary name in `folder`. If the disk has no hard links, this
    /// copies the file to a new one that has a name.
    fn with_temporary_name(mut self, folder: &Path) -> io::Result<Self> {
        remove_abandoned_files(folder);
        let hard_link = |path: &Path| os::hard_link(&self.file, path);
        if let Ok(linked) = Builder::new().prefix(PARTIAL_FILE_PREFIX).make_in(folder, hard_link) {
            return Ok(Self { temporary_path: Some(linked.into_temp_path()), ..self });
        }
        let mut named = Self::create_named(folder, OWNER_READ_WRITE)?;
        let metadata = self.file.metadata()?;
        self.file.rewind()?;
        io::copy(&mut self.file, &mut named.file)?;
        // The contents are complete, so a disk that refuses the mode or the time does not fail the
        // copy.
        let _ = named.file.set_permissions(metadata.permissions());
        let _ = named.file.set_modified(metadata.modified()?);
        files::flush_all(&named.file)?;
        Ok(named)
    }
}

/// Renames `temporary_path` to `path`, and fails if `path` exists.
#[cfg(unix)]
fn rename_without_replacing(temporary_path: TempPath, path: &Path) -> io::Result<()> {
    let Err(failure) = temporary_path.persist_noclobber(path) else { return Ok(()) };
    // FAT and many network shares have no rename that keeps an existing file. There, gx checks
    // that the name is free, and then does an ordinary rename.
    if files::is_present(path) {
        return Err(io::ErrorKind::AlreadyExists.into());
    }
    fs::rename(&failure.path, path)
}

/// Removes the partial files in `folder` that nobody has locked, because their writers have died.
fn remove_abandoned_files(folder: &Path) {
    let Ok(entries) = fs::read_dir(folder) else { return };
    for entry in entries.flatten() {
        if !is_partial_file_name(entry.file_name().as_ref()) {
            continue;
        }
        let Ok(metadata) = entry.metadata() else { continue };
        let age = metadata.modified().ok().and_then(|time| time.elapsed().ok()).unwrap_or_default();
        let may_be_about_to_be_locked = metadata.len() == 0 && age <= EMPTY_FILE_GRACE_PERIOD;
        if !metadata.is_file() || may_be_about_to_be_locked {
            continue;
        }
        let is_unlocked = File::open(entry.path()).is_ok_and(|file| file.try_lock_shared().is_ok());
        if is_unlocked {
            // A file that cannot be removed does no harm to this copy.
            let _ = fs::remove_file(entry.path());
        }
    }
}

/// The features that only Linux has.
#[cfg(target_os = "linux")]
mod os {
    use std::num::NonZero;
    use std::os::fd::AsRawFd;

    use rustix::fs::{Advice, AtFlags, CWD, Mode, OFlags};

    use super::{File, Path, io};

    /// Creates a file in `folder` that has no name. Returns `None` if the disk cannot do that, or
    /// if `/proc` is not mounted, because [`hard_link`] could then not give the file a name.
    pub fn create_unnamed(folder: &Path, mode: u32) -> Option<File> {
        let flags = OFlags::TMPFILE | OFlags::RDWR | OFlags::CLOEXEC;
        let file = File::from(rustix::fs::open(folder, flags, Mode::from_raw_mode(mode)).ok()?);
        Path::new(&path_in_proc(&file)).exists().then_some(file)
    }

    /// Gives the open `file` the name `path`, and fails if that name is taken.
    pub fn hard_link(file: &File, path: &Path) -> io::Result<()> {
        Ok(rustix::fs::linkat(CWD, path_in_proc(file), CWD, path, AtFlags::SYMLINK_FOLLOW)?)
    }

    /// Advises the kernel that the first `length` bytes are no longer needed. The kernel then
    /// starts to write the new pages, and frees those that it has written. So a large copy reuses
    /// its memory, and pushes no other file out of the cache.
    pub fn start_flush(file: &File, length: u64) {
        let Ok(file) = file.try_clone() else { return };
        // Another thread does this, since queuing the writes is a large part of a copy's work. The
        // advice only affects speed, so it does not matter if that thread cannot be started.
        let _ = std::thread::Builder::new()
            .spawn(move || rustix::fs::fadvise(file, 0, NonZero::new(length), Advice::DontNeed));
    }

    /// Returns a path that leads to the open `file`, even if the file has no name.
    fn path_in_proc(file: &File) -> String {
        format!("/proc/self/fd/{}", file.as_raw_fd())
    }
}

/// Other systems have no unnamed files, so a partial file always has a temporary name there.
#[cfg(not(target_os = "linux"))]
mod os {
    use super::{File, Path, io};

    pub fn create_unnamed(_: &Path, _: u32) -> Option<File> {
        None
    }

    pub fn hard_link(_: &File, _: &Path) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }

    pub fn start_flush(_: &File, _: u64) {}
}
