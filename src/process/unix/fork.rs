//! Starts a program with fork and exec, which every Unix has.

use std::ffi::c_int;
use std::io;
use std::os::unix::process::CommandExt;
use std::process::{Command, Stdio};

use rustix::process::Pid;

use super::{Argv, FIRST_EXTRA_DESCRIPTOR, Handle};
use crate::process::{Launch, LaunchMode};
use crate::system::unblock_sigpipe;

/// On a system where each descriptor has to be marked close-on-exec separately, only those below
/// this number are marked.
const DESCRIPTOR_SCAN_LIMIT: c_int = 1024;

/// Starts the program that `launch` describes, and returns its process id.
pub fn start(launch: Launch, argv: Argv) -> io::Result<Pid> {
    let mut command = Command::new(&launch.program);
    command.stdin(stream_or_null_device(launch.stdin));
    command.stdout(stream_or_null_device(launch.stdout));
    command.stderr(stream_or_null_device(launch.stderr));
    if let Some(dir) = &launch.dir {
        command.current_dir(dir);
    }
    let launch_mode = launch.launch_mode;
    let exec_in_child = move || {
        unblock_sigpipe();
        if launch_mode != LaunchMode::Foreground {
            // A new session separates the program from this process's terminal and process group.
            rustix::process::setsid()?;
            close_extra_descriptors_on_exec();
        }
        #[cfg(target_os = "linux")]
        if launch_mode.needs_parent_death_signal() {
            rustix::process::set_parent_process_death_signal(Some(rustix::process::Signal::KILL))?;
        }
        // The exec is done here because the standard library would call execvp. If the file is not
        // a program, execvp has a shell run it as a script.
        // SAFETY: `argv` owns the strings, and its array ends with a null pointer.
        unsafe { libc::execv(argv.program(), argv.as_ptr()) };
        Err(io::Error::last_os_error())
    };
    // SAFETY: the closure makes only system calls that are safe after a fork.
    unsafe { command.pre_exec(exec_in_child) };
    let child = command.spawn()?;
    Ok(Pid::from_child(&child))
}

fn stream_or_null_device(handle: Option<Handle>) -> Stdio {
    handle.map_or_else(Stdio::null, Stdio::from)
}

/// Marks the descriptors beyond the three standard streams to be closed at the exec.
///
/// The job that called gx may have pipes open on those descriptors. If the program inherited them,
/// whoever reads those pipes would have to wait until the program had ended.
fn close_extra_descriptors_on_exec() {
    #[cfg(target_os = "linux")]
    {
        // SAFETY: this call only sets a flag on descriptors.
        let result = unsafe {
            libc::syscall(
                libc::SYS_close_range,
                FIRST_EXTRA_DESCRIPTOR,
                u32::MAX,
                libc::CLOSE_RANGE_CLOEXEC,
            )
        };
        if result == 0 {
            return;
        }
    }
    for descriptor in FIRST_EXTRA_DESCRIPTOR..DESCRIPTOR_SCAN_LIMIT {
        // SAFETY: this call only sets a flag, and a descriptor that is not open gives an error.
        unsafe { libc::fcntl(descriptor, libc::F_SETFD, libc::FD_CLOEXEC) };
    }
}
