//! The desk's decisions: what is shown where, whose turn it is, and which input counts as an
//! answer.
//!
//! Nothing here touches a window or reads the clock, so all of it can be tested without a screen.

mod answer_filter;
mod boxes;
mod choice_selection;
mod placement;
mod turns;
mod unseen;

pub use answer_filter::AnswerFilter;
pub use boxes::{Boxes, MAX_BOXES, StoredBox};
pub use placement::{Arrangement, BoxToPlace, arrange, width_beside};
pub use turns::{MAX_WAITING, Turns};
pub use unseen::VisiblePart;

/// The error for a pairing that already has as many boxes or questions as it may.
#[derive(Debug, PartialEq)]
pub struct TooMany;

/// Returns a requester for the tests. `name` serves as both its folder and its pairing's name.
#[cfg(test)]
fn requester(name: &str) -> crate::ui::Requester {
    crate::ui::Requester::new(name.as_ref(), Some(name))
}
