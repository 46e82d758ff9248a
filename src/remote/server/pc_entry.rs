//! What a PC's name stands for on the server: a ticket, or the record of a PC that opens a link.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use jiff::Timestamp;
use jiff::tz::TimeZone;
use serde::{Deserialize, Serialize};

use crate::outcome::{Cause, Fault};
use crate::remote::{Name, PublicKey, Ticket};

/// The version of the format in which a [`LinkRecord`] is stored.
const RECORD_VERSION: u32 = 1;

/// What the server has stored under a PC's name, which tells a job how to reach that PC.
pub enum PcEntry {
    Ticket(Ticket),
    Link(LinkRecord),
}

/// The server's record of a PC that opens a link to it. An enrolled PC's record lasts until
/// `gx pcs remove`. The record of any other PC lasts as long as its link.
///
/// The file's modification time says when the PC was last seen. That time can be set even on a full
/// disk, and a crash while setting it cannot damage the record.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct LinkRecord {
    version: u32,
    pub name: Name,
    /// The key that the PC is enrolled with, or `None` if the PC is not enrolled.
    pub key: Option<PublicKey>,
    /// The socket of the PC's latest link, or `None` if the PC has never opened a link.
    pub socket: Option<PathBuf>,
    /// The file in which this record is stored.
    #[serde(skip)]
    pub file: PathBuf,
}

impl PcEntry {
    /// Loads the entry that `agent` names. As in `GX_AGENT`, `agent` is a ticket, the path of an
    /// entry, or a PC's name.
    pub fn load(agent: &OsStr) -> Result<Self, Fault> {
        if Ticket::is_inline(agent) {
            return Ticket::load(agent).map(Self::Ticket);
        }
        let (file, bytes) = Ticket::read_file(agent)?;
        let is_json = bytes.starts_with(b"{");
        if is_json {
            LinkRecord::parse(&bytes, file).map(Self::Link)
        } else {
            Ticket::from_file(&file, bytes).map(Self::Ticket)
        }
    }
}

impl LinkRecord {
    #[cfg(unix)]
    pub(super) fn new(file: PathBuf, name: Name) -> Self {
        Self { version: RECORD_VERSION, name, key: None, socket: None, file }
    }

    /// Returns the record in `file`, or `None` if the file is missing, is damaged or holds a
    /// ticket.
    pub(super) fn read(file: &Path) -> Option<Self> {
        match PcEntry::load(file.as_os_str()) {
            Ok(PcEntry::Link(record)) => Some(record),
            _ => None,
        }
    }

    fn parse(bytes: &[u8], file: PathBuf) -> Result<Self, Fault> {
        /// The one field that a record of any version has.
        #[derive(Deserialize)]
        struct VersionOnly {
            version: u32,
        }
        let is_from_later_gx = serde_json::from_slice(bytes)
            .is_ok_and(|VersionOnly { version }| version > RECORD_VERSION);
        let problem = match serde_json::from_slice(bytes) {
            _ if is_from_later_gx => "is from a later gx; upgrade gx here",
            Ok(record) => return Ok(Self { file, ..record }),
            Err(_) => {
                "is damaged; restore it, or run gx pcs remove for that name and install the PC again"
            }
        };
        Err(Fault::new(Cause::Unreachable, format!("the record in {} {problem}", file.display())))
    }

    #[cfg(unix)]
    pub(super) fn save(&self) -> Result<(), Fault> {
        use crate::files::{self, Durability};
        let write = || {
            let line = serde_json::to_string(self)? + "\n";
            files::replace(&self.file, line.as_bytes(), Durability::SurvivesPowerCut)
        };
        write().map_err(|error| Fault::file("write", &self.file, &error))
    }

    /// Returns when the PC was last seen, or `None` if it has never opened a link.
    pub fn last_seen(&self) -> Option<SystemTime> {
        let has_had_link = self.socket.is_some();
        if !has_had_link {
            return None;
        }
        self.file.metadata().ok()?.modified().ok()
    }

    /// Returns the fault for a call that is made while the PC has no link.
    pub(super) fn no_link_fault(&self) -> Fault {
        let last_seen_text = match self.last_seen() {
            Some(time) => format!("last seen {}", format_local_time(time)),
            None => "never seen since it was enrolled".into(),
        };
        let message = format!(
            "{} is off or has no link, {last_seen_text}; switch it on, or run gx agent status there",
            self.name
        );
        Fault::new(Cause::Unreachable, message)
    }

    /// Returns the fault for a call that is made while the link is open but the PC does not answer.
    pub(super) fn no_answer_fault(&self, last_seen: Option<SystemTime>) -> Fault {
        let last_seen_text =
            last_seen.map(|time| format!(", last seen {}", format_local_time(time)));
        let message = format!(
            "{} is off or asleep: its link does not answer{}; check the PC and the network",
            self.name,
            last_seen_text.unwrap_or_default()
        );
        Fault::new(Cause::Unreachable, message)
    }
}

fn format_local_time(time: SystemTime) -> String {
    let time = Timestamp::try_from(time).unwrap_or_default();
    time.to_zoned_datetime(TimeZone::system()).strftime("%F %T %Z").to_string()
}
