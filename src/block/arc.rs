//! The control block of GXARC$, which archives a file, and the result of such a copy.
//!
//! Names in capitals, such as ARVERS, are the vendor's names for the block's fields.

use std::path::PathBuf;
use std::time::{Duration, SystemTime};

use serde::{Deserialize, Serialize};

use super::{
    ControlBlock, Fields, check_total_text_size, check_version, directory_fields, length_field,
};
use crate::outcome::{Code, Failure};
use crate::text::display_name;

/// The size of the vendor's control block. It counts, together with the strings, towards the size
/// limit of a call, which is [`MAX_TOTAL_TEXT_BYTES`](super::MAX_TOTAL_TEXT_BYTES).
const BLOCK_BYTES: usize = 13;

/// GXARC$: a file to archive.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
#[serde(deny_unknown_fields)]
pub struct ArcBlock {
    /// ARVERS: the version of the block, which must be 1.
    pub version: i64,
    /// ARFILP: the file to copy.
    pub file: String,
    /// ARDIRP: the folder in which the dialog opens that asks the operator for a destination. The
    /// default is the GX folder.
    pub dir: Option<String>,
    /// The destination of the copy. If this is given, the operator is not asked for one.
    pub to: Option<String>,
    /// Whether to replace an existing file.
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
    /// The size of the copy.
    pub bytes: u64,
    /// The exact path of the copy, if the copy is on this machine.
    #[serde(skip)]
    pub local_path: Option<PathBuf>,
}

impl Archived {
    pub(crate) fn new(source: String, destination: PathBuf, bytes: u64) -> Self {
        Self {
            source,
            destination: display_name(&destination),
            bytes,
            local_path: Some(destination),
        }
    }
}

/// The size, time and permissions of a file that is sent from one machine to another.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct FileMetadata {
    /// The size of the file. This is `None` for standard input, whose size is not known.
    pub bytes: Option<u64>,
    /// When the file was last changed, in nanoseconds since 1970. An earlier time is negative.
    modified: i64,
    /// The Unix permission bits.
    pub mode: u32,
}

impl FileMetadata {
    pub fn new(bytes: Option<u64>, modified: SystemTime, mode: u32) -> Self {
        let nanos = |span: Duration| i64::try_from(span.as_nanos()).unwrap_or(i64::MAX);
        let modified = match modified.duration_since(SystemTime::UNIX_EPOCH) {
            Ok(after_1970) => nanos(after_1970),
            Err(before_1970) => -nanos(before_1970.duration()),
        };
        Self { bytes, modified, mode }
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
        check_file_name(&self.file, self.dir.as_deref())?;
        let Some(to) = &self.to else {
            return Ok(());
        };
        if to.trim().is_empty() {
            return Err(Failure::new(Code::ArcNoName, "--to is blank; name a file or a folder"));
        }
        check_total_text_size(Code::ArcTooLarge, "the names in --to", to.len())
    }

    fn fields(&self) -> Fields {
        let mut fields = vec![
            ("ARVERS", self.version.into()),
            ("ARFILL", length_field(&self.file).into()),
            ("ARFILP", self.file.as_str().into()),
        ];
        fields.extend(directory_fields("ARDIRL", "ARDIRP", self.dir.as_deref()));
        fields
    }
}

/// Checks that `file` is not blank, and that `file`, `dir` and the block together fit in
/// [`MAX_TOTAL_TEXT_BYTES`](super::MAX_TOTAL_TEXT_BYTES).
pub(super) fn check_file_name(file: &str, dir: Option<&str>) -> Result<(), Failure> {
    if file.trim().is_empty() {
        return Err(Failure::new(
            Code::ArcNoName,
            "the file name is missing or blank; name a file",
        ));
    }
    let bytes = file.len() + dir.map_or(0, str::len) + BLOCK_BYTES;
    check_total_text_size(Code::ArcTooLarge, "the names and the block", bytes)
}
