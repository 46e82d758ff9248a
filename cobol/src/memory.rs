//! Reads memory at an address that may be wrong.
//!
//! A pointer in a control block is whatever the program has left there, and following a bad one
//! would crash. So the bytes are written to a pipe and read back. The kernel then does the reading,
//! and reports a bad address as an error.

use std::io::{self, PipeReader, PipeWriter, Read};
use std::os::fd::AsRawFd;
use std::ptr;

/// Memory is read in pieces that never cross a multiple of this size. Every system's page size is a
/// multiple of it, so a piece lies within one page, and is read whole or not at all. A piece also
/// fits into any pipe.
const PIECE_BYTES: usize = 4096;

/// The reason why memory could not be read.
#[derive(Debug)]
pub enum Unreadable {
    /// Not even the first byte can be read.
    BadAddress,
    /// The first bytes can be read, but later ones cannot, or no zero byte comes within the limit.
    PastTheEnd,
    /// The pipe could not be made or used.
    System(io::Error),
}

/// Returns the `length` bytes at `address`.
pub fn read(address: usize, length: usize) -> Result<Vec<u8>, Unreadable> {
    let mut reader = MemoryReader::at(address)?;
    while reader.bytes.len() < length {
        reader.read_piece(length - reader.bytes.len())?;
    }
    Ok(reader.bytes)
}

/// Returns the bytes from `address` up to the first zero byte. Fails if there is no zero among the
/// first `limit` bytes.
pub fn read_until_zero(address: usize, limit: usize) -> Result<Vec<u8>, Unreadable> {
    let mut reader = MemoryReader::at(address)?;
    while reader.bytes.len() < limit {
        let searched = reader.bytes.len();
        reader.read_piece(limit - searched)?;
        if let Some(offset) = reader.bytes[searched..].iter().position(|&byte| byte == 0) {
            reader.bytes.truncate(searched + offset);
            return Ok(reader.bytes);
        }
    }
    Err(Unreadable::PastTheEnd)
}

struct MemoryReader {
    start: usize,
    /// What has been read so far.
    bytes: Vec<u8>,
    from_pipe: PipeReader,
    into_pipe: PipeWriter,
}

impl MemoryReader {
    fn at(start: usize) -> Result<Self, Unreadable> {
        let (from_pipe, into_pipe) = io::pipe().map_err(Unreadable::System)?;
        Ok(Self { start, bytes: Vec::new(), from_pipe, into_pipe })
    }

    /// Appends at most `max_length` more bytes to `self.bytes`.
    fn read_piece(&mut self, max_length: usize) -> Result<(), Unreadable> {
        let done = self.bytes.len();
        let address = self.start.wrapping_add(done);
        let length = max_length.min(PIECE_BYTES - address % PIECE_BYTES);
        let piece = ptr::with_exposed_provenance(address);
        // SAFETY: only the kernel follows the pointer, and it checks that it may.
        let written = unsafe { libc::write(self.into_pipe.as_raw_fd(), piece, length) };
        let Ok(written) = usize::try_from(written) else {
            let error = io::Error::last_os_error();
            return Err(match error.raw_os_error() {
                Some(libc::EFAULT) if done == 0 => Unreadable::BadAddress,
                Some(libc::EFAULT) => Unreadable::PastTheEnd,
                _ => Unreadable::System(error),
            });
        };
        self.bytes.resize(done + written, 0);
        self.from_pipe.read_exact(&mut self.bytes[done..]).map_err(Unreadable::System)
    }
}

#[test]
fn a_text_is_read_up_to_the_end_of_its_memory_and_no_further() {
    const SIZE: usize = 64 << 10;
    // SAFETY: this maps new memory, fills its first half, and forbids reading the second.
    let end = unsafe {
        let access = libc::PROT_READ | libc::PROT_WRITE;
        let kind = libc::MAP_PRIVATE | libc::MAP_ANON;
        let memory = libc::mmap(ptr::null_mut(), 2 * SIZE, access, kind, -1, 0).cast::<u8>();
        memory.write_bytes(b'x', SIZE);
        memory.add(SIZE - 2).write(0);
        assert_eq!(libc::mprotect(memory.add(SIZE).cast(), SIZE, libc::PROT_NONE), 0);
        memory.add(SIZE).expose_provenance()
    };
    assert_eq!(read(end - 3, 3).unwrap(), b"x\0x");
    assert_eq!(read_until_zero(end - SIZE, SIZE).unwrap(), [b'x'; SIZE - 2]);
    assert!(matches!(read_until_zero(end - SIZE, 5000), Err(Unreadable::PastTheEnd)));
    assert!(matches!(read_until_zero(end - 1, SIZE), Err(Unreadable::PastTheEnd)));
    assert!(matches!(read(end - 3, 4), Err(Unreadable::PastTheEnd)));
    assert!(matches!(read(end, 1), Err(Unreadable::BadAddress)));
    assert!(matches!(read(usize::MAX, 9), Err(Unreadable::BadAddress)));
}
