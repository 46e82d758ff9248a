use std::collections::HashSet;
use std::ffi::{CString, c_char};
use std::os::unix::process::CommandExt;
use std::process::{self, Command, Stdio};
use std::{fs, io, iter, ptr, thread};

use rustix::io::retry_on_intr;
use rustix::process::{
    Pid, Signal, WaitId, WaitIdOptions, kill_process, kill_process_group, waitid,
};

use super::{Exit, Launch, Relay, Tie};

pub type Handle = std::os::fd::OwnedFd;

pub struct Child(process::Child);

/// A program and its descendants.
#[derive(Clone)]
pub struct Tree(Pid);

/// An argument vector, built before the fork because nothing may allocate after it.
struct Argv {
    pointers: Vec<*const c_char>,
    _strings: Vec<CString>,
}

// SAFETY: the pointers lead into `_strings`, which the value owns and never changes.
unsafe impl Send for Argv {}
// SAFETY: as above.
unsafe impl Sync for Argv {}

impl Argv {
    fn new(launch: &Launch) -> io::Result<Self> {
        let program = launch.program.as_os_str().as_encoded_bytes();
        let words = iter::once(program).chain(launch.args.iter().map(String::as_bytes));
        let strings = words.map(CString::new).collect::<Result<Vec<_>, _>>()?;
        let pointers = strings.iter().map(|word| word.as_ptr()).chain([ptr::null()]).collect();
        Ok(Self { pointers, _strings: strings })
    }

    /// The standard library would call execvp, which hands a file that is no program to a shell.
    fn exec(&self) -> io::Error {
        // SAFETY: `pointers` is a null-terminated list of C strings, and starts with the program.
        unsafe { libc::execv(self.pointers[0], self.pointers.as_ptr()) };
        io::Error::last_os_error()
    }
}

impl Launch {
    pub fn spawn(self) -> io::Result<Child> {
        let (argv, tie) = (Argv::new(&self)?, self.tie);
        let stream = |handle: Option<Handle>| handle.map_or_else(Stdio::null, Stdio::from);
        let mut command = Command::new(&self.program);
        command.stdin(stream(self.stdin)).stdout(stream(self.stdout)).stderr(stream(self.stderr));
        if let Some(dir) = &self.dir {
            command.current_dir(dir);
        }
        let in_child = move || {
            if tie != Tie::Foreground {
                rustix::process::setsid()?;
                close_others_on_exec();
            }
            #[cfg(target_os = "linux")]
            if matches!(tie, Tie::Bound | Tie::Dialog) {
                rustix::process::set_parent_process_death_signal(Some(Signal::KILL))?;
            }
            Err(argv.exec())
        };
        // SAFETY: the closure makes only system calls that are safe after a fork.
        unsafe { command.pre_exec(in_child) };
        command.spawn().map(Child)
    }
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

impl Child {
    pub fn id(&self) -> u32 {
        self.0.id()
    }

    pub fn tree(&self) -> Tree {
        Tree(Pid::from_child(&self.0))
    }

    /// It stays a zombie until it is dropped, so that [`Tree::kill`] cannot hit another with its id.
    pub fn wait(&self) -> io::Result<Exit> {
        let (pid, options) =
            (Pid::from_child(&self.0), WaitIdOptions::EXITED | WaitIdOptions::NOWAIT);
        let status = retry_on_intr(|| waitid(WaitId::Pid(pid), options))?;
        let code =
            status.and_then(|status| status.exit_status()).map(|code| Exit::Code(code as u32));
        let signal = status
            .and_then(|status| status.terminating_signal())
            .map(|signal| Exit::Signal(signal as u32));
        code.or(signal).ok_or_else(|| io::Error::other("it has no exit status"))
    }

    /// Lets it run on, without becoming a zombie of a long-lived agent.
    pub fn release(self) {
        let _ = thread::Builder::new().stack_size(64 << 10).spawn(move || self.wait());
    }
}

impl Drop for Child {
    fn drop(&mut self) {
        let _ = self.0.try_wait();
    }
}

/// Waits for a job, and lets it decide what a termination signal means.
pub fn wait_relaying_signals(job: process::Child) -> io::Result<u32> {
    let job = Child(job);
    let _relay = Relay::to_process(job.id());
    job.wait().map(Exit::status)
}

impl Tree {
    pub fn kill(&self) {
        // Look first: once a parent is dead, its children no longer name it.
        let strays = self.descendants();
        let _ = kill_process_group(self.0, Signal::KILL);
        for pid in strays.into_iter().filter_map(Pid::from_raw) {
            let _ = kill_process(pid, Signal::KILL);
        }
    }

    /// Finds those that left the process group too, where there is a /proc.
    fn descendants(&self) -> HashSet<i32> {
        let entries = fs::read_dir("/proc").into_iter().flatten().flatten();
        let processes: Vec<[i32; 3]> = entries
            .filter_map(|entry| {
                let pid = entry.file_name().to_str()?.parse().ok()?;
                let stat = fs::read(entry.path().join("stat")).ok()?;
                let stat = String::from_utf8_lossy(&stat);
                let fields: Vec<_> = stat.rsplit_once(") ")?.1.split(' ').take(4).collect();
                let [_state, parent, _group, session] = fields[..] else { return None };
                Some([pid, parent.parse().ok()?, session.parse().ok()?])
            })
            .collect();
        let mut found = HashSet::from([self.0.as_raw_pid()]);
        loop {
            let before = found.len();
            for [pid, parent, session] in &processes {
                if found.contains(parent) || found.contains(session) {
                    found.insert(*pid);
                }
            }
            if found.len() == before {
                return found;
            }
        }
    }
}
