//! The model of a record's layout, and the decoding of a record's bytes into values.
//!
//! An *image* is a buffer that holds one record. A record has no separators: its *layout* says
//! where each item is and how it is stored. The terms come from COBOL and IBM's mainframes:
//!
//! - An *item* is a named part of a record. A *group* is an item that consists of other items, like
//!   a struct. A *field*, or *elementary item*, holds one value. *FILLER* is an item with no name.
//! - A *table* is an item that is repeated, like an array. Each repetition is an *occurrence* or
//!   *entry*. In a table with DEPENDING ON, an earlier item, the *counter*, gives their number.
//! - Items *share storage* if they cover the same bytes, like the members of a union. COBOL calls
//!   this REDEFINES. A file that has records of several types is described in this way.
//! - A *column* is a position in a record. It is one byte, unless `--columns characters` is given.
//! - *EBCDIC* is the family of single-byte encodings that mainframes use instead of ASCII.
//! - A *zoned* number has one decimal digit in each byte, and a *packed* number has two. An
//!   *edited* number is formatted for printing, such as `$1,234.50`.
//! - A *blank* is a space, and a *low-value* is a zero byte.

mod decode_error;
mod ebcdic;
mod edited;
mod encoding;
mod field;
mod file;
mod item;
mod layout;
mod national;
mod node;
mod number;
mod record;
mod tree_analysis;
mod value;
mod walk;
mod zoned;

pub use decode_error::{DecodeError, Doubt};
pub use edited::{DecimalPoint, Edited};
pub use encoding::{CTRL_Z, EBCDIC_CR, EBCDIC_LF, EBCDIC_NL, Encoding};
pub use field::{Field, Kind};
pub use file::ImageFile;
pub use item::Item;
pub use layout::{Layout, LayoutNote, MAX_DEPTH};
pub use node::{Node, Occurs, Origin, Shape};
pub use record::{
    ByteOrder, ColumnUnit, Dialect, FloatFormat, LeadingBlanks, OnInvalidValue, Record, TableSize,
};
pub use value::Value;
pub use walk::{Extent, Visitor, Walk};
pub use zoned::Sign;
