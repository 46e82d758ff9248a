//! gx's own words around a caller's.

use std::time::Instant;

use crate::ui::desk::rules::Answering;
use crate::ui::notice::day_and_time;

/// Who spoke, and when.
#[derive(Clone, Default)]
pub struct Stamp {
    pub sender: String,
    pub time: String,
}

/// All of a question that changes while it shows.
#[derive(Clone, PartialEq)]
pub struct State {
    pub is_ready: bool,
    /// For each button, whether it can be pressed.
    pub enabled: Vec<bool>,
    pub is_turned_to: bool,
    pub selected: Option<usize>,
    pub held: Option<usize>,
    pub marked_choice: Option<usize>,
    /// The countdown, and either why a button is disabled or how many more are waiting.
    pub remark: String,
}

impl Stamp {
    pub fn now(sender: &str) -> Self {
        Self { sender: sender.into(), time: day_and_time() }
    }

    pub fn of_consent(&self) -> Self {
        Self { sender: format!("Permission for {}", self.sender), time: self.time.clone() }
    }
}

impl State {
    pub fn of(answering: &Answering, deadline: Option<Instant>, behind: usize) -> Self {
        let now = Instant::now();
        let countdown = deadline.map(|deadline| {
            match deadline.saturating_duration_since(now).as_secs_f64().ceil() as u64 {
                left @ ..3600 => format!("{}:{:02} left", left / 60, left % 60),
                left => format!("{} h {} min left", left / 3600, left / 60 % 60),
            }
        });
        let is_ready = now >= answering.ready_at;
        let second_line = if is_ready && answering.has_unseen_parts() {
            Some("First scroll through it all".into())
        } else {
            (behind > 0).then(|| format!("{behind} more waiting"))
        };
        Self {
            is_ready,
            enabled: answering.enabled_buttons(now),
            is_turned_to: answering.is_turned_to,
            selected: answering.selected,
            held: answering.held,
            marked_choice: answering.marked_choice(),
            remark: countdown.into_iter().chain(second_line).collect::<Vec<_>>().join("\n"),
        }
    }
}
