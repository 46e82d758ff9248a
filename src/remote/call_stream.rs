//! The two halves of one call's connection. One thread reads it while other threads write.
//!
//! A call over TCP is encrypted with TLS. A call over a link needs no TLS, because ssh has already
//! authenticated both ends.
//!
//! rustls has one state for both directions. That state is locked only to encrypt or decrypt, and
//! never during I/O. So a write that blocks cannot stop the reader from noticing a dead peer.
//!
//! The *heartbeat* is a thread that sends pings, so that the peer does not give up on a call in
//! which nothing else is being sent.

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
use super::protocol::{CALL_SILENCE_TIMEOUT, HEARTBEAT_INTERVAL, Signal, Tag};
use super::transport::Transport;
use crate::system::locked;

/// How long a call runs before its heartbeat is started. Most calls are over by then, and so avoid
/// the cost of starting a thread.
const HEARTBEAT_START_DELAY: Duration = Duration::from_millis(100);

/// The size of the read buffer at the start of a call. Most calls are tiny, and need no more.
const SMALL_BUFFER_BYTES: usize = 4 << 10;

/// The size to which the read buffer of a TLS connection grows once a read has filled it.
const LARGE_BUFFER_BYTES: usize = 128 << 10;

/// The half of a call's connection that sends frames. Several threads may share it.
pub struct CallWriter {
    transport: Arc<dyn Transport>,
    /// The TLS state, which the reader uses too. It is `None` for a call over a link.
    tls: Option<Mutex<Connection>>,
    /// The bytes that are being sent. A sender holds this lock until its write is done, which keeps
    /// frames whole and in order.
    send_buffer: Mutex<Vec<u8>>,
}

/// The half of a call's connection that receives. It yields the bytes after decryption.
pub struct CallReader {
    /// The other half, which holds the TLS state and sends the heartbeat's pings.
    writer: Arc<CallWriter>,
    raw: DeadlineReader,
    /// The bytes of the latest read from the transport, before any decryption.
    buffer: Vec<u8>,
    /// The part of `buffer` that has not been used yet.
    unread: Range<usize>,
    heartbeat: HeartbeatState,
}

/// Whether a call's heartbeat is running, or is to be started later.
enum HeartbeatState {
    Off,
    /// The thread is to be started at `start`, and sends its first ping `first_beat_delay` later.
    Scheduled {
        start: Instant,
        first_beat_delay: Duration,
    },
    Running(#[expect(dead_code, reason = "dropping it stops the thread")] Heartbeat),
}

/// Reads the raw bytes of a transport. All reads share one deadline, so a peer cannot hold the
/// connection open by sending a byte now and then.
struct DeadlineReader {
    transport: Arc<dyn Transport>,
    deadline: Option<Instant>,
}

/// A thread that calls a function every [`HEARTBEAT_INTERVAL`], until this value is dropped.
pub struct Heartbeat(#[expect(dead_code, reason = "dropping it stops the thread")] Sender<()>);

impl Heartbeat {
    /// Starts the thread, which calls `beat` for the first time after `first_beat_delay`.
    pub fn start(
        first_beat_delay: Duration,
        mut beat: impl FnMut() + Send + 'static,
    ) -> io::Result<Self> {
        // Nothing is ever sent on this channel. Dropping the sender wakes the thread and ends it.
        let (stop_sender, stop_receiver) = mpsc::channel();
        thread::Builder::new().spawn(move || {
            let mut delay = first_beat_delay;
            while stop_receiver.recv_timeout(delay) == Err(RecvTimeoutError::Timeout) {
                beat();
                delay = HEARTBEAT_INTERVAL;
            }
        })?;
        Ok(Self(stop_sender))
    }
}

impl CallWriter {
    /// Performs the TLS handshake on `socket`, and returns the two halves of the connection.
    ///
    /// A job's last handshake message is not sent here, but together with its first frames.
    /// `deadline` applies to the handshake, and to every read until
    /// [`CallReader::switch_to_heartbeats`] is called.
    pub fn open(
        socket: Arc<Socket>,
        mut tls: Connection,
        deadline: Instant,
    ) -> io::Result<(Arc<Self>, CallReader)> {
        let mut raw = DeadlineReader { transport: socket, deadline: Some(deadline) };
        tls.set_buffer_limit(None);
        while tls.is_handshaking() {
            // All pending records are collected for a single write, so that they travel in one TCP
            // segment.
            let mut records = Vec::new();
            while tls.wants_write() {
                tls.write_tls(&mut records)?;
            }
            raw.transport.transmit(&records)?;
            let bytes_read = tls.read_tls(&mut raw)?;
            if bytes_read == 0 {
                return Err(io::ErrorKind::UnexpectedEof.into());
            }
            tls.process_new_packets().map_err(io::Error::other)?;
        }
        Ok(Self::writer_and_reader(raw, Some(tls)))
    }

    /// Returns the two halves of a connection over a link, which ssh encrypts already. `deadline`
    /// applies to reads as it does in [`Self::open`].
    pub fn without_tls(
        transport: Arc<dyn Transport>,
        deadline: Instant,
    ) -> (Arc<Self>, CallReader) {
        Self::writer_and_reader(DeadlineReader { transport, deadline: Some(deadline) }, None)
    }

    fn writer_and_reader(raw: DeadlineReader, tls: Option<Connection>) -> (Arc<Self>, CallReader) {
        let writer = Arc::new(Self {
            transport: Arc::clone(&raw.transport),
            tls: tls.map(Mutex::new),
            send_buffer: Mutex::default(),
        });
        let reader = CallReader {
            writer: Arc::clone(&writer),
            raw,
            buffer: vec![0; SMALL_BUFFER_BYTES],
            unread: 0..0,
            heartbeat: HeartbeatState::Off,
        };
        (writer, reader)
    }

    /// Sends `frames`, each given as its tag and payload, in one write. Blocks while the peer is
    /// not reading.
    pub fn send_all(&self, frames: &[(Tag, &[u8])]) -> io::Result<()> {
        let mut send_buffer = locked(&self.send_buffer);
        send_buffer.clear();
        if let Some(tls) = &self.tls {
            let mut tls = locked(tls);
            write_frames(frames, &mut tls.writer())?;
            while tls.wants_write() {
                tls.write_tls(&mut *send_buffer)?;
            }
        } else {
            write_frames(frames, &mut *send_buffer)?;
        }
        self.transport.transmit(&send_buffer)
    }

    /// Sends one frame. Blocks while the peer is not reading.
    pub fn send(&self, tag: Tag, payload: &[u8]) -> io::Result<()> {
        self.send_all(&[(tag, payload)])
    }

    /// Sends `signal`. An error is ignored, because the reader will find the connection broken too.
    pub fn send_signal(&self, signal: &Signal) {
        let _ = self.send(Tag::Signal, &to_json(signal));
    }

    /// Tells the peer that nothing more will be sent.
    pub fn finish_sending(&self) {
        self.transport.finish_sending();
    }

    /// Closes the connection in both directions, which ends any read or write that is waiting.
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

/// Serialises a message of the protocol, which cannot fail.
pub fn to_json(message: &impl Serialize) -> Vec<u8> {
    serde_json::to_vec(message).expect("the protocol's types are plain data")
}

impl CallReader {
    /// Sets the time after which every read fails with `TimedOut`.
    pub fn set_deadline(&mut self, deadline: Instant) {
        self.raw.deadline = Some(deadline);
    }

    /// Waits until the peer sends something or closes the connection. Fails with `TimedOut` if it
    /// has done neither by `deadline`.
    pub fn wait_for_first_bytes(&mut self, deadline: Instant) -> io::Result<()> {
        self.set_deadline(deadline);
        let bytes_read = self.raw.read(&mut self.buffer)?;
        self.unread = 0..bytes_read;
        Ok(())
    }

    /// Removes the deadline. The peer may then take as long as it likes, provided that it is never
    /// silent for [`CALL_SILENCE_TIMEOUT`].
    ///
    /// This also schedules this side's heartbeat. A later read starts the heartbeat's thread, once
    /// the call has lasted for [`HEARTBEAT_START_DELAY`].
    pub fn switch_to_heartbeats(&mut self) -> io::Result<()> {
        self.raw.deadline = None;
        if matches!(self.heartbeat, HeartbeatState::Off) {
            self.heartbeat = HeartbeatState::Scheduled {
                start: Instant::now() + HEARTBEAT_START_DELAY,
                first_beat_delay: HEARTBEAT_INTERVAL,
            };
        }
        self.raw.transport.set_receive_timeout(CALL_SILENCE_TIMEOUT)
    }

    /// Schedules the heartbeat so that its first ping goes out as soon as the call has lasted for
    /// [`HEARTBEAT_START_DELAY`]. A call over a link has no handshake, so nothing else would tell
    /// the job that the PC is awake.
    pub fn schedule_early_ping(&mut self) {
        self.heartbeat = HeartbeatState::Scheduled {
            start: Instant::now() + HEARTBEAT_START_DELAY,
            first_beat_delay: Duration::ZERO,
        };
    }

    /// Starts the heartbeat if it is scheduled. Normally a read does that, so call this before
    /// doing anything else that may block.
    pub fn start_heartbeat_now(&mut self) -> io::Result<()> {
        if let HeartbeatState::Scheduled { first_beat_delay, .. } = self.heartbeat {
            let writer = Arc::clone(&self.writer);
            let heartbeat =
                Heartbeat::start(first_beat_delay, move || writer.send_signal(&Signal::Ping))?;
            self.heartbeat = HeartbeatState::Running(heartbeat);
        }
        Ok(())
    }

    /// Fills `plaintext` from the bytes that have already been received, and returns the number of
    /// bytes. Returns `None` if more bytes must first be read from the transport.
    fn read_buffered(&mut self, plaintext: &mut [u8]) -> io::Result<Option<usize>> {
        let Some(tls) = &self.writer.tls else {
            let bytes_read = (&self.buffer[self.unread.clone()]).read(plaintext)?;
            self.unread.start += bytes_read;
            let needs_more = bytes_read == 0 && !plaintext.is_empty();
            return Ok(if needs_more { None } else { Some(bytes_read) });
        };
        let mut tls = locked(tls);
        loop {
            match tls.reader().read(plaintext) {
                Err(error) if error.kind() == io::ErrorKind::WouldBlock => {}
                result => return result.map(Some),
            }
            if self.unread.is_empty() {
                return Ok(None);
            }
            let bytes_consumed = tls.read_tls(&mut &self.buffer[self.unread.clone()])?;
            self.unread.start += bytes_consumed;
            tls.process_new_packets().map_err(io::Error::other)?;
        }
    }
}

impl Read for CallReader {
    fn read(&mut self, plaintext: &mut [u8]) -> io::Result<usize> {
        loop {
            if let Some(bytes_read) = self.read_buffered(plaintext)? {
                return Ok(bytes_read);
            }
            // The heartbeat is started only if nothing arrives before its scheduled time.
            if let HeartbeatState::Scheduled { start, .. } = self.heartbeat
                && !self.raw.transport.is_readable_before(start)
            {
                self.start_heartbeat_now()?;
            }
            let has_tls = self.writer.tls.is_some();
            // With nothing to decrypt, a large read goes straight into the caller's buffer.
            if !has_tls && plaintext.len() >= self.buffer.len() {
                return self.raw.read(plaintext);
            }
            let last_read_filled_buffer = self.unread.end == self.buffer.len();
            if has_tls && last_read_filled_buffer {
                self.buffer.resize(LARGE_BUFFER_BYTES, 0);
            }
            match self.raw.read(&mut self.buffer)? {
                0 => return Ok(0),
                bytes_read => self.unread = 0..bytes_read,
            }
        }
    }
}

impl Read for DeadlineReader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if let Some(deadline) = self.deadline {
            if Instant::now() > deadline {
                return Err(io::ErrorKind::TimedOut.into());
            }
            self.transport.set_receive_timeout(time_left(deadline))?;
        }
        self.transport.receive(buffer)
    }
}
