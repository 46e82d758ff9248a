//! The actions that need a grant or the operator's consent, and how they are described to the
//! operator and to the log.
//!
//! An action refers to files by their *final names*, which are absolute paths of the type
//! [`RealPath`]. In such a path, every symbolic link has been followed.

use std::path::Path;

use super::open::OpenTarget;
use crate::block::{CmdBlock, Show};
use crate::outcome::Fault;
use crate::path::RealPath;
use crate::process::Launch;
use crate::text::{escape_arguments, escape_file_name, escape_text};
use crate::ui::{Details, Origin};

/// Something that a request is about to do, and that needs a grant or the operator's consent.
pub enum GuardedAction<'a> {
    /// `gx cmd` runs a program.
    Run {
        program: &'a Program,
        /// The program's working directory.
        dir: &'a RealPath,
        /// How the program will be started, which includes its arguments.
        launch: &'a Launch,
        /// The job's request, with the options for the program's window, input, output and time
        /// limit.
        block: &'a CmdBlock,
    },
    /// `gx arc` writes a copy of a file on the PC.
    Write {
        /// Where the copied file comes from.
        origin: Origin<'a>,
        destination: &'a RealPath,
        /// Whether a file already exists at the destination.
        replaces: bool,
    },
    /// `gx fetch` copies a file from the PC to the job.
    Read { source: &'a RealPath },
    /// `gx open` shows a document, a folder or an address.
    Open {
        target: &'a OpenTarget,
        /// The result of [`OpenTarget::is_harmless`], which is false if opening the target might
        /// run a program.
        is_harmless: bool,
    },
}

/// A program that a request wants to run.
///
/// If the program is a symbolic link, gx starts it under the symbolic link's own name, because one
/// file, such as busybox, may act as many programs, depending on that name. The operator and the
/// log are also told which file the symbolic link leads to.
pub struct Program {
    /// The path under which the program is started. Only its last part can be a symbolic link.
    pub name: RealPath,
    /// The file to which `name` leads, if `name` is a symbolic link.
    pub symlink_target: Option<RealPath>,
}

impl Program {
    pub fn new(name: RealPath) -> Self {
        Self { symlink_target: name.symlink_target(), name }
    }

    /// Fails if the program's name no longer leads to the file that was checked.
    fn check_unchanged(&self) -> Result<(), Fault> {
        self.name.folder().check_unchanged()?;
        if self.name.symlink_target() != self.symlink_target {
            return Err(self.name.changed_fault());
        }
        Ok(())
    }
}

impl GuardedAction<'_> {
    /// Returns the files, folders and addresses that the action concerns. Each comes as a pair of
    /// its role, such as `source`, and its name.
    pub fn names_by_role(&self) -> Vec<(&'static str, String)> {
        let mut names = Vec::new();
        match *self {
            Self::Run { program, dir, .. } => {
                names.push(("program", program.name.to_string()));
                if let Some(file) = &program.symlink_target {
                    names.push(("program_file", file.to_string()));
                }
                names.push(("dir", dir.to_string()));
            }
            Self::Write { origin, destination, .. } => {
                if let Some(source) = origin.path_on_pc() {
                    names.push(("source", source.to_string()));
                }
                names.push(("destination", destination.to_string()));
            }
            Self::Read { source } => names.push(("source", source.to_string())),
            Self::Open { target, .. } => names.push(("target", target.to_string())),
        }
        names
    }

    /// Fails if one of the action's final names now leads somewhere other than it did when it was
    /// resolved.
    pub(super) fn check_names_unchanged(&self) -> Result<(), Fault> {
        match *self {
            Self::Run { program, dir, .. } => {
                program.check_unchanged()?;
                dir.check_unchanged()
            }
            Self::Open { target, .. } => match target.path() {
                Some(path) => path.check_unchanged(),
                None => Ok(()),
            },
            // A copy checks its own names, after it has opened the files.
            Self::Write { .. } | Self::Read { .. } => Ok(()),
        }
    }

    /// Counts the characters in the action's names and arguments, before any of them is escaped
    /// for display.
    pub(super) fn character_count(&self) -> usize {
        let count = |text: &String| text.chars().count();
        let in_names: usize = self.names_by_role().iter().map(|(_, name)| count(name)).sum();
        let in_arguments = match self {
            Self::Run { launch: Launch { raw_command_line: Some(line), .. }, .. } => count(line),
            Self::Run { launch, .. } => count(&launch.args.join(" ")),
            _ => 0,
        };
        in_names + in_arguments
    }

    /// Returns what the action does, as a phrase that completes the sentence "NAME asks to …".
    pub(super) fn summary(&self) -> &'static str {
        match self {
            Self::Run { .. } => "run a program",
            Self::Write { replaces: true, .. } => "replace a file",
            Self::Write { replaces: false, .. } => "write a file",
            Self::Read { .. } => "take a copy of a file from this PC",
            Self::Open { is_harmless: false, .. } => "open something that may run a program",
            Self::Open { target: OpenTarget::Address(_), .. } => "open an address",
            Self::Open { target: OpenTarget::Folder(_), .. } => "open a folder",
            Self::Open { target: OpenTarget::File(_) | OpenTarget::Sent { .. }, .. } => {
                "open a document"
            }
        }
    }

    /// Returns everything that the operator needs in order to tell this action from any other.
    pub(super) fn details(&self) -> Details {
        let mut details = Details::default();
        match *self {
            Self::Run { program, dir, launch, block } => {
                describe_command(&mut details, program, launch);
                details.add("In folder", escape_file_name(dir.as_os_str()));
                describe_run_options(&mut details, block);
            }
            Self::Write { origin, destination, .. } => {
                origin.describe(&mut details);
                details.add("To", escape_file_name(destination.as_os_str()));
            }
            Self::Read { source } => details.add("File", escape_file_name(source.as_os_str())),
            Self::Open { target: OpenTarget::Address(address), .. } => {
                details.add("Open", escape_text(address));
            }
            Self::Open { target: OpenTarget::Folder(path) | OpenTarget::File(path), .. } => {
                details.add("Open", escape_file_name(path.as_os_str()));
            }
            // A sent document is kept in one of gx's own folders, whose name would tell the
            // operator nothing. So only the file's name is shown.
            Self::Open { target: OpenTarget::Sent { path, bytes }, .. } => {
                let name = Path::new(path.file_name().unwrap_or_default());
                Origin::Job { name, bytes: Some(*bytes) }.describe(&mut details);
            }
        }
        details
    }
}

/// Adds the program and its arguments to `details`.
fn describe_command(details: &mut Details, program: &Program, launch: &Launch) {
    details.add("Program", escape_file_name(program.name.as_os_str()));
    if let Some(file) = &program.symlink_target {
        details.add("A link to", escape_file_name(file.as_os_str()));
    }
    match &launch.raw_command_line {
        Some(line) => details.add("Command line", escape_text(line)),
        None if launch.args.is_empty() => {}
        None => details.add("Arguments", escape_arguments(&launch.args)),
    }
}

/// Adds the program's window, input, output and time limit to `details`.
fn describe_run_options(details: &mut Details, block: &CmdBlock) {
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
    let output = if wait.text { "goes to the job as text" } else { "goes to the job" };
    details.add("Output", output.into());
    if let Some(timeout) = wait.timeout {
        details.add("Time limit", format!("{} s", timeout.as_secs_f64()));
    }
}
