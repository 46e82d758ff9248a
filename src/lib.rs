//! The GX routines for Rust programs: read a GX.INI setting, run a program, archive or fetch a
//! file, show a message or ask a question on an operator's PC.
//!
//! A [`Session`] names the PC. Each routine takes a control block, and fails with the documented
//! STOP or EXIT as a [`Failure`].
//!
//! ```
//! use gx::{Code, Options, Session};
//!
//! # let folder = tempfile::tempdir()?;
//! # let ini = folder.path().join("GX.INI");
//! std::fs::write(&ini, "[folders]\r\nReports=D:\\OUT\\\r\n")?;
//! let mut options = Options::default();
//! options.ini = Some(ini);
//! let pc = Session::local(options);
//!
//! assert_eq!(pc.gis("Folders", "reports")?.as_deref(), Some(r"D:\OUT\"));
//! assert_eq!(pc.path("%Reports/june.txt")?, r"D:\OUT\june.txt");
//!
//! let failure = pc.path(r"%Nowhere\june.txt").unwrap_err();
//! assert_eq!(failure.code(), Code::ArcUndefinedName);
//! assert_eq!(failure.code().cond(), Some(16));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! What is documented here keeps working in later releases. Hidden modules serve the `gx` binary and
//! may change in any release, as may the serialised form of any type.

mod block;
mod copy;
mod files;
mod ipc;
mod pc;
mod process;
mod quota;
mod session;
mod ui;
#[cfg(windows)]
mod win32;

#[doc(hidden)]
pub mod helper;
#[doc(hidden)]
pub mod outcome;
#[doc(hidden)]
pub mod path;
#[doc(hidden)]
pub mod remote;
#[doc(hidden)]
pub mod resident;
#[doc(hidden)]
pub mod settings;
#[doc(hidden)]
pub mod system;
#[doc(hidden)]
pub mod text;
#[doc(hidden)]
pub mod unload;

pub use block::{
    Answer, Answered, ArcBlock, Archived, AskBlock, Buttons, CmdBlock, ControlBlock, FetchBlock,
    Field, Fields, Font, GisBlock, Icon, MsgBlock, OpenBlock, Opened, Partition, Percent, Position,
    Ran, Resolved, Show, Showing, Surface, Wait, padded,
};
#[doc(inline)]
pub use outcome::{Code, Failure, Kind, Routine, Started};
pub use pc::Options;
pub use session::Session;
pub use ui::Ui;
