mod argv;
mod fork;
#[cfg(target_env = "musl")]
mod spawn;

use std::collections::HashSet;
use std::io::{PipeWriter, Write};
use std::{fs, io, process};

use argv::Argv;
use rustix::io::retry_on_intr;
use rustix::process::{
    Pid, Signal, WaitId, WaitIdOptions, WaitOptions, kill_process, kill_process_group, waitid,
    waitpid,
};

use super::{Exit, Launch, Relay};

pub type Handle = std::os::fd::OwnedFd;

pub struct Child(Pid);

/// A program and its descendants.
#[derive(Clone)]
pub struct Tree(Pid);

impl Launch {
    pub fn spawn(self) -> io::Result<Child> {
        let argv = Argv::new(&self)?;
        #[cfg(target_env = "musl")]
        if let Some(started) = spawn::start(&self, &argv) {
            return started.map(Child);
        }
        fork::start(self, argv).map(Child)
    }
}

impl Child {
    pub fn id(&self) -> u32 {
        self.0.as_raw_pid().cast_unsigned()
    }

    pub fn tree(&self) -> Tree {
        Tree(self.0)
    }

    /// It stays a zombie until it is dropped, so that [`Tree::kill`] cannot hit another with its id.
    pub fn wait(&self) -> io::Result<Exit> {
        let options = WaitIdOptions::EXITED | WaitIdOptions::NOWAIT;
        let status = retry_on_intr(|| waitid(WaitId::Pid(self.0), options))?;
        let code =
            status.and_then(|status| status.exit_status()).map(|code| Exit::Code(code as u32));
        let signal = status
            .and_then(|status| status.terminating_signal())
            .map(|signal| Exit::Signal(signal as u32));
        code.or(signal).ok_or_else(|| io::Error::other("it has no exit status"))
    }
}

impl Drop for Child {
    fn drop(&mut self) {
        let _ = waitpid(Some(self.0), WaitOptions::NOHANG);
    }
}

/// Waits for a job, and lets it decide what a termination signal means.
pub fn wait_relaying_signals(job: process::Child) -> io::Result<u32> {
    let job = Child(Pid::from_child(&job));
    let _relay = Relay::to_process(job.id());
    job.wait().map(Exit::status)
}

/// While this lives, the death of this process ends a program's process group.
pub struct DeathGuard(Option<PipeWriter>);

impl Drop for DeathGuard {
    fn drop(&mut self) {
        if let Some(pipe) = &mut self.0 {
            let _ = pipe.write_all(b"\n");
        }
    }
}

impl Tree {
    /// A shell waits at a pipe, which closes without a line only if this process dies.
    pub fn end_if_we_die(&self) -> DeathGuard {
        let start = || {
            let (reader, writer) = io::pipe()?;
            let script = format!("read line || kill -s KILL -- -{}", self.0.as_raw_pid());
            let shell = Launch {
                program: "/bin/sh".into(),
                args: vec!["-c".into(), script],
                dir: Some("/".into()),
                stdin: Some(reader.into()),
                ..Launch::default()
            };
            shell.spawn()?.release();
            io::Result::Ok(writer)
        };
        DeathGuard(start().ok())
    }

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
