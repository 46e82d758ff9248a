//! Takes the jobs that connect to a link's socket, and carries each one's call over the link.

use std::io::{self, Read, Write};
use std::net::{IpAddr, Shutdown};
use std::os::unix::net::UnixStream;
use std::sync::Arc;
use std::sync::mpsc::Sender;
use std::thread;
use std::time::{Duration, Instant};

use super::Greeting;
use super::holder::End;
use super::link_socket::{ANSWERING, PROBE, REMOVE, REPLACE, SOCKET_VERSION};
use crate::ipc::Listener;
use crate::remote::link::to_json;
use crate::remote::multiplex::{Channel, Multiplexer, UNPACED_BYTES};
use crate::remote::protocol::Tag;
use crate::remote::transport::Transport;

/// A PC that has owed an answer for this long is probed before any request is sent to it.
const DOUBT: Duration = Duration::from_secs(1);

/// Most calls are tiny, so only one that fills its first buffer gets this larger one.
const COPY_BUFFER: usize = 128 << 10;

pub struct Relay {
    pub multiplexer: Arc<Multiplexer>,
    pub is_confined: bool,
    pub address: Option<IpAddr>,
    /// Tells the helper's main thread to end the link.
    pub end: Sender<End>,
}

impl Relay {
    /// Returns once the listener has been shut down.
    pub fn accept_jobs(self: &Arc<Self>, listener: &Listener) {
        loop {
            match listener.accept() {
                Ok(job) => self.greet(job),
                Err(error) if error.kind() == io::ErrorKind::InvalidInput => return,
                // We are most likely out of descriptors, until some call has finished.
                Err(_) => thread::sleep(Duration::from_millis(10)),
            }
        }
    }

    /// A job that cannot be served is hung up on, and has sent nothing to the PC.
    fn greet(self: &Arc<Self>, mut job: UnixStream) {
        let mut line = to_json(&Greeting {
            version: SOCKET_VERSION,
            confined: self.is_confined,
            address: self.address,
            silence_ms: self.multiplexer.silence().as_millis() as u64,
            in_doubt: self.multiplexer.time_unanswered() > DOUBT,
            full: self.multiplexer.is_at_its_limit(),
        });
        line.push(b'\n');
        // The greeting goes first, so that the job prepares its request while the thread starts.
        if is_this_account(&job) && job.write_all(&line).is_ok() {
            let relay = Arc::clone(self);
            let _ = thread::Builder::new().spawn(move || relay.attend(job));
        }
    }

    fn attend(&self, mut job: UnixStream) -> io::Result<()> {
        let mut buffer = vec![0; UNPACED_BYTES];
        loop {
            let length = job.read(&mut buffer)?;
            match buffer[..length] {
                [tag, ..] if tag == Tag::Request as u8 => {
                    let channel = self.multiplexer.open(&buffer[..length])?;
                    return carry(&job, &channel, buffer);
                }
                [PROBE] if self.multiplexer.is_answered_before(Instant::now() + ANSWERING) => {
                    job.write_all(&[PROBE])?;
                }
                [REMOVE] => return self.ask_to_end(End::Removed(job)),
                [REPLACE] => return self.ask_to_end(End::Replaced(job)),
                _ => return Ok(()),
            }
        }
    }

    fn ask_to_end(&self, end: End) -> io::Result<()> {
        self.end.send(end).map_err(|_| io::ErrorKind::BrokenPipe.into())
    }
}

/// Each direction has a thread, so that neither waits for the other.
fn carry(job: &UnixStream, channel: &Channel, buffer: Vec<u8>) -> io::Result<()> {
    thread::scope(|scope| {
        thread::Builder::new().spawn_scoped(scope, || {
            let _ = carry_to_job(channel, job);
            // A job that has gone may have left the other thread waiting for credit.
            channel.hang_up();
            let _ = job.shutdown(Shutdown::Both);
        })?;
        let carried = carry_to_pc(job, channel, buffer);
        channel.hang_up();
        carried
    })
}

fn carry_to_job(channel: &Channel, mut job: &UnixStream) -> io::Result<()> {
    loop {
        let piece = channel.next_piece(None)?;
        if piece.is_empty() {
            return Ok(());
        }
        job.write_all(&piece)?;
    }
}

fn carry_to_pc(mut job: &UnixStream, channel: &Channel, mut buffer: Vec<u8>) -> io::Result<()> {
    loop {
        let length = job.read(&mut buffer)?;
        if length == 0 {
            return Ok(());
        }
        channel.transmit(&buffer[..length])?;
        if length == buffer.len() {
            buffer.resize(COPY_BUFFER, 0);
        }
    }
}

/// The socket's folder keeps other users out. This holds even after a careless `chmod -R`.
#[cfg(target_os = "linux")]
fn is_this_account(job: &UnixStream) -> bool {
    let peer = rustix::net::sockopt::socket_peercred(job);
    peer.is_ok_and(|peer| peer.uid == rustix::process::geteuid() || peer.uid.is_root())
}

/// Here only the socket's folder keeps other users out.
#[cfg(not(target_os = "linux"))]
fn is_this_account(_: &UnixStream) -> bool {
    true
}
