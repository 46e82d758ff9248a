//! The files of one request.
//!
//! | File | |
//! |---|---|
//! | `heading` | The request exists for as long as this does |
//! | `0`, `1`, … | The spool's segments |
//! | `cursor` | The next record; its writer holds `turn` |
//! | `life` | Locked by the supervisor, so that its death shows |
//! | `note` | Why the framing may not fit, written before the first record |
//! | `remarks` | What the lines of a text have shown since, written before the records that it is about |
//! | `end` | How the unload ended, once every record is spooled |

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::files::{self, Lock, Survives};
use crate::outcome::Fault;
use crate::process::ends_within;
use crate::unload::{Encoding, Framing, Remark, Result};

const VERSION: u32 = 1;

/// How long a supervisor may take to end its unload.
const STOPPING: Duration = Duration::from_secs(5);

#[derive(Clone)]
pub struct Folder(PathBuf);

#[derive(Serialize, Deserialize)]
pub struct Heading {
    version: u32,
    pub source: String,
    pub encoding: Encoding,
    /// The first release did not keep it.
    #[serde(default)]
    pub framing: Option<Framing>,
}

#[derive(Clone, Copy, Default)]
pub struct Cursor {
    pub segment: u64,
    pub offset: u64,
    pub records: u64,
}

/// A result that is no record's length.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct End {
    pub result: i64,
    pub cause: String,
}

impl End {
    pub(super) const CLEAN: Self = Self { result: 0, cause: String::new() };

    pub fn not_found() -> Self {
        Self {
            result: -1,
            cause:
                "there is no such request, or its final result was given; gx fun list shows those that are left"
                    .into(),
        }
    }

    pub fn invalid_item(cause: String) -> Self {
        Self { result: -2, cause }
    }

    pub(super) fn returned(code: u32) -> Self {
        // -1 and -2 mean other things.
        let result = if code <= 2 { -8 } else { -i64::from(code) };
        Self { result, cause: format!("the unload ended with return code {code}") }
    }

    pub(super) fn damaged(cause: String) -> Self {
        Self { result: -12, cause }
    }

    pub(super) fn is_damage(&self) -> bool {
        self.result == -12
    }

    pub(super) fn killed(how: impl std::fmt::Display) -> Self {
        Self { result: -16, cause: format!("the unload was cut short ({how}); load it again") }
    }
}

impl Heading {
    pub fn new(source: String, framing: Framing) -> Self {
        Self { version: VERSION, source, encoding: framing.encoding, framing: Some(framing) }
    }
}

impl Folder {
    pub fn at(path: PathBuf) -> Self {
        Self(path)
    }

    pub fn path(&self) -> &Path {
        &self.0
    }

    pub fn create(&self) -> io::Result<()> {
        files::create_private_folder(&self.0)?;
        ["cursor", "turn", "life"]
            .into_iter()
            .try_for_each(|name| File::create(self.0.join(name)).map(drop))?;
        self.write_cursor(Cursor::default())
    }

    pub fn exists(&self) -> bool {
        self.0.join("heading").exists()
    }

    pub fn heading(&self) -> Result<Option<Heading>> {
        let path = self.0.join("heading");
        let json = match fs::read(&path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(None),
            json => json.map_err(|error| Fault::file("read", &path, &error))?,
        };
        let heading =
            serde_json::from_slice(&json).ok().filter(|it: &Heading| it.version == VERSION);
        Ok(Some(
            heading
                .ok_or("the request is damaged, or from a later gx; purge it, and load it again")?,
        ))
    }

    pub fn write_heading(&self, heading: &Heading) -> io::Result<()> {
        files::replace(&self.0.join("heading"), &serde_json::to_vec(heading)?, Survives::Kill)
    }

    pub fn segment(&self, number: u64) -> PathBuf {
        self.0.join(number.to_string())
    }

    pub fn cursor(&self) -> io::Result<Cursor> {
        let mut words = [[0; 8]; 3];
        File::open(self.0.join("cursor"))?.read_exact(words.as_flattened_mut())?;
        let [segment, offset, records] = words.map(u64::from_le_bytes);
        Ok(Cursor { segment, offset, records })
    }

    /// One small write in place: no kill can tear it, and a full disk cannot refuse it.
    pub fn write_cursor(&self, Cursor { segment, offset, records }: Cursor) -> io::Result<()> {
        let words = [segment, offset, records].map(u64::to_le_bytes);
        File::options().write(true).open(self.0.join("cursor"))?.write_all(words.as_flattened())
    }

    pub fn turn(&self) -> io::Result<Lock> {
        Lock::wait(&self.0.join("turn"))
    }

    pub fn live(&self) -> io::Result<Lock> {
        Lock::wait(&self.0.join("life"))
    }

    /// `None` while the unload runs.
    pub fn end(&self) -> Option<End> {
        // In this order, because the supervisor writes the end before it dies.
        let is_alive = self.is_alive();
        let written =
            fs::read(self.0.join("end")).ok().and_then(|json| serde_json::from_slice(&json).ok());
        written.or_else(|| {
            (!is_alive).then(|| End::killed("its supervisor was killed, or the disk is full"))
        })
    }

    pub fn write_end(&self, end: &End) -> io::Result<()> {
        files::replace(&self.0.join("end"), &serde_json::to_vec(end)?, Survives::Kill)
    }

    pub fn note(&self) -> Option<String> {
        fs::read_to_string(self.0.join("note")).ok()
    }

    pub fn write_note(&self, note: &str) -> io::Result<()> {
        files::replace(&self.0.join("note"), note.as_bytes(), Survives::Kill)
    }

    pub fn remarks(&self) -> Vec<Remark> {
        let json = fs::read(self.0.join("remarks")).unwrap_or_default();
        serde_json::from_slice(&json).unwrap_or_default()
    }

    pub fn write_remarks(&self, remarks: &[Remark]) -> io::Result<()> {
        files::replace(&self.0.join("remarks"), &serde_json::to_vec(remarks)?, Survives::Kill)
    }

    /// The supervisor ends its unload when it finds this false.
    pub fn is_wanted(&self) -> bool {
        self.0.join("cursor").exists()
    }

    pub fn purge(&self) -> io::Result<()> {
        let unless_gone = |error: io::Error| {
            if error.kind() == io::ErrorKind::NotFound { Ok(()) } else { Err(error) }
        };
        ["heading", "cursor"]
            .into_iter()
            .try_for_each(|name| fs::remove_file(self.0.join(name)).or_else(unless_gone))?;
        ends_within(STOPPING, || self.is_alive());
        match fs::remove_dir_all(&self.0) {
            // A reader has made its lock file again, or keeps it open on a disk that then cannot
            // remove it. The request is gone all the same, and that reader or the next load tidies up.
            Err(error) if error.kind() == io::ErrorKind::DirectoryNotEmpty => Ok(()),
            removed => removed.or_else(unless_gone),
        }
    }

    fn is_alive(&self) -> bool {
        Lock::is_held(&self.0.join("life"))
    }
}
