//! The system's own dialogs, each as a program to run, since it must be closable from outside. It
//! exits 0 and prints the answer if the operator gave one, exits [`REFUSED`] if they did not, and
//! has failed if it does anything else.
//!
//! rfd is not used because it cannot tell those last two apart, nor close a dialog on a timeout.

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
pub use win32::{check, path, show};
#[cfg(unix)]
pub use zenity::{check, path};

use super::{NoAnswer, Patience, TextField};
use crate::process::{Exit, Launch, Tie};

const REFUSED: u32 = 10;

pub enum Dialog<'a> {
    /// It asks before it lets an existing file be chosen.
    Save {
        title: &'a str,
        proposal: &'a Path,
    },
    Pick {
        title: &'a str,
        folder: &'a Path,
        filters: &'a [String],
    },
    /// Asks for a line of text. The lines of `text` are printable.
    Entry {
        title: &'a str,
        text: &'a str,
        field: TextField<'a>,
    },
}

/// The dialog's output, if the operator agreed. `on_start` is given the id of its process.
pub fn run(
    mut launch: Launch,
    patience: &Patience,
    on_start: impl FnOnce(u32),
) -> Result<Vec<u8>, NoAnswer> {
    let failed =
        |error: io::Error| NoAnswer::Unavailable(format!("the dialog cannot be started: {error}"));
    let (output, stdout) = Capture::new().map_err(failed)?;
    let (errors, stderr) = Capture::new().map_err(failed)?;
    launch.stdout = Some(stdout);
    launch.stderr = Some(stderr);
    launch.tie = Tie::Dialog;
    let dialog = launch.spawn().map_err(failed)?;
    on_start(dialog.id());
    let ((sender, ended), tree) = (mpsc::channel(), dialog.tree());
    let wait = move || sender.send(dialog.wait().map(Exit::status));
    if let Err(error) = thread::Builder::new().spawn(wait) {
        tree.kill();
        return Err(failed(error));
    }
    let status = patience.wait(&ended).inspect_err(|_| tree.kill())?;
    match status.unwrap_or_else(|| Err(io::ErrorKind::BrokenPipe.into())).map_err(failed)? {
        0 => output.contents().map_err(failed),
        REFUSED => Err(NoAnswer::Cancelled),
        status => {
            let errors = errors.contents().unwrap_or_default();
            let errors = String::from_utf8_lossy(&errors);
            let last = errors.lines().rfind(|line| !line.trim().is_empty()).unwrap_or_default();
            Err(NoAnswer::Unavailable(format!("the dialog failed with status {status}: {last}")))
        }
    }
}
