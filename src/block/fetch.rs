use std::path::PathBuf;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::arc::check_name;
use super::{ControlBlock, Fields, Upload, check_page};
use crate::outcome::{Code, Cres, Failure, Fault, Routine};

/// A file to copy from the PC to this machine. It fails with GXARC$'s codes.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[non_exhaustive]
#[serde(deny_unknown_fields)]
pub struct FetchBlock {
    /// The file on the PC. With none, the operator picks one.
    pub file: Option<String>,
    /// Where the picker opens, and what a relative file is under. The default is the GX folder.
    pub dir: Option<String>,
    /// The names that the picker offers, such as `*.csv`.
    pub filters: Vec<String>,
    /// The picker's title, which tells the operator which file is wanted.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub title: Option<String>,
    /// How long to wait for the operator.
    pub timeout: Option<Duration>,
    /// A file or a folder here, or `-` for standard output. The default is the current directory.
    #[serde(skip)]
    pub to: Option<PathBuf>,
    /// Replace an existing file.
    #[serde(skip)]
    pub overwrite: bool,
}

/// What the PC says of a file before it sends it. The job trusts none of it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Offer {
    /// Its base name.
    pub name: String,
    pub facts: Upload,
}

/// A file that has been sent.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Fetched {
    pub source: String,
    /// `None` where there was no link to cross.
    pub checksum: Option<String>,
}

impl ControlBlock for FetchBlock {
    fn check(&self) -> Result<(), Failure> {
        check_name(self.file.as_deref().unwrap_or("."), self.dir.as_deref())?;
        // Each picker has its own separators.
        let is_separator = |c: char| c.is_control() || r"|;/\".contains(c);
        if let Some(bad) = self.filters.iter().find(|it| it.is_empty() || it.contains(is_separator))
        {
            let message = format!(
                "the filter {bad:?} is no pattern for a name; give each its own --filter, as in '*.csv'"
            );
            return Err(Fault::system(Cres::INVALID_NAME, message).of(Routine::Arc));
        }
        let bytes = self.filters.iter().chain(&self.title).map(String::len).sum();
        let what = if self.title.is_some() { "the title and the filters" } else { "the filters" };
        check_page(Code::ArcTooLarge, what, bytes)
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
