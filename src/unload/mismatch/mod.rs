//! Notices options that do not fit the data, and names the option that would.
//!
//! Wrong options seldom cause an error. They mostly give rows that only look right, which is why
//! these checks exist. But the checks are guesses, so they give notes and never fail a command.
//!
//! The supervisor, which is the process that cuts the data into records, checks the options for
//! that with [`framing_note`]. The commands that read the records have a layout, and check
//! everything else with a `MismatchDetector`.

mod detector;
mod encoding;
mod length;
mod lines;
mod options;
mod stream;

pub use detector::MismatchDetector;
pub(super) use stream::{FRAMING_SAMPLE_BYTES, framing_note};
