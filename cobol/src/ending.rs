//! Runs a routine, and tells the COBOL program how it has ended.
//!
//! After a success or an EXIT the program goes on, and finds the outcome in GX-STATUS and
//! RETURN-CODE. Any other failure ends the program.

use std::backtrace::Backtrace;
use std::ffi::{CString, c_int};
use std::panic::{self, AssertUnwindSafe};
use std::ptr;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

use crate::error::Error;
use crate::libcob::{Libcob, MAX_ERROR_BYTES};
use crate::routines::Routine;
use crate::stderr;

static HAS_STOPPED_THE_PROGRAM: AtomicBool = AtomicBool::new(false);

/// Gives the RETURN-CODE.
pub fn run(routine: Routine) -> c_int {
    let Some(libcob) = Libcob::get() else {
        let message = "the caller is no running program of GnuCOBOL 3 or later; call it from one";
        let error = Error::BadCall(message.into());
        stderr::print_line(routine.command(), &error.to_string());
        return error.code();
    };
    flush_the_programs_output();
    let Err(error) = catch_panic(|| routine.perform(libcob)) else {
        set_status(libcob, 0, 0);
        libcob.clear_call_exception();
        return 0;
    };
    match error.as_exit() {
        Some(exit) => {
            set_status(libcob, exit.code().cond().unwrap_or(0).into(), exit.cres().unwrap_or(0));
        }
        None if is_program_ending() => set_status(libcob, 0, 0),
        None => stop(libcob, routine, &error),
    }
    stderr::print_line(routine.command(), &error.to_string());
    libcob.raise_call_exception();
    error.code()
}

/// libcob prints the error line. It first leaves the screen of a program that has a SCREEN SECTION,
/// where the line would be lost, and it hands the line to the program's error procedure.
fn stop(libcob: &Libcob, routine: Routine, error: &Error) -> ! {
    HAS_STOPPED_THE_PROGRAM.store(true, SeqCst);
    let mut line = format!("gx {}: {error}", routine.command());
    if line.len() > MAX_ERROR_BYTES {
        // The remedy comes last, so the whole line is printed too.
        stderr::print_line(routine.command(), &error.to_string());
        line.truncate(line.floor_char_boundary(MAX_ERROR_BYTES));
    }
    libcob.stop_run(&CString::new(line).unwrap_or_default(), error.code())
}

/// Whether the call comes from an exit procedure, which may want to clear the program's box.
///
/// Stopping the program from there would make libcob run that procedure again and again, until it
/// crashes with its files still open. libcob does not say that it is running its exit procedures,
/// so the functions that run them are sought on the stack.
fn is_program_ending() -> bool {
    if HAS_STOPPED_THE_PROGRAM.load(SeqCst) {
        return true;
    }
    let stack = Backtrace::force_capture().to_string();
    stack.split_whitespace().any(|word| matches!(word, "cob_stop_run" | "cob_tidy"))
}

/// A panic must not unwind into the C code of the program.
fn catch_panic(perform: impl FnOnce() -> Result<(), Error>) -> Result<(), Error> {
    panic::catch_unwind(AssertUnwindSafe(perform)).unwrap_or(Err(Error::Panic))
}

/// Sets GX-COND and GX-CRES.
fn set_status(libcob: &Libcob, cond: u32, cres: u32) {
    libcob.set_external(c"GX_STATUS", [cond, cres]);
}

/// The C library holds output back, and what gx prints would overtake it.
fn flush_the_programs_output() {
    // SAFETY: null stands for every open stream.
    unsafe { libc::fflush(ptr::null_mut()) };
}

#[test]
fn a_panic_becomes_an_error_that_ends_the_program() {
    let error = catch_panic(|| panic!("this panic is part of the test")).unwrap_err();
    assert!(error.as_exit().is_none());
    assert_eq!(error.code(), 101);
}
