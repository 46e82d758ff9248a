//! The spool: each record after its length, as 32 bits with the low byte first. A length of 0 leads
//! to the next segment. Readers remove the segments that they have passed, so an unload of any
//! size takes bounded room.

use std::fs::File;
use std::io::{self, Write};
use std::thread;
use std::time::Duration;

use super::folder::Folder;

pub const PREFIX: usize = size_of::<u32>();

const SEGMENT_BYTES: usize = 16 << 20;

/// A program is held up once it is this many segments ahead of its readers.
const MAX_AHEAD: u64 = 16;

pub struct Spool {
    folder: Folder,
    file: File,
    segment: u64,
    written: usize,
    pending: Vec<u8>,
}

impl Spool {
    pub fn create(folder: Folder) -> io::Result<Self> {
        Ok(Self {
            file: File::create(folder.segment(0))?,
            folder,
            segment: 0,
            written: 0,
            pending: Vec::new(),
        })
    }

    pub fn push(&mut self, record: &[u8]) {
        self.pending.extend((record.len() as u32).to_le_bytes());
        self.pending.extend(record);
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.file.write_all(&self.pending)?;
        self.written += self.pending.len();
        self.pending.clear();
        if self.written >= SEGMENT_BYTES {
            // The next one first, so that no reader is led to nothing.
            let next = File::create(self.folder.segment(self.segment + 1))?;
            self.file.write_all(&[0; PREFIX])?;
            (self.file, self.segment, self.written) = (next, self.segment + 1, 0);
        }
        Ok(())
    }

    pub fn wait_for_readers(&self) {
        while self.segment > MAX_AHEAD
            && self.folder.cursor().is_ok_and(|at| self.segment > at.segment + MAX_AHEAD)
        {
            thread::sleep(Duration::from_millis(20));
        }
    }
}
