//! Keeps the program that is piped into `gx msg --follow` alive after the call has failed.
//!
//! If gx simply exited, that program would write its next line to a closed pipe, and SIGPIPE would
//! kill it halfway through its work. A progress box matters less than the work that it reports on.

use std::io::{self, IsTerminal};
use std::thread;
use std::time::Duration;

use gx::system::UntilClosed;

/// How long to wait before reading again, if standard input was left in non-blocking mode.
const RETRY_DELAY: Duration = Duration::from_millis(20);

/// Reads standard input to its end, and discards it. A terminal is not read, because then no
/// program is writing into a pipe.
pub fn discard_standard_input() {
    if io::stdin().is_terminal() {
        return;
    }
    let mut input = UntilClosed(io::stdin().lock());
    loop {
        match io::copy(&mut input, &mut io::sink()) {
            Err(error) if error.kind() == io::ErrorKind::WouldBlock => thread::sleep(RETRY_DELAY),
            _ => return,
        }
    }
}
