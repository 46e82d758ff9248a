//! Collects what a dialog prints. It never passes through a disk, because it may be a secret and the
//! disk may be full.

use std::io::{self, Read};

use crate::process::Handle;

const MAX_BYTES: u64 = 1 << 20;

/// A file in memory. A pipe will not do, since GTK may start a session bus that keeps it open.
#[cfg(target_os = "linux")]
pub struct Capture(std::fs::File);

#[cfg(target_os = "linux")]
impl Capture {
    /// Also gives the end that the dialog writes to.
    pub fn new() -> io::Result<(Self, Handle)> {
        let file = rustix::fs::memfd_create("gx-dialog", rustix::fs::MemfdFlags::CLOEXEC)?;
        Ok((Self(file.try_clone()?.into()), file))
    }

    /// For after the dialog has ended.
    pub fn contents(mut self) -> io::Result<Vec<u8>> {
        io::Seek::rewind(&mut self.0)?;
        let mut bytes = Vec::new();
        self.0.take(MAX_BYTES).read_to_end(&mut bytes)?;
        Ok(bytes)
    }
}

/// The pieces that a thread has read from a pipe.
#[cfg(not(target_os = "linux"))]
pub struct Capture(std::sync::mpsc::Receiver<Vec<u8>>);

#[cfg(not(target_os = "linux"))]
impl Capture {
    /// Also gives the end that the dialog writes to.
    pub fn new() -> io::Result<(Self, Handle)> {
        let (reader, writer) = io::pipe()?;
        let (sender, pieces) = std::sync::mpsc::channel();
        std::thread::Builder::new().spawn(move || {
            let mut reader = reader.take(MAX_BYTES);
            let mut buffer = [0; 4096];
            while let Ok(length @ 1..) = reader.read(&mut buffer) {
                let _ = sender.send(buffer[..length].to_vec());
            }
        })?;
        Ok((Self(pieces), writer.into()))
    }

    /// For after the dialog has ended. A program that was opened from it may keep the pipe open, so
    /// silence counts as the end too.
    pub fn contents(self) -> io::Result<Vec<u8>> {
        const SILENCE: std::time::Duration = std::time::Duration::from_secs(2);
        Ok(std::iter::from_fn(|| self.0.recv_timeout(SILENCE).ok()).flatten().collect())
    }
}
