//! Reads another program's output up to its real end.
//!
//! On Windows, a read from a pipe may return no bytes because the other program has made an empty
//! write. The standard library reports that as the end of the input, so the rest of the output
//! would be lost with no error.

use std::io::{self, Read};
#[cfg(windows)]
use std::os::windows::io::AsRawHandle;

/// A reader that returns 0 bytes only when its input has really ended. The input need not be a
/// pipe.
pub struct UntilClosed<R>(pub R);

#[cfg(unix)]
impl<R: Read> Read for UntilClosed<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer)
    }
}

#[cfg(windows)]
impl<R: Read + AsRawHandle> Read for UntilClosed<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let length = self.0.read(buffer)?;
            if length > 0 || buffer.is_empty() || !is_an_open_pipe(&self.0) {
                return Ok(length);
            }
        }
    }
}

/// Whether `input` is a pipe from which more may come. PeekNamedPipe fails once a pipe is empty and
/// all its writers have closed it. It also fails for a file.
#[cfg(windows)]
fn is_an_open_pipe(input: &impl AsRawHandle) -> bool {
    use std::ptr::null_mut;
    use windows_sys::Win32::System::Pipes::PeekNamedPipe;

    let handle = input.as_raw_handle();
    let mut bytes_available = 0;
    // SAFETY: the handle is open, and the call writes one number.
    unsafe {
        PeekNamedPipe(handle, null_mut(), 0, null_mut(), &mut bytes_available, null_mut()) != 0
    }
}
