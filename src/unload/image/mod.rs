//! An image: a record buffer whose layout names its items.

mod ebcdic;
mod encoding;
mod file;
mod item;
mod layout;
mod number;

pub use encoding::Encoding;
pub use file::ImageFile;
pub use item::{Item, Value};
pub use layout::Layout;
