//! The server's side: the names of its PCs, their enrolment, and the helpers that hold their links.
//!
//! ```text
//! job ── private Unix socket ──▶ gx helper link ── ssh's input and output ──▶ agent on the PC
//! ```
//!
//! Each name is one file under `agents/` in the configuration folder. It holds either a ticket or
//! the record of a PC that dials in. Everything that a PC sends is untrusted.

#[cfg(unix)]
mod authorized_keys;
#[cfg(unix)]
mod enrolment;
mod entry;
pub mod fleet;
mod forwarded;
mod helpers;
#[cfg(unix)]
mod holder;
#[cfg(unix)]
pub mod key_lines;
mod link_socket;
mod names;
#[cfg(unix)]
mod publication;
#[cfg(unix)]
mod relay;

use std::net::IpAddr;

pub use entry::{Entry, LinkRecord};
pub use helpers::{ForcedCommand, Helper, attend_pc, run_job};
pub use link_socket::{ANSWERING, Greeting, LinkSocket};

use crate::system::variable;

/// The address that the ssh login of this process came from.
fn login_address() -> Option<IpAddr> {
    let connection = variable("SSH_CONNECTION")?.into_string().ok()?;
    // A link-local address is followed by a % and its interface.
    let address: IpAddr = connection.split([' ', '%']).next()?.parse().ok()?;
    Some(address.to_canonical())
}

/// sshd would wait a quarter of an hour or more for a PC that has gone. Call this only where the
/// login carries nothing but the link.
#[cfg(target_os = "linux")]
fn end_our_login() {
    use std::fs;

    use rustix::process::{Pid, Signal, getppid, kill_process};

    let parent = |pid: &Pid| {
        let status = fs::read_to_string(format!("/proc/{}/status", pid.as_raw_pid())).ok()?;
        let number = status.lines().find_map(|line| line.strip_prefix("PPid:"))?;
        Pid::from_raw(number.trim().parse().ok()?)
    };
    // The login's own process has the title `sshd: USER@notty`, as the listener never does.
    let is_login = |pid: &Pid| {
        let title = fs::read_to_string(format!("/proc/{}/cmdline", pid.as_raw_pid()));
        title.is_ok_and(|title| title.starts_with("sshd") && title.contains("@notty"))
    };
    if let Some(login) = std::iter::successors(getppid(), parent).take(3).find(is_login) {
        let _ = kill_process(login, Signal::TERM);
    }
}

/// Other systems have no `/proc` in which to find the login.
#[cfg(not(target_os = "linux"))]
fn end_our_login() {}
