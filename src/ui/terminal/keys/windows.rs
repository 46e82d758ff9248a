//! Reads keys from a Windows console.

use std::io;
use std::time::Duration;

use crossterm::event::{self, Event, KeyCode, KeyEventKind, KeyModifiers};

use super::{Input, Key, input_of_key};

/// The console delivers whole keys, so there is nothing to keep between two reads.
#[derive(Default)]
pub struct KeyReader {}

impl KeyReader {
    /// The next key, unless none comes within `limit`.
    pub fn read(&mut self, limit: Duration) -> io::Result<Option<Input>> {
        while event::poll(limit)? {
            if let Event::Key(key) = event::read()?
                && key.kind != KeyEventKind::Release
            {
                return Ok(Some(input_of_key!(key.code, key.modifiers == KeyModifiers::CONTROL)));
            }
        }
        Ok(None)
    }
}
