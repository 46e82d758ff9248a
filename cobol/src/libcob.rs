//! The functions of libcob, GnuCOBOL's runtime, that the routines need.
//!
//! They are looked up in the running program rather than linked. So this crate builds without
//! GnuCOBOL, and one build serves each version of it. libcob is not safe for threads, and all of
//! this runs on the thread of the COBOL program.
//!
//! An *item* is COBOL's word for a variable.

use std::ffi::{CStr, c_char, c_int, c_void};
use std::sync::OnceLock;
use std::{mem, ptr, slice};

/// The name of the exception that makes a CALL statement run its ON EXCEPTION branch. Its number
/// differs between versions of libcob.
const CALL_EXCEPTION: &[u8] = b"EC-PROGRAM-IMP";

/// The search for the number of [`CALL_EXCEPTION`] ends here. In every version of libcob, each
/// number up to this is a valid exception, and one of them is the exception that is wanted.
const LAST_EXCEPTION_TO_TRY: c_int = 128;

const NO_EXCEPTION: c_int = 0;

/// This bit is set in libcob's type code of every numeric item.
const NUMERIC_TYPE_BIT: c_int = 0x10;

/// The type code of a numeric item that holds its digits as characters.
const NUMERIC_DISPLAY_TYPE: c_int = 0x10;

/// The longest error message that may be given to libcob. It copies the message into a buffer of
/// 1024 bytes, which must also hold the name of a source file.
pub const MAX_ERROR_BYTES: usize = 700;

static LIBCOB: OnceLock<Option<Libcob>> = OnceLock::new();
static CALL_EXCEPTION_NUMBER: OnceLock<Option<c_int>> = OnceLock::new();

/// The first members of libcob's `cob_field`.
#[repr(C)]
struct CobField {
    size: usize,
    data: *const u8,
}

/// Pointers to libcob's functions. Each field has the name of its function, without the prefix
/// `cob_`.
pub struct Libcob {
    is_initialized: unsafe extern "C" fn() -> c_int,
    get_num_params: unsafe extern "C" fn() -> c_int,
    get_param_data: unsafe extern "C" fn(c_int) -> *mut u8,
    get_param_size: unsafe extern "C" fn(c_int) -> c_int,
    get_param_type: unsafe extern "C" fn(c_int) -> c_int,
    get_param_scale: unsafe extern "C" fn(c_int) -> c_int,
    get_param_constant: unsafe extern "C" fn(c_int) -> c_int,
    get_s64_param: unsafe extern "C" fn(c_int) -> i64,
    external_addr: unsafe extern "C" fn(*const c_char, c_int) -> *mut u8,
    set_exception: unsafe extern "C" fn(c_int),
    last_exception_is: unsafe extern "C" fn(c_int) -> c_int,
    intr_exception_status: unsafe extern "C" fn() -> *const CobField,
    runtime_error: unsafe extern "C" fn(*const c_char, ...),
    stop_run: unsafe extern "C" fn(c_int) -> !,
}

/// What libcob knows of one parameter of the current CALL.
pub struct RawParameter {
    /// The address of the parameter's `size` bytes in the program's memory. It is never null.
    pub data: *mut u8,
    pub size: usize,
    /// Whether the parameter is a literal, or a copy that was passed BY CONTENT.
    pub is_constant: bool,
    /// Whether the parameter is a pointer, or a number that is not stored as characters.
    pub is_binary: bool,
}

impl Libcob {
    /// Returns libcob's functions, or `None` if this process is not a running program of GnuCOBOL 3
    /// or later.
    pub fn get() -> Option<&'static Self> {
        let libcob = LIBCOB.get_or_init(Self::find).as_ref()?;
        // SAFETY: this function may be called at any time.
        let is_running = unsafe { (libcob.is_initialized)() } != 0;
        is_running.then_some(libcob)
    }

    fn find() -> Option<Self> {
        // SAFETY: each member has the type with which libcob's header declares that function.
        unsafe {
            Some(Self {
                is_initialized: function(c"cob_is_initialized")?,
                get_num_params: function(c"cob_get_num_params")?,
                get_param_data: function(c"cob_get_param_data")?,
                get_param_size: function(c"cob_get_param_size")?,
                get_param_type: function(c"cob_get_param_type")?,
                get_param_scale: function(c"cob_get_param_scale")?,
                get_param_constant: function(c"cob_get_param_constant")?,
                get_s64_param: function(c"cob_get_s64_param")?,
                external_addr: function(c"cob_external_addr")?,
                set_exception: function(c"cob_set_exception")?,
                last_exception_is: function(c"cob_last_exception_is")?,
                intr_exception_status: function(c"cob_intr_exception_status")?,
                runtime_error: function(c"cob_runtime_error")?,
                stop_run: function(c"cob_stop_run")?,
            })
        }
    }

    pub fn parameter_count(&self) -> c_int {
        // SAFETY: libcob is running, and the function takes no arguments.
        unsafe { (self.get_num_params)() }
    }

    /// Returns the parameter at `position`, counted from 1. Returns `None` if the program has
    /// passed OMITTED, or an item that has no memory.
    pub fn parameter(&self, position: c_int) -> Option<RawParameter> {
        // SAFETY: libcob checks the position in each of these functions.
        unsafe {
            let data = (self.get_param_data)(position);
            if data.is_null() {
                return None;
            }
            let size = usize::try_from((self.get_param_size)(position)).ok()?;
            let is_constant = (self.get_param_constant)(position) != 0;
            let kind = (self.get_param_type)(position);
            let is_binary = kind & NUMERIC_TYPE_BIT != 0 && kind != NUMERIC_DISPLAY_TYPE;
            Some(RawParameter { data, size, is_constant, is_binary })
        }
    }

    /// Returns the value of the parameter at `position`, however the number is stored. Returns
    /// `None` if the parameter is missing, is not numeric or has decimal places.
    pub fn whole_number(&self, position: c_int) -> Option<i64> {
        self.parameter(position)?;
        // SAFETY: libcob checks the position, and the parameter has storage to be read.
        unsafe {
            let is_numeric = (self.get_param_type)(position) & NUMERIC_TYPE_BIT != 0;
            let is_whole = is_numeric && (self.get_param_scale)(position) == 0;
            if !is_whole {
                return None;
            }
            Some((self.get_s64_param)(position))
        }
    }

    /// Sets an EXTERNAL item, which is a global variable that libcob finds by its name. Each of its
    /// fields must be a `PIC 9(9) COMP-5`, which is a `u32`. In `name`, write `_` for each `-`.
    pub fn set_external<const FIELDS: usize>(&self, name: &CStr, values: [u32; FIELDS]) {
        // SAFETY: libcob gives storage of at least the size that is asked for, or ends the program.
        unsafe {
            let storage = (self.external_addr)(name.as_ptr(), size_of_val(&values) as c_int);
            ptr::write_unaligned(storage.cast(), values);
        }
    }

    /// Makes the current CALL run its ON EXCEPTION branch.
    pub fn raise_call_exception(&self) {
        if let Some(number) = CALL_EXCEPTION_NUMBER.get_or_init(|| self.find_call_exception()) {
            // SAFETY: libcob has an exception of this number.
            unsafe { (self.set_exception)(*number) };
        }
    }

    /// Clears the exception that an earlier call of gx has raised. Any other exception is the
    /// program's own, and stays.
    pub fn clear_call_exception(&self) {
        let Some(&Some(number)) = CALL_EXCEPTION_NUMBER.get() else { return };
        // SAFETY: libcob has exceptions of both numbers.
        unsafe {
            if (self.last_exception_is)(number) != 0 {
                (self.set_exception)(NO_EXCEPTION);
            }
        }
    }

    /// Finds the number of [`CALL_EXCEPTION`]. It raises one exception after another, until COBOL's
    /// FUNCTION EXCEPTION-STATUS gives that name.
    fn find_call_exception(&self) -> Option<c_int> {
        (1..=LAST_EXCEPTION_TO_TRY).find(|&number| {
            // SAFETY: libcob has an exception of this number, and the field that it gives stays
            // valid until further intrinsic functions are called.
            let name = unsafe {
                (self.set_exception)(number);
                let status = &*(self.intr_exception_status)();
                slice::from_raw_parts(status.data, status.size)
            };
            name.trim_ascii_end() == CALL_EXCEPTION
        })
    }

    /// Ends the program as a runtime error does: the handlers that it has installed for errors and
    /// for its exit run, and its files are closed. `message` must not be longer than
    /// [`MAX_ERROR_BYTES`].
    pub fn stop_run(&self, message: &CStr, status: c_int) -> ! {
        // SAFETY: the format takes one string, and `message` is one.
        unsafe {
            (self.runtime_error)(c"%s".as_ptr(), message.as_ptr());
            (self.stop_run)(status)
        }
    }
}

/// Looks up the function called `name` in the running program. Returns `None` if there is none.
///
/// # Safety
///
/// `F` must be the type of a pointer to the function called `name`.
unsafe fn function<F>(name: &CStr) -> Option<F> {
    // SAFETY: `name` is a C string.
    let address: *mut c_void = unsafe { libc::dlsym(libc::RTLD_DEFAULT, name.as_ptr()) };
    if address.is_null() {
        return None;
    }
    // SAFETY: the address is that function's, and the caller vouches for its type.
    Some(unsafe { mem::transmute_copy(&address) })
}
