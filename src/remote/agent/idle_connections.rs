//! Limits the number of idle connections.
//!
//! A connection is *idle* while it has no request under way: before its request has arrived in
//! full, and after the answer. At the limit, the agent closes the oldest idle connection of the
//! pairing that holds the most. All connections whose callers are not identified yet count as one
//! pairing. So a flood of connections, from unknown callers or from one pairing, cannot keep
//! another pairing's calls out.

use std::collections::{BTreeMap, HashMap};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use crate::remote::Name;
use crate::remote::transport::Transport;
use crate::system::locked;

pub const MAX_IDLE_CONNECTIONS: usize = 512;

/// All the idle connections of one agent.
#[derive(Default)]
pub struct IdleConnections {
    /// The connections by their ids. Ids only increase, so the oldest connection comes first.
    connections: Mutex<BTreeMap<u64, ConnectionRecord>>,
    next_id: AtomicU64,
}

/// What is needed to choose an idle connection for closing, and to close it.
struct ConnectionRecord {
    transport: Arc<dyn Transport>,
    /// The pairing that the connection belongs to. It is `None` until the caller is identified.
    owner: Option<Name>,
}

/// A connection that counts as idle until this value is dropped.
pub struct IdleConnection<'a> {
    idle_connections: &'a IdleConnections,
    id: u64,
    pub transport: Arc<dyn Transport>,
}

/// The idle connections of one owner. Values compare by `count` first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct OwnerTally {
    count: usize,
    oldest_id: u64,
}

impl IdleConnections {
    /// Counts `transport` as idle. At the limit, another connection is closed to make room.
    pub fn register(&self, transport: Arc<dyn Transport>) -> IdleConnection<'_> {
        // The calls of a link are registered from many threads, so the lock is held from the check
        // of the limit until the insertion.
        let mut connections = locked(&self.connections);
        if connections.len() >= MAX_IDLE_CONNECTIONS {
            close_oldest_of_largest_owner(&mut connections);
        }
        let id = self.next_id.fetch_add(1, Relaxed);
        connections.insert(id, ConnectionRecord { transport: Arc::clone(&transport), owner: None });
        IdleConnection { idle_connections: self, id, transport }
    }

    /// Closes one idle connection, which is chosen in the same way as at the limit.
    pub fn evict_one(&self) {
        close_oldest_of_largest_owner(&mut locked(&self.connections));
    }
}

/// Finds the owner that has the most idle connections, and closes the oldest of them.
fn close_oldest_of_largest_owner(connections: &mut BTreeMap<u64, ConnectionRecord>) {
    let mut tallies = HashMap::new();
    for (&id, connection) in &*connections {
        let owner = connection.owner.as_ref().map(Name::as_str);
        let tally = tallies.entry(owner).or_insert(OwnerTally { count: 0, oldest_id: id });
        tally.count += 1;
    }
    let Some(largest) = tallies.into_values().max() else { return };
    if let Some(connection) = connections.remove(&largest.oldest_id) {
        connection.transport.hang_up();
    }
}

impl IdleConnection<'_> {
    /// Counts this connection against `pairing`, unless the connection has been closed already.
    pub fn set_owner(&self, pairing: &Name) {
        let mut connections = locked(&self.idle_connections.connections);
        if let Some(connection) = connections.get_mut(&self.id) {
            connection.owner = Some(pairing.clone());
        }
    }
}

impl Drop for IdleConnection<'_> {
    fn drop(&mut self) {
        locked(&self.idle_connections.connections).remove(&self.id);
    }
}
