//! The control block of `gx fetch`, which copies a file from the PC to the job's machine, and the
//! messages in which the PC describes that file. The vendor has no such routine.

use std::path::PathBuf;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::arc::check_file_name;
use super::{ControlBlock, Fields, FileMetadata, check_total_text_size};
use crate::outcome::{Code, Cres, Failure, Fault, Routine};

/// A file to copy from the PC to this machine. A failure has the codes of `gx arc`.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[non_exhaustive]
#[serde(deny_unknown_fields)]
pub struct FetchBlock {
    /// The file on the PC. With `None`, the operator picks one in a dialog.
    pub file: Option<String>,
    /// The folder of the PC in which the dialog opens. A relative `file` is also under this folder.
    /// The default is the GX folder.
    pub dir: Option<String>,
    /// Patterns for the file names that the dialog offers, such as `*.csv`.
    pub filters: Vec<String>,
    /// The dialog's title, which tells the operator which file is wanted.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub title: Option<String>,
    /// How long to wait for the operator.
    pub timeout: Option<Duration>,
    /// Where the copy goes: a file or a folder on this machine, or `-` for standard output. The
    /// default is the current directory.
    #[serde(skip)]
    pub to: Option<PathBuf>,
    /// Whether to replace an existing file.
    #[serde(skip)]
    pub overwrite: bool,
}

/// The PC's description of a file, which it sends ahead of the contents. The job checks all of it,
/// because it does not trust the PC.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct FileOffer {
    /// The name of the file, without its folder.
    pub name: String,
    #[serde(rename = "facts")]
    pub metadata: FileMetadata,
}

/// The PC's reply once it has sent the whole file.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Fetched {
    /// The full name of the file on the PC.
    pub source: String,
    /// The checksum of the contents. This is `None` if the PC is the job's own machine.
    pub checksum: Option<String>,
}

impl ControlBlock for FetchBlock {
    fn check(&self) -> Result<(), Failure> {
        // If the operator is to pick the file, "." stands in for it, so that `dir` is still
        // checked.
        check_file_name(self.file.as_deref().unwrap_or("."), self.dir.as_deref())?;
        // The file dialogs of Windows and of zenity, a dialog program for Linux, each use some of
        // these characters to separate one filter from the next.
        let is_separator = |c: char| c.is_control() || r"|;/\".contains(c);
        let is_invalid = |filter: &&String| filter.is_empty() || filter.contains(is_separator);
        if let Some(bad) = self.filters.iter().find(is_invalid) {
            let message = format!(
                "the filter {bad:?} is no pattern for a name; give each its own --filter, as in '*.csv'"
            );
            return Err(Fault::system(Cres::INVALID_NAME, message).into_failure(Routine::Arc));
        }
        let bytes = self.filters.iter().chain(&self.title).map(String::len).sum();
        let what = if self.title.is_some() { "the title and the filters" } else { "the filters" };
        check_total_text_size(Code::ArcTooLarge, what, bytes)
    }

    fn fields(&self) -> Fields {
        let filters = Some(self.filters.join(";")).filter(|filters| !filters.is_empty());
        let mut fields = vec![
            ("FILE", self.file.as_deref().into()),
            ("DIR", self.dir.as_deref().into()),
            ("FILTER", filters.as_deref().into()),
        ];
        if let Some(title) = &self.title {
            fields.push(("TITLE", title.as_str().into()));
        }
        fields
    }
}
