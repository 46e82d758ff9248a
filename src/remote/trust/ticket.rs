//! A ticket: `gx-ticket:1:FINGERPRINT:SECRET:CHECK@ADDRESS`.
//!
//! The check tells a ticket that was damaged on its way from one that the agent does not know. It
//! leaves the address out, so that people can edit that.

use std::ffi::OsStr;
use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use super::{Digest, Secret};
use crate::files;
use crate::outcome::{Cause, Fault};
use crate::remote::address::Address;
use crate::text::{decode, without_secrets};

const PREFIX: &str = "gx-ticket:";
const VERSION: &str = "1";
const MAX_BYTES: u64 = 64 << 10;

const DAMAGED: &str = "is damaged; copy it again, whole, or pair again";

#[derive(Clone)]
pub struct Ticket {
    pub(in crate::remote) address: Address,
    pub(in crate::remote) fingerprint: Digest,
    pub(in crate::remote) secret: Secret,
}

impl Ticket {
    /// Whether `agent` is a ticket itself, rather than the name of one.
    pub fn is_inline(agent: &OsStr) -> bool {
        agent.to_string_lossy().contains(PREFIX)
    }

    /// Where tickets are kept under a name.
    pub fn folder() -> Result<PathBuf, Fault> {
        Ok(files::config_folder()?.join("agents"))
    }

    /// The file that `agent` names. A stored name comes first, so that no stray file in the
    /// current directory can send a job to another PC.
    pub fn file(agent: &OsStr) -> PathBuf {
        let is_bare = Path::new(agent).file_name() == Some(agent);
        let stored = Self::folder().ok().filter(|_| is_bare).and_then(|folder| {
            let exact = Some(folder.join(agent)).filter(|path| files::is_present(path));
            exact.or_else(|| files::in_any_case(&folder, &agent.to_string_lossy()).pop())
        });
        stored.unwrap_or_else(|| agent.into())
    }

    /// The names under which tickets are kept, in order.
    pub fn names() -> Result<Vec<String>, Fault> {
        let entries = fs::read_dir(Self::folder()?).into_iter().flatten().flatten();
        let names = entries.map(|entry| entry.file_name().display().to_string());
        let mut names: Vec<_> = names.filter(|name| !name.starts_with('.')).collect();
        names.sort();
        Ok(names)
    }

    /// What to call the PC that `agent` names, with no secret in it.
    pub fn label(agent: &OsStr) -> String {
        if Self::is_inline(agent) {
            return Self::load(agent)
                .map_or("GX_AGENT".into(), |ticket| ticket.address.to_string());
        }
        without_secrets(&Path::new(agent).file_name().unwrap_or(agent).to_string_lossy())
    }

    /// Reads a ticket that is given itself, by its path or by its name.
    pub fn load(agent: &OsStr) -> Result<Self, Fault> {
        if Self::is_inline(agent) {
            return Self::parse(&agent.to_string_lossy())
                .map_err(|why| refuse(&format!("the ticket {why}")));
        }
        let (path, bytes) = Self::read_file(agent)?;
        Self::from_file(&path, bytes)
    }

    /// The path and the bytes of the file that `agent` names.
    pub(in crate::remote) fn read_file(agent: &OsStr) -> Result<(PathBuf, Vec<u8>), Fault> {
        let path = Self::file(agent);
        match files::read_at_most(&path, MAX_BYTES) {
            Ok(bytes) => Ok((path, bytes)),
            Err(error)
                if files::is_present(&path) || error.kind() == ErrorKind::PermissionDenied =>
            {
                Err(refuse(&Fault::file("read the ticket", &path, &error).message))
            }
            Err(_) => Err(refuse(&not_found(agent, &Self::folder()?))),
        }
    }

    pub(in crate::remote) fn from_file(path: &Path, bytes: Vec<u8>) -> Result<Self, Fault> {
        Self::from_bytes(bytes)
            .map_err(|why| refuse(&format!("the ticket in {} {why}", path.display())))
    }

    pub fn from_bytes(bytes: Vec<u8>) -> Result<Self, &'static str> {
        Self::parse(&decode(bytes, || Ok(encoding_rs::WINDOWS_1252)).map_err(|_| DAMAGED)?.text)
    }

    /// Quotes around it, and line breaks from a mail program within it, do no harm.
    pub fn parse(text: &str) -> Result<Self, &'static str> {
        let text: String = text.split_whitespace().collect();
        let text = text.trim_matches(['"', '\'']).strip_prefix(PREFIX).ok_or(DAMAGED)?;
        let (version, text) = text.split_once(':').ok_or(DAMAGED)?;
        if version != VERSION {
            return Err(version
                .parse::<u32>()
                .map_or(DAMAGED, |_| "is from a later gx; upgrade gx here"));
        }
        let fields = || {
            let (keys, address) = text.split_once('@')?;
            let [fingerprint, secret, check] = keys.split(':').collect::<Vec<_>>()[..] else {
                return None;
            };
            let ticket = Self {
                address: address.parse().ok()?,
                fingerprint: Digest::from_hex(fingerprint)?,
                secret: Secret(hex::FromHex::from_hex(secret).ok()?),
            };
            // Without its port, a ticket has been cut short.
            let whole = address.starts_with('/') || address.contains(':');
            (whole && ticket.check().eq_ignore_ascii_case(check)).then_some(ticket)
        };
        fields().ok_or(DAMAGED)
    }

    pub fn address(&self) -> &Address {
        &self.address
    }

    /// Whether it leads to a socket that sshd forwards, and so lasts only as long as that login.
    pub fn is_forwarded(&self) -> bool {
        matches!(self.address, Address::Forwarded(_))
    }

    /// The ticket's line, secret and all.
    pub fn reveal(&self) -> String {
        let (fingerprint, secret) = (self.fingerprint.hex(), hex::encode(self.secret.0));
        format!("{PREFIX}{VERSION}:{fingerprint}:{secret}:{}@{}", self.check(), self.address)
    }

    /// Writes it to a file that only this user can read.
    pub fn save(&self, path: &Path) -> Result<(), Fault> {
        files::replace(path, format!("{}\n", self.reveal()).as_bytes(), files::Survives::PowerCut)
            .map_err(|error| Fault::file("write", path, &error))
    }

    fn check(&self) -> String {
        hex::encode(&Digest::of(&[self.fingerprint.0, self.secret.0].concat()).0[..4])
    }
}

fn refuse(message: &str) -> Fault {
    Fault::new(Cause::Unreachable, without_secrets(message))
}

fn not_found(agent: &OsStr, folder: &Path) -> String {
    let names = Ticket::names().unwrap_or_default();
    let wanted = Path::new(agent).file_name().unwrap_or(agent).to_string_lossy().to_lowercase();
    let distance = |name: &&String| strsim::osa_distance(&name.to_lowercase(), &wanted);
    let known = match names.iter().min_by_key(distance) {
        None => String::new(),
        Some(name) if names.len() == 1 => format!(", which has {name}"),
        Some(name) => format!(", which has {name} as its nearest name"),
    };
    format!(
        "there is no ticket {} and no PC of that name, as a file or in {}{known}; check the name \
         with gx pcs --names, and that gx agent status on the PC shows its link",
        agent.display(),
        folder.display()
    )
}
