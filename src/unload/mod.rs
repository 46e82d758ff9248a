//! `gx fun`, which reads and decodes the records of an unload. It follows the rules of `$FunImg`,
//! the function with which a program of the mainframe database Model 204 reads the next record of
//! a running export.
//!
//! These terms are used throughout:
//!
//! - An *unload* is the source of the records: a file, or the output of a running program.
//! - A *request* is one unload that `gx fun load` has started. It is known by its number.
//! - The *framing* is the way in which the unload's bytes are divided into records.
//! - A *layout* gives the names, positions and types of the *items* in a record.
//! - An *image* is a buffer that holds one record, whose items a layout names.
//! - A *note* is a line on standard error that does not change the exit status.
//!
//! Each call of `gx fun` is a separate process, so the state of a request is kept in files. A
//! supervisor process cuts the unload's output into records and appends them to a queue on disk,
//! the *spool*. Readers share one cursor into the spool, and take turns to use it. A *reader* is
//! any call that takes records from the spool.
//!
//! A layout can be written in two languages: as a COBOL copybook, or as Model 204's IMAGE blocks.
//! Both are parsed into the model in `image`, which is the only code that knows how to decode a
//! value.

mod framing;
mod image;
mod language;
mod mismatch;
mod request;
mod rows;

pub use framing::{
    Deframer, DescriptorFormat, Framing, LineEnd, MAX_RECORD_BYTES, RecordFormat, RecordWarning,
};
pub use image::{
    ByteOrder, ColumnUnit, DecimalPoint, Dialect, Encoding, FloatFormat, ImageFile, Item, Layout,
    LeadingBlanks, OnInvalidValue, Record, TableSize,
};
pub use mismatch::MismatchDetector;
pub use request::{FinalResult, Next, Reader, Requests, Source, supervise};
pub use rows::{Filter, RowFormat, RowWriter, ValueFormat};

/// A message that gives the cause of a failure and its remedy. It has no code, because the only
/// codes of `gx fun` are the numeric results in `FinalResult`.
pub type Error = Box<dyn std::error::Error + Send + Sync>;

/// The result of an operation of `gx fun`.
pub type Result<T> = std::result::Result<T, Error>;
