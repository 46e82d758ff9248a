//! An agent that is set up once and left running: its settings, its start at login, its controls.
//!
//! Two processes serve it. The watcher only starts the agent again if that crashes.

pub mod activity;
mod autostart;
mod control;
mod findings;
mod host;
mod life;
mod servers;
mod setup;
#[cfg(windows)]
mod tray;

pub use control::{Role, Status, reload, statuses};
pub use findings::findings;
pub use host::{Host, reside};
pub use life::{Keenness, installed_status, start, stop, uninstall, wait_for_links, watch};
pub use servers::{Importance, Installation, ServerChange, install};
pub use setup::Setup;
