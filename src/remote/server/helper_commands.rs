//! The `gx helper …` commands that a PC runs on the server, and what each of them may do.
//!
//! A *forced command* is a command in a line of `authorized_keys`. sshd runs it for that line's
//! key, in place of whatever the client asked for.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::Command;
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use super::ticket_offers;
use crate::files;
use crate::outcome::{Cause, Fault};
use crate::remote::Name;
use crate::remote::call_stream::to_json;
use crate::remote::handshake::{
    FirstLine, JobRequest, LINK_VERSION, LinkError, LinkErrorKind, PcRequest, REPLY_PREFIX,
    ServerReply,
};
use crate::remote::multiplex::READ_BUFFER_BYTES;
use crate::system::{VERSION, env_variable};

/// How long a PC may send nothing before the helper gives up on it. The PC's own limit for a silent
/// server is shorter, so a PC that reconnects by itself will have hung up by then.
pub(super) const PC_SILENCE_TIMEOUT: Duration = Duration::from_secs(35);

/// The length of the longest line that is read from a PC.
const MAX_LINE_BYTES: u64 = 64 << 10;

/// The helper's standard input, which carries what the PC sends.
pub(super) type PcInput = BufReader<File>;

/// Which helper sshd has started.
pub enum HelperKind {
    /// `gx helper link NAME ID`, the forced command of an enrolled PC's key. It can hold that PC's
    /// link, and do nothing else.
    Confined(ForcedCommand),
    /// `gx helper link`, which holds a link that is not confined.
    Link,
    /// `gx helper enrol`. Enrolling has a helper of its own, so that a key whose forced command is
    /// `gx helper link` cannot enrol a PC.
    Enrol,
    /// `gx helper deliver`, which stores a ticket.
    Deliver,
}

/// The arguments of the forced command in a PC's line of `authorized_keys`.
#[derive(Clone)]
pub struct ForcedCommand {
    pub name: Name,
    /// The hash that identifies the PC's key.
    pub key_id: String,
}

/// Tells the PC the version of this gx, and does what the PC asks for if `helper` may do that.
pub fn serve_pc(helper: HelperKind) -> Result<(), Fault> {
    // The PC waits for the version. It asked for `gx --version`, but a forced command replaces
    // that. If the write fails, the PC has gone, and the read below shows that.
    let _ = writeln!(io::stdout(), "gx {VERSION}");
    let input = files::raw_stream(io::stdin())
        .map_err(|error| Fault::file("read", "standard input".as_ref(), &error))?;
    let input = BufReader::with_capacity(READ_BUFFER_BYTES, input);
    let (line, input) = read_line_within(input, PC_SILENCE_TIMEOUT).ok_or_else(not_understood)?;
    let first_line = serde_json::from_str(&line).map_err(|_| not_understood())?;

    match (first_line, helper) {
        (FirstLine::TicketOffer(offer), HelperKind::Link) => {
            ticket_offers::hold_forwarded_link(&offer, input)
        }
        (FirstLine::TicketOffer(offer), HelperKind::Deliver) => {
            ticket_offers::store_delivered_ticket(&offer)
        }
        (FirstLine::TicketOffer(_), _) => {
            let message = "this login cannot store a ticket; use the account's own login";
            Err(Fault::new(Cause::Unreachable, message))
        }
        (FirstLine::Request { link_version, request }, helper) => {
            let result = match serde_json::from_value(request).ok() {
                Some(request) if link_version == LINK_VERSION => {
                    serve_request(request, helper, input)
                }
                _ => Err(not_understood().into()),
            };
            if let Err(error) = result {
                send_reply(&ServerReply::Refused(error));
            }
            Ok(())
        }
    }
}

/// Carries out `request` if `helper` may. The caller sends any error to the PC as a refusal.
#[cfg(unix)]
fn serve_request(request: PcRequest, helper: HelperKind, input: PcInput) -> Result<(), LinkError> {
    use super::link_holder::hold_link;
    use super::published_link::NameClaim;

    match (request, helper) {
        (PcRequest::Identify, HelperKind::Confined(forced_command)) => {
            forced_command.enrolled_key()?;
            send_reply(&ServerReply::Identity { confined_to: Some(forced_command.name) });
            Ok(())
        }
        (PcRequest::Identify, _) => {
            send_reply(&ServerReply::Identity { confined_to: None });
            Ok(())
        }
        (PcRequest::Link(request), HelperKind::Confined(forced_command))
            if request.name != forced_command.name =>
        {
            let message = format!(
                "this PC's key is enrolled as {}, and can use no other name; run: gx agent install",
                forced_command.name
            );
            Err(LinkError::new(LinkErrorKind::NameTaken, message))
        }
        (PcRequest::Link(request), HelperKind::Confined(forced_command)) => {
            hold_link(NameClaim::Confined(forced_command), request.reconnects, input)
        }
        (PcRequest::Link(request), HelperKind::Link) if request.must_be_confined => {
            Err(LinkError::new(LinkErrorKind::OtherLogin, "this login is not confined"))
        }
        (PcRequest::Link(request), HelperKind::Link) => {
            // Anyone can name a public key, so that does not prove which PC this is. The claim is
            // accepted only from an unrestricted login, which could run `gx pcs remove` for that PC
            // anyway. sshd sets this variable if the login is restricted to a forced command.
            let has_forced_command = || env_variable("SSH_ORIGINAL_COMMAND").is_some();
            let key = request.key.filter(|_| !has_forced_command());
            hold_link(NameClaim::NotConfined { name: request.name, key }, request.reconnects, input)
        }
        (PcRequest::Enrol(request), HelperKind::Enrol) => enrol_if_pc_confirms(request, input),
        (PcRequest::Enrol(_), _) => {
            Err(LinkError::new(LinkErrorKind::CannotEnrol, "this login has a forced command"))
        }
        (PcRequest::Link(_), _) => Err(not_understood().into()),
    }
}

/// Enrols the PC, and undoes the enrolment again unless the PC asks to keep it. The PC first tries
/// to log in with its new key, because only such a login shows that sshd accepts the key.
#[cfg(unix)]
fn enrol_if_pc_confirms(
    request: crate::remote::handshake::EnrolRequest,
    input: PcInput,
) -> Result<(), LinkError> {
    use super::enrolment::PendingEnrolment;
    use super::known_pcs::IfEnrolled;
    use crate::remote::handshake::KEEP_ENROLMENT_LINE;

    /// How long the PC may take to confirm. It is long because `gx agent install` may meanwhile be
    /// waiting for the operator to type the password of another server.
    const CONFIRMATION_TIMEOUT: Duration = Duration::from_secs(600);

    let enrolment = PendingEnrolment::begin(request, IfEnrolled::Rename)?;
    send_reply(&ServerReply::Enrolled);
    let is_confirmed = read_line_within(input, CONFIRMATION_TIMEOUT)
        .is_some_and(|(line, _)| line.trim_end() == KEEP_ENROLMENT_LINE);
    if !is_confirmed {
        enrolment.undo()?;
        return Ok(());
    }
    enrolment.keep()?;
    send_reply(&ServerReply::Kept);
    Ok(())
}

/// Refuses every request, because the private socket of a link needs Unix.
#[cfg(windows)]
fn serve_request(request: PcRequest, _: HelperKind, _: PcInput) -> Result<(), LinkError> {
    let kind = match request {
        PcRequest::Link(_) => LinkErrorKind::NeedsForwarding,
        PcRequest::Enrol(_) | PcRequest::Identify => LinkErrorKind::CannotEnrol,
    };
    Err(LinkError::new(kind, "a Windows server enrols no PC; use --listen and a ticket"))
}

/// Sends `reply` to the PC. A failure is ignored, because the next read shows if the PC has gone.
pub(super) fn send_reply(reply: &ServerReply) {
    let line = [REPLY_PREFIX.as_bytes(), &to_json(reply), b"\n"].concat();
    let _ = io::stdout().write_all(&line);
}

/// Reads one line from the PC, and returns it together with `input`. The line is empty if the PC
/// has hung up. Returns `None` if no line comes within `timeout`.
fn read_line_within(mut input: PcInput, timeout: Duration) -> Option<(String, PcInput)> {
    let (sender, receiver) = mpsc::channel();
    let read_line = move || {
        let mut line = String::new();
        // A failed read is treated like a PC that has hung up.
        let _ = input.by_ref().take(MAX_LINE_BYTES).read_line(&mut line);
        // The receiver has gone if the time ran out.
        let _ = sender.send((line, input));
    };
    thread::Builder::new().spawn(read_line).ok()?;
    receiver.recv_timeout(timeout).ok()
}

/// Returns the command for the job or the shell that `gx connect` asks for, with `GX_AGENT` set.
/// `hex_request` is a [`JobRequest`] as JSON in hexadecimal.
pub fn job_command(hex_request: &str) -> Result<Command, Fault> {
    let json = hex::decode(hex_request).map_err(|_| not_understood())?;
    let JobRequest { gx_agent, job } =
        serde_json::from_slice(&json).map_err(|_| not_understood())?;
    let mut command = match job.split_first() {
        Some((program, arguments)) => {
            let mut command = Command::new(program);
            command.args(arguments);
            command
        }
        None => {
            let shell = env_variable("SHELL").unwrap_or_else(|| "/bin/sh".into());
            let mut login_shell = Command::new(shell);
            login_shell.arg("-l");
            login_shell
        }
    };
    command.env("GX_AGENT", Path::new(&gx_agent));
    Ok(command)
}

/// Returns the fault for anything from the PC that this gx does not understand.
pub(super) fn not_understood() -> Fault {
    Fault::new(Cause::TooOld, "the PC's gx was not understood; upgrade gx on the server")
}
