//! The frames of a link. `docs/protocol.md` must change with this file.

use std::io::{self, Read};

use crate::remote::protocol::violation;

/// A kind, a number and a payload's length.
const HEADER_BYTES: usize = 9;

/// The largest payload of a frame that carries a call's bytes.
pub const MAX_DATA: usize = 128 << 10;

/// The largest payload of a goodbye.
const MAX_GOODBYE: usize = 4 << 10;

/// Tells one call on a link from the others. The server chooses it.
pub type ChannelId = u32;

/// `Bytes` is a vector in a frame that was read, and a slice in one that is to be written.
#[derive(Debug, PartialEq)]
pub enum Frame<Bytes> {
    /// A new call, with its first bytes.
    Open(ChannelId, Bytes),
    Data(ChannelId, Bytes),
    /// The sender has room for this many more bytes of that call.
    Credit(ChannelId, u32),
    /// The sender will neither send nor read any more of that call.
    Close(ChannelId),
    /// Asks for a pong with the same number.
    Ping(u32),
    /// Everything up to the ping with this number has arrived.
    Pong(u32),
    /// The server is ending the link, for this reason.
    Goodbye(Bytes),
}

impl Frame<Vec<u8>> {
    /// Refuses a frame that is too large before it allocates anything.
    pub fn read(reader: &mut impl Read) -> io::Result<Self> {
        let mut header = [0; HEADER_BYTES];
        reader.read_exact(&mut header)?;
        let (kind, number, length) = split_header(header);
        match (kind, length) {
            (b'O', ..=MAX_DATA) => Ok(Self::Open(number, read_payload(reader, length)?)),
            (b'D', 1..=MAX_DATA) => Ok(Self::Data(number, read_payload(reader, length)?)),
            (b'W', 4) => {
                let mut bytes = [0; 4];
                reader.read_exact(&mut bytes)?;
                Ok(Self::Credit(number, u32::from_be_bytes(bytes)))
            }
            (b'C', 0) => Ok(Self::Close(number)),
            (b'P', 0) => Ok(Self::Ping(number)),
            (b'Q', 0) => Ok(Self::Pong(number)),
            (b'G', ..=MAX_GOODBYE) => Ok(Self::Goodbye(read_payload(reader, length)?)),
            _ => Err(violation()),
        }
    }
}

impl<Bytes: AsRef<[u8]>> Frame<Bytes> {
    pub fn append_to(&self, output: &mut Vec<u8>) {
        let (kind, number, payload): (u8, u32, &[u8]) = match self {
            Self::Open(channel, bytes) => (b'O', *channel, bytes.as_ref()),
            Self::Data(channel, bytes) => (b'D', *channel, bytes.as_ref()),
            Self::Credit(channel, bytes) => (b'W', *channel, &bytes.to_be_bytes()),
            Self::Close(channel) => (b'C', *channel, &[]),
            Self::Ping(number) => (b'P', *number, &[]),
            Self::Pong(number) => (b'Q', *number, &[]),
            Self::Goodbye(reason) => (b'G', 0, reason.as_ref()),
        };
        output.push(kind);
        output.extend_from_slice(&number.to_be_bytes());
        output.extend_from_slice(&(payload.len() as u32).to_be_bytes());
        output.extend_from_slice(payload);
    }
}

/// Whether the next frame can be read from `bytes` alone, without waiting.
pub fn starts_with_whole_frame(bytes: &[u8]) -> bool {
    let Some((header, rest)) = bytes.split_first_chunk() else { return false };
    let (_, _, length) = split_header(*header);
    length <= rest.len()
}

fn split_header(header: [u8; HEADER_BYTES]) -> (u8, u32, usize) {
    let [kind, a, b, c, d, length @ ..] = header;
    (kind, u32::from_be_bytes([a, b, c, d]), u32::from_be_bytes(length) as usize)
}

fn read_payload(reader: &mut impl Read, length: usize) -> io::Result<Vec<u8>> {
    let mut payload = vec![0; length];
    reader.read_exact(&mut payload)?;
    Ok(payload)
}
