//! The byte stream under one call: a socket, or one channel of a link.
//!
//! Everything above this trait is the same for both, so a request behaves alike however it came.

use std::io::{self, Read, Write};
use std::net::Shutdown;
use std::time::{Duration, Instant};

use socket2::Socket;

/// One thread may read while others write.
pub trait Transport: Send + Sync {
    /// Gives 0 at the end of the stream, and fails with `TimedOut` when the read timeout passes.
    fn receive(&self, buffer: &mut [u8]) -> io::Result<usize>;

    fn limit_each_read(&self, timeout: Duration) -> io::Result<()>;

    /// Waits until a read would not block. It may give up early where waiting is not worth it.
    fn is_readable_before(&self, deadline: Instant) -> bool;

    /// Blocks while the peer is not reading.
    fn transmit(&self, bytes: &[u8]) -> io::Result<()>;

    /// Says that nothing more will be sent.
    fn finish(&self);

    /// Ends the stream, and with it any read or write in which another thread waits.
    fn hang_up(&self);
}

impl Transport for Socket {
    fn receive(&self, buffer: &mut [u8]) -> io::Result<usize> {
        let began = Instant::now();
        loop {
            match (&*self).read(buffer) {
                // A signal that the host handles ends the read, and the next has a whole timeout
                // again. With a timer in the host, a dead peer would never be noticed.
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {
                    if self.read_timeout()?.is_some_and(|timeout| began.elapsed() >= timeout) {
                        return Err(io::ErrorKind::TimedOut.into());
                    }
                }
                read => return read.map_err(as_timeout),
            }
        }
    }

    fn limit_each_read(&self, timeout: Duration) -> io::Result<()> {
        self.set_read_timeout(Some(timeout))
    }

    #[cfg(unix)]
    fn is_readable_before(&self, deadline: Instant) -> bool {
        Instant::now() < deadline
            && crate::system::is_readable_before(self, deadline).unwrap_or(false)
    }

    /// The wait only saves a thread, and on Windows that costs little beside starting a process.
    #[cfg(windows)]
    fn is_readable_before(&self, _: Instant) -> bool {
        false
    }

    fn transmit(&self, bytes: &[u8]) -> io::Result<()> {
        (&*self).write_all(bytes).map_err(as_timeout)
    }

    fn finish(&self) {
        let _ = self.shutdown(Shutdown::Write);
    }

    fn hang_up(&self) {
        let _ = self.shutdown(Shutdown::Both);
        #[cfg(windows)]
        {
            use std::os::windows::io::AsRawSocket;
            // SAFETY: the socket is open, and null stands for all of its calls.
            unsafe {
                windows_sys::Win32::System::IO::CancelIoEx(
                    self.as_raw_socket() as _,
                    std::ptr::null(),
                )
            };
        }
    }
}

/// Unix reports a socket's timeout as "would block".
fn as_timeout(error: io::Error) -> io::Error {
    match error.kind() {
        io::ErrorKind::WouldBlock => io::ErrorKind::TimedOut.into(),
        _ => error,
    }
}
