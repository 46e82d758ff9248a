//! The operator misses nothing on the desktop. Some scenes are also played by gx.exe, in `wine.rs`.

pub mod asking;
pub mod in_sight;
pub mod missed;
