//! Starts programs on Windows, waits for them and ends them.
//!
//! A program's descendants are tracked with a *job object*, which is a set of processes that
//! Windows manages as one. The module `job_object` explains the terms that go with it.

mod attribute_list;
mod command_line;
mod ctrl_c;
mod inheritance;
mod job_object;

use std::os::windows::io::{AsRawHandle, FromRawHandle, OwnedHandle};
use std::sync::Arc;
use std::{io, ptr};

use command_line::CommandLine;
pub use ctrl_c::{SignalForwarder, wait_forwarding_signals};
use inheritance::Inheritance;
use job_object::{JobObject, KillOnClose};
use windows_sys::Win32::Foundation::{ERROR_ACCESS_DENIED, WAIT_OBJECT_0};
use windows_sys::Win32::System::Threading::*;
use windows_sys::Win32::UI::WindowsAndMessaging::{
    SW_SHOWMAXIMIZED, SW_SHOWMINIMIZED, SW_SHOWMINNOACTIVE, SW_SHOWNORMAL,
};

use super::{Exit, Launch, LaunchMode};
use crate::block::Show;
use crate::win32::{check, wide};

/// An open file or pipe that a program can be given as one of its standard streams.
pub type Handle = OwnedHandle;

/// The exit status of a program that gx has killed. A Unix shell reports the same for SIGKILL.
const KILLED_STATUS: u32 = 137;

/// What ResumeThread returns when it fails.
const RESUME_FAILED: u32 = u32::MAX;

/// A program that this process has started.
pub struct Child {
    id: u32,
    tree: ProcessTree,
}

/// A program, together with its descendants if it was put in a job object.
#[derive(Clone)]
pub struct ProcessTree {
    process: Arc<OwnedHandle>,
    job_object: Option<Arc<JobObject>>,
}

impl Launch {
    /// Starts the program.
    pub fn spawn(mut self) -> io::Result<Child> {
        let streams = [self.stdin.take(), self.stdout.take(), self.stderr.take()];
        if streams.iter().all(Option::is_none) {
            return self.spawn_with(None);
        }
        self.spawn_with(Some(Inheritance::streams(streams)?))
    }

    /// Starts the program with the rights of the process `parent`, and with the environment of this
    /// process. A program that is started in this way cannot be given any streams.
    pub fn spawn_as_child_of(self, parent: OwnedHandle) -> io::Result<Child> {
        self.spawn_with(Some(Inheritance::from_parent(parent)?))
    }

    /// Starts the program. If `inheritance` is `None`, the program inherits no handles.
    fn spawn_with(self, inheritance: Option<Inheritance>) -> io::Result<Child> {
        let command = CommandLine::new(&self).map_err(io::Error::other)?;
        let job_object = create_job_object_for(self.launch_mode)?;
        // The program is created suspended, so that it cannot start a child before it is in the job
        // object.
        let created = self.create_suspended(&command, inheritance.as_ref())?;
        // SAFETY: CreateProcessW has just returned this handle, and nothing else owns it.
        let process = unsafe { OwnedHandle::from_raw_handle(created.hProcess) };
        // SAFETY: CreateProcessW has just returned this handle, and nothing else owns it.
        let main_thread = unsafe { OwnedHandle::from_raw_handle(created.hThread) };
        let tree = ProcessTree { process: process.into(), job_object: job_object.map(Arc::new) };
        if let Err(error) = tree.track_and_resume(&main_thread) {
            tree.kill();
            return Err(error);
        }
        Ok(Child { id: created.dwProcessId, tree })
    }

    /// Creates the program's process, with its main thread suspended.
    fn create_suspended(
        &self,
        command: &CommandLine,
        inheritance: Option<&Inheritance>,
    ) -> io::Result<PROCESS_INFORMATION> {
        let flags = self.console_flag(inheritance) | CREATE_SUSPENDED;
        // The Task Scheduler and sshd put what they start in a job object, and later end all the
        // processes in it. So a detached program is created outside that job object. If Windows
        // denies that, the second attempt creates it inside.
        let breakaway_flag =
            if self.launch_mode == LaunchMode::Detached { CREATE_BREAKAWAY_FROM_JOB } else { 0 };
        match self.create_process(command, inheritance, flags | breakaway_flag) {
            Err(error) if error.raw_os_error() == Some(ERROR_ACCESS_DENIED as i32) => {
                self.create_process(command, inheritance, flags)
            }
            result => result,
        }
    }

    /// Returns the flag that chooses the program's console. With 0, it shares that of this process.
    fn console_flag(&self, inheritance: Option<&Inheritance>) -> u32 {
        match self.launch_mode {
            // A console program that is given no streams needs a console to be of any use.
            LaunchMode::Detached if inheritance.is_none() => CREATE_NEW_CONSOLE,
            LaunchMode::Tracked | LaunchMode::Foreground if self.show != Show::Normal => {
                CREATE_NEW_CONSOLE
            }
            LaunchMode::Foreground => 0,
            // If the program shared an agent's console, it could read the operator's answers, and
            // it would end when that console closed.
            LaunchMode::Detached
            | LaunchMode::Tracked
            | LaunchMode::EndsWithParent
            | LaunchMode::Dialog => CREATE_NO_WINDOW,
        }
    }

    /// Calls CreateProcessW with the creation flags `flags`.
    fn create_process(
        &self,
        command: &CommandLine,
        inheritance: Option<&Inheritance>,
        mut flags: u32,
    ) -> io::Result<PROCESS_INFORMATION> {
        let show_command = match self.show {
            Show::Normal => SW_SHOWNORMAL,
            Show::Maximised => SW_SHOWMAXIMIZED,
            Show::Minimised => SW_SHOWMINIMIZED,
            Show::Background => SW_SHOWMINNOACTIVE,
        };
        let mut startup = STARTUPINFOEXW::default();
        startup.StartupInfo.cb = size_of::<STARTUPINFOW>() as u32;
        startup.StartupInfo.dwFlags = STARTF_USESHOWWINDOW;
        startup.StartupInfo.wShowWindow = show_command as u16;
        if let Some(inheritance) = inheritance {
            inheritance.apply_to(&mut startup);
            flags |= EXTENDED_STARTUPINFO_PRESENT;
        }
        let program = wide(&command.program)?;
        let mut line = wide(&command.line)?;
        let dir = self.dir.as_ref().map(wide).transpose()?;
        let dir_pointer = dir.as_ref().map_or(ptr::null(), Vec::as_ptr);
        let inherits_handles = matches!(inheritance, Some(Inheritance::Streams(_)));
        let mut created = PROCESS_INFORMATION::default();
        // SAFETY: each string ends in a zero, `line` may be written to, and all the arguments
        // outlive the call.
        check(unsafe {
            CreateProcessW(
                program.as_ptr(),
                line.as_mut_ptr(),
                ptr::null(),
                ptr::null(),
                inherits_handles.into(),
                flags,
                ptr::null(),
                dir_pointer,
                (&raw const startup).cast(),
                &mut created,
            )
        })?;
        Ok(created)
    }
}

/// Creates the job object for a program. Returns `None` if `launch_mode` does not need one.
fn create_job_object_for(launch_mode: LaunchMode) -> io::Result<Option<JobObject>> {
    let kill_on_close = match launch_mode {
        LaunchMode::Detached | LaunchMode::Foreground => return Ok(None),
        LaunchMode::Tracked => KillOnClose::Nothing,
        LaunchMode::EndsWithParent => KillOnClose::ProgramAndDescendants,
        LaunchMode::Dialog => KillOnClose::ProgramOnly,
    };
    JobObject::create(kill_on_close).map(Some)
}

/// While this value lives, the death of this process ends a program and its descendants.
pub struct ParentDeathGuard {
    /// This is `None` if the program is in no job object. The guard then does nothing.
    job_object: Option<Arc<JobObject>>,
}

impl ParentDeathGuard {
    /// Returns a guard for a program that the standard library has started. The guard does not
    /// cover any children that the program already has.
    pub fn for_std_child(program: &std::process::Child) -> io::Result<Self> {
        let job_object = JobObject::create(KillOnClose::ProgramAndDescendants)?;
        job_object.add_process(program)?;
        Ok(Self { job_object: Some(job_object.into()) })
    }
}

impl Drop for ParentDeathGuard {
    fn drop(&mut self) {
        if let Some(job_object) = &self.job_object {
            // A drop has no way to report an error.
            let _ = job_object.set_kill_on_close(KillOnClose::Nothing);
        }
    }
}

impl Child {
    /// Returns the program's process id.
    pub fn id(&self) -> u32 {
        self.id
    }

    /// Returns a value through which the program can be ended together with its descendants.
    pub fn tree(&self) -> ProcessTree {
        self.tree.clone()
    }

    /// Waits for the program to end.
    pub fn wait(&self) -> io::Result<Exit> {
        let process = self.tree.process.as_raw_handle();
        let mut exit_code = 0;
        // SAFETY: the handle is open.
        unsafe {
            let wait_result = WaitForSingleObject(process, INFINITE);
            check((wait_result == WAIT_OBJECT_0).into())?;
            check(GetExitCodeProcess(process, &mut exit_code))?;
        }
        Ok(Exit::Code(exit_code))
    }
}

impl ProcessTree {
    /// Puts the suspended program in its job object, if it has one, and then lets it run.
    fn track_and_resume(&self, main_thread: &OwnedHandle) -> io::Result<()> {
        if let Some(job_object) = &self.job_object {
            job_object.add_process(self.process.as_ref())?;
        }
        // SAFETY: the handle is open.
        let resume_result = unsafe { ResumeThread(main_thread.as_raw_handle()) };
        check((resume_result != RESUME_FAILED).into())
    }

    /// Has the program and its descendants killed if this process dies while the guard lives. This
    /// works because only this process has a handle of the job object, and its death closes that
    /// handle.
    pub fn kill_if_this_process_dies(&self) -> ParentDeathGuard {
        if let Some(job_object) = &self.job_object {
            // The guard is only a precaution, so a failure here is no reason to fail the call.
            let _ = job_object.set_kill_on_close(KillOnClose::ProgramAndDescendants);
        }
        ParentDeathGuard { job_object: self.job_object.clone() }
    }

    /// Kills the program, and its descendants if they are tracked.
    pub fn kill(&self) {
        if let Some(job_object) = &self.job_object {
            job_object.kill_all(KILLED_STATUS);
        }
        // SAFETY: the handle is open.
        unsafe { TerminateProcess(self.process.as_raw_handle(), KILLED_STATUS) };
    }
}
