//! The three handles that a child gets. Without a list it would get every inheritable one, and a
//! job that captures output would wait for a program that it did not even start.

use std::fs::File;
use std::os::windows::io::{AsRawHandle, OwnedHandle, RawHandle};
use std::{io, ptr};

use windows_sys::Win32::Foundation::{HANDLE_FLAG_INHERIT, SetHandleInformation};
use windows_sys::Win32::System::Threading::{
    DeleteProcThreadAttributeList, InitializeProcThreadAttributeList,
    PROC_THREAD_ATTRIBUTE_HANDLE_LIST, STARTF_USESTDHANDLES, STARTUPINFOEXW,
    UpdateProcThreadAttribute,
};

use crate::win32::check;

pub struct Inherited {
    /// The system's own structure, in words for their alignment. It points into `raw`.
    list: Vec<usize>,
    raw: Vec<RawHandle>,
    _owned: Vec<OwnedHandle>,
}

impl Inherited {
    /// Input, output and errors. One that is `None` is the null device.
    pub fn new(streams: [Option<OwnedHandle>; 3]) -> io::Result<Self> {
        let null =
            || File::options().read(true).write(true).open(r"\\.\NUL").map(OwnedHandle::from);
        let owned = streams
            .into_iter()
            .map(|stream| stream.map_or_else(null, Ok))
            .collect::<io::Result<Vec<_>>>()?;
        let raw: Vec<_> = owned.iter().map(AsRawHandle::as_raw_handle).collect();
        // SAFETY: the handles are open, the list has the size that the system asked for, and the
        // vectors' contents do not move while the value lives.
        unsafe {
            for &handle in &raw {
                check(SetHandleInformation(handle, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT))?;
            }
            let mut size = 0;
            InitializeProcThreadAttributeList(ptr::null_mut(), 1, 0, &mut size);
            let mut list = vec![0_usize; size.div_ceil(size_of::<usize>())];
            check(InitializeProcThreadAttributeList(list.as_mut_ptr().cast(), 1, 0, &mut size))?;
            let mut this = Self { list, raw, _owned: owned };
            let (list, kind) =
                (this.list.as_mut_ptr().cast(), PROC_THREAD_ATTRIBUTE_HANDLE_LIST as usize);
            let (handles, size) = (this.raw.as_ptr().cast(), size_of_val(&this.raw[..]));
            check(UpdateProcThreadAttribute(
                list,
                0,
                kind,
                handles,
                size,
                ptr::null_mut(),
                ptr::null(),
            ))?;
            Ok(this)
        }
    }

    pub fn describe(&self, startup: &mut STARTUPINFOEXW) {
        startup.lpAttributeList = self.list.as_ptr().cast_mut().cast();
        let info = &mut startup.StartupInfo;
        info.cb = size_of::<STARTUPINFOEXW>() as u32;
        info.dwFlags |= STARTF_USESTDHANDLES;
        (info.hStdInput, info.hStdOutput, info.hStdError) = (self.raw[0], self.raw[1], self.raw[2]);
    }
}

impl Drop for Inherited {
    fn drop(&mut self) {
        // SAFETY: the list was initialised before the value was made.
        unsafe { DeleteProcThreadAttributeList(self.list.as_mut_ptr().cast()) };
    }
}
