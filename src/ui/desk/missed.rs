//! The box that tells an operator who was away which questions they have missed.
//!
//! Every box has an owner, called its requester. This box's owner is a special one that no job can
//! act as, so a job cannot replace the box, clear it or ask for its status.

use std::path::PathBuf;

use super::look::BandText;
use crate::block::{Icon, Partition, Position};
use crate::ui::{BoxContents, BoxSlot, MissedQuestion};

pub const WINDOW_TITLE: &str = "Missed question";

/// The missed questions that one pairing's box reports.
#[derive(Clone)]
pub struct MissedCount {
    pub count: usize,
    /// The log that a click on the box shows.
    pub log: Option<PathBuf>,
}

impl MissedQuestion {
    /// Returns the slot of the box, which all the missed questions of one requester share.
    pub(super) fn slot(&self) -> BoxSlot {
        BoxSlot {
            requester: self.requester.for_missed_questions(),
            partition: Partition::default(),
        }
    }

    /// Returns the text for the coloured strip along the top of the box, which names the sender. A
    /// job's box cannot show the same text, because a pairing's name cannot contain a space.
    pub(super) fn band_text(&self) -> BandText {
        BandText::now(&format!("Missed from {}", self.requester.name()))
    }

    /// Returns the box's contents, given that this is the latest of `count` missed questions.
    pub(super) fn box_contents(&self, count: usize) -> BoxContents {
        let Self { requester, asked_at, summary, ending, .. } = self;
        let caller = requester.name();
        let (title, opening) = match count {
            1 => (WINDOW_TITLE.into(), format!("On {asked_at}, {caller} asked:")),
            _ => (
                format!("{count} missed questions"),
                format!("Last, on {asked_at}, {caller} asked:"),
            ),
        };
        BoxContents {
            title,
            text: format!("{opening}\n“{summary}”\n{ending}\nClick here to see recent activity."),
            icon: Some(Icon::Exclamation),
            position: Position::BottomRight,
            ..BoxContents::default()
        }
    }
}
