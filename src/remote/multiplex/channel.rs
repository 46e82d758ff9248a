//! One call on a link, with its own flow control in each direction.
//!
//! A side may send only as many bytes as the other has given it credit for. So a job that stops
//! reading stops only its own call, and what waits for it is bounded.

use std::collections::VecDeque;
use std::io::{self, Cursor, Read};
use std::sync::Arc;
use std::time::{Duration, Instant};

use parking_lot::{Condvar, Mutex, MutexGuard};

use super::Multiplexer;
use super::frame::{ChannelId, Frame};
use crate::remote::protocol::violation;
use crate::remote::transport::Transport;

/// A channel's window is the credit that its reader keeps out. Each starts with this much.
pub const FIRST_WINDOW: usize = 256 << 10;

/// The window of a reader that keeps up grows to this, which is twice the window of ssh itself.
const MAX_WINDOW: usize = 4 << 20;

/// A call's first bytes never wait behind a copy. Most calls have no more than these.
pub const UNPACED_BYTES: usize = 16 << 10;

/// Smaller pieces are joined, or a peer could multiply their cost by sending single bytes.
const SMALL_PIECE: usize = 4 << 10;

/// The channel closes when this is dropped.
pub struct Channel {
    id: ChannelId,
    multiplexer: Arc<Multiplexer>,
    shared: Arc<Shared>,
    reading: Mutex<Reading>,
}

/// What a channel shares with the thread that reads the link.
pub(super) struct Shared {
    flow: Mutex<Flow>,
    has_input: Condvar,
    has_credit: Condvar,
}

struct Flow {
    received: VecDeque<Vec<u8>>,
    /// How many more bytes the peer may send.
    peers_credit: usize,
    window: usize,
    /// Bytes that have been read, and for which the peer has no new credit yet.
    consumed: usize,
    /// How many more bytes we may send.
    own_credit: usize,
    unpaced_left: usize,
    is_closed: bool,
}

#[derive(Default)]
struct Reading {
    piece: Cursor<Vec<u8>>,
    timeout: Option<Duration>,
}

impl Shared {
    /// `sent` bytes went with the frame that opened the channel.
    pub(super) fn new(sent: usize) -> Arc<Self> {
        let flow = Flow {
            received: VecDeque::new(),
            peers_credit: FIRST_WINDOW,
            window: FIRST_WINDOW,
            consumed: 0,
            own_credit: FIRST_WINDOW - sent,
            unpaced_left: UNPACED_BYTES - sent,
            is_closed: false,
        };
        Arc::new(Self { flow: flow.into(), has_input: Condvar::new(), has_credit: Condvar::new() })
    }

    /// Fails if the peer has sent more than it had credit for.
    pub(super) fn deliver(&self, bytes: Vec<u8>) -> io::Result<()> {
        let mut flow = self.flow.lock();
        flow.peers_credit = flow.peers_credit.checked_sub(bytes.len()).ok_or_else(violation)?;
        match flow.received.back_mut() {
            Some(last) if last.len() < SMALL_PIECE => last.extend(bytes),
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

    /// What has arrived can still be read.
    pub(super) fn close(&self) {
        self.flow.lock().is_closed = true;
        self.has_input.notify_all();
        self.has_credit.notify_all();
    }

    /// Gives `None` if there is nothing to read by `deadline`.
    fn wait_for_input(&self, deadline: Option<Instant>) -> Option<MutexGuard<'_, Flow>> {
        let mut flow = self.flow.lock();
        while flow.received.is_empty() && !flow.is_closed {
            match deadline {
                Some(deadline) if Instant::now() >= deadline => return None,
                Some(deadline) => _ = self.has_input.wait_until(&mut flow, deadline),
                None => self.has_input.wait(&mut flow),
            }
        }
        Some(flow)
    }
}

impl Channel {
    pub(super) fn new(id: ChannelId, multiplexer: Arc<Multiplexer>, shared: Arc<Shared>) -> Self {
        Self { id, multiplexer, shared, reading: Mutex::default() }
    }

    pub fn is_closed(&self) -> bool {
        self.shared.flow.lock().is_closed
    }

    /// The next bytes from the peer, as they arrived. They are empty at the end of the call.
    pub fn next_piece(&self, deadline: Option<Instant>) -> io::Result<Vec<u8>> {
        let mut flow = self.shared.wait_for_input(deadline).ok_or(io::ErrorKind::TimedOut)?;
        let piece = flow.received.pop_front().unwrap_or_default();
        flow.consumed += piece.len();
        if flow.is_closed || flow.consumed < flow.window / 4 {
            return Ok(piece);
        }
        let mut credit = std::mem::take(&mut flow.consumed);
        if flow.received.is_empty() {
            let wanted = (3 * flow.window).min(MAX_WINDOW - flow.window);
            let growth = self.multiplexer.take_spare_window(wanted);
            flow.window += growth;
            credit += growth;
        }
        flow.peers_credit += credit;
        drop(flow);
        // If the link has broken, the next read finds the channel closed.
        let _ = self.multiplexer.send(&[Frame::Credit(self.id, credit as u32)]);
        Ok(piece)
    }

    /// Sends a leading part of `bytes`, and gives its length.
    fn send_some(&self, bytes: &[u8]) -> io::Result<usize> {
        let frame_size = self.multiplexer.frame_size();
        let mut flow = self.shared.flow.lock();
        while flow.own_credit == 0 && !flow.is_closed {
            self.shared.has_credit.wait(&mut flow);
        }
        if flow.is_closed {
            return Err(io::ErrorKind::BrokenPipe.into());
        }
        let length = bytes.len().min(flow.own_credit).min(frame_size);
        flow.own_credit -= length;
        let is_paced = length > flow.unpaced_left;
        flow.unpaced_left = flow.unpaced_left.saturating_sub(length);
        drop(flow);

        if is_paced {
            self.multiplexer.send_paced(self.id, &bytes[..length])?;
        } else {
            self.multiplexer.send(&[Frame::Data(self.id, &bytes[..length])])?;
        }
        Ok(length)
    }
}

impl Transport for Channel {
    fn receive(&self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut reading = self.reading.lock();
        if reading.is_used_up() {
            let deadline = reading.timeout.map(|timeout| Instant::now() + timeout);
            reading.piece = Cursor::new(self.next_piece(deadline)?);
        }
        reading.piece.read(buffer)
    }

    fn limit_each_read(&self, timeout: Duration) -> io::Result<()> {
        self.reading.lock().timeout = Some(timeout);
        Ok(())
    }

    fn is_readable_before(&self, deadline: Instant) -> bool {
        // A steady stream must not hide that the deadline has passed.
        if Instant::now() >= deadline {
            return false;
        }
        let is_used_up = self.reading.lock().is_used_up();
        !is_used_up || self.shared.wait_for_input(Some(deadline)).is_some()
    }

    fn transmit(&self, mut bytes: &[u8]) -> io::Result<()> {
        while !bytes.is_empty() {
            bytes = &bytes[self.send_some(bytes)?..];
        }
        Ok(())
    }

    /// A channel has no half-closed state. The job closes it once it has read the answer.
    fn finish(&self) {}

    fn hang_up(&self) {
        self.shared.close();
        self.multiplexer.close_channel(self.id, &self.shared);
    }
}

impl Reading {
    fn is_used_up(&self) -> bool {
        self.piece.position() == self.piece.get_ref().len() as u64
    }
}

impl Drop for Channel {
    fn drop(&mut self) {
        self.hang_up();
        let growth = self.shared.flow.lock().window - FIRST_WINDOW;
        self.multiplexer.return_spare_window(growth);
    }
}
