//! A ticket, which is written as `gx-ticket:1:FINGERPRINT:SECRET:CHECK@ADDRESS`.
//!
//! CHECK is a checksum. With it, gx can tell a ticket that was damaged in copying from a ticket
//! that the agent does not know. The checksum does not cover the address, so that people can edit
//! the address.
//!
//! In this file, a parameter named `agent` is what the user gave as `--agent` or `GX_AGENT`: a
//! ticket itself, the path of a file, or the name of a PC.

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
const FORMAT_VERSION: &str = "1";
const MAX_FILE_BYTES: u64 = 64 << 10;

/// The number of bytes of a hash that make up a ticket's checksum.
const CHECKSUM_BYTES: usize = 4;

/// The end of the message for a damaged ticket, which starts with the words "the ticket".
const DAMAGED: &str = "is damaged; copy it again, whole, or pair again";

/// Everything that a job needs in order to call an agent directly.
#[derive(Clone)]
pub struct Ticket {
    pub(in crate::remote) address: Address,
    /// The hash of the agent's certificate.
    pub(in crate::remote) fingerprint: Digest,
    pub(in crate::remote) secret: Secret,
}

impl Ticket {
    /// Whether `agent` is a ticket itself, rather than a path or a name.
    pub fn is_inline(agent: &OsStr) -> bool {
        agent.to_string_lossy().contains(PREFIX)
    }

    /// Returns the folder in which tickets are stored under the names of their PCs.
    pub fn folder() -> Result<PathBuf, Fault> {
        Ok(files::config_folder()?.join("agents"))
    }

    /// Returns the path of the file that `agent` names. A ticket in [`Self::folder`] takes
    /// precedence over a file in the current directory, so that a stray file there cannot send a
    /// job to another PC.
    pub fn file_path(agent: &OsStr) -> PathBuf {
        Self::find_stored(agent).unwrap_or_else(|| agent.into())
    }

    /// Returns the path of the file that is stored under the name `agent`, in any letter case. An
    /// exact match is preferred. Returns `None` if there is no such file, or if `agent` is a path.
    fn find_stored(agent: &OsStr) -> Option<PathBuf> {
        let folder = Self::folder().ok()?;
        let is_name_without_folder = Path::new(agent).file_name() == Some(agent);
        if !is_name_without_folder {
            return None;
        }
        let exact_path = folder.join(agent);
        if files::is_present(&exact_path) {
            return Some(exact_path);
        }
        files::find_ignoring_case(&folder, &agent.to_string_lossy()).pop()
    }

    /// Returns the names under which tickets are stored, in sorted order.
    pub fn names() -> Result<Vec<String>, Fault> {
        let entries = fs::read_dir(Self::folder()?).into_iter().flatten().flatten();
        let names = entries.map(|entry| entry.file_name().display().to_string());
        let mut names: Vec<_> = names.filter(|name| !name.starts_with('.')).collect();
        names.sort();
        Ok(names)
    }

    /// Returns what messages call the PC that `agent` names. The result never contains a secret.
    pub fn label(agent: &OsStr) -> String {
        if Self::is_inline(agent) {
            return Self::load(agent)
                .map_or("GX_AGENT".into(), |ticket| ticket.address.to_string());
        }
        without_secrets(&Path::new(agent).file_name().unwrap_or(agent).to_string_lossy())
    }

    /// Returns the ticket that `agent` is, or reads it from the file that `agent` names.
    pub fn load(agent: &OsStr) -> Result<Self, Fault> {
        if Self::is_inline(agent) {
            return Self::parse(&agent.to_string_lossy())
                .map_err(|problem| unreachable_fault(&format!("the ticket {problem}")));
        }
        let (path, bytes) = Self::read_file(agent)?;
        Self::from_file(&path, bytes)
    }

    /// Returns the path and the bytes of the file that `agent` names.
    pub(in crate::remote) fn read_file(agent: &OsStr) -> Result<(PathBuf, Vec<u8>), Fault> {
        let path = Self::file_path(agent);
        match files::read_at_most(&path, MAX_FILE_BYTES) {
            Ok(bytes) => Ok((path, bytes)),
            Err(error)
                if files::is_present(&path) || error.kind() == ErrorKind::PermissionDenied =>
            {
                Err(unreachable_fault(&Fault::file("read the ticket", &path, &error).message))
            }
            Err(_) => Err(unreachable_fault(&not_found_message(agent, &Self::folder()?))),
        }
    }

    /// Parses `bytes`, which were read from `path`. The path is used only in the error message.
    pub(in crate::remote) fn from_file(path: &Path, bytes: Vec<u8>) -> Result<Self, Fault> {
        Self::from_bytes(bytes).map_err(|problem| {
            unreachable_fault(&format!("the ticket in {} {problem}", path.display()))
        })
    }

    /// Decodes the bytes of a file as text, and parses that as [`Self::parse`] does.
    pub fn from_bytes(bytes: Vec<u8>) -> Result<Self, &'static str> {
        let decoded = decode(bytes, || Ok(encoding_rs::WINDOWS_1252)).map_err(|_| DAMAGED)?;
        Self::parse(&decoded.text)
    }

    /// Parses a ticket. Quotes around it are ignored, and so is white space within it, such as the
    /// line breaks that a mail program adds.
    ///
    /// The error is the end of a sentence that starts with the words "the ticket".
    pub fn parse(text: &str) -> Result<Self, &'static str> {
        let text: String = text.split_whitespace().collect();
        let text = text.trim_matches(['"', '\'']).strip_prefix(PREFIX).ok_or(DAMAGED)?;
        let (version, fields) = text.split_once(':').ok_or(DAMAGED)?;
        if version != FORMAT_VERSION {
            let is_number = version.parse::<u32>().is_ok();
            return Err(if is_number { "is from a later gx; upgrade gx here" } else { DAMAGED });
        }
        Self::parse_fields(fields).ok_or(DAMAGED)
    }

    /// Parses `FINGERPRINT:SECRET:CHECK@ADDRESS`. Returns `None` if any part is damaged.
    fn parse_fields(text: &str) -> Option<Self> {
        let (hex_fields, address) = text.split_once('@')?;
        let [fingerprint, secret, checksum] = hex_fields.split(':').collect::<Vec<_>>()[..] else {
            return None;
        };
        let ticket = Self {
            address: address.parse().ok()?,
            fingerprint: Digest::from_hex(fingerprint)?,
            secret: Secret(hex::FromHex::from_hex(secret).ok()?),
        };
        // An address is either a socket's path or has a port. Otherwise the ticket was cut short.
        let is_address_complete = address.starts_with('/') || address.contains(':');
        let is_intact = is_address_complete && ticket.checksum().eq_ignore_ascii_case(checksum);
        is_intact.then_some(ticket)
    }

    pub fn address(&self) -> &Address {
        &self.address
    }

    /// Whether the ticket leads to a socket that sshd forwards. Such a ticket works only for as
    /// long as that ssh login lasts.
    pub fn is_forwarded(&self) -> bool {
        matches!(self.address, Address::Forwarded(_))
    }

    /// Returns the ticket as text, including its secret.
    pub fn reveal(&self) -> String {
        let fingerprint = self.fingerprint.hex();
        let secret = hex::encode(self.secret.0);
        format!(
            "{PREFIX}{FORMAT_VERSION}:{fingerprint}:{secret}:{}@{}",
            self.checksum(),
            self.address
        )
    }

    /// Writes the ticket to a file that only this user can read.
    pub fn save(&self, path: &Path) -> Result<(), Fault> {
        files::replace(
            path,
            format!("{}\n", self.reveal()).as_bytes(),
            files::Durability::SurvivesPowerCut,
        )
        .map_err(|error| Fault::file("write", path, &error))
    }

    /// Returns the CHECK field. It is the start of one hash over the fingerprint and the secret.
    fn checksum(&self) -> String {
        let hash = Digest::of(&[self.fingerprint.0, self.secret.0].concat());
        hex::encode(&hash.0[..CHECKSUM_BYTES])
    }
}

/// Returns the fault for a ticket that cannot be used. Any secret is removed from `message`.
fn unreachable_fault(message: &str) -> Fault {
    Fault::new(Cause::Unreachable, without_secrets(message))
}

/// Returns the message for a name that has no ticket. It suggests the most similar stored name.
fn not_found_message(agent: &OsStr, folder: &Path) -> String {
    let names = Ticket::names().unwrap_or_default();
    let wanted = Path::new(agent).file_name().unwrap_or(agent).to_string_lossy().to_lowercase();
    let distance = |name: &&String| strsim::osa_distance(&name.to_lowercase(), &wanted);
    let suggestion = match names.iter().min_by_key(distance) {
        None => String::new(),
        Some(name) if names.len() == 1 => format!(", which has {name}"),
        Some(name) => format!(", which has {name} as its nearest name"),
    };
    format!(
        "there is no ticket {} and no PC of that name, as a file or in {}{suggestion}; check the name \
         with gx pcs --names, and that gx agent status on the PC shows its link",
        agent.display(),
        folder.display()
    )
}
