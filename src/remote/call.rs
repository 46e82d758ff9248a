//! The job's end of a call: one connection, one request, and never a second try.

use std::sync::mpsc::{self, Receiver};
use std::sync::{Arc, OnceLock};
use std::time::Instant;
use std::{io, iter, thread};

use super::arrival::Arrival;
use super::client::{Reached, Via};
use super::link::{Incoming, Link, to_json};
use super::pour::{Poured, pour};
use super::protocol::{Answer, Frame, HEAD_START, MAX_FRAME, SILENCE, Signal, Tag, violation};
use super::server::ANSWERING;
use crate::block::{Offer, Reply, Request};
use crate::copy::Contents;
use crate::outcome::{Cause, Cres, Failure, Fault, Started};
use crate::pc::{Event, Flow, Job, Stream};

/// Room for an answer that repeats the largest request, with every character escaped.
const MAX_ANSWER: usize = 8 << 20;

/// Room for the largest GX.INI, likewise.
const MAX_ANSWER_FROM_INI: usize = 400 << 20;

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

impl Reached {
    pub fn call(self, request: &Request, job: &dyn Job) -> Result<Reply, Failure> {
        let Self { via, link, incoming, .. } = self;
        let failure = |fault: Fault| fault.of(request.routine());
        let body = to_json(request);
        if body.len() > MAX_FRAME {
            return Err(failure(Fault::new(Cause::NoRoom, "the request passes 1 MiB; shorten it")));
        }
        let _registration = job.cancellation().map(|cancellation| {
            let link = Arc::clone(&link);
            cancellation.on_cancel(move || link.hang_up())
        });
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
