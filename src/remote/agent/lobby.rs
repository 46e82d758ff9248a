//! Connections that have no request under way: before it is whole, and after its answer.
//!
//! When the lobby is full, whoever has most places loses the oldest. So neither strangers nor a
//! pairing can keep another's call from getting in.

use std::collections::{BTreeMap, HashMap};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use crate::remote::Name;
use crate::remote::transport::Transport;
use crate::system::locked;

#[derive(Default)]
pub struct Lobby {
    waiting: Mutex<BTreeMap<u64, Waiting>>,
    arrivals: AtomicU64,
}

struct Waiting {
    transport: Arc<dyn Transport>,
    /// `None` until it has shown a secret.
    owner: Option<Name>,
}

/// A connection is in the lobby until this is dropped.
pub struct Place<'a> {
    lobby: &'a Lobby,
    number: u64,
    pub transport: Arc<dyn Transport>,
}

impl Lobby {
    pub const PLACES: usize = 512;

    pub fn enter(&self, transport: Arc<dyn Transport>) -> Place<'_> {
        // A link's calls enter from many threads, so the check and the entry share one lock.
        let mut waiting = locked(&self.waiting);
        if waiting.len() >= Self::PLACES {
            close_oldest_of_largest_owner(&mut waiting);
        }
        let number = self.arrivals.fetch_add(1, Relaxed);
        waiting.insert(number, Waiting { transport: Arc::clone(&transport), owner: None });
        Place { lobby: self, number, transport }
    }

    pub fn evict(&self) {
        close_oldest_of_largest_owner(&mut locked(&self.waiting));
    }
}

fn close_oldest_of_largest_owner(waiting: &mut BTreeMap<u64, Waiting>) {
    let mut owners = HashMap::new();
    for (&number, Waiting { owner, .. }) in &*waiting {
        owners.entry(owner.as_ref().map(Name::as_str)).or_insert((0, number)).0 += 1;
    }
    let oldest = owners.into_values().max().map(|(_, oldest)| oldest);
    if let Some(connection) = oldest.and_then(|oldest| waiting.remove(&oldest)) {
        connection.transport.hang_up();
    }
}

impl Place<'_> {
    pub fn belongs_to(&self, name: &Name) {
        locked(&self.lobby.waiting)
            .entry(self.number)
            .and_modify(|it| it.owner = Some(name.clone()));
    }
}

impl Drop for Place<'_> {
    fn drop(&mut self) {
        locked(&self.lobby.waiting).remove(&self.number);
    }
}
