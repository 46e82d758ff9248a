//! Tells an answer from a click or a key that was meant for another window.

use std::time::{Duration, Instant};

use super::choosing::{Choosing, Search};
use super::unseen::{Unseen, VisiblePart};
use crate::ui::desk::gesture::{Act, Key};
use crate::ui::{Button, Question};

/// Nobody reads a question in less.
const ARRIVING: Duration = Duration::from_millis(500);

/// Keys that follow typing this closely belong to it.
const TYPING: Duration = Duration::from_millis(1000);

pub struct Answering {
    buttons: Vec<Button>,
    safe: Button,
    pub ready_at: Instant,
    /// The keyboard came by the operator's doing, and not with the window's arrival.
    pub is_turned_to: bool,
    was_clicked: bool,
    typing_until: Instant,
    list: Option<Choosing>,
    /// What Enter presses.
    pub selected: Option<usize>,
    /// What the mouse is held on.
    pub held: Option<usize>,
    /// What must still come onto the screen before any but the safe button can be pressed.
    unseen: Unseen,
}

impl Answering {
    pub fn new(question: &Question, now: Instant) -> Self {
        Self {
            buttons: question.buttons.clone(),
            safe: question.safe,
            ready_at: now + ARRIVING,
            is_turned_to: false,
            was_clicked: false,
            typing_until: now,
            list: (!question.choices.is_empty()).then(|| Choosing::new(&question.choices)),
            selected: question.buttons.iter().position(|&it| Some(it) == question.default),
            held: None,
            // A job's own question allows nothing, so it may be answered unread.
            unseen: if question.details.is_empty() { Unseen::nothing() } else { Unseen::all() },
        }
    }

    /// The question has just got a window, perhaps in place of an earlier one. A marked choice stays.
    pub fn arrive(&mut self, now: Instant) {
        self.wait_to_be_turned_to(now);
        // The text may be broken into other lines now.
        if self.has_unseen_parts() {
            self.unseen = Unseen::all();
        }
    }

    /// Nothing counts for a moment, and keys count only after the operator has turned to it again.
    pub fn wait_to_be_turned_to(&mut self, now: Instant) {
        self.ready_at = now + ARRIVING;
        self.is_turned_to = false;
        self.was_clicked = false;
        self.held = None;
    }

    pub fn marked_choice(&self) -> Option<usize> {
        self.list.as_ref()?.marked
    }

    pub fn see(&mut self, parts: Vec<VisiblePart>) {
        for part in parts {
            self.unseen.remove(part);
        }
    }

    pub fn has_unseen_parts(&self) -> bool {
        !self.unseen.is_empty()
    }

    /// Says for each button whether it can be pressed.
    pub fn enabled_buttons(&self, now: Instant) -> Vec<bool> {
        self.buttons.iter().map(|&button| self.is_enabled(button, now)).collect()
    }

    fn is_enabled(&self, button: Button, now: Instant) -> bool {
        let lacks_a_choice = self.list.is_some() && self.marked_choice().is_none();
        let can_agree = !self.has_unseen_parts() && !lacks_a_choice;
        now >= self.ready_at && (button == self.safe || can_agree)
    }

    pub fn take(&mut self, act: Act, now: Instant) -> Option<Button> {
        self.button_for(act, now).filter(|&button| self.is_enabled(button, now))
    }

    fn button_for(&mut self, act: Act, now: Instant) -> Option<Button> {
        if now < self.ready_at {
            return None;
        }
        match act {
            Act::Focused(is_focused) => self.is_turned_to = is_focused,
            Act::Down(button) => {
                self.held = button;
                self.note_click();
            }
            Act::Choose(index) => {
                self.list.as_mut()?.mark(index);
                self.note_click();
            }
            Act::Up(button) => {
                let pressed = self.held.take().filter(|&held| Some(held) == button);
                return pressed.and_then(|index| self.buttons.get(index).copied());
            }
            Act::Close => return Some(self.safe),
            Act::Key(key) if self.is_turned_to => return self.key(key, now),
            Act::Key(_) => {}
        }
        None
    }

    fn note_click(&mut self) {
        self.is_turned_to = true;
        self.was_clicked = true;
    }

    /// Gives the key to the list, and says whether it was one for a list.
    fn key_in_list(&mut self, key: Key, now: Instant) -> bool {
        let Some(list) = &mut self.list else { return false };
        let search = match key {
            Key::Move(step) => {
                list.step(step);
                return true;
            }
            Key::Character(character) => list.type_character(character, now),
            Key::Space if list.is_searching(now) => list.type_character(' ', now),
            // A slow typist's space belongs to a choice, and must not press OK.
            Key::Space if self.selected == Some(0) => return true,
            Key::Backspace => list.delete_character(now),
            _ => return false,
        };
        // Typing that finds a choice was meant for this list, so Enter may follow it at once.
        let is_on_purpose = search == Search::FoundByAWord
            || search == Search::FoundByFewLetters && self.was_clicked;
        self.typing_until = if is_on_purpose { now } else { now + TYPING };
        true
    }

    fn key(&mut self, key: Key, now: Instant) -> Option<Button> {
        if self.key_in_list(key, now) {
            return None;
        }
        let (count, selected) = (self.buttons.len(), self.selected);
        match key {
            Key::Character(_) | Key::Backspace | Key::Other => self.typing_until = now + TYPING,
            Key::Move(_) => {}
            _ if now < self.typing_until => {}
            Key::Next => self.selected = Some(selected.map_or(0, |at| (at + 1) % count)),
            Key::Previous => self.selected = Some((selected.unwrap_or(0) + count - 1) % count),
            Key::Enter | Key::Space => return selected.map(|index| self.buttons[index]),
            Key::Escape => return Some(self.safe),
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use Act::{Close, Down, Focused, Up};
    use Key::*;

    use super::*;
    use crate::ui::{Choices, Details};

    /// The first answer to consent, from acts at so many milliseconds after its arrival.
    fn answer(acts: &[(u64, Act)]) -> Option<Button> {
        let arrival = Instant::now();
        let question = Question::consent(String::new(), Details::default());
        let mut answering = Answering::new(&question, arrival);
        acts.iter().find_map(|&(at, act)| answering.take(act, arrival + Duration::from_millis(at)))
    }

    #[test]
    fn a_click_counts_if_it_begins_late_enough_and_stays_on_its_button() {
        assert_eq!(answer(&[(500, Down(Some(0))), (510, Up(Some(0)))]), Some(Button::Allow));
        assert_eq!(answer(&[(499, Down(Some(0))), (900, Up(Some(0)))]), None);
        assert_eq!(answer(&[(600, Down(Some(1))), (900, Up(Some(0)))]), None);
    }

    #[test]
    fn keys_count_once_the_operator_has_turned_to_it() {
        let keys = [(2000, Act::Key(Next)), (2100, Act::Key(Enter))];
        let after = |first| answer(&[&[first], &keys[..]].concat());
        assert_eq!(after((10, Focused(true))), None);
        assert_eq!(after((600, Focused(true))), Some(Button::Allow));
        assert_eq!(after((600, Down(None))), Some(Button::Allow));
    }

    #[test]
    fn enter_escape_and_closing_refuse() {
        for act in [Act::Key(Enter), Act::Key(Escape), Close] {
            assert_eq!(answer(&[(600, Focused(true)), (700, act)]), Some(Button::Refuse));
        }
    }

    fn towns() -> Question {
        Question {
            choices: Choices::new(&["Leeds", "New Deal", "New York"].map(String::from), None),
            default: Some(Button::YES),
            ..Question::yes_or_no("", String::new())
        }
    }

    /// The choice that is accepted by typing `text` and then Enter, after the act `first`.
    fn choice(first: Act, text: &str) -> Option<usize> {
        let arrival = Instant::now();
        let mut answering = Answering::new(&towns(), arrival);
        let keys = text.chars().map(|c| if c == ' ' { Space } else { Character(c) });
        let acts = [first].into_iter().chain(keys.chain([Enter]).map(Act::Key));
        let time = |count: u64| arrival + Duration::from_millis(600 + 100 * count);
        (0..).zip(acts).find_map(|(count, act)| answering.take(act, time(count)))?;
        answering.marked_choice()
    }

    #[test]
    fn only_typing_that_finds_a_choice_accepts_one() {
        assert_eq!(choice(Focused(true), "new y"), Some(2));
        assert_eq!(choice(Down(None), "l"), Some(0));
        assert_eq!(choice(Act::Choose(1), ""), Some(1));
        for stray in ["", "le", "new year", "dear sir"] {
            assert_eq!(choice(Focused(true), stray), None, "{stray}");
        }
    }

    #[test]
    fn after_a_pause_neither_a_failed_search_nor_a_space_accepts_a_choice() {
        for (typed, later) in [("nor", Enter), ("new", Space)] {
            let arrival = Instant::now();
            let mut answering = Answering::new(&towns(), arrival);
            let at = |milliseconds| arrival + Duration::from_millis(milliseconds);
            answering.take(Down(None), at(600));
            for character in typed.chars() {
                answering.take(Act::Key(Character(character)), at(700));
            }
            assert_eq!(answering.take(Act::Key(later), at(5000)), None, "{typed}");
        }
    }

    #[test]
    fn typing_that_strays_into_it_answers_nothing() {
        let typed = [Character('a'), Other, Next, Character('b'), Enter];
        let acts = (1..).zip(typed).map(|(at, key)| (600 + 400 * at, Act::Key(key)));
        assert_eq!(
            answer(&[(600, Focused(true))].into_iter().chain(acts).collect::<Vec<_>>()),
            None
        );
    }
}
