//! Private connections between two processes of the same user.
//!
//! Each message is one line of JSON. An address is a file in a private folder, and stands for a
//! Unix socket or a Windows named pipe. TCP is never used, because any user could reach it.

#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;
use std::{fs, thread};

use serde::Serialize;
use serde::de::DeserializeOwned;
#[cfg(unix)]
use unix as os;
#[cfg(unix)]
pub use unix::{Listener, with_short_path};
#[cfg(windows)]
use windows as os;

use crate::files::{self, Lock};

const MAX_MESSAGE_BYTES: u64 = 4 << 20;

/// After a connection could not be accepted, the listener pauses so that it does not spin.
const ACCEPT_RETRY_DELAY: Duration = Duration::from_millis(20);

/// The sole right to listen at an address. It ends with the process that holds it, however that
/// dies.
pub struct ListenerLock {
    address: PathBuf,
    _lock: Lock,
}

/// One end of a connection. Its clones share the same stream.
#[derive(Clone)]
pub struct IpcConnection(Arc<os::Stream>);

impl ListenerLock {
    /// Takes the lock for `address`, or returns `None` if another process holds it.
    pub fn try_acquire(address: &Path) -> io::Result<Option<Self>> {
        files::create_private_folder(address.parent().unwrap_or(address))?;
        let lock = Lock::try_acquire(&address.with_extension("lock"))?;
        Ok(lock.map(|lock| Self { address: address.into(), _lock: lock }))
    }

    /// Starts to accept connections in the background. `handler` is called for each of them, on a
    /// thread of its own.
    pub fn listen(
        &self,
        handler: impl Fn(IpcConnection) + Send + Sync + 'static,
    ) -> io::Result<()> {
        // A listener that was killed leaves its file behind, but usually there is none to remove.
        let _ = fs::remove_file(&self.address);
        let listener = os::Listener::bind(&self.address)?;
        let handler = Arc::new(handler);
        let accept_connections = move || {
            loop {
                let handler = Arc::clone(&handler);
                let spawned = listener.accept().and_then(|stream| {
                    thread::Builder::new().spawn(move || handler(IpcConnection(stream.into())))
                });
                if spawned.is_err() {
                    thread::sleep(ACCEPT_RETRY_DELAY);
                }
            }
        };
        thread::Builder::new().spawn(accept_connections)?;
        Ok(())
    }
}

impl Drop for ListenerLock {
    fn drop(&mut self) {
        // If the file cannot be removed now, the next listener removes it.
        let _ = fs::remove_file(&self.address);
    }
}

impl IpcConnection {
    pub fn connect(address: &Path) -> io::Result<Self> {
        let stream = os::connect(address)?;
        Ok(Self(stream.into()))
    }

    pub fn send(&self, message: &impl Serialize) -> io::Result<()> {
        let mut line = serde_json::to_vec(message)?;
        line.push(b'\n');
        (&*self.0).write_all(&line)
    }

    /// Returns the other side's messages. They end when it disconnects, or sends a line that cannot
    /// be parsed.
    pub fn messages<T: DeserializeOwned>(&self) -> impl Iterator<Item = T> {
        let mut reader = BufReader::new(&*self.0);
        std::iter::from_fn(move || {
            let mut line = Vec::new();
            reader.by_ref().take(MAX_MESSAGE_BYTES).read_until(b'\n', &mut line).ok()?;
            serde_json::from_slice(&line).ok()
        })
    }

    /// Starts a thread that reads [`Self::messages`], and returns a channel on which they arrive.
    ///
    /// This lets a caller wait for a message with a time limit, which a read of a Windows pipe
    /// cannot have.
    pub fn inbox<T: DeserializeOwned + Send + 'static>(&self) -> io::Result<Receiver<T>> {
        let connection = self.clone();
        let (sender, inbox) = mpsc::channel();
        let forward_messages = move || {
            for message in connection.messages() {
                if sender.send(message).is_err() {
                    break;
                }
            }
        };
        thread::Builder::new().spawn(forward_messages)?;
        Ok(inbox)
    }
}

/// Returns the next message. Fails if the other side disconnects, or sends nothing within `limit`.
pub fn receive_within<T>(inbox: &Receiver<T>, limit: Duration) -> io::Result<T> {
    inbox.recv_timeout(limit).map_err(|error| match error {
        RecvTimeoutError::Timeout => io::ErrorKind::TimedOut.into(),
        RecvTimeoutError::Disconnected => io::ErrorKind::ConnectionAborted.into(),
    })
}
