//! Keeps a write to a closed pipe or socket from ending the host.
//!
//! Such a write raises SIGPIPE. A Rust program ignores that signal, but a C or COBOL program is
//! ended by it, and a library must not change how its host handles a signal. So the signal is
//! blocked in the calling thread for the length of a call, and the write then fails with an error.
//! Threads that the call starts inherit the block.

use std::ffi::c_int;
use std::marker::PhantomData;
use std::mem::MaybeUninit;
use std::ptr;

/// SIGPIPE is blocked in this thread for as long as this lives.
pub struct SigpipeBlock {
    was_blocked: bool,
    was_pending: bool,
    /// The raw pointer keeps the value in the thread whose mask it has changed.
    _same_thread: PhantomData<*const ()>,
}

impl SigpipeBlock {
    pub fn begin() -> Self {
        let was_blocked = change_mask(libc::SIG_BLOCK);
        Self { was_blocked, was_pending: was_blocked && is_pending(), _same_thread: PhantomData }
    }
}

impl Drop for SigpipeBlock {
    fn drop(&mut self) {
        // A signal that the call raised would be delivered as soon as the block is lifted.
        if !self.was_pending && is_pending() {
            discard_pending();
        }
        if !self.was_blocked {
            unblock_sigpipe();
        }
    }
}

/// A program inherits its parent's signal mask. With SIGPIPE blocked, it would not end when its
/// reader does. This makes only calls that are safe after a fork.
pub fn unblock_sigpipe() {
    change_mask(libc::SIG_UNBLOCK);
}

/// This thread's mask without SIGPIPE, for a program that is started without a fork.
#[cfg(target_env = "musl")]
pub fn mask_without_sigpipe() -> libc::sigset_t {
    let mut mask = only_sigpipe();
    // SAFETY: with no new mask, the first call only writes the current one into a valid set.
    unsafe {
        libc::pthread_sigmask(libc::SIG_BLOCK, ptr::null(), &mut mask);
        libc::sigdelset(&mut mask, libc::SIGPIPE);
    }
    mask
}

/// Blocks or unblocks SIGPIPE, and says whether it was blocked before.
fn change_mask(how: c_int) -> bool {
    let mut before = only_sigpipe();
    // SAFETY: both sets are valid, and the call overwrites the second.
    unsafe {
        libc::pthread_sigmask(how, &only_sigpipe(), &mut before);
        libc::sigismember(&before, libc::SIGPIPE) == 1
    }
}

fn is_pending() -> bool {
    let mut pending = only_sigpipe();
    // SAFETY: the set is valid, and the first call overwrites it.
    unsafe {
        libc::sigpending(&mut pending) == 0 && libc::sigismember(&pending, libc::SIGPIPE) == 1
    }
}

/// This never waits, because another thread may have taken a signal that was sent to the process.
#[cfg(not(target_vendor = "apple"))]
fn discard_pending() {
    let no_wait = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // SAFETY: the set and the time are valid, and the details of the signal are not asked for.
    unsafe { libc::sigtimedwait(&only_sigpipe(), ptr::null_mut(), &no_wait) };
}

/// macOS has no `sigtimedwait`.
#[cfg(target_vendor = "apple")]
fn discard_pending() {
    let mut signal = 0;
    // SAFETY: the set is valid, and the call writes one number.
    unsafe { libc::sigwait(&only_sigpipe(), ptr::from_mut(&mut signal)) };
}

fn only_sigpipe() -> libc::sigset_t {
    let mut set = MaybeUninit::zeroed();
    // SAFETY: `sigemptyset` makes the set valid before anything reads it.
    unsafe {
        libc::sigemptyset(set.as_mut_ptr());
        libc::sigaddset(set.as_mut_ptr(), libc::SIGPIPE);
        set.assume_init()
    }
}
