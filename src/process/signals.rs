//! Passes termination signals on to a child, for as long as we wait for it.
//!
//! This is not left to a crate because a library must put the old handlers back.

use std::ffi::{c_int, c_void};
use std::sync::atomic::{AtomicI32, Ordering::SeqCst};
use std::{mem, ptr};

use super::Child;

const SIGNALS: [c_int; 3] = [libc::SIGINT, libc::SIGTERM, libc::SIGHUP];

/// As for kill(2): a process, or a negated process group. 0 while there is no relay.
static TARGET: AtomicI32 = AtomicI32::new(0);

/// While this lives, the signals go to the child and do not end us.
pub struct Relay(Vec<(c_int, libc::sigaction)>);

impl Relay {
    /// For a child that leads a process group of its own.
    pub fn to_tree(child: &Child) -> Self {
        Self::install(-child.id().cast_signed())
    }

    /// For a child in our own process group.
    pub fn to_process(pid: u32) -> Self {
        Self::install(pid.cast_signed())
    }

    fn install(target: i32) -> Self {
        if TARGET.compare_exchange(0, target, SeqCst, SeqCst).is_err() {
            return Self(Vec::new());
        }
        // SAFETY: a zeroed sigaction is valid, and `relay` is safe in a signal handler.
        let replace = |signal| unsafe {
            let (mut new, mut old): (libc::sigaction, libc::sigaction) = mem::zeroed();
            new.sa_sigaction = relay as *const () as usize;
            new.sa_flags = libc::SA_SIGINFO | libc::SA_RESTART;
            libc::sigaction(signal, &new, &mut old);
            (signal, old)
        };
        Self(SIGNALS.map(replace).into())
    }
}

extern "C" fn relay(signal: c_int, info: *mut libc::siginfo_t, _: *mut c_void) {
    let target = TARGET.load(SeqCst);
    // SAFETY: the kernel passes a valid `info`, and kill is safe in a signal handler.
    unsafe {
        // Ctrl-C has no sender, and has already reached a child in our own group.
        let from_terminal = signal == libc::SIGINT && (*info).si_pid() == 0;
        if target < 0 || target > 0 && !from_terminal {
            libc::kill(target, signal);
        }
    }
}

impl Drop for Relay {
    fn drop(&mut self) {
        for (signal, old) in &self.0 {
            // SAFETY: `old` is what the system gave us for this signal.
            unsafe { libc::sigaction(*signal, old, ptr::null_mut()) };
        }
        if !self.0.is_empty() {
            TARGET.store(0, SeqCst);
        }
    }
}
