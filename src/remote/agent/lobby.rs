//! Connections that have yet to show a secret. When it is full the oldest is put out, so idle
//! connections cannot keep a real caller from getting in.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use socket2::Socket;

use crate::locked;
use crate::remote::link::hang_up;

#[derive(Default)]
pub struct Lobby {
    waiting: Mutex<BTreeMap<u64, Arc<Socket>>>,
    arrivals: AtomicU64,
}

/// A connection is in the lobby until this is dropped.
pub struct Place<'a> {
    lobby: &'a Lobby,
    number: u64,
    pub socket: Arc<Socket>,
}

impl Lobby {
    pub const PLACES: usize = 512;

    pub fn enter(&self, socket: Socket) -> Place<'_> {
        if locked(&self.waiting).len() >= Self::PLACES {
            self.evict_oldest();
        }
        let (number, socket) = (self.arrivals.fetch_add(1, Relaxed), Arc::new(socket));
        locked(&self.waiting).insert(number, Arc::clone(&socket));
        Place { lobby: self, number, socket }
    }

    pub fn evict_oldest(&self) {
        if let Some((_, socket)) = locked(&self.waiting).pop_first() {
            hang_up(&socket);
        }
    }
}

impl Drop for Place<'_> {
    fn drop(&mut self) {
        locked(&self.lobby.waiting).remove(&self.number);
    }
}
