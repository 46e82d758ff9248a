//! Runs the system's own dialogs, in which the operator names a file or types a line of text.
//!
//! Each dialog is a separate program, because gx must be able to close it from outside. If the
//! operator gives an answer, the program prints it and exits with 0. If they cancel, it exits with
//! [`CANCELLED_STATUS`]. Any other ending is a failure.
//!
//! The crate rfd is not used, because it cannot tell a cancelled dialog from a failed one, and
//! cannot close a dialog when its time is up.

mod capture;
#[cfg(windows)]
mod win32;
#[cfg(unix)]
mod zenity;

use std::io;
use std::path::Path;
use std::sync::mpsc;
use std::thread;

use capture::Capture;
#[cfg(windows)]
pub use win32::{check_available, path_from_output, show};
#[cfg(unix)]
pub use zenity::{check_available, path_from_output};

use super::{NoAnswer, QuestionDeadline, TextField};
use crate::process::{Exit, Launch, LaunchMode};

/// The exit status of a dialog that the operator cancelled.
const CANCELLED_STATUS: u32 = 10;

/// A dialog to show, with what it displays.
pub enum Dialog<'a> {
    /// Asks where to save a file. It asks for confirmation before it accepts an existing file.
    Save { title: &'a str, proposal: &'a Path },
    /// Asks for an existing file.
    Pick { title: &'a str, folder: &'a Path, filters: &'a [String] },
    /// Asks for a line of text. `text` stands above the field, and each of its lines must already
    /// have passed through [`crate::text::printable`].
    Entry { title: &'a str, text: &'a str, field: TextField<'a> },
}

/// Runs a dialog's program, and returns its output if the operator gives an answer. `on_start` is
/// called with the ID of its process.
pub fn run(
    mut launch: Launch,
    deadline: &QuestionDeadline,
    on_start: impl FnOnce(u32),
) -> Result<Vec<u8>, NoAnswer> {
    let (stdout_capture, stdout) = Capture::new().map_err(cannot_start)?;
    let (stderr_capture, stderr) = Capture::new().map_err(cannot_start)?;
    launch.stdout = Some(stdout);
    launch.stderr = Some(stderr);
    launch.launch_mode = LaunchMode::Dialog;
    let process = launch.spawn().map_err(cannot_start)?;
    on_start(process.id());

    let (status_sender, status_receiver) = mpsc::channel();
    let process_tree = process.tree();
    let wait_for_exit = move || status_sender.send(process.wait().map(Exit::status));
    if let Err(error) = thread::Builder::new().spawn(wait_for_exit) {
        process_tree.kill();
        return Err(cannot_start(error));
    }
    let status = match deadline.wait(&status_receiver) {
        Ok(Some(status)) => status.map_err(cannot_start)?,
        // The waiting thread has ended without sending a status.
        Ok(None) => return Err(cannot_start(io::ErrorKind::BrokenPipe.into())),
        Err(no_answer) => {
            process_tree.kill();
            return Err(no_answer);
        }
    };

    match status {
        0 => stdout_capture.contents().map_err(cannot_start),
        CANCELLED_STATUS => Err(NoAnswer::Cancelled),
        _ => {
            let stderr_bytes = stderr_capture.contents().unwrap_or_default();
            let stderr_text = String::from_utf8_lossy(&stderr_bytes);
            let last_line =
                stderr_text.lines().rfind(|line| !line.trim().is_empty()).unwrap_or_default();
            let message = format!("the dialog failed with status {status}: {last_line}");
            Err(NoAnswer::Unavailable(message))
        }
    }
}

fn cannot_start(error: io::Error) -> NoAnswer {
    NoAnswer::Unavailable(format!("the dialog cannot be started: {error}"))
}
