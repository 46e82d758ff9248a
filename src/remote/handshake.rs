//! The lines that a PC and gx on the server exchange through ssh, before any call.
//! `docs/protocol.md` must change with this file.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::{Name, PublicKey};
use crate::outcome::{Cause, Fault};

/// The version of these lines, and of the frames that follow them.
pub const LINK_VERSION: u32 = 1;

/// The version shows that gx is listening, also if it is of the first release, whose helper says
/// nothing until it has heard from the PC.
pub const LINK: &str = "gx --version && gx helper link";
pub const ENROL: &str = "gx --version && gx helper enrol";
pub const DELIVER: &str = "gx --version && gx helper deliver";

/// Comes before a [`ServerReply`]. A login's start-up files may have left their line unfinished.
pub const REPLY: &str = "gx-link-reply ";

/// Comes before the path of a ticket that the server has stored.
pub const READY: &str = "gx-link-ready ";

/// The line with which a PC makes its enrolment final.
pub const KEEP: &str = "keep";

/// What a server's gx can do, as its version shows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ServerRelease {
    /// It knows only links for which sshd forwards a socket.
    ForwardsOnly,
    Current,
}

impl ServerRelease {
    /// Gives `None` unless the line ends as the output of `gx --version` does.
    pub fn from_greeting(line: &str) -> Option<Self> {
        let (_, version) = line.trim_end().rsplit_once("gx ")?;
        let numbers: Option<Vec<u32>> = version.split('.').map(|part| part.parse().ok()).collect();
        match numbers?[..] {
            [0, ..3, _] => Some(Self::ForwardsOnly),
            [_, _, _] => Some(Self::Current),
            _ => None,
        }
    }
}

/// The first line from a PC.
#[derive(Serialize, Deserialize)]
#[serde(untagged)]
pub enum FirstLine {
    Request {
        link_version: u32,
        /// This is parsed only once the version is known to be right.
        request: serde_json::Value,
    },
    Offer(Offer),
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum PcRequest {
    Link(LinkRequest),
    Enrol(EnrolRequest),
    /// Asks whether this login is confined, and to which name.
    Identify,
}

#[derive(Serialize, Deserialize)]
pub struct LinkRequest {
    pub name: Name,
    /// With this, an enrolled PC may use its own name through the operator's login too.
    pub key: Option<PublicKey>,
    /// The PC dials again by itself, so a link that falls silent can be given up.
    pub stays: bool,
    pub must_be_confined: bool,
}

#[derive(Serialize, Deserialize)]
pub struct EnrolRequest {
    pub name: Name,
    pub key: PublicKey,
    /// The link that holds the name now is this PC's own, and is about to be replaced.
    pub replaces_own_link: bool,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum ServerReply {
    /// Frames follow. Jobs can name the PC by `file`.
    Linked {
        file: String,
        confined: bool,
    },
    /// The PC is enrolled, and that is undone unless it now sends [`KEEP`].
    Enrolled,
    Kept,
    /// `confined_to` is `None` unless sshd ran the forced command of an enrolled PC.
    Identity {
        confined_to: Option<Name>,
    },
    Refused(LinkError),
}

/// A ticket for the server to store: that of `pair --deliver`, or of a forwarded link.
#[derive(Serialize, Deserialize)]
pub struct Offer {
    pub name: Name,
    pub ticket: String,
    /// As in [`LinkRequest`].
    #[serde(default)]
    pub stays: bool,
    /// Nobody chose the ticket's host, so the address that ssh came from may stand in for it.
    #[serde(default)]
    pub is_a_guess: bool,
}

/// The job's session has this for an argument, in hex, which every login shell leaves alone.
#[derive(Serialize, Deserialize)]
pub struct Errand {
    pub ticket_file: String,
    /// Empty for a shell.
    pub job: Vec<String>,
}

/// Why a link or an enrolment did not come about, or why a link has ended.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct LinkError {
    pub kind: LinkErrorKind,
    /// Cause and remedy.
    pub message: String,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum LinkErrorKind {
    /// Another PC has the name.
    NameTaken,
    /// This same PC has a link under the name, and it answers.
    OwnLinkIsUp,
    /// The key logs in, but the server has no PC enrolled with it.
    NotEnrolled,
    /// ssh logged in with something other than the PC's key.
    OtherLogin,
    /// The login is not allowed to add a key.
    CannotEnrol,
    /// The server can hold only a forwarded link.
    NeedsForwarding,
    // The PC finds the next four out for itself.
    LoginRefused,
    HostKey,
    Unreachable,
    /// The key that was enrolled is gone, or was made on another machine.
    NoKey,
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
