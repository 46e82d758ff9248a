//! GX.INI: finding it, decoding it and looking things up. It is read afresh for every call.

mod file;
mod ini;
mod typeface;

pub use file::IniFile;
pub use ini::{Entry, Ini, Line};
pub use typeface::Typeface;
