//! What is shown where, and whose turn it is. There is no window and no clock in here.

mod answering;
mod boxes;
mod choosing;
mod stack;
mod turns;
mod unseen;

pub use answering::Answering;
pub use boxes::{Boxes, Held, MAX_BOXES};
pub use stack::{Arrangement, Wish, arrange, width_beside};
pub use turns::{MAX_WAITING, Turns};
pub use unseen::VisiblePart;

/// The party is at its limit.
#[derive(Debug, PartialEq)]
pub struct TooMany;

#[cfg(test)]
fn party(name: &str) -> crate::ui::Party {
    crate::ui::Party::new(name.as_ref(), Some(name))
}
