//! A private line between two of this user's processes, with a JSON value on each line.
//!
//! Its address is a file in a private folder. It is never TCP, which any user could reach.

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
pub use unix::{Listener, shortened};
#[cfg(windows)]
use windows as os;

use crate::files::{self, Lock};

const MAX_LINE: u64 = 4 << 20;

/// The sole right to listen at an address. It ends with its holder, however that dies.
pub struct Claim {
    address: PathBuf,
    _lock: Lock,
}

#[derive(Clone)]
pub struct Line(Arc<os::Stream>);

impl Claim {
    /// `None` if another process has it.
    pub fn take(address: &Path) -> io::Result<Option<Self>> {
        files::create_private_folder(address.parent().unwrap_or(address))?;
        let lock = Lock::now(&address.with_extension("lock"))?;
        Ok(lock.map(|_lock| Self { address: address.into(), _lock }))
    }

    /// From now on, each caller is attended on a thread of its own.
    pub fn listen(&self, attend: impl Fn(Line) + Send + Sync + 'static) -> io::Result<()> {
        let _ = fs::remove_file(&self.address);
        let (listener, attend) = (os::Listener::bind(&self.address)?, Arc::new(attend));
        let accept = move || {
            loop {
                let attend = Arc::clone(&attend);
                let attended = listener.accept().and_then(|stream| {
                    thread::Builder::new().spawn(move || attend(Line(stream.into())))
                });
                if attended.is_err() {
                    thread::sleep(Duration::from_millis(20));
                }
            }
        };
        thread::Builder::new().spawn(accept).map(drop)
    }
}

impl Drop for Claim {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.address);
    }
}

impl Line {
    pub fn connect(address: &Path) -> io::Result<Self> {
        os::connect(address).map(|stream| Self(stream.into()))
    }

    pub fn send(&self, message: &impl Serialize) -> io::Result<()> {
        let mut bytes = serde_json::to_vec(message)?;
        bytes.push(b'\n');
        (&*self.0).write_all(&bytes)
    }

    /// What the other side says, until it hangs up or is not understood.
    pub fn messages<T: DeserializeOwned>(&self) -> impl Iterator<Item = T> {
        let mut reader = BufReader::new(&*self.0);
        std::iter::from_fn(move || {
            let mut line = Vec::new();
            reader.by_ref().take(MAX_LINE).read_until(b'\n', &mut line).ok()?;
            serde_json::from_slice(&line).ok()
        })
    }

    /// [`Self::messages`] for a caller that cannot wait for ever, as a read of a Windows pipe does.
    pub fn inbox<T: DeserializeOwned + Send + 'static>(&self) -> io::Result<Receiver<T>> {
        let (line, (sender, inbox)) = (self.clone(), mpsc::channel());
        let read = move || line.messages().try_for_each(|message| sender.send(message));
        thread::Builder::new().spawn(read).map(|_| inbox)
    }
}

/// The next message, with a hang-up or a silence as an error.
pub fn next<T>(inbox: &Receiver<T>, limit: Duration) -> io::Result<T> {
    inbox.recv_timeout(limit).map_err(|why| match why {
        RecvTimeoutError::Timeout => io::ErrorKind::TimedOut.into(),
        RecvTimeoutError::Disconnected => io::ErrorKind::ConnectionAborted.into(),
    })
}
