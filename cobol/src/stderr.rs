//! Prints a line on standard error in a way that cannot end the COBOL program.
//!
//! If standard error is a closed pipe, a write raises SIGPIPE, and libcob, GnuCOBOL's runtime, then
//! ends the program. So a thread that has the signal blocked does the writing. The pending signal
//! is discarded when that thread exits.

use std::io::{self, Write};
use std::mem::MaybeUninit;
use std::{ptr, thread};

/// Prints `message` after the name of a subcommand, as the `gx` command does.
pub fn print_line(subcommand: &str, message: &str) {
    let line = format!("gx {subcommand}: {message}\n");
    let write_line = || {
        // If standard error cannot be written, there is nowhere to report that.
        let _ = io::stderr().write_all(line.as_bytes());
    };
    thread::scope(|scope| {
        let writer = thread::Builder::new().spawn_scoped(scope, || {
            block_all_signals();
            write_line();
        });
        // If no thread can be started, risking the signal is better than losing the line.
        if writer.is_err() {
            write_line();
        }
    });
}

/// Blocks every signal in the calling thread.
fn block_all_signals() {
    let mut signals = MaybeUninit::uninit();
    // SAFETY: the first call fills the set, and the second changes only this thread's mask.
    unsafe {
        libc::sigfillset(signals.as_mut_ptr());
        libc::pthread_sigmask(libc::SIG_BLOCK, signals.as_ptr(), ptr::null_mut());
    }
}
