//! A job's end of the private socket at which a link's helper listens. The *helper* is the
//! `gx helper link` process that holds the server's end of one PC's link.
//!
//! The helper first sends a [`Greeting`]. The job then sends either a command of one byte or a
//! request. The helper passes a request on to the PC, together with all that follows it.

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
use crate::remote::address::connect_to_unix_socket;
use crate::remote::transport::Transport;

/// The version of the exchange between a job and the helper.
pub(super) const SOCKET_VERSION: u32 = 1;

/// The command that has the helper ping the PC. The helper sends this byte back if the PC answers.
pub(super) const PROBE: u8 = b'?';

/// The command that ends the link because its PC has been removed.
pub(super) const END_AS_REMOVED: u8 = b'X';

/// The command that ends the link because another link takes its place.
pub(super) const END_AS_REPLACED: u8 = b'Y';

/// How long a PC may take to give a sign of life, before it counts as off or asleep.
pub const PC_ANSWER_TIMEOUT: Duration = Duration::from_secs(4);

const MAX_GREETING_BYTES: usize = 1 << 10;

/// The line in which the helper describes its link to each job that connects.
#[derive(Clone, Serialize, Deserialize)]
pub struct Greeting {
    /// The helper's `SOCKET_VERSION`.
    pub version: u32,
    /// Whether the link is confined.
    pub confined: bool,
    /// The address that the PC's login came from.
    #[serde(rename = "address")]
    pub pc_address: Option<IpAddr>,
    /// The number of milliseconds since the PC last sent anything.
    pub silence_ms: u64,
    /// Whether the PC is late with an answer, so that a request might go into a dead link.
    #[serde(rename = "in_doubt")]
    pub is_answer_overdue: bool,
    /// Whether the link already carries as many calls as it can.
    #[serde(rename = "full")]
    pub is_at_call_limit: bool,
}

/// A job's connection to the helper that holds a PC's link.
pub struct LinkSocket {
    /// What the server has stored about the PC, including the path of the socket.
    pub record: LinkRecord,
    pub greeting: Greeting,
    pub socket: Arc<Socket>,
    /// The time at which the greeting arrived.
    greeted_at: SystemTime,
}

/// Returns the path of the socket for the link of the PC called `name`. Other files about that link
/// have the same path with an extension.
pub(super) fn socket_path(name: &Name) -> Result<PathBuf, Fault> {
    Ok(files::state_folder()?.join("links").join(socket_file_name(name)))
}

/// Returns a hash of the PC's name and the server's host name. A hash keeps the socket's path
/// short. It covers the host name because several servers may share one home folder.
fn socket_file_name(name: &Name) -> String {
    let host = gethostname::gethostname();
    let name_and_host = format!("{} {}", name.as_str().to_ascii_lowercase(), host.display());
    format!("{:016x}", XxHash64::oneshot(0, name_and_host.as_bytes()))
}

impl LinkSocket {
    /// Connects to the link's helper and reads its greeting. This sends nothing to the PC.
    pub fn connect(record: &LinkRecord) -> Result<Self, Fault> {
        let path = record.socket.as_deref().ok_or_else(|| record.no_link_fault())?;
        let to_fault = |error: io::Error| connection_fault(record, path, &error);
        let socket = connect_to_helper(path, &record.name).map_err(to_fault)?;
        let line = read_greeting(&socket).map_err(to_fault)?;
        match serde_json::from_slice::<Greeting>(&line) {
            Ok(greeting) if greeting.version == SOCKET_VERSION => Ok(Self {
                record: record.clone(),
                greeting,
                socket: socket.into(),
                greeted_at: SystemTime::now(),
            }),
            _ => {
                let message = "a later gx holds the PC's link; run the job with that gx";
                Err(Fault::new(Cause::Unreachable, message))
            }
        }
    }

    /// Has the helper ping the PC to see that it is awake, and returns the time that this took.
    pub fn probe(&self) -> Result<Duration, Fault> {
        let start_time = Instant::now();
        let bytes_received =
            self.socket.transmit(&[PROBE]).and_then(|()| self.socket.receive(&mut [0]));
        match bytes_received {
            Ok(1) => Ok(start_time.elapsed()),
            _ => Err(self.no_answer_fault()),
        }
    }

    /// Returns the fault for a PC that does not answer over this link.
    pub fn no_answer_fault(&self) -> Fault {
        let silence = Duration::from_millis(self.greeting.silence_ms);
        let last_seen = self.greeted_at.checked_sub(silence);
        self.record.no_answer_fault(last_seen)
    }

    /// Sends [`END_AS_REMOVED`] or [`END_AS_REPLACED`], and waits until the link takes no more
    /// calls. The helper shows that by closing this connection.
    pub(super) fn end_link(self, command: u8) {
        if self.socket.transmit(&[command]).is_ok() {
            // The read only waits for the helper to hang up, so its result does not matter.
            let _ = self.socket.receive(&mut [0]);
        }
    }
}

/// Connects to the socket that the PC's record names. If that fails, it tries this server's own
/// socket for the PC, because another server that shares the home folder may have written the
/// record. If both fail, it returns the first error.
fn connect_to_helper(recorded_path: &Path, name: &Name) -> io::Result<Socket> {
    connect_to_unix_socket(recorded_path, PC_ANSWER_TIMEOUT).or_else(|first_error| {
        let own_path = recorded_path.with_file_name(socket_file_name(name));
        connect_to_unix_socket(&own_path, PC_ANSWER_TIMEOUT).map_err(|_| first_error)
    })
}

fn read_greeting(socket: &Socket) -> io::Result<Vec<u8>> {
    socket.set_receive_timeout(PC_ANSWER_TIMEOUT)?;
    let mut line = [0; MAX_GREETING_BYTES];
    let mut line_length = 0;
    // The helper waits for the job after this line, so the reads cannot take any later bytes.
    while !line[..line_length].contains(&b'\n') {
        match socket.receive(&mut line[line_length..])? {
            0 => return Err(io::ErrorKind::UnexpectedEof.into()),
            bytes_received => line_length += bytes_received,
        }
    }
    Ok(line[..line_length].to_vec())
}

/// Returns the fault for a failure to connect to the helper at `socket`, or to read its greeting.
fn connection_fault(record: &LinkRecord, socket: &Path, error: &io::Error) -> Fault {
    use io::ErrorKind::*;
    match error.kind() {
        NotFound | ConnectionRefused | ConnectionReset | UnexpectedEof => record.no_link_fault(),
        TimedOut | WouldBlock => record.no_answer_fault(record.last_seen()),
        _ => {
            Fault::new(Cause::Unreachable, Fault::file("reach the link at", socket, error).message)
        }
    }
}
