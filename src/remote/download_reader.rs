//! Reads the contents of a fetched file from the frames of a call.

use std::io::{self, Read};

use super::call_stream::CallReader;
use super::protocol::{Answer, Header, MAX_FRAME_BYTES, Signal, Tag, protocol_violation};
use crate::block::{Fetched, Reply};
use crate::copy::Checksum;
use crate::outcome::{Cres, Fault};
use crate::pc::{Event, Job};

/// A reader of the file that the agent sends.
///
/// It reports the end of the file only once the agent has answered with success and with the right
/// checksum. If the call ends in any other way, the read fails.
pub struct DownloadReader<'a> {
    reader: &'a mut CallReader,
    /// The job, which is given any notes that arrive between the file's frames.
    job: &'a dyn Job,
    /// The number of bytes left in the current frame. They are read straight into the caller's
    /// buffer, which saves a copy.
    unread_frame_bytes: usize,
    /// The checksum of the bytes that have been read so far.
    checksum: Checksum,
    /// The agent's answer, or the error that broke the connection. It is `None` until one of the
    /// two has come.
    pub answer: Option<io::Result<Answer>>,
}

impl<'a> DownloadReader<'a> {
    pub fn new(reader: &'a mut CallReader, job: &'a dyn Job) -> Self {
        Self { reader, job, unread_frame_bytes: 0, checksum: Checksum::default(), answer: None }
    }

    /// Reads the next frame. Returns the agent's answer if the frame holds it, and otherwise
    /// `None`. If the frame holds a part of the file, only its header is read.
    fn read_next_frame(&mut self) -> io::Result<Option<Answer>> {
        let header = Header::read(self.reader, MAX_FRAME_BYTES)?;
        match header.tag {
            Tag::Stdout => self.unread_frame_bytes = header.length,
            Tag::Signal => {
                let frame = header.read_payload(self.reader)?;
                if let Ok(Signal::Event(note @ Event::Note(_))) = frame.json() {
                    self.job.send_event(note);
                }
            }
            Tag::Answer => {
                let frame = header.read_payload(self.reader)?;
                let answer = frame.json().map_err(|_| protocol_violation())?;
                return Ok(Some(answer));
            }
            _ => return Err(protocol_violation()),
        }
        Ok(None)
    }

    /// Reads as much of the current frame as fits in `buffer`, and returns the number of bytes.
    fn read_from_frame(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let byte_count = buffer.len().min(self.unread_frame_bytes);
        self.reader.read_exact(&mut buffer[..byte_count])?;
        self.checksum.add(&buffer[..byte_count]);
        self.unread_frame_bytes -= byte_count;
        Ok(byte_count)
    }
}

impl Read for DownloadReader<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            match &self.answer {
                None if self.unread_frame_bytes == 0 => {
                    self.answer = self.read_next_frame().transpose()
                }
                None => match self.read_from_frame(buffer) {
                    Ok(byte_count) => return Ok(byte_count),
                    Err(error) => self.answer = Some(Err(error)),
                },
                Some(Ok(Answer::Done(Reply::Fetched(Fetched {
                    checksum: Some(expected),
                    ..
                }))))
                    if *expected == self.checksum.hex() =>
                {
                    return Ok(0);
                }
                _ => {
                    let message =
                        "the file did not arrive as it was sent, so nothing was copied; try again";
                    return Err(io::Error::other(Fault::system(Cres::CHECKSUM, message)));
                }
            }
        }
    }
}
