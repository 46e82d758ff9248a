//! Tells an answer from a click or a key that was meant for another window.

use std::time::{Duration, Instant};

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
    typing_until: Instant,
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
            typing_until: now,
            selected: question.buttons.iter().position(|&it| Some(it) == question.default),
            held: None,
            // A job's own question allows nothing, so it may be answered unread.
            unseen: if question.details.is_empty() { Unseen::nothing() } else { Unseen::all() },
        }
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
        now >= self.ready_at && (button == self.safe || !self.has_unseen_parts())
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
            Act::Down(button) => (self.held, self.is_turned_to) = (button, true),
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

    fn key(&mut self, key: Key, now: Instant) -> Option<Button> {
        let (count, selected) = (self.buttons.len(), self.selected);
        match key {
            Key::Typing => self.typing_until = now + TYPING,
            _ if now < self.typing_until => {}
            Key::Next => self.selected = Some(selected.map_or(0, |at| (at + 1) % count)),
            Key::Previous => self.selected = Some((selected.unwrap_or(0) + count - 1) % count),
            Key::Enter => return selected.map(|index| self.buttons[index]),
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
    use crate::ui::Details;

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

    #[test]
    fn typing_that_strays_into_it_answers_nothing() {
        let typed = [Typing, Typing, Next, Typing, Enter];
        let acts = (1..).zip(typed).map(|(at, key)| (600 + 400 * at, Act::Key(key)));
        assert_eq!(
            answer(&[(600, Focused(true))].into_iter().chain(acts).collect::<Vec<_>>()),
            None
        );
    }
}
