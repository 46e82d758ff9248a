//! A helper process tells its starter whether it could begin, and is waited for only so long.

use std::fmt::Display;
use std::io::{self, Write};
use std::thread;
use std::time::{Duration, Instant};

use crate::text::printable;

/// A helper's one line of output is this, or else why it could not begin.
pub const READY: &str = "ready";

pub fn announce<T>(began: &Result<T, impl Display>) {
    let line = began.as_ref().map_or_else(ToString::to_string, |_| READY.into());
    let _ = writeln!(io::stdout(), "{}", printable(&line));
}

/// For a process whose end no call can wait for with a time limit.
pub fn ends_within(limit: Duration, mut is_alive: impl FnMut() -> bool) -> bool {
    let began = Instant::now();
    while is_alive() {
        if began.elapsed() > limit {
            return false;
        }
        thread::sleep(Duration::from_millis(2));
    }
    true
}
