//! Decides what a child process inherits.
//!
//! Unless it is given a list of handles, a child inherits every inheritable handle of this process.
//! A job that captures gx's output would then wait for a program that it did not even start,
//! because that program would hold the job's pipe open.

use std::fs::File;
use std::io;
use std::os::windows::io::{AsRawHandle, OwnedHandle};

use windows_sys::Win32::Foundation::{HANDLE_FLAG_INHERIT, SetHandleInformation};
use windows_sys::Win32::System::Threading::{
    PROC_THREAD_ATTRIBUTE_HANDLE_LIST, PROC_THREAD_ATTRIBUTE_PARENT_PROCESS, STARTF_USESTDHANDLES,
    STARTUPINFOEXW,
};

use super::attribute_list::AttributeList;
use crate::win32::check;

const NULL_DEVICE: &str = r"\\.\NUL";

/// What a child process inherits.
pub enum Inheritance {
    /// The child inherits its standard input, output and error, which are listed in that order.
    Streams(AttributeList),
    /// The child inherits the rights and the mapped drives of another process, and no handles.
    FromParent(AttributeList),
}

impl Inheritance {
    /// Takes standard input, output and error. A stream that is `None` becomes the null device.
    pub fn streams(streams: [Option<OwnedHandle>; 3]) -> io::Result<Self> {
        let mut handles = Vec::new();
        for stream in streams {
            let handle = match stream {
                Some(handle) => handle,
                None => File::options().read(true).write(true).open(NULL_DEVICE)?.into(),
            };
            make_inheritable(&handle)?;
            handles.push(handle);
        }
        AttributeList::new(PROC_THREAD_ATTRIBUTE_HANDLE_LIST, handles).map(Self::Streams)
    }

    /// Takes the process that Windows is to treat as the child's parent.
    pub fn from_parent(parent: OwnedHandle) -> io::Result<Self> {
        AttributeList::new(PROC_THREAD_ATTRIBUTE_PARENT_PROCESS, vec![parent]).map(Self::FromParent)
    }

    /// Fills in the fields of `startup` that say what the child inherits.
    pub fn apply_to(&self, startup: &mut STARTUPINFOEXW) {
        let list = match self {
            Self::Streams(list) | Self::FromParent(list) => list,
        };
        list.attach_to(startup);
        if matches!(self, Self::Streams(_))
            && let &[stdin, stdout, stderr] = list.handles()
        {
            let info = &mut startup.StartupInfo;
            info.dwFlags |= STARTF_USESTDHANDLES;
            info.hStdInput = stdin;
            info.hStdOutput = stdout;
            info.hStdError = stderr;
        }
    }
}

fn make_inheritable(handle: &OwnedHandle) -> io::Result<()> {
    // SAFETY: the handle is open.
    check(unsafe {
        SetHandleInformation(handle.as_raw_handle(), HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT)
    })
}
