//! The ways in which a call from COBOL fails.

use std::fmt;

use gx::{Code, Failure, Kind};

/// The `gx` command exits with this status after a mistake on its command line.
const USAGE_STATUS: i32 = 2;

/// A Rust program exits with this status after a panic.
const PANIC_STATUS: i32 = 101;

/// The reason why a call has failed.
#[derive(Debug)]
pub enum Error {
    /// The `gx` library has returned this STOP or EXIT.
    Routine(Failure),
    /// This crate has found a STOP itself, so that the message can name the COBOL field. The
    /// library's own message would name a flag of the `gx` command.
    Stop(Code, String),
    /// The call or an environment variable has a mistake for which the routine's documentation
    /// has no code.
    BadCall(String),
    /// gx itself has a bug, and has panicked.
    Panic,
}

impl Error {
    /// Returns the failure if it is an EXIT, after which the program goes on.
    pub fn as_exit(&self) -> Option<&Failure> {
        match self {
            Self::Routine(failure) if failure.code().kind() == Kind::Exit => Some(failure),
            _ => None,
        }
    }

    /// Returns the number of the STOP or EXIT, or else the exit status for this kind of error. If
    /// the program exits with it, Unix keeps only the low byte.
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
