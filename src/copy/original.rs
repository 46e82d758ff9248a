//! A file that is being copied, and may be written meanwhile.
//!
//! Nothing can hold a file still, so it is compared afterwards with how it began. Its size and
//! times settle most cases for free. Where they cannot, it is read again.

use std::fs::{File, Metadata};
use std::io::{self, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use super::{Checksum, os};
use crate::block::Upload;
use crate::outcome::{Cres, Fault};
use crate::text::spelled_name;

/// The coarsest clock of a disk, FAT's. A write this soon after the last may leave no new time.
const TICK: Duration = Duration::from_secs(2);

/// This many pieces of this size tell a file that grew from one that was written anew.
const SAMPLES: u64 = 64;
const SAMPLE: u64 = 4 << 10;

pub struct Original {
    path: PathBuf,
    file: File,
    began: Metadata,
    is_fresh: bool,
    samples: String,
    unread: u64,
}

impl Original {
    pub fn open(path: &Path) -> Result<Self, Fault> {
        let fault = |error| Fault::file("read", path, &error);
        // Look before opening: opening a named pipe would wait for a writer.
        if !path.metadata().map_err(fault)?.is_file() || is_made_up_when_read(path) {
            let message = format!(
                "{} is not an ordinary file; name one, or pack a folder first",
                spelled_name(path)
            );
            return Err(Fault::system(Cres::ACCESS_DENIED, message));
        }
        File::open(path).and_then(|file| Self::begin(path.into(), file)).map_err(fault)
    }

    fn begin(path: PathBuf, mut file: File) -> io::Result<Self> {
        let began = file.metadata()?;
        let age = began.modified()?.elapsed().unwrap_or_default();
        let samples = sample(&file, began.len())?;
        file.rewind()?;
        Ok(Self { path, file, is_fresh: age < TICK, samples, unread: began.len(), began })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Its size at the start, which is all that is ever read.
    pub fn size(&self) -> u64 {
        self.began.len()
    }

    pub fn facts(&self) -> Upload {
        let modified = self.began.modified().unwrap_or_else(|_| SystemTime::now());
        Upload::new(Some(self.size()), modified, os::mode(&self.began))
    }

    pub(super) fn file(&self) -> &File {
        &self.file
    }

    pub(super) fn has_holes(&self) -> bool {
        os::has_holes(&self.began)
    }

    /// Fails unless what was read, whose checksum `copied` gives, is the file as it began.
    /// If it has grown, there is a note.
    pub fn confirm(
        &self,
        copied: impl FnOnce() -> io::Result<String>,
    ) -> io::Result<Option<String>> {
        let (now, bytes) = (self.file.metadata()?, self.size());
        let was_written = now.modified().ok() != self.began.modified().ok();
        let has_grown = now.len() > bytes;
        let is_in_doubt = has_grown || self.is_fresh || os::was_touched(&self.began, &now);
        let is_whole = (has_grown || now.len() == bytes && !was_written)
            && sample(&self.file, bytes)? == self.samples
            && (!is_in_doubt || Checksum::of(&self.file, bytes)? == copied()?);
        if !is_whole {
            return Err(self.changed());
        }
        let path = spelled_name(&self.path);
        Ok(has_grown
            .then(|| format!("{path} grew meanwhile; the copy has its first {bytes} bytes")))
    }

    pub(super) fn changed(&self) -> io::Error {
        let message = format!(
            "{} was cut or rewritten while it was read, so nothing was copied; try again when its writer has finished",
            spelled_name(&self.path)
        );
        io::Error::other(Fault::system(Cres::IN_USE, message))
    }
}

impl Read for Original {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = (&self.file).take(self.unread).read(buffer)?;
        if length == 0 && self.unread > 0 && !buffer.is_empty() {
            return Err(self.changed());
        }
        self.unread -= length as u64;
        Ok(length)
    }
}

/// The files of `/proc` claim to be empty, so a copy of one would be.
#[cfg(target_os = "linux")]
fn is_made_up_when_read(path: &Path) -> bool {
    rustix::fs::statfs(path).is_ok_and(|disk| disk.f_type == rustix::fs::PROC_SUPER_MAGIC)
}

#[cfg(not(target_os = "linux"))]
fn is_made_up_when_read(_: &Path) -> bool {
    false
}

/// A checksum of pieces from the start to the end of the first `bytes`: all of them, if few.
fn sample(mut file: &File, bytes: u64) -> io::Result<String> {
    if bytes <= SAMPLES * SAMPLE {
        return Checksum::of(file, bytes);
    }
    let mut checksum = Checksum::default();
    let starts = (0..SAMPLES).map(|index| bytes / SAMPLES * index).chain([bytes - SAMPLE]);
    for start in starts {
        file.seek(SeekFrom::Start(start))?;
        io::copy(&mut file.take(SAMPLE), &mut checksum)?;
    }
    Ok(checksum.hex())
}
