//! The job's end of a call: sends one request on one connection, and receives the answer.
//!
//! A request is never sent twice. While the call runs, this module also sends the job's input, and
//! passes on the output, the events or the file that the agent sends.

use std::sync::mpsc::{self, Receiver};
use std::sync::{Arc, OnceLock};
use std::time::Instant;
use std::{io, iter, thread};

use super::call_stream::{CallReader, CallWriter, to_json};
use super::client::{AgentConnection, Via};
use super::download_reader::DownloadReader;
use super::protocol::{
    Answer, CALL_SILENCE_TIMEOUT, FRAMES_BEFORE_CREDIT, Frame, MAX_FRAME_BYTES, Signal, Tag,
    protocol_violation,
};
use super::send_contents::{SentContents, read_fault, send_contents};
use super::server::PC_ANSWER_TIMEOUT;
use crate::block::{FileOffer, Reply, Request};
use crate::copy::Contents;
use crate::outcome::{Cause, Cres, Failure, Fault, Started};
use crate::pc::{Event, Job, Stream, StreamState};

/// The size limit for most answers. It has room for an answer that repeats the largest request,
/// with every character escaped.
const MAX_ANSWER_BYTES: usize = 8 << 20;

/// The size limit for an answer that quotes GX.INI. It has room for the largest GX.INI, with every
/// character escaped.
const MAX_INI_ANSWER_BYTES: usize = 400 << 20;

/// The state of a call that is under way.
struct Call<'a> {
    writer: Arc<CallWriter>,
    job: &'a dyn Job,
    /// The request that is sent. It alone decides what may be read from the job or delivered to it,
    /// because the job does not trust the PC.
    request: &'a Request,
    /// Whether the agent has sent anything yet. Its part of the TLS handshake counts.
    has_agent_responded: bool,
    /// Whether the PC is known to have started a program for the request.
    started: Started,
    /// The result of the work at the job's end, which is reading its input or storing a fetched
    /// file. A success may come with a note for the job.
    local_result: Arc<OnceLock<Result<Option<String>, Fault>>>,
}

impl AgentConnection {
    /// Sends `request` to the agent on behalf of `job`, and waits for the answer.
    pub fn call(self, request: &Request, job: &dyn Job) -> Result<Reply, Failure> {
        let Self { via, writer, reader, .. } = self;
        let request_json = to_json(request);
        if request_json.len() > MAX_FRAME_BYTES {
            let fault = Fault::new(Cause::OverLimit, "the request passes 1 MiB; shorten it");
            return Err(fault.into_failure(request.routine()));
        }
        // For as long as the registration lives, cancelling the job closes the connection.
        let _registration = match job.cancellation() {
            Some(cancellation) => {
                let writer = Arc::clone(&writer);
                Some(cancellation.on_cancel(move || writer.hang_up()))
            }
            None => None,
        };
        let mut call = Call {
            writer,
            job,
            request,
            has_agent_responded: matches!(via, Via::Ticket(_)),
            started: Started::Unknown,
            local_result: Arc::default(),
        };
        let answer = call.exchange(&via, &request_json, reader);
        call.writer.hang_up();
        call.outcome(&via, answer)
    }
}

/// Describes a connection that failed with `error` before the answer came.
fn connection_lost(via: &Via, error: &io::Error) -> Fault {
    let how = match error.kind() {
        io::ErrorKind::TimedOut => format!("was silent for {CALL_SILENCE_TIMEOUT:?}"),
        io::ErrorKind::InvalidData => format!("was given up ({error})"),
        _ => "broke".into(),
    };
    let message =
        format!("the link to {} {how}; check the PC and the network", via.describe_agent());
    Fault::system(Cres::CONNECTION_LOST, message)
}

impl Call<'_> {
    /// Sends the request, and then handles the agent's frames until the answer is complete.
    fn exchange(
        &mut self,
        via: &Via,
        request_json: &[u8],
        mut reader: CallReader,
    ) -> io::Result<Answer> {
        via.send_request(&self.writer, request_json)?;
        let (credit_sender, credit_receiver) = mpsc::channel();
        if self.request.has_input() {
            self.start_sending_input(credit_receiver)?;
        }
        if !self.has_agent_responded {
            reader.wait_for_first_bytes(Instant::now() + PC_ANSWER_TIMEOUT)?;
            self.has_agent_responded = true;
        }
        reader.switch_to_heartbeats()?;
        let mut answer_json = Vec::new();
        loop {
            let frame = Frame::read(&mut reader, MAX_FRAME_BYTES)?;
            match frame.tag {
                Tag::Stdout | Tag::Stderr if self.waits_for_a_program() => {
                    reader.start_heartbeat_now()?;
                    self.forward_output(&frame);
                }
                // A large answer comes in several frames, and all but the last have this tag.
                Tag::More if answer_json.len() < self.max_answer_bytes(&answer_json) => {
                    answer_json.extend(frame.payload);
                }
                Tag::Answer => {
                    answer_json.extend(frame.payload);
                    return serde_json::from_slice(&answer_json).map_err(|_| protocol_violation());
                }
                Tag::Signal => match frame.json() {
                    Ok(Signal::Event(Event::Started { .. })) => self.started = Started::Yes,
                    Ok(Signal::Event(event)) => {
                        reader.start_heartbeat_now()?;
                        self.job.send_event(event);
                    }
                    Ok(Signal::File(offer)) if matches!(self.request, Request::Fetch(_)) => {
                        return self.receive_file(&offer, &mut reader);
                    }
                    Ok(Signal::File(_)) => return Err(protocol_violation()),
                    Ok(Signal::Credit(frame_count)) => {
                        // This fails only if the input thread has ended, and needs no more credit.
                        let _ = credit_sender.send(frame_count);
                    }
                    _ => {}
                },
                _ => return Err(protocol_violation()),
            }
        }
    }

    /// Turns the agent's answer, or the connection's error, into the outcome of the call. A failure
    /// at the job's own end takes precedence over both.
    fn outcome(&self, via: &Via, answer: io::Result<Answer>) -> Result<Reply, Failure> {
        let to_failure = |fault: Fault| fault.into_failure(self.request.routine());
        let note = match self.local_result.get().cloned() {
            Some(Err(fault)) => return Err(to_failure(fault).with_started(self.started)),
            Some(Ok(note)) => note,
            None => None,
        };
        let failure = match answer {
            Ok(Answer::Done(reply)) => {
                if let Some(note) = note {
                    self.job.send_event(Event::Note(note));
                }
                return Ok(reply);
            }
            Ok(Answer::Failed(failure)) => failure,
            Ok(Answer::Denied(reason)) => to_failure(Fault::new(
                Cause::Unreachable,
                format!("{} {reason}", via.describe_agent()),
            )),
            Ok(Answer::Unknown(what)) => to_failure(Fault::new(
                Cause::TooOld,
                format!(
                    "{} is too old for this call ({what}); upgrade gx on the PC",
                    via.describe_agent()
                ),
            )),
            Err(error) => {
                let never_responded =
                    !self.has_agent_responded && error.kind() == io::ErrorKind::TimedOut;
                let fault = match via {
                    Via::Link(socket) if never_responded => socket.no_answer_fault(),
                    _ => connection_lost(via, &error),
                };
                return Err(to_failure(fault).with_started(self.started));
            }
        };
        Err(self.with_reported_start(failure))
    }

    /// Records in `failure` that a program was started, if the PC reported that earlier in the
    /// call. The earlier report counts even if the PC's answer says otherwise.
    fn with_reported_start(&self, failure: Failure) -> Failure {
        if self.started == Started::Yes { failure.with_started(Started::Yes) } else { failure }
    }

    /// Whether the request runs a program and waits for it to end.
    fn waits_for_a_program(&self) -> bool {
        matches!(self.request, Request::Cmd(block) if block.wait.is_some())
    }

    /// Returns the size limit for an answer that begins with `answer_start`.
    fn max_answer_bytes(&self, answer_start: &[u8]) -> usize {
        match self.request {
            // A parsed list takes many times its size in memory. So the answer to `gis` gets the
            // large limit only if it really is a single value.
            Request::Gis(_) if answer_start.starts_with(br#"{"done":{"value":""#) => {
                MAX_INI_ANSWER_BYTES
            }
            Request::Sections(_) | Request::Settings(_) | Request::Doctor(_) => {
                MAX_INI_ANSWER_BYTES
            }
            _ => MAX_ANSWER_BYTES,
        }
    }

    /// Hands the file that `offer` announces to the job, and returns the answer that follows it.
    fn receive_file(&self, offer: &FileOffer, reader: &mut CallReader) -> io::Result<Answer> {
        // If the offer stated no size, the PC could go on sending until the job's disk was full.
        if offer.metadata.bytes.is_none() {
            return Err(protocol_violation());
        }
        reader.start_heartbeat_now()?;
        let mut download = DownloadReader::new(reader, self.job);
        let store_result = self.job.deliver_file(offer, Contents::Stream(&mut download));
        // If the agent or the connection failed, that failure is the one to report.
        let remote_end_is_ok = matches!(download.answer, None | Some(Ok(Answer::Done(_))));
        if remote_end_is_ok && let Err(fault) = store_result {
            let _ = self.local_result.set(Err(fault));
        }
        download.answer.unwrap_or_else(|| Err(protocol_violation()))
    }

    /// Passes a frame of a program's output to the job. Tells the agent if nobody reads it.
    fn forward_output(&self, frame: &Frame) {
        let stream = if frame.tag == Tag::Stdout { Stream::Stdout } else { Stream::Stderr };
        let stream_state = self.job.write_output(stream, &frame.payload);
        if stream_state == StreamState::Closed {
            self.writer.send_signal(&Signal::Closed(stream));
        }
    }

    /// Starts a thread that sends the job's input as fast as the agent gives *credit*, which is
    /// permission to send a number of input frames.
    ///
    /// The thread is never joined, because it may be waiting for input that nobody will type.
    fn start_sending_input(&self, credit_receiver: Receiver<usize>) -> io::Result<()> {
        let mut input = self.job.take_input();
        let writer = Arc::clone(&self.writer);
        let local_result = Arc::clone(&self.local_result);
        thread::Builder::new().spawn(move || {
            let credits = frame_credits(&credit_receiver);
            let sent = send_contents(input.contents(), &writer, Tag::Input, credits);
            let checksum = match sent {
                Ok(None) => return,
                Ok(Some(SentContents { checksum, note })) => {
                    let _ = local_result.set(Ok(note));
                    Some(checksum)
                }
                Err(error) => {
                    let _ = local_result.set(Err(read_fault(error, "the job's input".as_ref())));
                    None
                }
            };
            writer.send_signal(&Signal::End(checksum));
        })?;
        Ok(())
    }
}

/// Yields one item for each input frame that may be sent, and blocks while there is no credit. The
/// first few items come at once, and are deducted from the agent's first credit.
fn frame_credits(credit_receiver: &Receiver<usize>) -> impl Iterator<Item = ()> {
    let in_advance = iter::repeat_n((), FRAMES_BEFORE_CREDIT);
    let from_agent = credit_receiver.iter().flat_map(|frame_count| iter::repeat_n((), frame_count));
    in_advance.chain(from_agent.skip(FRAMES_BEFORE_CREDIT))
}
