//! A source of input that a call can stop waiting for.
//!
//! A blocked read cannot be interrupted, and a call must return when it is cancelled or its program
//! has ended. So a thread of its own does the reading, one chunk for each time that it is asked.
//! A chunk that arrives after its call has ended is kept for the next call.

use std::io::{self, Cursor, Read};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex, OnceLock};
use std::thread;

use crate::cancellation::{self, CHECK_INTERVAL, Cancellation};
use crate::outcome::Fault;
use crate::system::locked;

const CHUNK_BYTES: usize = 256 << 10;

type Source = Box<dyn Read + Send>;

/// The input of a session and of all its clones.
#[derive(Clone)]
pub struct SharedInput(Arc<Mutex<InputState>>);

struct InputState {
    /// The first read starts this on its thread.
    unstarted_reader: Option<SourceReader>,
    requests: Sender<()>,
    chunks: Receiver<io::Result<Vec<u8>>>,
    is_chunk_requested: bool,
    unread: Cursor<Vec<u8>>,
}

/// Reads a chunk of the source for each request.
struct SourceReader {
    source: Source,
    requests: Receiver<()>,
    chunks: Sender<io::Result<Vec<u8>>>,
}

/// What a call and the reader of its input know of each other.
#[derive(Default)]
pub struct InputStatus {
    /// This is set when the call returns. Its reader may live a little longer.
    pub call_has_ended: OnceLock<()>,
    /// Why the source could not be read.
    pub fault: OnceLock<Fault>,
}

/// One call's reader. While the source is silent, a read fails with `Interrupted` now and then.
pub struct CallInput {
    input: SharedInput,
    status: Arc<InputStatus>,
    cancellation: Option<Cancellation>,
}

impl SharedInput {
    pub fn new(source: Source) -> Self {
        let (requests, received_requests) = mpsc::channel();
        let (sent_chunks, chunks) = mpsc::channel();
        let reader = SourceReader { source, requests: received_requests, chunks: sent_chunks };
        Self(Arc::new(Mutex::new(InputState {
            unstarted_reader: Some(reader),
            requests,
            chunks,
            is_chunk_requested: false,
            unread: Cursor::default(),
        })))
    }

    pub fn for_call(
        &self,
        status: Arc<InputStatus>,
        cancellation: Option<Cancellation>,
    ) -> CallInput {
        CallInput { input: self.clone(), status, cancellation }
    }
}

impl InputState {
    fn has_unread_bytes(&self) -> bool {
        self.unread.position() < self.unread.get_ref().len() as u64
    }

    /// Waits a moment for the next chunk. An empty one is the end of the input.
    fn fill(&mut self) -> io::Result<()> {
        if let Some(reader) = self.unstarted_reader.take() {
            thread::Builder::new().spawn(move || reader.run())?;
        }
        if !self.is_chunk_requested {
            self.is_chunk_requested = true;
            // If the thread has gone, the wait below finds that out.
            let _ = self.requests.send(());
        }
        match self.chunks.recv_timeout(CHECK_INTERVAL) {
            Ok(chunk) => {
                self.is_chunk_requested = false;
                self.unread = Cursor::new(chunk?);
                Ok(())
            }
            Err(RecvTimeoutError::Timeout) => Err(io::ErrorKind::Interrupted.into()),
            Err(RecvTimeoutError::Disconnected) => {
                Err(io::Error::other("its reader has panicked; give the session a new input"))
            }
        }
    }
}

impl SourceReader {
    fn run(mut self) {
        let mut buffer = vec![0; CHUNK_BYTES];
        for () in self.requests {
            let chunk = self.source.read(&mut buffer).map(|length| buffer[..length].to_vec());
            // This fails only if the session has gone, and then its requests end too.
            let _ = self.chunks.send(chunk);
        }
    }
}

impl CallInput {
    fn check_call_is_waiting(&self) -> io::Result<()> {
        let is_cancelled = self.cancellation.as_ref().is_some_and(Cancellation::is_cancelled);
        if is_cancelled || self.status.call_has_ended.get().is_some() {
            return Err(io::Error::other(cancellation::cancelled()));
        }
        Ok(())
    }
}

impl Read for CallInput {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut state = locked(&self.input.0);
        self.check_call_is_waiting()?;
        if !state.has_unread_bytes() {
            match state.fill() {
                Ok(()) => {}
                Err(error) if error.kind() == io::ErrorKind::Interrupted => return Err(error),
                Err(error) => {
                    let fault = Fault::file("read", "the job's input".as_ref(), &error);
                    let _ = self.status.fault.set(fault.clone());
                    return Err(io::Error::other(fault));
                }
            }
            // The call may have ended during the wait, and then the chunk is the next call's.
            self.check_call_is_waiting()?;
        }
        state.unread.read(buffer)
    }
}
