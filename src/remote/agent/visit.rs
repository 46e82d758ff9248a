//! One call, from the caller's admission to the answer.

use std::io::{self, Read};
use std::net::SocketAddr;
use std::sync::Arc;
use std::thread;
use std::time::{Duration, Instant};

use rustls::ServerConnection;
use socket2::Socket;

use super::Agent;
use super::caller::RemoteJob;
use super::lobby::Place;
use super::log::Line;
use super::seats::Seat;
use super::visitor::Visitor;
use crate::block::{Reply, Request};
use crate::outcome::{Cause, Failure, Fault};
use crate::remote::link::{Incoming, Link, to_json};
use crate::remote::multiplex::Channel;
use crate::remote::protocol::{Answer, Frame, Hello, MAX_FRAME, MAX_HELLO, Tag, VERSION};
use crate::remote::trust::{Credential, Guest, Name, Standing};

/// How long a connection may take to show its secret.
const ADMISSION: Duration = Duration::from_secs(10);

/// How long it may take to finish its request.
const REQUESTING: Duration = Duration::from_secs(20);

struct Visit<'a> {
    agent: &'a Agent,
    link: Arc<Link>,
    peer: Option<SocketAddr>,
}

impl Agent {
    /// An error costs this caller its connection, and concerns nobody else.
    pub(super) fn visit(
        &self,
        place: Place,
        socket: Arc<Socket>,
        peer: Option<SocketAddr>,
    ) -> io::Result<()> {
        socket.set_tcp_nodelay(true)?;
        let tls = ServerConnection::new(Arc::clone(&self.tls)).map_err(io::Error::other)?;
        let arrival = Instant::now();
        let (link, mut incoming) = Link::open(socket, tls.into(), arrival + ADMISSION)?;
        let visit = Visit { agent: self, link, peer };
        let hello: Hello = Frame::read_only(Tag::Hello, &mut incoming, MAX_HELLO)?.json()?;
        if hello.protocol != VERSION {
            let why = format!("it speaks protocol {VERSION}, not {}", hello.protocol);
            return visit.turn_away(&Answer::Unknown(why), incoming);
        }
        let credential = Credential::Secret(hello.secret);
        match visit.admit(&credential) {
            Ok(guest) => place.belongs_to(&guest.name),
            Err(refusal) => return visit.turn_away(&refusal, incoming),
        }
        incoming.allow_until(arrival + REQUESTING);
        visit.take_request(&credential, place, incoming)
    }

    /// Serves a call that has come over this PC's link to `server`, on a thread of its own.
    pub(in crate::remote) fn start_link_call(self: &Arc<Self>, channel: Channel, server: &Name) {
        let agent = Arc::clone(self);
        let server = server.clone();
        // If there is no thread to be had, the channel is dropped, which closes it.
        let _ = thread::Builder::new().spawn(move || agent.visit_over_link(channel, server));
    }

    fn visit_over_link(&self, channel: Channel, server: Name) -> io::Result<()> {
        let place = self.lobby.enter(Arc::new(channel));
        place.belongs_to(&server);
        let deadline = Instant::now() + REQUESTING;
        let (link, mut incoming) = Link::without_tls(Arc::clone(&place.transport), deadline);
        incoming.acknowledge_soon();
        let visit = Visit { agent: self, link, peer: None };
        visit.take_request(&Credential::Link(server), place, incoming)
    }
}

impl Visit<'_> {
    /// From here on, a call is treated alike whether it came over TCP or over a link.
    fn take_request(
        &self,
        credential: &Credential,
        place: Place,
        mut incoming: Incoming,
    ) -> io::Result<()> {
        let request = Frame::read_only(Tag::Request, &mut incoming, MAX_FRAME)?;
        // The pairing may have been revoked while the request was on its way, so check it now.
        match (self.admit(credential), request.json()) {
            (Ok(guest), Ok(request)) => self.attend(&guest, credential, &request, place, incoming),
            (Ok(guest), Err(error)) => {
                let refusal = Answer::Unknown(format!("gx {}: {error}", env!("CARGO_PKG_VERSION")));
                self.record(&guest.name, &refusal);
                self.turn_away(&refusal, incoming)
            }
            (Err(refusal), _) => self.turn_away(&refusal, incoming),
        }
    }

    fn admit(&self, credential: &Credential) -> Result<Guest, Box<Answer>> {
        let denied = |why: &str| Box::new(Answer::Denied(why.into()));
        match self.agent.guests.standing(credential) {
            Ok(Standing::Paired(guest)) => Ok(guest),
            Ok(Standing::Revoked(name)) => {
                let refusal = denied(match credential {
                    Credential::Secret(_) => "has revoked this ticket; pair again on the PC",
                    Credential::Link(_) => "has revoked this server; run gx agent install there",
                });
                self.record(&name, &refusal);
                Err(refusal)
            }
            // Strangers are not logged, or anyone could fill the disk.
            Ok(Standing::Stranger) => {
                Err(denied("does not know this ticket; pair again on the PC"))
            }
            Err(_) => {
                Err(denied("cannot read its pairings; run gx agent list on the PC to see why"))
            }
        }
    }

    fn attend(
        &self,
        guest: &Guest,
        credential: &Credential,
        request: &Request,
        place: Place,
        mut incoming: Incoming,
    ) -> io::Result<()> {
        incoming.settle()?;
        let seat = self.agent.seats.take(&guest.name, request.name(), guest.has_company);
        let transport = Arc::clone(&place.transport);
        let mut place = seat.is_err().then_some(place);
        // A program may outlive its caller by days, and must not keep a seat for that long.
        let leave = || seat.iter().for_each(Seat::leave);
        // This has no limit. It only tells a revoked server's link how long it is still needed.
        let open_call = self.agent.open_calls.acquire(guest.name.as_str(), 1, u64::MAX);
        let (job, listener) = RemoteJob::new(&self.link);
        thread::scope(|scope| {
            thread::Builder::new().spawn_scoped(scope, || {
                listener.listen(incoming);
                leave();
                drop(open_call);
            })?;
            let line = Line::new(&guest.name, self.peer, Some(request));
            let visitor = Visitor::new(self.agent, guest.clone(), credential, line);
            let outcome = match &seat {
                Ok(_) => self.perform(request, &job, &visitor),
                Err(why) => {
                    let message = format!("{why}; try again, or raise its --max-requests");
                    Err(Fault::new(Cause::NoRoom, message).of(request.routine()))
                }
            };
            // Before the answer, or the caller's next request could find its own seat taken.
            leave();
            // A caller that never hangs up must still count against something.
            place.get_or_insert_with(|| self.agent.lobby.enter(transport)).belongs_to(&guest.name);
            let answer = outcome.map_or_else(Answer::Failed, Answer::Done);
            // The line is flushed to the disk when this is dropped, which the job need not wait for.
            let _logged = visitor.leave(&answer);
            self.answer(&answer)
        })
    }

    fn perform(
        &self,
        request: &Request,
        job: &RemoteJob,
        visitor: &Visitor,
    ) -> Result<Reply, Failure> {
        request.check()?;
        let Agent { pc, terms, .. } = self.agent;
        let mut reply = pc.perform(&terms.apply(request.clone())?, job, visitor)?;
        terms.complete(&mut reply);
        Ok(reply)
    }

    /// For a request that was never read or understood.
    fn record(&self, pairing: &Name, answer: &Answer) {
        if let Some(log) = &self.agent.terms.log {
            log.record(Line::answered(Line::new(pairing, self.peer, None), answer));
        }
    }

    fn answer(&self, answer: &Answer) -> io::Result<()> {
        let json = to_json(answer);
        let mut parts = json.chunks(MAX_FRAME).peekable();
        while let Some(part) = parts.next() {
            self.link.send(if parts.peek().is_some() { Tag::More } else { Tag::Answer }, part)?;
        }
        self.link.finish();
        Ok(())
    }

    /// Closing with input unread would reset the connection, and could lose the answer.
    fn turn_away(&self, answer: &Answer, incoming: Incoming) -> io::Result<()> {
        self.answer(answer)?;
        io::copy(&mut incoming.take(2 * MAX_FRAME as u64), &mut io::sink()).map(drop)
    }
}
