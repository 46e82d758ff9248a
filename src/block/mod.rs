//! The control blocks, which hold the arguments of each routine, and their checks.
//!
//! Nothing here does I/O. So the job and the PC can both check a block, and neither has to trust
//! the other. Names in capitals, such as ARVERS, are the names of the fields in the vendor's
//! documents.

mod arc;
mod ask;
mod cmd;
mod fetch;
mod fields;
mod gis;
mod msg;
mod open;
mod request;

pub use arc::{ArcBlock, Archived, FileMetadata};
pub use ask::{Answer, Answered, AskBlock, Buttons, Icon};
pub use cmd::{CmdBlock, Ran, Show, Wait, check_command_length};
pub use fetch::{FetchBlock, Fetched, FileOffer};
pub use fields::{ControlBlock, Field, Fields};
use fields::{directory_fields, length_field};
pub use gis::{GisBlock, padded};
pub use msg::{Font, MsgBlock, Partition, Percent, Position, Showing, Surface};
pub use open::{OpenBlock, Opened};
pub use request::{PcSummary, Reply, Request, Resolved, call};

use crate::outcome::{Code, Failure};

/// The limit on the total size of a call's texts. It comes from the vendor's routines, which pass
/// all the texts of a call in one buffer of this size. Their documents call that buffer a page.
pub const MAX_TOTAL_TEXT_BYTES: usize = 8192;

/// Fails with `code` if `bytes` is more than [`MAX_TOTAL_TEXT_BYTES`]. `what` names those bytes in
/// the message.
fn check_total_text_size(code: Code, what: &str, bytes: usize) -> Result<(), Failure> {
    if bytes > MAX_TOTAL_TEXT_BYTES {
        let message = format!(
            "{what} take {bytes} bytes and the limit is {MAX_TOTAL_TEXT_BYTES}; shorten them"
        );
        return Err(Failure::new(code, message));
    }
    Ok(())
}

/// Fails with `code` unless the version field of a block is 1, the only version that exists.
fn check_version(code: Code, field: &str, version: i64) -> Result<(), Failure> {
    if version != 1 {
        let message = format!("{field} is {version} and must be 1; leave out --block-version");
        return Err(Failure::new(code, message));
    }
    Ok(())
}
