//! What a pairing may do without asking the operator.

use std::fmt;
use std::path::{Component, Path, PathBuf, Prefix};
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::Name;
use crate::block::Finding;
use crate::files;
use crate::outcome::Fault;
use crate::path::Resolver;
use crate::pc::{Act, Caller, find_program, real_path};

/// A program or a folder is kept as written, and resolved at each request like any other name.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub enum Grant {
    All,
    AnyProgram,
    Program(String),
    AnyFolder,
    Folder(String),
}

/// A caller that has been admitted.
#[derive(Clone)]
pub struct Guest {
    pub name: Name,
    pub grants: Vec<Grant>,
    pub boxes: PathBuf,
}

impl FromStr for Grant {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.split_once('=').map_or((text, None), |(kind, name)| (kind, Some(name))) {
            ("all", None) => Ok(Self::All),
            ("cmd", None) => Ok(Self::AnyProgram),
            ("write", None) => Ok(Self::AnyFolder),
            ("cmd" | "write", Some(name)) if name.trim().is_empty() => {
                Err("give a name after the =")
            }
            ("cmd", Some(program)) => Ok(Self::Program(program.into())),
            ("write", Some(folder)) => Ok(Self::Folder(folder.into())),
            _ => Err("use cmd, cmd=PROGRAM, write, write=FOLDER or all"),
        }
    }
}

impl fmt::Display for Grant {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::All => f.write_str("all"),
            Self::AnyProgram => f.write_str("cmd"),
            Self::Program(program) => write!(f, "cmd={program}"),
            Self::AnyFolder => f.write_str("write"),
            Self::Folder(folder) => write!(f, "write={folder}"),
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

impl Guest {
    /// In hex, because Windows reserves some names and ignores a dot at the end of any.
    pub(in crate::remote) fn boxes_of(kind: &str, name: &Name) -> Result<PathBuf, Fault> {
        let name = hex::encode(name.as_str().to_ascii_lowercase());
        Ok(files::state_folder()?.join("boxes").join(format!("{kind}-{name}")))
    }

    fn may_run(&self, program: &Path, names: &Resolver) -> bool {
        self.grants.iter().any(|grant| match grant {
            Grant::All | Grant::AnyProgram => true,
            Grant::Program(name) => {
                find_program(name, names).is_ok_and(|granted| is_same_program(&granted, program))
            }
            Grant::AnyFolder | Grant::Folder(_) => false,
        })
    }

    /// Programs load libraries and other programs from their working directory, so one that the
    /// caller can fill would let it run anything.
    fn can_fill(&self, dir: &Path, names: &Resolver) -> bool {
        let Ok(dir) = real_path(dir) else { return true };
        if real_folder(".", names).as_ref() == Some(&dir) {
            return false;
        }
        is_on_network(&dir) || self.may_write(&dir.join("file"), names)
    }

    fn may_write(&self, real: &Path, names: &Resolver) -> bool {
        self.grants.iter().any(|grant| match grant {
            Grant::All | Grant::AnyFolder => true,
            Grant::Folder(folder) => lies_under(real, folder, names),
            Grant::AnyProgram | Grant::Program(_) => false,
        })
    }
}

impl Caller for Guest {
    fn name(&self) -> &str {
        self.name.as_str()
    }

    fn boxes(&self) -> Result<PathBuf, Fault> {
        Ok(self.boxes.clone())
    }

    fn describe(&self, names: &Resolver) -> Vec<Finding> {
        let examine = |grant: &Grant| {
            let resolved = match grant {
                Grant::Program(name) => find_program(name, names),
                Grant::Folder(name) => names.locate(name),
                _ => {
                    return Finding::fact(
                        "grant",
                        format!("{grant}, which gives away the operator's account"),
                    );
                }
            };
            match resolved {
                Ok(path) => Finding::ok("grant", format!("{grant}, which is {}", path.display())),
                Err(fault) => {
                    Finding::from_error("grant", &format!("{grant} allows nothing: {fault}"))
                }
            }
        };
        let asks = if self.grants.is_empty() {
            ", with no grants: the operator is asked each time"
        } else {
            ""
        };
        let admitted = Finding::ok("pairing", format!("admitted as {}{asks}", self.name));
        [admitted].into_iter().chain(self.grants.iter().map(examine)).collect()
    }

    fn missing_grant(&self, act: &Act, names: &Resolver) -> Option<String> {
        let folder_of =
            |file: &Path| Grant::Folder(file.parent().unwrap_or(file).display().to_string());
        let missing = match *act {
            Act::Run { launch, .. } if !self.may_run(&launch.program, names) => {
                Grant::Program(launch.program.display().to_string())
            }
            Act::Run { launch, .. }
                if !self
                    .grants
                    .iter()
                    .any(|grant| matches!(grant, Grant::All | Grant::AnyProgram))
                    && launch.dir.as_ref().is_some_and(|dir| self.can_fill(dir, names)) =>
            {
                Grant::AnyProgram
            }
            Act::Write { destination, .. } if !self.may_write(destination, names) => {
                folder_of(destination)
            }
            // Or a folder that the caller can read would be a way to take any file off the PC.
            Act::Write { source: Some(source), .. }
                if !self.may_write(source, names) && !lies_under(source, "%TEMP", names) =>
            {
                folder_of(source)
            }
            _ => return None,
        };
        Some(missing.to_string())
    }
}

fn real_folder(name: &str, names: &Resolver) -> Option<PathBuf> {
    real_path(&names.locate(name).ok()?).ok()
}

/// By name alone, because some network disks give every file the same ID.
fn lies_under(real: &Path, folder: &str, names: &Resolver) -> bool {
    real.parent()
        .zip(real_folder(folder, names))
        .is_some_and(|(parent, folder)| parent.starts_with(folder))
}

fn is_on_network(real: &Path) -> bool {
    let Some(Component::Prefix(prefix)) = real.components().next() else { return false };
    matches!(prefix.kind(), Prefix::UNC(..) | Prefix::VerbatimUNC(..))
}

/// The last link is not followed: one file, such as busybox, may be many programs by its name.
fn is_same_program(a: &Path, b: &Path) -> bool {
    let folder = |program: &Path| real_path(program.parent()?).ok();
    let same_name = a
        .file_name()
        .zip(b.file_name())
        .is_some_and(|(a, b)| a == b || cfg!(windows) && a.eq_ignore_ascii_case(b));
    same_name && folder(a).is_some_and(|a| Some(a) == folder(b))
}
