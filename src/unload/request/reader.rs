//! Reads the records of a request from its spool, which is the queue on disk that [`super::spool`]
//! describes.
//!
//! A request has one reader at a time. The reader seeks straight to the saved cursor, so a call of
//! `gx fun` costs the same at any record. Records are consumed only when [`Reader::commit`] saves
//! the new cursor.

use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom};
use std::thread;
use std::time::Duration;

use super::FinalResult;
use super::folder::{Cursor, RequestFolder};
use super::spool::LENGTH_PREFIX_BYTES;
use crate::files::Lock;
use crate::outcome::Fault;
use crate::unload::{Encoding, Framing, MAX_RECORD_BYTES, RecordWarning, Result};

// The reads start small, because most calls want one record. They grow for a call that wants many.
const FIRST_READ_BYTES: usize = 4 << 10;
const MAX_READ_BYTES: usize = 256 << 10;
const READ_GROWTH_FACTOR: usize = 4;

// While a reader waits for a record, the pause between its attempts doubles within these limits.
const FIRST_PAUSE: Duration = Duration::from_micros(200);
const MAX_PAUSE: Duration = Duration::from_millis(20);

/// What comes next in a request.
pub enum Next<'a> {
    Record(&'a [u8]),
    /// There are no more records.
    End(FinalResult),
}

/// Exclusive access to the records of one request.
pub struct Reader {
    folder: RequestFolder,
    /// The encoding that `gx fun load` was given.
    pub encoding: Encoding,
    /// How the unload was cut into records. This is `None` for a request of the first release of
    /// gx, which did not store it.
    pub framing: Option<Framing>,
    /// The position of the next record.
    position: Cursor,
    /// The position that is saved in the request's folder.
    committed_position: Cursor,
    /// Bytes that have been read from the spool.
    buffer: Vec<u8>,
    /// The index in `buffer` of the byte at `position`. The bytes before it have been used.
    buffer_start: usize,
    /// How many bytes the next read from the spool asks for.
    next_read_bytes: usize,
    /// The lock that keeps other readers out.
    lock: Lock,
}

impl Reader {
    /// Waits until the request has no other reader, and opens it. Returns `None` if the request
    /// does not exist.
    pub(super) fn open(folder: RequestFolder) -> Result<Option<Self>> {
        let lock_and_cursor = lock_and_read_cursor(&folder);
        // The metadata is read only after the wait, because an earlier reader may have taken the
        // final result, which removes the request. An error in `lock_and_cursor` then does not
        // matter.
        let Some(metadata) = folder.read_metadata()? else { return Ok(None) };
        let (lock, position) =
            lock_and_cursor.map_err(|error| Fault::file("read", folder.path(), &error))?;
        Ok(Some(Self {
            folder,
            encoding: metadata.encoding,
            framing: metadata.framing,
            position,
            committed_position: position,
            buffer: Vec::new(),
            buffer_start: 0,
            next_read_bytes: FIRST_READ_BYTES,
            lock,
        }))
    }

    /// Returns the note that says why the framing may not fit the data, if there is one. Only the
    /// reader of the first record gets it, once that record is ready.
    pub fn framing_note(&self) -> Option<String> {
        let is_at_first_record = self.position.record_count == 0 && self.ready_record().is_some();
        if is_at_first_record { self.folder.read_framing_note() } else { None }
    }

    /// Returns all the warnings that the supervisor has given so far, whichever records they are
    /// about.
    pub fn warnings(&self) -> Vec<RecordWarning> {
        self.folder.read_warnings()
    }

    /// Returns the number, counted from 1, of the record that comes next.
    pub fn next_record_number(&self) -> u64 {
        self.position.record_count + 1
    }

    /// Returns the next record, if all of it is in the buffer already.
    pub fn ready_record(&self) -> Option<&[u8]> {
        let bytes_after_prefix = self.buffer.get(self.buffer_start + LENGTH_PREFIX_BYTES..)?;
        let record_length = self.length_prefix().filter(|&length| length > 0)?;
        bytes_after_prefix.get(..record_length)
    }

    /// Waits for the next record or the final result, and returns it without moving past it.
    pub fn wait_for_next(&mut self) -> Result<Next<'_>> {
        match self.fill_buffer_until_record() {
            Ok(None) => Ok(Next::Record(self.ready_record().unwrap_or_default())),
            // A purge during the wait explains any error, and overrides any other result.
            _ if !self.folder.has_request() => Ok(Next::End(FinalResult::not_found())),
            Ok(Some(final_result)) => Ok(Next::End(final_result)),
            Err(error) => Err(Fault::file("read", self.folder.path(), &error).into()),
        }
    }

    /// Moves past the record that is ready, if there is one.
    pub fn advance(&mut self) {
        if let Some(record) = self.ready_record() {
            let stored_length = LENGTH_PREFIX_BYTES + record.len();
            self.buffer_start += stored_length;
            self.position.offset += stored_length as u64;
            self.position.record_count += 1;
        }
    }

    /// Consumes the records that this reader has moved past, so that no later reader gets them.
    pub fn commit(&mut self) -> Result<()> {
        // If the request has been purged, it does not matter that its cursor cannot be written.
        if let Err(error) = self.folder.write_cursor(self.position)
            && self.folder.has_request()
        {
            return Err(Fault::file("write in", self.folder.path(), &error).into());
        }
        for finished_segment in self.committed_position.segment..self.position.segment {
            // A segment that cannot be removed now is removed with the request's folder.
            let _ = fs::remove_file(self.folder.segment_path(finished_segment));
        }
        self.committed_position = self.position;
        Ok(())
    }

    /// Removes the request, once its final result has been given. Errors are ignored, because the
    /// next `gx fun load` removes whatever is left.
    pub fn remove_request(self) {
        let _ = self.folder.purge();
        // Some Windows disks keep a folder for as long as its lock file is open.
        drop(self.lock);
        let _ = fs::remove_dir_all(self.folder.path());
    }

    /// Returns the length that comes before the next record, if the buffer has it. A length of 0
    /// marks the end of a segment.
    fn length_prefix(&self) -> Option<usize> {
        let prefix = self.buffer[self.buffer_start..].first_chunk()?;
        Some(u32::from_le_bytes(*prefix) as usize)
    }

    /// Reads from the spool, and waits if necessary, until a record is ready. Returns `None` then,
    /// or the final result if there are no more records.
    fn fill_buffer_until_record(&mut self) -> io::Result<Option<FinalResult>> {
        let damaged_spool = || FinalResult::cut_short("its spool is damaged");
        let mut pause = FIRST_PAUSE;
        let mut final_result: Option<FinalResult> = None;
        while self.ready_record().is_none() {
            match self.length_prefix() {
                Some(0) => {
                    self.move_to_next_segment();
                    continue;
                }
                Some(length) if length > MAX_RECORD_BYTES => return Ok(Some(damaged_spool())),
                _ => {}
            }
            let bytes_read = self.read_more()?;
            if bytes_read > 0 {
                continue;
            }
            if let Some(final_result) = final_result {
                // An unload that succeeded cannot have left half a record.
                let is_damaged = final_result.is_success() && !self.buffer.is_empty();
                return Ok(Some(if is_damaged { damaged_spool() } else { final_result }));
            }
            // Even if the unload has ended, the loop reads once more, because the last records may
            // have been written since the read above.
            final_result = self.folder.final_result();
            if final_result.is_none() {
                thread::sleep(pause);
                pause = (pause * 2).min(MAX_PAUSE);
            }
        }
        Ok(None)
    }

    fn move_to_next_segment(&mut self) {
        self.position.segment += 1;
        self.position.offset = 0;
        self.buffer_start = self.buffer.len();
    }

    /// Drops the used bytes from the buffer, and appends more from the current segment. Returns the
    /// number of new bytes.
    fn read_more(&mut self) -> io::Result<usize> {
        self.buffer.drain(..self.buffer_start);
        self.buffer_start = 0;
        let mut segment = File::open(self.folder.segment_path(self.position.segment))?;
        segment.seek(SeekFrom::Start(self.position.offset + self.buffer.len() as u64))?;
        self.buffer.reserve(self.next_read_bytes);
        let bytes_read = segment.take(self.next_read_bytes as u64).read_to_end(&mut self.buffer)?;
        self.next_read_bytes = (self.next_read_bytes * READ_GROWTH_FACTOR).min(MAX_READ_BYTES);
        Ok(bytes_read)
    }
}

/// Waits for the readers' lock, and then reads the cursor, which that lock protects.
fn lock_and_read_cursor(folder: &RequestFolder) -> io::Result<(Lock, Cursor)> {
    let lock = folder.lock_for_reader()?;
    let cursor = folder.read_cursor()?;
    Ok((lock, cursor))
}
