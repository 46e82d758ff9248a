//! The job, as the PC sees it while a request runs.

use std::fs::File;
use std::io::{self, Read};

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Stream {
    Stdout,
    Stderr,
}

/// Whether anybody still reads a stream.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Flow {
    Open,
    Closed,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Event {
    Started {
        pid: u32,
    },
    Progress {
        done: u64,
        total: u64,
    },
    /// Something the job's author should know, though the call goes on.
    Note(String),
}

/// A program's input, or a file that is sent.
pub enum Input {
    /// Kept apart so that the kernel can copy it, and so that it can be told from the destination.
    File(File),
    Stream(Box<dyn Read + Send>),
}

impl Read for Input {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self {
            Self::File(file) => file.read(buffer),
            Self::Stream(stream) => stream.read(buffer),
        }
    }
}

pub trait Job {
    fn tell(&self, event: Event);

    /// Passes on a program's output, and blocks while the job is not reading.
    fn write(&self, stream: Stream, bytes: &[u8]) -> Flow;

    /// Asked for at most once, when the PC is ready to read it.
    fn input(&self) -> Input;

    /// Whether the job has gone away, so that nobody waits for the answer.
    fn is_gone(&self) -> bool {
        false
    }

    /// Whether the job is this process, so that Ctrl-C on its terminal should stop a program.
    fn is_local(&self) -> bool {
        false
    }
}
