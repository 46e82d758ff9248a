//! The agent that is set up once and then left running. This module stores its settings, starts it
//! at login, and lets the operator's commands control it.
//!
//! An installed agent has two processes: the agent itself, and the *watcher*, whose only job is to
//! start the agent again after a crash.

pub mod activity;
mod autostart;
mod control;
mod findings;
mod installation;
mod lifecycle;
mod running_agent;
mod setup;
#[cfg(windows)]
mod tray;
#[cfg(windows)]
mod unelevated;
mod watcher;

pub use control::{Role, Status, reload, statuses};
pub use findings::{findings, missing_desktop_reason};
pub use installation::{Importance, Installation, ServerChange, install};
pub use lifecycle::{StartMode, installed_status, restart, start, stop, uninstall, wait_for_links};
pub use running_agent::{RunningAgent, run_installed_agent};
pub use setup::Setup;
#[cfg(windows)]
pub use unelevated::run_starter;
pub use watcher::{is_watched, watch};
