//! A stretch of network on loopback, which a test can watch and break.

use std::io::{Read, Write};
use std::net::{Shutdown, TcpListener, TcpStream};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, Condvar, Mutex};
use std::thread;

pub struct Relay {
    pub address: String,
    state: Arc<State>,
}

/// The dialler is the job over TCP, and the PC over a link.
#[derive(Clone, Copy, PartialEq)]
enum Sender {
    Dialler,
    Listener,
}

#[derive(Default)]
struct State {
    sockets: Mutex<Vec<TcpStream>>,
    /// Who sent each run of bytes.
    turns: Mutex<Vec<Sender>>,
    /// This counts both directions.
    carried: AtomicUsize,
    /// The relay breaks when it has carried this much.
    limit: Mutex<Option<usize>>,
    frozen: AtomicBool,
    /// Whose bytes have to wait.
    held_up: Mutex<Option<Sender>>,
    has_turned: Condvar,
    is_stingy: bool,
}

impl Relay {
    pub fn to(listener: &str) -> Self {
        Self::start(listener, State::default())
    }

    pub fn breaking_after(listener: &str, bytes: usize) -> Self {
        let relay = Self::to(listener);
        relay.break_after(bytes);
        relay
    }

    /// After TLS's handshake, the job hears nothing until the agent has said all. So a call ends
    /// only if it needs just one more round trip.
    pub fn stingy(agent: &str) -> Self {
        Self::start(agent, State { is_stingy: true, ..State::default() })
    }

    fn start(listener: &str, state: State) -> Self {
        let door = TcpListener::bind("127.0.0.1:0").unwrap();
        let relay = Self { address: door.local_addr().unwrap().to_string(), state: state.into() };
        let listener = listener.to_owned();
        let state = Arc::clone(&relay.state);
        thread::spawn(move || {
            for dialler in door.incoming().flatten() {
                let Ok(listener) = TcpStream::connect(&listener) else { continue };
                for (sender, from, to) in [
                    (Sender::Dialler, &dialler, &listener),
                    (Sender::Listener, &listener, &dialler),
                ] {
                    let _ = to.set_nodelay(true);
                    let state = Arc::clone(&state);
                    let from = from.try_clone().unwrap();
                    let to = to.try_clone().unwrap();
                    thread::spawn(move || state.carry(sender, from, to));
                }
                state.sockets.lock().unwrap().extend([dialler, listener]);
            }
        });
        relay
    }

    pub fn cut(&self) {
        self.state.cut();
    }

    /// The relay breaks once it has carried this many more bytes.
    pub fn break_after(&self, bytes: usize) {
        *self.state.limit.lock().unwrap() = Some(self.carried() + bytes);
    }

    /// From now on bytes vanish, and neither side is told.
    #[cfg(target_os = "linux")]
    pub fn freeze(&self) {
        self.state.frozen.store(true, SeqCst);
    }

    /// From now on only the listener's bytes pass, and the dialler's wait.
    #[cfg(target_os = "linux")]
    pub fn hold_up_dialler(&self) {
        self.state.hold_up(Some(Sender::Dialler));
    }

    #[cfg(target_os = "linux")]
    pub fn hold_up_listener(&self) {
        self.state.hold_up(Some(Sender::Listener));
    }

    #[cfg(target_os = "linux")]
    pub fn hold_up_nobody(&self) {
        self.state.hold_up(None);
    }

    /// The bytes so far, in both directions.
    pub fn carried(&self) -> usize {
        self.state.carried.load(SeqCst)
    }

    pub fn connections(&self) -> usize {
        self.state.sockets.lock().unwrap().len() / 2
    }
}

impl State {
    /// Whether the job has spoken again after the agent's first words.
    fn has_shaken_hands(&self) -> bool {
        let turns = self.turns.lock().unwrap();
        turns.windows(2).any(|turn| turn == [Sender::Listener, Sender::Dialler])
    }

    fn carry(&self, sender: Sender, mut from: TcpStream, mut to: TcpStream) {
        let mut buffer = vec![0; 64 << 10];
        let mut kept_back = Vec::new();
        while let Ok(length @ 1..) = from.read(&mut buffer) {
            let held_up = self.held_up.lock().unwrap();
            drop(self.has_turned.wait_while(held_up, |held_up| *held_up == Some(sender)));
            self.turns.lock().unwrap().push(sender);
            let before = self.carried.fetch_add(length, SeqCst);
            let room = self.limit.lock().unwrap().unwrap_or(usize::MAX).saturating_sub(before);
            if self.is_stingy && sender == Sender::Listener && self.has_shaken_hands() {
                kept_back.extend(&buffer[..length]);
            } else if !self.frozen.load(SeqCst) {
                let _ = to.write_all(&buffer[..length.min(room)]);
            }
            if length >= room {
                return self.cut();
            }
        }
        if !self.frozen.load(SeqCst) {
            let _ = to.write_all(&kept_back).and_then(|()| to.shutdown(Shutdown::Write));
        }
    }

    #[cfg(target_os = "linux")]
    fn hold_up(&self, sender: Option<Sender>) {
        *self.held_up.lock().unwrap() = sender;
        self.has_turned.notify_all();
    }

    fn cut(&self) {
        for socket in self.sockets.lock().unwrap().iter() {
            let _ = socket.shutdown(Shutdown::Both);
        }
    }
}
