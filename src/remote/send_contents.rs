//! Sends a file or a stream in the frames of a call. Both the job and the agent use this.

use std::io::{self, Read};
use std::path::Path;

use super::call_stream::CallWriter;
use super::protocol::{MAX_CHUNK_BYTES, Tag};
use crate::copy::{Checksum, Contents};
use crate::outcome::Fault;

/// The result of sending a file or a stream in full.
pub struct SentContents {
    /// The checksum of the bytes that were sent, in hexadecimal.
    pub checksum: String,
    /// A note for the job, if the file grew while it was being sent.
    pub note: Option<String>,
}

/// Sends `contents` in frames with `tag`. Each item of `credits` is permission to send one frame,
/// so the iterator can block to hold the sending back.
///
/// Returns `None` if the credits or the connection end before the contents do. The thread that
/// reads the connection reports that. An error means that `contents` could not be read.
pub fn send_contents(
    mut contents: Contents,
    writer: &CallWriter,
    tag: Tag,
    credits: impl Iterator<Item = ()>,
) -> io::Result<Option<SentContents>> {
    let mut buffer = vec![0; MAX_CHUNK_BYTES];
    let mut checksum = Checksum::default();
    for () in credits {
        let reader: &mut dyn Read = match &mut contents {
            Contents::File(source_file) => source_file,
            Contents::Stream(stream) => stream,
        };
        let bytes_read = read_retrying_interruptions(reader, &mut buffer)?;
        let chunk = &buffer[..bytes_read];
        if chunk.is_empty() {
            let note = match &contents {
                Contents::File(source_file) => source_file.verify_copy(|| Ok(checksum.hex()))?,
                Contents::Stream(_) => None,
            };
            return Ok(Some(SentContents { checksum: checksum.hex(), note }));
        }
        checksum.add(chunk);
        if writer.send(tag, chunk).is_err() {
            break;
        }
    }
    Ok(None)
}

/// Turns an error of [`send_contents`] into a fault. The error may wrap a fault already. If it does
/// not, the message says that `source_name` could not be read.
pub fn read_fault(error: io::Error, source_name: &Path) -> Fault {
    match error.downcast::<Fault>() {
        Ok(fault) => fault,
        Err(error) => Fault::file("read", source_name, &error),
    }
}

fn read_retrying_interruptions(reader: &mut dyn Read, buffer: &mut [u8]) -> io::Result<usize> {
    loop {
        match reader.read(buffer) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            result => return result,
        }
    }
}
