//! What Linux's `/proc` says of a process.

use std::fs;

/// A number from the process's `status`, or 0 if the process has gone.
pub fn status(pid: u32, field: &str) -> usize {
    let status = fs::read_to_string(format!("/proc/{pid}/status")).unwrap_or_default();
    status
        .lines()
        .find_map(|line| line.strip_prefix(field)?.split_whitespace().next()?.parse().ok())
        .unwrap_or(0)
}

pub fn peak_kib(pid: u32) -> usize {
    let peak = status(pid, "VmHWM:");
    assert_ne!(peak, 0, "process {pid} has ended");
    peak
}

#[derive(Debug, PartialEq)]
pub struct Holdings {
    pub threads: usize,
    pub descriptors: usize,
    /// Those that have ended and were never waited for count too.
    pub children: usize,
}

pub fn holdings(pid: u32) -> Holdings {
    let others = fs::read_dir("/proc")
        .unwrap()
        .flatten()
        .filter_map(|entry| entry.file_name().to_str()?.parse().ok());
    Holdings {
        threads: status(pid, "Threads:"),
        descriptors: fs::read_dir(format!("/proc/{pid}/fd")).unwrap().count(),
        children: others.filter(|&other| status(other, "PPid:") == pid as usize).count(),
    }
}

/// Raises this process's own limit as far as it may.
pub fn allow_every_descriptor() {
    use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};
    let limit = getrlimit(Resource::Nofile);
    setrlimit(Resource::Nofile, Rlimit { current: limit.maximum, ..limit }).unwrap();
}
