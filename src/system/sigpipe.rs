//! Keeps a write to a closed pipe or socket from ending the program that embeds the library.
//!
//! Such a write raises SIGPIPE. A Rust program ignores that signal, but a C or COBOL program is
//! ended by it, and a library must not change how the embedding program handles a signal. So the
//! signal is blocked in the calling thread for the length of a call, and the write then fails with
//! an error. Threads that the call starts inherit the thread's mask of blocked signals.

use std::ffi::c_int;
use std::marker::PhantomData;
use std::mem::MaybeUninit;
use std::ptr;

/// A guard that keeps SIGPIPE blocked in this thread until it is dropped.
pub struct SigpipeBlock {
    /// Whether SIGPIPE was already blocked when the guard was made.
    was_blocked: bool,
    /// Whether a SIGPIPE was already waiting to be delivered. The guard leaves such a signal alone.
    was_pending: bool,
    /// The raw pointer keeps the value in the thread whose mask it has changed.
    _same_thread: PhantomData<*const ()>,
}

impl SigpipeBlock {
    /// Blocks SIGPIPE in the calling thread.
    pub fn begin() -> Self {
        let was_blocked = change_sigpipe_mask(libc::SIG_BLOCK);
        let was_pending = was_blocked && is_pending();
        Self { was_blocked, was_pending, _same_thread: PhantomData }
    }
}

impl Drop for SigpipeBlock {
    fn drop(&mut self) {
        // A SIGPIPE that the call has raised must be discarded, or it would be delivered as soon as
        // the signal is unblocked.
        if !self.was_pending && is_pending() {
            discard_pending();
        }
        if !self.was_blocked {
            unblock_sigpipe();
        }
    }
}

/// Unblocks SIGPIPE in this thread, using only calls that are safe after a fork.
///
/// A new program needs this because it inherits its parent's signal mask. With SIGPIPE blocked, the
/// program would not end when the reader of its output does.
pub fn unblock_sigpipe() {
    change_sigpipe_mask(libc::SIG_UNBLOCK);
}

/// Returns this thread's signal mask without SIGPIPE, for a program that is started without a fork.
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

/// Blocks or unblocks SIGPIPE, as `how` is `SIG_BLOCK` or `SIG_UNBLOCK`. Returns whether the signal
/// was blocked before.
fn change_sigpipe_mask(how: c_int) -> bool {
    let mut previous_mask = only_sigpipe();
    // SAFETY: both sets are valid, and the call overwrites the second.
    unsafe {
        libc::pthread_sigmask(how, &only_sigpipe(), &mut previous_mask);
        libc::sigismember(&previous_mask, libc::SIGPIPE) == 1
    }
}

/// Whether a SIGPIPE has been raised and is waiting to be delivered.
fn is_pending() -> bool {
    let mut pending = only_sigpipe();
    // SAFETY: the set is valid, and the first call overwrites it.
    unsafe {
        libc::sigpending(&mut pending) == 0 && libc::sigismember(&pending, libc::SIGPIPE) == 1
    }
}

/// Discards a pending SIGPIPE. The call never waits, because another thread may already have taken
/// a signal that was sent to the whole process.
#[cfg(not(target_vendor = "apple"))]
fn discard_pending() {
    let no_wait = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // SAFETY: the set and the time are valid, and the details of the signal are not asked for.
    unsafe { libc::sigtimedwait(&only_sigpipe(), ptr::null_mut(), &no_wait) };
}

/// Discards a pending SIGPIPE with `sigwait`, because macOS has no `sigtimedwait`.
#[cfg(target_vendor = "apple")]
fn discard_pending() {
    let mut signal = 0;
    // SAFETY: the set is valid, and the call writes one number.
    unsafe { libc::sigwait(&only_sigpipe(), ptr::from_mut(&mut signal)) };
}

/// Returns the set of signals that contains only SIGPIPE.
fn only_sigpipe() -> libc::sigset_t {
    let mut set = MaybeUninit::zeroed();
    // SAFETY: `sigemptyset` makes the set valid before anything reads it.
    unsafe {
        libc::sigemptyset(set.as_mut_ptr());
        libc::sigaddset(set.as_mut_ptr(), libc::SIGPIPE);
        set.assume_init()
    }
}
