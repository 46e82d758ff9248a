//! The desk: the one process that owns gx's windows on a desktop.
//!
//! Other gx processes send it requests through [`client`], and [`serve()`] is its main loop.
//! [`rules`] decides what is shown where and whose question comes next, without touching a window.
//! [`look`] lays out and draws the contents of the windows. The windows themselves are made by
//! `x11` or `win32`, either of which is called `os` here.
//!
//! No GUI library is loaded. The desk is a process of its own, so an agent keeps running if the
//! desk crashes.

mod activity;
mod box_view;
mod box_windows;
mod client;
mod geometry;
mod gesture;
mod look;
mod missed;
mod protocol;
mod questions;
mod rules;
mod serve;
#[cfg(any(windows, test))]
mod spoken;
mod system_dialog;
#[cfg(any(windows, test))]
mod wheel;
#[cfg(windows)]
mod win32;
#[cfg(unix)]
mod x11;

pub use activity::ActivityRow;
pub use client::{
    Desk, DeskConnection, DeskKeepAlive, UpdateOutcome, clear, clear_all, showing, stop_idle_desks,
};
pub use look::FontCatalogue;
pub use protocol::{AskRequest, Pressed};
pub use rules::{MAX_BOXES, MAX_WAITING};
pub use serve::serve;
#[cfg(windows)]
use win32 as os;
#[cfg(windows)]
pub use win32::{ask_for_text, dialog_corner};
#[cfg(unix)]
use x11 as os;

/// The result of a call to the window system. The desk exits after any such error.
type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;
