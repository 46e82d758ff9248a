//! The ways in which a call from COBOL fails.

use std::fmt;

use gx::{Code, Failure, Kind};

/// The `gx` command exits with this status after a mistake on its command line.
const USAGE_STATUS: i32 = 2;

/// A Rust program exits with this status after a panic.
const PANIC_STATUS: i32 = 101;

#[derive(Debug)]
pub enum Error {
    /// A STOP or an EXIT that the library has given.
    Routine(Failure),
    /// A STOP whose message names the COBOL field. The library's own would name a flag.
    Stop(Code, String),
    /// A mistake in the call or in a variable, for which the routine's page has no code.
    BadCall(String),
    /// A fault in gx itself.
    Panic,
}

impl Error {
    /// The failure, if it is an EXIT and so the program goes on.
    pub fn as_exit(&self) -> Option<&Failure> {
        match self {
            Self::Routine(failure) if failure.code().kind() == Kind::Exit => Some(failure),
            _ => None,
        }
    }

    /// The whole code, of which Unix keeps the low byte as the exit status.
    pub fn code(&self) -> i32 {
        match self {
            Self::Routine(failure) => failure.code().number().into(),
            Self::Stop(code, _) => code.number().into(),
            Self::BadCall(_) => USAGE_STATUS,
            Self::Panic => PANIC_STATUS,
        }
    }
}

impl From<Failure> for Error {
    fn from(failure: Failure) -> Self {
        Self::Routine(failure)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Routine(failure) => failure.fmt(f),
            Self::Stop(code, message) => write!(f, "{code}: {message}"),
            Self::BadCall(message) => f.write_str(message),
            Self::Panic => f.write_str("gx itself has failed; please report the lines above"),
        }
    }
}
