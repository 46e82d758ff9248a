//! Reads keys from a Unix terminal.
//!
//! crossterm could do this, but its reader installs a handler for SIGWINCH, and a library must
//! leave its host's signals alone.

use std::io;
use std::time::{Duration, Instant};

use rustix::io::retry_on_intr;
use terminput::{Event, KeyCode, KeyEventKind, KeyModifiers};

use super::{Input, Key, input_of_key};
use crate::system::is_readable_before;
use crate::text::joined_lines;

const ESCAPE: u8 = 0x1b;

/// What has already arrived is read even after the time limit, but for no longer than this. So an
/// endless paste cannot hold off a question's timeout.
const MAX_OVERRUN: Duration = Duration::from_millis(100);

#[derive(Default)]
pub struct KeyReader {
    /// The first bytes of a key or a paste. Over a slow line, the rest may come much later.
    unfinished: Vec<u8>,
}

impl KeyReader {
    /// The next key or paste, unless none is complete within `limit`.
    pub fn read(&mut self, limit: Duration) -> io::Result<Option<Input>> {
        let deadline = Instant::now() + limit;
        while Instant::now() < deadline + MAX_OVERRUN && is_readable_before(io::stdin(), deadline)?
        {
            self.unfinished.push(read_byte()?);
            // The Esc key sends the byte with which other keys begin. Their rest follows at once.
            if self.unfinished == [ESCAPE] && is_readable_before(io::stdin(), Instant::now())? {
                continue;
            }
            if let Some(input) = self.take_if_complete() {
                return Ok(Some(input));
            }
        }
        Ok(None)
    }

    fn take_if_complete(&mut self) -> Option<Input> {
        let parsed = Event::parse_from(&self.unfinished).transpose()?;
        self.unfinished.clear();
        match parsed {
            Ok(Event::Paste(text)) => Some(Input::Text(joined_lines(&text))),
            Ok(Event::Key(key)) if key.kind != KeyEventKind::Release => {
                Some(input_of_key!(key.code, key.modifiers == KeyModifiers::CTRL))
            }
            _ => None,
        }
    }
}

/// Bytes are read one by one, so that what is typed after an answer is left for whoever reads next.
fn read_byte() -> io::Result<u8> {
    let mut byte = [0];
    match retry_on_intr(|| rustix::io::read(io::stdin(), &mut byte))? {
        0 => Err(io::Error::other("it has been closed")),
        _ => Ok(byte[0]),
    }
}
