//! The frames of a call, the messages that they carry, and how to read a frame from any reader.
//!
//! A frame is a tag byte, a 32-bit big-endian length and a payload of that length. The agent limits
//! the job's input with *credit*, which is permission to send a number of input frames.
//! `docs/protocol.md` must change with this file.

use std::io::{self, Read};
use std::time::Duration;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::trust::Secret;
pub use crate::block::Request;
use crate::block::{FileOffer, Reply};
use crate::outcome::Failure;
use crate::pc::{Event, Stream};

/// The version of the protocol, which a job states in its [`Hello`].
pub const PROTOCOL_VERSION: u32 = 1;

/// The size of the largest payload of any frame.
pub const MAX_FRAME_BYTES: usize = 1 << 20;

/// The size of the largest payload from a caller that has not presented its ticket's secret yet.
pub const MAX_HELLO_BYTES: usize = 1 << 10;

/// The most bytes of input, or of a file, that travel in one frame.
pub const MAX_CHUNK_BYTES: usize = 256 << 10;

/// The most input frames that the job may have sent and the PC not yet read. This is also the
/// amount of the agent's first credit.
pub const INPUT_WINDOW_FRAMES: usize = 8;

/// The number of input frames that the job sends before the first credit arrives, which saves a
/// round trip. They count against that credit. An agent that refuses the request still reads this
/// much input.
pub const FRAMES_BEFORE_CREDIT: usize = 4;

/// How often each side sends a ping, to show that it is still there.
pub const HEARTBEAT_INTERVAL: Duration = Duration::from_secs(5);

/// How long a peer may send nothing before the call is abandoned.
pub const CALL_SILENCE_TIMEOUT: Duration = Duration::from_secs(20);

/// The size of a frame's header, which is the tag byte and the 32-bit length.
const HEADER_BYTES: usize = 5;

/// The first byte of a frame, which says what the payload is.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(u8)]
pub enum Tag {
    /// A [`Hello`], as JSON.
    Hello = b'H',
    /// A [`Request`], as JSON.
    Request = b'R',
    /// A [`Signal`], as JSON.
    Signal = b'S',
    /// A part of the job's input, or of a file that the job sends.
    Input = b'0',
    /// A part of a program's standard output, or of a file that the job fetches.
    Stdout = b'1',
    /// A part of a program's standard error.
    Stderr = b'2',
    /// A leading part of an answer that is too large for one frame.
    More = b'M',
    /// An [`Answer`] as JSON, or the last part of one. This is the agent's last frame.
    Answer = b'A',
}

/// The start of a frame whose payload has not been read yet.
pub struct Header {
    pub tag: Tag,
    /// The size of the payload in bytes.
    pub length: usize,
}

/// A frame that has been read in full.
#[derive(Debug, PartialEq)]
pub struct Frame {
    pub tag: Tag,
    pub payload: Vec<u8>,
}

/// The first message of a call over TCP, with which the job presents the secret of its ticket.
#[derive(Serialize, Deserialize)]
pub struct Hello {
    /// The version of the protocol that the job speaks.
    pub protocol: u32,
    pub secret: Secret,
}

/// A message that may be sent while a request runs. Each side ignores a signal that it does not
/// understand.
#[derive(Debug, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Signal {
    /// The sender is still there.
    Ping,
    /// The agent has room for this many more input frames.
    Credit(usize),
    /// The input is complete and has this checksum. `None` means that the job could not read all of
    /// its input.
    End(Option<String>),
    /// Nobody at the job's end reads this output stream any more.
    Closed(Stream),
    /// The file that the job fetches follows, in [`Tag::Stdout`] frames.
    File(FileOffer),
    /// The PC reports a program's start, the progress of a copy or a note.
    #[serde(untagged)]
    Event(Event),
}

/// The agent's last message of a call, which says how the request ended.
#[derive(Debug, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Answer {
    Done(Reply),
    Failed(Failure),
    /// The agent does not accept the caller's ticket or link, for this reason.
    Denied(String),
    /// The agent does not know the protocol version or the request. The text gives the details.
    Unknown(String),
}

impl Tag {
    /// Encodes the header of a frame with this tag and a payload of `length` bytes.
    pub fn header(self, length: usize) -> [u8; HEADER_BYTES] {
        let mut header = [self as u8, 0, 0, 0, 0];
        header[1..].copy_from_slice(&(length as u32).to_be_bytes());
        header
    }

    fn from_byte(byte: u8) -> Option<Self> {
        use Tag::*;
        let tags = [Hello, Request, Signal, Input, Stdout, Stderr, More, Answer];
        tags.into_iter().find(|&tag| tag as u8 == byte)
    }
}

impl Header {
    /// Reads a header. Fails if its tag is unknown, or if its payload is longer than `max_length`.
    pub fn read(reader: &mut impl Read, max_length: usize) -> io::Result<Self> {
        let mut header = [0; HEADER_BYTES];
        reader.read_exact(&mut header)?;
        let [tag_byte, length_bytes @ ..] = header;
        let length = u32::from_be_bytes(length_bytes) as usize;
        match Tag::from_byte(tag_byte) {
            Some(tag) if length <= max_length => Ok(Self { tag, length }),
            _ => Err(protocol_violation()),
        }
    }

    /// Reads the payload that follows this header.
    pub fn read_payload(self, reader: &mut impl Read) -> io::Result<Frame> {
        let mut payload = Vec::new();
        // Frames of input and output are large and frequent, so their memory is allocated at once.
        // Any other frame gets memory only as its bytes arrive. So a caller cannot use up memory by
        // announcing hundreds of large requests and sending only their headers.
        if matches!(self.tag, Tag::Input | Tag::Stdout | Tag::Stderr) {
            payload.resize(self.length, 0);
            reader.read_exact(&mut payload)?;
        } else {
            let bytes_read = reader.take(self.length as u64).read_to_end(&mut payload)?;
            if bytes_read < self.length {
                return Err(io::ErrorKind::UnexpectedEof.into());
            }
        }
        Ok(Frame { tag: self.tag, payload })
    }
}

impl Frame {
    /// Reads one frame. A payload longer than `max_length` is refused before any allocation.
    pub fn read(reader: &mut impl Read, max_length: usize) -> io::Result<Self> {
        Header::read(reader, max_length)?.read_payload(reader)
    }

    /// Reads one frame like [`Self::read`], and also refuses a frame with another tag than `tag`
    /// before any allocation.
    pub fn read_with_tag(tag: Tag, reader: &mut impl Read, max_length: usize) -> io::Result<Self> {
        let header = Header::read(reader, max_length)?;
        if header.tag == tag { header.read_payload(reader) } else { Err(protocol_violation()) }
    }

    /// Parses the payload as JSON.
    pub fn json<T: DeserializeOwned>(&self) -> serde_json::Result<T> {
        serde_json::from_slice(&self.payload)
    }
}

/// Returns the error for a peer that has sent something that the protocol does not allow.
pub fn protocol_violation() -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, "the other side broke the protocol")
}
