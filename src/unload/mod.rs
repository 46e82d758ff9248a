//! `gx fun`: the records of a running unload, read by the rules of Model 204's `$FunImg`.
//!
//! Each call is a process of its own, so a request lives in files. A supervisor process cuts the
//! unload's output into records and spools them; readers take turns at one cursor into the spool.

mod framing;
mod image;
mod request;

pub use framing::{Deframer, Framing, MAX_RECORD, RecordFormat};
pub use image::{Encoding, ImageFile, Item, Layout, Value};
pub use request::{End, Next, Reader, Requests, Source, supervise};

/// Cause and remedy. `gx fun` has no codes beyond its results.
pub type Error = Box<dyn std::error::Error + Send + Sync>;
pub type Result<T> = std::result::Result<T, Error>;
