use std::path::PathBuf;
use std::time::{Duration, SystemTime};

use serde::{Deserialize, Serialize};

use super::{ControlBlock, Fields, check_page, check_version, directory_fields, length_field};
use crate::outcome::{Code, Failure};
use crate::text::spelled_name;

/// What the block itself takes of the page.
const BLOCK_BYTES: usize = 13;

/// GXARC$: a file to archive.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
#[serde(deny_unknown_fields)]
pub struct ArcBlock {
    /// ARVERS, which must be 1.
    pub version: i64,
    /// ARFILP, the file.
    pub file: String,
    /// ARDIRP, where the dialog opens. The default is the GX folder.
    pub dir: Option<String>,
    /// The dialog's answer, for an unattended job.
    pub to: Option<String>,
    /// Replace an existing file.
    pub overwrite: bool,
    /// How long to wait for the operator.
    pub timeout: Option<Duration>,
}

/// A finished copy.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Archived {
    /// The file that was read.
    pub source: String,
    /// The copy, as the PC's system names it. Bytes that are not UTF-8 are spelled as in `\x{e9}`.
    pub destination: String,
    /// Its size.
    pub bytes: u64,
    /// The copy's very name, if the copy is on this machine.
    #[serde(skip)]
    pub local_path: Option<PathBuf>,
}

impl Archived {
    pub(crate) fn new(source: String, destination: PathBuf, bytes: u64) -> Self {
        Self {
            source,
            destination: spelled_name(&destination),
            bytes,
            local_path: Some(destination),
        }
    }
}

/// What the PC learns of a file that the job sends, besides its base name and contents.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Upload {
    /// `None` for standard input.
    pub bytes: Option<u64>,
    /// Nanoseconds since 1970, which may be negative.
    modified: i64,
    /// Unix permission bits.
    pub mode: u32,
}

impl Upload {
    pub fn new(bytes: Option<u64>, modified: SystemTime, mode: u32) -> Self {
        let nanos = |span: Duration| i64::try_from(span.as_nanos()).unwrap_or(i64::MAX);
        let since = modified.duration_since(SystemTime::UNIX_EPOCH);
        Self { bytes, modified: since.map_or_else(|before| -nanos(before.duration()), nanos), mode }
    }

    pub fn modified(&self) -> SystemTime {
        let span = Duration::from_nanos(self.modified.unsigned_abs());
        if self.modified < 0 {
            SystemTime::UNIX_EPOCH - span
        } else {
            SystemTime::UNIX_EPOCH + span
        }
    }
}

impl ArcBlock {
    /// A block that asks the operator where `file` should go.
    pub fn new(file: impl Into<String>) -> Self {
        Self { version: 1, file: file.into(), dir: None, to: None, overwrite: false, timeout: None }
    }
}

impl ControlBlock for ArcBlock {
    fn check(&self) -> Result<(), Failure> {
        check_version(Code::ArcBlockVersion, "ARVERS", self.version)?;
        check_name(&self.file, self.dir.as_deref())?;
        match &self.to {
            Some(to) if to.trim().is_empty() => {
                Err(Failure::new(Code::ArcNoName, "--to is blank; name a file or a folder"))
            }
            to => check_page(
                Code::ArcTooLarge,
                "the names in --to",
                to.as_ref().map_or(0, String::len),
            ),
        }
    }

    fn fields(&self) -> Fields {
        let head = vec![
            ("ARVERS", self.version.into()),
            ("ARFILL", length_field(&self.file).into()),
            ("ARFILP", self.file.as_str().into()),
        ];
        [head, directory_fields("ARDIRL", "ARDIRP", self.dir.as_deref())].concat()
    }
}

pub(super) fn check_name(file: &str, dir: Option<&str>) -> Result<(), Failure> {
    if file.trim().is_empty() {
        return Err(Failure::new(
            Code::ArcNoName,
            "the file name is missing or blank; name a file",
        ));
    }
    let bytes = file.len() + dir.map_or(0, str::len) + BLOCK_BYTES;
    check_page(Code::ArcTooLarge, "the names and the block", bytes)
}
