//! Prints a line on standard error without putting the program at risk.
//!
//! If standard error is a closed pipe, a write raises SIGPIPE, for which libcob ends the program.
//! So a thread that has the signal blocked does the writing. The pending signal is discarded when
//! that thread exits.

use std::io::{self, Write};
use std::mem::MaybeUninit;
use std::{ptr, thread};

/// Prints `message` in the name of a subcommand, as the `gx` command does.
pub fn print_line(command: &str, message: &str) {
    let line = format!("gx {command}: {message}\n");
    let write = || _ = io::stderr().write_all(line.as_bytes());
    thread::scope(|scope| {
        let writer = thread::Builder::new().spawn_scoped(scope, || {
            block_all_signals();
            write();
        });
        if writer.is_err() {
            write();
        }
    });
}

fn block_all_signals() {
    let mut signals = MaybeUninit::uninit();
    // SAFETY: the first call fills the set, and the second changes only this thread's mask.
    unsafe {
        libc::sigfillset(signals.as_mut_ptr());
        libc::pthread_sigmask(libc::SIG_BLOCK, signals.as_ptr(), ptr::null_mut());
    }
}
