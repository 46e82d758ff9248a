use std::fmt;

use serde::{Deserialize, Serialize};

use super::{Code, Cres, Fault, Routine};
use crate::text::printable;

/// Whether a failed `cmd` started its program, and so whether a retry is safe.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Started {
    /// It did not: a retry is safe.
    No,
    /// It did.
    Yes,
    /// The link broke before the PC could say.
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
    started: Option<Started>,
    message: String,
    /// The job's own name for the PC, which no agent can set.
    #[serde(skip)]
    pc: Option<String>,
    /// Only the job can cancel a call, so no agent can set this either.
    #[serde(skip)]
    is_cancelled: bool,
}

impl Failure {
    pub(crate) fn new(code: Code, message: impl Into<String>) -> Self {
        let started = (code.routine() == Routine::Cmd).then_some(Started::No);
        Self { code, cres: None, started, message: message.into(), pc: None, is_cancelled: false }
    }

    /// Records `cres`, if the code is one of the two that document it.
    pub(crate) fn with_cres(self, cres: Cres) -> Self {
        Self { cres: self.code.has_cres().then_some(cres), ..self }
    }

    /// Records how far a `cmd` came; other routines have nothing to say here.
    pub(crate) fn with_started(self, started: Started) -> Self {
        Self { started: self.started.and(Some(started)), ..self }
    }

    /// Puts the job's cancellation in this failure's place, and keeps how far a `cmd` came.
    pub(crate) fn into_cancelled(self, cancellation: Fault) -> Self {
        Self { started: self.started, is_cancelled: true, ..cancellation.of(self.code.routine()) }
    }

    pub(crate) fn on(self, pc: String) -> Self {
        Self { pc: Some(pc), ..self }
    }

    /// The PC, for a call through an agent: its ticket's name, or else its address.
    pub fn pc(&self) -> Option<&str> {
        self.pc.as_deref()
    }

    /// The documented code.
    pub fn code(&self) -> Code {
        self.code
    }

    /// `$$CRES`, a Windows error number on every system.
    pub fn cres(&self) -> Option<u32> {
        self.cres.map(|cres| cres.0)
    }

    /// For `cmd`, whether the program started.
    pub fn started(&self) -> Option<Started> {
        self.started
    }

    /// Whether the job ended the call through a [`Cancellation`](crate::Cancellation). The code is
    /// then that of a lost link, with CRES 1223 if it has a CRES. An operator's Cancel is not meant:
    /// that is [`Code::ArcCancelled`], or the answer to a question.
    pub fn is_cancelled(&self) -> bool {
        self.is_cancelled
    }

    /// Cause and remedy, for people: the wording may change.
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
        self.pc().map_or(Ok(()), |pc| write!(f, " (PC: {})", printable(pc)))?;
        self.started.map_or(Ok(()), |started| write!(f, " (started: {started})"))
    }
}

impl std::error::Error for Failure {}
