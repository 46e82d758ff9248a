//! Accepts the jobs that connect to a link's socket, and carries each job's call over the link.
//!
//! This runs in the *helper*, the `gx helper link` process that holds the server's end of the link.

use std::io::{self, Read, Write};
use std::net::{IpAddr, Shutdown};
use std::os::unix::net::UnixStream;
use std::sync::Arc;
use std::sync::mpsc::Sender;
use std::thread;
use std::time::{Duration, Instant};

use super::Greeting;
use super::link_holder::EndReason;
use super::link_socket::{
    END_AS_REMOVED, END_AS_REPLACED, PC_ANSWER_TIMEOUT, PROBE, SOCKET_VERSION,
};
use crate::ipc::Listener;
use crate::remote::call_stream::to_json;
use crate::remote::multiplex::{Channel, Multiplexer, UNPACED_BYTES};
use crate::remote::protocol::Tag;
use crate::remote::transport::Transport;

/// If the PC has left something unanswered for this long, jobs are told to have it pinged before
/// they send a request.
const ANSWER_OVERDUE_AFTER: Duration = Duration::from_secs(1);

/// How long the relay waits after it has failed to accept a job.
const ACCEPT_RETRY_DELAY: Duration = Duration::from_millis(10);

/// The size to which a call's buffer grows. Most calls are tiny, so only a call that fills its
/// first buffer gets one of this size.
const LARGE_BUFFER_BYTES: usize = 128 << 10;

/// What the threads that serve one link's jobs share.
pub struct Relay {
    pub multiplexer: Arc<Multiplexer>,
    pub is_confined: bool,
    /// The address that the PC's login came from.
    pub pc_address: Option<IpAddr>,
    /// Tells the helper's main thread to end the link.
    pub end_sender: Sender<EndReason>,
}

impl Relay {
    /// Accepts jobs until the listener is shut down.
    pub fn accept_jobs(self: &Arc<Self>, listener: &Listener) {
        loop {
            match listener.accept() {
                Ok(job) => self.greet_and_start_serving(job),
                // `accept` reports this error for a listener that has been shut down.
                Err(error) if error.kind() == io::ErrorKind::InvalidInput => return,
                // The process is most likely out of descriptors, until some call has finished.
                Err(_) => thread::sleep(ACCEPT_RETRY_DELAY),
            }
        }
    }

    /// Sends the job a [`Greeting`], and starts a thread that serves it. If the job cannot be
    /// served, its connection is closed, and nothing from it has reached the PC.
    fn greet_and_start_serving(self: &Arc<Self>, mut job: UnixStream) {
        let mut line = to_json(&Greeting {
            version: SOCKET_VERSION,
            confined: self.is_confined,
            pc_address: self.pc_address,
            silence_ms: self.multiplexer.silence().as_millis() as u64,
            is_answer_overdue: self.multiplexer.time_unanswered() > ANSWER_OVERDUE_AFTER,
            is_at_call_limit: self.multiplexer.is_at_call_limit(),
        });
        line.push(b'\n');
        if !is_own_account_or_root(&job) {
            return;
        }
        // The greeting goes first, so that the job prepares its request while the thread starts.
        if job.write_all(&line).is_ok() {
            let relay = Arc::clone(self);
            let _ = thread::Builder::new().spawn(move || relay.serve_job(job));
        }
    }

    /// Reads what the job sends, and either relays its call or carries out its command.
    fn serve_job(&self, mut job: UnixStream) -> io::Result<()> {
        // The first read of a request must not be larger than what `open_channel` can take.
        let mut buffer = vec![0; UNPACED_BYTES];
        loop {
            let bytes_read = job.read(&mut buffer)?;
            match buffer[..bytes_read] {
                [tag, ..] if tag == Tag::Request as u8 => {
                    let channel = self.multiplexer.open_channel(&buffer[..bytes_read])?;
                    return relay_call(&job, &channel, buffer);
                }
                [PROBE] => {
                    let pc_has_answered = self.multiplexer.ping(Instant::now() + PC_ANSWER_TIMEOUT);
                    if !pc_has_answered {
                        return Ok(());
                    }
                    job.write_all(&[PROBE])?;
                }
                [END_AS_REMOVED] => return self.ask_to_end_link(EndReason::Removed(job)),
                [END_AS_REPLACED] => return self.ask_to_end_link(EndReason::Replaced(job)),
                _ => return Ok(()),
            }
        }
    }

    fn ask_to_end_link(&self, reason: EndReason) -> io::Result<()> {
        self.end_sender.send(reason).map_err(|_| io::ErrorKind::BrokenPipe.into())
    }
}

/// Copies the bytes of one call between the job and the PC, until either of them hangs up. Each
/// direction has a thread, so that neither waits for the other.
fn relay_call(job: &UnixStream, channel: &Channel, buffer: Vec<u8>) -> io::Result<()> {
    thread::scope(|scope| {
        thread::Builder::new().spawn_scoped(scope, || {
            // The call is over whether the copy has ended or failed.
            let _ = copy_to_job(channel, job);
            // If the job has gone, the other thread may still be waiting until the PC has room for
            // more bytes. Closing the channel wakes it.
            channel.hang_up();
            let _ = job.shutdown(Shutdown::Both);
        })?;
        let result = copy_to_pc(job, channel, buffer);
        channel.hang_up();
        result
    })
}

fn copy_to_job(channel: &Channel, mut job: &UnixStream) -> io::Result<()> {
    loop {
        let chunk = channel.next_chunk(None)?;
        if chunk.is_empty() {
            return Ok(());
        }
        job.write_all(&chunk)?;
    }
}

fn copy_to_pc(mut job: &UnixStream, channel: &Channel, mut buffer: Vec<u8>) -> io::Result<()> {
    loop {
        let bytes_read = job.read(&mut buffer)?;
        if bytes_read == 0 {
            return Ok(());
        }
        channel.transmit(&buffer[..bytes_read])?;
        if bytes_read == buffer.len() {
            buffer.resize(LARGE_BUFFER_BYTES, 0);
        }
    }
}

/// Returns whether the job runs under the helper's own account or as root. The mode of the socket's
/// folder already keeps other users out, but this check holds even after a careless `chmod -R`.
#[cfg(target_os = "linux")]
fn is_own_account_or_root(job: &UnixStream) -> bool {
    let peer = rustix::net::sockopt::socket_peercred(job);
    peer.is_ok_and(|peer| peer.uid == rustix::process::geteuid() || peer.uid.is_root())
}

/// Always returns `true`. On other systems, only the socket's folder keeps other users out.
#[cfg(not(target_os = "linux"))]
fn is_own_account_or_root(_: &UnixStream) -> bool {
    true
}
