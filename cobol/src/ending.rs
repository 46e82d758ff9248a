//! Runs a routine, and tells the COBOL program how it has ended.
//!
//! After a success or an EXIT the program goes on, and finds the outcome in GX-STATUS and
//! RETURN-CODE. Any other failure ends the program.

use std::ffi::{CString, c_int};
use std::panic::{self, AssertUnwindSafe};
use std::ptr;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

use crate::error::Error;
use crate::libcob::Libcob;
use crate::routines::Routine;
use crate::stderr;

/// This is set once a routine has begun to end the program.
static IS_STOPPING: AtomicBool = AtomicBool::new(false);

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
    stderr::print_line(routine.command(), &error.to_string());
    if let Some(exit) = error.as_exit() {
        set_status(libcob, exit.code().cond().unwrap_or(0).into(), exit.cres().unwrap_or(0));
        libcob.raise_call_exception();
        return error.code();
    }
    // An exit procedure may call a routine, to clear its box. If that stopped the program again,
    // libcob would run the procedure again, and so on without end.
    if IS_STOPPING.swap(true, SeqCst) {
        return error.code();
    }
    let message = format!("{} has ended the program with code {}", routine.name(), error.code());
    libcob.stop_run(&CString::new(message).unwrap_or_default(), error.code())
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
