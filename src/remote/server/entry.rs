//! What a PC's name stands for on the server: a ticket, or the record of a PC that dials in.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use jiff::Timestamp;
use jiff::tz::TimeZone;
use serde::{Deserialize, Serialize};

use crate::outcome::{Cause, Fault};
use crate::remote::{Name, PublicKey, Ticket};

const RECORD_VERSION: u32 = 1;

pub enum Entry {
    Ticket(Ticket),
    Link(LinkRecord),
}

/// An enrolled PC's record lasts until `gx pcs remove`. Any other lasts as long as its link.
///
/// The file's modification time says when the PC was last seen. That can be set on a full disk,
/// and no crash while setting it can damage the record.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct LinkRecord {
    version: u32,
    pub name: Name,
    /// The key that the PC is enrolled with.
    pub key: Option<PublicKey>,
    /// Where the PC's latest link listened. It is `None` until the PC has dialled in.
    pub socket: Option<PathBuf>,
    #[serde(skip)]
    pub file: PathBuf,
}

impl Entry {
    /// `agent` is as in `GX_AGENT`: a ticket, the path of an entry, or its name.
    pub fn load(agent: &OsStr) -> Result<Self, Fault> {
        if Ticket::is_inline(agent) {
            return Ticket::load(agent).map(Self::Ticket);
        }
        let (file, bytes) = Ticket::read_file(agent)?;
        if bytes.starts_with(b"{") {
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

    /// Gives `None` unless `file` holds a record that can be read.
    pub(super) fn at(file: &Path) -> Option<Self> {
        match Entry::load(file.as_os_str()) {
            Ok(Entry::Link(record)) => Some(record),
            _ => None,
        }
    }

    fn parse(bytes: &[u8], file: PathBuf) -> Result<Self, Fault> {
        #[derive(Deserialize)]
        struct Versioned {
            version: u32,
        }
        let why = match (serde_json::from_slice(bytes), serde_json::from_slice(bytes)) {
            (Ok(Versioned { version }), _) if version > RECORD_VERSION => {
                "is from a later gx; upgrade gx here"
            }
            (_, Ok(record)) => return Ok(Self { file, ..record }),
            _ => {
                "is damaged; restore it, or run gx pcs remove for that name and install the PC again"
            }
        };
        Err(Fault::new(Cause::Unreachable, format!("the record in {} {why}", file.display())))
    }

    #[cfg(unix)]
    pub(super) fn save(&self) -> Result<(), Fault> {
        use crate::files::{self, Survives};
        let save = || {
            let line = serde_json::to_string(self)? + "\n";
            files::replace(&self.file, line.as_bytes(), Survives::PowerCut)
        };
        save().map_err(|error| Fault::file("write", &self.file, &error))
    }

    pub fn last_seen(&self) -> Option<SystemTime> {
        self.socket.as_ref()?;
        self.file.metadata().ok()?.modified().ok()
    }

    /// The failure of a call while the PC has no link.
    pub(super) fn is_off(&self) -> Fault {
        let since = match self.last_seen() {
            Some(time) => format!("last seen {}", local_time(time)),
            None => "never seen since it was enrolled".into(),
        };
        let message = format!(
            "{} is off or has no link, {since}; switch it on, or run gx agent status there",
            self.name
        );
        Fault::new(Cause::Unreachable, message)
    }

    /// The failure of a call while the link is open but the PC does not answer.
    pub(super) fn is_asleep(&self, last_heard: Option<SystemTime>) -> Fault {
        let since = last_heard.map(|time| format!(", last seen {}", local_time(time)));
        let message = format!(
            "{} is off or asleep: its link does not answer{}; check the PC and the network",
            self.name,
            since.unwrap_or_default()
        );
        Fault::new(Cause::Unreachable, message)
    }
}

fn local_time(time: SystemTime) -> String {
    let time = Timestamp::try_from(time).unwrap_or_default();
    time.to_zoned_datetime(TimeZone::system()).strftime("%F %T %Z").to_string()
}
