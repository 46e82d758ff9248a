//! Decides whose question is shown next.
//!
//! Only one question is shown at a time. Each comes from a *caller*, which is one connection to the
//! desk, on behalf of a *requester*, which is a pairing or the local user (any job that runs on the
//! PC itself and calls no agent). Requesters take turns, so one that asks many questions cannot
//! hold up the others.

use super::TooMany;
use crate::ui::Requester;

/// The most questions that one pairing may have in the queue, including the one that is shown.
pub const MAX_WAITING: usize = 16;

/// The queue of callers that have a question. `T` identifies a caller.
pub struct Turns<T> {
    /// All the callers in the queue, oldest first, including the one whose turn it is.
    callers: Vec<(T, Requester)>,
    current: Option<T>,
    /// The requesters that have had a turn since the queue was last empty, the most recent last.
    served: Vec<Requester>,
}

impl<T: Copy + PartialEq> Turns<T> {
    pub fn new() -> Self {
        Self { callers: Vec::new(), current: None, served: Vec::new() }
    }

    /// Adds a caller to the queue. A caller that already has its turn keeps it, so that it can ask
    /// a further question. Fails if the caller's pairing would exceed [`MAX_WAITING`].
    pub fn join(&mut self, caller: T, requester: &Requester) -> Result<(), TooMany> {
        if self.callers.iter().any(|(other, _)| *other == caller) {
            return Ok(());
        }
        if requester.pairing.is_some() && self.callers_of(requester).len() >= MAX_WAITING {
            return Err(TooMany);
        }
        self.callers.push((caller, requester.clone()));
        self.advance();
        Ok(())
    }

    pub fn leave(&mut self, caller: T) {
        self.callers.retain(|(other, _)| *other != caller);
        self.current.take_if(|current| *current == caller);
        self.advance();
    }

    pub fn callers_of(&self, requester: &Requester) -> Vec<T> {
        let of_requester = self.callers.iter().filter(|(_, other)| other.is_same_as(requester));
        of_requester.map(|(caller, _)| *caller).collect()
    }

    /// Returns the caller whose turn it is.
    pub fn current(&self) -> Option<T> {
        self.current
    }

    /// Returns how many callers wait behind the one whose turn it is.
    pub fn waiting_count(&self) -> usize {
        self.callers.len().saturating_sub(1)
    }

    /// If the turn is free, gives it to the oldest caller of the requester that has gone longest
    /// without a turn.
    fn advance(&mut self) {
        if self.current.is_some() {
            return;
        }
        // This is `None` for a requester that has had no turn, and `None` sorts first.
        let last_turn = |requester: &Requester| {
            self.served.iter().position(|served| served.is_same_as(requester))
        };
        match self.callers.iter().min_by_key(|(_, requester)| last_turn(requester)) {
            Some((caller, requester)) => {
                self.current = Some(*caller);
                self.served.retain(|served| !served.is_same_as(requester));
                self.served.push(requester.clone());
            }
            None => self.served.clear(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::requester;
    use super::*;

    #[test]
    fn requesters_take_turns() {
        let mut turns = Turns::new();
        for caller in ["a1", "a2", "a3", "b1", "b2", "c1"] {
            turns.join(caller, &requester(&caller[..1])).unwrap();
        }
        turns.join("a1", &requester("a")).unwrap();
        let order = std::iter::from_fn(|| turns.current().inspect(|caller| turns.leave(caller)));
        assert!(order.eq(["a1", "b1", "c1", "a2", "b2", "a3"]));
    }

    #[test]
    fn a_pairing_at_its_limit_does_not_block_others() {
        let mut turns = Turns::new();
        assert!((0..MAX_WAITING).all(|caller| turns.join(caller, &requester("a")).is_ok()));
        assert_eq!(turns.join(98, &requester("a")), Err(TooMany));
        assert_eq!(turns.join(99, &requester("b")), Ok(()));
        turns.leave(7);
        assert_eq!((turns.join(98, &requester("a")), turns.current()), (Ok(()), Some(0)));
    }
}
