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
//! # Embedding
//!
//! By default, a session behaves as the `gx` command does. The output of a program that it waits
//! for goes to this process's standard streams. Notes for the job's author go to standard error,
//! and a long copy draws a progress bar there. Your program can handle each of these itself
//! instead, and can cancel a call from another thread.
//!
//! ```no_run
//! use std::sync::{Arc, Mutex};
//! use gx::{Cancellation, CmdBlock, Session, Wait};
//!
//! let report = Arc::new(Mutex::new(Vec::new()));
//! let cancellation = Cancellation::new();
//! let pc = Session::remote("front-desk")
//!     .stdout(Arc::clone(&report))
//!     .on_note(|note| eprintln!("front-desk: {note}"))
//!     .cancelled_by(&cancellation);
//!
//! let mut block = CmdBlock::new(["make-report", "Acme", "2026-12"]);
//! block.wait = Some(Wait::default());
//! // Another thread may now end this call with `cancellation.cancel()`.
//! let ran = pc.cmd(block)?;
//! println!("status {:?}, {} bytes", ran.status, report.lock().unwrap().len());
//! # Ok::<(), gx::Failure>(())
//! ```
//!
//! The library installs no signal handler and never exits the process. It blocks SIGPIPE in the
//! calling thread during a call, so a closed pipe or socket cannot end your program.
//!
//! If the PC is this machine, its windows are shown by the `gx` program, which [`Options::gx`]
//! names. With no desktop, boxes and questions appear on the process's own terminal, even if the
//! session's output has been redirected. [`Ui::Window`] forbids that.
//!
//! # Stability
//!
//! What is documented here keeps working in later releases. Hidden modules serve the `gx` binary
//! and may change in any release, as may the serialised form of any type.

#![warn(missing_docs)]

mod block;
mod cancellation;
mod copy;
mod files;
mod ipc;
mod pc;
mod quota;
mod session;
mod ui;
#[cfg(windows)]
mod win32;

#[doc(hidden)]
pub mod helper;
#[doc(hidden)]
pub mod installed_agent;
#[doc(hidden)]
pub mod outcome;
#[doc(hidden)]
pub mod path;
#[doc(hidden)]
pub mod process;
#[doc(hidden)]
pub mod remote;
#[doc(hidden)]
pub mod settings;
#[doc(hidden)]
pub mod system;
#[doc(hidden)]
pub mod text;
#[doc(hidden)]
pub mod unload;
#[doc(hidden)]
pub mod variables;

pub use block::{
    Answer, Answered, ArcBlock, Archived, AskBlock, Buttons, CmdBlock, ControlBlock, FetchBlock,
    Field, Fields, Font, GisBlock, Icon, MsgBlock, OpenBlock, Opened, Partition, Percent, Position,
    Ran, Resolved, Show, Showing, Surface, Wait, padded,
};
pub use cancellation::Cancellation;
#[doc(inline)]
pub use outcome::{Code, Failure, Kind, Routine, Started};
pub use pc::Options;
pub use session::{Progress, Session};
pub use ui::Ui;
#[doc(inline)]
pub use variables::BadVariable;
