//! The control block of `gx open`, which shows something in the operator's usual program. The
//! vendor has no such routine.

use serde::{Deserialize, Serialize};

use super::{ControlBlock, Fields, Surface, check_command_length};
use crate::outcome::{Cres, Failure, Fault, Routine};

/// Something to show in the operator's usual program. A failure has the codes of `gx cmd`.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
#[serde(deny_unknown_fields)]
pub struct OpenBlock {
    /// A document, a folder or an address.
    pub target: String,
}

/// What was opened.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Opened {
    /// The path or the address, as the PC's system got it.
    pub target: String,
    /// Where the target was shown. On a terminal nothing is opened, and the operator is only told
    /// what the target is.
    pub surface: Surface,
}

impl OpenBlock {
    /// A block that opens `target`.
    pub fn new(target: impl Into<String>) -> Self {
        Self { target: target.into() }
    }
}

impl ControlBlock for OpenBlock {
    fn check(&self) -> Result<(), Failure> {
        let checked = if self.target.trim().is_empty() {
            let message = "the target is blank; name a document, a folder or an address";
            Err(Fault::system(Cres::INVALID_PARAMETER, message))
        } else {
            check_command_length(&self.target)
        };
        checked.map_err(|fault| fault.into_failure(Routine::Cmd))
    }

    fn fields(&self) -> Fields {
        vec![("TARGET", self.target.as_str().into())]
    }
}
