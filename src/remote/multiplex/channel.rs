//! One call on a link, with its own flow control in each direction.
//!
//! *Credit* is permission to send a number of bytes, which the receiver gives to the sender. A side
//! may send only as many bytes as it has credit for. So a job that stops reading stops only its own
//! call, and only a bounded number of bytes can queue up for it.
//!
//! A channel's *window* is the most that the peer may send ahead of what this side has read.
//!
//! The [*pacer*](super::pacer) holds a large transfer back, so that it does not delay other calls.
//! Bytes are *paced* if they have to wait for the pacer, and *unpaced* if they are sent at once.

use std::collections::VecDeque;
use std::io::{self, Cursor, Read};
use std::sync::Arc;
use std::time::{Duration, Instant};

use parking_lot::{Condvar, Mutex, MutexGuard};

use super::Multiplexer;
use super::frame::{ChannelId, LinkFrame};
use crate::remote::protocol::protocol_violation;
use crate::remote::transport::Transport;

/// The size of a new channel's window.
pub const INITIAL_WINDOW_BYTES: usize = 256 << 10;

/// The largest size to which a window grows. It is twice the window of ssh itself.
const MAX_WINDOW_BYTES: usize = 4 << 20;

/// How many of a call's first bytes bypass the pacer, so that they never wait behind a large
/// transfer. Most calls have no more bytes than this.
pub const UNPACED_BYTES: usize = 16 << 10;

/// A received chunk that is smaller than this is joined with the next. Otherwise a peer could
/// multiply the memory that its bytes take by sending them one at a time.
const SMALL_CHUNK_BYTES: usize = 4 << 10;

/// One call on a link. The channel closes when it is dropped.
pub struct Channel {
    id: ChannelId,
    multiplexer: Arc<Multiplexer>,
    shared: Arc<SharedChannelState>,
    read_state: Mutex<ReadState>,
}

/// What a channel shares with the thread that reads the link.
pub(super) struct SharedChannelState {
    flow: Mutex<FlowState>,
    has_input: Condvar,
    has_credit: Condvar,
}

/// The bytes that a channel has received, and its credit in both directions.
struct FlowState {
    /// The chunks that have arrived and have not been read yet.
    received: VecDeque<Vec<u8>>,
    /// How many more bytes the peer may send.
    peer_credit: usize,
    /// The present size of the window.
    window: usize,
    /// The number of bytes that have been read, and for which the peer has no new credit yet.
    bytes_read_since_credit: usize,
    /// How many more bytes this side may send.
    own_credit: usize,
    /// How many more bytes this side may send without waiting for the pacer.
    unpaced_bytes_left: usize,
    is_closed: bool,
}

/// What [`Transport::receive`] keeps from one read to the next.
#[derive(Default)]
struct ReadState {
    /// The chunk that is being read.
    chunk: Cursor<Vec<u8>>,
    /// The time limit for each read.
    timeout: Option<Duration>,
}

impl SharedChannelState {
    /// Makes the state of a new channel. `bytes_sent` is the number of bytes that this side sends
    /// in the frame that opens the channel.
    pub(super) fn new(bytes_sent: usize) -> Arc<Self> {
        let flow = FlowState {
            received: VecDeque::new(),
            peer_credit: INITIAL_WINDOW_BYTES,
            window: INITIAL_WINDOW_BYTES,
            bytes_read_since_credit: 0,
            own_credit: INITIAL_WINDOW_BYTES - bytes_sent,
            unpaced_bytes_left: UNPACED_BYTES - bytes_sent,
            is_closed: false,
        };
        Arc::new(Self { flow: flow.into(), has_input: Condvar::new(), has_credit: Condvar::new() })
    }

    /// Queues bytes from the peer for reading. Fails if the peer had too little credit for them.
    pub(super) fn deliver(&self, bytes: Vec<u8>) -> io::Result<()> {
        let mut flow = self.flow.lock();
        flow.peer_credit =
            flow.peer_credit.checked_sub(bytes.len()).ok_or_else(protocol_violation)?;
        match flow.received.back_mut() {
            Some(last) if last.len() < SMALL_CHUNK_BYTES => last.extend(bytes),
            _ if bytes.is_empty() => {}
            _ => flow.received.push_back(bytes),
        }
        drop(flow);
        self.has_input.notify_all();
        Ok(())
    }

    pub(super) fn add_credit(&self, bytes: u32) {
        let mut flow = self.flow.lock();
        flow.own_credit = flow.own_credit.saturating_add(bytes as usize);
        self.has_credit.notify_all();
    }

    /// Marks the channel as closed. The bytes that have already arrived can still be read.
    pub(super) fn close(&self) {
        self.flow.lock().is_closed = true;
        self.has_input.notify_all();
        self.has_credit.notify_all();
    }

    /// Waits until there are bytes to read or the channel is closed, and returns the locked state.
    /// Returns `None` if `deadline` passes first.
    fn wait_for_input(&self, deadline: Option<Instant>) -> Option<MutexGuard<'_, FlowState>> {
        let mut flow = self.flow.lock();
        while flow.received.is_empty() && !flow.is_closed {
            match deadline {
                Some(deadline) if Instant::now() >= deadline => return None,
                Some(deadline) => {
                    self.has_input.wait_until(&mut flow, deadline);
                }
                None => self.has_input.wait(&mut flow),
            }
        }
        Some(flow)
    }
}

impl Channel {
    pub(super) fn new(
        id: ChannelId,
        multiplexer: Arc<Multiplexer>,
        shared: Arc<SharedChannelState>,
    ) -> Self {
        Self { id, multiplexer, shared, read_state: Mutex::default() }
    }

    pub fn is_closed(&self) -> bool {
        self.shared.flow.lock().is_closed
    }

    /// Waits for the next chunk of bytes from the peer, and gives the peer new credit when that is
    /// due. The chunk is empty at the end of the call.
    pub fn next_chunk(&self, deadline: Option<Instant>) -> io::Result<Vec<u8>> {
        let mut flow = self.shared.wait_for_input(deadline).ok_or(io::ErrorKind::TimedOut)?;
        let chunk = flow.received.pop_front().unwrap_or_default();
        flow.bytes_read_since_credit += chunk.len();
        // New credit is given once a quarter of the window has been read, not for every chunk.
        let is_credit_due = flow.bytes_read_since_credit >= flow.window / 4;
        if flow.is_closed || !is_credit_due {
            return Ok(chunk);
        }
        let mut credit = std::mem::take(&mut flow.bytes_read_since_credit);
        let reader_keeps_up = flow.received.is_empty();
        if reader_keeps_up {
            // The window grows to four times its size, as far as the limits allow.
            let wanted_growth = (3 * flow.window).min(MAX_WINDOW_BYTES - flow.window);
            let growth = self.multiplexer.take_window_budget(wanted_growth);
            flow.window += growth;
            credit += growth;
        }
        flow.peer_credit += credit;
        drop(flow);
        // If the link has broken, the next read finds the channel closed.
        let _ = self.multiplexer.send(&[LinkFrame::Credit(self.id, credit as u32)]);
        Ok(chunk)
    }

    /// Waits for credit, sends a leading part of `bytes`, and returns the length of that part.
    fn send_some(&self, bytes: &[u8]) -> io::Result<usize> {
        let max_frame_bytes = self.multiplexer.max_frame_bytes();
        let mut flow = self.shared.flow.lock();
        while flow.own_credit == 0 && !flow.is_closed {
            self.shared.has_credit.wait(&mut flow);
        }
        if flow.is_closed {
            return Err(io::ErrorKind::BrokenPipe.into());
        }
        let part_length = bytes.len().min(flow.own_credit).min(max_frame_bytes);
        flow.own_credit -= part_length;
        let is_paced = part_length > flow.unpaced_bytes_left;
        flow.unpaced_bytes_left = flow.unpaced_bytes_left.saturating_sub(part_length);
        drop(flow);

        if is_paced {
            self.multiplexer.send_paced(self.id, &bytes[..part_length])?;
        } else {
            self.multiplexer.send(&[LinkFrame::Data(self.id, &bytes[..part_length])])?;
        }
        Ok(part_length)
    }
}

impl Transport for Channel {
    fn receive(&self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut read_state = self.read_state.lock();
        if read_state.is_chunk_fully_read() {
            let deadline = read_state.timeout.map(|timeout| Instant::now() + timeout);
            read_state.chunk = Cursor::new(self.next_chunk(deadline)?);
        }
        read_state.chunk.read(buffer)
    }

    fn set_receive_timeout(&self, timeout: Duration) -> io::Result<()> {
        self.read_state.lock().timeout = Some(timeout);
        Ok(())
    }

    fn is_readable_before(&self, deadline: Instant) -> bool {
        // The deadline is checked first. Otherwise a steady stream of input would make this return
        // `true` even after the deadline.
        if Instant::now() >= deadline {
            return false;
        }
        let is_chunk_fully_read = self.read_state.lock().is_chunk_fully_read();
        !is_chunk_fully_read || self.shared.wait_for_input(Some(deadline)).is_some()
    }

    fn transmit(&self, mut bytes: &[u8]) -> io::Result<()> {
        while !bytes.is_empty() {
            let length_sent = self.send_some(bytes)?;
            bytes = &bytes[length_sent..];
        }
        Ok(())
    }

    /// Does nothing, because a channel has no half-closed state. The job closes the channel once it
    /// has read the answer.
    fn finish_sending(&self) {}

    fn hang_up(&self) {
        self.shared.close();
        self.multiplexer.close_channel(self.id, &self.shared);
    }
}

impl ReadState {
    fn is_chunk_fully_read(&self) -> bool {
        self.chunk.position() == self.chunk.get_ref().len() as u64
    }
}

impl Drop for Channel {
    fn drop(&mut self) {
        self.hang_up();
        let growth = self.shared.flow.lock().window - INITIAL_WINDOW_BYTES;
        self.multiplexer.return_window_budget(growth);
    }
}
