//! The job's end of a call: one connection, one request, and never a second try.

use std::ffi::OsStr;
use std::sync::mpsc::{self, Receiver};
use std::sync::{Arc, OnceLock};
use std::thread;
use std::time::{Duration, Instant};
use std::{io, iter};

use super::arrival::Arrival;
use super::link::{Incoming, Link, to_json};
use super::multiplex::MAX_CALLS;
use super::pour::{Poured, pour};
use super::protocol::{
    Answer, Frame, HEAD_START, Hello, MAX_FRAME, SILENCE, Signal, Tag, VERSION, violation,
};
use super::server::{ANSWERING, Entry, LinkSocket};
use super::{Ticket, tls};
use crate::block::{Offer, Reply, Request, call};
use crate::copy::Contents;
use crate::outcome::{Cause, Cres, Failure, Fault, Started};
use crate::pc::{Event, Flow, Job, Stream};

/// For the name, the connection and the handshake together.
const DIAL: Duration = Duration::from_secs(4);

/// The longest pause before a PC is dialled again.
const REDIAL: Duration = Duration::from_secs(2);

/// Room for an answer that repeats the largest request, with every character escaped.
const MAX_ANSWER: usize = 8 << 20;

/// Room for the largest GX.INI, likewise.
const MAX_ANSWER_FROM_INI: usize = 400 << 20;

/// A connection to a PC's agent, on which nothing has been asked yet.
pub struct Reached {
    pub via: Via,
    /// How long the PC took to answer, if it has had to yet.
    round_trip: Option<Duration>,
    link: Arc<Link>,
    incoming: Incoming,
}

/// The way to a PC.
pub enum Via {
    Ticket(Ticket),
    /// The link that the PC keeps to this server.
    Link(LinkSocket),
}

struct Call<'a> {
    link: Arc<Link>,
    job: &'a dyn Job,
    /// A PC is not trusted, so the request alone says what may be taken from the job or sent to it.
    request: &'a Request,
    /// Whether the agent has said anything yet, if only in the handshake of TLS.
    has_heard_agent: bool,
    started: Started,
    /// How the job's own part ended, perhaps with a note: reading its input, or taking a file.
    read: Arc<OnceLock<Result<Option<String>, Fault>>>,
}

/// A PC that is not there yet is dialled again until `patience` is up. Its entry is read each
/// time, since a PC that dials in may bring a new one.
pub fn reach(agent: &OsStr, patience: Duration) -> Result<Reached, Fault> {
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

    fn send_request(&self, link: &Link, request: &[u8]) -> io::Result<()> {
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

    pub fn call(self, request: &Request, job: &dyn Job) -> Result<Reply, Failure> {
        let Self { via, link, incoming, .. } = self;
        let failure = |fault: Fault| fault.of(request.routine());
        let body = to_json(request);
        if body.len() > MAX_FRAME {
            return Err(failure(Fault::new(Cause::NoRoom, "the request passes 1 MiB; shorten it")));
        }
        let mut call = Call {
            link,
            job,
            request,
            has_heard_agent: matches!(via, Via::Ticket(_)),
            started: Started::Unknown,
            read: Arc::default(),
        };
        let answer = call.exchange(&via, &body, incoming);
        call.link.hang_up();

        let fault = match (answer, call.read.get().cloned().unwrap_or(Ok(None))) {
            (_, Err(fault)) => return Err(failure(fault).with_started(call.started)),
            (Ok(Answer::Done(reply)), Ok(note)) => {
                note.into_iter().for_each(|note| job.tell(Event::Note(note)));
                return Ok(reply);
            }
            (Ok(Answer::Failed(failure)), _) => return Err(call.with_known_start(failure)),
            (Ok(Answer::Denied(why)), _) => {
                Fault::new(Cause::Unreachable, format!("{} {why}", via.agent()))
            }
            (Ok(Answer::Unknown(what)), _) => Fault::new(
                Cause::TooOld,
                format!("{} is too old for this call ({what}); upgrade gx on the PC", via.agent()),
            ),
            (Err(error), _) => {
                let was_never_heard =
                    !call.has_heard_agent && error.kind() == io::ErrorKind::TimedOut;
                let fault = match &via {
                    Via::Link(socket) if was_never_heard => socket.is_asleep(),
                    _ => lost(&via, &error),
                };
                return Err(failure(fault).with_started(call.started));
            }
        };
        Err(call.with_known_start(failure(fault)))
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

fn lost(via: &Via, error: &io::Error) -> Fault {
    let how = match error.kind() {
        io::ErrorKind::TimedOut => format!("was silent for {SILENCE:?}"),
        io::ErrorKind::InvalidData => format!("was given up ({error})"),
        _ => "broke".into(),
    };
    let message = format!("the link to {} {how}; check the PC and the network", via.agent());
    Fault::system(Cres::CONNECTION_LOST, message)
}

impl Call<'_> {
    fn exchange(&mut self, via: &Via, body: &[u8], mut incoming: Incoming) -> io::Result<Answer> {
        via.send_request(&self.link, body)?;
        let (credits, granted) = mpsc::channel();
        if self.request.has_input() {
            self.start_input(granted)?;
        }
        if !self.has_heard_agent {
            incoming.wait_for_first_bytes(Instant::now() + ANSWERING)?;
            self.has_heard_agent = true;
        }
        incoming.settle()?;
        let mut answer = Vec::new();
        loop {
            let frame = Frame::read(&mut incoming, MAX_FRAME)?;
            match frame.tag {
                Tag::Stdout | Tag::Stderr if self.waits_for_a_program() => {
                    incoming.keep_alive()?;
                    self.pass_on(&frame);
                }
                Tag::More if answer.len() < self.room_for(&answer) => answer.extend(frame.payload),
                Tag::Answer => {
                    answer.extend(frame.payload);
                    return serde_json::from_slice(&answer).map_err(|_| violation());
                }
                Tag::Signal => match frame.json() {
                    Ok(Signal::Event(Event::Started { .. })) => self.started = Started::Yes,
                    Ok(Signal::Event(event)) => {
                        incoming.keep_alive()?;
                        self.job.tell(event);
                    }
                    Ok(Signal::File(offer)) if matches!(self.request, Request::Fetch(_)) => {
                        return self.take(&offer, &mut incoming);
                    }
                    Ok(Signal::File(_)) => return Err(violation()),
                    Ok(Signal::Credit(frames)) => drop(credits.send(frames)),
                    _ => {}
                },
                _ => return Err(violation()),
            }
        }
    }

    /// A PC that has reported its program's start cannot take that back.
    fn with_known_start(&self, failure: Failure) -> Failure {
        if self.started == Started::Yes { failure.with_started(Started::Yes) } else { failure }
    }

    fn waits_for_a_program(&self) -> bool {
        matches!(self.request, Request::Cmd(block) if block.wait.is_some())
    }

    /// How large an answer that begins with `start` may become.
    fn room_for(&self, start: &[u8]) -> usize {
        match self.request {
            // A list takes many times its size in memory, so one may not pose as a value.
            Request::Gis(_) if start.starts_with(br#"{"done":{"value":""#) => MAX_ANSWER_FROM_INI,
            Request::Sections(_) | Request::Settings(_) | Request::Doctor(_) => MAX_ANSWER_FROM_INI,
            _ => MAX_ANSWER,
        }
    }

    fn take(&self, offer: &Offer, incoming: &mut Incoming) -> io::Result<Answer> {
        // With no size, nothing would stop it short of a full disk.
        offer.facts.bytes.ok_or_else(violation)?;
        incoming.keep_alive()?;
        let mut arrival = Arrival::new(incoming, self.job);
        let taken = self.job.take(offer, Contents::Stream(&mut arrival));
        if let (Err(fault), None | Some(Ok(Answer::Done(_)))) = (taken, &arrival.ending) {
            let _ = self.read.set(Err(fault));
        }
        arrival.ending.unwrap_or_else(|| Err(violation()))
    }

    fn pass_on(&self, frame: &Frame) {
        let stream = if frame.tag == Tag::Stdout { Stream::Stdout } else { Stream::Stderr };
        if self.job.write(stream, &frame.payload) == Flow::Closed {
            self.link.signal(&Signal::Closed(stream));
        }
    }

    /// The thread is never joined: it may be waiting for input that nobody will type.
    fn start_input(&self, granted: Receiver<usize>) -> io::Result<()> {
        let (mut input, link, read) =
            (self.job.input(), Arc::clone(&self.link), Arc::clone(&self.read));
        let thread = thread::Builder::new().spawn(move || {
            let granted = granted.iter().flat_map(|frames| iter::repeat_n((), frames));
            let credits = iter::repeat_n((), HEAD_START).chain(granted.skip(HEAD_START));
            let sent = pour(input.contents(), &link, Tag::Input, credits).map_err(|error| {
                error
                    .downcast()
                    .unwrap_or_else(|error| Fault::file("read", "the job's input".as_ref(), &error))
            });
            let (checksum, note) = match sent {
                Ok(None) => return,
                Ok(Some(Poured { checksum, note })) => (Some(checksum), Ok(note)),
                Err(fault) => (None, Err(fault)),
            };
            let _ = read.set(note);
            link.signal(&Signal::End(checksum));
        });
        thread.map(drop)
    }
}
