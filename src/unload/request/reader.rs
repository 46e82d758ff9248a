//! One reader's turn at a request. It goes straight to the cursor, so a call costs the same at any
//! record, and nothing is consumed until it commits.

use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom};
use std::thread;
use std::time::Duration;

use super::folder::{Cursor, End, Folder};
use super::spool::PREFIX;
use crate::files::Lock;
use crate::outcome::Fault;
use crate::unload::{Encoding, Framing, MAX_RECORD, Remark, Result};

const FIRST_READ: usize = 4 << 10;
const LARGEST_READ: usize = 256 << 10;
const LONGEST_PAUSE: Duration = Duration::from_millis(20);

pub enum Next<'a> {
    Record(&'a [u8]),
    End(End),
}

pub struct Reader {
    folder: Folder,
    /// The one that `load` was given.
    pub encoding: Encoding,
    pub framing: Option<Framing>,
    at: Cursor,
    committed: Cursor,
    /// From `start` on, the spool's bytes at `at`.
    buffer: Vec<u8>,
    start: usize,
    read_size: usize,
    _turn: Lock,
}

impl Reader {
    pub(super) fn open(folder: Folder) -> Result<Option<Self>> {
        let turn_and_cursor = folder.turn().and_then(|turn| Ok((turn, folder.cursor()?)));
        // Only now, since an earlier reader may have taken the final result.
        let Some(heading) = folder.heading()? else { return Ok(None) };
        let (_turn, at) =
            turn_and_cursor.map_err(|error| Fault::file("read", folder.path(), &error))?;
        let (encoding, buffer) = (heading.encoding, Vec::new());
        Ok(Some(Self {
            folder,
            encoding,
            framing: heading.framing,
            at,
            committed: at,
            buffer,
            start: 0,
            read_size: FIRST_READ,
            _turn,
        }))
    }

    /// Why the framing may not fit. It is for whoever reads the first record, once that is ready.
    pub fn note(&self) -> Option<String> {
        (self.at.records == 0 && self.ready().is_some()).then(|| self.folder.note()).flatten()
    }

    /// What has been noticed so far about the lines of a text, wherever in the text that was.
    pub fn remarks(&self) -> Vec<Remark> {
        self.folder.remarks()
    }

    /// The number, from 1, of the record that comes next.
    pub fn number(&self) -> u64 {
        self.at.records + 1
    }

    /// The next record, if it can be had without a wait.
    pub fn ready(&self) -> Option<&[u8]> {
        self.buffer.get(self.start + PREFIX..)?.get(..self.length().filter(|&length| length > 0)?)
    }

    /// Waits for the next record or the end, and stays before it.
    pub fn wait(&mut self) -> Result<Next<'_>> {
        match self.wait_for_bytes() {
            Ok(None) => Ok(Next::Record(self.ready().unwrap_or_default())),
            _ if !self.folder.exists() => Ok(Next::End(End::not_found())),
            Ok(Some(end)) => Ok(Next::End(end)),
            Err(error) => Err(Fault::file("read", self.folder.path(), &error).into()),
        }
    }

    /// Moves past the record that is ready.
    pub fn advance(&mut self) {
        if let Some(length) = self.ready().map(<[u8]>::len) {
            self.start += PREFIX + length;
            self.at.offset += (PREFIX + length) as u64;
            self.at.records += 1;
        }
    }

    /// Consumes the records that have been passed.
    pub fn commit(&mut self) -> Result<()> {
        match self.folder.write_cursor(self.at) {
            Err(error) if self.folder.exists() => {
                return Err(Fault::file("write in", self.folder.path(), &error).into());
            }
            _ => {}
        }
        for passed in self.committed.segment..self.at.segment {
            let _ = fs::remove_file(self.folder.segment(passed));
        }
        self.committed = self.at;
        Ok(())
    }

    /// The final result has been given, so the request goes. What is left, the next `load` removes.
    pub fn finish(self) {
        let _ = self.folder.purge();
        // Some Windows disks keep a folder for as long as its lock file is open.
        drop(self._turn);
        let _ = fs::remove_dir_all(self.folder.path());
    }

    fn length(&self) -> Option<usize> {
        Some(u32::from_le_bytes(*self.buffer[self.start..].first_chunk()?) as usize)
    }

    fn wait_for_bytes(&mut self) -> io::Result<Option<End>> {
        let (mut pause, mut end) = (Duration::from_micros(200), None::<End>);
        while self.ready().is_none() {
            if self.length() == Some(0) {
                self.at = Cursor { segment: self.at.segment + 1, offset: 0, ..self.at };
                self.start = self.buffer.len();
            } else if self.length() > Some(MAX_RECORD) {
                return Ok(Some(End::killed("its spool is damaged")));
            } else if self.fill()? == 0 {
                match end {
                    Some(end) if end.result == 0 && !self.buffer.is_empty() => {
                        return Ok(Some(End::killed("its spool is damaged")));
                    }
                    Some(end) => return Ok(Some(end)),
                    // Read once more after this: records may have come since the last look.
                    None => end = self.folder.end(),
                }
                if end.is_none() {
                    thread::sleep(pause);
                    pause = (pause * 2).min(LONGEST_PAUSE);
                }
            }
        }
        Ok(None)
    }

    fn fill(&mut self) -> io::Result<usize> {
        self.buffer.drain(..std::mem::take(&mut self.start));
        let mut segment = File::open(self.folder.segment(self.at.segment))?;
        segment.seek(SeekFrom::Start(self.at.offset + self.buffer.len() as u64))?;
        self.buffer.reserve(self.read_size);
        let length = segment.take(self.read_size as u64).read_to_end(&mut self.buffer)?;
        self.read_size = (self.read_size * 4).min(LARGEST_READ);
        Ok(length)
    }
}
