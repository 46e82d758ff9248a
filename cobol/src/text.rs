//! Turns a COBOL program's text into a Rust string.

use encoding_rs::WINDOWS_1252;

use crate::block::out_of_range_message;
use crate::error::Error;
use crate::memory::{self, Unreadable};

/// In a length field, this value says that a zero byte ends the text.
const ZERO_TERMINATED: i16 = 0;

/// In a length field, this value says that no directory is given.
const NO_DIRECTORY: i16 = -1;

/// The search for a zero byte ends after this many bytes. That is more than the longest text that
/// any routine takes, so a text that is merely too long gets its routine's own error code.
const MAX_ZERO_TERMINATED_BYTES: usize = 128 << 10;

/// The two fields with which a control block gives a text: its length, and a pointer to it. The
/// names are those that the two fields have in the COBOL program, for use in errors.
pub struct TextField {
    pub length: i16,
    pub length_name: &'static str,
    pub address: usize,
    pub pointer_name: &'static str,
}

impl TextField {
    /// Whether the pointer is NULL.
    pub fn is_null(&self) -> bool {
        self.address == 0
    }

    /// Whether neither of the two fields has been set.
    pub fn is_unset(&self) -> bool {
        self.is_null() && self.length == ZERO_TERMINATED
    }

    /// Reads the text from the program's memory. The result still has the spaces or zero bytes that
    /// pad its end.
    pub fn read(&self) -> Result<String, Error> {
        let Self { length_name, pointer_name, .. } = self;
        let Ok(length) = usize::try_from(self.length) else {
            let allowed = "the text's length, or to 0 if a zero byte ends the text";
            return Err(Error::BadCall(out_of_range_message(length_name, self.length, allowed)));
        };
        if self.is_null() {
            let remedy = format!("write SET {pointer_name} TO ADDRESS OF the text");
            return Err(Error::BadCall(format!("{pointer_name} is NULL; {remedy}")));
        }
        let bytes = match self.length {
            ZERO_TERMINATED => memory::read_until_zero(self.address, MAX_ZERO_TERMINATED_BYTES),
            _ => memory::read(self.address, length),
        };
        let bytes = bytes.map_err(|cause| Error::BadCall(self.unreadable_message(cause)))?;
        let text = decode(&bytes);
        // Text after a zero byte is a sign that the length reaches into the program's other
        // variables.
        if let Some((before_zero, _)) = without_padding(&text).split_once('\0') {
            return Err(Error::BadCall(format!(
                "{length_name} is {length}, but a zero byte ends the text after {} characters; set it to the text's length, or to 0",
                before_zero.chars().count()
            )));
        }
        Ok(text)
    }

    /// Returns the message for a text that could not be read, with a remedy if there is one.
    fn unreadable_message(&self, cause: Unreadable) -> String {
        let Self { length, length_name, pointer_name, .. } = self;
        match cause {
            Unreadable::BadAddress => format!(
                "{pointer_name} points outside the program's storage; write SET {pointer_name} TO ADDRESS OF the text"
            ),
            Unreadable::PastTheEnd if *length != ZERO_TERMINATED => format!(
                "{length_name} is {length}, which runs past the program's storage; set it to the text's length"
            ),
            Unreadable::PastTheEnd => format!(
                "the text at {pointer_name} has no zero byte to end it; put LOW-VALUE after it, or set {length_name} to its length"
            ),
            Unreadable::System(error) => {
                format!("the text at {pointer_name} cannot be read: {error}")
            }
        }
    }

    /// Reads the name of a directory, as [`Self::read`] does. Returns `None` if the block says that
    /// it gives no directory.
    pub fn read_directory(&self) -> Result<Option<String>, Error> {
        if self.length == NO_DIRECTORY {
            return Ok(None);
        }
        let Self { length_name, pointer_name, .. } = self;
        let remedy = format!("name a directory, or set {length_name} to -1 for none");
        if self.length < 0 {
            return Err(Error::BadCall(format!("{length_name} is {}; {remedy}", self.length)));
        }
        if self.is_null() {
            return Err(Error::BadCall(format!("{pointer_name} is NULL; {remedy}")));
        }
        let directory = self.read()?;
        // A blank name usually comes from a field that was never filled, so it must not be taken to
        // mean the current directory.
        if without_padding(&directory).is_empty() {
            return Err(Error::BadCall(format!("the text at {pointer_name} is blank; {remedy}")));
        }
        Ok(Some(directory))
    }
}

/// Decodes `bytes` as UTF-8, and each byte that is not part of a UTF-8 character as Windows-1252.
/// The two encodings may be mixed, because a program may join its own literals to a result of
/// GXGIS$, which is UTF-8.
pub fn decode(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        let (decoded, _had_errors) = WINDOWS_1252.decode_without_bom_handling(chunk.invalid());
        text.push_str(&decoded);
    }
    text
}

/// Returns `text` without its *padding*, which is the spaces or zero bytes with which COBOL fills
/// the rest of a variable.
pub fn without_padding(text: &str) -> &str {
    text.trim_end_matches([' ', '\0'])
}

/// Removes the padding from the end of `text`.
pub fn remove_padding(text: &mut String) {
    text.truncate(without_padding(text).len());
}
