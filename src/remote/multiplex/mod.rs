//! Carries many calls over the one byte stream of a link, which is ssh's input and output.
//!
//! Each call is a [`Channel`]. One thread reads the link and never writes to it, so the two sides
//! cannot both be stuck in a write. A second thread sends the *control frames*, which are pings,
//! pongs and closes. Each call's own thread sends that call's bytes, and these threads take turns
//! in the order in which they asked.
//!
//! The *peer* is the other end of the link. A *pong* is the answer to a ping. A channel's *window*
//! is the most that the peer may send ahead of what this side has read. The *pacer* holds large
//! transfers back so that they do not delay small calls, and bytes that wait for it are *paced*.
//!
//! Existing crates for multiplexing need an async runtime, which would slow the start of every
//! call.

mod channel;
mod frame;
mod pacer;

use std::collections::HashMap;
use std::io::{self, BufReader, Read, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::thread;
use std::time::{Duration, Instant};

use channel::SharedChannelState;
pub use channel::{Channel, UNPACED_BYTES};
use frame::ChannelId;
pub use frame::LinkFrame;
use pacer::Pacer;
use parking_lot::{Condvar, FairMutex, Mutex};

use super::protocol::{HEARTBEAT_INTERVAL, protocol_violation};

/// The server opens at most this many channels at once.
pub const MAX_CALLS: usize = 1024;

/// The most channels that the PC accepts. This is more than the server opens, because the PC also
/// counts channels whose `Close` frame it has yet to send, and the server may already have
/// forgotten those.
const MAX_CHANNELS_ON_PC: usize = 2 * MAX_CALLS;

/// The number of bytes by which the receive windows of all channels together may grow.
const WINDOW_GROWTH_BUDGET: usize = 16 << 20;

/// The size of the buffer with which a link is read. A large payload bypasses that buffer.
pub const READ_BUFFER_BYTES: usize = 32 << 10;

/// One end of a link, with all the channels that are open on it.
pub struct Multiplexer {
    state: Mutex<State>,
    /// Wakes the thread that sends the control frames.
    control_frame_due: Condvar,
    /// Wakes every thread that waits for a pong, or for the end of the link.
    pong_or_end: Condvar,
    output: FairMutex<Output>,
    /// Large transfers take turns by this lock, so that at most one of them is ahead of a small
    /// call in the queue for `output`.
    paced_send_lock: FairMutex<()>,
    /// How much of [`WINDOW_GROWTH_BUDGET`] no channel has taken.
    window_budget_left: AtomicUsize,
}

/// What the threads of one multiplexer share, apart from the output.
struct State {
    channels: HashMap<ChannelId, Arc<SharedChannelState>>,
    /// The id of the channel that this side opened last.
    last_id: ChannelId,
    pacer: Pacer,
    /// The channels that this side has closed, and whose `Close` frames are yet to be sent.
    pending_closes: Vec<ChannelId>,
    /// The number of the peer's latest ping, if that is yet to be answered.
    pending_pong: Option<u32>,
    /// Whether a ping is to be sent at once, without waiting until the peer has been silent.
    is_ping_wanted: bool,
    pongs_received: u64,
    /// When the latest frame arrived from the peer.
    last_received_at: Instant,
    /// When this side first sent something that needs an answer, if the peer has sent nothing
    /// since.
    unanswered_since: Option<Instant>,
    has_ended: bool,
}

/// The sending half of the link.
struct Output {
    /// The stream to the peer, or `None` once the link has ended.
    writer: Option<Box<dyn Write + Send>>,
    /// The place in which frames are put together, so that they go out in one write.
    buffer: Vec<u8>,
}

/// Which end of the link is reading.
pub enum Side<'a> {
    /// The server's end, which refuses any channel that the PC tries to open.
    Server,
    /// The PC's end. The function is given each call that the server opens, and must not block.
    Pc(&'a dyn Fn(Channel)),
}

/// Why [`Multiplexer::read_link`] has returned.
pub enum LinkEnd {
    /// The server has ended the link, and has sent this reason.
    Goodbye(Vec<u8>),
    /// The stream has ended or failed, or the peer has broken the protocol.
    Broken(io::Error),
}

impl Multiplexer {
    /// Starts a multiplexer that sends to `writer`. It receives nothing until some thread calls
    /// [`Self::read_link`].
    pub fn start(writer: impl Write + Send + 'static) -> io::Result<Arc<Self>> {
        let state = State {
            channels: HashMap::new(),
            last_id: 0,
            pacer: Pacer::new(),
            pending_closes: Vec::new(),
            pending_pong: None,
            // The first ping tells the pacer the connection's round-trip time.
            is_ping_wanted: true,
            pongs_received: 0,
            last_received_at: Instant::now(),
            unanswered_since: None,
            has_ended: false,
        };
        let multiplexer = Arc::new(Self {
            state: state.into(),
            control_frame_due: Condvar::new(),
            pong_or_end: Condvar::new(),
            output: Output { writer: Some(Box::new(writer)), buffer: Vec::new() }.into(),
            paced_send_lock: FairMutex::new(()),
            window_budget_left: WINDOW_GROWTH_BUDGET.into(),
        });
        let control_sender = Arc::clone(&multiplexer);
        thread::Builder::new().spawn(move || control_sender.send_control_frames())?;
        Ok(multiplexer)
    }

    /// Opens a channel for a new call, and sends `first_bytes`, which may be at most
    /// [`UNPACED_BYTES`] long.
    pub fn open_channel(self: &Arc<Self>, first_bytes: &[u8]) -> io::Result<Channel> {
        let shared = SharedChannelState::new(first_bytes.len());
        let mut state = self.state.lock();
        if state.has_ended || state.channel_count() >= MAX_CALLS {
            return Err(io::ErrorKind::ConnectionRefused.into());
        }
        let id = state.next_unused_id();
        state.channels.insert(id, Arc::clone(&shared));
        state.unanswered_since.get_or_insert_with(Instant::now);
        drop(state);
        let channel = Channel::new(id, Arc::clone(self), shared);
        self.send(&[LinkFrame::Open(id, first_bytes)])?;
        Ok(channel)
    }

    /// Reads frames until the link ends, and then closes every channel.
    pub fn read_link(self: &Arc<Self>, mut reader: BufReader<impl Read>, side: &Side) -> LinkEnd {
        let mut calls_to_start = Vec::new();
        let end = loop {
            let frame = match (LinkFrame::read(&mut reader), side) {
                (Ok(LinkFrame::Goodbye(reason)), Side::Pc(_)) => break LinkEnd::Goodbye(reason),
                (Ok(frame), _) => frame,
                (Err(error), _) => break LinkEnd::Broken(error),
            };
            match self.handle_frame(frame, side) {
                Ok(Some(new_channel)) => calls_to_start.push(new_channel),
                Ok(None) => {}
                Err(error) => break LinkEnd::Broken(error),
            }
            // A PC that wakes from sleep may find a call's `Open` and `Close` frames waiting
            // together, which means that the job has given up. So look at every frame in the buffer
            // before starting a call.
            if let Side::Pc(start_call) = side
                && !frame::starts_with_whole_frame(reader.buffer())
            {
                for channel in calls_to_start.drain(..).filter(|channel| !channel.is_closed()) {
                    start_call(channel);
                }
            }
        };
        self.end();
        end
    }

    /// Acts on one frame from the peer. Returns the channel that the frame opens, if it opens one.
    fn handle_frame(
        self: &Arc<Self>,
        frame: LinkFrame<Vec<u8>>,
        side: &Side,
    ) -> io::Result<Option<Channel>> {
        let mut state = self.state.lock();
        if state.has_ended {
            return Err(io::ErrorKind::ConnectionAborted.into());
        }
        state.last_received_at = Instant::now();
        state.unanswered_since = None;
        // A frame for an unknown channel is ignored, because the peer may have sent it before it
        // learnt that this side had closed the channel.
        match frame {
            LinkFrame::Open(id, bytes) => {
                let is_allowed = matches!(side, Side::Pc(_))
                    && state.channel_count() < MAX_CHANNELS_ON_PC
                    && !state.channels.contains_key(&id);
                if !is_allowed {
                    return Err(protocol_violation());
                }
                let shared = SharedChannelState::new(0);
                shared.deliver(bytes)?;
                state.channels.insert(id, Arc::clone(&shared));
                return Ok(Some(Channel::new(id, Arc::clone(self), shared)));
            }
            LinkFrame::Data(id, bytes) => {
                if let Some(channel) = state.channels.get(&id) {
                    channel.deliver(bytes)?;
                }
            }
            LinkFrame::Credit(id, bytes) => {
                if let Some(channel) = state.channels.get(&id) {
                    channel.add_credit(bytes);
                }
            }
            LinkFrame::Close(id) => {
                if let Some(channel) = state.channels.remove(&id) {
                    channel.close();
                }
            }
            LinkFrame::Ping(number) => {
                state.pending_pong = Some(number);
                self.control_frame_due.notify_one();
            }
            LinkFrame::Pong(number) => {
                state.pacer.record_pong(number, Instant::now());
                state.pongs_received += 1;
                self.pong_or_end.notify_all();
            }
            LinkFrame::Goodbye(_) => return Err(protocol_violation()),
        }
        Ok(None)
    }

    /// Ends the link. This closes every channel, and has the thread for control frames close the
    /// output, from which the peer learns of the end.
    pub fn end(&self) {
        let mut state = self.state.lock();
        state.has_ended = true;
        for (_, channel) in state.channels.drain() {
            channel.close();
        }
        self.control_frame_due.notify_one();
        self.pong_or_end.notify_all();
    }

    /// Tells the PC why the link is ending. This blocks while the PC is not reading.
    pub fn send_goodbye(&self, reason: &[u8]) -> io::Result<()> {
        self.send(&[LinkFrame::Goodbye(reason)])
    }

    /// Pings the peer, and returns whether a pong came before `deadline`.
    pub fn ping(&self, deadline: Instant) -> bool {
        let mut state = self.state.lock();
        let pongs_before = state.pongs_received;
        state.is_ping_wanted = true;
        self.control_frame_due.notify_one();
        while state.pongs_received == pongs_before && !state.has_ended && Instant::now() < deadline
        {
            self.pong_or_end.wait_until(&mut state, deadline);
        }
        state.pongs_received != pongs_before
    }

    /// Returns how long ago the peer last sent anything.
    pub fn silence(&self) -> Duration {
        self.state.lock().last_received_at.elapsed()
    }

    /// Returns how long this side has been waiting for an answer to a ping or to a new call. Any
    /// frame from the peer counts as an answer. The result is zero if nothing is awaited.
    pub fn time_unanswered(&self) -> Duration {
        self.state.lock().unanswered_since.map_or(Duration::ZERO, |since| since.elapsed())
    }

    pub fn is_at_call_limit(&self) -> bool {
        self.state.lock().channel_count() >= MAX_CALLS
    }

    /// Writes `frames` at once, without pacing. A failed write ends the link.
    fn send(&self, frames: &[LinkFrame<&[u8]>]) -> io::Result<()> {
        let mut output = self.output.lock();
        let Output { writer, buffer } = &mut *output;
        buffer.clear();
        for frame in frames {
            frame.append_to(buffer);
        }
        let stream = writer.as_mut().ok_or(io::ErrorKind::BrokenPipe)?;
        let result = stream.write_all(buffer);
        if result.is_err() {
            // Half a frame may have gone out, and nothing after that would make sense.
            *writer = None;
            drop(output);
            self.end();
        }
        result
    }

    /// Sends a part of a large transfer, once the pacer has room for it.
    fn send_paced(&self, id: ChannelId, bytes: &[u8]) -> io::Result<()> {
        let _paced_send_guard = self.paced_send_lock.lock();
        let mut state = self.state.lock();
        while state.pacer.is_full() && !state.has_ended {
            self.pong_or_end.wait(&mut state);
        }
        let ping_number = state.pacer.record_sent(bytes.len(), Instant::now());
        drop(state);
        match ping_number {
            Some(number) => self.send(&[LinkFrame::Data(id, bytes), LinkFrame::Ping(number)]),
            None => self.send(&[LinkFrame::Data(id, bytes)]),
        }
    }

    /// Returns the most bytes that one `Data` frame should carry at present.
    fn max_frame_bytes(&self) -> usize {
        self.state.lock().pacer.max_frame_bytes()
    }

    /// Forgets a channel, and queues its `Close` frame. This never blocks, because another thread
    /// sends that frame.
    fn close_channel(&self, id: ChannelId, shared: &Arc<SharedChannelState>) {
        let mut state = self.state.lock();
        // The peer may have closed the channel first, and since given its id to another channel.
        if state.channels.get(&id).is_some_and(|current| Arc::ptr_eq(current, shared)) {
            state.channels.remove(&id);
            state.pending_closes.push(id);
            self.control_frame_due.notify_one();
        }
    }

    /// Takes up to `wanted` bytes from the budget for growing windows, and returns how many it
    /// took.
    fn take_window_budget(&self, wanted: usize) -> usize {
        let subtract = |budget: usize| Some(budget.saturating_sub(wanted));
        let budget_before =
            self.window_budget_left.fetch_update(Relaxed, Relaxed, subtract).unwrap_or(0);
        budget_before.min(wanted)
    }

    /// Gives back to the budget what a channel's window had taken from it.
    fn return_window_budget(&self, bytes: usize) {
        self.window_budget_left.fetch_add(bytes, Relaxed);
    }

    /// Sends pings, pongs and closes until the link ends, and then closes the output.
    fn send_control_frames(&self) {
        let mut last_ping = Instant::now();
        let mut state = self.state.lock();
        while !state.has_ended {
            // A peer that has been quiet is pinged, so that each side can detect a dead link.
            let next_ping = state.last_received_at.max(last_ping) + HEARTBEAT_INTERVAL;
            let now = Instant::now();
            let mut frames: Vec<_> = state.pending_closes.drain(..).map(LinkFrame::Close).collect();
            if let Some(number) = state.pending_pong.take() {
                frames.push(LinkFrame::Pong(number));
            }
            if state.is_ping_wanted || now >= next_ping {
                state.is_ping_wanted = false;
                state.unanswered_since.get_or_insert(now);
                last_ping = now;
                let number = state.pacer.record_ping(now);
                frames.push(LinkFrame::Ping(number));
            }
            if frames.is_empty() {
                self.control_frame_due.wait_until(&mut state, next_ping);
                continue;
            }
            drop(state);
            // A failure ends the link, and so this loop.
            let _ = self.send(&frames);
            state = self.state.lock();
        }
        drop(state);
        self.output.lock().writer = None;
    }
}

impl State {
    /// Returns the number of channels that are open, or whose `Close` frame is yet to be sent.
    fn channel_count(&self) -> usize {
        self.channels.len() + self.pending_closes.len()
    }

    fn next_unused_id(&mut self) -> ChannelId {
        loop {
            self.last_id = self.last_id.wrapping_add(1);
            if !self.channels.contains_key(&self.last_id) {
                return self.last_id;
            }
        }
    }
}
