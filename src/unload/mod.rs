//! `gx fun`: the records of a running unload, read by the rules of Model 204's `$FunImg`.
//!
//! Each call is a process of its own, so a request lives in files. A supervisor process cuts the
//! unload's output into records and spools them; readers take turns at one cursor into the spool.
//! Both layout languages parse into one model, which alone knows how to decode.

mod fit;
mod framing;
mod image;
mod language;
mod request;
mod rows;

pub use fit::Fit;
pub use framing::{Deframer, Framing, LineEnd, MAX_RECORD, Rdw, RecordFormat, Remark};
pub use image::{
    ByteOrder, Columns, DecimalPoint, Dialect, Encoding, FloatFormat, ImageFile, Invalid, Item,
    Layout, LeadingBlanks, Record, TableSize,
};
pub use request::{End, Next, Reader, Requests, Source, supervise};
pub use rows::{Filter, RowFormat, Rows};

/// Cause and remedy. `gx fun` has no codes beyond its results.
pub type Error = Box<dyn std::error::Error + Send + Sync>;
pub type Result<T> = std::result::Result<T, Error>;
