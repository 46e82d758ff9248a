//! A file that gx is copying, and that another program may write to at the same time.
//!
//! gx cannot stop other programs from writing to the file. So after reading it, gx checks that the
//! file is still what it was when it was opened. The file's size and times decide most cases at no
//! cost. Where they leave a doubt, gx reads the file a second time.

use std::fs::{File, Metadata};
use std::io::{self, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use super::{Checksum, os};
use crate::block::FileMetadata;
use crate::outcome::{Cres, Fault};
use crate::text::display_name;

/// The resolution of modification times on FAT, which is the coarsest of any disk. A write that
/// follows the previous one within this time may leave the modification time unchanged.
const COARSEST_TIME_RESOLUTION: Duration = Duration::from_secs(2);

/// gx compares this many samples of this size, to tell a file that was only appended to from one
/// that was rewritten.
const SAMPLE_COUNT: u64 = 64;
const SAMPLE_BYTES: u64 = 4 << 10;

/// An open file, together with a record of its state when it was opened.
pub struct SourceFile {
    path: PathBuf,
    file: File,
    initial_metadata: Metadata,
    /// Whether the file had been written so shortly before it was opened that its modification time
    /// might not reveal another write.
    was_just_written: bool,
    /// The result of [`checksum_of_samples`] when the file was opened.
    initial_sample_checksum: String,
    /// How many bytes [`Read::read`] has yet to return.
    unread_bytes: u64,
}

impl SourceFile {
    /// Opens the file at `path`, and fails if it is not an ordinary file.
    pub fn open(path: &Path) -> Result<Self, Fault> {
        let read_fault = |error| Fault::file("read", path, &error);
        // The type is checked first, because opening a named pipe would wait for a writer.
        if !path.metadata().map_err(read_fault)?.is_file() || is_on_procfs(path) {
            let message = format!(
                "{} is not an ordinary file; name one, or pack a folder first",
                display_name(path)
            );
            return Err(Fault::system(Cres::ACCESS_DENIED, message));
        }
        let file = File::open(path).map_err(read_fault)?;
        Self::record_initial_state(path.into(), file).map_err(read_fault)
    }

    fn record_initial_state(path: PathBuf, mut file: File) -> io::Result<Self> {
        let initial_metadata = file.metadata()?;
        let age = initial_metadata.modified()?.elapsed().unwrap_or_default();
        let initial_sample_checksum = checksum_of_samples(&file, initial_metadata.len())?;
        file.rewind()?;
        Ok(Self {
            path,
            file,
            was_just_written: age < COARSEST_TIME_RESOLUTION,
            initial_sample_checksum,
            unread_bytes: initial_metadata.len(),
            initial_metadata,
        })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Returns the size that the file had when it was opened. gx never reads beyond that size.
    pub fn size(&self) -> u64 {
        self.initial_metadata.len()
    }

    /// Returns the size, modification time and mode that the file had when it was opened.
    pub fn file_metadata(&self) -> FileMetadata {
        let modified = self.initial_metadata.modified().unwrap_or_else(|_| SystemTime::now());
        FileMetadata::new(Some(self.size()), modified, os::mode(&self.initial_metadata))
    }

    pub(super) fn file(&self) -> &File {
        &self.file
    }

    /// Whether the file has holes, which are ranges of zeros that take no space on the disk.
    pub(super) fn has_holes(&self) -> bool {
        os::has_holes(&self.initial_metadata)
    }

    /// Fails unless the bytes that were copied are those that the file had when it was opened.
    /// `checksum_of_copy` is called only if the file's metadata leaves that in doubt.
    ///
    /// A file that has only been appended to passes this check, and the result is then a note that
    /// tells the job so. For an unchanged file, the result is `None`.
    pub fn verify_copy(
        &self,
        checksum_of_copy: impl FnOnce() -> io::Result<String>,
    ) -> io::Result<Option<String>> {
        let metadata = self.file.metadata()?;
        let bytes = self.size();
        let has_grown = metadata.len() > bytes;
        let has_shrunk = metadata.len() < bytes;
        let has_new_time = metadata.modified().ok() != self.initial_metadata.modified().ok();
        if has_shrunk || (has_new_time && !has_grown) {
            return Err(self.changed_error());
        }
        if checksum_of_samples(&self.file, bytes)? != self.initial_sample_checksum {
            return Err(self.changed_error());
        }
        let is_in_doubt = has_grown
            || self.was_just_written
            || os::may_have_changed(&self.initial_metadata, &metadata);
        if is_in_doubt && Checksum::of_file(&self.file, bytes)? != checksum_of_copy()? {
            return Err(self.changed_error());
        }
        if !has_grown {
            return Ok(None);
        }
        let path = display_name(&self.path);
        Ok(Some(format!("{path} grew meanwhile; the copy has its first {bytes} bytes")))
    }

    /// Returns the error for a file that was truncated or rewritten while gx was reading it.
    pub(super) fn changed_error(&self) -> io::Error {
        let message = format!(
            "{} was cut or rewritten while it was read, so nothing was copied; try again when its writer has finished",
            display_name(&self.path)
        );
        io::Error::other(Fault::system(Cres::IN_USE, message))
    }
}

impl Read for SourceFile {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let bytes_read = (&self.file).take(self.unread_bytes).read(buffer)?;
        let has_ended_early = bytes_read == 0 && self.unread_bytes > 0 && !buffer.is_empty();
        if has_ended_early {
            return Err(self.changed_error());
        }
        self.unread_bytes -= bytes_read as u64;
        Ok(bytes_read)
    }
}

/// Whether `path` is on the file system of `/proc`. Its files are generated as they are read and
/// claim to be empty, so a copy of one would be empty too.
#[cfg(target_os = "linux")]
fn is_on_procfs(path: &Path) -> bool {
    rustix::fs::statfs(path).is_ok_and(|disk| disk.f_type == rustix::fs::PROC_SUPER_MAGIC)
}

#[cfg(not(target_os = "linux"))]
fn is_on_procfs(_: &Path) -> bool {
    false
}

/// Returns a checksum of samples that are spread evenly over the first `length` bytes of `file`,
/// from the very start to the very end. If `length` is small, the checksum covers all those bytes.
fn checksum_of_samples(mut file: &File, length: u64) -> io::Result<String> {
    if length <= SAMPLE_COUNT * SAMPLE_BYTES {
        return Checksum::of_file(file, length);
    }
    let mut checksum = Checksum::default();
    let spacing = length / SAMPLE_COUNT;
    let last_sample_start = length - SAMPLE_BYTES;
    for start in (0..SAMPLE_COUNT).map(|index| spacing * index).chain([last_sample_start]) {
        file.seek(SeekFrom::Start(start))?;
        io::copy(&mut file.take(SAMPLE_BYTES), &mut checksum)?;
    }
    Ok(checksum.hex())
}
