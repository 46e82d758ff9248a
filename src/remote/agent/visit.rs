//! One connection, from the handshake to the answer.

use std::io::{self, Read};
use std::net::SocketAddr;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::thread;
use std::time::{Duration, Instant};

use rustls::ServerConnection;

use super::Agent;
use super::caller::RemoteJob;
use super::lobby::Place;
use crate::block::{Reply, Request};
use crate::outcome::{Cause, Failure, Fault};
use crate::remote::link::{Incoming, Link, to_json};
use crate::remote::protocol::{Answer, Frame, Hello, MAX_FRAME, MAX_HELLO, Tag, VERSION};
use crate::remote::trust::{Guest, Name, Standing};

/// How long a connection may take to show its secret.
const ADMISSION: Duration = Duration::from_secs(10);

struct Visit<'a> {
    agent: &'a Agent,
    link: Arc<Link>,
    peer: Option<SocketAddr>,
}

/// One of the `--max-requests`.
struct Seat<'a> {
    busy: &'a AtomicUsize,
    taken: AtomicBool,
}

impl Agent {
    /// An error costs this caller its connection, and concerns nobody else.
    pub(super) fn visit(&self, place: Place, peer: Option<SocketAddr>) -> io::Result<()> {
        place.socket.set_tcp_nodelay(true)?;
        let tls = ServerConnection::new(Arc::clone(&self.tls)).map_err(io::Error::other)?;
        let (link, mut incoming) =
            Link::open(Arc::clone(&place.socket), tls.into(), Instant::now() + ADMISSION)?;
        let visit = Visit { agent: self, link, peer };
        let hello = Frame::read(&mut incoming, MAX_HELLO)?.expect(Tag::Hello)?.json()?;
        match visit.admit(&hello) {
            Ok(guest) => {
                drop(place);
                incoming.settle()?;
                visit.attend(&guest, incoming)
            }
            Err(refusal) => visit.turn_away(&refusal, incoming),
        }
    }
}

impl Visit<'_> {
    fn admit(&self, hello: &Hello) -> Result<Guest, Box<Answer>> {
        if hello.protocol != VERSION {
            return Err(Answer::Unknown(format!(
                "it speaks protocol {VERSION}, not {}",
                hello.protocol
            ))
            .into());
        }
        let denied = |why: &str| Box::new(Answer::Denied(why.into()));
        match self.agent.guests.standing(&hello.secret) {
            Ok(Standing::Paired(guest)) => Ok(guest),
            Ok(Standing::Revoked(name)) => {
                let refusal = denied("has revoked this ticket; pair again on the PC");
                self.record(&name, None, &refusal);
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

    fn attend(&self, guest: &Guest, mut incoming: Incoming) -> io::Result<()> {
        let request: Request =
            match Frame::read(&mut incoming, MAX_FRAME)?.expect(Tag::Request)?.json() {
                Ok(request) => request,
                Err(error) => {
                    let refusal =
                        Answer::Unknown(format!("gx {}: {error}", env!("CARGO_PKG_VERSION")));
                    self.record(&guest.name, None, &refusal);
                    return self.turn_away(&refusal, incoming);
                }
            };
        let seat = Seat::take(&self.agent.busy, self.agent.terms.max_requests);
        // A program may outlive its caller by days, and must not keep a seat for that long.
        let leave = || seat.iter().for_each(Seat::leave);
        let (job, listener) = RemoteJob::new(&self.link);
        thread::scope(|scope| {
            let _pulse = self.link.pulse()?;
            thread::Builder::new().spawn_scoped(scope, || {
                listener.listen(incoming);
                leave();
            })?;
            let outcome = if seat.is_some() {
                self.perform(&request, &job, guest)
            } else {
                Err(self.busy(&request))
            };
            // Before the answer, or the caller's next request could find its own seat taken.
            leave();
            let answer = outcome.map_or_else(Answer::Failed, Answer::Done);
            self.record(&guest.name, Some(&request), &answer);
            self.answer(&answer)
        })
    }

    fn perform(&self, request: &Request, job: &RemoteJob, guest: &Guest) -> Result<Reply, Failure> {
        request.check()?;
        let Agent { pc, terms, .. } = self.agent;
        let mut reply = pc.perform(&terms.apply(request.clone())?, job, guest)?;
        if let Reply::Findings(findings) = &mut reply {
            findings.insert(0, terms.describe());
        }
        Ok(reply)
    }

    fn busy(&self, request: &Request) -> Failure {
        let limit = self.agent.terms.max_requests;
        let message = format!(
            "the agent is at its limit of {limit} requests; try again, or raise its --max-requests"
        );
        Fault::new(Cause::NoRoom, message).of(request.routine())
    }

    fn record(&self, pairing: &Name, request: Option<&Request>, answer: &Answer) {
        if let Some(log) = &self.agent.terms.log {
            log.record(pairing, self.peer, request, answer);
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

impl<'a> Seat<'a> {
    fn take(busy: &'a AtomicUsize, limit: usize) -> Option<Self> {
        busy.fetch_update(SeqCst, SeqCst, |busy| (busy < limit).then_some(busy + 1)).ok()?;
        Some(Self { busy, taken: true.into() })
    }

    fn leave(&self) {
        if self.taken.swap(false, SeqCst) {
            self.busy.fetch_sub(1, SeqCst);
        }
    }
}

impl Drop for Seat<'_> {
    fn drop(&mut self) {
        self.leave();
    }
}
