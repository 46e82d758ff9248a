//! A job's end of the private socket at which a link's helper listens.
//!
//! The helper speaks first, with a [`Greeting`]. The job then sends a request, which the helper
//! passes on with all that follows it, or else one of two commands.

use std::io;
use std::net::IpAddr;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant, SystemTime};

use serde::{Deserialize, Serialize};
use socket2::Socket;
use twox_hash::XxHash64;

use super::LinkRecord;
use crate::files;
use crate::outcome::{Cause, Fault};
use crate::remote::Name;
use crate::remote::address::dial_unix;
use crate::remote::transport::Transport;

pub(super) const SOCKET_VERSION: u32 = 1;

/// Asks whether the PC answers. The helper sends the same byte back if it does.
pub(super) const PROBE: u8 = b'?';

/// These end the link, because its PC has been removed or because another link takes its place.
pub(super) const REMOVE: u8 = b'X';
pub(super) const REPLACE: u8 = b'Y';

/// A PC that has said nothing by then counts as off or asleep.
pub const ANSWERING: Duration = Duration::from_secs(4);

const MAX_GREETING: usize = 1 << 10;

#[derive(Clone, Serialize, Deserialize)]
pub struct Greeting {
    pub version: u32,
    pub confined: bool,
    /// Where the PC's login came from.
    pub address: Option<IpAddr>,
    /// How long ago the PC was last heard.
    pub silence_ms: u64,
    /// The PC is late with an answer, so a request might go into a dead link.
    pub in_doubt: bool,
    /// The link carries as many calls as it can.
    pub full: bool,
}

pub struct LinkSocket {
    pub record: LinkRecord,
    pub greeting: Greeting,
    pub socket: Arc<Socket>,
    greeted: SystemTime,
}

/// Where this machine keeps the socket of the link called `name`, and other facts about it.
pub(super) fn socket_path(name: &Name) -> Result<PathBuf, Fault> {
    Ok(files::state_folder()?.join("links").join(socket_name(name)))
}

/// A hash keeps the path short. It covers the host, since servers may share one home folder.
fn socket_name(name: &Name) -> String {
    let host = gethostname::gethostname();
    let words = format!("{} {}", name.as_str().to_ascii_lowercase(), host.display());
    format!("{:016x}", XxHash64::oneshot(0, words.as_bytes()))
}

impl LinkSocket {
    /// Reaches the link's helper. Nothing has been sent to the PC yet.
    pub fn connect(record: &LinkRecord) -> Result<Self, Fault> {
        let path = record.socket.as_deref().ok_or_else(|| record.is_off())?;
        let greet = || {
            // The record may have been written by another server that shares the home folder.
            let socket = dial_unix(path, ANSWERING).or_else(|error| {
                dial_unix(&path.with_file_name(socket_name(&record.name)), ANSWERING)
                    .map_err(|_| error)
            })?;
            let line = read_greeting(&socket)?;
            Ok((socket, line))
        };
        let (socket, line) = greet().map_err(|error| explain(record, path, &error))?;
        match serde_json::from_slice::<Greeting>(&line) {
            Ok(greeting) if greeting.version == SOCKET_VERSION => Ok(Self {
                record: record.clone(),
                greeting,
                socket: socket.into(),
                greeted: SystemTime::now(),
            }),
            _ => {
                let message = "a later gx holds the PC's link; run the job with that gx";
                Err(Fault::new(Cause::Unreachable, message))
            }
        }
    }

    /// Has the PC show that it is awake, and gives the time that this took.
    pub fn probe(&self) -> Result<Duration, Fault> {
        let began = Instant::now();
        let answer = self.socket.transmit(&[PROBE]).and_then(|()| self.socket.receive(&mut [0]));
        match answer {
            Ok(1) => Ok(began.elapsed()),
            _ => Err(self.is_asleep()),
        }
    }

    pub fn is_asleep(&self) -> Fault {
        let silence = Duration::from_millis(self.greeting.silence_ms);
        self.record.is_asleep(self.greeted.checked_sub(silence))
    }

    /// Sends [`REMOVE`] or [`REPLACE`], and waits until the link takes no more calls.
    pub(super) fn end_link(self, command: u8) {
        if self.socket.transmit(&[command]).is_ok() {
            let _ = self.socket.receive(&mut [0]);
        }
    }
}

fn read_greeting(socket: &Socket) -> io::Result<Vec<u8>> {
    socket.limit_each_read(ANSWERING)?;
    let mut line = [0; MAX_GREETING];
    let mut length = 0;
    // A read can take nothing beyond the line, because the helper now waits for us.
    while !line[..length].contains(&b'\n') {
        match socket.receive(&mut line[length..])? {
            0 => return Err(io::ErrorKind::UnexpectedEof.into()),
            received => length += received,
        }
    }
    Ok(line[..length].to_vec())
}

fn explain(record: &LinkRecord, socket: &Path, error: &io::Error) -> Fault {
    use io::ErrorKind::*;
    match error.kind() {
        NotFound | ConnectionRefused | ConnectionReset | UnexpectedEof => record.is_off(),
        TimedOut | WouldBlock => record.is_asleep(record.last_seen()),
        _ => {
            Fault::new(Cause::Unreachable, Fault::file("reach the link at", socket, error).message)
        }
    }
}
