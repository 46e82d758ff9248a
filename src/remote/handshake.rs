//! The lines that a PC and gx on the server exchange through ssh, before any call.
//!
//! A *forwarded link* is the older kind of link, which is used if either side has a gx older than
//! 0.3, or if the server runs Windows. sshd forwards a socket on the server to the PC's agent, and
//! the server stores a ticket for that socket.
//!
//! `docs/protocol.md` must change with this file.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::{Name, PublicKey};
use crate::outcome::{Cause, Fault};

/// The version of these lines, and of the frames that follow them.
pub const LINK_VERSION: u32 = 1;

/// The command that a PC runs on the server to open a link.
///
/// This command and the next two print the version first, which shows the PC that gx is running
/// there. That works even with the first release of gx, in which `gx helper` prints nothing until
/// it has read a line from the PC.
pub const LINK_COMMAND: &str = "gx --version && gx helper link";

/// The command that a PC runs on the server to enrol.
pub const ENROL_COMMAND: &str = "gx --version && gx helper enrol";

/// The command that a PC runs on the server to have a ticket stored there.
pub const DELIVER_COMMAND: &str = "gx --version && gx helper deliver";

/// The text that comes before a [`ServerReply`]. It may stand in the middle of a line, because the
/// login shell's start-up files may have printed something without a line end.
pub const REPLY_PREFIX: &str = "gx-link-reply ";

/// The text that comes before the path of a ticket that the server has stored.
pub const TICKET_STORED_PREFIX: &str = "gx-link-ready ";

/// The line with which a PC makes its enrolment final.
pub const KEEP_ENROLMENT_LINE: &str = "keep";

/// What a server's gx can do, as its version shows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ServerRelease {
    /// The server's gx is older than 0.3, and knows only forwarded links.
    ForwardedLinksOnly,
    /// The server's gx understands a [`PcRequest`].
    Current,
}

impl ServerRelease {
    /// Reads the release from a line that ends in the output of `gx --version`, such as `gx 0.3.0`.
    /// Returns `None` for any other line.
    pub fn from_version_line(line: &str) -> Option<Self> {
        let (_, version) = line.trim_end().rsplit_once("gx ")?;
        let numbers: Option<Vec<u32>> = version.split('.').map(|part| part.parse().ok()).collect();
        match numbers?[..] {
            [0, ..3, _] => Some(Self::ForwardedLinksOnly),
            [_, _, _] => Some(Self::Current),
            _ => None,
        }
    }
}

/// The first line that a PC sends.
#[derive(Serialize, Deserialize)]
#[serde(untagged)]
pub enum FirstLine {
    Request {
        link_version: u32,
        /// A [`PcRequest`], which is used only if `link_version` is the right one.
        request: serde_json::Value,
    },
    TicketOffer(TicketOffer),
}

/// What a PC asks of the server.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum PcRequest {
    Link(LinkRequest),
    Enrol(EnrolRequest),
    /// Asks whether this login is confined, and to which name.
    Identify,
}

/// A PC's request to use this ssh session as its link.
#[derive(Serialize, Deserialize)]
pub struct LinkRequest {
    /// The name by which jobs are to reach the PC.
    pub name: Name,
    /// The PC's key, if it has one. By naming its key, an enrolled PC may use its own name even
    /// when it logs in as the operator.
    pub key: Option<PublicKey>,
    /// Whether the PC reconnects by itself, so that the server may end a link that falls silent.
    #[serde(rename = "stays")]
    pub reconnects: bool,
    /// Whether the server must refuse the link if this login is not confined.
    pub must_be_confined: bool,
}

/// A PC's request to be enrolled under `name` with `key`.
#[derive(Serialize, Deserialize)]
pub struct EnrolRequest {
    pub name: Name,
    pub key: PublicKey,
    /// Whether this PC already has a link up under `name`, which it is about to replace.
    pub replaces_own_link: bool,
}

/// The server's answer to a [`PcRequest`] or to [`KEEP_ENROLMENT_LINE`].
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum ServerReply {
    /// The link is open, and its frames follow this reply.
    Linked {
        /// The path of the file in which the server records how to reach the PC. Jobs can name the
        /// PC by this path.
        #[serde(rename = "file")]
        record_file: String,
        /// Whether the link is confined.
        confined: bool,
    },
    /// The PC is enrolled, but the server undoes that unless the PC sends [`KEEP_ENROLMENT_LINE`].
    Enrolled,
    /// The enrolment is final.
    Kept,
    /// The answer to [`PcRequest::Identify`].
    Identity {
        /// The name of the enrolled PC whose key has logged in, or `None` for any other login.
        confined_to: Option<Name>,
    },
    Refused(LinkError),
}

/// A ticket for the server to store, either from `gx agent pair --deliver` or for a forwarded link.
#[derive(Serialize, Deserialize)]
pub struct TicketOffer {
    /// The name by which jobs are to reach the PC.
    pub name: Name,
    pub ticket: String,
    /// Whether the PC reconnects by itself, so that the server may end a link that falls silent.
    #[serde(default, rename = "stays")]
    pub reconnects: bool,
    /// Whether gx guessed the host in the ticket, because nobody chose one. If so, the server may
    /// replace that host by the address that the ssh login came from.
    #[serde(default, rename = "is_a_guess")]
    pub is_host_guessed: bool,
}

/// What `gx connect` asks the server to run. It travels as the argument of `gx helper job`, in
/// hexadecimal, because every login shell leaves such digits alone.
#[derive(Serialize, Deserialize)]
pub struct JobRequest {
    /// The value of `GX_AGENT` for the job.
    #[serde(rename = "ticket_file")]
    pub gx_agent: String,
    /// The job's program and arguments. An empty list asks for a shell.
    pub job: Vec<String>,
}

/// Why a link or an enrolment has failed, or why a link has ended.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct LinkError {
    pub kind: LinkErrorKind,
    /// The text for the user, which gives the cause and the remedy.
    pub message: String,
}

/// The cause of a [`LinkError`], by which the PC decides what to do next.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum LinkErrorKind {
    /// Another PC has the name.
    NameTaken,
    /// This same PC already has a link under the name, and that link answers.
    OwnLinkIsUp,
    /// The key logs in, but the server has no PC enrolled with it.
    NotEnrolled,
    /// ssh logged in with something other than the PC's key.
    OtherLogin,
    /// The login is not allowed to add a key.
    CannotEnrol,
    /// The server can hold only a forwarded link.
    NeedsForwarding,
    // The PC detects the next four kinds by itself, without a reply from the server.
    /// sshd refused the login.
    LoginRefused,
    /// The server's host key is unknown or has changed.
    #[serde(rename = "host_key")]
    UntrustedHostKey,
    /// The server cannot be reached, or the link to it was lost.
    Unreachable,
    /// The key that was enrolled is gone, or was made on another machine.
    NoKey,
    /// Any other cause, including a kind that only a later gx knows.
    #[default]
    #[serde(other)]
    Other,
}

impl LinkError {
    pub fn new(kind: LinkErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into() }
    }
}

impl From<Fault> for LinkError {
    fn from(fault: Fault) -> Self {
        Self::new(LinkErrorKind::Other, fault.message)
    }
}

impl From<LinkError> for Fault {
    fn from(error: LinkError) -> Self {
        Self::new(Cause::Unreachable, error.message)
    }
}

impl fmt::Display for LinkError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.message)
    }
}
