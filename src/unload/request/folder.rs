//! The folder of one request, and the files in it.
//!
//! A *request* is one unload that `gx fun load` has started. Its *supervisor* is the background
//! process that appends its records to the *spool*, a queue on disk. A *reader* is a call of
//! `gx fun` that takes records from the spool. To *purge* a request is to end and remove it.
//!
//! | File | Purpose |
//! |---|---|
//! | `heading` | It holds the [`Metadata`]. The request exists for as long as this file does. |
//! | `0`, `1`, … | These are the segments of the spool, which holds the records. |
//! | `cursor` | It holds the position of the next record. Its writer must have locked `turn`. |
//! | `turn` | The current reader locks it. |
//! | `life` | The supervisor locks it, so that other processes can tell when it has died. |
//! | `note` | It says why the framing may not fit, and is written before the first record. |
//! | `remarks` | It holds the later [`RecordWarning`]s. Each is written before the record that it is about. |
//! | `end` | It says how the unload ended, and is written once every record is in the spool. |

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::FinalResult;
use crate::files::{self, Durability, Lock};
use crate::outcome::Fault;
use crate::process::ends_within;
use crate::unload::{Encoding, Framing, RecordWarning, Result};

const METADATA_FILE: &str = "heading";
const CURSOR_FILE: &str = "cursor";
const READER_LOCK_FILE: &str = "turn";
const SUPERVISOR_LOCK_FILE: &str = "life";
const FRAMING_NOTE_FILE: &str = "note";
const WARNINGS_FILE: &str = "remarks";
const FINAL_RESULT_FILE: &str = "end";

/// The version of the format of a request's files.
const FORMAT_VERSION: u32 = 1;

/// How long a purge waits for the supervisor to end its unload.
const SUPERVISOR_STOP_TIMEOUT: Duration = Duration::from_secs(5);

/// The folder of one request. It need not exist.
#[derive(Clone)]
pub struct RequestFolder {
    path: PathBuf,
}

/// What `gx fun load` was told about a request.
#[derive(Serialize, Deserialize)]
pub struct Metadata {
    version: u32,
    /// The name of the file, or the program's command line.
    pub source: String,
    pub encoding: Encoding,
    /// This is `None` for a request of the first release of gx, which did not store it.
    #[serde(default)]
    pub framing: Option<Framing>,
}

/// The position of a record in the spool.
#[derive(Clone, Copy, Default)]
pub struct Cursor {
    /// The number of the segment.
    pub segment: u64,
    /// The byte offset within that segment.
    pub offset: u64,
    /// The number of records before this position, in all segments.
    pub record_count: u64,
}

impl Metadata {
    pub fn new(source: String, framing: Framing) -> Self {
        Self { version: FORMAT_VERSION, source, encoding: framing.encoding, framing: Some(framing) }
    }
}

impl RequestFolder {
    pub fn new(path: PathBuf) -> Self {
        Self { path }
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Creates the folder, its lock files, and a cursor at the first record.
    pub fn create(&self) -> io::Result<()> {
        files::create_private_folder(&self.path)?;
        for name in [CURSOR_FILE, READER_LOCK_FILE, SUPERVISOR_LOCK_FILE] {
            File::create(self.path.join(name))?;
        }
        self.write_cursor(Cursor::default())
    }

    /// Returns whether the request exists, which means that it has started and was not purged.
    pub fn has_request(&self) -> bool {
        self.path.join(METADATA_FILE).exists()
    }

    /// Returns the request's metadata, or `None` if the request does not exist.
    pub fn read_metadata(&self) -> Result<Option<Metadata>> {
        let path = self.path.join(METADATA_FILE);
        let json = match fs::read(&path) {
            Ok(json) => json,
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(None),
            Err(error) => return Err(Fault::file("read", &path, &error).into()),
        };
        match serde_json::from_slice::<Metadata>(&json) {
            Ok(metadata) if metadata.version == FORMAT_VERSION => Ok(Some(metadata)),
            _ => {
                Err("the request is damaged, or from a later gx; purge it, and load it again"
                    .into())
            }
        }
    }

    pub fn write_metadata(&self, metadata: &Metadata) -> io::Result<()> {
        self.replace_file(METADATA_FILE, &serde_json::to_vec(metadata)?)
    }

    /// Returns the path of the spool's segment with this `number`.
    pub fn segment_path(&self, number: u64) -> PathBuf {
        self.path.join(number.to_string())
    }

    pub fn read_cursor(&self) -> io::Result<Cursor> {
        let mut words = [[0; size_of::<u64>()]; 3];
        let mut file = File::open(self.path.join(CURSOR_FILE))?;
        file.read_exact(words.as_flattened_mut())?;
        let [segment, offset, record_count] = words.map(u64::from_le_bytes);
        Ok(Cursor { segment, offset, record_count })
    }

    /// Saves the cursor with one small write in place. A kill cannot leave such a write half done,
    /// and a full disk cannot refuse it.
    pub fn write_cursor(&self, cursor: Cursor) -> io::Result<()> {
        let words = [cursor.segment, cursor.offset, cursor.record_count].map(u64::to_le_bytes);
        let mut file = File::options().write(true).open(self.path.join(CURSOR_FILE))?;
        file.write_all(words.as_flattened())
    }

    /// Waits until the request has no other reader, and returns the lock that keeps others out.
    pub fn lock_for_reader(&self) -> io::Result<Lock> {
        Lock::acquire(&self.path.join(READER_LOCK_FILE))
    }

    /// Returns the lock that the supervisor holds for as long as it runs.
    pub fn lock_for_supervisor(&self) -> io::Result<Lock> {
        Lock::acquire(&self.path.join(SUPERVISOR_LOCK_FILE))
    }

    /// Returns how the unload ended, or `None` while it runs.
    pub fn final_result(&self) -> Option<FinalResult> {
        // The supervisor writes the result before it exits. So the lock is tested first, or else a
        // supervisor that finished between the two steps would seem to have been killed.
        let is_supervisor_alive = self.is_supervisor_alive();
        let json = fs::read(self.path.join(FINAL_RESULT_FILE)).ok();
        let written_result = json.and_then(|json| serde_json::from_slice(&json).ok());
        if written_result.is_none() && !is_supervisor_alive {
            return Some(FinalResult::cut_short("its supervisor was killed, or the disk is full"));
        }
        written_result
    }

    pub fn write_final_result(&self, final_result: &FinalResult) -> io::Result<()> {
        self.replace_file(FINAL_RESULT_FILE, &serde_json::to_vec(final_result)?)
    }

    /// Returns the note that says why the framing may not fit the data, if there is one.
    pub fn read_framing_note(&self) -> Option<String> {
        fs::read_to_string(self.path.join(FRAMING_NOTE_FILE)).ok()
    }

    pub fn write_framing_note(&self, note: &str) -> io::Result<()> {
        self.replace_file(FRAMING_NOTE_FILE, note.as_bytes())
    }

    /// Returns the warnings so far. There are none if their file is missing or damaged.
    pub fn read_warnings(&self) -> Vec<RecordWarning> {
        let json = fs::read(self.path.join(WARNINGS_FILE)).unwrap_or_default();
        serde_json::from_slice(&json).unwrap_or_default()
    }

    pub fn write_warnings(&self, warnings: &[RecordWarning]) -> io::Result<()> {
        self.replace_file(WARNINGS_FILE, &serde_json::to_vec(warnings)?)
    }

    /// Returns whether a purge has begun. The supervisor ends its unload when it finds this true.
    pub fn is_purged(&self) -> bool {
        !self.path.join(CURSOR_FILE).exists()
    }

    /// Removes the request, waits for its supervisor to notice that, and then removes the folder.
    pub fn purge(&self) -> io::Result<()> {
        for name in [METADATA_FILE, CURSOR_FILE] {
            ignore_not_found(fs::remove_file(self.path.join(name)))?;
        }
        // The folder is removed even if the supervisor does not end in time.
        ends_within(SUPERVISOR_STOP_TIMEOUT, || self.is_supervisor_alive());
        match fs::remove_dir_all(&self.path) {
            // A reader has created its lock file again, or keeps it open on a disk that then cannot
            // remove it. The request is gone anyway, and that reader or the next load tidies up.
            Err(error) if error.kind() == io::ErrorKind::DirectoryNotEmpty => Ok(()),
            result => ignore_not_found(result),
        }
    }

    fn is_supervisor_alive(&self) -> bool {
        Lock::is_held(&self.path.join(SUPERVISOR_LOCK_FILE))
    }

    /// Replaces a file in such a way that a reader sees either its old or its new contents.
    fn replace_file(&self, name: &str, contents: &[u8]) -> io::Result<()> {
        files::replace(&self.path.join(name), contents, Durability::SurvivesKill)
    }
}

/// Treats the removal of something that is already gone as a success.
fn ignore_not_found(removal: io::Result<()>) -> io::Result<()> {
    match removal {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(()),
        result => result,
    }
}
