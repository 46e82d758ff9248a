//! Carries many calls over the one byte stream of a link, which is ssh's input and output.
//!
//! Each call is a [`Channel`]. One thread reads the link and never writes to it, so the two sides
//! cannot both be stuck in a write. A second thread sends what the reader owes: pongs and closes.
//! The calls' own threads send their bytes themselves, in the order in which they asked to.
//!
//! The crates that do this need an async runtime, which would slow the start of every call.

mod channel;
mod frame;
mod pacer;

use std::collections::HashMap;
use std::io::{self, BufReader, Read, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::thread;
use std::time::{Duration, Instant};

use channel::Shared;
pub use channel::{Channel, UNPACED_BYTES};
use frame::ChannelId;
pub use frame::Frame;
use pacer::Pacer;
use parking_lot::{Condvar, FairMutex, Mutex};

use super::protocol::{PULSE, violation};

/// The server opens at most this many channels at once.
pub const MAX_CALLS: usize = 1024;

/// The PC allows for more, because it may still owe closes for some that the server has forgotten.
const MAX_CHANNELS_ON_PC: usize = 2 * MAX_CALLS;

/// All the windows of a link together grow by no more than this.
const SPARE_WINDOW: usize = 16 << 20;

/// The size for the reader of a link. A large payload goes past that buffer.
pub const READ_BUFFER: usize = 32 << 10;

pub struct Multiplexer {
    state: Mutex<State>,
    /// Wakes the thread that sends pings, pongs and closes.
    has_work: Condvar,
    /// Wakes whoever waits for a pong, or for the end of the link.
    has_news: Condvar,
    output: FairMutex<Output>,
    /// Copies take turns by this lock, so that at most one is ahead of a small call at `output`.
    copy_turn: FairMutex<()>,
    spare_window: AtomicUsize,
}

struct State {
    channels: HashMap<ChannelId, Arc<Shared>>,
    last_id: ChannelId,
    pacer: Pacer,
    owed_closes: Vec<ChannelId>,
    owed_pong: Option<u32>,
    is_ping_wanted: bool,
    pongs_heard: u64,
    last_heard: Instant,
    /// When we first sent something that the peer must answer, if it has said nothing since.
    waiting_since: Option<Instant>,
    has_ended: bool,
}

struct Output {
    /// This is `None` once the link has ended.
    writer: Option<Box<dyn Write + Send>>,
    buffer: Vec<u8>,
}

/// Which end of the link is reading.
pub enum Side<'a> {
    /// The PC may open no channel.
    Server,
    /// This takes each call that the server opens. It must not block.
    Pc(&'a dyn Fn(Channel)),
}

/// Why [`Multiplexer::read_link`] has returned.
pub enum Ending {
    Goodbye(Vec<u8>),
    Broken(io::Error),
}

impl Multiplexer {
    /// Nothing is heard until some thread calls [`Self::read_link`].
    pub fn start(writer: impl Write + Send + 'static) -> io::Result<Arc<Self>> {
        let state = State {
            channels: HashMap::new(),
            last_id: 0,
            pacer: Pacer::new(),
            owed_closes: Vec::new(),
            owed_pong: None,
            // The first ping tells the pacer how long the line is.
            is_ping_wanted: true,
            pongs_heard: 0,
            last_heard: Instant::now(),
            waiting_since: None,
            has_ended: false,
        };
        let multiplexer = Arc::new(Self {
            state: state.into(),
            has_work: Condvar::new(),
            has_news: Condvar::new(),
            output: Output { writer: Some(Box::new(writer)), buffer: Vec::new() }.into(),
            copy_turn: FairMutex::new(()),
            spare_window: SPARE_WINDOW.into(),
        });
        let sender = Arc::clone(&multiplexer);
        thread::Builder::new().spawn(move || sender.send_what_is_owed())?;
        Ok(multiplexer)
    }

    /// Starts a call with at most [`UNPACED_BYTES`] of its bytes.
    pub fn open(self: &Arc<Self>, first_bytes: &[u8]) -> io::Result<Channel> {
        let shared = Shared::new(first_bytes.len());
        let mut state = self.state.lock();
        if state.has_ended || state.channel_count() >= MAX_CALLS {
            return Err(io::ErrorKind::ConnectionRefused.into());
        }
        let id = state.unused_id();
        state.channels.insert(id, Arc::clone(&shared));
        state.waiting_since.get_or_insert_with(Instant::now);
        drop(state);
        let channel = Channel::new(id, Arc::clone(self), shared);
        self.send(&[Frame::Open(id, first_bytes)])?;
        Ok(channel)
    }

    /// Reads frames until the link ends, and then closes every channel.
    pub fn read_link(self: &Arc<Self>, mut reader: BufReader<impl Read>, side: &Side) -> Ending {
        let mut opened = Vec::new();
        let ending = loop {
            let frame = match (Frame::read(&mut reader), side) {
                (Ok(Frame::Goodbye(reason)), Side::Pc(_)) => break Ending::Goodbye(reason),
                (Ok(frame), _) => frame,
                (Err(error), _) => break Ending::Broken(error),
            };
            match self.take_frame(frame, side) {
                Ok(channel) => opened.extend(channel),
                Err(error) => break Ending::Broken(error),
            }
            // A PC that wakes from sleep may find a call and its close waiting together. That job
            // has given up, so look at every frame in the buffer before starting a call.
            if let Side::Pc(start_call) = side
                && !frame::starts_with_whole_frame(reader.buffer())
            {
                for channel in opened.drain(..).filter(|channel| !channel.is_closed()) {
                    start_call(channel);
                }
            }
        };
        self.end();
        ending
    }

    /// Gives the channel that the frame opens, if it opens one.
    fn take_frame(
        self: &Arc<Self>,
        frame: Frame<Vec<u8>>,
        side: &Side,
    ) -> io::Result<Option<Channel>> {
        let mut state = self.state.lock();
        if state.has_ended {
            return Err(io::ErrorKind::ConnectionAborted.into());
        }
        state.last_heard = Instant::now();
        state.waiting_since = None;
        // A frame for an unknown channel is ignored, because it may have crossed our close.
        match frame {
            Frame::Open(id, bytes) => {
                let is_allowed = matches!(side, Side::Pc(_))
                    && state.channel_count() < MAX_CHANNELS_ON_PC
                    && !state.channels.contains_key(&id);
                if !is_allowed {
                    return Err(violation());
                }
                let shared = Shared::new(0);
                shared.deliver(bytes)?;
                state.channels.insert(id, Arc::clone(&shared));
                return Ok(Some(Channel::new(id, Arc::clone(self), shared)));
            }
            Frame::Data(id, bytes) => {
                if let Some(channel) = state.channels.get(&id) {
                    channel.deliver(bytes)?;
                }
            }
            Frame::Credit(id, bytes) => {
                if let Some(channel) = state.channels.get(&id) {
                    channel.add_credit(bytes);
                }
            }
            Frame::Close(id) => {
                if let Some(channel) = state.channels.remove(&id) {
                    channel.close();
                }
            }
            Frame::Ping(number) => {
                state.owed_pong = Some(number);
                self.has_work.notify_one();
            }
            Frame::Pong(number) => {
                state.pacer.pong(number, Instant::now());
                state.pongs_heard += 1;
                self.has_news.notify_all();
            }
            Frame::Goodbye(_) => return Err(violation()),
        }
        Ok(None)
    }

    /// Closes every channel, and then the output, which tells the peer.
    pub fn end(&self) {
        let mut state = self.state.lock();
        state.has_ended = true;
        for (_, channel) in state.channels.drain() {
            channel.close();
        }
        self.has_work.notify_one();
        self.has_news.notify_all();
    }

    /// Blocks while the PC is not reading.
    pub fn say_goodbye(&self, reason: &[u8]) -> io::Result<()> {
        self.send(&[Frame::Goodbye(reason)])
    }

    /// Pings the peer, and says whether a pong came before `deadline`.
    pub fn is_answered_before(&self, deadline: Instant) -> bool {
        let mut state = self.state.lock();
        let before = state.pongs_heard;
        state.is_ping_wanted = true;
        self.has_work.notify_one();
        while state.pongs_heard == before && !state.has_ended && Instant::now() < deadline {
            self.has_news.wait_until(&mut state, deadline);
        }
        state.pongs_heard != before
    }

    /// How long ago the peer last said anything.
    pub fn silence(&self) -> Duration {
        self.state.lock().last_heard.elapsed()
    }

    /// How long the peer has owed an answer without saying anything.
    pub fn time_unanswered(&self) -> Duration {
        self.state.lock().waiting_since.map_or(Duration::ZERO, |since| since.elapsed())
    }

    pub fn is_at_its_limit(&self) -> bool {
        self.state.lock().channel_count() >= MAX_CALLS
    }

    fn send(&self, frames: &[Frame<&[u8]>]) -> io::Result<()> {
        let mut output = self.output.lock();
        let Output { writer, buffer } = &mut *output;
        buffer.clear();
        for frame in frames {
            frame.append_to(buffer);
        }
        let sent = writer.as_mut().ok_or(io::ErrorKind::BrokenPipe)?.write_all(buffer);
        if sent.is_err() {
            // Half a frame may have gone out, and nothing after that would make sense.
            *writer = None;
            drop(output);
            self.end();
        }
        sent
    }

    /// Sends a part of a copy, once the pacer has room for it.
    fn send_paced(&self, id: ChannelId, bytes: &[u8]) -> io::Result<()> {
        let _turn = self.copy_turn.lock();
        let mut state = self.state.lock();
        while state.pacer.is_full() && !state.has_ended {
            self.has_news.wait(&mut state);
        }
        let ping = state.pacer.count(bytes.len(), Instant::now());
        drop(state);
        match ping {
            Some(number) => self.send(&[Frame::Data(id, bytes), Frame::Ping(number)]),
            None => self.send(&[Frame::Data(id, bytes)]),
        }
    }

    fn frame_size(&self) -> usize {
        self.state.lock().pacer.frame_size()
    }

    /// This never blocks, since another thread sends the frame.
    fn close_channel(&self, id: ChannelId, shared: &Arc<Shared>) {
        let mut state = self.state.lock();
        // The peer may have closed the channel first, and since given its number to another.
        if state.channels.get(&id).is_some_and(|current| Arc::ptr_eq(current, shared)) {
            state.channels.remove(&id);
            state.owed_closes.push(id);
            self.has_work.notify_one();
        }
    }

    /// Gives `wanted`, or what is left.
    fn take_spare_window(&self, wanted: usize) -> usize {
        let take = |spare: usize| Some(spare.saturating_sub(wanted));
        self.spare_window.fetch_update(Relaxed, Relaxed, take).unwrap_or(0).min(wanted)
    }

    fn return_spare_window(&self, bytes: usize) {
        self.spare_window.fetch_add(bytes, Relaxed);
    }

    fn send_what_is_owed(&self) {
        let mut last_ping = Instant::now();
        let mut state = self.state.lock();
        while !state.has_ended {
            // A peer that has been quiet is pinged, so that each side can tell a dead link.
            let next_ping = state.last_heard.max(last_ping) + PULSE;
            let now = Instant::now();
            let mut frames: Vec<_> = state.owed_closes.drain(..).map(Frame::Close).collect();
            frames.extend(state.owed_pong.take().map(Frame::Pong));
            if state.is_ping_wanted || now >= next_ping {
                state.is_ping_wanted = false;
                state.waiting_since.get_or_insert(now);
                last_ping = now;
                frames.push(Frame::Ping(state.pacer.ping(now)));
            }
            if frames.is_empty() {
                self.has_work.wait_until(&mut state, next_ping);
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
    fn channel_count(&self) -> usize {
        self.channels.len() + self.owed_closes.len()
    }

    fn unused_id(&mut self) -> ChannelId {
        loop {
            self.last_id = self.last_id.wrapping_add(1);
            if !self.channels.contains_key(&self.last_id) {
                return self.last_id;
            }
        }
    }
}
