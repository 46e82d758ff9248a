//! The boxes that the desk holds, with their expiry times and the limit on their number.

use std::time::Instant;

use super::TooMany;
use crate::ui::{BoxContents, BoxSlot};

/// The most boxes that one pairing may have. The local user has no limit.
pub const MAX_BOXES: usize = 32;

/// The boxes, oldest first. Each has a `T`, in which the code that shows it keeps its own state.
#[derive(Default)]
pub struct Boxes<T>(pub Vec<StoredBox<T>>);

pub struct StoredBox<T> {
    pub slot: BoxSlot,
    pub box_contents: BoxContents,
    pub expires: Option<Instant>,
    /// The state of the code that shows the box, such as its window.
    pub view: T,
}

impl<T: Default> Boxes<T> {
    /// Adds a box or replaces the one in `slot`, and returns its view. A box that is replaced keeps
    /// its place in the order, and its view. Fails if a new box would exceed [`MAX_BOXES`].
    pub fn put(
        &mut self,
        slot: BoxSlot,
        box_contents: BoxContents,
        now: Instant,
    ) -> Result<&mut T, TooMany> {
        let expires = box_contents.timeout.and_then(|timeout| now.checked_add(timeout));
        if let Some(index) = self.0.iter().position(|stored| stored.slot == slot) {
            let stored = &mut self.0[index];
            stored.box_contents = box_contents;
            stored.expires = expires;
            return Ok(&mut stored.view);
        }
        let count = self
            .0
            .iter()
            .filter(|stored| stored.slot.requester.is_same_as(&slot.requester))
            .count();
        if slot.requester.pairing.is_some() && count >= MAX_BOXES {
            return Err(TooMany);
        }
        Ok(&mut self.0.push_mut(StoredBox { slot, box_contents, expires, view: T::default() }).view)
    }

    pub fn get(&self, slot: &BoxSlot) -> Option<&StoredBox<T>> {
        self.0.iter().find(|stored| stored.slot == *slot)
    }

    pub fn remove_if(&mut self, mut should_remove: impl FnMut(&StoredBox<T>) -> bool) {
        self.0.retain(|stored| !should_remove(stored));
    }

    pub fn remove_expired(&mut self, now: Instant) {
        self.remove_if(|stored| stored.expires.is_some_and(|expires| expires <= now));
    }
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::super::requester;
    use super::*;

    fn put(boxes: &mut Boxes<()>, name: &str, partition: usize, now: Instant) -> bool {
        let slot = BoxSlot {
            requester: requester(name),
            partition: partition.to_string().parse().unwrap(),
        };
        let timeout = Some(Duration::from_secs(partition as u64));
        boxes.put(slot, BoxContents { timeout, ..BoxContents::default() }, now).is_ok()
    }

    #[test]
    fn a_pairing_at_its_limit_may_replace_a_box_and_does_not_block_others() {
        let mut boxes = Boxes::default();
        let now = Instant::now();
        assert!((0..MAX_BOXES).all(|partition| put(&mut boxes, "a", partition, now)));
        assert!(!put(&mut boxes, "a", MAX_BOXES, now));
        assert!(put(&mut boxes, "a", 3, now) && put(&mut boxes, "b", 3, now));
        assert_eq!(boxes.0.len(), MAX_BOXES + 1);
    }

    #[test]
    fn replacing_a_box_restarts_its_timeout() {
        let mut boxes = Boxes::default();
        let now = Instant::now();
        let later = |seconds| now + Duration::from_secs(seconds);
        assert!(put(&mut boxes, "a", 5, now) && put(&mut boxes, "a", 5, later(4)));
        boxes.remove_expired(later(8));
        assert_eq!(boxes.0.len(), 1);
        boxes.remove_expired(later(9));
        assert!(boxes.0.is_empty());
    }
}
