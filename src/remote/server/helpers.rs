//! The commands that a PC runs on the server, and what each of them may do.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::Command;
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use super::forwarded;
use crate::files;
use crate::outcome::{Cause, Fault};
use crate::remote::Name;
use crate::remote::handshake::{
    Errand, FirstLine, LINK_VERSION, LinkError, LinkErrorKind, PcRequest, REPLY, ServerReply,
};
use crate::remote::link::to_json;
use crate::remote::multiplex::READ_BUFFER;
use crate::system::{VERSION, variable};

/// A PC that stays has missed this many seconds of its signs of life, and will have hung up.
pub(super) const SILENCE: Duration = Duration::from_secs(35);

const MAX_LINE: u64 = 64 << 10;

/// What the PC sends.
pub(super) type Input = BufReader<File>;

/// Which helper sshd has started.
pub enum Helper {
    /// The forced command of an enrolled PC's key. It can hold that PC's link, and nothing else.
    Confined(ForcedCommand),
    Link,
    /// This is apart from `Link`, so that a key whose forced command is that one cannot enrol.
    Enrol,
    Deliver,
}

/// The arguments in a PC's line of `authorized_keys`.
#[derive(Clone)]
pub struct ForcedCommand {
    pub name: Name,
    pub key_id: String,
}

/// Greets the PC, and does what it asks for if `helper` may.
pub fn attend_pc(helper: Helper) -> Result<(), Fault> {
    // A forced command runs in place of the `gx --version` that the PC asked for.
    let _ = writeln!(io::stdout(), "gx {VERSION}");
    let input = files::raw_stream(io::stdin())
        .map_err(|error| Fault::file("read", "standard input".as_ref(), &error))?;
    let input = BufReader::with_capacity(READ_BUFFER, input);
    let (line, input) = next_line(input, SILENCE).ok_or_else(misunderstood)?;

    match (serde_json::from_str(&line).map_err(|_| misunderstood())?, helper) {
        (FirstLine::Offer(offer), Helper::Link) => forwarded::hold(&offer, input),
        (FirstLine::Offer(offer), Helper::Deliver) => forwarded::store(&offer),
        (FirstLine::Offer(_), _) => {
            let message = "this login cannot store a ticket; use the account's own login";
            Err(Fault::new(Cause::Unreachable, message))
        }
        (FirstLine::Request { link_version, request }, helper) => {
            let request =
                serde_json::from_value(request).ok().filter(|_| link_version == LINK_VERSION);
            let served = match request {
                Some(request) => serve(request, helper, input),
                None => Err(misunderstood().into()),
            };
            if let Err(error) = served {
                reply(&ServerReply::Refused(error));
            }
            Ok(())
        }
    }
}

#[cfg(unix)]
fn serve(request: PcRequest, helper: Helper, input: Input) -> Result<(), LinkError> {
    use super::holder::hold;
    use super::publication::Claim;

    match (request, helper) {
        (PcRequest::Identify, Helper::Confined(forced)) => {
            forced.enrolled_key()?;
            reply(&ServerReply::Identity { confined_to: Some(forced.name) });
            Ok(())
        }
        (PcRequest::Identify, _) => {
            reply(&ServerReply::Identity { confined_to: None });
            Ok(())
        }
        (PcRequest::Link(link), Helper::Confined(forced)) if link.name != forced.name => {
            let message = format!(
                "this PC's key is enrolled as {}, and can use no other name; run: gx agent install",
                forced.name
            );
            Err(LinkError::new(LinkErrorKind::NameTaken, message))
        }
        (PcRequest::Link(link), Helper::Confined(forced)) => {
            hold(Claim::Confined(forced), link.stays, input)
        }
        (PcRequest::Link(link), Helper::Link) if link.must_be_confined => {
            Err(LinkError::new(LinkErrorKind::OtherLogin, "this login is not confined"))
        }
        (PcRequest::Link(link), Helper::Link) => {
            // A public key is no secret. It is taken on trust only from a login that could remove
            // that PC anyway, which one with a forced command cannot.
            let key = link.key.filter(|_| variable("SSH_ORIGINAL_COMMAND").is_none());
            hold(Claim::OwnLogin { name: link.name, key }, link.stays, input)
        }
        (PcRequest::Enrol(request), Helper::Enrol) => enrol_on_trial(request, input),
        (PcRequest::Enrol(_), _) => {
            Err(LinkError::new(LinkErrorKind::CannotEnrol, "this login has a forced command"))
        }
        (PcRequest::Link(_), _) => Err(misunderstood().into()),
    }
}

/// Only a login with the new key shows that sshd accepts it. So the enrolment is undone unless the
/// PC, having tried that, asks to keep it.
#[cfg(unix)]
fn enrol_on_trial(
    request: crate::remote::handshake::EnrolRequest,
    input: Input,
) -> Result<(), LinkError> {
    use super::enrolment::Enrolment;
    use super::fleet::IfEnrolled;
    use crate::remote::handshake::KEEP;

    /// An install may wait meanwhile for the operator to type the password of another server.
    const TRIAL: Duration = Duration::from_secs(600);

    let enrolment = Enrolment::begin(request, IfEnrolled::Rename)?;
    reply(&ServerReply::Enrolled);
    if next_line(input, TRIAL).is_none_or(|(line, _)| line.trim_end() != KEEP) {
        return Ok(enrolment.undo()?);
    }
    enrolment.keep()?;
    reply(&ServerReply::Kept);
    Ok(())
}

/// A link's private socket needs Unix.
#[cfg(windows)]
fn serve(request: PcRequest, _: Helper, _: Input) -> Result<(), LinkError> {
    let kind = match request {
        PcRequest::Link(_) => LinkErrorKind::NeedsForwarding,
        PcRequest::Enrol(_) | PcRequest::Identify => LinkErrorKind::CannotEnrol,
    };
    Err(LinkError::new(kind, "a Windows server enrols no PC; use --listen and a ticket"))
}

/// If the PC has gone, the next read finds that out.
pub(super) fn reply(reply: &ServerReply) {
    let _ = io::stdout().write_all(&[REPLY.as_bytes(), &to_json(reply), b"\n"].concat());
}

/// Gives `None` if the PC says nothing within `limit`. The line is empty if it has hung up.
fn next_line(mut input: Input, limit: Duration) -> Option<(String, Input)> {
    let (sender, heard) = mpsc::channel();
    let read = move || {
        let mut line = String::new();
        let _ = input.by_ref().take(MAX_LINE).read_line(&mut line);
        let _ = sender.send((line, input));
    };
    thread::Builder::new().spawn(read).ok()?;
    heard.recv_timeout(limit).ok()
}

/// The job or the shell that `errand` asks for, with `GX_AGENT` set.
pub fn run_job(errand: &str) -> Result<Command, Fault> {
    let errand = hex::decode(errand).ok().and_then(|json| serde_json::from_slice(&json).ok());
    let Errand { ticket_file, job } = errand.ok_or_else(misunderstood)?;
    let shell = || variable("SHELL").unwrap_or_else(|| "/bin/sh".into());
    let mut command = Command::new(job.first().map_or_else(shell, Into::into));
    command.args(job.iter().skip(1)).args(job.is_empty().then_some("-l"));
    command.env("GX_AGENT", Path::new(&ticket_file));
    Ok(command)
}

pub(super) fn misunderstood() -> Fault {
    Fault::new(Cause::TooOld, "the PC's gx was not understood; upgrade gx on the server")
}
