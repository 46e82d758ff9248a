//! An error as shared code reports it, without knowing which routine is running.
//!
//! Each routine has its own codes for the same causes. [`Fault::into_failure`] is the one place
//! that chooses among them.

use std::path::Path;
use std::{fmt, io};

use super::{Code, Cres, Failure, Routine};
use crate::text::display_name;

/// The kind of a [`Fault`], which decides the code that each routine gives for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// There is no PC, or no operator, to reach.
    Unreachable,
    /// The PC's gx, or the GX version that it reports, is too old for the request.
    TooOld,
    /// The request would exceed one of the PC's limits, such as the number of requests or boxes.
    OverLimit,
    /// A file name starts with a folder's name, such as `%Archive`, that the PC cannot resolve.
    UndefinedName,
    /// The operator cancelled a dialog.
    Cancelled,
    /// The request failed for a reason that a Windows error number describes.
    System(Cres),
}

/// An error that does not belong to a particular routine yet.
#[derive(Clone, Debug)]
pub struct Fault {
    pub cause: Cause,
    /// The cause in words, then a semicolon, then the remedy.
    pub message: String,
}

impl Fault {
    pub fn new(cause: Cause, message: impl Into<String>) -> Self {
        Self { cause, message: message.into() }
    }

    pub fn system(cres: Cres, message: impl Into<String>) -> Self {
        Self::new(Cause::System(cres), message)
    }

    /// Describes a failure to `verb` the file at `path`, such as to "read" it. The words are the
    /// same on every system.
    pub fn file(verb: &str, path: &Path, error: &io::Error) -> Self {
        let mut cres = Cres::from(error);
        // Windows has one error for a missing file and another for a missing folder. Unix has the
        // same error for both, so look at the folder to tell them apart.
        if cres == Cres::FILE_NOT_FOUND && path.parent().is_some_and(is_missing_folder) {
            cres = Cres::PATH_NOT_FOUND;
        }
        let explanation = match cres.meaning() {
            Some((words, remedy)) if cres != Cres::GENERAL => format!("{words}; {remedy}"),
            _ => error.to_string(),
        };
        Self::system(cres, format!("cannot {verb} {}: {explanation}", display_name(path)))
    }

    /// Gives this fault the code that `routine` documents for its cause.
    pub fn into_failure(self, routine: Routine) -> Failure {
        use {Cause::*, Routine::*};
        let code = match (routine, self.cause) {
            (Gis, Unreachable) => Code::GisNotOnGx,
            (Gis, TooOld) => Code::GisOldGx,
            (Gis, OverLimit) => Code::GisBusy,
            (Gis, _) => Code::GisUnexpected,
            (Cmd, Unreachable | TooOld) => Code::CmdNotOnGx,
            (Cmd, OverLimit) => Code::CmdNoBuffer,
            (Cmd, _) => Code::CmdNotStarted,
            (Arc, Unreachable) => Code::ArcNotOnGx,
            (Arc, TooOld) => Code::ArcOldGx,
            (Arc, OverLimit) => Code::ArcBusy,
            (Arc, UndefinedName) => Code::ArcUndefinedName,
            (Arc, Cancelled) => Code::ArcCancelled,
            (Arc, System(_)) => Code::ArcFailed,
            (Msg, OverLimit) => Code::MsgNoPage,
            (Msg, _) => Code::MsgNotOnGx,
            (Ask, OverLimit) => Code::AskNoPage,
            (Ask, _) => Code::AskNotOnGx,
        };
        let failure = Failure::new(code, self.message);
        match self.cause {
            System(cres) => failure.with_cres(cres),
            UndefinedName => failure.with_cres(Cres::PATH_NOT_FOUND),
            _ => failure,
        }
    }
}

fn is_missing_folder(folder: &Path) -> bool {
    !folder.as_os_str().is_empty() && !folder.is_dir()
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Fault {}
