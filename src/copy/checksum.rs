//! The checksum with which gx verifies that a copy has the same bytes as its source.

use std::fs::File;
use std::io::{self, BufReader, Read, Seek, Write};

use twox_hash::XxHash3_128;

const READ_BUFFER_BYTES: usize = 256 << 10;

/// A fast checksum that detects accidental damage. It need not resist tampering, because the
/// encrypted connection to a PC already prevents that.
#[derive(Default)]
pub struct Checksum(XxHash3_128);

impl Checksum {
    /// Adds the next `bytes` of the data.
    pub fn add(&mut self, bytes: &[u8]) {
        self.0.write(bytes);
    }

    /// Returns the checksum of the data so far, in hex.
    pub fn hex(&self) -> String {
        format!("{:032x}", self.0.finish_128())
    }

    /// Returns the checksum of the first `length` bytes of `file`, in hex.
    pub(super) fn of_file(mut file: &File, length: u64) -> io::Result<String> {
        let mut checksum = Self::default();
        file.rewind()?;
        let mut reader = BufReader::with_capacity(READ_BUFFER_BYTES, file.take(length));
        io::copy(&mut reader, &mut checksum)?;
        Ok(checksum.hex())
    }
}

impl Write for Checksum {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.add(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
