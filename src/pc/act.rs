//! What needs a grant or the operator's consent, in its final names.

use std::path::Path;

use super::open::Target;
use crate::block::{CmdBlock, Show};
use crate::outcome::Fault;
use crate::path::RealPath;
use crate::process::Launch;
use crate::text::{exact_name, exact_text, exact_words};
use crate::ui::{Details, Origin};

pub enum Act<'a> {
    Run {
        program: &'a Program,
        dir: &'a RealPath,
        /// For its arguments.
        launch: &'a Launch,
        /// For how it is run.
        block: &'a CmdBlock,
    },
    Write {
        origin: Origin<'a>,
        destination: &'a RealPath,
        replaces: bool,
    },
    Read {
        source: &'a RealPath,
    },
    Open {
        target: &'a Target,
        is_harmless: bool,
    },
}

/// A program is started by its last name even if that is a link, because one file may be many
/// programs. The operator and the log are told of the file too.
pub struct Program {
    pub name: RealPath,
    /// Where `name` leads, if it is a link.
    pub file: Option<RealPath>,
}

impl Program {
    pub fn at(name: RealPath) -> Self {
        Self { file: name.link_target(), name }
    }

    fn confirm(&self) -> Result<(), Fault> {
        self.name.folder().confirm()?;
        if self.name.link_target() == self.file { Ok(()) } else { Err(self.name.has_changed()) }
    }
}

impl Act<'_> {
    /// Each thing that it concerns, and as what.
    pub fn names(&self) -> Vec<(&'static str, String)> {
        let mut names = Vec::new();
        match *self {
            Self::Run { program, dir, .. } => {
                names.push(("program", program.name.to_string()));
                names.extend(program.file.as_ref().map(|file| ("program_file", file.to_string())));
                names.push(("dir", dir.to_string()));
            }
            Self::Write { origin, destination, .. } => {
                names.extend(origin.on_pc().map(|source| ("source", source.to_string())));
                names.push(("destination", destination.to_string()));
            }
            Self::Read { source } => names.push(("source", source.to_string())),
            Self::Open { target, .. } => names.push(("target", target.to_string())),
        }
        names
    }

    /// Fails if one of its names leads elsewhere than it did when it was made final.
    pub(super) fn confirm_names(&self) -> Result<(), Fault> {
        match *self {
            Self::Run { program, dir, .. } => {
                program.confirm()?;
                dir.confirm()
            }
            Self::Open { target, .. } => target.path().map_or(Ok(()), RealPath::confirm),
            // A copy confirms its names itself, once it has opened the files.
            Self::Write { .. } | Self::Read { .. } => Ok(()),
        }
    }

    /// How many characters its names and arguments have, before any is spelled out.
    pub(super) fn length(&self) -> usize {
        let count = |text: &String| text.chars().count();
        let names: usize = self.names().iter().map(|(_, name)| count(name)).sum();
        let arguments = match self {
            Self::Run { launch: Launch { line: Some(line), .. }, .. } => count(line),
            Self::Run { launch, .. } => count(&launch.args.join(" ")),
            _ => 0,
        };
        names + arguments
    }

    /// What it does, to follow "asks to".
    pub(super) fn deed(&self) -> &'static str {
        match self {
            Self::Run { .. } => "run a program",
            Self::Write { replaces: true, .. } => "replace a file",
            Self::Write { replaces: false, .. } => "write a file",
            Self::Read { .. } => "take a copy of a file from this PC",
            Self::Open { is_harmless: false, .. } => "open something that may run a program",
            Self::Open { target: Target::Address(_), .. } => "open an address",
            Self::Open { target: Target::Folder(_), .. } => "open a folder",
            Self::Open { target: Target::File(_) | Target::Sent { .. }, .. } => "open a document",
        }
    }

    /// Everything by which the operator can tell it from another act.
    pub(super) fn details(&self) -> Details {
        let mut details = Details::default();
        match *self {
            Self::Run { program, dir, launch, block } => {
                describe_command(&mut details, program, launch);
                details.add("In folder", exact_name(dir.as_os_str()));
                describe_manner(&mut details, block);
            }
            Self::Write { origin, destination, .. } => {
                origin.describe(&mut details);
                details.add("To", exact_name(destination.as_os_str()));
            }
            Self::Read { source } => details.add("File", exact_name(source.as_os_str())),
            Self::Open { target: Target::Address(address), .. } => {
                details.add("Open", exact_text(address));
            }
            Self::Open { target: Target::Folder(real) | Target::File(real), .. } => {
                details.add("Open", exact_name(real.as_os_str()));
            }
            // Its folder is gx's own, and would tell the operator nothing.
            Self::Open { target: Target::Sent { path, bytes }, .. } => {
                let name = Path::new(path.file_name().unwrap_or_default());
                Origin::Job { name, bytes: Some(*bytes) }.describe(&mut details);
            }
        }
        details
    }
}

fn describe_command(details: &mut Details, program: &Program, launch: &Launch) {
    details.add("Program", exact_name(program.name.as_os_str()));
    if let Some(file) = &program.file {
        details.add("A link to", exact_name(file.as_os_str()));
    }
    match &launch.line {
        Some(line) => details.add("Command line", exact_text(line)),
        None if launch.args.is_empty() => {}
        None => details.add("Arguments", exact_words(&launch.args)),
    }
}

fn describe_manner(details: &mut Details, block: &CmdBlock) {
    let window = match block.show {
        Show::Normal => None,
        Show::Maximised => Some("maximised"),
        Show::Minimised => Some("minimised"),
        Show::Background => Some("minimised, in the background"),
    };
    if let Some(window) = window {
        details.add("Window", window.into());
    }
    let Some(wait) = block.wait else { return };
    if wait.stdin {
        details.add("Input", "sent by the job, and not shown here".into());
    }
    details.add(
        "Output",
        if wait.text { "goes to the job as text" } else { "goes to the job" }.into(),
    );
    if let Some(timeout) = wait.timeout {
        details.add("Time limit", format!("{} s", timeout.as_secs_f64()));
    }
}
