//! What went wrong, before it is known which routine asked. Shared code returns a [`Fault`], and
//! [`Fault::of`] is the one place that picks the routine's code for it.

use std::path::Path;
use std::{fmt, io};

use super::{Code, Cres, Failure, Routine};
use crate::text::spelled_name;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// There is no PC, or no operator, to reach.
    Unreachable,
    TooOld,
    /// The PC has no room for this request.
    NoRoom,
    /// A `%NAME` has no value.
    Undefined,
    Cancelled,
    System(Cres),
}

#[derive(Clone, Debug)]
pub struct Fault {
    pub cause: Cause,
    /// Cause and remedy.
    pub message: String,
}

impl Fault {
    pub fn new(cause: Cause, message: impl Into<String>) -> Self {
        Self { cause, message: message.into() }
    }

    pub fn system(cres: Cres, message: impl Into<String>) -> Self {
        Self::new(Cause::System(cres), message)
    }

    /// A failure to `verb` the file at `path`, worded alike on every system.
    pub fn file(verb: &str, path: &Path, error: &io::Error) -> Self {
        let mut cres = Cres::from(error);
        // Unix has one error where Windows tells a missing file from a missing folder.
        if cres == Cres::FILE_NOT_FOUND && path.parent().is_some_and(is_missing) {
            cres = Cres::PATH_NOT_FOUND;
        }
        let why = match cres.meaning() {
            Some((words, remedy)) if cres != Cres::GENERAL => format!("{words}; {remedy}"),
            _ => error.to_string(),
        };
        Self::system(cres, format!("cannot {verb} {}: {why}", spelled_name(path)))
    }

    pub fn of(self, routine: Routine) -> Failure {
        use {Cause::*, Routine::*};
        let code = match (routine, self.cause) {
            (Gis, Unreachable) => Code::GisNotOnGx,
            (Gis, TooOld) => Code::GisOldGx,
            (Gis, NoRoom) => Code::GisBusy,
            (Gis, _) => Code::GisUnexpected,
            (Cmd, Unreachable | TooOld) => Code::CmdNotOnGx,
            (Cmd, NoRoom) => Code::CmdNoBuffer,
            (Cmd, _) => Code::CmdNotStarted,
            (Arc, Unreachable) => Code::ArcNotOnGx,
            (Arc, TooOld) => Code::ArcOldGx,
            (Arc, NoRoom) => Code::ArcBusy,
            (Arc, Undefined) => Code::ArcUndefinedName,
            (Arc, Cancelled) => Code::ArcCancelled,
            (Arc, System(_)) => Code::ArcFailed,
            (Msg, NoRoom) => Code::MsgNoPage,
            (Msg, _) => Code::MsgNotOnGx,
            (Ask, NoRoom) => Code::AskNoPage,
            (Ask, _) => Code::AskNotOnGx,
        };
        let failure = Failure::new(code, self.message);
        match self.cause {
            System(cres) => failure.with_cres(cres),
            Undefined => failure.with_cres(Cres::PATH_NOT_FOUND),
            _ => failure,
        }
    }
}

fn is_missing(folder: &Path) -> bool {
    !folder.as_os_str().is_empty() && !folder.is_dir()
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Fault {}
