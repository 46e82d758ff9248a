//! Reads keys from a Unix terminal.
//!
//! crossterm could do this, but its reader installs a handler for SIGWINCH, and a library must
//! not change how the program that embeds it handles signals.

use std::io;
use std::time::{Duration, Instant};

use rustix::io::retry_on_intr;
use terminput::{Event, KeyCode, KeyEventKind, KeyModifiers};

use super::{Input, Key, input_from_key_code};
use crate::system::is_readable_before;
use crate::text::joined_lines;

const ESCAPE: u8 = 0x1b;

/// Bytes that have already arrived are still read after the time limit of [`KeyReader::read`], but
/// for no longer than this. So an endless paste cannot hold off a question's timeout.
const MAX_OVERRUN: Duration = Duration::from_millis(100);

#[derive(Default)]
pub struct KeyReader {
    /// The first bytes of a key or a paste. Over a slow connection, the rest may come much later.
    pending_bytes: Vec<u8>,
}

impl KeyReader {
    /// Returns the next key or paste, or `None` if none is complete within `limit`.
    pub fn read(&mut self, limit: Duration) -> io::Result<Option<Input>> {
        let deadline = Instant::now() + limit;
        while Instant::now() < deadline + MAX_OVERRUN && is_readable_before(io::stdin(), deadline)?
        {
            self.pending_bytes.push(read_byte()?);
            // The Esc key sends the byte with which the codes of other keys begin. The rest of such
            // a code follows at once, so the byte means Esc only if nothing else has arrived.
            if self.pending_bytes == [ESCAPE] && is_readable_before(io::stdin(), Instant::now())? {
                continue;
            }
            if let Some(input) = self.take_if_complete() {
                return Ok(Some(input));
            }
        }
        Ok(None)
    }

    /// Returns the key or the paste that the pending bytes make up, and clears them.
    ///
    /// Returns `None` if they are only the start of an event, in which case they are kept, or if
    /// they are anything else, in which case they are dropped.
    fn take_if_complete(&mut self) -> Option<Input> {
        let parsed = Event::parse_from(&self.pending_bytes).transpose()?;
        self.pending_bytes.clear();
        match parsed {
            Ok(Event::Paste(text)) => Some(Input::Text(joined_lines(&text))),
            Ok(Event::Key(key)) if key.kind != KeyEventKind::Release => {
                let is_control_held = key.modifiers == KeyModifiers::CTRL;
                Some(input_from_key_code!(key.code, is_control_held))
            }
            _ => None,
        }
    }
}

/// Reads a single byte, so that what is typed after an answer is left for whoever reads next.
fn read_byte() -> io::Result<u8> {
    let mut byte = [0];
    match retry_on_intr(|| rustix::io::read(io::stdin(), &mut byte))? {
        0 => Err(io::Error::other("it has been closed")),
        _ => Ok(byte[0]),
    }
}
