//! Opens a file, a folder or a web address in the operator's usual program.
//!
//! The thing to open is called the *target*. The work is done by an *opener*, which is a program
//! such as `xdg-open`. The target never passes through a shell.

use std::fs::File;
use std::io::{self, Read, Seek};
use std::path::PathBuf;
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use super::{OperatorUi, Requester, Ui, terminal};
use crate::block::Surface;
use crate::files;
use crate::outcome::{Cause, Cres, Fault};
use crate::process::{Exit, HelperProgram, Launch};
use crate::quota::QuotaShare;
use crate::system::env_variable;

/// An opener that has no program for the target fails within this time. gx cannot simply wait for
/// the opener to end, because some openers stay for as long as the program that they started.
const FAILURE_WAIT: Duration = Duration::from_millis(if cfg!(windows) { 5000 } else { 700 });

/// How much of a failed opener's standard error is read.
const MAX_STDERR_BYTES: u64 = 4 << 10;

impl OperatorUi {
    /// Returns whether a target is opened on the desktop, or only named on the terminal.
    pub fn surface_for_opening(&self) -> Result<Surface, Fault> {
        // The desk cannot use a desktop that has only Wayland, but an opener can.
        let is_wayland = self.ui != Ui::Terminal && env_variable("WAYLAND_DISPLAY").is_some();
        match self.desk() {
            Err(reason) if self.ui == Ui::Window && !is_wayland => {
                let message = format!(
                    "nothing can be opened ({reason}); run gx doctor with the same options"
                );
                Err(Fault::new(Cause::Unreachable, message))
            }
            Err(_) if !is_wayland => Ok(Surface::Terminal),
            _ if self.terminal.answers_file().is_some() => Ok(Surface::Terminal),
            _ => Ok(Surface::Window),
        }
    }

    /// Opens `target` on the desktop. `share` counts the target towards its pairing's limit of open
    /// targets, and is held for as long as the opener runs.
    ///
    /// `target` must be an absolute path or an address, so that it cannot be taken for an option.
    pub fn open(
        &self,
        target: &str,
        is_folder: bool,
        share: Option<QuotaShare>,
    ) -> Result<(), Fault> {
        let launch = opener_launch(&self.helper, target, is_folder)?;
        run_opener(launch, target, share)
    }

    /// Names `target` on the terminal, so that the operator can open it themselves.
    pub fn print_target(&self, requester: &Requester, target: &str) {
        terminal::print_target(requester, target);
    }
}

/// Returns a message that says that this PC has no opener, or `None` if it has one.
pub fn missing_opener() -> Option<String> {
    if cfg!(unix) { find_unix_opener().err() } else { None }
}

fn find_unix_opener() -> Result<PathBuf, String> {
    let name = if cfg!(target_os = "macos") { "open" } else { "xdg-open" };
    which::which_global(name).map_err(|_| format!("the PC has no {name}; install xdg-utils"))
}

#[cfg(unix)]
fn opener_launch(_helper: &HelperProgram, target: &str, _is_folder: bool) -> Result<Launch, Fault> {
    let program =
        find_unix_opener().map_err(|message| Fault::system(Cres::FILE_NOT_FOUND, message))?;
    Ok(Launch { program, args: vec![target.into()], dir: Some("/".into()), ..Launch::default() })
}

/// Returns the command that opens `target`. On Windows, gx itself is the opener.
#[cfg(windows)]
fn opener_launch(helper: &HelperProgram, target: &str, is_folder: bool) -> Result<Launch, Fault> {
    let action = if is_folder { "folder" } else { "open" };
    let launch = helper.prepare_launch(&["dialog", action, target]);
    launch.map_err(|message| Fault::system(Cres::FILE_NOT_FOUND, message))
}

/// Starts the opener, and fails if that reports a failure within [`FAILURE_WAIT`].
fn run_opener(mut launch: Launch, target: &str, share: Option<QuotaShare>) -> Result<(), Fault> {
    let program = launch.program.clone();
    let cannot_start = |error: io::Error| Fault::file("start", &program, &error);
    let mut stderr_file = tempfile::tempfile_in(files::temp_folder()).map_err(cannot_start)?;
    launch.stderr = Some(stderr_file.try_clone().map_err(cannot_start)?.into());
    let opener = launch.spawn().map_err(cannot_start)?;

    let (exit_sender, exit_receiver) = mpsc::channel();
    let wait_for_opener = move || {
        let exit = opener.wait();
        drop(share);
        exit_sender.send(exit)
    };
    thread::Builder::new()
        .spawn(wait_for_opener)
        .map_err(|error| Fault::file("wait for", &program, &error))?;
    let exit = exit_receiver.recv_timeout(FAILURE_WAIT);
    let has_failed = matches!(exit, Ok(Ok(Exit::Code(1..) | Exit::Signal(_))));
    if !has_failed {
        return Ok(());
    }

    let stderr_text = read_stderr(&mut stderr_file);
    let reason = stderr_text.lines().last().unwrap_or("it gave no reason");
    let message =
        format!("the PC could not open {target} ({reason}); choose a program for such files there");
    Err(Fault::system(Cres::NO_PROGRAM, message))
}

/// Returns the start of what the opener wrote to its standard error.
fn read_stderr(file: &mut File) -> String {
    let mut text = String::new();
    if file.rewind().is_ok() {
        // If the text cannot be read, the opener's failure is reported without a reason.
        let _ = file.take(MAX_STDERR_BYTES).read_to_string(&mut text);
    }
    text
}
