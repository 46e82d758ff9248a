//! A copy in the making, which takes its name only when it is whole and on the disk.
//!
//! On Linux it has no name until then, so a kill leaves nothing. Elsewhere it has a temporary name
//! and a lock, and the next copy into the folder removes any whose lock nobody holds.

use std::fs::{self, File};
use std::io;
use std::path::Path;
use std::time::Duration;

use tempfile::{Builder, TempPath};

const PREFIX: &str = ".gx-partial-";

pub struct Partial {
    file: File,
    name: Option<TempPath>,
}

impl Partial {
    /// `mode` is narrowed by the umask, and never sets a special bit.
    pub fn create(folder: &Path, mode: u32) -> io::Result<Self> {
        let mode = mode & 0o777 | 0o600;
        let partial = match os::create_unnamed(folder, mode) {
            Some(file) => Self { file, name: None },
            None => Self::create_named(folder, mode)?,
        };
        // Some network disks have no locks. Nothing is swept there either.
        let _ = partial.file.try_lock();
        Ok(partial)
    }

    fn create_named(folder: &Path, mode: u32) -> io::Result<Self> {
        #[cfg(windows)]
        let folder = &crate::win32::verbatim(folder)?;
        sweep(folder);
        let mut options = File::options();
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, mode);
        #[cfg(windows)]
        let _ = mode;
        options.write(true).create_new(true);
        let named = Builder::new().prefix(PREFIX).make_in(folder, |path| options.open(path))?;
        let (file, name) = named.into_parts();
        Ok(Self { file, name: Some(name) })
    }

    pub fn file(&self) -> &File {
        &self.file
    }

    /// Sets the disk to work on a range now, so that little is left for the final flush.
    pub fn start_flush(&self, offset: u64, length: u64) {
        os::start_flush(&self.file, offset, length);
    }

    pub fn commit(self, path: &Path, replace: bool) -> io::Result<()> {
        self.file.sync_all()?;
        #[cfg(windows)]
        let path = &crate::win32::verbatim(path)?;
        let folder = path.parent().unwrap_or(path);
        match self.name {
            Some(name) if replace => name.persist(path)?,
            Some(name) => name.persist_noclobber(path)?,
            // Linking never replaces, so this goes by way of a temporary name.
            None if replace => {
                sweep(folder);
                let linked = Builder::new()
                    .prefix(PREFIX)
                    .make_in(folder, |name| os::link(&self.file, name))?;
                linked.into_temp_path().persist(path)?;
            }
            None => os::link(&self.file, path)?,
        }
        // The name must reach the disk too. Windows flushes it with the file, others with the folder.
        let keeper = if cfg!(windows) { Ok(self.file) } else { File::open(folder) };
        let _ = keeper.and_then(|keeper| keeper.sync_all());
        Ok(())
    }
}

fn sweep(folder: &Path) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        if !entry.file_name().as_encoded_bytes().starts_with(PREFIX.as_bytes()) {
            continue;
        }
        let Ok(metadata) = entry.metadata() else { continue };
        // A new, empty one may be about to take its lock.
        let age = metadata.modified().ok().and_then(|time| time.elapsed().ok()).unwrap_or_default();
        let settled = metadata.is_file() && (metadata.len() > 0 || age > Duration::from_secs(60));
        if settled && File::open(entry.path()).is_ok_and(|file| file.try_lock_shared().is_ok()) {
            let _ = fs::remove_file(entry.path());
        }
    }
}

#[cfg(target_os = "linux")]
mod os {
    use std::os::fd::AsRawFd;

    use rustix::fs::{AtFlags, CWD, Mode, OFlags};

    use super::{File, Path, io};

    pub fn create_unnamed(folder: &Path, mode: u32) -> Option<File> {
        let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
        let file = File::from(rustix::fs::open(folder, flags, Mode::from_raw_mode(mode)).ok()?);
        Path::new(&by_descriptor(&file)).exists().then_some(file)
    }

    pub fn link(file: &File, path: &Path) -> io::Result<()> {
        Ok(rustix::fs::linkat(CWD, by_descriptor(file), CWD, path, AtFlags::SYMLINK_FOLLOW)?)
    }

    pub fn start_flush(file: &File, offset: u64, length: u64) {
        let (offset, length) = (offset.cast_signed(), length.cast_signed());
        // SAFETY: the descriptor is open, and the call touches no memory of ours.
        unsafe {
            libc::sync_file_range(file.as_raw_fd(), offset, length, libc::SYNC_FILE_RANGE_WRITE)
        };
    }

    fn by_descriptor(file: &File) -> String {
        format!("/proc/self/fd/{}", file.as_raw_fd())
    }
}

#[cfg(not(target_os = "linux"))]
mod os {
    use super::{File, Path, io};

    pub fn create_unnamed(_: &Path, _: u32) -> Option<File> {
        None
    }

    pub fn link(_: &File, _: &Path) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }

    pub fn start_flush(_: &File, _: u64, _: u64) {}
}
