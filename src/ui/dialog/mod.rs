//! The system's own dialogs, each as a program to run. It exits 0 and prints any answer if the
//! operator agreed, exits [`REFUSED`] if they did not, and has failed if it does anything else.
//!
//! rfd is not used because it cannot tell those last two apart, nor close a dialog on a timeout.

#[cfg(windows)]
pub mod win32;
#[cfg(unix)]
mod zenity;

use std::path::Path;

#[cfg(windows)]
pub use win32::{chosen_path, launch};
#[cfg(unix)]
pub use zenity::{chosen_path, launch};

pub const REFUSED: u32 = 10;

pub enum Question<'a> {
    /// It asks before it lets an existing file be chosen.
    SaveAs { title: &'a str, proposal: &'a Path },
    /// The default answer is no.
    Confirm { title: &'a str, text: &'a str },
}
