//! The *journal*: a file with the lines that are not in the log yet, where the next agent can find
//! them after a crash.
//!
//! Each request has a *slot*, which is a part of the file with a fixed size. While the request is
//! under way, its slot holds a line that says "interrupted". The slot is emptied once the log has
//! the request's final line. While the log cannot be written, the slot holds that final line.
//!
//! An agent keeps its journal locked for as long as it lives. A journal that nobody has locked is
//! an *orphan*, whose agent has died.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::de::IgnoredAny;

use crate::files;
use crate::remote::trust::Digest;

/// The size of a slot, which has room for the longest line.
pub const SLOT_BYTES: u64 = 16 << 10;

/// A journal's file name starts with this many hexadecimal digits of the hash of its log's path.
const PREFIX_DIGITS: usize = 16;

/// One agent's journal.
pub struct Journal {
    /// The folder that holds the journals of all agents.
    folder: PathBuf,
    /// The start of the file name of every journal that belongs to the same log as this one.
    prefix: String,
    /// The journal's file, which is created when the first line is written.
    file: Option<JournalFile>,
    slots_in_use: BTreeSet<Slot>,
    /// The slots that have been written in full once, and so need no more disk space.
    allocated_slots: BTreeSet<Slot>,
}

/// The index of a slot in a journal's file.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Slot(u64);

/// A journal on the disk, which this process has locked.
pub struct JournalFile {
    file: Arc<File>,
    path: PathBuf,
}

impl Journal {
    /// Returns an empty journal for the log at `log_path`. No file is created yet.
    pub fn new(log_path: &Path, state_folder: &Path) -> Self {
        let path_hash = Digest::of(log_path.as_os_str().as_encoded_bytes()).hex();
        Self {
            folder: state_folder.join("under-way"),
            prefix: format!("{}-", &path_hash[..PREFIX_DIGITS]),
            file: None,
            slots_in_use: BTreeSet::new(),
            allocated_slots: BTreeSet::new(),
        }
    }

    /// Takes the first free slot, so that the file stays small.
    pub fn acquire(&mut self) -> Slot {
        let mut slot = Slot(0);
        while self.slots_in_use.contains(&slot) {
            slot.0 += 1;
        }
        self.slots_in_use.insert(slot);
        slot
    }

    /// Replaces the line in `slot`.
    ///
    /// The first write to a slot fills all of it, which reserves the disk space for later writes.
    /// On a copy-on-write file system, a later write can still fail when the disk is full. The slot
    /// then keeps its earlier line.
    pub fn write(&mut self, slot: Slot, line: &str) -> io::Result<()> {
        let file = match &self.file {
            Some(file) => file,
            None => self.file.insert(self.create()?),
        };
        let mut bytes = format!("{line}\n").into_bytes();
        if !self.allocated_slots.contains(&slot) {
            bytes.resize(SLOT_BYTES as usize, b'\n');
        }
        file.write(slot, &bytes)?;
        self.allocated_slots.insert(slot);
        Ok(())
    }

    /// Empties `slot`, and makes it available for another request.
    pub fn release(&mut self, slot: Slot) {
        if let Some(file) = &self.file {
            let _ = file.empty(slot);
        }
        self.slots_in_use.remove(&slot);
    }

    /// Returns the open file, so that the caller can flush it without holding up other requests.
    /// Returns `None` if the journal has no file at present.
    pub fn open_file(&self) -> Option<Arc<File>> {
        self.file.as_ref().map(|journal| Arc::clone(&journal.file))
    }

    /// Takes the file out of the journal, for an agent that is ending.
    pub fn take_file(&mut self) -> Option<JournalFile> {
        self.file.take()
    }

    /// Opens and locks those journals of the same log whose agents have died.
    pub fn lock_orphans(&self) -> Vec<JournalFile> {
        let is_of_this_log = |path: &PathBuf| {
            let name = path.file_name().and_then(|name| name.to_str());
            name.is_some_and(|name| name.starts_with(&self.prefix))
        };
        let mut locked_journals = Vec::new();
        for path in files::entries(&self.folder).filter(is_of_this_log) {
            let Ok(file) = File::options().read(true).write(true).open(&path) else { continue };
            if file.try_lock().is_ok() {
                locked_journals.push(JournalFile { file: file.into(), path });
            }
        }
        locked_journals
    }

    /// Creates a file with a new name for this journal, and locks it.
    fn create(&self) -> io::Result<JournalFile> {
        files::create_private_folder(&self.folder)?;
        loop {
            let create = |name: &Path| files::private_file_options().create_new(true).open(name);
            let mut builder = tempfile::Builder::new();
            let new_file = builder.prefix(&self.prefix).make_in(&self.folder, create)?;
            new_file.as_file().lock()?;
            let (file, path) = new_file.keep()?;
            // Before the file was locked, an agent that was starting may have taken it for an
            // orphan and removed it. In that case, try again.
            if path.exists() {
                // The folder is flushed so that the file's name survives a power cut too. Windows
                // cannot open a folder, and does not need this.
                if let Ok(folder) = File::open(&self.folder) {
                    let _ = folder.sync_all();
                }
                return Ok(JournalFile { file: file.into(), path });
            }
        }
    }
}

impl JournalFile {
    /// Passes each line to `write_to_log`, and then removes the file. After a failure this can be
    /// called again, and passes only the lines that are left.
    pub fn drain(&self, mut write_to_log: impl FnMut(&str) -> io::Result<()>) -> io::Result<()> {
        let mut file = &*self.file;
        let mut bytes = Vec::new();
        file.rewind()?;
        file.read_to_end(&mut bytes)?;
        for (index, contents) in (0..).zip(bytes.chunks(SLOT_BYTES as usize)) {
            if let Some(line) = complete_line_in(contents) {
                write_to_log(line)?;
                self.empty(Slot(index))?;
            }
        }
        // A virus scanner may prevent the removal. Every slot is empty, so it does no harm if the
        // file stays until the next agent starts.
        let _ = fs::remove_file(&self.path);
        Ok(())
    }

    /// Marks `slot` as empty. Only the first line of a slot counts, so one line end is enough.
    fn empty(&self, slot: Slot) -> io::Result<()> {
        self.write(slot, b"\n")
    }

    fn write(&self, slot: Slot, bytes: &[u8]) -> io::Result<()> {
        let mut file = &*self.file;
        file.seek(SeekFrom::Start(slot.0 * SLOT_BYTES))?;
        file.write_all(bytes)
    }
}

/// Returns the line in a slot. Returns `None` if the slot is empty, or if a full disk has cut its
/// line short.
fn complete_line_in(slot_contents: &[u8]) -> Option<&str> {
    let first_line = slot_contents.split(|&byte| byte == b'\n').next()?;
    let line = str::from_utf8(first_line).ok()?;
    let is_valid_json = serde_json::from_str::<IgnoredAny>(line).is_ok();
    is_valid_json.then_some(line)
}
