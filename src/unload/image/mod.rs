//! An image: a record buffer whose layout names its items.

mod ebcdic;
mod edited;
mod encoding;
mod field;
mod file;
mod flaw;
mod item;
mod layout;
mod national;
mod node;
mod number;
mod record;
mod value;
mod walk;
mod zoned;

pub use edited::{DecimalPoint, Edited};
pub use encoding::{CTRL_Z, Encoding};
pub use field::{Field, Kind};
pub use file::ImageFile;
pub use flaw::{Doubt, Flaw};
pub use item::Item;
pub use layout::{Layout, LayoutNote, MAX_DEPTH};
pub use node::{Node, Occurs, Origin, Shape};
pub use record::{
    ByteOrder, Columns, Dialect, FloatFormat, Invalid, LeadingBlanks, Record, TableSize,
};
pub use value::Value;
pub use walk::{Extent, Visitor, Walk};
pub use zoned::Sign;
