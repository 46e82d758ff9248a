//! Tracks which choice in a question's list is marked (highlighted), as the operator types or uses
//! the arrow keys.

use std::time::{Duration, Instant};

use crate::ui::Choices;
use crate::ui::desk::gesture::Step;

/// After a pause of this length, typing begins a new search.
const SEARCH_TIMEOUT: Duration = Duration::from_millis(1000);

/// A match by this many letters is taken to be deliberate. In a long list, almost any shorter text
/// is the start of some choice.
const MIN_WORD_LETTERS: usize = 3;

/// Page Up and Page Down move the mark by this many rows.
const ROWS_PER_PAGE: usize = 8;

pub struct ChoiceSelection {
    choices: Choices,
    /// The index of the marked choice.
    pub marked: Option<usize>,
    /// The text that is being searched for.
    typed: String,
    /// When the operator last changed that text.
    typed_at: Option<Instant>,
}

/// The result of searching the choices for the text that has been typed.
#[derive(PartialEq)]
pub enum SearchResult {
    /// No choice matches, so the typing may have been meant for another window.
    Nothing,
    /// A choice matches, but by so few letters that it may be chance.
    FoundByFewLetters,
    /// A choice matches by enough letters to rule out chance.
    FoundByAWord,
}

impl ChoiceSelection {
    pub fn new(choices: &Choices) -> Self {
        let marked = choices.proposed;
        Self { choices: choices.clone(), marked, typed: String::new(), typed_at: None }
    }

    /// Returns whether a character typed now would continue the last search.
    pub fn is_searching(&self, now: Instant) -> bool {
        self.typed_at.is_some_and(|typed_at| now < typed_at + SEARCH_TIMEOUT)
    }

    /// Marks the choice at `index`, or the last one if `index` is too large, and ends the search.
    pub fn mark(&mut self, index: usize) {
        self.marked = Some(index.min(self.last_index()));
        self.typed_at = None;
    }

    /// Moves the mark as an arrow key, Page Up, Page Down, Home or End does.
    pub fn step(&mut self, step: Step) {
        self.mark(match (step, self.marked) {
            (Step::End, _) => self.last_index(),
            (Step::Home, _) | (_, None) => 0,
            (Step::Up, Some(index)) => index.saturating_sub(1),
            (Step::Down, Some(index)) => index + 1,
            (Step::PageUp, Some(index)) => index.saturating_sub(ROWS_PER_PAGE),
            (Step::PageDown, Some(index)) => index + ROWS_PER_PAGE,
        });
    }

    pub fn type_character(&mut self, character: char, now: Instant) -> SearchResult {
        if !self.is_searching(now) {
            self.typed.clear();
        }
        self.typed.push(character);
        self.search(now)
    }

    /// Removes the last typed character and searches again. If no text is left or the search has
    /// timed out, the mark stays and the result is [`SearchResult::Nothing`].
    pub fn delete_character(&mut self, now: Instant) -> SearchResult {
        self.typed.pop();
        if self.typed.is_empty() || !self.is_searching(now) {
            return SearchResult::Nothing;
        }
        self.search(now)
    }

    fn search(&mut self, now: Instant) -> SearchResult {
        self.typed_at = Some(now);
        // A search that fails takes the mark away, so that Enter cannot accept a wrong choice.
        self.marked = self.choices.best_match(&self.typed);
        match self.marked {
            None => SearchResult::Nothing,
            Some(_) if self.typed.chars().count() < MIN_WORD_LETTERS => {
                SearchResult::FoundByFewLetters
            }
            Some(_) => SearchResult::FoundByAWord,
        }
    }

    fn last_index(&self) -> usize {
        self.choices.texts.len().saturating_sub(1)
    }
}
