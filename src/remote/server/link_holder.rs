//! Holds one PC's link open, from the moment that the server accepts it until it ends.
//!
//! This runs in the *helper*, the `gx helper link` process that sshd starts for the PC. One thread
//! reads the link, and another accepts jobs. The main thread watches for a reason to end the link,
//! and then cleans up.
//!
//! To *publish* a link is to make the two files by which jobs find it: a Unix socket, and a
//! *record* under the PC's name that holds the socket's path.

use std::os::unix::net::UnixStream;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant, SystemTime};
use std::{io, thread};

use super::helper_commands::{PC_SILENCE_TIMEOUT, PcInput, send_reply};
use super::published_link::{NameClaim, PublishedLink, not_enrolled};
use super::relay::Relay;
use super::{end_own_login, login_address};
use crate::files;
use crate::outcome::Fault;
use crate::remote::agent::raise_descriptor_limit;
use crate::remote::call_stream::to_json;
use crate::remote::handshake::{LinkError, LinkErrorKind, ServerReply};
use crate::remote::multiplex::{MAX_CALLS, Multiplexer, Side};
use crate::remote::protocol::HEARTBEAT_INTERVAL;

/// How often the time at which the PC was last seen is saved, in case the server crashes.
const SAVE_LAST_SEEN_INTERVAL: Duration = Duration::from_secs(60);

/// How long the helper tries to tell the PC why its link ends. A PC that does not read can delay
/// the end by no more than this.
const GOODBYE_TIMEOUT: Duration = Duration::from_secs(1);

/// Why a link ends.
///
/// If another process has asked for the end, the variant holds the connection of that process. The
/// process waits until the connection is closed.
pub enum EndReason {
    /// The PC has closed the link, or the link cannot be served.
    HungUp,
    /// The PC has sent nothing for [`PC_SILENCE_TIMEOUT`].
    Silent,
    /// `gx pcs remove` has removed the PC.
    Removed(#[expect(dead_code, reason = "dropping it tells the caller")] UnixStream),
    /// Another link is taking the place of this one.
    Replaced(#[expect(dead_code, reason = "dropping it tells the caller")] UnixStream),
    /// The link's socket or record has disappeared, and could not be made again.
    CannotRepublish(LinkError),
}

/// The state of the helper's main thread while the link is open.
struct LinkHolder {
    name_claim: NameClaim,
    /// Whether the PC reconnects by itself, so that a silent link may be ended.
    pc_reconnects: bool,
    relay: Arc<Relay>,
    published: PublishedLink,
}

/// Accepts the PC's link, and serves it until it ends. An error means either that the link was
/// refused at the start, or that cleaning up failed at the end.
pub fn hold_link(
    name_claim: NameClaim,
    pc_reconnects: bool,
    input: PcInput,
) -> Result<(), LinkError> {
    // Each call takes one descriptor, and doubling that leaves room for all other uses.
    raise_descriptor_limit(2 * MAX_CALLS);
    let published = PublishedLink::publish(&name_claim)?;
    let is_confined = matches!(name_claim, NameClaim::Confined(_));
    let record_file = published.record.file.display().to_string();
    send_reply(&ServerReply::Linked { record_file, confined: is_confined });

    let Ok(multiplexer) = files::raw_stream(io::stdout()).and_then(Multiplexer::start) else {
        published.unpublish(SystemTime::now())?;
        return Ok(());
    };
    let (end_sender, end_receiver) = mpsc::channel();
    let pc_address = login_address();
    let relay = Arc::new(Relay { multiplexer, is_confined, pc_address, end_sender });
    let mut holder = LinkHolder { name_claim, pc_reconnects, relay, published };
    let threads_started = holder.start_reading(input).and_then(|()| holder.start_accepting());
    let end_reason = match threads_started {
        Ok(()) => holder.wait_for_end(&end_receiver),
        Err(_) => EndReason::HungUp,
    };
    holder.close(end_reason)?;
    Ok(())
}

impl LinkHolder {
    /// Starts the thread that reads the frames from the PC.
    fn start_reading(&self, input: PcInput) -> io::Result<()> {
        let relay = Arc::clone(&self.relay);
        thread::Builder::new().spawn(move || {
            relay.multiplexer.read_link(input, &Side::Server);
            // The receiver has gone if the link has already ended for another reason.
            let _ = relay.end_sender.send(EndReason::HungUp);
        })?;
        Ok(())
    }

    /// Starts the thread that accepts jobs on the link's socket.
    fn start_accepting(&self) -> io::Result<()> {
        let relay = Arc::clone(&self.relay);
        let listener = Arc::clone(&self.published.listener);
        thread::Builder::new().spawn(move || relay.accept_jobs(&listener))?;
        Ok(())
    }

    /// Waits for a reason to end the link. Meanwhile it keeps the link's socket and record in
    /// place, and saves when the PC was last seen.
    fn wait_for_end(&mut self, end_receiver: &Receiver<EndReason>) -> EndReason {
        let mut last_saved = Instant::now();
        loop {
            if let Ok(end_reason) = end_receiver.recv_timeout(HEARTBEAT_INTERVAL) {
                return end_reason;
            }
            if self.pc_reconnects && self.relay.multiplexer.silence() > PC_SILENCE_TIMEOUT {
                return EndReason::Silent;
            }
            if !self.published.is_intact()
                && let Err(error) = self.publish_again()
            {
                return EndReason::CannotRepublish(error);
            }
            if last_saved.elapsed() > SAVE_LAST_SEEN_INTERVAL {
                self.published.save_last_seen(self.last_seen());
                last_saved = Instant::now();
            }
        }
    }

    fn publish_again(&mut self) -> Result<(), LinkError> {
        self.published.stop_listening();
        self.published = PublishedLink::publish(&self.name_claim)?;
        self.start_accepting()
            .map_err(|error| Fault::file("start a thread for", "the link".as_ref(), &error).into())
    }

    /// Returns the time at which the PC last sent anything.
    fn last_seen(&self) -> SystemTime {
        SystemTime::now() - self.relay.multiplexer.silence()
    }

    /// Ends the link, and removes what lets jobs find it.
    fn close(self, end_reason: EndReason) -> Result<(), Fault> {
        self.published.stop_listening();
        if let Some(error) = self.error_for_pc(&end_reason) {
            self.send_goodbye(&error);
        }
        self.relay.multiplexer.end();
        let pc_has_gone = matches!(end_reason, EndReason::Silent | EndReason::Replaced(_));
        // A process that asked for the end may hold the lock that `unpublish` needs, and it waits
        // until its connection is closed. So close that connection first.
        drop(end_reason);

        let last_seen = self.last_seen();
        let result = self.published.unpublish(last_seen);
        if pc_has_gone && self.pc_reconnects {
            end_own_login();
        }
        result
    }

    /// Returns what the PC is told about the end of its link, or `None` if it is told nothing.
    fn error_for_pc(&self, end_reason: &EndReason) -> Option<LinkError> {
        match end_reason {
            EndReason::Removed(_) if self.relay.is_confined => {
                Some(not_enrolled(self.name_claim.name()))
            }
            EndReason::Removed(_) => {
                Some(LinkError::new(LinkErrorKind::Other, "gx pcs remove ended it on the server"))
            }
            EndReason::CannotRepublish(error) => Some(error.clone()),
            EndReason::HungUp | EndReason::Silent | EndReason::Replaced(_) => None,
        }
    }

    /// Tells the PC why its link ends. Another thread does the write, because it blocks while the
    /// PC is not reading.
    fn send_goodbye(&self, error: &LinkError) {
        let multiplexer = Arc::clone(&self.relay.multiplexer);
        let json = to_json(error);
        let (result_sender, result_receiver) = mpsc::channel();
        // The link ends whether or not the goodbye gets through, so all errors are ignored.
        let _ = thread::Builder::new().spawn(move || {
            let result = multiplexer.send_goodbye(&json);
            let _ = result_sender.send(result);
        });
        let _ = result_receiver.recv_timeout(GOODBYE_TIMEOUT);
    }
}
