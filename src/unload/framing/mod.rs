//! How a stream of bytes is cut into records, which is called its *framing*.
//!
//! This module does not look at the items within a record. Where the bytes could be cut in more
//! than one way, it follows the options that it was given, and makes a [`RecordWarning`] that names
//! the other way.

mod deframer;
mod descriptor;
mod line_watcher;
mod lines;

use serde::{Deserialize, Serialize};

pub use deframer::Deframer;
pub use descriptor::{DESCRIPTOR_BYTES, DescriptorFormat};
pub use line_watcher::RecordWarning;

use super::Encoding;

/// The length of the longest record that gx reads.
pub const MAX_RECORD_BYTES: usize = 1 << 20;

/// What marks the end of each record. Mainframes call this RECFM, and the option is `--recfm`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum RecordFormat {
    /// Each record is a line of text.
    Text,
    /// All records have the same length, and nothing comes between them.
    Fixed,
    /// Each record follows a descriptor word, which gives its length.
    Variable,
    /// The records are as in `Variable`, but are grouped into blocks. Each block follows a
    /// descriptor word of its own.
    VariableBlocked,
}

/// A way to end a line of text.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum LineEnd {
    Crlf,
    Lf,
    Cr,
    /// The "new line" character of EBCDIC, the mainframes' encoding. It becomes U+0085 when the
    /// text is converted to Unicode.
    Nl,
}

/// The options of `gx fun load` that say how the unload is cut into records.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Framing {
    pub format: RecordFormat,
    /// The "logical record length", as mainframes and `--lrecl` call it. A fixed record has exactly
    /// this many bytes. Any other record has at most this many, including its descriptor word.
    pub lrecl: usize,
    pub encoding: Encoding,
    /// The format of the record descriptor words (RDWs), if the records have them.
    pub rdw: DescriptorFormat,
    /// The number of bytes at the start of the stream that belong to no record.
    pub skip_head: u64,
    /// The number of bytes at the end of the stream that belong to no record.
    pub skip_tail: usize,
    /// The only line end that ends a record of text. With `None`, each of the usual ones does.
    /// Requests that gx 0.2 stored do not have this field.
    #[serde(default)]
    pub line_end: Option<LineEnd>,
}

impl Framing {
    /// Returns a framing in which the other options have their defaults.
    pub fn new(format: RecordFormat, lrecl: usize, encoding: Encoding) -> Self {
        Self {
            format,
            lrecl,
            encoding,
            rdw: DescriptorFormat::Be,
            skip_head: 0,
            skip_tail: 0,
            line_end: None,
        }
    }
}

impl LineEnd {
    /// Each line end and its spellings in `--line-end`, in the order of the variants.
    pub const NAMES: &[(Self, &[&str])] =
        &[(Self::Crlf, &["crlf"]), (Self::Lf, &["lf"]), (Self::Cr, &["cr"]), (Self::Nl, &["nl"])];
}
