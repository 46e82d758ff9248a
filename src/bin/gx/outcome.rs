//! How a command ended, and how that is given in the status file, in JSON and as an exit status.

use gx::{Failure, Kind, Started};
use serde_json::{Map, Value, json};

/// The exit status of a failure that has no more specific code.
pub const GENERAL_FAILURE_STATUS: u8 = 1;

/// How a command ended.
#[derive(Default)]
pub enum Outcome {
    #[default]
    Success,
    /// A program was started. If gx waited for the program, it succeeded or its status is ignored.
    ProgramStarted,
    /// The operator declined a question, or `gx fun` has no more records to read. This is not a
    /// failure, but it exits with 1 so that a shell's `if` or `while` takes it for false.
    Negative,
    /// The command line was wrong, for the reason given.
    UsageError(String),
    /// A routine ended with a STOP or an EXIT.
    RoutineFailed(Failure),
    /// gx waited for a program, which failed with this status.
    ProgramFailed(u32),
    /// The command failed in a way that has no STOP or EXIT.
    CommandFailed { status: u8, message: String },
}

impl Outcome {
    /// Returns a [`Self::CommandFailed`] with [`GENERAL_FAILURE_STATUS`].
    pub fn general_failure(message: String) -> Self {
        Self::CommandFailed { status: GENERAL_FAILURE_STATUS, message }
    }

    /// Returns the value of `GX_KIND` in the status file, and of `kind` in JSON.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Success | Self::ProgramStarted | Self::Negative => "OK",
            Self::UsageError(_) => "USAGE",
            Self::RoutineFailed(failure) if failure.code().kind() == Kind::Exit => "EXIT",
            Self::RoutineFailed(_) | Self::CommandFailed { .. } => "STOP",
            Self::ProgramFailed(_) => "PROGRAM",
        }
    }

    /// Returns the value of `GX_CODE` in the status file, and of `code` in JSON.
    pub fn code(&self) -> u32 {
        match self {
            Self::Success | Self::ProgramStarted => 0,
            Self::Negative => 1,
            Self::UsageError(_) => 2,
            Self::RoutineFailed(failure) => failure.code().number().into(),
            Self::ProgramFailed(status) => *status,
            Self::CommandFailed { status, .. } => (*status).into(),
        }
    }

    /// Returns the STOP or EXIT, if a routine failed.
    pub fn routine_failure(&self) -> Option<&Failure> {
        if let Self::RoutineFailed(failure) = self { Some(failure) } else { None }
    }

    /// Returns whether the command's program started, or `None` if that does not apply.
    pub fn program_started(&self) -> Option<Started> {
        match self {
            Self::ProgramStarted | Self::ProgramFailed(_) => Some(Started::Yes),
            _ => self.routine_failure()?.started(),
        }
    }

    /// Returns the status with which gx exits.
    pub fn exit_status(&self) -> i32 {
        match self.code() {
            // Unix keeps only the low byte, and a failure must not become a success.
            code if cfg!(unix) && code != 0 && code % 256 == 0 => 255,
            code => code.cast_signed(),
        }
    }

    /// Returns the fields with which the object of `--json` begins.
    pub fn json_fields(&self) -> Map<String, Value> {
        let message = match self {
            Self::Success | Self::ProgramStarted | Self::Negative => {
                return Map::from_iter([("ok".into(), true.into())]);
            }
            Self::UsageError(message) | Self::CommandFailed { message, .. } => message.clone(),
            Self::RoutineFailed(failure) => failure.message().into(),
            Self::ProgramFailed(status) => format!("the program ended with status {status}"),
        };
        let failure = self.routine_failure();
        let mut fields = Map::from_iter([
            ("ok".into(), json!(false)),
            ("kind".into(), json!(self.kind())),
            ("code".into(), json!(self.code())),
            ("cond".into(), json!(failure.and_then(|failure| failure.code().cond()))),
            ("cres".into(), json!(failure.and_then(Failure::cres))),
            ("message".into(), json!(message)),
        ]);
        if let Some(started) = self.program_started() {
            fields.insert("started".into(), json!(started));
        }
        if let Some(pc) = failure.and_then(Failure::pc) {
            fields.insert("pc".into(), json!(pc));
        }
        fields
    }
}
