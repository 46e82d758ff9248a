//! Reads keys from a Windows console.

use std::io;
use std::time::Duration;

use crossterm::event::{self, Event, KeyCode, KeyEventKind, KeyModifiers};

use super::{Input, Key, input_from_key_code};

/// Reads keys. It has no fields, because the console delivers whole keys, and so there is nothing
/// to keep between two reads.
#[derive(Default)]
pub struct KeyReader {}

impl KeyReader {
    /// Returns the next key, or `None` if none comes within `limit`.
    pub fn read(&mut self, limit: Duration) -> io::Result<Option<Input>> {
        while event::poll(limit)? {
            if let Event::Key(key) = event::read()?
                && key.kind != KeyEventKind::Release
            {
                let is_control_held = key.modifiers == KeyModifiers::CONTROL;
                return Ok(Some(input_from_key_code!(key.code, is_control_held)));
            }
        }
        Ok(None)
    }
}
