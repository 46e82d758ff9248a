//! Starts a program with `posix_spawn`, which does not copy this process as a fork does. In an
//! agent, a fork would take a tenth of the time of a whole call.
//!
//! Only the build of gx that is statically linked with musl starts programs in this way. The glibc
//! of many servers has a `posix_spawn` that cannot set the program's working directory.

use std::ffi::CString;
use std::mem::MaybeUninit;
use std::os::fd::{AsRawFd, RawFd};
use std::os::unix::ffi::OsStrExt;
use std::sync::LazyLock;
use std::{fs, io};

use libc::*;
use rustix::process::Pid;

use super::{Argv, FIRST_EXTRA_DESCRIPTOR};
use crate::process::{Launch, LaunchMode};
use crate::system::mask_without_sigpipe;

unsafe extern "C" {
    /// The C library's list of this process's environment variables.
    static environ: *const *mut c_char;
}

/// What the child does to its descriptors and its working directory before it runs the program.
struct FileActions(posix_spawn_file_actions_t);

/// The descriptors that gx has inherited beyond its three standard streams, or `None` if they
/// cannot be listed. Those that gx opens itself need no listing, because they close at an exec.
static INHERITED_DESCRIPTORS: LazyLock<Option<Vec<RawFd>>> = LazyLock::new(|| {
    let entries = fs::read_dir("/proc/self/fd").ok()?.flatten();
    let descriptors = entries.filter_map(|entry| entry.file_name().to_str()?.parse().ok());
    let inherited = descriptors.filter(|&descriptor| {
        descriptor >= FIRST_EXTRA_DESCRIPTOR && stays_open_at_exec(descriptor)
    });
    Some(inherited.collect())
});

fn stays_open_at_exec(descriptor: RawFd) -> bool {
    // SAFETY: this call only reads a flag, and a descriptor that is not open gives an error.
    unsafe { fcntl(descriptor, F_GETFD) == 0 }
}

/// Starts the program that `launch` describes, and returns its process id. Returns `None`, having
/// started nothing, if this launch needs a fork. It needs one if the program must die with gx, or
/// if inherited descriptors must be closed but cannot be listed.
pub fn start(launch: &Launch, argv: &Argv) -> Option<io::Result<Pid>> {
    if launch.launch_mode.needs_parent_death_signal() {
        return None;
    }
    let is_foreground = launch.launch_mode == LaunchMode::Foreground;
    let descriptors_to_close: &[RawFd] =
        if is_foreground { &[] } else { INHERITED_DESCRIPTORS.as_deref()? };
    let session_flag = if is_foreground { 0 } else { POSIX_SPAWN_SETSID };
    match FileActions::new(launch, descriptors_to_close) {
        Ok(file_actions) => Some(spawn(argv, &file_actions, session_flag)),
        Err(error) => Some(Err(error)),
    }
}

/// Calls `posix_spawn`. `session_flag` is the flag that gives the program a new session, or 0.
fn spawn(argv: &Argv, file_actions: &FileActions, session_flag: c_short) -> io::Result<Pid> {
    let flags = (POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSIGMASK) as c_short | session_flag;
    let mut attributes = MaybeUninit::uninit();
    let attributes = attributes.as_mut_ptr();
    let mut signals_to_reset = MaybeUninit::uninit();
    let signals_to_reset = signals_to_reset.as_mut_ptr();
    let mut pid = 0;
    // SAFETY: the attributes and the set of signals are initialised before they are read. musl's
    // attributes own nothing, so they need not be destroyed. `argv` owns its strings, and gx
    // changes its environment only before it starts a thread.
    unsafe {
        // Rust ignores SIGPIPE, and the program would inherit that unless the signal is reset.
        sigemptyset(signals_to_reset);
        sigaddset(signals_to_reset, SIGPIPE);
        check(posix_spawnattr_init(attributes))?;
        check(posix_spawnattr_setsigdefault(attributes, signals_to_reset))?;
        check(posix_spawnattr_setsigmask(attributes, &mask_without_sigpipe()))?;
        check(posix_spawnattr_setflags(attributes, flags))?;
        check(posix_spawn(
            &mut pid,
            argv.program(),
            &file_actions.0,
            attributes,
            argv.as_ptr().cast(),
            environ,
        ))?;
    }
    Pid::from_raw(pid).ok_or_else(|| io::Error::other("it has no process id"))
}

impl FileActions {
    /// Returns the actions that connect the standard streams, change to the working directory and
    /// close `descriptors_to_close`.
    fn new(launch: &Launch, descriptors_to_close: &[RawFd]) -> io::Result<Self> {
        let dir =
            launch.dir.as_ref().map(|dir| CString::new(dir.as_os_str().as_bytes())).transpose()?;
        let streams = [
            (STDIN_FILENO, &launch.stdin),
            (STDOUT_FILENO, &launch.stdout),
            (STDERR_FILENO, &launch.stderr),
        ];
        let null_device = c"/dev/null".as_ptr();
        let mut empty_list = MaybeUninit::uninit();
        // SAFETY: the list is read only after it has been initialised, and each call copies what it
        // is given.
        unsafe {
            check(posix_spawn_file_actions_init(empty_list.as_mut_ptr()))?;
            let mut file_actions = Self(empty_list.assume_init());
            let list = &raw mut file_actions.0;
            for (descriptor, handle) in streams {
                let error_number = match handle {
                    Some(handle) => {
                        posix_spawn_file_actions_adddup2(list, handle.as_raw_fd(), descriptor)
                    }
                    None => {
                        posix_spawn_file_actions_addopen(list, descriptor, null_device, O_RDWR, 0)
                    }
                };
                check(error_number)?;
            }
            if let Some(dir) = dir {
                check(posix_spawn_file_actions_addchdir_np(list, dir.as_ptr()))?;
            }
            for &descriptor in descriptors_to_close {
                check(posix_spawn_file_actions_addclose(list, descriptor))?;
            }
            Ok(file_actions)
        }
    }
}

impl Drop for FileActions {
    fn drop(&mut self) {
        // SAFETY: the list was initialised, and is not used again.
        unsafe { posix_spawn_file_actions_destroy(&mut self.0) };
    }
}

/// Converts the result of a `posix_spawn` function, which is 0 or else the number of an error.
fn check(error_number: c_int) -> io::Result<()> {
    if error_number == 0 { Ok(()) } else { Err(io::Error::from_raw_os_error(error_number)) }
}
