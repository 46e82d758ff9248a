//! Reads the fields of a control block, in the layout of the copybooks in `copy/`.
//!
//! Numbers are COMP-5, which is this machine's own byte order, and no field is aligned.

use gx::Code;

use crate::error::Error;
use crate::parameters::Parameter;
use crate::text::TextField;

/// The bytes of a `PIC 9(2) COMP-5`.
pub const SMALL_NUMBER: usize = 1;

/// The bytes of a `PIC S9(4) COMP-5`.
pub const NUMBER: usize = 2;

/// The bytes of a text's length and its pointer together.
pub const TEXT: usize = NUMBER + size_of::<usize>();

/// Gives a block's fields one after another.
pub struct BlockReader {
    bytes: Vec<u8>,
    position: usize,
}

impl BlockReader {
    /// Fails unless `parameter` has the `size` bytes of the block that `copybook` declares.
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

    pub fn bytes<const LENGTH: usize>(&mut self) -> [u8; LENGTH] {
        let mut field = [0; LENGTH];
        field.copy_from_slice(&self.bytes[self.position..][..LENGTH]);
        self.position += LENGTH;
        field
    }

    pub fn small_number(&mut self) -> u8 {
        u8::from_ne_bytes(self.bytes())
    }

    pub fn number(&mut self) -> i16 {
        i16::from_ne_bytes(self.bytes())
    }

    /// A length and the pointer that follows it. Errors use these names for the two.
    pub fn text(&mut self, length_name: &'static str, pointer_name: &'static str) -> TextField {
        let length = self.number();
        let address = usize::from_ne_bytes(self.bytes());
        TextField { length, length_name, address, pointer_name }
    }
}

/// Nothing else in a block may be read unless its version is known.
pub fn check_version(field: &str, version: i16, code: Code) -> Result<(), Error> {
    if version != 1 {
        let message = format!(
            "{field} is {version} and must be 1; take the block from its copybook, and set the field again after an INITIALIZE"
        );
        return Err(Error::Stop(code, message));
    }
    Ok(())
}

/// `allowed` lists the values that the field may have.
pub fn out_of_range(field: &str, value: impl Into<i64>, allowed: &str) -> String {
    format!("{field} is {}; set it to {allowed}", value.into())
}
