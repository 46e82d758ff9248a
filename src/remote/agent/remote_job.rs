//! The job at the other end of a call, as the PC's code sees it.
//!
//! The request's thread uses a [`RemoteJob`], while a [`JobListener`] reads the job's frames on
//! another thread and queues its input. The job may send only as many input frames as the agent has
//! given it *credit* for, and the queue holds that many. So the listener never waits for room, and
//! can always notice that the job has gone. To save a round trip, the job sends its first few
//! frames before any credit has arrived, and they count against the first credit.

use std::cell::Cell;
use std::io::{self, Cursor, Read};
use std::iter;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender, TrySendError};

use crate::block::FileOffer;
use crate::copy::{Checksum, Contents, Input};
use crate::outcome::{Cres, Fault};
use crate::pc::{Event, Job, Stream, StreamState};
use crate::remote::call_stream::{CallReader, CallWriter};
use crate::remote::protocol::{
    Frame, INPUT_WINDOW_FRAMES, MAX_CHUNK_BYTES, MAX_FRAME_BYTES, Signal, Tag, protocol_violation,
};
use crate::remote::send_contents::{SentContents, read_fault, send_contents};
use crate::ui::WITHDRAWAL_CHECK_INTERVAL;

/// A [`Job`] that is reached through the connection of a call.
pub struct RemoteJob {
    writer: Arc<CallWriter>,
    state: Arc<JobState>,
    /// The receiving end of the queue of input, until [`Job::take_input`] takes it.
    input_queue: Cell<Option<Receiver<InputMessage>>>,
}

/// Reads the frames that the job sends after its request, and passes them on to the [`RemoteJob`].
pub struct JobListener {
    writer: Arc<CallWriter>,
    state: Arc<JobState>,
    input_queue: SyncSender<InputMessage>,
}

/// What the listener has learnt about the job.
#[derive(Default)]
struct JobState {
    /// Whether the job has hung up, fallen silent or broken the protocol.
    is_gone: AtomicBool,
    /// Whether the job has stopped reading each output stream. The index is a [`Stream`].
    is_stream_closed: [AtomicBool; 2],
}

/// One item in the queue of the job's input.
enum InputMessage {
    Bytes(Vec<u8>),
    /// The input is complete and has this checksum. `None` means that the job could not read all of
    /// its input.
    End(Option<String>),
}

impl RemoteJob {
    /// Returns the job, together with the listener that the caller must run on another thread.
    pub fn new(writer: &Arc<CallWriter>) -> (Self, JobListener) {
        let (sender, receiver) = mpsc::sync_channel(INPUT_WINDOW_FRAMES);
        let state = Arc::<JobState>::default();
        let listener = JobListener {
            writer: Arc::clone(writer),
            state: Arc::clone(&state),
            input_queue: sender,
        };
        let job =
            Self { writer: Arc::clone(writer), state, input_queue: Cell::new(Some(receiver)) };
        (job, listener)
    }
}

impl Job for RemoteJob {
    fn send_event(&self, event: Event) {
        self.writer.send_signal(&Signal::Event(event));
    }

    fn write_output(&self, stream: Stream, bytes: &[u8]) -> StreamState {
        if self.state.is_stream_closed[stream as usize].load(SeqCst) {
            return StreamState::Closed;
        }
        // A lost connection must not end the program. So an error is ignored here, and the
        // program's output is still accepted and then discarded.
        let tag = if stream == Stream::Stdout { Tag::Stdout } else { Tag::Stderr };
        let _ = self.writer.send(tag, bytes);
        StreamState::Open
    }

    fn take_input(&self) -> Input {
        let Some(input_queue) = self.input_queue.take() else {
            return Input::Stream(Box::new(io::empty()));
        };
        Input::Stream(Box::new(RemoteInput {
            writer: Arc::clone(&self.writer),
            input_queue,
            chunk: Cursor::default(),
            checksum: Checksum::default(),
            pending_credit: INPUT_WINDOW_FRAMES,
            has_ended: false,
        }))
    }

    fn deliver_file(&self, offer: &FileOffer, contents: Contents) -> Result<Option<String>, Fault> {
        self.writer.send_signal(&Signal::File(offer.clone()));
        // Sending to the job needs no credit, because the transport's flow control sets the pace.
        let unlimited_credits = iter::repeat(());
        let sent = send_contents(contents, &self.writer, Tag::Stdout, unlimited_credits)
            .map_err(|error| read_fault(error, offer.name.as_ref()))?;
        let Some(SentContents { checksum, note }) = sent else {
            return Err(Fault::system(Cres::CONNECTION_LOST, "the job did not take the file"));
        };
        if let Some(note) = note {
            self.send_event(Event::Note(note));
        }
        Ok(Some(checksum))
    }

    fn is_gone(&self) -> bool {
        self.state.is_gone.load(SeqCst)
    }
}

impl JobListener {
    /// Handles the job's frames until the job hangs up, falls silent or breaks the protocol. Then
    /// it marks the job as gone, and closes the connection.
    pub fn listen(self, mut reader: CallReader) {
        while let Ok(frame) = Frame::read(&mut reader, MAX_FRAME_BYTES) {
            if self.handle_frame(frame).is_err() {
                break;
            }
        }
        self.state.is_gone.store(true, SeqCst);
        self.writer.hang_up();
    }

    /// Queues input, or notes a closed stream. Fails if the frame breaks the protocol.
    fn handle_frame(&self, frame: Frame) -> io::Result<()> {
        let message = match frame.tag {
            Tag::Input if frame.payload.len() <= MAX_CHUNK_BYTES => {
                InputMessage::Bytes(frame.payload)
            }
            Tag::Signal => match frame.json() {
                Ok(Signal::End(checksum)) => InputMessage::End(checksum),
                Ok(Signal::Closed(stream)) => {
                    self.state.is_stream_closed[stream as usize].store(true, SeqCst);
                    return Ok(());
                }
                _ => return Ok(()),
            },
            _ => return Err(protocol_violation()),
        };
        match self.input_queue.try_send(message) {
            // The queue can be full only if the job has sent more than its credit.
            Err(TrySendError::Full(_)) => Err(protocol_violation()),
            Ok(()) | Err(TrySendError::Disconnected(_)) => Ok(()),
        }
    }
}

/// A reader of the job's input.
///
/// It reports the end of the input only once the job has sent the right checksum. If the input ends
/// in any other way, the read fails.
struct RemoteInput {
    writer: Arc<CallWriter>,
    input_queue: Receiver<InputMessage>,
    /// The payload of the input frame that is being read.
    chunk: Cursor<Vec<u8>>,
    /// The checksum of the input that has been received so far.
    checksum: Checksum,
    /// The credit that the job is given when the next frame is needed. Credit is held back until
    /// then, so that the job sends little before the PC wants it.
    pending_credit: usize,
    has_ended: bool,
}

impl Read for RemoteInput {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let bytes_read = self.chunk.read(buffer)?;
            if bytes_read > 0 || buffer.is_empty() || self.has_ended {
                return Ok(bytes_read);
            }
            if self.pending_credit > 0 {
                self.writer.send_signal(&Signal::Credit(self.pending_credit));
                self.pending_credit = 0;
            }
            let message = self.input_queue.recv_timeout(WITHDRAWAL_CHECK_INTERVAL);
            // `Interrupted` gives the caller a chance to check whether it should go on waiting.
            if matches!(message, Err(RecvTimeoutError::Timeout)) {
                return Err(io::ErrorKind::Interrupted.into());
            }
            // The message has left the queue, which makes room for one more.
            self.pending_credit = 1;
            match message {
                Ok(InputMessage::Bytes(bytes)) => {
                    self.checksum.add(&bytes);
                    self.chunk = Cursor::new(bytes);
                }
                Ok(InputMessage::End(Some(checksum))) if checksum == self.checksum.hex() => {
                    self.has_ended = true
                }
                Ok(InputMessage::End(Some(_))) => return Err(io::ErrorKind::InvalidData.into()),
                Ok(InputMessage::End(None)) | Err(_) => {
                    return Err(io::ErrorKind::ConnectionAborted.into());
                }
            }
        }
    }
}
