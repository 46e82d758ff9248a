//! How a job connects to a PC's agent: with a ticket, or over the link that the PC keeps to this
//! server.

use std::ffi::OsStr;
use std::sync::{Arc, mpsc};
use std::time::{Duration, Instant};
use std::{io, thread};

use super::address::cannot_start_connect_thread;
use super::call_stream::{CallReader, CallWriter, to_json};
use super::multiplex::MAX_CALLS;
use super::protocol::{
    Answer, CALL_SILENCE_TIMEOUT, Frame, Hello, MAX_FRAME_BYTES, PROTOCOL_VERSION, Tag,
    protocol_violation,
};
use super::server::{LinkSocket, PC_ANSWER_TIMEOUT, PcEntry};
use super::{Ticket, tls};
use crate::block::{Request, call};
use crate::cancellation::Cancellation;
use crate::outcome::{Cause, Fault};

/// The time allowed for resolving the name, connecting and the TLS handshake, all together.
const CONNECT_TIMEOUT: Duration = Duration::from_secs(4);

/// The shortest pause between two attempts to connect.
const MIN_RETRY_DELAY: Duration = Duration::from_millis(100);

/// The longest pause between two attempts to connect.
const MAX_RETRY_DELAY: Duration = Duration::from_secs(2);

/// A connection to a PC's agent, on which no request has been sent yet.
pub struct AgentConnection {
    pub via: Via,
    /// The time of one round trip to the PC, or `None` if none has been measured yet.
    round_trip: Option<Duration>,
    pub(super) writer: Arc<CallWriter>,
    pub(super) reader: CallReader,
}

/// The means by which a job is connected to a PC.
pub enum Via {
    /// A TLS connection to the address in this ticket.
    Ticket(Ticket),
    /// The link that the PC keeps to this server.
    Link(LinkSocket),
}

/// Connects to the PC that `agent` names. `agent` is a PC's name, the path of a ticket's file, or a
/// ticket itself.
///
/// If the PC cannot be reached, this tries again until `wait_for` has passed. The PC's *entry* (a
/// [`PcEntry`]) is the file that says how to reach it. That file is read afresh for each attempt,
/// because a PC that opens its link may store a new one.
pub fn connect_to_agent(
    agent: &OsStr,
    wait_for: Duration,
    cancellation: Option<&Cancellation>,
) -> Result<AgentConnection, Fault> {
    let Some(cancellation) = cancellation else {
        return connect_with_retries(agent, wait_for, None);
    };
    // Connecting cannot be interrupted, so another thread does it for a call that can be cancelled.
    // That thread sends no request, so it does no harm if it is left to finish alone.
    let (sender, receiver) = mpsc::channel();
    let agent = agent.to_owned();
    let cancellation_of_thread = cancellation.clone();
    let connect = move || {
        let result = connect_with_retries(&agent, wait_for, Some(&cancellation_of_thread));
        let _ = sender.send(result);
    };
    thread::Builder::new().spawn(connect).map_err(|_| cannot_start_connect_thread())?;
    match cancellation.receive(&receiver)? {
        Some(result) => result,
        None => Err(cannot_start_connect_thread()),
    }
}

/// Does the work of [`connect_to_agent`] on the current thread.
fn connect_with_retries(
    agent: &OsStr,
    wait_for: Duration,
    cancellation: Option<&Cancellation>,
) -> Result<AgentConnection, Fault> {
    let start_time = Instant::now();
    let is_waiting_for_entry =
        || !wait_for.is_zero() && !Ticket::is_inline(agent) && !Ticket::file_path(agent).exists();
    let connect = |entry| {
        let mut connection = AgentConnection::connect(entry)?;
        // A request is never sent twice. So a job that is willing to wait first checks that the PC
        // responds, and does not send its request into a dead link.
        if !wait_for.is_zero() {
            connection.round_trip()?;
        }
        Ok(connection)
    };
    loop {
        let was_waiting_for_entry = is_waiting_for_entry();
        let fault = match PcEntry::load(agent) {
            Ok(entry) => match connect(entry) {
                Ok(connection) => return Ok(connection),
                Err(fault) => fault,
            },
            // A missing entry may still appear, perhaps even while it was being loaded.
            Err(fault) if was_waiting_for_entry || is_waiting_for_entry() => fault,
            Err(fault) => return Err(fault),
        };
        if cancellation.is_some_and(Cancellation::is_cancelled) {
            return Err(fault);
        }
        let Some(time_left) = wait_for.checked_sub(start_time.elapsed()) else { return Err(fault) };
        // The pause is as long as the wait so far, so attempts become less frequent.
        let retry_delay = start_time.elapsed().clamp(MIN_RETRY_DELAY, MAX_RETRY_DELAY);
        thread::sleep(retry_delay.min(time_left));
    }
}

impl Via {
    /// Returns the words for the PC's agent in a message, such as "the agent on front-desk".
    pub fn describe_agent(&self) -> String {
        match self {
            Self::Ticket(ticket) => format!("the agent at {}", ticket.address),
            Self::Link(socket) => format!("the agent on {}", socket.record.name),
        }
    }

    /// Sends `request`, which is JSON. With a ticket, a [`Hello`] with the ticket's secret goes
    /// first, in the same write.
    pub(super) fn send_request(&self, writer: &CallWriter, request: &[u8]) -> io::Result<()> {
        match self {
            Self::Ticket(ticket) => {
                let hello =
                    to_json(&Hello { protocol: PROTOCOL_VERSION, secret: ticket.secret.clone() });
                writer.send_all(&[(Tag::Hello, &hello), (Tag::Request, request)])
            }
            // A link that has stalled accepts only a limited number of bytes. Without a timeout,
            // the write would then wait for ever.
            Self::Link(LinkSocket { socket, .. }) => {
                socket.set_write_timeout(Some(CALL_SILENCE_TIMEOUT))?;
                writer.send(Tag::Request, request)?;
                socket.set_write_timeout(None)
            }
        }
    }
}

impl AgentConnection {
    /// Makes one attempt to connect to the PC that `entry` describes.
    pub(super) fn connect(entry: PcEntry) -> Result<Self, Fault> {
        match entry {
            PcEntry::Ticket(ticket) => {
                let start_time = Instant::now();
                let (writer, reader) = connect_with_ticket(&ticket)?;
                // Connecting took two round trips: one for TCP and one for TLS.
                let round_trip = Some(start_time.elapsed() / 2);
                Ok(Self { via: Via::Ticket(ticket), round_trip, writer, reader })
            }
            PcEntry::Link(record) => {
                let socket = LinkSocket::connect(&record)?;
                if socket.greeting.is_at_call_limit {
                    let message = format!("the link carries {MAX_CALLS} calls already; try again");
                    return Err(Fault::new(Cause::OverLimit, message));
                }
                // If the PC is late with an answer, the link may be dead, so ping the PC first.
                let round_trip =
                    if socket.greeting.is_answer_overdue { Some(socket.probe()?) } else { None };
                // This deadline is never used, because another is set before the first read.
                let (writer, reader) =
                    CallWriter::without_tls(socket.socket.clone(), Instant::now());
                Ok(Self { via: Via::Link(socket), round_trip, writer, reader })
            }
        }
    }

    /// Returns the time of one round trip to the PC, and measures it first if necessary. So success
    /// also shows that the PC has responded since this connection was made.
    pub fn round_trip(&mut self) -> Result<Duration, Fault> {
        if self.round_trip.is_none()
            && let Via::Link(socket) = &self.via
        {
            self.round_trip = Some(socket.probe()?);
        }
        Ok(self.round_trip.unwrap_or_default())
    }

    /// Asks the agent to describe itself. Returns its answer, and the time that the answer took.
    pub(super) fn ping(&mut self) -> Result<(Answer, Duration), Fault> {
        let start_time = Instant::now();
        self.reader.set_deadline(start_time + PC_ANSWER_TIMEOUT);
        match (self.exchange_ping(), &self.via) {
            (Ok(answer), _) => Ok((answer, start_time.elapsed())),
            (Err(_), Via::Link(socket)) => Err(socket.no_answer_fault()),
            (Err(_), Via::Ticket(_)) => {
                let message = format!("{} does not answer; restart it", self.via.describe_agent());
                Err(Fault::new(Cause::Unreachable, message))
            }
        }
    }

    /// Sends a `ping` request, and skips every frame before the answer.
    fn exchange_ping(&mut self) -> io::Result<Answer> {
        self.via.send_request(&self.writer, &to_json(&Request::from(call::Ping {})))?;
        loop {
            let frame = Frame::read(&mut self.reader, MAX_FRAME_BYTES)?;
            if frame.tag == Tag::Answer {
                return frame.json().map_err(|_| protocol_violation());
            }
        }
    }
}

/// Opens a TLS connection to the ticket's address, and checks that the agent there has the ticket's
/// certificate. The secret is not sent yet.
pub fn connect_with_ticket(ticket: &Ticket) -> Result<(Arc<CallWriter>, CallReader), Fault> {
    let deadline = Instant::now() + CONNECT_TIMEOUT;
    let socket = ticket.address.connect(deadline)?;
    let handshake = match tls::client_connection(ticket.fingerprint) {
        Ok(tls) => CallWriter::open(socket.into(), tls.into(), deadline),
        Err(error) => Err(io::Error::other(error)),
    };
    handshake.map_err(|error| {
        let reason = match error.get_ref().and_then(|inner| inner.downcast_ref()) {
            Some(rustls::Error::InvalidCertificate(_)) => {
                "has another certificate than the ticket's; check that it is the right PC, and pair again"
            }
            Some(_) => "is no gx agent; check the port",
            None if error.kind() == io::ErrorKind::TimedOut => {
                "takes the connection but is silent; check the port, and restart the agent"
            }
            None => "hung up at once; check that the agent or gx connect still runs",
        };
        Fault::new(Cause::Unreachable, format!("the program at {} {reason}", ticket.address))
    })
}
