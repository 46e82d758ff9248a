//! Decides which clicks and keys answer a question.
//!
//! A question may appear while the operator is typing or clicking in another window. Input that was
//! meant for that window must not answer it.

use std::time::{Duration, Instant};

use super::choice_selection::{ChoiceSelection, SearchResult};
use super::unseen::{UnseenParts, VisiblePart};
use crate::ui::desk::gesture::{AnswerAction, Key};
use crate::ui::{Button, Question};

/// A new question ignores all input for this long, because nobody can read it in less.
const INPUT_DELAY: Duration = Duration::from_millis(500);

/// A key such as Enter that follows typing within this time counts as part of the typing, and
/// neither selects nor presses a button.
const TYPING_PERIOD: Duration = Duration::from_millis(1000);

/// The state of the operator's input to one question.
pub struct AnswerFilter {
    buttons: Vec<Button>,
    /// The button that Escape or closing the window presses.
    escape_button: Button,
    /// All input before this instant is ignored.
    pub ready_at: Instant,
    /// Whether the operator has given the window the keyboard focus. Focus that the window got
    /// merely by appearing does not count.
    pub has_deliberate_focus: bool,
    /// Whether the operator has clicked in the window since it began to accept input.
    was_clicked: bool,
    /// When the latest [`TYPING_PERIOD`] ends.
    typing_until: Instant,
    /// The question's list of choices, if it has one. The highlighted choice is called *marked*.
    list: Option<ChoiceSelection>,
    /// The index of the button that Enter presses.
    pub selected_button: Option<usize>,
    /// The index of the button on which the mouse is held down.
    pub held_button: Option<usize>,
    /// The parts of the text that the operator has yet to scroll into view. While there are any,
    /// only `escape_button` can be pressed.
    unseen: UnseenParts,
}

impl AnswerFilter {
    pub fn new(question: &Question, now: Instant) -> Self {
        Self {
            buttons: question.buttons.clone(),
            escape_button: question.escape_button,
            ready_at: now + INPUT_DELAY,
            has_deliberate_focus: false,
            was_clicked: false,
            typing_until: now,
            list: (!question.choices.is_empty()).then(|| ChoiceSelection::new(&question.choices)),
            selected_button: question
                .buttons
                .iter()
                .position(|&button| Some(button) == question.default),
            held_button: None,
            // The details say what the operator is asked to permit, so they must be seen in full. A
            // question without them, such as a job's own, may be answered without scrolling.
            unseen: if question.details.is_empty() {
                UnseenParts::nothing()
            } else {
                UnseenParts::all()
            },
        }
    }

    /// Starts afresh for a window that has just opened, perhaps in place of an earlier one. A
    /// marked choice stays marked.
    pub fn reset_for_new_window(&mut self, now: Instant) {
        self.restart_input_delay(now);
        // The new window may wrap the text differently, so an operator who has seen only part of it
        // has to scroll through it all again.
        if self.has_unseen_parts() {
            self.unseen = UnseenParts::all();
        }
    }

    /// Makes the question ignore all input for [`INPUT_DELAY`]. Keys stay ignored after that, until
    /// the operator clicks or focuses the window.
    pub fn restart_input_delay(&mut self, now: Instant) {
        self.ready_at = now + INPUT_DELAY;
        self.has_deliberate_focus = false;
        self.was_clicked = false;
        self.held_button = None;
    }

    /// Returns the index of the highlighted choice, or `None` if there is no list or no highlight.
    pub fn marked_choice(&self) -> Option<usize> {
        self.list.as_ref()?.marked
    }

    /// Records that these parts of the text have been on the screen.
    pub fn mark_as_seen(&mut self, parts: Vec<VisiblePart>) {
        for part in parts {
            self.unseen.remove(part);
        }
    }

    pub fn has_unseen_parts(&self) -> bool {
        !self.unseen.is_empty()
    }

    /// Returns, for each button, whether it can be pressed.
    pub fn enabled_buttons(&self, now: Instant) -> Vec<bool> {
        self.buttons.iter().map(|&button| self.is_enabled(button, now)).collect()
    }

    fn is_enabled(&self, button: Button, now: Instant) -> bool {
        let lacks_a_choice = self.list.is_some() && self.marked_choice().is_none();
        let can_agree = !self.has_unseen_parts() && !lacks_a_choice;
        now >= self.ready_at && (button == self.escape_button || can_agree)
    }

    /// Handles one action of the operator, and returns the button that it presses, if any.
    pub fn handle(&mut self, action: AnswerAction, now: Instant) -> Option<Button> {
        self.button_for(action, now).filter(|&button| self.is_enabled(button, now))
    }

    /// Updates the state, and returns the button that `action` would press if that were enabled.
    fn button_for(&mut self, action: AnswerAction, now: Instant) -> Option<Button> {
        if now < self.ready_at {
            return None;
        }
        match action {
            AnswerAction::Focused(is_focused) => self.has_deliberate_focus = is_focused,
            AnswerAction::MouseDown(button_index) => {
                self.held_button = button_index;
                self.note_click();
            }
            AnswerAction::Choose(index) => {
                self.list.as_mut()?.mark(index);
                self.note_click();
            }
            AnswerAction::MouseUp(button_index) => {
                let pressed = self.held_button.take().filter(|&held| Some(held) == button_index);
                return pressed.and_then(|index| self.buttons.get(index).copied());
            }
            AnswerAction::Close => return Some(self.escape_button),
            AnswerAction::Key(key) if self.has_deliberate_focus => {
                return self.handle_key(key, now);
            }
            AnswerAction::Key(_) => {}
        }
        None
    }

    fn note_click(&mut self) {
        self.has_deliberate_focus = true;
        self.was_clicked = true;
    }

    /// Passes the key to the list of choices, if there is one. Returns whether the list used it.
    fn handle_key_in_list(&mut self, key: Key, now: Instant) -> bool {
        let Some(list) = &mut self.list else { return false };
        let search = match key {
            Key::Move(step) => {
                list.step(step);
                return true;
            }
            Key::Character(character) => list.type_character(character, now),
            Key::Space if list.is_searching(now) => list.type_character(' ', now),
            // The leftmost button accepts the marked choice. Space must not press it, because a
            // slow typist may mean the space as part of a choice's text.
            Key::Space if self.selected_button == Some(0) => return true,
            Key::Backspace => list.delete_character(now),
            _ => return false,
        };
        // Typing that finds a choice was meant for this list, so Enter may follow it at once. One
        // or two letters may match by chance, so they count only after a click in the window.
        let is_on_purpose = search == SearchResult::FoundByAWord
            || (search == SearchResult::FoundByFewLetters && self.was_clicked);
        self.typing_until = if is_on_purpose { now } else { now + TYPING_PERIOD };
        true
    }

    /// Returns the button that `key` presses, if any.
    fn handle_key(&mut self, key: Key, now: Instant) -> Option<Button> {
        if self.handle_key_in_list(key, now) {
            return None;
        }
        let count = self.buttons.len();
        let selected = self.selected_button;
        match key {
            Key::Character(_) | Key::Backspace | Key::Other => {
                self.typing_until = now + TYPING_PERIOD
            }
            Key::Move(_) => {}
            // The remaining keys are ignored just after typing.
            _ if now < self.typing_until => {}
            Key::Next => {
                self.selected_button = Some(selected.map_or(0, |index| (index + 1) % count))
            }
            Key::Previous => {
                self.selected_button = Some((selected.unwrap_or(0) + count - 1) % count)
            }
            Key::Enter | Key::Space => return selected.map(|index| self.buttons[index]),
            Key::Escape => return Some(self.escape_button),
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use AnswerAction::{Close, Focused, MouseDown, MouseUp};
    use Key::*;

    use super::*;
    use crate::ui::{Choices, Details};

    /// Returns the first answer that the actions give to a request for consent. Each action comes
    /// with its time, in milliseconds after the question appeared.
    fn answer(actions: &[(u64, AnswerAction)]) -> Option<Button> {
        let arrival = Instant::now();
        let question = Question::consent(String::new(), Details::default());
        let mut filter = AnswerFilter::new(&question, arrival);
        actions.iter().find_map(|&(time, action)| {
            filter.handle(action, arrival + Duration::from_millis(time))
        })
    }

    #[test]
    fn a_click_counts_if_it_begins_late_enough_and_stays_on_its_button() {
        assert_eq!(
            answer(&[(500, MouseDown(Some(0))), (510, MouseUp(Some(0)))]),
            Some(Button::Allow)
        );
        assert_eq!(answer(&[(499, MouseDown(Some(0))), (900, MouseUp(Some(0)))]), None);
        assert_eq!(answer(&[(600, MouseDown(Some(1))), (900, MouseUp(Some(0)))]), None);
    }

    #[test]
    fn keys_count_once_the_operator_has_focused_or_clicked_the_window() {
        let keys = [(2000, AnswerAction::Key(Next)), (2100, AnswerAction::Key(Enter))];
        let answer_after = |first| answer(&[&[first], &keys[..]].concat());
        assert_eq!(answer_after((10, Focused(true))), None);
        assert_eq!(answer_after((600, Focused(true))), Some(Button::Allow));
        assert_eq!(answer_after((600, MouseDown(None))), Some(Button::Allow));
    }

    #[test]
    fn enter_escape_and_closing_refuse() {
        for action in [AnswerAction::Key(Enter), AnswerAction::Key(Escape), Close] {
            assert_eq!(answer(&[(600, Focused(true)), (700, action)]), Some(Button::Refuse));
        }
    }

    fn towns() -> Question {
        Question {
            choices: Choices::new(&["Leeds", "New Deal", "New York"].map(String::from), None),
            default: Some(Button::YES),
            ..Question::yes_or_no("", String::new())
        }
    }

    /// Performs the action `first`, types `text` and presses Enter. Returns the index of the choice
    /// that this accepts, if any.
    fn accepted_choice(first: AnswerAction, text: &str) -> Option<usize> {
        let arrival = Instant::now();
        let mut filter = AnswerFilter::new(&towns(), arrival);
        let keys = text.chars().map(|c| if c == ' ' { Space } else { Character(c) });
        let actions = [first].into_iter().chain(keys.chain([Enter]).map(AnswerAction::Key));
        let time = |count: u64| arrival + Duration::from_millis(600 + 100 * count);
        (0..).zip(actions).find_map(|(count, action)| filter.handle(action, time(count)))?;
        filter.marked_choice()
    }

    #[test]
    fn only_typing_that_finds_a_choice_accepts_one() {
        assert_eq!(accepted_choice(Focused(true), "new y"), Some(2));
        assert_eq!(accepted_choice(MouseDown(None), "l"), Some(0));
        assert_eq!(accepted_choice(AnswerAction::Choose(1), ""), Some(1));
        for stray in ["", "le", "new year", "dear sir"] {
            assert_eq!(accepted_choice(Focused(true), stray), None, "{stray}");
        }
    }

    #[test]
    fn after_a_pause_neither_a_failed_search_nor_a_space_accepts_a_choice() {
        for (typed, later) in [("nor", Enter), ("new", Space)] {
            let arrival = Instant::now();
            let mut filter = AnswerFilter::new(&towns(), arrival);
            let at = |milliseconds| arrival + Duration::from_millis(milliseconds);
            filter.handle(MouseDown(None), at(600));
            for character in typed.chars() {
                filter.handle(AnswerAction::Key(Character(character)), at(700));
            }
            assert_eq!(filter.handle(AnswerAction::Key(later), at(5000)), None, "{typed}");
        }
    }

    #[test]
    fn typing_meant_for_another_window_answers_nothing() {
        let typed = [Character('a'), Other, Next, Character('b'), Enter];
        let actions =
            (1..).zip(typed).map(|(count, key)| (600 + 400 * count, AnswerAction::Key(key)));
        assert_eq!(
            answer(&[(600, Focused(true))].into_iter().chain(actions).collect::<Vec<_>>()),
            None
        );
    }
}
