//! Handles Ctrl-C on this process's console while the process waits for a child.

use std::sync::Mutex;
use std::{io, process};

use windows_sys::Win32::System::Console::{CTRL_BREAK_EVENT, CTRL_C_EVENT, SetConsoleCtrlHandler};
use windows_sys::core::BOOL;

use super::{Child, ProcessTree};
use crate::system::locked;

/// The values of the last argument of SetConsoleCtrlHandler.
const ADD_HANDLER: BOOL = 1;
const REMOVE_HANDLER: BOOL = 0;

/// The processes that are killed at a Ctrl-C, if there are any.
static TREE_TO_KILL: Mutex<Option<ProcessTree>> = Mutex::new(None);

/// While this value lives, Ctrl-C is meant for a child and does not end this process.
pub struct SignalForwarder(());

impl SignalForwarder {
    /// Makes Ctrl-C kill `child` and its descendants. This is for a child that does not share this
    /// process's console, and so cannot receive Ctrl-C itself.
    pub fn to_tree(child: &Child) -> Self {
        Self::install(Some(child.tree()))
    }

    /// Installs the handler. With no `tree_to_kill`, the handler only keeps this process alive.
    fn install(tree_to_kill: Option<ProcessTree>) -> Self {
        *locked(&TREE_TO_KILL) = tree_to_kill;
        // SAFETY: the handler is a plain function, and Windows runs it on an ordinary thread of its
        // own.
        unsafe { SetConsoleCtrlHandler(Some(on_console_event), ADD_HANDLER) };
        Self(())
    }
}

/// The console's event handler. Its result tells Windows whether the event has been dealt with, so
/// that this process need not end.
extern "system" fn on_console_event(event: u32) -> BOOL {
    if let Some(tree) = locked(&TREE_TO_KILL).as_ref() {
        tree.kill();
    }
    matches!(event, CTRL_C_EVENT | CTRL_BREAK_EVENT).into()
}

impl Drop for SignalForwarder {
    fn drop(&mut self) {
        // SAFETY: this call removes the handler that `install` added.
        unsafe { SetConsoleCtrlHandler(Some(on_console_event), REMOVE_HANDLER) };
        *locked(&TREE_TO_KILL) = None;
    }
}

/// Waits for a job that gx has started on its own console, and returns the job's exit status.
/// Ctrl-C reaches the job and does not end gx, so the job decides what Ctrl-C means.
pub fn wait_forwarding_signals(mut job: process::Child) -> io::Result<u32> {
    let _forwarder = SignalForwarder::install(None);
    let status = job.wait()?;
    // On Windows a process that has ended always has a code, so the 1 is never used.
    Ok(status.code().unwrap_or(1).cast_unsigned())
}
