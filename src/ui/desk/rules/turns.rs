//! Whose question shows. One does at a time, and parties take turns.

use super::TooMany;
use crate::ui::Party;

/// For each pairing, with the one that shows.
pub const MAX_WAITING: usize = 16;

/// `T` names a caller.
pub struct Turns<T> {
    /// Oldest first.
    callers: Vec<(T, Party)>,
    current: Option<T>,
    /// The parties that have had a turn since the queue was last empty, the latest last.
    served: Vec<Party>,
}

impl<T: Copy + PartialEq> Turns<T> {
    pub fn new() -> Self {
        Self { callers: Vec::new(), current: None, served: Vec::new() }
    }

    /// A caller that has its turn keeps it, for a further question.
    pub fn join(&mut self, caller: T, party: &Party) -> Result<(), TooMany> {
        if self.callers.iter().any(|(other, _)| *other == caller) {
            return Ok(());
        }
        if party.pairing.is_some() && self.callers_of(party).len() >= MAX_WAITING {
            return Err(TooMany);
        }
        self.callers.push((caller, party.clone()));
        self.advance();
        Ok(())
    }

    pub fn leave(&mut self, caller: T) {
        self.callers.retain(|(other, _)| *other != caller);
        self.current.take_if(|current| *current == caller);
        self.advance();
    }

    pub fn callers_of(&self, party: &Party) -> Vec<T> {
        let of_party = self.callers.iter().filter(|(_, other)| other.is(party));
        of_party.map(|(caller, _)| *caller).collect()
    }

    pub fn current(&self) -> Option<T> {
        self.current
    }

    pub fn behind(&self) -> usize {
        self.callers.len().saturating_sub(1)
    }

    fn advance(&mut self) {
        if self.current.is_some() {
            return;
        }
        let last_turn = |party: &Party| self.served.iter().position(|served| served.is(party));
        match self.callers.iter().min_by_key(|(_, party)| last_turn(party)) {
            Some((caller, party)) => {
                self.current = Some(*caller);
                self.served.retain(|served| !served.is(party));
                self.served.push(party.clone());
            }
            None => self.served.clear(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::party;
    use super::*;

    #[test]
    fn parties_take_turns() {
        let mut turns = Turns::new();
        for caller in ["a1", "a2", "a3", "b1", "b2", "c1"] {
            turns.join(caller, &party(&caller[..1])).unwrap();
        }
        turns.join("a1", &party("a")).unwrap();
        let order = std::iter::from_fn(|| turns.current().inspect(|caller| turns.leave(caller)));
        assert!(order.eq(["a1", "b1", "c1", "a2", "b2", "a3"]));
    }

    #[test]
    fn a_full_pairing_holds_up_no_other() {
        let mut turns = Turns::new();
        assert!((0..MAX_WAITING).all(|caller| turns.join(caller, &party("a")).is_ok()));
        assert_eq!(turns.join(98, &party("a")), Err(TooMany));
        assert_eq!(turns.join(99, &party("b")), Ok(()));
        turns.leave(7);
        assert_eq!((turns.join(98, &party("a")), turns.current()), (Ok(()), Some(0)));
    }
}
