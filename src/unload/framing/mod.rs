//! How a stream of bytes is cut into records, which is called its framing.
//!
//! The framing knows nothing of a layout. Where the bytes could be cut in more than one way, it
//! keeps to the options that it was given, and makes a [`Remark`] that names the other way.

mod deframer;
mod descriptor;
mod lines;
mod remarks;

use serde::{Deserialize, Serialize};

pub use deframer::Deframer;
pub use descriptor::{Rdw, WORD};
pub use remarks::Remark;

use super::Encoding;

pub const MAX_RECORD: usize = 1 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum RecordFormat {
    Text,
    Fixed,
    Variable,
    VariableBlocked,
}

/// A way to end a line of text.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum LineEnd {
    Crlf,
    Lf,
    Cr,
    /// The line end of EBCDIC, which becomes U+0085 when the text is converted.
    Nl,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Framing {
    pub format: RecordFormat,
    /// Every fixed record's length, or the most that another may have, its descriptor included.
    pub lrecl: usize,
    pub encoding: Encoding,
    pub rdw: Rdw,
    /// Bytes at each end of the stream that are no records.
    pub skip_head: u64,
    pub skip_tail: usize,
    /// The only line end that ends a record of text. With `None`, each of the usual ones does.
    /// Requests that gx 0.2 stored do not have this field.
    #[serde(default)]
    pub line_end: Option<LineEnd>,
}

impl Framing {
    pub fn new(format: RecordFormat, lrecl: usize, encoding: Encoding) -> Self {
        Self { format, lrecl, encoding, rdw: Rdw::Be, skip_head: 0, skip_tail: 0, line_end: None }
    }
}

impl LineEnd {
    /// Each line end and its spellings.
    pub const NAMES: &[(Self, &[&str])] =
        &[(Self::Crlf, &["crlf"]), (Self::Lf, &["lf"]), (Self::Cr, &["cr"]), (Self::Nl, &["nl"])];
}
