//! Starts a program in the way that every Unix has.

use std::io;
use std::os::unix::process::CommandExt;
use std::process::{Command, Stdio};

use rustix::process::Pid;

use super::{Argv, Handle};
use crate::process::{Launch, Tie};
use crate::system::unblock_sigpipe;

pub fn start(launch: Launch, argv: Argv) -> io::Result<Pid> {
    let (mut command, tie) = (Command::new(&launch.program), launch.tie);
    let stream = |handle: Option<Handle>| handle.map_or_else(Stdio::null, Stdio::from);
    command.stdin(stream(launch.stdin)).stdout(stream(launch.stdout)).stderr(stream(launch.stderr));
    if let Some(dir) = &launch.dir {
        command.current_dir(dir);
    }
    let in_child = move || {
        unblock_sigpipe();
        if tie != Tie::Foreground {
            rustix::process::setsid()?;
            close_others_on_exec();
        }
        #[cfg(target_os = "linux")]
        if matches!(tie, Tie::Bound | Tie::Dialog) {
            rustix::process::set_parent_process_death_signal(Some(rustix::process::Signal::KILL))?;
        }
        // The standard library would call execvp, which hands a file that is no program to a shell.
        // SAFETY: `argv` owns the strings, and its list ends with null.
        unsafe { libc::execv(argv.program(), argv.words()) };
        Err(io::Error::last_os_error())
    };
    // SAFETY: the closure makes only system calls that are safe after a fork.
    unsafe { command.pre_exec(in_child) };
    command.spawn().map(|child| Pid::from_child(&child))
}

/// A job may hold pipes above descriptor 2, and whoever reads them would wait for the program.
fn close_others_on_exec() {
    #[cfg(target_os = "linux")]
    // SAFETY: this only sets a flag on descriptors.
    if unsafe { libc::syscall(libc::SYS_close_range, 3, u32::MAX, libc::CLOSE_RANGE_CLOEXEC) } == 0
    {
        return;
    }
    for descriptor in 3..1024 {
        // SAFETY: as above; a descriptor that is not open gives an error.
        unsafe { libc::fcntl(descriptor, libc::F_SETFD, libc::FD_CLOEXEC) };
    }
}
