//! Frames and what they carry, over any reader. `docs/protocol.md` must change with this file.

use std::io::{self, Read};
use std::time::Duration;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::trust::Secret;
pub use crate::block::Request;
use crate::block::{Offer, Reply};
use crate::outcome::Failure;
use crate::pc::{Event, Stream};

pub const VERSION: u32 = 1;

/// The largest payload, and the largest from a caller that has yet to show its secret.
pub const MAX_FRAME: usize = 1 << 20;
pub const MAX_HELLO: usize = 1 << 10;

/// Input travels in frames of at most this many bytes, of which this many may be under way.
pub const CHUNK: usize = 256 << 10;
pub const WINDOW: usize = 8;

/// So many frames of the first credit are sent before it arrives, which saves a round trip. An
/// agent that turns the request away still reads that much.
pub const HEAD_START: usize = 4;

/// Each side sends something this often, and gives up on a peer that is silent for this long.
pub const PULSE: Duration = Duration::from_secs(5);
pub const SILENCE: Duration = Duration::from_secs(20);

#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(u8)]
pub enum Tag {
    Hello = b'H',
    Request = b'R',
    Signal = b'S',
    Input = b'0',
    Stdout = b'1',
    Stderr = b'2',
    /// A leading part of an answer that is too large for one frame.
    More = b'M',
    Answer = b'A',
}

pub struct Header {
    pub tag: Tag,
    pub length: usize,
}

#[derive(Debug, PartialEq)]
pub struct Frame {
    pub tag: Tag,
    pub payload: Vec<u8>,
}

#[derive(Serialize, Deserialize)]
pub struct Hello {
    pub protocol: u32,
    pub secret: Secret,
}

/// What either side may say while a request runs. One that is not understood is ignored.
#[derive(Debug, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Signal {
    Ping,
    /// The agent has room for this many more input frames.
    Credit(usize),
    /// The input is complete and has this checksum, or else the job could not read it all.
    End(Option<String>),
    /// Nobody reads this output any more.
    Closed(Stream),
    /// The file that the job fetches follows, as output.
    File(Offer),
    #[serde(untagged)]
    Event(Event),
}

#[derive(Debug, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Answer {
    Done(Reply),
    Failed(Failure),
    /// The caller is not admitted, for this reason.
    Denied(String),
    /// The agent does not know the protocol version or the request.
    Unknown(String),
}

impl Tag {
    pub fn header(self, length: usize) -> [u8; 5] {
        let [a, b, c, d] = (length as u32).to_be_bytes();
        [self as u8, a, b, c, d]
    }
}

impl Header {
    /// Refuses a frame above `limit`.
    pub fn read(reader: &mut impl Read, limit: usize) -> io::Result<Self> {
        use Tag::*;
        let mut header = [0; 5];
        reader.read_exact(&mut header)?;
        let [byte, length @ ..] = header;
        let length = u32::from_be_bytes(length) as usize;
        let tags = [Hello, Request, Signal, Input, Stdout, Stderr, More, Answer];
        let tag = tags.into_iter().find(|&tag| tag as u8 == byte).filter(|_| length <= limit);
        Ok(Self { tag: tag.ok_or_else(violation)?, length })
    }

    pub fn read_payload(self, reader: &mut impl Read) -> io::Result<Frame> {
        let mut payload = Vec::new();
        // A stream's frames come large and fast. Any other frame gets memory only as its bytes
        // arrive, so that hundreds of requests that are only announced cost next to nothing.
        if matches!(self.tag, Tag::Input | Tag::Stdout | Tag::Stderr) {
            payload.resize(self.length, 0);
            reader.read_exact(&mut payload)?;
        } else if reader.take(self.length as u64).read_to_end(&mut payload)? < self.length {
            return Err(io::ErrorKind::UnexpectedEof.into());
        }
        Ok(Frame { tag: self.tag, payload })
    }
}

impl Frame {
    /// Reads one frame, and refuses one above `limit` before it allocates anything.
    pub fn read(reader: &mut impl Read, limit: usize) -> io::Result<Self> {
        Header::read(reader, limit)?.read_payload(reader)
    }

    /// As [`Self::read`], and refuses a frame with another tag just as early.
    pub fn read_only(tag: Tag, reader: &mut impl Read, limit: usize) -> io::Result<Self> {
        let header = Header::read(reader, limit)?;
        if header.tag == tag { header.read_payload(reader) } else { Err(violation()) }
    }

    pub fn json<T: DeserializeOwned>(&self) -> serde_json::Result<T> {
        serde_json::from_slice(&self.payload)
    }
}

pub fn violation() -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, "the other side broke the protocol")
}
