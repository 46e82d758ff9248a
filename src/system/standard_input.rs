//! Looks whether standard input has something to read, without reading it.
//!
//! A read that has begun cannot be called off. If its call ended first, it would go on to take
//! bytes that belong to the host. So the library reads only what it knows to be there.

use std::io;
use std::time::Instant;

use rustix::event::{PollFd, PollFlags, poll};
use rustix::io::Errno;

/// The end of the input counts as readable, and so does an error.
pub fn is_input_readable_before(deadline: Instant) -> io::Result<bool> {
    let stdin = io::stdin();
    loop {
        let time_left = deadline.saturating_duration_since(Instant::now());
        let time_left = time_left.try_into().map_err(io::Error::other)?;
        match poll(&mut [PollFd::new(&stdin, PollFlags::IN)], Some(&time_left)) {
            Err(Errno::INTR) => {}
            ready => return Ok(ready? > 0),
        }
    }
}
