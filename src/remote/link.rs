//! The connection of one call, which one thread reads while others write.
//!
//! Over TCP it has TLS inside. Through ssh it needs none, since ssh has authenticated both ends.
//!
//! rustls has one state for both directions. It is locked only to encrypt or decrypt, never
//! during I/O, so a write that blocks cannot stop the reader from noticing a dead peer.

use std::io::{self, Read, Write};
use std::ops::Range;
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::{Duration, Instant};

use rustls::Connection;
use serde::Serialize;
use socket2::Socket;

use super::address::time_left;
use super::protocol::{PULSE, SILENCE, Signal, Tag};
use super::transport::Transport;
use crate::system::locked;

/// Most calls are over by then, and so never pay for a thread that gives signs of life.
const BRIEF: Duration = Duration::from_millis(100);

/// Most calls are tiny, so only one that fills the small buffer gets the large one.
const SMALL_BUFFER: usize = 4 << 10;
const LARGE_BUFFER: usize = 128 << 10;

/// The sending half.
pub struct Link {
    transport: Arc<dyn Transport>,
    tls: Option<Mutex<Connection>>,
    /// The bytes on their way out. Holding it keeps frames whole and in order.
    outgoing: Mutex<Vec<u8>>,
}

/// The receiving half, as decrypted bytes.
pub struct Incoming {
    link: Arc<Link>,
    wire: Wire,
    buffer: Vec<u8>,
    unread: Range<usize>,
    pulse: PulseState,
}

enum PulseState {
    NotWanted,
    /// The pulse starts at `start`, and gives its first sign of life `first_beat` later.
    Due {
        start: Instant,
        first_beat: Duration,
    },
    Running(#[expect(dead_code, reason = "dropping it stops the thread")] Pulse),
}

/// A stream whose reads end at a deadline, so that a peer gains nothing by dripping bytes.
struct Wire {
    transport: Arc<dyn Transport>,
    deadline: Option<Instant>,
}

/// A sign of life is given every [`PULSE`], for as long as this lives.
pub struct Pulse(#[expect(dead_code, reason = "dropping it stops the thread")] Sender<()>);

impl Pulse {
    pub fn start(
        first_beat: Duration,
        mut beat: impl FnMut() + Send + 'static,
    ) -> io::Result<Self> {
        let (sender, stopped) = mpsc::channel();
        thread::Builder::new().spawn(move || {
            let mut pause = first_beat;
            while stopped.recv_timeout(pause) == Err(RecvTimeoutError::Timeout) {
                beat();
                pause = PULSE;
            }
        })?;
        Ok(Self(sender))
    }
}

impl Link {
    /// Shakes hands for TLS, but for a job's last words of that, which go with its first frames.
    /// `deadline` holds for reading too, until [`Incoming::settle`].
    pub fn open(
        socket: Arc<Socket>,
        mut tls: Connection,
        deadline: Instant,
    ) -> io::Result<(Arc<Self>, Incoming)> {
        let mut wire = Wire { transport: socket, deadline: Some(deadline) };
        tls.set_buffer_limit(None);
        while tls.is_handshaking() {
            // One write, so that a whole flight of the handshake goes in one segment.
            let mut flight = Vec::new();
            while tls.wants_write() {
                tls.write_tls(&mut flight)?;
            }
            wire.transport.transmit(&flight)?;
            if tls.read_tls(&mut wire)? == 0 {
                return Err(io::ErrorKind::UnexpectedEof.into());
            }
            tls.process_new_packets().map_err(io::Error::other)?;
        }
        Ok(Self::halves(wire, Some(tls)))
    }

    /// For a stream that is private already. `deadline` is as in [`Self::open`].
    pub fn without_tls(transport: Arc<dyn Transport>, deadline: Instant) -> (Arc<Self>, Incoming) {
        Self::halves(Wire { transport, deadline: Some(deadline) }, None)
    }

    fn halves(wire: Wire, tls: Option<Connection>) -> (Arc<Self>, Incoming) {
        let link = Arc::new(Self {
            transport: Arc::clone(&wire.transport),
            tls: tls.map(Mutex::new),
            outgoing: Mutex::default(),
        });
        let incoming = Incoming {
            link: Arc::clone(&link),
            wire,
            buffer: vec![0; SMALL_BUFFER],
            unread: 0..0,
            pulse: PulseState::NotWanted,
        };
        (link, incoming)
    }

    /// Sends frames in one write. It blocks while the peer is not reading.
    pub fn send_all(&self, frames: &[(Tag, &[u8])]) -> io::Result<()> {
        let mut outgoing = locked(&self.outgoing);
        outgoing.clear();
        if let Some(tls) = &self.tls {
            let mut tls = locked(tls);
            write_frames(frames, &mut tls.writer())?;
            while tls.wants_write() {
                tls.write_tls(&mut *outgoing)?;
            }
        } else {
            write_frames(frames, &mut *outgoing)?;
        }
        self.transport.transmit(&outgoing)
    }

    pub fn send(&self, tag: Tag, payload: &[u8]) -> io::Result<()> {
        self.send_all(&[(tag, payload)])
    }

    /// A signal that cannot be sent needs no report: the reader finds the link broken too.
    pub fn signal(&self, signal: &Signal) {
        let _ = self.send(Tag::Signal, &to_json(signal));
    }

    /// Says that nothing more will be sent.
    pub fn finish(&self) {
        self.transport.finish();
    }

    pub fn hang_up(&self) {
        self.transport.hang_up();
    }
}

fn write_frames(frames: &[(Tag, &[u8])], writer: &mut impl Write) -> io::Result<()> {
    for (tag, payload) in frames {
        writer.write_all(&tag.header(payload.len()))?;
        writer.write_all(payload)?;
    }
    Ok(())
}

pub fn to_json(message: &impl Serialize) -> Vec<u8> {
    serde_json::to_vec(message).expect("the protocol's types are plain data")
}

impl Incoming {
    pub fn allow_until(&mut self, deadline: Instant) {
        self.wire.deadline = Some(deadline);
    }

    /// Fails with `TimedOut` unless the peer says something, or hangs up, by `deadline`.
    pub fn wait_for_first_bytes(&mut self, deadline: Instant) -> io::Result<()> {
        self.allow_until(deadline);
        self.unread = 0..self.wire.read(&mut self.buffer)?;
        Ok(())
    }

    /// From now on the peer may take as long as it likes, if it is never silent. Nor will we be,
    /// while this is being read.
    pub fn settle(&mut self) -> io::Result<()> {
        self.wire.deadline = None;
        if matches!(self.pulse, PulseState::NotWanted) {
            self.pulse = PulseState::Due { start: Instant::now() + BRIEF, first_beat: PULSE };
        }
        self.wire.transport.limit_each_read(SILENCE)
    }

    /// Gives a sign of life as soon as the call has proved not to be brief. With no handshake,
    /// nothing else tells the job that the PC is awake.
    pub fn acknowledge_soon(&mut self) {
        self.pulse = PulseState::Due { start: Instant::now() + BRIEF, first_beat: Duration::ZERO };
    }

    /// For a reader that is about to do something which may block.
    pub fn keep_alive(&mut self) -> io::Result<()> {
        if let PulseState::Due { first_beat, .. } = self.pulse {
            let link = Arc::clone(&self.link);
            let pulse = Pulse::start(first_beat, move || link.signal(&Signal::Ping))?;
            self.pulse = PulseState::Running(pulse);
        }
        Ok(())
    }

    /// Gives `None` if more bytes must first be read from the wire.
    fn take_buffered(&mut self, plain: &mut [u8]) -> io::Result<Option<usize>> {
        let Some(tls) = &self.link.tls else {
            let length = (&self.buffer[self.unread.clone()]).read(plain)?;
            self.unread.start += length;
            return Ok((length > 0 || plain.is_empty()).then_some(length));
        };
        let mut tls = locked(tls);
        loop {
            match tls.reader().read(plain) {
                Err(error) if error.kind() == io::ErrorKind::WouldBlock => {}
                read => return read.map(Some),
            }
            if self.unread.is_empty() {
                return Ok(None);
            }
            self.unread.start += tls.read_tls(&mut &self.buffer[self.unread.clone()])?;
            tls.process_new_packets().map_err(io::Error::other)?;
        }
    }
}

impl Read for Incoming {
    fn read(&mut self, plain: &mut [u8]) -> io::Result<usize> {
        loop {
            if let Some(length) = self.take_buffered(plain)? {
                return Ok(length);
            }
            if let PulseState::Due { start, .. } = self.pulse
                && !self.wire.transport.is_readable_before(start)
            {
                self.keep_alive()?;
            }
            let has_tls = self.link.tls.is_some();
            if !has_tls && plain.len() >= self.buffer.len() {
                return self.wire.read(plain);
            }
            if has_tls && self.unread.end == self.buffer.len() {
                self.buffer.resize(LARGE_BUFFER, 0);
            }
            match self.wire.read(&mut self.buffer)? {
                0 => return Ok(0),
                length => self.unread = 0..length,
            }
        }
    }
}

impl Read for Wire {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if let Some(deadline) = self.deadline {
            if Instant::now() > deadline {
                return Err(io::ErrorKind::TimedOut.into());
            }
            self.transport.limit_each_read(time_left(deadline))?;
        }
        self.transport.receive(buffer)
    }
}
