//! Reads answers that arrive as lines on standard input.

use std::io::{self, Read};
use std::sync::mpsc::{self, Receiver};
use std::thread;

use crate::files::raw_stream;
use crate::system::UntilClosed;
use crate::ui::{NoAnswer, QuestionDeadline};

const MAX_LINE_BYTES: usize = 32 << 10;

/// Reads one line of standard input for each question.
#[derive(Default)]
pub struct PipedInput {
    /// A read cannot be interrupted, so one that outlasts its question is kept for the next
    /// question.
    pending_read: Option<PendingRead>,
}

/// Receives the line that a thread is reading, or `None` at the end of the input.
type PendingRead = Receiver<io::Result<Option<String>>>;

impl PipedInput {
    /// Returns the next line. The end of the input cancels the question.
    pub fn next_line(&mut self, deadline: &QuestionDeadline) -> Result<String, NoAnswer> {
        let pending_read = match &self.pending_read {
            Some(pending_read) => pending_read,
            None => self.pending_read.insert(start_reading(deadline)?),
        };
        let result = deadline.wait(pending_read)?;
        self.pending_read = None;
        match result {
            Some(Ok(Some(line))) => Ok(line),
            Some(Ok(None)) | None => Err(NoAnswer::Cancelled),
            Some(Err(error)) => Err(unreadable(error)),
        }
    }
}

fn start_reading(deadline: &QuestionDeadline) -> Result<PendingRead, NoAnswer> {
    wait_for_input(deadline)?;
    let (sender, pending_read) = mpsc::channel();
    thread::Builder::new().spawn(move || sender.send(read_line())).map_err(unreadable)?;
    Ok(pending_read)
}

/// Waits until there is input, without reading any. So a question that ends during this wait leaves
/// no read behind, which would take input that is meant for the program that embeds gx's library.
#[cfg(unix)]
fn wait_for_input(deadline: &QuestionDeadline) -> Result<(), NoAnswer> {
    use crate::system::is_readable_before;

    loop {
        let next_check = std::time::Instant::now() + QuestionDeadline::POLL_INTERVAL;
        if is_readable_before(io::stdin(), next_check).map_err(unreadable)? {
            return Ok(());
        }
        deadline.check()?;
    }
}

/// Returns at once, because Windows cannot wait for input without reading it.
#[cfg(windows)]
fn wait_for_input(_: &QuestionDeadline) -> Result<(), NoAnswer> {
    // Asking whether the input is a terminal would block while a read is pending.
    // `input_is_terminal` keeps its first result, so it is called now, before the read starts.
    crate::system::input_is_terminal();
    Ok(())
}

fn unreadable(error: io::Error) -> NoAnswer {
    NoAnswer::Unavailable(format!("standard input cannot be read: {error}"))
}

/// Reads one line, or returns `None` at the end of the input. It reads a byte at a time, so that
/// later lines are left for the job's later calls.
fn read_line() -> io::Result<Option<String>> {
    let mut stdin = UntilClosed(raw_stream(io::stdin())?);
    let mut line = Vec::new();
    let mut byte = [0];
    loop {
        let is_at_end = stdin.read(&mut byte)? == 0;
        if is_at_end && line.is_empty() {
            return Ok(None);
        }
        if is_at_end || byte[0] == b'\n' {
            break;
        }
        if line.len() == MAX_LINE_BYTES {
            return Err(io::Error::other("the line is too long"));
        }
        line.push(byte[0]);
    }
    let line = String::from_utf8(line).map_err(|_| io::Error::other("the line is not UTF-8"))?;
    // Some Windows programs begin their output with a byte order mark, and end lines with CRLF.
    Ok(Some(line.trim_start_matches('\u{feff}').trim_end_matches('\r').into()))
}
