//! Counts how much of something each pairing holds, so that a limit can be kept across requests.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use crate::system::locked;

/// The amount that each holder has, by the holder's name. Clones share the same amounts.
#[derive(Clone, Default)]
pub struct Quota(Arc<Mutex<HashMap<String, u64>>>);

/// An amount that counts against its holder until this is dropped.
pub struct QuotaShare {
    quota: Quota,
    holder: String,
    amount: u64,
}

impl Quota {
    /// Counts `amount` against `holder` until the returned share is dropped. Returns `None` if that
    /// would take `holder` above `limit`.
    pub fn acquire(&self, holder: &str, amount: u64, limit: u64) -> Option<QuotaShare> {
        let mut amounts = locked(&self.0);
        let held = amounts.get(holder).copied().unwrap_or(0);
        let total = held.checked_add(amount).filter(|total| *total <= limit)?;
        amounts.insert(holder.into(), total);
        Some(QuotaShare { quota: self.clone(), holder: holder.into(), amount })
    }

    /// Returns the sum of all the shares that `holder` has.
    pub fn held_by(&self, holder: &str) -> u64 {
        locked(&self.0).get(holder).copied().unwrap_or(0)
    }
}

impl Drop for QuotaShare {
    fn drop(&mut self) {
        let mut amounts = locked(&self.quota.0);
        let held = amounts.remove(&self.holder).unwrap_or(0);
        let remaining = held.saturating_sub(self.amount);
        if remaining > 0 {
            amounts.insert(self.holder.clone(), remaining);
        }
    }
}
