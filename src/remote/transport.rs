//! The byte stream that carries one call: a socket, or one channel of a link.
//!
//! All the code that uses [`Transport`] is the same for both, so a request behaves in the same way
//! however it arrived.

use std::io::{self, Read, Write};
use std::net::Shutdown;
use std::time::{Duration, Instant};

use socket2::Socket;

/// A two-way byte stream. One thread may read it while other threads write.
pub trait Transport: Send + Sync {
    /// Reads into `buffer`, and returns the number of bytes, which is 0 at the end of the stream.
    /// Fails with `TimedOut` if nothing arrives within the receive timeout.
    fn receive(&self, buffer: &mut [u8]) -> io::Result<usize>;

    /// Sets how long each call of [`Self::receive`] may wait.
    fn set_receive_timeout(&self, timeout: Duration) -> io::Result<()>;

    /// Waits until a read would not block, and returns whether that happened before `deadline`. An
    /// implementation may return `false` early where waiting is not worthwhile.
    fn is_readable_before(&self, deadline: Instant) -> bool;

    /// Writes all of `bytes`. Blocks while the peer is not reading.
    fn transmit(&self, bytes: &[u8]) -> io::Result<()>;

    /// Tells the peer that nothing more will be sent.
    fn finish_sending(&self);

    /// Closes the stream in both directions, which ends any read or write in which another thread
    /// is waiting.
    fn hang_up(&self);
}

impl Transport for Socket {
    fn receive(&self, buffer: &mut [u8]) -> io::Result<usize> {
        let start_time = Instant::now();
        loop {
            match (&*self).read(buffer) {
                // The program that uses this library may handle a signal, which interrupts the
                // read. The next read gets the whole timeout again. So if that program had a
                // repeating timer, a dead peer would never be noticed without this check.
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {
                    if self.read_timeout()?.is_some_and(|timeout| start_time.elapsed() >= timeout) {
                        return Err(io::ErrorKind::TimedOut.into());
                    }
                }
                result => return result.map_err(would_block_as_timeout),
            }
        }
    }

    fn set_receive_timeout(&self, timeout: Duration) -> io::Result<()> {
        self.set_read_timeout(Some(timeout))
    }

    #[cfg(unix)]
    fn is_readable_before(&self, deadline: Instant) -> bool {
        Instant::now() < deadline
            && crate::system::is_readable_before(self, deadline).unwrap_or(false)
    }

    /// Returns `false` without waiting. The wait would only spare a short call from starting the
    /// thread that sends pings, and on Windows a thread costs little compared with the process.
    #[cfg(windows)]
    fn is_readable_before(&self, _: Instant) -> bool {
        false
    }

    fn transmit(&self, bytes: &[u8]) -> io::Result<()> {
        (&*self).write_all(bytes).map_err(would_block_as_timeout)
    }

    fn finish_sending(&self) {
        let _ = self.shutdown(Shutdown::Write);
    }

    fn hang_up(&self) {
        let _ = self.shutdown(Shutdown::Both);
        #[cfg(windows)]
        {
            use std::os::windows::io::AsRawSocket;
            // SAFETY: the socket is open, and the null pointer means all I/O that is pending on it.
            unsafe {
                windows_sys::Win32::System::IO::CancelIoEx(
                    self.as_raw_socket() as _,
                    std::ptr::null(),
                )
            };
        }
    }
}

/// Converts `WouldBlock`, with which Unix reports a socket's timeout, into `TimedOut`.
fn would_block_as_timeout(error: io::Error) -> io::Error {
    match error.kind() {
        io::ErrorKind::WouldBlock => io::ErrorKind::TimedOut.into(),
        _ => error,
    }
}
