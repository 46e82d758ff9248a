//! The parts of a question's window that change while it is shown.

use std::time::Instant;

use crate::ui::desk::rules::AnswerFilter;

/// A snapshot of a question's changing parts. The window is redrawn when this changes.
#[derive(Clone, PartialEq)]
pub struct QuestionState {
    /// Whether the question has been on the screen for long enough to accept input.
    pub is_ready: bool,
    /// For each button, whether it can be pressed.
    pub enabled: Vec<bool>,
    /// Whether the operator has given the window the keyboard focus on purpose.
    pub has_deliberate_focus: bool,
    /// The index of the button that Enter presses.
    pub selected_button: Option<usize>,
    /// The index of the button on which the mouse is held down.
    pub held_button: Option<usize>,
    /// The index of the highlighted row in the list of choices.
    pub marked_choice: Option<usize>,
    /// The text beside the buttons. It has the countdown, and then says either why a button is
    /// disabled or how many more questions are waiting.
    pub remark: String,
}

impl QuestionState {
    /// Returns the present state of a question behind which `waiting_count` others are queued.
    pub fn new(filter: &AnswerFilter, deadline: Option<Instant>, waiting_count: usize) -> Self {
        let now = Instant::now();
        let countdown = deadline.map(|deadline| countdown_text(deadline, now));
        let is_ready = now >= filter.ready_at;
        let second_line = if is_ready && filter.has_unseen_parts() {
            Some("First scroll through it all".into())
        } else if waiting_count > 0 {
            Some(format!("{waiting_count} more waiting"))
        } else {
            None
        };
        let remark_lines: Vec<_> = countdown.into_iter().chain(second_line).collect();
        Self {
            is_ready,
            enabled: filter.enabled_buttons(now),
            has_deliberate_focus: filter.has_deliberate_focus,
            selected_button: filter.selected_button,
            held_button: filter.held_button,
            marked_choice: filter.marked_choice(),
            remark: remark_lines.join("\n"),
        }
    }
}

fn countdown_text(deadline: Instant, now: Instant) -> String {
    let seconds = deadline.saturating_duration_since(now).as_secs_f64().ceil() as u64;
    if seconds < 3600 {
        format!("{}:{:02} left", seconds / 60, seconds % 60)
    } else {
        format!("{} h {} min left", seconds / 3600, seconds / 60 % 60)
    }
}
