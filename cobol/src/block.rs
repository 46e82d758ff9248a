//! Reads the fields of a control block, in the layout of the copybooks in `copy/`. A copybook is a
//! file of declarations that a COBOL program includes.
//!
//! Numbers are declared as COMP-5, which means binary in this machine's own byte order. No field is
//! aligned.

use gx::Code;

use crate::error::Error;
use crate::parameters::Parameter;
use crate::text::TextField;

/// The size of a `PIC 9(2) COMP-5` field, which is a `u8`.
pub const SMALL_NUMBER_BYTES: usize = 1;

/// The size of a `PIC S9(4) COMP-5` field, which is an `i16`.
pub const NUMBER_BYTES: usize = 2;

/// The size of the two fields with which a block gives a text: its length, and a pointer to it.
pub const TEXT_FIELD_BYTES: usize = NUMBER_BYTES + size_of::<usize>();

/// Reads the fields of a block one after another.
pub struct BlockReader {
    bytes: Vec<u8>,
    /// The offset of the next field.
    position: usize,
}

impl BlockReader {
    /// Starts reading the block in `parameter`. Fails if that has fewer than the `size` bytes that
    /// `copybook` declares.
    pub fn new(parameter: &Parameter, size: usize, copybook: &str) -> Result<Self, Error> {
        let bytes = parameter.to_vec();
        if bytes.len() < size {
            return Err(Error::BadCall(format!(
                "{} has {} bytes and must have {size}; declare it with COPY {copybook}",
                parameter.name(),
                bytes.len()
            )));
        }
        Ok(Self { bytes, position: 0 })
    }

    /// Reads a field of `LENGTH` bytes.
    pub fn read_bytes<const LENGTH: usize>(&mut self) -> [u8; LENGTH] {
        let mut field = [0; LENGTH];
        field.copy_from_slice(&self.bytes[self.position..][..LENGTH]);
        self.position += LENGTH;
        field
    }

    /// Reads a `PIC 9(2) COMP-5` field.
    pub fn read_small_number(&mut self) -> u8 {
        u8::from_ne_bytes(self.read_bytes())
    }

    /// Reads a `PIC S9(4) COMP-5` field.
    pub fn read_number(&mut self) -> i16 {
        i16::from_ne_bytes(self.read_bytes())
    }

    /// Reads a text's length and the pointer that follows it. Errors call the two fields
    /// `length_name` and `pointer_name`.
    pub fn read_text_field(
        &mut self,
        length_name: &'static str,
        pointer_name: &'static str,
    ) -> TextField {
        let length = self.read_number();
        let address = usize::from_ne_bytes(self.read_bytes());
        TextField { length, length_name, address, pointer_name }
    }
}

/// Fails with the STOP `code` unless `version`, which is the value of `field`, is 1. Call this
/// first, because the other fields mean nothing in a block of an unknown version.
pub fn check_version(field: &str, version: i16, code: Code) -> Result<(), Error> {
    if version != 1 {
        let message = format!(
            "{field} is {version} and must be 1; take the block from its copybook, and set the field again after an INITIALIZE"
        );
        return Err(Error::Stop(code, message));
    }
    Ok(())
}

/// Returns the message for a field whose value is out of range. `allowed` lists the values that the
/// field may have.
pub fn out_of_range_message(field: &str, value: impl Into<i64>, allowed: &str) -> String {
    format!("{field} is {}; set it to {allowed}", value.into())
}
