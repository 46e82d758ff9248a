//! A program's path and arguments, in the form that `execv` and `posix_spawn` take.

use std::ffi::{CString, c_char};
use std::{io, iter, ptr};

use crate::process::Launch;

/// An argument vector. It is built before the fork, because nothing may allocate after a fork.
pub struct Argv {
    /// A pointer to each of the strings, followed by a null pointer.
    pointers: Vec<*const c_char>,
    /// The strings are kept here only so that the pointers stay valid.
    _strings: Vec<CString>,
}

// SAFETY: the pointers lead into `_strings`, which the value owns and never changes.
unsafe impl Send for Argv {}
// SAFETY: nothing is written through the pointers, and `_strings` never changes.
unsafe impl Sync for Argv {}

impl Argv {
    /// Fails if the program's path or an argument contains a zero byte.
    pub fn new(launch: &Launch) -> io::Result<Self> {
        let program = launch.program.as_os_str().as_encoded_bytes();
        let words = iter::once(program).chain(launch.args.iter().map(String::as_bytes));
        let strings = words.map(CString::new).collect::<Result<Vec<_>, _>>()?;
        let pointers = strings.iter().map(|string| string.as_ptr()).chain([ptr::null()]).collect();
        Ok(Self { pointers, _strings: strings })
    }

    /// Returns the program's path as a C string.
    pub fn program(&self) -> *const c_char {
        self.pointers[0]
    }

    /// Returns an array of C strings: the program's path, its arguments, and then a null pointer.
    pub fn as_ptr(&self) -> *const *const c_char {
        self.pointers.as_ptr()
    }
}
