//! Waits until a socket, a pipe or a terminal has something to read, without reading it.
//!
//! A read that has begun cannot be called off. So code that must be able to stop waiting asks here
//! first, and then reads only what it knows to be there.

use std::io;
use std::os::fd::AsFd;
use std::time::Instant;

use rustix::event::{PollFd, PollFlags, poll};
use rustix::io::Errno;

/// The end of the input counts as readable, and so does an error. If `deadline` has passed, this
/// says whether something is there already.
pub fn is_readable_before(input: impl AsFd, deadline: Instant) -> io::Result<bool> {
    loop {
        let time_left = deadline.saturating_duration_since(Instant::now());
        let time_left = time_left.try_into().map_err(io::Error::other)?;
        match poll(&mut [PollFd::new(&input, PollFlags::IN)], Some(&time_left)) {
            Err(Errno::INTR) => {}
            ready => return Ok(ready? > 0),
        }
    }
}
