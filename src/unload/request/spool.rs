//! Writes the spool, which is the queue on disk that holds a request's records.
//!
//! The spool is a series of numbered files, called *segments*. In a segment, each record follows
//! its length, which is a little-endian `u32`. A length of 0 means that the records continue in
//! the next segment. Readers remove the segments that they have finished, so an unload of any size
//! takes a bounded amount of disk space.

use std::fs::File;
use std::io::{self, Write};
use std::thread;
use std::time::Duration;

use super::folder::RequestFolder;

/// The size of the length that comes before each record.
pub const LENGTH_PREFIX_BYTES: usize = size_of::<u32>();

/// A new segment is started once the current one has at least this size.
const SEGMENT_BYTES: usize = 16 << 20;

/// [`SpoolWriter::wait_for_readers`] waits while the writer is more than this many segments ahead.
const MAX_SEGMENTS_AHEAD: u64 = 16;

/// How often the readers' cursor is checked while the writer waits for them.
const CURSOR_POLL_INTERVAL: Duration = Duration::from_millis(20);

/// The writing end of a spool.
pub struct SpoolWriter {
    folder: RequestFolder,
    segment_file: File,
    segment_number: u64,
    bytes_in_segment: usize,
    /// The records, with their lengths, that have not been written to the file yet.
    pending: Vec<u8>,
}

impl SpoolWriter {
    /// Creates the spool's first segment.
    pub fn create(folder: RequestFolder) -> io::Result<Self> {
        Ok(Self {
            segment_file: File::create(folder.segment_path(0))?,
            folder,
            segment_number: 0,
            bytes_in_segment: 0,
            pending: Vec::new(),
        })
    }

    /// Appends a record. The readers see it only after [`Self::flush`].
    pub fn push(&mut self, record: &[u8]) {
        self.pending.extend((record.len() as u32).to_le_bytes());
        self.pending.extend(record);
    }

    /// Writes the pending records, and starts a new segment if the current one is full.
    pub fn flush(&mut self) -> io::Result<()> {
        self.segment_file.write_all(&self.pending)?;
        self.bytes_in_segment += self.pending.len();
        self.pending.clear();
        if self.bytes_in_segment >= SEGMENT_BYTES {
            // The next segment is created first, so that no reader is sent to a missing file.
            let next_file = File::create(self.folder.segment_path(self.segment_number + 1))?;
            self.segment_file.write_all(&[0; LENGTH_PREFIX_BYTES])?;
            self.segment_file = next_file;
            self.segment_number += 1;
            self.bytes_in_segment = 0;
        }
        Ok(())
    }

    /// Waits until the writer is at most [`MAX_SEGMENTS_AHEAD`] segments ahead of the readers.
    pub fn wait_for_readers(&self) {
        while self.is_too_far_ahead() {
            thread::sleep(CURSOR_POLL_INTERVAL);
        }
    }

    fn is_too_far_ahead(&self) -> bool {
        // A short spool cannot be too far ahead, so the cursor need not be read.
        if self.segment_number <= MAX_SEGMENTS_AHEAD {
            return false;
        }
        let Ok(cursor) = self.folder.read_cursor() else { return false };
        self.segment_number > cursor.segment + MAX_SEGMENTS_AHEAD
    }
}
