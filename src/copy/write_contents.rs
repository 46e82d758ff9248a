//! Writes the bytes of a copy, using the same amount of memory whatever its size is.
//!
//! On Unix, the copy gets *holes*, which are ranges of zeros that take no space on the disk. The
//! copy of a file has holes where that file does, and the copy of a stream has them wherever a
//! whole block is zero.

use std::io::{self, Read, Seek, SeekFrom, Write};

use super::{Checksum, Contents, CopyObserver, DiskReserve, PartialFile, SourceFile, os};
use crate::block::FileMetadata;
use crate::outcome::{Cres, Fault};

/// After each step of this many bytes, gx reports its progress and has the disk start writing.
const PROGRESS_STEP_BYTES: u64 = 8 << 20;

/// gx checks the free space this many times while it writes as many bytes as the [`DiskReserve`]
/// has. That limits how much of the reserve a copy can use before it is stopped.
const CHECKS_PER_RESERVE: u64 = 4;

const READ_BUFFER_BYTES: usize = 256 << 10;

/// The size of the smallest hole that a disk keeps.
const DISK_BLOCK_BYTES: usize = 4 << 10;

/// Tracks how far a copy has got, and does the work that is due at intervals.
struct ProgressTracker<'a> {
    partial_file: &'a PartialFile,
    observer: &'a dyn CopyObserver,
    /// The space that the copy must leave free on its disk, if there is any.
    reserve: Option<&'a DiskReserve>,
    /// The size of the contents, or 0 if it is unknown.
    expected_bytes: u64,
    /// How much had been written when progress was last reported.
    bytes_at_last_report: u64,
    /// How much had been written when the reserve was last checked.
    bytes_at_last_reserve_check: u64,
}

impl ProgressTracker<'_> {
    /// Returns how many bytes may be written between two checks of the reserve.
    fn bytes_between_checks(&self) -> u64 {
        match self.reserve {
            Some(reserve) => PROGRESS_STEP_BYTES.min(reserve.bytes / CHECKS_PER_RESERVE),
            None => PROGRESS_STEP_BYTES,
        }
    }

    fn check_reserve(&self) -> io::Result<()> {
        match self.reserve {
            Some(reserve) => reserve.check().map_err(io::Error::other),
            None => Ok(()),
        }
    }

    /// Records that the first `bytes_done` bytes have been written. Fails if nobody waits for the
    /// copy any longer, or if the copy has begun to use the disk's reserve.
    fn advance_to(&mut self, bytes_done: u64) -> io::Result<()> {
        if self.observer.is_gone() {
            return Err(io::ErrorKind::ConnectionAborted.into());
        }
        if bytes_done - self.bytes_at_last_reserve_check >= self.bytes_between_checks() {
            self.check_reserve()?;
            self.bytes_at_last_reserve_check = bytes_done;
        }
        if bytes_done - self.bytes_at_last_report >= PROGRESS_STEP_BYTES {
            self.partial_file.start_flush(bytes_done);
            self.observer.on_progress(bytes_done, self.expected_bytes.max(bytes_done));
            self.bytes_at_last_report = bytes_done;
        }
        Ok(())
    }
}

/// Writes all of `contents` into `partial_file`, and returns the number of bytes. `source_metadata`
/// gives the size of the contents, if that is known.
pub fn write_contents(
    partial_file: &PartialFile,
    contents: Contents,
    source_metadata: FileMetadata,
    observer: &dyn CopyObserver,
    reserve: Option<&DiskReserve>,
) -> io::Result<u64> {
    let mut tracker = ProgressTracker {
        partial_file,
        observer,
        reserve,
        expected_bytes: source_metadata.bytes.unwrap_or(0),
        bytes_at_last_report: 0,
        bytes_at_last_reserve_check: 0,
    };
    let bytes = match contents {
        Contents::File(source_file) => copy_file(source_file, &mut tracker)?,
        Contents::Stream(stream) => copy_stream(stream, source_metadata.bytes, &mut tracker)?,
    };
    tracker.check_reserve()?;
    Ok(bytes)
}

/// Copies `source_file` and returns its size. Fails if it was changed while it was read.
fn copy_file(source_file: &SourceFile, tracker: &mut ProgressTracker) -> io::Result<u64> {
    let partial_file = tracker.partial_file;
    let mut source = source_file.file();
    let mut destination = partial_file.file();
    let total_bytes = source_file.size();
    let mut bytes_done = 0;
    while bytes_done < total_bytes {
        let data_range = if source_file.has_holes() {
            os::next_data_range(source, bytes_done, total_bytes)
        } else {
            bytes_done..total_bytes
        };
        let step_bytes = (data_range.end - data_range.start).min(tracker.bytes_between_checks());
        source.seek(SeekFrom::Start(data_range.start))?;
        destination.seek(SeekFrom::Start(data_range.start))?;
        // Between two files, `io::copy` leaves the work to the kernel.
        let bytes_copied = io::copy(&mut source.take(step_bytes), &mut destination)?;
        if bytes_copied < step_bytes {
            return Err(source_file.changed_error());
        }
        bytes_done = data_range.start + step_bytes;
        tracker.advance_to(bytes_done)?;
    }
    extend_to_length(partial_file, total_bytes)?;
    let note = source_file.verify_copy(|| Checksum::of_file(destination, total_bytes))?;
    if let Some(note) = note {
        tracker.observer.on_note(note);
    }
    Ok(total_bytes)
}

/// Copies `stream` and returns its size. If the sender has declared a size, this fails unless the
/// stream has exactly that size.
fn copy_stream(
    mut stream: impl Read,
    declared_bytes: Option<u64>,
    tracker: &mut ProgressTracker,
) -> io::Result<u64> {
    let partial_file = tracker.partial_file;
    let mut buffer = vec![0; READ_BUFFER_BYTES];
    let mut bytes_done = 0;
    loop {
        let chunk = read_until_full(&mut stream, &mut buffer)?;
        bytes_done += chunk.len() as u64;
        let has_ended = chunk.len() < READ_BUFFER_BYTES;
        if let Some(declared) = declared_bytes {
            let is_too_long = bytes_done > declared;
            let is_too_short = has_ended && bytes_done < declared;
            if is_too_long || is_too_short {
                let message = format!(
                    "the file was declared with {declared} bytes and came with {}, so nothing was copied; try again when its writer has finished",
                    if is_too_long { "more" } else { "fewer" }
                );
                return Err(io::Error::other(Fault::system(Cres::IN_USE, message)));
            }
        }
        write_with_holes(partial_file, chunk)?;
        tracker.advance_to(bytes_done)?;
        if has_ended {
            extend_to_length(partial_file, bytes_done)?;
            return Ok(bytes_done);
        }
    }
}

/// Reads from `stream` into `buffer`, and returns the bytes that were read. They fill the whole
/// buffer unless the stream has ended.
fn read_until_full<'a>(stream: &mut impl Read, buffer: &'a mut [u8]) -> io::Result<&'a [u8]> {
    let mut filled = 0;
    while filled < buffer.len() {
        match stream.read(&mut buffer[filled..]) {
            Ok(0) => break,
            Ok(length) => filled += length,
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
    }
    Ok(&buffer[..filled])
}

/// Appends `bytes` to the file. On Unix it seeks past each block of zeros, which leaves a hole.
fn write_with_holes(partial_file: &PartialFile, mut bytes: &[u8]) -> io::Result<()> {
    let is_hole = |block: &[u8]| cfg!(unix) && block == [0; DISK_BLOCK_BYTES];
    let mut file = partial_file.file();
    // Each pass handles one run of blocks that are either all holes or all data.
    while let Some(first_block) = bytes.chunks(DISK_BLOCK_BYTES).next() {
        let run_is_hole = is_hole(first_block);
        let blocks_of_run =
            bytes.chunks(DISK_BLOCK_BYTES).take_while(|block| is_hole(block) == run_is_hole);
        let run_length = blocks_of_run.map(<[u8]>::len).sum();
        let (run, rest) = bytes.split_at(run_length);
        if run_is_hole {
            file.seek_relative(run_length as i64)?;
        } else {
            file.write_all(run)?;
        }
        bytes = rest;
    }
    Ok(())
}

/// Makes the file `length` bytes long. It is shorter than that if it ends in a hole, because a hole
/// is never written.
fn extend_to_length(partial_file: &PartialFile, length: u64) -> io::Result<()> {
    let mut file = partial_file.file();
    if file.metadata()?.len() >= length {
        return Ok(());
    }
    if file.set_len(length).is_err() {
        // Not every network share can set a file's length. Writing the last byte also does it.
        file.seek(SeekFrom::Start(length - 1))?;
        file.write_all(&[0])?;
    }
    Ok(())
}
