//! Collects what a dialog prints.
//!
//! The output is never written to a disk, because it may be a secret and the disk may be full.

use std::io::{self, Read};

use crate::process::Handle;

const MAX_OUTPUT_BYTES: u64 = 1 << 20;

/// Holds the output in a file in memory. A pipe would not do, because GTK may start a D-Bus daemon
/// that inherits the pipe and keeps it open after the dialog has ended.
#[cfg(target_os = "linux")]
pub struct Capture(std::fs::File);

#[cfg(target_os = "linux")]
impl Capture {
    /// Returns the capture, and the handle that the dialog should write to.
    pub fn new() -> io::Result<(Self, Handle)> {
        let file = rustix::fs::memfd_create("gx-dialog", rustix::fs::MemfdFlags::CLOEXEC)?;
        let capture = Self(file.try_clone()?.into());
        Ok((capture, file))
    }

    /// Returns the output. Call this only after the dialog has ended.
    pub fn contents(mut self) -> io::Result<Vec<u8>> {
        io::Seek::rewind(&mut self.0)?;
        let mut bytes = Vec::new();
        self.0.take(MAX_OUTPUT_BYTES).read_to_end(&mut bytes)?;
        Ok(bytes)
    }
}

/// Receives the pieces of output that a thread reads from a pipe.
#[cfg(not(target_os = "linux"))]
pub struct Capture(std::sync::mpsc::Receiver<Vec<u8>>);

#[cfg(not(target_os = "linux"))]
impl Capture {
    /// Returns the capture, and the handle that the dialog should write to.
    pub fn new() -> io::Result<(Self, Handle)> {
        let (reader, writer) = io::pipe()?;
        let (sender, pieces) = std::sync::mpsc::channel();
        std::thread::Builder::new().spawn(move || {
            let mut reader = reader.take(MAX_OUTPUT_BYTES);
            let mut buffer = [0; 4096];
            while let Ok(length @ 1..) = reader.read(&mut buffer) {
                // The pipe is drained even if nobody wants the output any more.
                let _ = sender.send(buffer[..length].to_vec());
            }
        })?;
        Ok((Self(pieces), writer.into()))
    }

    /// Returns the output. Call this only after the dialog has ended.
    ///
    /// A program that was opened from the dialog may keep the pipe open, so a silence also counts
    /// as the end of the output.
    pub fn contents(self) -> io::Result<Vec<u8>> {
        const MAX_SILENCE: std::time::Duration = std::time::Duration::from_secs(2);
        let mut bytes = Vec::new();
        while let Ok(piece) = self.0.recv_timeout(MAX_SILENCE) {
            bytes.extend(piece);
        }
        Ok(bytes)
    }
}
