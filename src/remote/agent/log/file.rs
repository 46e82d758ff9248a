//! The log's own file, to which only whole lines are added.
//!
//! The file is opened afresh for each line, so logrotate does not have to signal the agent. Several
//! agents may share the file.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use super::journal::SLOT_BYTES;
use super::rotation;
use crate::copy::DiskSpace;
use crate::files;

/// A log file, which is not kept open.
pub struct LogFile {
    pub path: PathBuf,
    pub rotation: Rotation,
}

/// Who keeps a log file from growing without limit.
#[derive(Clone, Copy, PartialEq)]
pub enum Rotation {
    /// gx rotates the default log, by moving its lines to a file of limited size. That log is kept
    /// without being asked for, so it must not fill the disk.
    ByGx,
    /// gx never rotates a file that the user has named with `--log`.
    ByUser,
}

impl LogFile {
    /// Opens the file for appending, and creates it if necessary.
    pub fn open(&self) -> io::Result<File> {
        files::private_file_options().read(false).append(true).open(&self.path)
    }

    /// Fails unless the file can be opened and its disk has room for the longest line.
    pub fn check_is_writable(&self) -> io::Result<()> {
        self.open()?;
        if is_on_a_full_disk(&self.path) {
            return Err(io::ErrorKind::StorageFull.into());
        }
        Ok(())
    }

    /// Appends all of `line`, or none of it. Returns the open file, so that the caller can flush
    /// it.
    pub fn append(&self, line: &str) -> io::Result<File> {
        let mut file = self.open()?;
        let old_length = file.metadata()?.len();
        // The file may end in part of a line, after a crash or after an earlier release of gx met a
        // full disk. The new line must not be joined to that part.
        let ends_in_partial_line =
            old_length > 0 && read_tail(&self.path, 1).is_ok_and(|last_byte| last_byte != b"\n");
        let separator = if ends_in_partial_line { "\n" } else { "" };
        let bytes = format!("{separator}{line}\n").into_bytes();
        if let Err(error) = file.write_all(&bytes) {
            let _ = self.undo_partial_write(old_length, &bytes);
            return Err(error);
        }
        if old_length + bytes.len() as u64 > rotation::MAX_LOG_BYTES {
            self.rotate();
        }
        Ok(file)
    }

    /// Rotates the file if that is gx's task and the file is too large. An error is ignored,
    /// because a failed rotation loses no line and is tried again later.
    pub fn rotate(&self) {
        if self.rotation == Rotation::ByGx {
            let _ = rotation::rotate(&self.path);
        }
    }

    /// Returns the latest lines of the log and of its rotated files. They reach back far enough to
    /// include any line that an agent wrote just before it died.
    pub fn recent_lines(&self) -> Vec<u8> {
        let mut paths = vec![self.path.clone()];
        if self.rotation == Rotation::ByGx {
            paths.extend(rotation::older_files(&self.path));
        }
        paths
            .iter()
            .flat_map(|path| read_tail(path, rotation::MAX_LOG_BYTES).unwrap_or_default())
            .collect()
    }

    /// Truncates the file to `old_length`, to remove the part of `bytes` that a failed write left.
    /// Does nothing if another agent has written to the file since.
    fn undo_partial_write(&self, old_length: u64, bytes: &[u8]) -> io::Result<()> {
        let added = self.path.metadata()?.len().saturating_sub(old_length);
        if added > 0 && bytes.starts_with(&read_tail(&self.path, added)?) {
            File::options().write(true).open(&self.path)?.set_len(old_length)?;
        }
        Ok(())
    }
}

/// Whether `log` is a file whose disk has no room for the longest line.
pub fn is_on_a_full_disk(log: &Path) -> bool {
    log.is_file() && DiskSpace::at(log).is_some_and(|disk| disk.free < SLOT_BYTES)
}

/// Reads up to `max_bytes` from the end of a file. For a pipe or a terminal, the result is empty.
fn read_tail(path: &Path, max_bytes: u64) -> io::Result<Vec<u8>> {
    let metadata = path.metadata()?;
    let mut bytes = Vec::new();
    if metadata.is_file() {
        let mut file = File::open(path)?;
        file.seek(SeekFrom::Start(metadata.len().saturating_sub(max_bytes)))?;
        file.take(max_bytes).read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}
