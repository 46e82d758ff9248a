//! Makes a [`Source`] of a reader whose reads may block for any length of time.
//!
//! A thread of its own does the reading, one chunk for each time that it is asked. A chunk that
//! arrives after its call has ended is kept for the next call.

use std::io::{self, Cursor, Read};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;

use parking_lot::{Condvar, Mutex};

use super::input::Source;
use crate::cancellation::CHECK_INTERVAL;

const CHUNK_BYTES: usize = 256 << 10;

type Reader = Box<dyn Read + Send>;

/// A reader that is read on a thread of its own. All clones share that reader, and the thread ends
/// once the last clone has been dropped.
#[derive(Clone)]
pub struct ThreadedSource {
    shared: Arc<Shared>,
    /// Each message asks the thread to read one chunk.
    requests: Sender<()>,
}

/// What the clones share with the reading thread.
struct Shared {
    state: Mutex<State>,
    has_changed: Condvar,
}

enum State {
    /// The thread has not started yet. The first wait starts it, with this reader and these
    /// requests.
    NotStarted(Reader, Receiver<()>),
    /// The thread waits to be asked for a chunk.
    Idle,
    /// The thread is reading a chunk.
    Requested,
    /// A chunk is ready to be taken. An empty chunk is the end of the input.
    Arrived(io::Result<Cursor<Vec<u8>>>),
    /// The thread could not be started, or the reader has panicked on it.
    Broken,
}

/// Marks the source as broken when its thread ends. While a clone of the source still exists, the
/// thread can end only by a panic.
struct BreakOnDrop(Arc<Shared>);

impl ThreadedSource {
    pub fn new(reader: Reader) -> Self {
        let (requests, received_requests) = mpsc::channel();
        let state = Mutex::new(State::NotStarted(reader, received_requests));
        Self { shared: Arc::new(Shared { state, has_changed: Condvar::new() }), requests }
    }

    fn start(&self, mut reader: Reader, requests: Receiver<()>) -> io::Result<()> {
        let shared = Arc::clone(&self.shared);
        let read_on_request = move || {
            let _break_on_drop = BreakOnDrop(Arc::clone(&shared));
            let mut buffer = vec![0; CHUNK_BYTES];
            for () in requests {
                let chunk = reader.read(&mut buffer).map(|length| buffer[..length].to_vec());
                shared.set(State::Arrived(chunk.map(Cursor::new)));
            }
        };
        thread::Builder::new().spawn(read_on_request)?;
        Ok(())
    }
}

impl Source for ThreadedSource {
    fn wait_briefly(&mut self) -> io::Result<bool> {
        let mut state = self.shared.state.lock();
        // If the thread cannot be started, the early return leaves the state as `Broken`.
        *state = match std::mem::replace(&mut *state, State::Broken) {
            State::NotStarted(reader, requests) => {
                self.start(reader, requests)?;
                State::Idle
            }
            other => other,
        };
        if matches!(*state, State::Idle) {
            let request = self.requests.send(());
            if request.is_ok() {
                *state = State::Requested;
            }
        }
        if matches!(*state, State::Requested) {
            // This releases the lock, so a call that shares the source can still be cancelled.
            self.shared.has_changed.wait_for(&mut state, CHECK_INTERVAL);
        }
        match *state {
            State::Broken => Err(io::Error::other(
                "its reader has panicked or never ran; give the session a new input",
            )),
            State::Arrived(_) => Ok(true),
            _ => Ok(false),
        }
    }

    fn read_ready(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut state = self.shared.state.lock();
        match std::mem::replace(&mut *state, State::Idle) {
            State::Arrived(chunk) => {
                let mut chunk = chunk?;
                let length = chunk.read(buffer)?;
                if chunk.position() < chunk.get_ref().len() as u64 {
                    *state = State::Arrived(Ok(chunk));
                }
                Ok(length)
            }
            other => {
                *state = other;
                Err(io::ErrorKind::Interrupted.into())
            }
        }
    }
}

impl Shared {
    fn set(&self, state: State) {
        *self.state.lock() = state;
        self.has_changed.notify_all();
    }
}

impl Drop for BreakOnDrop {
    fn drop(&mut self) {
        self.0.set(State::Broken);
    }
}
