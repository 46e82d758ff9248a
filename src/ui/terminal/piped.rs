//! Answers that arrive as lines on standard input.

use std::io::{self, Read};
use std::sync::mpsc::{self, Receiver};
use std::thread;

use crate::files::raw_stream;
use crate::system::UntilClosed;
use crate::ui::{NoAnswer, Patience};

const MAX_LINE: usize = 32 << 10;

/// A read cannot be interrupted, so one that outlasts its question is kept for the next.
#[derive(Default)]
pub struct Piped(Option<PendingLine>);

/// It gives `None` at the end of the input.
type PendingLine = Receiver<io::Result<Option<String>>>;

impl Piped {
    pub fn line(&mut self, patience: &Patience) -> Result<String, NoAnswer> {
        let pending = match &self.0 {
            Some(pending) => pending,
            None => self.0.insert(start_reading(patience)?),
        };
        let line = patience.wait(pending)?.unwrap_or(Ok(None));
        self.0 = None;
        line.map_err(unreadable)?.ok_or(NoAnswer::Cancelled)
    }
}

fn start_reading(patience: &Patience) -> Result<PendingLine, NoAnswer> {
    wait_for_input(patience)?;
    let (sender, pending) = mpsc::channel();
    thread::Builder::new().spawn(move || sender.send(read_line())).map_err(unreadable)?;
    Ok(pending)
}

/// A question that ends during this wait leaves no read behind, which would take the host's input.
#[cfg(unix)]
fn wait_for_input(patience: &Patience) -> Result<(), NoAnswer> {
    use crate::system::is_readable_before;

    while !is_readable_before(io::stdin(), std::time::Instant::now() + Patience::TICK)
        .map_err(unreadable)?
    {
        patience.check()?;
    }
    Ok(())
}

/// Windows cannot wait for input without reading it.
#[cfg(windows)]
fn wait_for_input(_: &Patience) -> Result<(), NoAnswer> {
    // This question would block during the read. Asked now, its answer is kept.
    crate::system::input_is_terminal();
    Ok(())
}

fn unreadable(error: io::Error) -> NoAnswer {
    NoAnswer::Unavailable(format!("standard input cannot be read: {error}"))
}

/// Reads a byte at a time, to leave later lines for the job's later calls.
fn read_line() -> io::Result<Option<String>> {
    let mut stdin = UntilClosed(raw_stream(io::stdin())?);
    let mut line = Vec::new();
    let mut byte = [0];
    loop {
        match (stdin.read(&mut byte)?, byte) {
            (0, _) if line.is_empty() => return Ok(None),
            (0, _) | (_, [b'\n']) => break,
            _ if line.len() == MAX_LINE => return Err(io::Error::other("the line is too long")),
            _ => line.extend(byte),
        }
    }
    let line = String::from_utf8(line).map_err(|_| io::Error::other("the line is not UTF-8"))?;
    Ok(Some(line.trim_start_matches('\u{feff}').trim_end_matches('\r').into()))
}
