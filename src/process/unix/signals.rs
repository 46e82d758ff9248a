//! Forwards termination signals to a child, for as long as this process waits for that child.
//!
//! This is not left to a crate, because a library must put the previous handlers back afterwards.

use std::ffi::{c_int, c_void};
use std::sync::atomic::{AtomicI32, Ordering::SeqCst};
use std::{mem, ptr};

use super::Child;

const FORWARDED_SIGNALS: [c_int; 3] = [libc::SIGINT, libc::SIGTERM, libc::SIGHUP];

/// The value of [`TARGET`] while no signals are being forwarded.
const NO_TARGET: i32 = 0;

/// Where the signals are sent, in the form that kill(2) takes: the id of a process, or the negated
/// id of a process group.
static TARGET: AtomicI32 = AtomicI32::new(NO_TARGET);

/// While this value lives, termination signals go to a child and do not end this process.
pub struct SignalForwarder {
    /// Each signal with the action that it had before. The list is empty if this value does
    /// nothing, because another forwarder was already at work.
    previous_actions: Vec<(c_int, libc::sigaction)>,
}

impl SignalForwarder {
    /// Forwards the signals to the whole process group that `child` leads.
    pub fn to_tree(child: &Child) -> Self {
        Self::install(-child.id().cast_signed())
    }

    /// Forwards the signals to a child that is in the same process group as this process.
    pub fn to_process(pid: u32) -> Self {
        Self::install(pid.cast_signed())
    }

    /// Installs the signal handlers. `target` has the form of [`TARGET`].
    fn install(target: i32) -> Self {
        if TARGET.compare_exchange(NO_TARGET, target, SeqCst, SeqCst).is_err() {
            return Self { previous_actions: Vec::new() };
        }
        let mut previous_actions = Vec::with_capacity(FORWARDED_SIGNALS.len());
        for signal in FORWARDED_SIGNALS {
            let previous_action = install_handler(signal);
            previous_actions.push((signal, previous_action));
        }
        Self { previous_actions }
    }
}

/// Makes [`forward_signal`] the handler of `signal`, and returns the signal's previous action.
fn install_handler(signal: c_int) -> libc::sigaction {
    // SAFETY: a zeroed sigaction is valid, and `forward_signal` is safe to run as a signal handler.
    unsafe {
        let mut action: libc::sigaction = mem::zeroed();
        action.sa_sigaction = forward_signal as *const () as usize;
        action.sa_flags = libc::SA_SIGINFO | libc::SA_RESTART;
        let mut previous_action: libc::sigaction = mem::zeroed();
        libc::sigaction(signal, &action, &mut previous_action);
        previous_action
    }
}

/// The signal handler, which sends the signal on to [`TARGET`].
extern "C" fn forward_signal(signal: c_int, info: *mut libc::siginfo_t, _: *mut c_void) {
    let target = TARGET.load(SeqCst);
    let target_is_group = target < 0;
    let target_is_process = target > 0;
    // SAFETY: the kernel passes a valid `info`, and kill is safe to call in a signal handler.
    unsafe {
        // The terminal sends Ctrl-C to the whole of this process's group, so a child in that group
        // has already had it. Such a signal is recognised by having no sending process.
        let is_from_terminal = signal == libc::SIGINT && (*info).si_pid() == 0;
        if target_is_group || (target_is_process && !is_from_terminal) {
            libc::kill(target, signal);
        }
    }
}

impl Drop for SignalForwarder {
    fn drop(&mut self) {
        for (signal, previous_action) in &self.previous_actions {
            // SAFETY: `previous_action` is what the system returned for this signal.
            unsafe { libc::sigaction(*signal, previous_action, ptr::null_mut()) };
        }
        if !self.previous_actions.is_empty() {
            TARGET.store(NO_TARGET, SeqCst);
        }
    }
}
