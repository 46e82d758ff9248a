//! Which choice of a question's list is marked, as the operator types and moves.

use std::time::{Duration, Instant};

use crate::ui::Choices;
use crate::ui::desk::gesture::Step;

/// After a pause of this length, typing begins a new search.
const PAUSE: Duration = Duration::from_millis(1000);

/// Fewer letters than this begin some choice of a long list, whatever they are.
const WORD_LETTERS: usize = 3;

const PAGE_ROWS: usize = 8;

pub struct Choosing {
    choices: Choices,
    pub marked: Option<usize>,
    typed: String,
    typed_at: Option<Instant>,
}

/// What a typed character has led to.
#[derive(PartialEq)]
pub enum Search {
    /// No choice fits what has been typed, so that may have been meant for another window.
    Nothing,
    /// So few letters fit that it may be by chance.
    FoundByFewLetters,
    FoundByAWord,
}

impl Choosing {
    pub fn new(choices: &Choices) -> Self {
        let marked = choices.proposed;
        Self { choices: choices.clone(), marked, typed: String::new(), typed_at: None }
    }

    pub fn is_searching(&self, now: Instant) -> bool {
        self.typed_at.is_some_and(|typed_at| now < typed_at + PAUSE)
    }

    pub fn mark(&mut self, index: usize) {
        self.marked = Some(index.min(self.last()));
        self.typed_at = None;
    }

    pub fn step(&mut self, step: Step) {
        self.mark(match (step, self.marked) {
            (Step::End, _) => self.last(),
            (Step::Home, _) | (_, None) => 0,
            (Step::Up, Some(at)) => at.saturating_sub(1),
            (Step::Down, Some(at)) => at + 1,
            (Step::PageUp, Some(at)) => at.saturating_sub(PAGE_ROWS),
            (Step::PageDown, Some(at)) => at + PAGE_ROWS,
        });
    }

    pub fn type_character(&mut self, character: char, now: Instant) -> Search {
        if !self.is_searching(now) {
            self.typed.clear();
        }
        self.typed.push(character);
        self.search(now)
    }

    pub fn delete_character(&mut self, now: Instant) -> Search {
        self.typed.pop();
        if self.typed.is_empty() || !self.is_searching(now) {
            return Search::Nothing;
        }
        self.search(now)
    }

    fn search(&mut self, now: Instant) -> Search {
        self.typed_at = Some(now);
        // A search that fails takes the mark away, so that Enter cannot accept a wrong choice.
        self.marked = self.choices.jump_target(&self.typed);
        match self.marked {
            None => Search::Nothing,
            Some(_) if self.typed.chars().count() < WORD_LETTERS => Search::FoundByFewLetters,
            Some(_) => Search::FoundByAWord,
        }
    }

    fn last(&self) -> usize {
        self.choices.texts.len().saturating_sub(1)
    }
}
