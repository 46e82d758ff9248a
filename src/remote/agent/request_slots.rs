//! Enforces `--max-requests`, in such a way that no pairing can use up the whole limit while the
//! agent has other pairings.
//!
//! Each request that is under way holds one *slot*.

use std::collections::BTreeMap;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Instant;

use serde::{Deserialize, Serialize};

use crate::remote::Name;
use crate::remote::trust::Sharing;
use crate::system::locked;

/// All the slots of one agent.
pub struct RequestSlots {
    /// The number of slots.
    limit: usize,
    /// The slots that are in use, by their ids. Ids only increase, so the oldest comes first.
    in_use: Mutex<BTreeMap<u64, SlotHolder>>,
    next_id: AtomicU64,
}

/// The request that holds a slot.
struct SlotHolder {
    pairing: Name,
    routine: &'static str,
    start_time: Instant,
}

/// A slot that is in use until this value is dropped, or until [`RequestSlot::release`] is called.
pub struct RequestSlot<'a> {
    request_slots: &'a RequestSlots,
    id: u64,
}

/// A request that is under way, as the agent reports it in its status.
#[derive(Serialize, Deserialize)]
pub struct RunningRequest {
    pub pairing: Name,
    /// The kind of request, such as `cmd`.
    pub routine: String,
    /// How long the request has been running.
    pub seconds: u64,
}

impl RequestSlots {
    pub fn new(limit: usize) -> Self {
        Self { limit, in_use: Mutex::default(), next_id: 0.into() }
    }

    /// Lists the requests that hold a slot, oldest first.
    pub fn running_requests(&self) -> Vec<RunningRequest> {
        let describe = |holder: &SlotHolder| RunningRequest {
            pairing: holder.pairing.clone(),
            routine: holder.routine.into(),
            seconds: holder.start_time.elapsed().as_secs(),
        };
        locked(&self.in_use).values().map(describe).collect()
    }

    /// Takes a slot for a request of `pairing`. The error says which limit has been reached.
    pub fn acquire(
        &self,
        pairing: &Name,
        routine: &'static str,
        sharing: Sharing,
    ) -> Result<RequestSlot<'_>, String> {
        let mut in_use = locked(&self.in_use);
        let limit = self.limit;
        if in_use.len() >= limit {
            return Err(format!("the agent is at its limit of {limit} requests"));
        }
        let pairing_limit = self.limit_per_pairing(sharing);
        let held_by_pairing = in_use.values().filter(|holder| holder.pairing == *pairing).count();
        if held_by_pairing >= pairing_limit {
            return Err(format!(
                "{pairing} is at its limit of {pairing_limit} of the agent's {limit} requests"
            ));
        }
        let id = self.next_id.fetch_add(1, Relaxed);
        in_use.insert(
            id,
            SlotHolder { pairing: pairing.clone(), routine, start_time: Instant::now() },
        );
        Ok(RequestSlot { request_slots: self, id })
    }

    /// Returns the most slots that one pairing may hold. If there are other pairings, a quarter of
    /// the slots is left for them.
    fn limit_per_pairing(&self, sharing: Sharing) -> usize {
        match sharing {
            Sharing::Alone => self.limit,
            Sharing::WithOtherPairings => {
                let left_for_others = self.limit.div_ceil(4);
                (self.limit - left_for_others).max(1)
            }
        }
    }
}

impl RequestSlot<'_> {
    /// Frees the slot. Calling this again has no effect.
    pub fn release(&self) {
        locked(&self.request_slots.in_use).remove(&self.id);
    }
}

impl Drop for RequestSlot<'_> {
    fn drop(&mut self) {
        self.release();
    }
}
