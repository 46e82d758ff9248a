//! Finds GX.INI, decodes it and looks up its settings.
//!
//! gx reads the file again for every call, so an edit takes effect at once.

mod ini;
mod ini_file;
mod typeface;

pub use ini::{Entry, Ini, IniLine};
pub use ini_file::IniFile;
pub use typeface::Typeface;
