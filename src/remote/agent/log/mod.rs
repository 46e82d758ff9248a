//! The request log, which has exactly one line of JSON for each request. The line is written before
//! the request is answered.
//!
//! From the start of a request until the log has its line, the line is kept in a second file, the
//! *journal*. So a crash loses no line, and on a full disk a line waits in the journal until there
//! is room. Each line has a *slot* in the journal, which is a part of that file with a fixed size.
//!
//! Before a request starts a program, sends a file off the PC or opens something, its line is made
//! *durable*: it is flushed to the disk, so that it survives a power cut. While the log cannot be
//! written, those actions are refused.

mod file;
mod journal;
mod line;
mod rotation;

use std::cell::{Cell, LazyCell};
use std::collections::VecDeque;
use std::fs::File;
use std::io::{self, Write};
use std::path::{self, Path, PathBuf};
use std::sync::Mutex;

use file::{LogFile, Rotation};
use journal::{Journal, JournalFile, Slot};
pub(super) use line::LogLine;

use crate::files;
use crate::outcome::{Fault, Finding};
use crate::system::locked;
use crate::text::printable;

/// The most lines that are kept while the log cannot be written. Beyond this number, only durable
/// lines are kept.
const MAX_WAITING_LINES: usize = 1000;

/// An agent's log, together with its journal.
pub struct Log {
    file: LogFile,
    state: Mutex<LogState>,
}

/// The part of a [`Log`] that changes, and that all requests share under one lock.
struct LogState {
    journal: Journal,
    /// The journals of agents that have died. Each is kept until all of its lines are in the log.
    orphans: Vec<JournalFile>,
    /// The final lines that could not be written to the log yet, oldest first, each with its slot
    /// in the journal.
    waiting_lines: VecDeque<(Slot, String)>,
    /// Whether the agent is ending, and has already logged every request that was under way.
    is_closed: bool,
}

/// The log's entry for a request that is under way. If the agent ends before the request does, the
/// request is logged as interrupted.
pub(super) struct PendingEntry<'a> {
    log: &'a Log,
    /// The request's slot in the journal.
    slot: Slot,
    /// Whether the line has been made durable. If so, the final line must be durable too.
    is_durable: Cell<bool>,
}

/// A durable entry whose final line has been written to the log, but may not be on the disk yet.
/// Dropping this flushes the log, and only then releases the slot in the journal.
pub(super) struct UnflushedEntry<'a> {
    log: &'a Log,
    slot: Slot,
    file: File,
}

impl Log {
    /// Opens the log that the user has named. gx does not rotate it.
    pub fn at(path: PathBuf) -> Result<Self, Fault> {
        Self::open(path, Rotation::ByUser, &files::state_folder()?)
    }

    /// Opens a log like [`Self::at`], but keeps its journal in the folder `scratch`. This is for an
    /// agent that leaves nothing in the state folder.
    pub fn with_scratch(path: PathBuf, scratch: &Path) -> Result<Self, Fault> {
        Self::open(path, Rotation::ByUser, scratch)
    }

    /// Opens the default log, which gx rotates.
    pub fn in_state_folder() -> Result<Self, Fault> {
        let folder = files::state_folder()?;
        files::create_private_folder(&folder)
            .map_err(|error| Fault::file("create", &folder, &error))?;
        Self::open(Self::default_path()?, Rotation::ByGx, &folder)
    }

    /// Returns the path of the log that an agent keeps unless `--log` names another.
    pub fn default_path() -> Result<PathBuf, Fault> {
        Ok(files::state_folder()?.join("agent.log"))
    }

    /// Returns the problem that `doctor` reports if the log at `path` is on a full disk.
    pub fn full_disk_finding(path: &Path) -> Option<Finding> {
        if !file::is_on_a_full_disk(path) {
            return None;
        }
        let problem =
            format!("the disk of {} is full, so cmd, fetch and open are refused", path.display());
        Some(Finding::problem("log", problem, "free some space"))
    }

    /// Returns the files that hold the older lines of the default log at `log_path`, newest first.
    pub fn older_files(log_path: &Path) -> [PathBuf; 2] {
        rotation::older_files(log_path)
    }

    fn open(path: PathBuf, rotation: Rotation, state_folder: &Path) -> Result<Self, Fault> {
        let path = path::absolute(&path).unwrap_or(path);
        let journal = Journal::new(&path, state_folder);
        let orphans = journal.lock_orphans();
        let state = LogState { journal, orphans, waiting_lines: VecDeque::new(), is_closed: false };
        let log = Self { file: LogFile { path, rotation }, state: state.into() };
        log.file.open().map_err(|error| log.write_fault(&error))?;
        log.catch_up();
        Ok(log)
    }

    pub fn path(&self) -> &Path {
        &self.file.path
    }

    /// Rotates the log if that is due, and writes the lines that a full disk or a crash kept out of
    /// it. Whatever still fails is left for a later attempt.
    pub fn catch_up(&self) {
        let mut state = locked(&self.state);
        self.file.rotate();
        let _ = self.write_backlog(&mut state);
    }

    /// Logs the requests that are still under way, for an agent that is about to end. Any line that
    /// cannot be logged stays in the journal for the next agent.
    pub fn close(&self) {
        let mut state = locked(&self.state);
        let mut result = self.write_backlog(&mut state);
        state.is_closed = true;
        state.waiting_lines.clear();
        if let Some(journal) = state.journal.take_file()
            && result.is_ok()
        {
            result = self.copy_into_log(&journal);
        }
        if let Err(error) = result {
            self.print_write_error(&error);
        }
    }

    /// Starts the entry for a request, and writes its line to the journal as "interrupted".
    pub(super) fn begin(&self, line: &LogLine) -> PendingEntry<'_> {
        let mut state = locked(&self.state);
        let slot = state.journal.acquire();
        // An error is ignored, because a request that needs no durable line is served even if the
        // journal cannot be written.
        let _ = state.write_to_journal(slot, &line.to_interrupted_json());
        PendingEntry { log: self, slot, is_durable: Cell::new(false) }
    }

    /// Logs a request that is refused as it arrives.
    pub(super) fn record_refusal(&self, line: String) {
        let slot = locked(&self.state).journal.acquire();
        let entry = PendingEntry { log: self, slot, is_durable: Cell::new(false) };
        entry.finish(line);
    }

    /// Writes the lines of dead agents' journals to the log, and then this agent's waiting lines.
    fn write_backlog(&self, state: &mut LogState) -> io::Result<()> {
        while let Some(orphan) = state.orphans.last() {
            self.copy_into_log(orphan)?;
            state.orphans.pop();
        }
        while let Some((slot, line)) = state.waiting_lines.front() {
            self.append_durably(line)?;
            state.journal.release(*slot);
            state.waiting_lines.pop_front();
        }
        Ok(())
    }

    /// Appends the lines of `journal` to the log, and removes the journal.
    ///
    /// A line that the log has already is skipped. An agent may have ended after it logged a line,
    /// but before it emptied that line's slot.
    fn copy_into_log(&self, journal: &JournalFile) -> io::Result<()> {
        let logged = LazyCell::new(|| self.file.recent_lines());
        journal.drain(|line| {
            if LogLine::is_already_in(line, &logged) { Ok(()) } else { self.append_durably(line) }
        })
    }

    fn append_durably(&self, line: &str) -> io::Result<()> {
        let file = self.file.append(line)?;
        flush(&file);
        Ok(())
    }

    fn print_write_error(&self, error: &io::Error) {
        let _ = writeln!(io::stderr(), "gx agent: {}", printable(&self.write_fault(error).message));
    }

    fn write_fault(&self, error: &io::Error) -> Fault {
        Fault::file("write the log", self.path(), error)
    }
}

impl LogState {
    fn write_to_journal(&mut self, slot: Slot, line: &str) -> io::Result<()> {
        if self.is_closed {
            return Err(io::Error::other("the agent is stopping"));
        }
        self.journal.write(slot, line)
    }
}

impl<'a> PendingEntry<'a> {
    /// Makes `line` durable. Once this has succeeded, neither a full disk nor a crash can lose the
    /// request's line.
    pub fn make_durable(&self, line: &LogLine) -> Result<(), Fault> {
        self.write_and_flush_journal(line).map_err(|error| self.log.write_fault(&error))?;
        self.is_durable.set(true);
        Ok(())
    }

    fn write_and_flush_journal(&self, line: &LogLine) -> io::Result<()> {
        let mut state = locked(&self.log.state);
        state.write_to_journal(self.slot, &line.to_interrupted_json())?;
        self.log.write_backlog(&mut state)?;
        let journal_file = state.journal.open_file();
        // The lock is released before the flush, which would otherwise hold up other requests.
        drop(state);
        self.log.file.check_is_writable()?;
        match journal_file {
            // A network disk may not report that it is full until the file is flushed.
            Some(file) => files::flush_data(&file),
            None => Ok(()),
        }
    }

    /// Writes the request's final line to the log, or keeps it until the log can be written.
    /// Returns `Some` only if the line was written and must be durable. Dropping that value then
    /// flushes the log.
    pub fn finish(self, line: String) -> Option<UnflushedEntry<'a>> {
        let Self { log, slot, is_durable } = self;
        let mut state = locked(&log.state);
        if state.is_closed {
            return None;
        }
        let appended = match log.write_backlog(&mut state) {
            Ok(()) => log.file.append(&line),
            Err(error) => Err(error),
        };
        match appended {
            Ok(file) if is_durable.get() => return Some(UnflushedEntry { log, slot, file }),
            Ok(_) => state.journal.release(slot),
            Err(error) => {
                log.print_write_error(&error);
                if is_durable.get() || state.waiting_lines.len() < MAX_WAITING_LINES {
                    let _ = state.write_to_journal(slot, &line);
                    state.waiting_lines.push_back((slot, line));
                } else {
                    state.journal.release(slot);
                }
            }
        }
        None
    }
}

impl Drop for UnflushedEntry<'_> {
    fn drop(&mut self) {
        flush(&self.file);
        locked(&self.log.state).journal.release(self.slot);
    }
}

/// Flushes the log to the disk. An error is ignored, because the line has been written either way,
/// and writing it again would log it twice.
fn flush(log: &File) {
    let _ = files::flush_data(log);
}
