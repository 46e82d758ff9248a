//! The control block of GXCMD$, which runs a program, and the result of running one.
//!
//! Names in capitals, such as CMSHOW, are the vendor's names for the block's fields.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::{ControlBlock, Fields, check_version, directory_fields, length_field};
use crate::outcome::{Cause, Code, Cres, Failure, Fault, Routine};
use crate::text::words::join_windows;

/// The longest command line that Windows' CreateProcess accepts, in UTF-16 units.
const MAX_COMMAND_LINE_UNITS: usize = 32_767;

/// CMSHOW: how a Windows program's window opens.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Show {
    /// The window has its usual size.
    #[default]
    Normal = 0,
    /// The window fills the screen.
    Maximised = 1,
    /// The window is minimised, and becomes the active window.
    Minimised = 2,
    /// The window is minimised, and does not become the active window.
    Background = 3,
}

/// How to wait for a program.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
#[non_exhaustive]
#[serde(deny_unknown_fields)]
pub struct Wait {
    /// How long the program may run before gx ends it and its child processes.
    pub timeout: Option<Duration>,
    /// Whether to give the program the session's input, rather than none. That is this process's
    /// standard input, unless [`Session::input`](crate::Session::input) has named another.
    pub stdin: bool,
    /// Whether to convert the program's output to UTF-8, with the line ends of the job's machine.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub text: bool,
}

/// GXCMD$: a program to run on the PC.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
#[serde(deny_unknown_fields)]
pub struct CmdBlock {
    /// CMVERS: the version of the block, which must be 1.
    pub version: i64,
    /// CMSHOW: how the program's window opens.
    pub show: Show,
    /// CMWAIT: how to wait for the program. With `None`, the call returns as soon as the program
    /// has started.
    pub wait: Option<Wait>,
    /// CMDIRP: the working directory. The default is the GX folder.
    pub dir: Option<String>,
    /// CMFILP: a program and its arguments, or one whole command line.
    pub words: Vec<String>,
    /// Whether to leave an argument that starts with a folder's name, such as `%Archive`, as it is.
    /// Otherwise the PC resolves it as a file name.
    pub literal: bool,
}

/// A program that started.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Ran {
    /// The process id of the program on the PC.
    pub pid: u32,
    /// The exit status, if the program was waited for. A Unix signal gives 128 plus its number.
    pub status: Option<u32>,
}

impl CmdBlock {
    /// A block that starts `words` and does not wait.
    pub fn new(words: impl IntoIterator<Item: Into<String>>) -> Self {
        let words = words.into_iter().map(Into::into).collect();
        Self { version: 1, show: Show::Normal, wait: None, dir: None, words, literal: false }
    }

    /// Returns the whole command line, quoted as Windows would get it.
    fn command_line(&self) -> String {
        match &self.words[..] {
            [line] => line.clone(),
            words => join_windows(words.iter().map(String::as_str)),
        }
    }
}

impl ControlBlock for CmdBlock {
    fn check(&self) -> Result<(), Failure> {
        check_version(Code::CmdBlockVersion, "CMVERS", self.version)?;
        let checked = if self.words.first().is_none_or(|program| program.trim().is_empty()) {
            Err(Fault::system(Cres::INVALID_PARAMETER, "the command is blank; name a program"))
        } else if self.words.iter().any(|word| word.contains('\0')) {
            Err(Fault::system(Cres::INVALID_PARAMETER, "the command holds a zero byte; remove it"))
        } else {
            check_command_length(&self.command_line())
        };
        checked.map_err(|fault| fault.into_failure(Routine::Cmd))
    }

    fn fields(&self) -> Fields {
        let line = self.command_line();
        let mut fields = vec![
            ("CMVERS", self.version.into()),
            ("CMSHOW", (self.show as u8).into()),
            ("CMWAIT", u8::from(self.wait.is_some()).into()),
        ];
        fields.extend(directory_fields("CMDIRL", "CMDIRP", self.dir.as_deref()));
        fields.push(("CMFILL", length_field(&line).into()));
        fields.push(("CMFILP", line.as_str().into()));
        fields
    }
}

/// Fails if `line` is too long for Windows. A Unix PC has the same limit, so that a job behaves
/// the same on both.
pub fn check_command_length(line: &str) -> Result<(), Fault> {
    let length = line.encode_utf16().count();
    if length > MAX_COMMAND_LINE_UNITS {
        let message = format!(
            "the command line has {length} characters and the limit is {MAX_COMMAND_LINE_UNITS}; \
             pass the data in a file or with --stdin"
        );
        return Err(Fault::new(Cause::OverLimit, message));
    }
    Ok(())
}
