//! The lines that are not in the log yet, kept where the next agent finds them.
//!
//! Each request has a slot in one file. The slot says "interrupted" while the request is under way.
//! It is emptied once the log has the final line, and holds that line while the log cannot take it.
//! The file is locked for as long as its agent lives.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::de::IgnoredAny;

use crate::files;
use crate::remote::trust::Digest;

/// Room for the longest line.
pub const SLOT_BYTES: u64 = 16 << 10;

pub struct Journal {
    folder: PathBuf,
    /// What the names of this log's journals start with.
    prefix: String,
    /// It is made when the first line is written.
    file: Option<JournalFile>,
    taken: BTreeSet<Slot>,
    /// The slots that have been written in full once, so that they need no more of the disk.
    allocated: BTreeSet<Slot>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Slot(u64);

/// A journal on the disk, which this process has locked.
pub struct JournalFile {
    file: Arc<File>,
    path: PathBuf,
}

impl Journal {
    pub fn of(log: &Path, state: &Path) -> Self {
        Self {
            folder: state.join("under-way"),
            prefix: format!("{}-", &Digest::of(log.as_os_str().as_encoded_bytes()).hex()[..16]),
            file: None,
            taken: BTreeSet::new(),
            allocated: BTreeSet::new(),
        }
    }

    /// Takes the first free slot, so that the file stays small.
    pub fn acquire(&mut self) -> Slot {
        let mut slot = Slot(0);
        while !self.taken.insert(slot) {
            slot.0 += 1;
        }
        slot
    }

    /// The first write takes all the room that the slot can need. On a disk that copies on write, a
    /// later one can still fail when it is full, and the slot then keeps its earlier line.
    pub fn write(&mut self, slot: Slot, line: &str) -> io::Result<()> {
        let file = match &self.file {
            Some(file) => file,
            None => self.file.insert(self.create()?),
        };
        let mut bytes = format!("{line}\n").into_bytes();
        if !self.allocated.contains(&slot) {
            bytes.resize(SLOT_BYTES as usize, b'\n');
        }
        file.write(slot, &bytes)?;
        self.allocated.insert(slot);
        Ok(())
    }

    pub fn release(&mut self, slot: Slot) {
        if let Some(file) = &self.file {
            let _ = file.empty(slot);
        }
        self.taken.remove(&slot);
    }

    /// The open file, so that it can be flushed to the disk without holding up other requests.
    pub fn handle(&self) -> Option<Arc<File>> {
        self.file.as_ref().map(|journal| Arc::clone(&journal.file))
    }

    /// Gives the file up, for an agent that is ending.
    pub fn take_file(&mut self) -> Option<JournalFile> {
        self.file.take()
    }

    /// The journals of this log whose agents have died.
    pub fn orphans(&self) -> Vec<JournalFile> {
        let is_of_this_log = |path: &PathBuf| {
            let name = path.file_name().and_then(|name| name.to_str());
            name.is_some_and(|name| name.starts_with(&self.prefix))
        };
        let adopt = |path: PathBuf| {
            let file = File::options().read(true).write(true).open(&path).ok()?;
            file.try_lock().ok()?;
            Some(JournalFile { file: file.into(), path })
        };
        files::entries(&self.folder).filter(is_of_this_log).filter_map(adopt).collect()
    }

    fn create(&self) -> io::Result<JournalFile> {
        files::create_private_folder(&self.folder)?;
        loop {
            let create = |name: &Path| files::private_file().create_new(true).open(name);
            let mut builder = tempfile::Builder::new();
            let new = builder.prefix(&self.prefix).make_in(&self.folder, create)?;
            new.as_file().lock()?;
            let (file, path) = new.keep()?;
            // Until it was locked, an agent that was starting could take it for an orphan.
            if path.exists() {
                // Its name must survive a power cut too. Windows cannot open a folder, and need not.
                let _ = File::open(&self.folder).and_then(|folder| folder.sync_all());
                return Ok(JournalFile { file: file.into(), path });
            }
        }
    }
}

impl JournalFile {
    /// Hands each line to `log`, and then removes the file. After a failure it can be called again,
    /// and gives only the lines that are left.
    pub fn drain(&self, mut log: impl FnMut(&str) -> io::Result<()>) -> io::Result<()> {
        let mut file = &*self.file;
        let mut bytes = Vec::new();
        file.rewind()?;
        file.read_to_end(&mut bytes)?;
        for (index, contents) in (0..).zip(bytes.chunks(SLOT_BYTES as usize)) {
            if let Some(line) = whole_line(contents) {
                log(line)?;
                self.empty(Slot(index))?;
            }
        }
        // It is empty now, so it does no harm if a virus scanner keeps it until the next start.
        let _ = fs::remove_file(&self.path);
        Ok(())
    }

    fn empty(&self, slot: Slot) -> io::Result<()> {
        self.write(slot, b"\n")
    }

    fn write(&self, slot: Slot, bytes: &[u8]) -> io::Result<()> {
        let mut file = &*self.file;
        file.seek(SeekFrom::Start(slot.0 * SLOT_BYTES))?;
        file.write_all(bytes)
    }
}

/// Gives `None` for a slot that is empty, or that a full disk has cut short.
fn whole_line(slot: &[u8]) -> Option<&str> {
    let line = str::from_utf8(slot.split(|&byte| byte == b'\n').next()?).ok()?;
    serde_json::from_str::<IgnoredAny>(line).is_ok().then_some(line)
}
