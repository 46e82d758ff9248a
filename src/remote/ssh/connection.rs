//! The uses of ssh at which the operator is present: `gx connect`, and the delivery of a ticket.

use std::process::Command;
use std::sync::Arc;

use super::command::{Forwardings, LoginSharing, Ssh, SshMode};
use super::open_link::{LinkTarget, OpenLink};
use super::session::SshSession;
use crate::outcome::Fault;
use crate::pc::Options;
use crate::remote::call_stream::to_json;
use crate::remote::handshake::{DELIVER_COMMAND, JobRequest, LinkError, TicketOffer};
use crate::remote::{Agent, BackgroundAgent, Grant, Route, Ticket};

/// The connection of `gx connect`. While this value lives, the server's jobs can reach the PC.
pub struct ForegroundConnection {
    ssh: Arc<Ssh>,
    /// The value of `GX_AGENT` for the job.
    gx_agent: String,
    /// The link and the agent that this connection has started, or `None` if it uses those of the
    /// agent that `gx agent install` has set up.
    own_link: Option<(OpenLink, BackgroundAgent)>,
}

impl ForegroundConnection {
    /// Starts an agent and opens a link, both of which last as long as the connection.
    pub fn open(route: &Route, grants: Vec<Grant>, options: Options) -> Result<Self, LinkError> {
        let background = Agent::for_server(route, grants, options)?;
        let target =
            LinkTarget { agent: Arc::clone(&background.agent), ticket: background.ticket.clone() };
        let link = OpenLink::open(route, SshMode::Interactive, &target)?;
        Ok(Self {
            ssh: link.ssh(),
            gx_agent: link.record_file.clone(),
            own_link: Some((link, background)),
        })
    }

    /// Uses the installed agent's link, which jobs on the server reach by the name `gx_agent`.
    pub fn over_installed_link(route: &Route, gx_agent: String) -> Result<Self, Fault> {
        let ssh = Arc::new(Ssh::new(route, SshMode::Interactive, None)?);
        Ok(Self { ssh, gx_agent, own_link: None })
    }

    /// Returns the command that runs `job` on the server, or runs a shell there if `job` is empty.
    pub fn job_command(&self, job: Vec<String>) -> Command {
        // If this connection has a link of its own, that link's ssh session has already set up the
        // port forwardings from ssh_config.
        let forwardings =
            if self.own_link.is_some() { Forwardings::None } else { Forwardings::FromSshConfig };
        let mut command = self.ssh.session_command(forwardings, LoginSharing::Join);
        if job.is_empty() {
            command.arg("-t");
        }
        #[cfg(windows)]
        if let Some(empty_pipe) = empty_pipe_if_input_is_null() {
            command.stdin(empty_pipe);
        }
        let request = JobRequest { gx_agent: self.gx_agent.clone(), job };
        let request_hex = hex::encode(to_json(&request));
        command.args(["--", &self.ssh.destination, &format!("gx helper job {request_hex}")]);
        command
    }
}

/// Returns a pipe that is already at its end, if our standard input is NUL.
///
/// Windows' ssh.exe 7.7 mistakes NUL for a console, and never ends if NUL is its input. To the job,
/// the empty pipe means the same as NUL.
#[cfg(windows)]
fn empty_pipe_if_input_is_null() -> Option<std::io::PipeReader> {
    use std::os::windows::io::AsRawHandle;
    use windows_sys::Win32::Storage::FileSystem::{FILE_TYPE_CHAR, GetFileType};

    // SAFETY: `GetFileType` only looks the handle up, and reports no type for a null handle.
    let is_device = unsafe { GetFileType(std::io::stdin().as_raw_handle()) } == FILE_TYPE_CHAR;
    if !is_device || crate::system::input_is_terminal() {
        return None;
    }
    let (reader, _writer) = std::io::pipe().ok()?;
    Some(reader)
}

/// Has the server test `ticket` and store it, and returns the ticket's path on the server.
///
/// If `is_host_guessed`, the server may replace the ticket's host by the address that the ssh login
/// came from.
pub fn deliver_ticket(
    route: &Route,
    ticket: &Ticket,
    is_host_guessed: bool,
) -> Result<String, Fault> {
    let ssh = Arc::new(Ssh::new(route, SshMode::Interactive, None)?);
    let mut session = SshSession::open(&ssh, Forwardings::None, DELIVER_COMMAND)?;
    let offer = TicketOffer {
        name: route.pc.clone(),
        ticket: ticket.reveal(),
        reconnects: false,
        is_host_guessed,
    };
    Ok(session.offer_ticket(&offer)?)
}
