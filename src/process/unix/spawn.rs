//! Starts a program without copying this process, which in an agent is a tenth of a whole call.
//!
//! Only the static gx does, since the glibc of many servers cannot give it a folder to start in.

use std::ffi::CString;
use std::mem::MaybeUninit;
use std::os::fd::{AsRawFd, RawFd};
use std::os::unix::ffi::OsStrExt;
use std::sync::LazyLock;
use std::{fs, io};

use libc::*;
use rustix::process::Pid;

use super::Argv;
use crate::process::{Launch, Tie};
use crate::system::mask_without_sigpipe;

unsafe extern "C" {
    static environ: *const *mut c_char;
}

/// What the child does to its descriptors before it starts the program.
struct Actions(posix_spawn_file_actions_t);

/// What gx was given beyond its three streams. All that it opens itself is closed at an exec.
static INHERITED: LazyLock<Option<Vec<RawFd>>> = LazyLock::new(|| {
    let entries = fs::read_dir("/proc/self/fd").ok()?.flatten();
    let open = entries.filter_map(|entry| entry.file_name().to_str()?.parse().ok());
    // SAFETY: this only reads a flag; a descriptor that is not open gives an error.
    Some(open.filter(|&it| it > 2 && unsafe { fcntl(it, F_GETFD) } == 0).collect())
});

/// `None` if it takes a fork.
pub fn start(launch: &Launch, argv: &Argv) -> Option<io::Result<Pid>> {
    let (unwanted, session) = match launch.tie {
        Tie::Foreground => (&[][..], 0),
        Tie::Detached | Tie::Tracked => (INHERITED.as_deref()?, POSIX_SPAWN_SETSID),
        Tie::Bound | Tie::Dialog => return None,
    };
    Some(Actions::of(launch, unwanted).and_then(|actions| spawn(argv, &actions, session)))
}

fn spawn(argv: &Argv, actions: &Actions, session: c_short) -> io::Result<Pid> {
    let flags = (POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSIGMASK) as c_short | session;
    let (mut attributes, mut signals, mut pid) = (MaybeUninit::uninit(), MaybeUninit::uninit(), 0);
    let (attributes, signals) = (attributes.as_mut_ptr(), signals.as_mut_ptr());
    // SAFETY: each is filled before it is read, and musl's attributes own nothing. `argv` owns its
    // strings, and gx changes its environment only before it starts a thread.
    unsafe {
        // Rust ignores this signal, and a program would inherit that.
        sigemptyset(signals);
        sigaddset(signals, SIGPIPE);
        check(posix_spawnattr_init(attributes))?;
        check(posix_spawnattr_setsigdefault(attributes, signals))?;
        check(posix_spawnattr_setsigmask(attributes, &mask_without_sigpipe()))?;
        check(posix_spawnattr_setflags(attributes, flags))?;
        check(posix_spawn(
            &mut pid,
            argv.program(),
            &actions.0,
            attributes,
            argv.words().cast(),
            environ,
        ))?;
    }
    Pid::from_raw(pid).ok_or_else(|| io::Error::other("it has no process id"))
}

impl Actions {
    fn of(launch: &Launch, unwanted: &[RawFd]) -> io::Result<Self> {
        let dir =
            launch.dir.as_ref().map(|dir| CString::new(dir.as_os_str().as_bytes())).transpose()?;
        let mut empty = MaybeUninit::uninit();
        // SAFETY: the list is read only once it is set up, and each call copies what it is given.
        unsafe {
            check(posix_spawn_file_actions_init(empty.as_mut_ptr()))?;
            let mut actions = Self(empty.assume_init());
            let list = &raw mut actions.0;
            for (stream, to) in [&launch.stdin, &launch.stdout, &launch.stderr].into_iter().zip(0..)
            {
                check(match stream {
                    Some(from) => posix_spawn_file_actions_adddup2(list, from.as_raw_fd(), to),
                    None => {
                        posix_spawn_file_actions_addopen(list, to, c"/dev/null".as_ptr(), O_RDWR, 0)
                    }
                })?;
            }
            if let Some(dir) = dir {
                check(posix_spawn_file_actions_addchdir_np(list, dir.as_ptr()))?;
            }
            for &descriptor in unwanted {
                check(posix_spawn_file_actions_addclose(list, descriptor))?;
            }
            Ok(actions)
        }
    }
}

impl Drop for Actions {
    fn drop(&mut self) {
        // SAFETY: the list was set up, and is not used again.
        unsafe { posix_spawn_file_actions_destroy(&mut self.0) };
    }
}

fn check(error: c_int) -> io::Result<()> {
    if error == 0 { Ok(()) } else { Err(io::Error::from_raw_os_error(error)) }
}
