//! Copies a file atomically, so that the copy is either complete or absent.
//!
//! The bytes are first written to a [`PartialFile`], which gets the destination's name only when it
//! is complete and on the disk. `gx arc`, `gx fetch` and `gx open --send` all use this module,
//! which does not know who asked for a copy, or from which machine.

#[cfg(windows)]
mod by_handle;
mod checksum;
mod partial_file;
mod reserve;
mod source_file;
mod target;
#[cfg(unix)]
mod unix;
mod web_mark;
#[cfg(windows)]
mod windows;
mod write_contents;

use std::fs::File;
use std::io::{self, Read, Seek};
use std::path::Path;

pub use checksum::Checksum;
use partial_file::PartialFile;
use reserve::DiskReserve;
pub use reserve::DiskSpace;
pub use source_file::SourceFile;
pub use target::{CopyTarget, MissingFolder};
#[cfg(unix)]
use unix as os;
#[cfg(unix)]
pub use unix::inherit_metadata;
pub use web_mark::WebMarkPolicy;
#[cfg(windows)]
use windows as os;
use write_contents::write_contents;

use crate::block::FileMetadata;
use crate::outcome::Fault;

/// The bytes that a job supplies, either to be copied or as a program's standard input.
pub enum Input {
    /// A file on this machine. It is not treated as just another stream, because the kernel can
    /// copy a file, and because gx can notice that a file has changed while it was read.
    File(Box<SourceFile>),
    Stream(Box<dyn Read + Send>),
}

/// The borrowed form of an [`Input`].
pub enum Contents<'a> {
    File(&'a mut SourceFile),
    Stream(&'a mut dyn Read),
}

/// The party that waits for a copy, and is told how the copy is going.
pub trait CopyObserver {
    /// Reports that `done` of `total` bytes have been written.
    fn on_progress(&self, done: u64, total: u64);

    /// Reports a warning that does not fail the copy.
    fn on_note(&self, note: String);

    /// Whether nobody waits for the copy any longer, so that it should be abandoned.
    fn is_gone(&self) -> bool;
}

impl Input {
    /// Borrows the input.
    pub fn contents(&mut self) -> Contents<'_> {
        match self {
            Self::File(source_file) => Contents::File(source_file),
            Self::Stream(stream) => Contents::Stream(stream),
        }
    }
}

impl Contents<'_> {
    /// Returns the path of the contents, if they are a file on this machine.
    fn path(&self) -> Option<&Path> {
        match self {
            Self::File(source_file) => Some(source_file.path()),
            Self::Stream(_) => None,
        }
    }
}

impl Read for Input {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self {
            Self::File(source_file) => source_file.read(buffer),
            Self::Stream(stream) => stream.read(buffer),
        }
    }
}

/// Copies `contents` to a new file in `folder`, and returns that file, ready to be read from its
/// start. The file has no name, so it cannot be left behind even if gx is killed.
///
/// `source_metadata` describes the contents, and error messages call them `source_name`.
pub fn to_unnamed_file(
    folder: &Path,
    source_name: &str,
    contents: Contents,
    source_metadata: FileMetadata,
    observer: &dyn CopyObserver,
) -> Result<File, Fault> {
    let copy = || {
        let partial_file = PartialFile::create_scratch(folder)?;
        write_contents(&partial_file, contents, source_metadata, observer, None)?;
        let mut file = partial_file.into_file();
        file.rewind()?;
        Ok(file)
    };
    copy().map_err(|error| copy_fault(source_name, folder, error))
}

/// Returns the fault for a copy that failed with `error`, which may already wrap a [`Fault`].
fn copy_fault(source_name: &str, destination: &Path, error: io::Error) -> Fault {
    match error.downcast::<Fault>() {
        Ok(fault) => fault,
        Err(error) => Fault::file(&format!("copy {source_name} to"), destination, &error),
    }
}
