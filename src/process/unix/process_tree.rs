//! Ends a program together with its descendants, either at once or if this process dies.

use std::collections::HashSet;
use std::fs::{self, DirEntry};
use std::io::{self, PipeWriter, Write};

use rustix::process::{Pid, Signal, kill_process, kill_process_group};

use crate::process::Launch;

/// A program and its descendants.
#[derive(Clone)]
pub struct ProcessTree {
    /// The process id of the program itself.
    root: Pid,
}

/// While this value lives, the death of this process ends a program's process group.
///
/// A shell acts as a watchdog, by reading from a pipe that this value holds open. Dropping the
/// value writes a line to the pipe, and the shell then exits. If this process dies instead, the
/// pipe closes without a line, and the shell kills the process group.
pub struct ParentDeathGuard {
    /// This is `None` if the shell could not be started.
    pipe_to_watchdog: Option<PipeWriter>,
}

/// What /proc says about one process.
struct ProcessInfo {
    pid: i32,
    parent_pid: i32,
    /// The process id of the leader of the process's session.
    session_id: i32,
}

impl ProcessTree {
    pub(super) fn with_root(root: Pid) -> Self {
        Self { root }
    }

    /// Has the program's process group killed if this process dies while the guard lives.
    pub fn kill_if_this_process_dies(&self) -> ParentDeathGuard {
        ParentDeathGuard { pipe_to_watchdog: self.start_watchdog().ok() }
    }

    /// Starts the shell that [`ParentDeathGuard`] describes, and returns the pipe to its input.
    fn start_watchdog(&self) -> io::Result<PipeWriter> {
        let (reader, writer) = io::pipe()?;
        let script = format!("read line || kill -s KILL -- -{}", self.root.as_raw_pid());
        let shell = Launch {
            program: "/bin/sh".into(),
            args: vec!["-c".into(), script],
            dir: Some("/".into()),
            stdin: Some(reader.into()),
            ..Launch::default()
        };
        let watchdog = shell.spawn()?;
        watchdog.reap_in_background();
        Ok(writer)
    }

    /// Kills the program and its descendants.
    pub fn kill(&self) {
        // The descendants must be found first, because a process is given a new parent once its
        // own parent is dead.
        let pids = self.find_pids();
        // Errors are ignored, because any of these processes may have ended already.
        let _ = kill_process_group(self.root, Signal::KILL);
        for pid in pids.into_iter().filter_map(Pid::from_raw) {
            let _ = kill_process(pid, Signal::KILL);
        }
    }

    /// Returns the ids of the program and its descendants, including those that have left its
    /// process group. On a system with no /proc, only the program itself is found.
    fn find_pids(&self) -> HashSet<i32> {
        let processes = list_processes();
        let mut pids = HashSet::from([self.root.as_raw_pid()]);
        // A child may be listed before its parent, so the search repeats until it finds no more.
        loop {
            let previous_count = pids.len();
            for process in &processes {
                if pids.contains(&process.parent_pid) || pids.contains(&process.session_id) {
                    pids.insert(process.pid);
                }
            }
            if pids.len() == previous_count {
                return pids;
            }
        }
    }
}

impl Drop for ParentDeathGuard {
    fn drop(&mut self) {
        if let Some(pipe) = &mut self.pipe_to_watchdog {
            // The write fails only if the watchdog has already ended, and then it can kill nothing.
            let _ = pipe.write_all(b"\n");
        }
    }
}

/// Returns all the processes that can be read from /proc.
fn list_processes() -> Vec<ProcessInfo> {
    let Ok(entries) = fs::read_dir("/proc") else { return Vec::new() };
    entries.flatten().filter_map(|entry| read_process_info(&entry)).collect()
}

/// Reads the ids of one process. Returns `None` if this entry of /proc is not a process, or cannot
/// be read.
fn read_process_info(entry: &DirEntry) -> Option<ProcessInfo> {
    let pid = entry.file_name().to_str()?.parse().ok()?;
    let stat = fs::read(entry.path().join("stat")).ok()?;
    let stat = String::from_utf8_lossy(&stat);
    // The fields follow the program's name, which is in brackets and may itself contain brackets.
    let (_pid_and_name, after_name) = stat.rsplit_once(") ")?;
    let fields: Vec<_> = after_name.split(' ').take(4).collect();
    let [_state, parent, _group, session] = fields[..] else { return None };
    Some(ProcessInfo { pid, parent_pid: parent.parse().ok()?, session_id: session.parse().ok()? })
}
