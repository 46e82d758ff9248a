//! The server's side of links: the names of its PCs, their enrolment, and the helpers that hold
//! their links.
//!
//! ```text
//! job ── private Unix socket ──▶ gx helper link ── ssh's input and output ──▶ agent on the PC
//! ```
//!
//! A *helper* is a `gx helper …` process that sshd starts on the server when a PC logs in.
//!
//! Each PC's name has an *entry*, which is a file under `agents/` in the configuration folder.
//! An entry holds either a ticket or the *record* of a PC that opens a link to this server.
//!
//! Everything that a PC sends is untrusted.

#[cfg(unix)]
mod authorized_keys;
#[cfg(unix)]
mod enrolment;
mod helper_commands;
#[cfg(unix)]
pub mod key_lines;
pub mod known_pcs;
#[cfg(unix)]
mod link_holder;
mod link_socket;
mod name_ownership;
mod pc_entry;
#[cfg(unix)]
mod published_link;
#[cfg(unix)]
mod relay;
mod ticket_offers;

use std::net::IpAddr;

pub use helper_commands::{ForcedCommand, HelperKind, job_command, serve_pc};
pub use link_socket::{Greeting, LinkSocket, PC_ANSWER_TIMEOUT};
pub use pc_entry::{LinkRecord, PcEntry};

use crate::system::env_variable;

/// Returns the address that the ssh login of this process came from, or `None` outside such a
/// login.
fn login_address() -> Option<IpAddr> {
    let connection = env_variable("SSH_CONNECTION")?.into_string().ok()?;
    // A link-local IP address is followed by a % and the name of its interface.
    let address: IpAddr = connection.split([' ', '%']).next()?.parse().ok()?;
    Some(address.to_canonical())
}

/// Ends the ssh login in which this process runs. Left to itself, sshd would wait a quarter of an
/// hour or more for a PC that has gone. Call this only where the login carries nothing but the
/// link.
#[cfg(target_os = "linux")]
fn end_own_login() {
    use std::fs;

    use rustix::process::{Pid, Signal, getppid, kill_process};

    /// How many ancestors of this process are searched for the login's sshd process.
    const MAX_ANCESTORS: usize = 3;

    let parent_of = |pid: &Pid| {
        let status = fs::read_to_string(format!("/proc/{}/status", pid.as_raw_pid())).ok()?;
        let parent_pid = status.lines().find_map(|line| line.strip_prefix("PPid:"))?;
        Pid::from_raw(parent_pid.trim().parse().ok()?)
    };
    // The login's own process has the title `sshd: USER@notty`. The sshd that listens for new
    // connections never has that title.
    let is_login = |pid: &Pid| {
        let title = fs::read_to_string(format!("/proc/{}/cmdline", pid.as_raw_pid()));
        title.is_ok_and(|title| title.starts_with("sshd") && title.contains("@notty"))
    };
    let ancestors = std::iter::successors(getppid(), parent_of);
    if let Some(login) = ancestors.take(MAX_ANCESTORS).find(is_login) {
        // If the signal cannot be sent, the login only ends later.
        let _ = kill_process(login, Signal::TERM);
    }
}

/// Does nothing, because other systems have no `/proc` in which to find the login.
#[cfg(not(target_os = "linux"))]
fn end_own_login() {}
