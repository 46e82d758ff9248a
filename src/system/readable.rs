//! Waits until a socket, a pipe or a terminal has something to read, without reading it.
//!
//! A read that has begun cannot be cancelled. So code that must be able to stop waiting calls this
//! module first, and then reads only what it knows to be there.

use std::io;
use std::os::fd::AsFd;
use std::time::Instant;

use rustix::event::{PollFd, PollFlags, poll};
use rustix::io::Errno;

/// Waits until `input` is readable or `deadline` has come, and returns whether it is readable.
///
/// The end of the input and an error both count as readable. If `deadline` has already passed, the
/// input is still checked once.
pub fn is_readable_before(input: impl AsFd, deadline: Instant) -> io::Result<bool> {
    loop {
        let time_left = deadline.saturating_duration_since(Instant::now());
        let time_left = time_left.try_into().map_err(io::Error::other)?;
        match poll(&mut [PollFd::new(&input, PollFlags::IN)], Some(&time_left)) {
            Err(Errno::INTR) => {}
            Err(error) => return Err(error.into()),
            Ok(ready_count) => return Ok(ready_count > 0),
        }
    }
}
