//! Reads one of a program's output pipes, and detects where the program's own output ends.
//!
//! A child that the program left in the background may keep the pipe open for ever. So gx cannot
//! wait for the pipe to close. Nor can it wait for a pause in the output, because a busy machine
//! can delay output for any length of time. Instead, when the program has ended, gx itself writes
//! an *end marker* into the pipe. Once the reader finds the marker, it has read all that the
//! program wrote.

use std::hash::{BuildHasher, RandomState};
use std::io::{self, PipeReader, PipeWriter, Read, Write};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::{iter, mem};

use crate::system::UntilClosed;

const READ_BUFFER_BYTES: usize = 64 << 10;

/// The random bytes that mark the end of a program's output. The marker is so short that the system
/// writes it in one piece, with no other writer's bytes in the middle.
type EndMarker = [u8; 16];

/// The state of one output pipe, which the thread that reads the pipe shares with other threads.
#[derive(Default)]
pub struct OutputReader {
    /// This is set when the program has ended, just before the marker is written.
    end_marker: OnceLock<EndMarker>,
    /// Whether [`Self::stop_reading`] has been called.
    should_stop: AtomicBool,
}

/// What the reader of a pipe passes on.
pub enum OutputPiece {
    Bytes(Vec<u8>),
    /// All of the program's own output has been passed on. Any later bytes come from its children.
    EndOfOwnOutput,
}

impl OutputReader {
    /// Gives everything in `pipe`, except the end marker, to `pass_on`. Returns when the pipe has
    /// closed, or after [`Self::stop_reading`].
    pub fn read_pipe(&self, pipe: PipeReader, pass_on: impl Fn(OutputPiece)) {
        let mut pipe = UntilClosed(pipe);
        let mut buffer = vec![0; READ_BUFFER_BYTES];
        let mut chunks = iter::from_fn(|| self.read_chunk(&mut pipe, &mut buffer)).fuse();
        let pass_bytes_on = |bytes: Vec<u8>| {
            if !bytes.is_empty() {
                pass_on(OutputPiece::Bytes(bytes));
            }
        };
        let mut held_back = Vec::new();
        for chunk in chunks.by_ref() {
            let Some(marker) = self.end_marker.get() else {
                pass_bytes_on(chunk);
                continue;
            };
            held_back.extend(chunk);
            if let Some(marker_start) = memchr::memmem::find(&held_back, marker) {
                held_back.drain(marker_start..marker_start + marker.len());
                break;
            }
            // A read may have cut the marker in two, so the last bytes wait for the next chunk.
            let tail = held_back.split_off(held_back.len().saturating_sub(marker.len()));
            let before_tail = mem::replace(&mut held_back, tail);
            pass_bytes_on(before_tail);
        }
        pass_bytes_on(held_back);
        pass_on(OutputPiece::EndOfOwnOutput);
        for chunk in chunks {
            pass_bytes_on(chunk);
        }
    }

    /// Waits for the next bytes in `pipe`. Returns `None` if the pipe has closed or failed, or if
    /// its bytes are no longer wanted.
    fn read_chunk(&self, pipe: &mut impl Read, buffer: &mut [u8]) -> Option<Vec<u8>> {
        while !self.should_stop.load(SeqCst) {
            match pipe.read(buffer) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Ok(0) | Err(_) => break,
                Ok(length) => return Some(buffer[..length].to_vec()),
            }
        }
        None
    }

    /// Writes the end marker to `pipe`, which is gx's own copy of the end that the program wrote
    /// to.
    pub fn write_end_marker(&self, mut pipe: PipeWriter) {
        let marker = self.end_marker.get_or_init(random_end_marker);
        // The write fails only if `read_pipe` has closed the pipe, and then nobody waits for the
        // marker.
        let _ = pipe.write_all(marker);
    }

    /// Makes [`Self::read_pipe`] return and close the pipe. The program then finds its output
    /// closed, as it would in a shell pipeline.
    pub fn stop_reading(&self) {
        self.should_stop.store(true, SeqCst);
    }
}

fn random_end_marker() -> EndMarker {
    // Each `RandomState` has its own random key, so even the hash of `()` is a random number.
    let random_64_bits = || u128::from(RandomState::new().hash_one(()));
    (random_64_bits() << 64 | random_64_bits()).to_ne_bytes()
}
