//! Runs the routine of one CALL, and tells the COBOL program how it has ended.
//!
//! After a success or an EXIT the program goes on, and finds the outcome in its variables GX-STATUS
//! and RETURN-CODE. Any other failure ends the program, through libcob, which is GnuCOBOL's
//! runtime.

use std::backtrace::Backtrace;
use std::ffi::{CString, c_int};
use std::panic::{self, AssertUnwindSafe};
use std::ptr;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

use crate::error::Error;
use crate::libcob::{Libcob, MAX_ERROR_BYTES};
use crate::routines::Routine;
use crate::stderr;

/// Whether an earlier call has begun to stop the program.
static HAS_STOPPED_THE_PROGRAM: AtomicBool = AtomicBool::new(false);

/// Runs `routine` with the parameters of the current CALL, and returns the RETURN-CODE.
pub fn run(routine: Routine) -> c_int {
    let Some(libcob) = Libcob::get() else {
        let message = "the caller is no running program of GnuCOBOL 3 or later; call it from one";
        let error = Error::BadCall(message.into());
        stderr::print_line(routine.subcommand(), &error.to_string());
        return error.code();
    };
    flush_the_programs_output();
    let result = catch_panic(|| routine.perform(libcob));
    let Err(error) = result else {
        set_status(libcob, 0, 0);
        libcob.clear_call_exception();
        return 0;
    };
    match error.as_exit() {
        Some(exit) => {
            let cond = exit.code().cond().unwrap_or(0);
            let cres = exit.cres().unwrap_or(0);
            set_status(libcob, cond.into(), cres);
        }
        None if is_program_ending() => set_status(libcob, 0, 0),
        None => stop_program(libcob, routine, &error),
    }
    stderr::print_line(routine.subcommand(), &error.to_string());
    libcob.raise_call_exception();
    error.code()
}

/// Ends the COBOL program because of `error`.
///
/// The error line is printed by libcob, for two reasons. If the program has taken over the whole
/// terminal with a SCREEN SECTION, libcob first leaves that screen, on which the line would be
/// lost. And libcob hands the line to the program's own error handler, if it has one.
fn stop_program(libcob: &Libcob, routine: Routine, error: &Error) -> ! {
    HAS_STOPPED_THE_PROGRAM.store(true, SeqCst);
    let mut line = format!("gx {}: {error}", routine.subcommand());
    if line.len() > MAX_ERROR_BYTES {
        // Shortening the line for libcob cuts off the remedy at its end, so print it in full first.
        stderr::print_line(routine.subcommand(), &error.to_string());
        line.truncate(line.floor_char_boundary(MAX_ERROR_BYTES));
    }
    libcob.stop_run(&CString::new(line).unwrap_or_default(), error.code())
}

/// Whether the call comes from an *exit procedure*, which is code that the program has asked libcob
/// to run at its end. Such a procedure may call gx to remove the program's box.
///
/// Stopping the program from there would make libcob run that procedure again and again, until it
/// crashes with its files still open. libcob does not say that it is running its exit procedures,
/// so this searches the call stack for the functions that run them.
fn is_program_ending() -> bool {
    if HAS_STOPPED_THE_PROGRAM.load(SeqCst) {
        return true;
    }
    let stack = Backtrace::force_capture().to_string();
    stack.split_whitespace().any(|word| matches!(word, "cob_stop_run" | "cob_tidy"))
}

/// Runs `perform`, and turns a panic into an error. A panic must not unwind into the C code of the
/// program.
fn catch_panic(perform: impl FnOnce() -> Result<(), Error>) -> Result<(), Error> {
    panic::catch_unwind(AssertUnwindSafe(perform)).unwrap_or(Err(Error::Panic))
}

/// Sets GX-COND and GX-CRES, which are the two fields of the program's variable GX-STATUS.
fn set_status(libcob: &Libcob, cond: u32, cres: u32) {
    libcob.set_external(c"GX_STATUS", [cond, cres]);
}

/// Writes out what the C library has buffered for the program. Otherwise the lines that gx prints
/// would appear before the program's earlier output.
fn flush_the_programs_output() {
    // SAFETY: fflush accepts a null pointer, which stands for every open stream.
    unsafe { libc::fflush(ptr::null_mut()) };
}

#[test]
fn a_panic_becomes_an_error_that_ends_the_program() {
    let error = catch_panic(|| panic!("this panic is part of the test")).unwrap_err();
    assert!(error.as_exit().is_none());
    assert_eq!(error.code(), 101);
}
