//! Opens a link to a server, and hands the calls that come over it to the agent.
//!
//! At the other end is the *helper*, a `gx helper link` process on the server. Normally the calls
//! travel over the ssh session's input and output. A server with Windows, or with a gx older than
//! 0.3, needs a *forwarded link* instead, in which sshd forwards a socket to the agent.

use std::io::Write;
use std::sync::Arc;
use std::thread::{self, JoinHandle};
use std::time::Duration;

use super::command::{Forwardings, Ssh, SshMode};
use super::pc_key::PcKey;
use super::session::SshSession;
use crate::outcome::Fault;
use crate::remote::address::Address;
use crate::remote::call_stream::Heartbeat;
use crate::remote::handshake::{
    LINK_COMMAND, LinkError, LinkErrorKind, LinkRequest, PcRequest, ServerReply, TicketOffer,
};
use crate::remote::multiplex::{LinkEnd, Multiplexer, Side};
use crate::remote::protocol::HEARTBEAT_INTERVAL;
use crate::remote::trust::Secret;
use crate::remote::{Agent, Login, Route, Ticket};

/// How long the server may be silent before the PC ends the link. ssh notices a dead network by
/// itself, so this limit is for a helper that has stopped while its sshd still answers.
const MAX_SILENCE: Duration = Duration::from_secs(25);

/// The number of random hexadecimal digits in the name of a forwarded link's socket.
const SOCKET_NAME_DIGITS: usize = 24;

/// What a link leads to on this PC.
#[derive(Clone)]
pub struct LinkTarget {
    pub agent: Arc<Agent>,
    /// The agent's ticket, which is given to a server that can hold only a forwarded link.
    pub ticket: Ticket,
}

/// A link that is up. While this value lives, the server's jobs can reach the agent.
pub struct OpenLink {
    /// What carries the calls, or `None` once the link has ended. This field must be dropped before
    /// the session, because it holds the session's input.
    transport: Option<LinkTransport>,
    session: SshSession,
    /// The file on the server by which a job can name this PC.
    pub record_file: String,
}

/// How a link carries its calls.
enum LinkTransport {
    /// The calls run over the session's own input and output.
    Multiplexed { multiplexer: Arc<Multiplexer>, reader_thread: Option<JoinHandle<LinkEnd>> },
    /// sshd forwards the calls. The session carries only empty lines, to show that the PC is there.
    Forwarded(#[expect(dead_code, reason = "dropping it ends the session's input")] Heartbeat),
}

impl OpenLink {
    /// Logs in to the server and opens the link, which is a forwarded one if the server needs that.
    pub fn open(route: &Route, mode: SshMode, target: &LinkTarget) -> Result<Self, LinkError> {
        let key = load_key_for(route)?;
        let login_key_file = match &key {
            Some(key) if route.is_confined() => Some(key.private_file.as_path()),
            _ => None,
        };
        let mut ssh = Ssh::new(route, mode, login_key_file)?;
        if mode == SshMode::Unattended {
            ssh.prefer_fast_cipher();
        }
        let ssh = Arc::new(ssh);
        let forwardings = if mode == SshMode::Interactive {
            Forwardings::FromSshConfig
        } else {
            Forwardings::None
        };
        let mut session = SshSession::open(&ssh, forwardings, LINK_COMMAND)?;
        if session.server_is_older_than_0_3() {
            return Self::open_forwarded(&ssh, Some(session), route, target);
        }

        session.send_request(&PcRequest::Link(LinkRequest {
            name: route.pc.clone(),
            key: key.map(|key| key.public),
            reconnects: mode == SshMode::Unattended,
            must_be_confined: route.is_confined(),
        }));
        match session.read_reply()? {
            ServerReply::Linked { confined: false, .. } if route.is_confined() => {
                Err(other_login_error(route))
            }
            ServerReply::Linked { record_file, .. } => {
                Self::start_multiplexed(session, record_file, route, target)
            }
            ServerReply::Refused(error) => match error.kind {
                LinkErrorKind::OtherLogin => Err(other_login_error(route)),
                LinkErrorKind::NeedsForwarding => {
                    drop(session);
                    Self::open_forwarded(&ssh, None, route, target)
                }
                kind => {
                    let message = format!("gx on {} refused: {error}", route.destination);
                    Err(LinkError::new(kind, message))
                }
            },
            _ => Err(session.unexpected_reply_error()),
        }
    }

    /// Starts to serve the calls that come over the input and output of `session`.
    fn start_multiplexed(
        mut session: SshSession,
        record_file: String,
        route: &Route,
        target: &LinkTarget,
    ) -> Result<Self, LinkError> {
        let pipes = session.input.take().zip(session.output.take());
        let (input, output) = pipes.ok_or_else(|| session.unexpected_reply_error())?;
        #[cfg(target_os = "linux")]
        {
            enlarge_pipe(&input);
            enlarge_pipe(output.get_ref());
        }
        let thread_fault = |error| Fault::file("start a thread for", &session.ssh.program, &error);
        let multiplexer = Multiplexer::start(input).map_err(thread_fault)?;

        let reader_multiplexer = Arc::clone(&multiplexer);
        let agent = Arc::clone(&target.agent);
        let server = route.server();
        let spawned = thread::Builder::new().spawn(move || {
            let start_call = |channel| agent.start_link_call(channel, &server);
            reader_multiplexer.read_link(output, &Side::Pc(&start_call))
        });
        let reader_thread = match spawned {
            Ok(thread) => Some(thread),
            Err(error) => {
                multiplexer.end();
                return Err(thread_fault(error).into());
            }
        };
        let transport = LinkTransport::Multiplexed { multiplexer, reader_thread };
        Ok(Self { transport: Some(transport), session, record_file })
    }

    /// Opens a forwarded link. `idle_session` is a session in which the server's helper still waits
    /// for the PC's first line.
    fn open_forwarded(
        ssh: &Arc<Ssh>,
        idle_session: Option<SshSession>,
        route: &Route,
        target: &LinkTarget,
    ) -> Result<Self, LinkError> {
        // Such a server enrols no PCs, so ssh cannot have logged in with the PC's key.
        if route.is_confined() {
            return Err(other_login_error(route));
        }
        // The name is new each time, so a socket that a crash has left is never in the way.
        let random_digits = Secret::random()?.digest().hex();
        let socket = format!("/tmp/gx-{}.sock", &random_digits[..SOCKET_NAME_DIGITS]);
        let forwarding = format!("{socket}:{}", target.ticket.address);
        let mut session = match idle_session {
            // If ssh shares its login between sessions, it can add the forwarding to that login,
            // which saves asking for a password again.
            Some(session) if ssh.has_logged_in() => {
                ssh.add_forwarding(&forwarding);
                session
            }
            unusable_session => {
                drop(unusable_session);
                SshSession::open(ssh, Forwardings::AlsoRemote(&forwarding), LINK_COMMAND)?
            }
        };
        let ticket = Ticket { address: Address::Forwarded(socket.into()), ..target.ticket.clone() };
        let record_file = session.offer_ticket(&TicketOffer {
            name: route.pc.clone(),
            ticket: ticket.reveal(),
            reconnects: ssh.mode == SshMode::Unattended,
            is_host_guessed: false,
        })?;
        let mut input = session.input.take().ok_or_else(|| session.unexpected_reply_error())?;
        let send_heartbeat = move || {
            // A write fails only once ssh has ended, and `poll_end` reports that.
            let _ = input.write_all(b"\n");
        };
        let heartbeat = Heartbeat::start(HEARTBEAT_INTERVAL, send_heartbeat)
            .map_err(|error| Fault::file("start a thread for", &ssh.program, &error))?;
        Ok(Self { transport: Some(LinkTransport::Forwarded(heartbeat)), session, record_file })
    }

    pub fn ssh(&self) -> Arc<Ssh> {
        Arc::clone(&self.session.ssh)
    }

    /// Returns why the link has ended, or `None` while it is up. If the server has been silent for
    /// too long, this ends the link.
    pub fn poll_end(&mut self) -> Option<LinkError> {
        let mut is_silent = false;
        let mut has_reader_ended = false;
        if let Some(LinkTransport::Multiplexed { multiplexer, reader_thread }) = &mut self.transport
        {
            is_silent = multiplexer.silence() > MAX_SILENCE;
            if let Some(finished_thread) = reader_thread.take_if(|thread| thread.is_finished()) {
                has_reader_ended = true;
                if let Ok(LinkEnd::Goodbye(reason)) = finished_thread.join()
                    && let Ok(error) = serde_json::from_slice(&reason)
                {
                    return Some(error);
                }
            }
        }
        if !has_reader_ended && !is_silent && !self.session.has_ended() {
            return None;
        }
        self.transport = None;
        let exit = self.session.close();
        let reason = if is_silent { "the server fell silent" } else { exit.last_line() };
        Some(LinkError::new(LinkErrorKind::Unreachable, format!("the link was lost: {reason}")))
    }
}

impl Drop for LinkTransport {
    fn drop(&mut self) {
        if let Self::Multiplexed { multiplexer, .. } = self {
            multiplexer.end();
        }
    }
}

/// Returns the PC's key, if it has one. This fails if `route` needs a key that this machine lacks.
fn load_key_for(route: &Route) -> Result<Option<PcKey>, LinkError> {
    match &route.login {
        Login::PcKey(enrolled_key) => match PcKey::load()? {
            Some(key) if key.public == *enrolled_key => Ok(Some(key)),
            _ => Err(missing_key_error(route)),
        },
        // With this login, the key only shows which PC this is, so the link can do without it.
        Login::OperatorsOwn(_) => Ok(PcKey::load().ok().flatten()),
        Login::CopiedFromAnotherMachine => Err(other_machine_error(route)),
    }
}

/// Enlarges a pipe to ssh to 1 MiB. With the usual 64 KiB, ssh and gx keep waiting for each other
/// during a copy. The server's pipes stay small, since many large ones would exceed Linux's limit
/// on the memory of one account's pipes.
#[cfg(target_os = "linux")]
fn enlarge_pipe(pipe: &impl std::os::fd::AsFd) {
    // If the pipe cannot be enlarged, copies are only slower.
    let _ = rustix::pipe::fcntl_setpipe_size(pipe, 1 << 20);
}

fn missing_key_error(route: &Route) -> LinkError {
    let message = format!(
        "the key that was enrolled is gone from this PC's state folder; to enrol a new one, run \
         gx pcs remove {} on the server, and then here: gx agent install",
        route.pc
    );
    LinkError::new(LinkErrorKind::NoKey, message)
}

fn other_machine_error(route: &Route) -> LinkError {
    let message = format!(
        "the name {name} belongs to another machine, as with a roaming profile, a copy of a PC's \
         disk or a change of host name; to give this PC a name of its own, run gx agent install, \
         or to have it take that name, run gx pcs remove {name} on the server if it is listed \
         there, and then here: gx agent install --name {name}",
        name = route.pc
    );
    LinkError::new(LinkErrorKind::NoKey, message)
}

fn other_login_error(route: &Route) -> LinkError {
    let message = format!(
        "{} did not take this PC's key, and ssh fell through to another login, which is not \
         confined, so the PC hung up; to enrol it again, run: gx agent install",
        route.destination
    );
    LinkError::new(LinkErrorKind::OtherLogin, message)
}
