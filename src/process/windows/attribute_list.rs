//! The attribute list through which CreateProcessW takes handles. These are either the handles that
//! the child inherits, or the handle of the process that is to be its parent.

use std::os::windows::io::{AsRawHandle, OwnedHandle, RawHandle};
use std::{io, ptr};

use windows_sys::Win32::System::Threading::{
    DeleteProcThreadAttributeList, InitializeProcThreadAttributeList, STARTUPINFOEXW,
    UpdateProcThreadAttribute,
};

use crate::win32::check;

/// A list with a single attribute, whose value is an array of handles.
pub struct AttributeList {
    /// The memory for Windows' own structure, which points into `raw_handles`. The elements are
    /// `usize` so that the structure is aligned.
    buffer: Vec<usize>,
    raw_handles: Vec<RawHandle>,
    /// This keeps the handles open for as long as the list lives.
    _owned_handles: Vec<OwnedHandle>,
}

impl AttributeList {
    /// `attribute` is one of the `PROC_THREAD_ATTRIBUTE_…` constants, and `handles` are its value.
    pub fn new(attribute: u32, handles: Vec<OwnedHandle>) -> io::Result<Self> {
        let raw_handles = handles.iter().map(AsRawHandle::as_raw_handle).collect();
        let mut size = 0;
        // SAFETY: the handles are open, the buffer has the size that Windows asked for, and the
        // contents of the vectors do not move while the list lives.
        unsafe {
            // The first call only finds the size of a list with one attribute.
            InitializeProcThreadAttributeList(ptr::null_mut(), 1, 0, &mut size);
            let mut buffer = vec![0_usize; size.div_ceil(size_of::<usize>())];
            check(InitializeProcThreadAttributeList(buffer.as_mut_ptr().cast(), 1, 0, &mut size))?;
            let mut list = Self { buffer, raw_handles, _owned_handles: handles };
            check(UpdateProcThreadAttribute(
                list.buffer.as_mut_ptr().cast(),
                0,
                attribute as usize,
                list.raw_handles.as_ptr().cast(),
                size_of_val(&list.raw_handles[..]),
                ptr::null_mut(),
                ptr::null(),
            ))?;
            Ok(list)
        }
    }

    pub fn handles(&self) -> &[RawHandle] {
        &self.raw_handles
    }

    /// Makes `startup` point to this list. The process must then be created with the flag
    /// EXTENDED_STARTUPINFO_PRESENT.
    pub fn attach_to(&self, startup: &mut STARTUPINFOEXW) {
        startup.lpAttributeList = self.buffer.as_ptr().cast_mut().cast();
        startup.StartupInfo.cb = size_of::<STARTUPINFOEXW>() as u32;
    }
}

impl Drop for AttributeList {
    fn drop(&mut self) {
        // SAFETY: the buffer was initialised before this value was made.
        unsafe { DeleteProcThreadAttributeList(self.buffer.as_mut_ptr().cast()) };
    }
}
