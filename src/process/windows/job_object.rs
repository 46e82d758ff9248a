//! Windows' job objects, with which a program can be ended together with its descendants.
//!
//! A *job object* is a set of processes that Windows manages as one. It has nothing to do with the
//! job that calls gx. The children of a process in a job object are in it too, unless they *break
//! away*, which means that they are created outside it. The *limits* of a job object are flags
//! that say whether children may break away, and whether the processes are killed when the last
//! handle of the job object is closed.

use std::os::windows::io::{AsRawHandle, FromRawHandle, OwnedHandle};
use std::{io, ptr};

use windows_sys::Win32::System::JobObjects::{
    AssignProcessToJobObject, CreateJobObjectW, JOB_OBJECT_LIMIT_BREAKAWAY_OK,
    JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE, JOB_OBJECT_LIMIT_SILENT_BREAKAWAY_OK,
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION, JobObjectExtendedLimitInformation,
    SetInformationJobObject, TerminateJobObject,
};

use crate::win32::check;

/// Which processes of a job object are killed when its handle is closed. Only this process has a
/// handle, so the death of this process closes it too.
#[derive(Clone, Copy)]
pub enum KillOnClose {
    Nothing,
    ProgramAndDescendants,
    /// The program's children all break away without having to ask, and so they live on.
    ProgramOnly,
}

impl KillOnClose {
    /// Returns the limits for a job object. They always allow breaking away, because a program
    /// that asks for it fails unless it is allowed.
    fn limit_flags(self) -> u32 {
        match self {
            Self::Nothing => JOB_OBJECT_LIMIT_BREAKAWAY_OK,
            Self::ProgramAndDescendants => {
                JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | JOB_OBJECT_LIMIT_BREAKAWAY_OK
            }
            Self::ProgramOnly => {
                JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | JOB_OBJECT_LIMIT_SILENT_BREAKAWAY_OK
            }
        }
    }
}

/// The handle of a job object that this process has created.
pub struct JobObject(OwnedHandle);

impl JobObject {
    /// Creates a job object with no process in it.
    pub fn create(kill_on_close: KillOnClose) -> io::Result<Self> {
        // SAFETY: the new handle is checked before it is wrapped, and nothing else owns it.
        let job_object = unsafe {
            let handle = CreateJobObjectW(ptr::null(), ptr::null());
            check((!handle.is_null()).into())?;
            Self(OwnedHandle::from_raw_handle(handle))
        };
        job_object.set_kill_on_close(kill_on_close)?;
        Ok(job_object)
    }

    pub fn set_kill_on_close(&self, kill_on_close: KillOnClose) -> io::Result<()> {
        let mut limits = JOBOBJECT_EXTENDED_LIMIT_INFORMATION::default();
        limits.BasicLimitInformation.LimitFlags = kill_on_close.limit_flags();
        // SAFETY: the handle is open, and the size is that of `limits`.
        check(unsafe {
            SetInformationJobObject(
                self.0.as_raw_handle(),
                JobObjectExtendedLimitInformation,
                (&raw const limits).cast(),
                size_of_val(&limits) as u32,
            )
        })
    }

    /// Puts `process` in the job object. The children that it already has stay outside.
    pub fn add_process(&self, process: &impl AsRawHandle) -> io::Result<()> {
        // SAFETY: both handles are open.
        check(unsafe { AssignProcessToJobObject(self.0.as_raw_handle(), process.as_raw_handle()) })
    }

    /// Kills every process in the job object, and gives each of them `exit_status`.
    pub fn kill_all(&self, exit_status: u32) {
        // SAFETY: the handle is open.
        unsafe { TerminateJobObject(self.0.as_raw_handle(), exit_status) };
    }
}
