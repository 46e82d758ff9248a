//! The routines that a COBOL program can call. Each has a file that turns its parameters into a
//! control block and makes the call.

mod arc;
mod cmd;
mod gis;
mod mbox;
mod msg;

use crate::error::Error;
use crate::libcob::Libcob;
use crate::parameters::Parameters;

/// One of the routines that this library exports.
#[derive(Clone, Copy)]
pub enum Routine {
    Gis,
    Cmd,
    Arc,
    Msg,
    Mbox,
}

impl Routine {
    /// Returns the name of the subcommand of `gx` that does the same. Error lines start with it.
    pub fn subcommand(self) -> &'static str {
        let routine = match self {
            Self::Gis => gx::Routine::Gis,
            Self::Cmd => gx::Routine::Cmd,
            Self::Arc => gx::Routine::Arc,
            Self::Msg => gx::Routine::Msg,
            Self::Mbox => gx::Routine::Ask,
        };
        routine.name()
    }

    /// Performs this routine with the parameters of the current CALL.
    pub fn perform(self, libcob: &'static Libcob) -> Result<(), Error> {
        match self {
            Self::Gis => gis::perform(&Parameters::new(libcob, gis::SYNOPSIS)),
            Self::Cmd => cmd::perform(&Parameters::new(libcob, cmd::SYNOPSIS), libcob),
            Self::Arc => arc::perform(&Parameters::new(libcob, arc::SYNOPSIS)),
            Self::Msg => msg::perform(&Parameters::new(libcob, msg::SYNOPSIS)),
            Self::Mbox => mbox::perform(&Parameters::new(libcob, mbox::SYNOPSIS)),
        }
    }
}
