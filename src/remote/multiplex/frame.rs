//! The frames of a link. `docs/protocol.md` must change with this file.

use std::io::{self, Read};

use crate::remote::protocol::protocol_violation;

/// The size of a [`LinkFrameHeader`] on the wire.
const HEADER_BYTES: usize = 9;

/// The largest payload of a frame that carries a call's bytes.
pub const MAX_DATA_BYTES: usize = 128 << 10;

/// The largest payload of a [`LinkFrame::Goodbye`].
const MAX_GOODBYE_BYTES: usize = 4 << 10;

/// The number that distinguishes one call on a link from the others. The server chooses it.
pub type ChannelId = u32;

/// One message on a link. Each call has a *channel*, which its frames name by a `ChannelId`.
///
/// `Bytes` is a vector in a frame that was read, and a slice in a frame that is to be written.
#[derive(Debug, PartialEq)]
pub enum LinkFrame<Bytes> {
    /// A new call, with its first bytes.
    Open(ChannelId, Bytes),
    /// More bytes of that call.
    Data(ChannelId, Bytes),
    /// The sender has room for this many more bytes of that call.
    Credit(ChannelId, u32),
    /// The sender will neither send nor read any more of that call.
    Close(ChannelId),
    /// The sender asks for a `Pong` with the same number in reply.
    Ping(u32),
    /// Everything up to the ping with this number has arrived.
    Pong(u32),
    /// The server is ending the link, for this reason.
    Goodbye(Bytes),
}

/// The fields that come before a frame's payload.
struct LinkFrameHeader {
    /// The letter that says which variant of [`LinkFrame`] this is.
    kind: u8,
    /// The id of a channel, or the number of a ping.
    number: u32,
    /// The length of the payload.
    length: usize,
}

impl LinkFrameHeader {
    fn parse(bytes: [u8; HEADER_BYTES]) -> Self {
        let [kind, number_and_length @ ..] = bytes;
        let [number @ .., _, _, _, _] = number_and_length;
        let [_, _, _, _, length @ ..] = number_and_length;
        Self {
            kind,
            number: u32::from_be_bytes(number),
            length: u32::from_be_bytes(length) as usize,
        }
    }
}

impl LinkFrame<Vec<u8>> {
    /// Reads one frame. A frame that is too large is refused before anything is allocated for it.
    pub fn read(reader: &mut impl Read) -> io::Result<Self> {
        let mut header = [0; HEADER_BYTES];
        reader.read_exact(&mut header)?;
        let LinkFrameHeader { kind, number, length } = LinkFrameHeader::parse(header);
        match (kind, length) {
            (b'O', ..=MAX_DATA_BYTES) => Ok(Self::Open(number, read_payload(reader, length)?)),
            (b'D', 1..=MAX_DATA_BYTES) => Ok(Self::Data(number, read_payload(reader, length)?)),
            (b'W', 4) => {
                let mut bytes = [0; 4];
                reader.read_exact(&mut bytes)?;
                Ok(Self::Credit(number, u32::from_be_bytes(bytes)))
            }
            (b'C', 0) => Ok(Self::Close(number)),
            (b'P', 0) => Ok(Self::Ping(number)),
            (b'Q', 0) => Ok(Self::Pong(number)),
            (b'G', ..=MAX_GOODBYE_BYTES) => Ok(Self::Goodbye(read_payload(reader, length)?)),
            _ => Err(protocol_violation()),
        }
    }
}

impl<Bytes: AsRef<[u8]>> LinkFrame<Bytes> {
    /// Appends this frame to `output`, as it goes on the wire.
    pub fn append_to(&self, output: &mut Vec<u8>) {
        let mut append = |kind: u8, number: u32, payload: &[u8]| {
            output.push(kind);
            output.extend_from_slice(&number.to_be_bytes());
            output.extend_from_slice(&(payload.len() as u32).to_be_bytes());
            output.extend_from_slice(payload);
        };
        match self {
            Self::Open(channel, bytes) => append(b'O', *channel, bytes.as_ref()),
            Self::Data(channel, bytes) => append(b'D', *channel, bytes.as_ref()),
            Self::Credit(channel, credit) => append(b'W', *channel, &credit.to_be_bytes()),
            Self::Close(channel) => append(b'C', *channel, &[]),
            Self::Ping(number) => append(b'P', *number, &[]),
            Self::Pong(number) => append(b'Q', *number, &[]),
            Self::Goodbye(reason) => append(b'G', 0, reason.as_ref()),
        }
    }
}

/// Returns whether the next frame can be read from `bytes` alone, without waiting.
pub fn starts_with_whole_frame(bytes: &[u8]) -> bool {
    let Some((header, rest)) = bytes.split_first_chunk() else { return false };
    LinkFrameHeader::parse(*header).length <= rest.len()
}

fn read_payload(reader: &mut impl Read, length: usize) -> io::Result<Vec<u8>> {
    let mut payload = vec![0; length];
    reader.read_exact(&mut payload)?;
    Ok(payload)
}
