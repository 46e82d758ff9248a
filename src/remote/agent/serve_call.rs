//! The agent's end of one call: admits the caller, reads the request, has the PC carry it out, and
//! sends the answer.
//!
//! To *admit* a caller is to find that its ticket or its link belongs to a pairing. A running
//! request holds a *slot*, of which the agent has `--max-requests`. A connection without a running
//! request is *idle*, and the agent may close it to make room for others.

use std::io::{self, Read};
use std::net::SocketAddr;
use std::sync::Arc;
use std::thread;
use std::time::{Duration, Instant};

use rustls::ServerConnection;
use socket2::Socket;

use super::Agent;
use super::active_request::ActiveRequest;
use super::idle_connections::IdleConnection;
use super::log::LogLine;
use super::remote_job::RemoteJob;
use crate::block::{Reply, Request};
use crate::outcome::{Cause, Failure, Fault};
use crate::remote::call_stream::{CallReader, CallWriter, to_json};
use crate::remote::multiplex::Channel;
use crate::remote::protocol::{
    Answer, Frame, Hello, MAX_FRAME_BYTES, MAX_HELLO_BYTES, PROTOCOL_VERSION, Tag,
};
use crate::remote::trust::{Credential, Name, PairedCaller, PairingStatus};

/// The time that a caller has to present its secret, counted from when it connects.
const HELLO_TIMEOUT: Duration = Duration::from_secs(10);

/// The time that a caller has to send its whole request, counted from when it connects.
const REQUEST_TIMEOUT: Duration = Duration::from_secs(20);

/// The most bytes that are read and discarded after a call has been refused.
const MAX_DISCARDED_BYTES: u64 = 2 * MAX_FRAME_BYTES as u64;

/// A call that the agent is serving.
struct IncomingCall<'a> {
    agent: &'a Agent,
    writer: Arc<CallWriter>,
    /// The caller's address, for the log. It is `None` for a call over a link.
    peer: Option<SocketAddr>,
}

impl Agent {
    /// Serves a call that has come over TCP. An error only closes this caller's connection, and
    /// affects no other call.
    pub(super) fn serve_tcp_call(
        &self,
        idle_connection: IdleConnection,
        socket: Arc<Socket>,
        peer: Option<SocketAddr>,
    ) -> io::Result<()> {
        socket.set_tcp_nodelay(true)?;
        let tls = ServerConnection::new(Arc::clone(&self.tls)).map_err(io::Error::other)?;
        let start_time = Instant::now();
        let (writer, mut reader) =
            CallWriter::open(socket, tls.into(), start_time + HELLO_TIMEOUT)?;
        let call = IncomingCall { agent: self, writer, peer };
        let hello: Hello =
            Frame::read_with_tag(Tag::Hello, &mut reader, MAX_HELLO_BYTES)?.json()?;
        if hello.protocol != PROTOCOL_VERSION {
            let reason = format!("it speaks protocol {PROTOCOL_VERSION}, not {}", hello.protocol);
            return call.refuse(&Answer::Unknown(reason), reader);
        }
        let credential = Credential::Secret(hello.secret);
        match call.admit(&credential) {
            Ok(paired_caller) => idle_connection.set_owner(&paired_caller.name),
            Err(refusal) => return call.refuse(&refusal, reader),
        }
        reader.set_deadline(start_time + REQUEST_TIMEOUT);
        call.read_and_serve_request(&credential, idle_connection, reader)
    }

    /// Starts a thread that serves a call which has come over this PC's link to `server`.
    pub(in crate::remote) fn start_link_call(self: &Arc<Self>, channel: Channel, server: &Name) {
        let agent = Arc::clone(self);
        let server = server.clone();
        // If no thread can be started, the channel is dropped, which closes it.
        let _ = thread::Builder::new().spawn(move || agent.serve_link_call(channel, server));
    }

    fn serve_link_call(&self, channel: Channel, server: Name) -> io::Result<()> {
        let idle_connection = self.idle_connections.register(Arc::new(channel));
        idle_connection.set_owner(&server);
        let deadline = Instant::now() + REQUEST_TIMEOUT;
        let (writer, mut reader) =
            CallWriter::without_tls(Arc::clone(&idle_connection.transport), deadline);
        reader.schedule_early_ping();
        let call = IncomingCall { agent: self, writer, peer: None };
        call.read_and_serve_request(&Credential::Link(server), idle_connection, reader)
    }
}

impl IncomingCall<'_> {
    /// Reads the request, and serves or refuses it. From here on, a call is treated in the same way
    /// whether it came over TCP or over a link.
    fn read_and_serve_request(
        &self,
        credential: &Credential,
        idle_connection: IdleConnection,
        mut reader: CallReader,
    ) -> io::Result<()> {
        let frame = Frame::read_with_tag(Tag::Request, &mut reader, MAX_FRAME_BYTES)?;
        // The pairing may have been revoked while the request was on its way, so check it again.
        let paired_caller = match self.admit(credential) {
            Ok(paired_caller) => paired_caller,
            Err(refusal) => return self.refuse(&refusal, reader),
        };
        match frame.json() {
            Ok(request) => {
                self.serve_request(&paired_caller, credential, &request, idle_connection, reader)
            }
            Err(error) => {
                let refusal = Answer::Unknown(format!("gx {}: {error}", env!("CARGO_PKG_VERSION")));
                self.log_refusal(&paired_caller.name, &refusal);
                self.refuse(&refusal, reader)
            }
        }
    }

    /// Returns the caller that `credential` belongs to, or else the answer with which to refuse the
    /// call.
    fn admit(&self, credential: &Credential) -> Result<PairedCaller, Box<Answer>> {
        let denied = |reason: &str| Box::new(Answer::Denied(reason.into()));
        match self.agent.allowed_callers.pairing_status(credential) {
            Ok(PairingStatus::Paired(paired_caller)) => Ok(paired_caller),
            Ok(PairingStatus::Revoked(name)) => {
                let refusal = denied(match credential {
                    Credential::Secret(_) => "has revoked this ticket; pair again on the PC",
                    Credential::Link(_) => "has revoked this server; run gx agent install there",
                });
                self.log_refusal(&name, &refusal);
                Err(refusal)
            }
            // Unknown callers are not logged, because anyone could then fill the disk.
            Ok(PairingStatus::Unknown) => {
                Err(denied("does not know this ticket; pair again on the PC"))
            }
            Err(_) => {
                Err(denied("cannot read its pairings; run gx agent list on the PC to see why"))
            }
        }
    }

    /// Carries out `request`, logs it and sends the answer. Returns once the job has hung up.
    fn serve_request(
        &self,
        paired_caller: &PairedCaller,
        credential: &Credential,
        request: &Request,
        idle_connection: IdleConnection,
        mut reader: CallReader,
    ) -> io::Result<()> {
        reader.switch_to_heartbeats()?;
        let pairing = &paired_caller.name;
        let request_slot =
            self.agent.request_slots.acquire(pairing, request.name(), paired_caller.sharing);
        let release_slot = || {
            if let Ok(request_slot) = &request_slot {
                request_slot.release();
            }
        };
        let transport = Arc::clone(&idle_connection.transport);
        // The connection stops counting as idle only if its request has got a slot.
        let mut idle_connection = Some(idle_connection);
        if request_slot.is_ok() {
            idle_connection = None;
        }
        // The call is counted, with no limit, until the job hangs up. If the operator revokes a
        // server, the count shows whether its link is still needed to deliver answers.
        let open_call = self.agent.open_calls.acquire(pairing.as_str(), 1, u64::MAX);
        let (job, listener) = RemoteJob::new(&self.writer);
        thread::scope(|scope| {
            thread::Builder::new().spawn_scoped(scope, || {
                listener.listen(reader);
                // The job has gone. Its program may run on for days, and must not hold a slot for
                // that long.
                release_slot();
                drop(open_call);
            })?;
            let log_line = LogLine::new(pairing, self.peer, Some(request));
            let active_request =
                ActiveRequest::new(self.agent, paired_caller.clone(), credential, log_line);
            let outcome = match &request_slot {
                Ok(_) => self.perform(request, &job, &active_request),
                Err(reason) => {
                    let message = format!("{reason}; try again, or raise its --max-requests");
                    Err(Fault::new(Cause::OverLimit, message).into_failure(request.routine()))
                }
            };
            // The slot is released before the answer is sent. Otherwise the caller's next request
            // could be refused because this one still held a slot.
            release_slot();
            // The connection counts as idle again, so that a caller that never hangs up is still
            // subject to a limit.
            let idle_again = idle_connection
                .get_or_insert_with(|| self.agent.idle_connections.register(transport));
            idle_again.set_owner(pairing);
            let answer = match outcome {
                Ok(reply) => Answer::Done(reply),
                Err(failure) => Answer::Failed(failure),
            };
            // Dropping this value flushes the log's line to the disk. That happens after the answer
            // is sent, so the job does not wait for it.
            let _unflushed_entry = active_request.finish(&answer);
            self.send_answer(&answer)
        })
    }

    /// Checks the request's control block, applies the agent's policy, and has the PC carry the
    /// request out.
    fn perform(
        &self,
        request: &Request,
        job: &RemoteJob,
        active_request: &ActiveRequest,
    ) -> Result<Reply, Failure> {
        request.check()?;
        let Agent { pc, policy, .. } = self.agent;
        let request = policy.apply(request.clone())?;
        let mut reply = pc.perform(&request, job, active_request)?;
        policy.add_agent_state(&mut reply);
        Ok(reply)
    }

    /// Logs the refusal of a request that was never read, or was not understood.
    fn log_refusal(&self, pairing: &Name, refusal: &Answer) {
        if let Some(log) = &self.agent.policy.log {
            let log_line = LogLine::new(pairing, self.peer, None);
            log.record_refusal(log_line.into_final_json(refusal));
        }
    }

    /// Sends `answer` in as many frames as it needs, and tells the job that nothing more follows.
    fn send_answer(&self, answer: &Answer) -> io::Result<()> {
        let json = to_json(answer);
        let mut parts = json.chunks(MAX_FRAME_BYTES).peekable();
        while let Some(part) = parts.next() {
            let tag = if parts.peek().is_some() { Tag::More } else { Tag::Answer };
            self.writer.send(tag, part)?;
        }
        self.writer.finish_sending();
        Ok(())
    }

    /// Sends `refusal`, and then discards what the caller still sends. Closing a connection that
    /// has unread input would reset it, and the caller could then lose the answer.
    fn refuse(&self, refusal: &Answer, reader: CallReader) -> io::Result<()> {
        self.send_answer(refusal)?;
        io::copy(&mut reader.take(MAX_DISCARDED_BYTES), &mut io::sink())?;
        Ok(())
    }
}
