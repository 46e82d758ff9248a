//! The log's own file, to which only whole lines are added.
//!
//! It is opened for each line, so logrotate needs no signal. Several agents may share it.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use super::journal::SLOT_BYTES;
use super::rotation;
use crate::copy::DiskSpace;
use crate::files;

pub struct LogFile {
    pub path: PathBuf,
    pub rotation: Rotation,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Rotation {
    /// Nobody asked for the default log, so it must not fill the disk.
    ByGx,
    ByItsOwner,
}

impl LogFile {
    pub fn open(&self) -> io::Result<File> {
        files::private_file().read(false).append(true).open(&self.path)
    }

    /// Fails unless the file can be opened and its disk has room for the longest line.
    pub fn check_room(&self) -> io::Result<()> {
        self.open()?;
        if is_on_a_full_disk(&self.path) {
            return Err(io::ErrorKind::StorageFull.into());
        }
        Ok(())
    }

    /// Adds all of `line` or none of it. Gives the open file, for whoever must flush it.
    pub fn append(&self, line: &str) -> io::Result<File> {
        let mut file = self.open()?;
        let length = file.metadata()?.len();
        // A crash, or an earlier release on a full disk, may have left part of a line.
        let is_torn = length > 0 && tail(&self.path, 1).is_ok_and(|last| last != b"\n");
        let bytes = format!("{}{line}\n", if is_torn { "\n" } else { "" }).into_bytes();
        if let Err(error) = file.write_all(&bytes) {
            let _ = self.take_back(length, &bytes);
            return Err(error);
        }
        if length + bytes.len() as u64 > rotation::MAX_BYTES {
            self.rotate();
        }
        Ok(file)
    }

    /// A rotation that fails loses no line, and is tried again later.
    pub fn rotate(&self) {
        if self.rotation == Rotation::ByGx {
            let _ = rotation::set_aside(&self.path);
        }
    }

    /// The latest lines, among which is any that an agent wrote just before it died.
    pub fn latest(&self) -> Vec<u8> {
        let mut paths = vec![self.path.clone()];
        if self.rotation == Rotation::ByGx {
            paths.extend(rotation::older_files(&self.path));
        }
        paths.iter().flat_map(|path| tail(path, rotation::MAX_BYTES).unwrap_or_default()).collect()
    }

    /// Cuts off what a failed write left of `bytes`, unless another agent has written since.
    fn take_back(&self, old_length: u64, bytes: &[u8]) -> io::Result<()> {
        let added = self.path.metadata()?.len().saturating_sub(old_length);
        if added > 0 && bytes.starts_with(&tail(&self.path, added)?) {
            File::options().write(true).open(&self.path)?.set_len(old_length)?;
        }
        Ok(())
    }
}

/// Whether `log` is a file whose disk has no room for the longest line.
pub fn is_on_a_full_disk(log: &Path) -> bool {
    log.is_file() && DiskSpace::at(log).is_some_and(|disk| disk.free < SLOT_BYTES)
}

/// Reads up to `count` bytes from the end of a file. A pipe or a terminal has none.
fn tail(path: &Path, count: u64) -> io::Result<Vec<u8>> {
    let facts = path.metadata()?;
    let mut bytes = Vec::new();
    if facts.is_file() {
        let mut file = File::open(path)?;
        file.seek(SeekFrom::Start(facts.len().saturating_sub(count)))?;
        file.take(count).read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}
