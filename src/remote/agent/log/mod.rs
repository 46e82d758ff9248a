//! The request log: exactly one JSON line for each request, written before it is answered.
//!
//! A line is in the journal from the start of its request until the log has it. So a crash loses
//! none, and on a full disk a line waits there until there is room. No act begins meanwhile.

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
pub(super) use line::Line;

use crate::files;
use crate::outcome::{Fault, Finding};
use crate::system::locked;
use crate::text::printable;

/// So many lines wait for a log that cannot be written. After that, only the lines of acts do.
const MAX_WAITING: usize = 1000;

pub struct Log {
    file: LogFile,
    state: Mutex<State>,
}

struct State {
    journal: Journal,
    /// The journals of agents that have died, until all their lines are in the log.
    orphans: Vec<JournalFile>,
    /// The final lines that the log has not taken yet, oldest first.
    waiting: VecDeque<(Slot, String)>,
    /// The agent is ending, and has logged every request that was under way.
    is_closed: bool,
}

/// A request under way. If the agent ends first, it is logged as interrupted.
pub(super) struct Entry<'a> {
    log: &'a Log,
    slot: Slot,
    /// Its line has been made safe from a power cut, and must stay so.
    is_secured: Cell<bool>,
}

/// The line of an act, which the log has but the disk may not. Its slot stays until this is dropped.
pub(super) struct Unflushed<'a> {
    log: &'a Log,
    slot: Slot,
    file: File,
}

impl Log {
    pub fn at(path: PathBuf) -> Result<Self, Fault> {
        Self::open(path, Rotation::ByItsOwner, &files::state_folder()?)
    }

    /// For an agent that leaves nothing in the state folder.
    pub fn with_scratch(path: PathBuf, scratch: &Path) -> Result<Self, Fault> {
        Self::open(path, Rotation::ByItsOwner, scratch)
    }

    pub fn in_state_folder() -> Result<Self, Fault> {
        let folder = files::state_folder()?;
        files::create_private_folder(&folder)
            .map_err(|error| Fault::file("create", &folder, &error))?;
        Self::open(Self::usual_path()?, Rotation::ByGx, &folder)
    }

    pub fn usual_path() -> Result<PathBuf, Fault> {
        Ok(files::state_folder()?.join("agent.log"))
    }

    /// What `doctor` says of the log at `path`, if its disk is full.
    pub fn examine(path: &Path) -> Option<Finding> {
        file::is_on_a_full_disk(path).then(|| {
            let problem = format!(
                "the disk of {} is full, so cmd, fetch and open are refused",
                path.display()
            );
            Finding::problem("log", problem, "free some space")
        })
    }

    /// The files that hold the usual log's older lines, newest first.
    pub fn older_files(usual_path: &Path) -> [PathBuf; 2] {
        rotation::older_files(usual_path)
    }

    fn open(path: PathBuf, rotation: Rotation, state_folder: &Path) -> Result<Self, Fault> {
        let path = path::absolute(&path).unwrap_or(path);
        let journal = Journal::of(&path, state_folder);
        let orphans = journal.orphans();
        let state = State { journal, orphans, waiting: VecDeque::new(), is_closed: false };
        let log = Self { file: LogFile { path, rotation }, state: state.into() };
        log.file.open().map_err(|error| log.unwritable(&error))?;
        log.catch_up();
        Ok(log)
    }

    pub fn path(&self) -> &Path {
        &self.file.path
    }

    /// Does what a full disk or a crash left undone, if that can be done now.
    pub fn catch_up(&self) {
        let mut state = locked(&self.state);
        self.file.rotate();
        let _ = self.write_waiting(&mut state);
    }

    /// For an agent that is about to end: logs what is still under way. What cannot be logged now
    /// stays in the journal for the next agent.
    pub fn close(&self) {
        let mut state = locked(&self.state);
        let mut written = self.write_waiting(&mut state);
        state.is_closed = true;
        state.waiting.clear();
        if let Some(journal) = state.journal.take_file().filter(|_| written.is_ok()) {
            written = self.drain(&journal);
        }
        if let Err(error) = written {
            self.complain(&error);
        }
    }

    pub(super) fn begin(&self, line: &Line) -> Entry<'_> {
        let mut state = locked(&self.state);
        let slot = state.journal.acquire();
        // A request that does no act is served even if this fails.
        let _ = state.note(slot, &line.interrupted());
        Entry { log: self, slot, is_secured: Cell::new(false) }
    }

    /// Logs a request that is refused as it arrives.
    pub(super) fn record(&self, line: String) {
        let slot = locked(&self.state).journal.acquire();
        Entry { log: self, slot, is_secured: Cell::new(false) }.finish(line);
    }

    fn write_waiting(&self, state: &mut State) -> io::Result<()> {
        while let Some(orphan) = state.orphans.last() {
            self.drain(orphan)?;
            state.orphans.pop();
        }
        while let Some((slot, line)) = state.waiting.front() {
            self.append_durably(line)?;
            state.journal.release(*slot);
            state.waiting.pop_front();
        }
        Ok(())
    }

    /// A line may have been logged just before its agent ended, with its slot not yet emptied.
    fn drain(&self, journal: &JournalFile) -> io::Result<()> {
        let logged = LazyCell::new(|| self.file.latest());
        journal.drain(
            |line| if Line::is_in(line, &logged) { Ok(()) } else { self.append_durably(line) },
        )
    }

    fn append_durably(&self, line: &str) -> io::Result<()> {
        flush(&self.file.append(line)?);
        Ok(())
    }

    fn complain(&self, error: &io::Error) {
        let _ = writeln!(io::stderr(), "gx agent: {}", printable(&self.unwritable(error).message));
    }

    fn unwritable(&self, error: &io::Error) -> Fault {
        Fault::file("write the log", self.path(), error)
    }
}

impl State {
    fn note(&mut self, slot: Slot, line: &str) -> io::Result<()> {
        if self.is_closed {
            return Err(io::Error::other("the agent is stopping"));
        }
        self.journal.write(slot, line)
    }
}

impl<'a> Entry<'a> {
    /// After this has succeeded, neither a full disk nor a crash can cost the request its line.
    pub fn secure(&self, line: &Line) -> Result<(), Fault> {
        self.put_on_the_disk(line).map_err(|error| self.log.unwritable(&error))?;
        self.is_secured.set(true);
        Ok(())
    }

    fn put_on_the_disk(&self, line: &Line) -> io::Result<()> {
        let mut state = locked(&self.log.state);
        state.note(self.slot, &line.interrupted())?;
        self.log.write_waiting(&mut state)?;
        let journal = state.journal.handle();
        drop(state);
        self.log.file.check_room()?;
        // A network disk may report only now that it is full.
        journal.map_or(Ok(()), |journal| files::flush_data(&journal))
    }

    /// Writes the request's final line, or keeps it until the log can take it.
    pub fn finish(self, line: String) -> Option<Unflushed<'a>> {
        let Self { log, slot, is_secured } = self;
        let mut state = locked(&log.state);
        if state.is_closed {
            return None;
        }
        match log.write_waiting(&mut state).and_then(|()| log.file.append(&line)) {
            Ok(file) if is_secured.get() => return Some(Unflushed { log, slot, file }),
            Ok(_) => state.journal.release(slot),
            Err(error) => {
                log.complain(&error);
                if is_secured.get() || state.waiting.len() < MAX_WAITING {
                    let _ = state.note(slot, &line);
                    state.waiting.push_back((slot, line));
                } else {
                    state.journal.release(slot);
                }
            }
        }
        None
    }
}

impl Drop for Unflushed<'_> {
    fn drop(&mut self) {
        flush(&self.file);
        locked(&self.log.state).journal.release(self.slot);
    }
}

/// The line has been written either way, and writing it again would double it.
fn flush(log: &File) {
    let _ = files::flush_data(log);
}
