//! The box that tells an operator who was away which questions they have missed.
//!
//! It belongs to a party of gx's own, so no job can replace it, clear it or ask after it.

use std::path::PathBuf;

use super::look::Stamp;
use crate::block::{Icon, Partition, Position};
use crate::ui::{MissedQuestion, Notice, Slot};

pub const WINDOW_TITLE: &str = "Missed question";

/// What one pairing's box stands for.
#[derive(Clone)]
pub struct MissedCount {
    pub count: usize,
    /// The log that a click on the box shows.
    pub log: Option<PathBuf>,
}

impl MissedQuestion {
    pub(super) fn slot(&self) -> Slot {
        Slot { party: self.party.for_missed_questions(), partition: Partition::default() }
    }

    /// No caller can imitate this sender, since a pairing's name has no space.
    pub(super) fn stamp(&self) -> Stamp {
        Stamp::now(&format!("Missed from {}", self.party.name()))
    }

    /// The box's contents, when this is the latest of `count` questions.
    pub(super) fn notice(&self, count: usize) -> Notice {
        let Self { party, asked_at, summary, ending, .. } = self;
        let caller = party.name();
        let (title, opening) = match count {
            1 => (WINDOW_TITLE.into(), format!("On {asked_at}, {caller} asked:")),
            _ => (
                format!("{count} missed questions"),
                format!("Last, on {asked_at}, {caller} asked:"),
            ),
        };
        Notice {
            title,
            text: format!("{opening}\n“{summary}”\n{ending}\nClick here to see recent activity."),
            icon: Some(Icon::Exclamation),
            position: Position::BottomRight,
            ..Notice::default()
        }
    }
}
