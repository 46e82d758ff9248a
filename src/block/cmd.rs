use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::{ControlBlock, Fields, check_version, directory_fields, length_field};
use crate::outcome::{Cause, Code, Cres, Failure, Fault, Routine};
use crate::text::words::join_windows;

/// CreateProcess takes no more UTF-16 units than this.
const MAX_LINE: usize = 32_767;

/// CMSHOW: how a Windows program's window opens.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Show {
    /// At its usual size.
    #[default]
    Normal = 0,
    /// Filling the screen.
    Maximised = 1,
    /// Minimised and active.
    Minimised = 2,
    /// Minimised and not activated.
    Background = 3,
}

/// How to wait for a program.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
#[non_exhaustive]
#[serde(deny_unknown_fields)]
pub struct Wait {
    /// End the program and its children after this long.
    pub timeout: Option<Duration>,
    /// Give the program the session's input, rather than none. That is this process's standard
    /// input, unless [`Session::input`](crate::Session::input) has named another.
    pub stdin: bool,
    /// Turn the program's output into the job's text: UTF-8, with the job's line ends.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub text: bool,
}

/// GXCMD$: a program to run on the PC.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
#[serde(deny_unknown_fields)]
pub struct CmdBlock {
    /// CMVERS, which must be 1.
    pub version: i64,
    /// CMSHOW.
    pub show: Show,
    /// CMWAIT: `None` returns as soon as the program has started.
    pub wait: Option<Wait>,
    /// CMDIRP, the working directory. The default is the GX folder.
    pub dir: Option<String>,
    /// CMFILP: a program and its arguments, or one whole command line.
    pub words: Vec<String>,
    /// Leave arguments that start with `%NAME` as they are.
    pub literal: bool,
}

/// A program that started.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Ran {
    /// Its process id on the PC.
    pub pid: u32,
    /// Its exit status, if it was waited for. A Unix signal gives 128 plus its number.
    pub status: Option<u32>,
}

impl CmdBlock {
    /// A block that starts `words` and does not wait.
    pub fn new(words: impl IntoIterator<Item: Into<String>>) -> Self {
        let words = words.into_iter().map(Into::into).collect();
        Self { version: 1, show: Show::Normal, wait: None, dir: None, words, literal: false }
    }

    fn line(&self) -> String {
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
            check_command_length(&self.line())
        };
        checked.map_err(|fault| fault.of(Routine::Cmd))
    }

    fn fields(&self) -> Fields {
        let line = self.line();
        let head = vec![
            ("CMVERS", self.version.into()),
            ("CMSHOW", (self.show as u8).into()),
            ("CMWAIT", u8::from(self.wait.is_some()).into()),
        ];
        let command =
            vec![("CMFILL", length_field(&line).into()), ("CMFILP", line.as_str().into())];
        [head, directory_fields("CMDIRL", "CMDIRP", self.dir.as_deref()), command].concat()
    }
}

pub fn check_command_length(line: &str) -> Result<(), Fault> {
    let length = line.encode_utf16().count();
    if length > MAX_LINE {
        let message = format!(
            "the command line has {length} characters and the limit is {MAX_LINE}; \
             pass the data in a file or with --stdin"
        );
        return Err(Fault::new(Cause::NoRoom, message));
    }
    Ok(())
}
