//! How a job reaches a PC's agent: by a ticket, or over the link that the PC keeps to this server.

use std::ffi::OsStr;
use std::sync::{Arc, mpsc};
use std::time::{Duration, Instant};
use std::{io, thread};

use super::address::no_thread_to_dial_with;
use super::link::{Incoming, Link, to_json};
use super::multiplex::MAX_CALLS;
use super::protocol::{Answer, Frame, Hello, MAX_FRAME, SILENCE, Tag, VERSION, violation};
use super::server::{ANSWERING, Entry, LinkSocket};
use super::{Ticket, tls};
use crate::block::{Request, call};
use crate::cancellation::Cancellation;
use crate::outcome::{Cause, Fault};

/// For the name, the connection and the handshake together.
const DIAL: Duration = Duration::from_secs(4);

/// The longest pause before a PC is dialled again.
const REDIAL: Duration = Duration::from_secs(2);

/// A connection to a PC's agent, on which nothing has been asked yet.
pub struct Reached {
    pub via: Via,
    /// How long the PC took to answer, if it has had to yet.
    round_trip: Option<Duration>,
    pub(super) link: Arc<Link>,
    pub(super) incoming: Incoming,
}

/// The way to a PC.
pub enum Via {
    Ticket(Ticket),
    /// The link that the PC keeps to this server.
    Link(LinkSocket),
}

/// A PC that is not there yet is dialled again until `patience` is up. Its entry is read each
/// time, since a PC that dials in may bring a new one.
pub fn reach(
    agent: &OsStr,
    patience: Duration,
    cancellation: Option<&Cancellation>,
) -> Result<Reached, Fault> {
    let Some(cancellation) = cancellation else { return keep_dialling(agent, patience, None) };
    // Dialling cannot be interrupted, so another thread does it for a call that can be cancelled.
    // That thread asks nothing of the PC, so it does no harm if it is left to finish alone.
    let (sender, outcome) = mpsc::channel();
    let agent = agent.to_owned();
    let cancellation_of_thread = cancellation.clone();
    let dial = move || {
        let _ = sender.send(keep_dialling(&agent, patience, Some(&cancellation_of_thread)));
    };
    thread::Builder::new().spawn(dial).map_err(|_| no_thread_to_dial_with())?;
    cancellation.receive(&outcome)?.ok_or_else(no_thread_to_dial_with)?
}

fn keep_dialling(
    agent: &OsStr,
    patience: Duration,
    cancellation: Option<&Cancellation>,
) -> Result<Reached, Fault> {
    let began = Instant::now();
    let may_come =
        || !patience.is_zero() && !Ticket::is_inline(agent) && !Ticket::file(agent).exists();
    let connect = |entry| {
        let mut reached = Reached::through(entry)?;
        // A request is never sent twice, so one that may wait must not go into a dead link.
        if !patience.is_zero() {
            reached.round_trip()?;
        }
        Ok(reached)
    };
    loop {
        let was_missing = may_come();
        let fault = match Entry::load(agent).map(connect) {
            Ok(Ok(reached)) => return Ok(reached),
            Err(fault) if !was_missing && !may_come() => return Err(fault),
            Ok(Err(fault)) | Err(fault) => fault,
        };
        if cancellation.is_some_and(Cancellation::is_cancelled) {
            return Err(fault);
        }
        let left = patience.checked_sub(began.elapsed()).ok_or(fault)?;
        thread::sleep(left.min(began.elapsed().clamp(REDIAL / 20, REDIAL)));
    }
}

impl Via {
    /// The subject of a sentence about the PC's agent.
    pub fn agent(&self) -> String {
        match self {
            Self::Ticket(ticket) => format!("the agent at {}", ticket.address),
            Self::Link(link) => format!("the agent on {}", link.record.name),
        }
    }

    pub(super) fn send_request(&self, link: &Link, request: &[u8]) -> io::Result<()> {
        match self {
            Self::Ticket(ticket) => {
                let hello = to_json(&Hello { protocol: VERSION, secret: ticket.secret.clone() });
                link.send_all(&[(Tag::Hello, &hello), (Tag::Request, request)])
            }
            // A link that is frozen takes only so much, and then the write would wait for ever.
            Self::Link(LinkSocket { socket, .. }) => {
                socket.set_write_timeout(Some(SILENCE))?;
                link.send(Tag::Request, request)?;
                socket.set_write_timeout(None)
            }
        }
    }
}

impl Reached {
    pub(super) fn through(entry: Entry) -> Result<Self, Fault> {
        match entry {
            Entry::Ticket(ticket) => {
                let began = Instant::now();
                let (link, incoming) = dial(&ticket)?;
                // That took one round trip for the connection, and one for TLS.
                let round_trip = Some(began.elapsed() / 2);
                Ok(Self { via: Via::Ticket(ticket), round_trip, link, incoming })
            }
            Entry::Link(record) => {
                let socket = LinkSocket::connect(&record)?;
                if socket.greeting.full {
                    let message = format!("the link carries {MAX_CALLS} calls already; try again");
                    return Err(Fault::new(Cause::NoRoom, message));
                }
                let round_trip =
                    if socket.greeting.in_doubt { Some(socket.probe()?) } else { None };
                let (link, incoming) = Link::without_tls(socket.socket.clone(), Instant::now());
                Ok(Self { via: Via::Link(socket), round_trip, link, incoming })
            }
        }
    }

    /// Fails unless the PC has shown that it is awake.
    pub fn round_trip(&mut self) -> Result<Duration, Fault> {
        if let (None, Via::Link(socket)) = (self.round_trip, &self.via) {
            self.round_trip = Some(socket.probe()?);
        }
        Ok(self.round_trip.unwrap_or_default())
    }

    /// Asks the agent to describe itself, and gives its answer with the time that this took.
    pub(super) fn ping(&mut self) -> Result<(Answer, Duration), Fault> {
        let began = Instant::now();
        self.incoming.allow_until(began + ANSWERING);
        let mut exchange = || {
            self.via.send_request(&self.link, &to_json(&Request::from(call::Ping {})))?;
            loop {
                let frame = Frame::read(&mut self.incoming, MAX_FRAME)?;
                if frame.tag == Tag::Answer {
                    return frame.json::<Answer>().map_err(|_| violation());
                }
            }
        };
        match (exchange(), &self.via) {
            (Ok(answer), _) => Ok((answer, began.elapsed())),
            (Err(_), Via::Link(socket)) => Err(socket.is_asleep()),
            (Err(_), Via::Ticket(_)) => {
                let message = format!("{} does not answer; restart it", self.via.agent());
                Err(Fault::new(Cause::Unreachable, message))
            }
        }
    }
}

/// A link to the very agent that the ticket names. Nothing secret has been sent yet.
pub fn dial(ticket: &Ticket) -> Result<(Arc<Link>, Incoming), Fault> {
    let deadline = Instant::now() + DIAL;
    let socket = ticket.address.dial(deadline)?;
    let tls = tls::client(ticket.fingerprint).map_err(io::Error::other);
    tls.and_then(|tls| Link::open(socket.into(), tls.into(), deadline)).map_err(|error| {
        let why = match error.get_ref().and_then(|inner| inner.downcast_ref()) {
            Some(rustls::Error::InvalidCertificate(_)) => {
                "has another certificate than the ticket's; check that it is the right PC, and pair again"
            }
            Some(_) => "is no gx agent; check the port",
            None if error.kind() == io::ErrorKind::TimedOut => {
                "takes the connection but is silent; check the port, and restart the agent"
            }
            None => "hung up at once; check that the agent or gx connect still runs",
        };
        Fault::new(Cause::Unreachable, format!("the program at {} {why}", ticket.address))
    })
}
