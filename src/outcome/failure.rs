//! The error that a job gets from a routine: a documented STOP or EXIT, with its details.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::{Code, Cres, Fault, Routine};
use crate::text::printable;

/// Whether a failed `cmd` started its program, and so whether a retry is safe.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Started {
    /// The program did not start, so a retry is safe.
    No,
    /// The program started.
    Yes,
    /// The connection broke before the PC could say whether the program had started.
    Unknown,
}

impl fmt::Display for Started {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::No => "no",
            Self::Yes => "yes",
            Self::Unknown => "unknown",
        })
    }
}

/// A routine's STOP or EXIT. It displays as one line that is safe to print on a terminal.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Failure {
    code: Code,
    cres: Option<Cres>,
    /// Whether the program started. This is `None` for every routine but GXCMD$, which runs one.
    started: Option<Started>,
    message: String,
    /// The name by which the job called the PC. It is never taken from the agent's reply, so that
    /// an agent cannot pose as another PC.
    #[serde(skip)]
    pc: Option<String>,
    /// Whether the job cancelled the call. Only the job knows that, so this is not taken from the
    /// agent's reply either.
    #[serde(skip)]
    is_cancelled: bool,
}

impl Failure {
    pub(crate) fn new(code: Code, message: impl Into<String>) -> Self {
        let started = (code.routine() == Routine::Cmd).then_some(Started::No);
        Self { code, cres: None, started, message: message.into(), pc: None, is_cancelled: false }
    }

    /// Records `cres`, if the code is one of the two that are documented to have a CRES.
    pub(crate) fn with_cres(self, cres: Cres) -> Self {
        Self { cres: self.code.has_cres().then_some(cres), ..self }
    }

    /// Records whether a `cmd` started its program. The failure of another routine is unchanged.
    pub(crate) fn with_started(self, started: Started) -> Self {
        Self { started: self.started.and(Some(started)), ..self }
    }

    /// Replaces this failure with the job's cancellation, but keeps whether the program started.
    pub(crate) fn into_cancelled(self, cancellation: Fault) -> Self {
        let replacement = cancellation.into_failure(self.code.routine());
        Self { started: self.started, is_cancelled: true, ..replacement }
    }

    /// Records the name of the PC on which the call failed.
    pub(crate) fn with_pc(self, pc: String) -> Self {
        Self { pc: Some(pc), ..self }
    }

    /// The name of the PC, for a call through an agent. If the job gave a ticket itself in place of
    /// a name, this is the ticket's address.
    pub fn pc(&self) -> Option<&str> {
        self.pc.as_deref()
    }

    /// The STOP or EXIT code.
    pub fn code(&self) -> Code {
        self.code
    }

    /// The CRES, which is a Windows error number even on Unix. It is `None` if the code has none.
    pub fn cres(&self) -> Option<u32> {
        self.cres.map(|cres| cres.0)
    }

    /// Whether the program started. It is `None` unless the code is one of `cmd`'s.
    pub fn started(&self) -> Option<Started> {
        self.started
    }

    /// Whether the job ended the call through a [`Cancellation`](crate::Cancellation). The code is
    /// then the same as for a lost connection, with CRES 1223 if that code has a CRES.
    ///
    /// This is false when the operator presses Cancel. That gives [`Code::ArcCancelled`], or is the
    /// answer to a question.
    pub fn is_cancelled(&self) -> bool {
        self.is_cancelled
    }

    /// The cause and the remedy, for people to read. The wording may change in any release.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}", self.code)?;
        match (self.code.cond(), self.cres()) {
            (Some(cond), Some(cres)) => write!(f, " (COND {cond}, CRES {cres})")?,
            (Some(cond), None) => write!(f, " (COND {cond})")?,
            (None, _) => {}
        }
        write!(f, ": {}", printable(&self.message))?;
        if let Some(pc) = self.pc() {
            write!(f, " (PC: {})", printable(pc))?;
        }
        if let Some(started) = self.started {
            write!(f, " (started: {started})")?;
        }
        Ok(())
    }
}

impl std::error::Error for Failure {}
