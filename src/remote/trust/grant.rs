//! Grants, which say what a pairing may do without the operator's consent.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// One standing permission of a pairing.
///
/// The name of a program or a folder is kept as it was written. It is resolved at each request,
/// like any other file name.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub enum Grant {
    /// `all` allows everything.
    All,
    /// `cmd` allows a job to run any program, and to open anything.
    AnyProgram,
    /// `cmd=PROGRAM` allows a job to run that program.
    Program(String),
    /// `write` allows a job to copy from anywhere to anywhere.
    WriteAnywhere,
    /// `write=FOLDER` allows a job to copy files into that folder or below it.
    WriteIn(String),
    /// `read` allows a job to fetch a file from anywhere.
    ReadAnywhere,
    /// `read=FOLDER` allows a job to fetch files from that folder or below it.
    ReadIn(String),
    /// `open` allows a job to open folders, web and mail addresses, and documents that run no code.
    Open,
}

impl FromStr for Grant {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (kind, name) = match text.split_once('=') {
            Some((kind, name)) => (kind, Some(name)),
            None => (text, None),
        };
        match (kind, name) {
            ("all", None) => Ok(Self::All),
            ("cmd", None) => Ok(Self::AnyProgram),
            ("write", None) => Ok(Self::WriteAnywhere),
            ("read", None) => Ok(Self::ReadAnywhere),
            ("open", None) => Ok(Self::Open),
            ("cmd" | "write" | "read", Some(name)) if name.trim().is_empty() => {
                Err("give a name after the =")
            }
            ("cmd", Some(program)) => Ok(Self::Program(program.into())),
            ("write", Some(folder)) => Ok(Self::WriteIn(folder.into())),
            ("read", Some(folder)) => Ok(Self::ReadIn(folder.into())),
            _ => Err("use cmd=PROGRAM, read=FOLDER, write=FOLDER, open, cmd, read, write or all"),
        }
    }
}

impl fmt::Display for Grant {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::All => f.write_str("all"),
            Self::AnyProgram => f.write_str("cmd"),
            Self::Program(program) => write!(f, "cmd={program}"),
            Self::WriteAnywhere => f.write_str("write"),
            Self::ReadAnywhere => f.write_str("read"),
            Self::ReadIn(folder) => write!(f, "read={folder}"),
            Self::Open => f.write_str("open"),
            Self::WriteIn(folder) => write!(f, "write={folder}"),
        }
    }
}

impl From<Grant> for String {
    fn from(grant: Grant) -> Self {
        grant.to_string()
    }
}

impl TryFrom<String> for Grant {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        text.parse()
    }
}
