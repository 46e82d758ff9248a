//! How a PC reaches a server, and with which login.

use serde::{Deserialize, Serialize};

use super::{Name, PublicKey};

/// How to reach a server, and what the PC is called there.
#[derive(Clone, PartialEq)]
pub struct Route {
    /// The server as ssh names it, such as `accounts@server`.
    pub destination: String,
    /// The ssh program, followed by its first arguments.
    pub ssh: Vec<String>,
    /// The name by which the server knows this PC.
    pub pc: Name,
    pub login: Login,
}

/// The credentials with which a link logs in to its server.
#[derive(Clone, PartialEq)]
pub enum Login {
    /// The PC is enrolled with this key, which can do nothing except hold the PC's link. Such a
    /// link is confined.
    PcKey(PublicKey),
    /// The link uses the operator's own login, which may be able to open a shell too.
    OperatorsOwn(NotConfined),
    /// The link was set up on another machine, whose settings have been copied here, for example by
    /// a roaming profile. The route has that machine's PC name, so this machine must not connect.
    CopiedFromAnotherMachine,
}

/// Why a link uses the operator's own login.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum NotConfined {
    /// gx on the server is too old to enrol a PC.
    ServerIsOlder,
    /// gx on the server could not be reached when the PC was to be enrolled.
    ServerWasUnreachable,
    /// sshd ignores the key that was added to `authorized_keys`.
    KeyIsIgnored,
    /// The operator's login cannot add a key to `authorized_keys`.
    ServerCannotEnrol,
    /// The PC has no `ssh-keygen` that makes Ed25519 keys.
    NoKeygen,
    /// An earlier release of gx set the link up, or it is the temporary link of `gx connect`.
    #[serde(other)]
    NeverEnrolled,
}

impl Route {
    /// Returns the name by which the operator knows the server, which is also its pairing's name.
    pub fn server(&self) -> Name {
        Name::sanitise(&self.destination)
    }

    pub fn is_confined(&self) -> bool {
        matches!(self.login, Login::PcKey(_))
    }
}

impl NotConfined {
    /// Returns the reason in words, for a message.
    pub fn cause(self) -> &'static str {
        match self {
            Self::ServerIsOlder => "gx on the server is too old to enrol a PC",
            Self::ServerWasUnreachable => "gx on the server could not be reached to enrol this PC",
            Self::KeyIsIgnored => "sshd ignores the key that was added to ~/.ssh/authorized_keys",
            Self::ServerCannotEnrol => "that login cannot add a key to ~/.ssh/authorized_keys",
            Self::NoKeygen => "this PC has no ssh-keygen that makes Ed25519 keys",
            Self::NeverEnrolled => "this PC has not been enrolled there",
        }
    }

    /// Returns what the user has to do before `gx agent install` can confine the link, or `None` if
    /// running that command is enough.
    pub fn first_step(self) -> Option<&'static str> {
        match self {
            Self::ServerIsOlder => Some("upgrade gx on the server"),
            Self::ServerWasUnreachable => Some("wait until the server answers"),
            Self::KeyIsIgnored => Some(
                "check AuthorizedKeysFile in sshd_config, and that only the account may write to \
                 its home folder, ~/.ssh and that file",
            ),
            Self::ServerCannotEnrol => {
                Some("let the account replace that file, or use a login with no forced command")
            }
            Self::NoKeygen => Some("put OpenSSH's ssh-keygen on the PATH"),
            Self::NeverEnrolled => None,
        }
    }

    /// Returns all that the user has to do to confine the link, for a message.
    pub fn remedy(self) -> String {
        match self.first_step() {
            Some(step) => format!("{step}, and then run: gx agent install"),
            None => "run: gx agent install".into(),
        }
    }
}
