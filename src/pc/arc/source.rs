//! The file that `gx arc` copies.

use std::path::Path;

use crate::block::FileMetadata;
use crate::copy::{CopyTarget, Input, SourceFile};
use crate::outcome::{Cause, Cres, Fault};
use crate::path::{RealPath, is_base_name};
use crate::pc::{Call, Job};
use crate::text::display_name;
use crate::ui::Origin;

/// The file to be copied.
pub struct Source {
    /// The file as the job named it, for use in messages and in the reply.
    pub display_name: String,
    /// The file's name without its folder.
    file_name: String,
    pub location: SourceLocation,
}

/// Where the contents of a [`Source`] come from.
pub enum SourceLocation {
    /// The file is on the PC.
    OnPc(RealPath),
    /// The job sends the file as its input.
    Sent(FileMetadata, Input),
}

impl Call<'_> {
    /// Returns the file at `path` as a source, after checking that it can be read.
    pub(super) fn source_on_pc(&self, path: &Path) -> Result<Source, Fault> {
        let real_path = match self.check_readable(path) {
            Ok(real_path) => real_path,
            Err(mut fault) => {
                if fault.cause == Cause::System(Cres::FILE_NOT_FOUND) {
                    fault.message += ", or add --send for a file beside the job";
                }
                return Err(fault);
            }
        };
        Ok(Source {
            display_name: display_name(path),
            file_name: path.file_name().unwrap_or_default().to_string_lossy().into_owned(),
            location: SourceLocation::OnPc(real_path),
        })
    }
}

impl Source {
    /// Returns the source for a file that the job sends under `name`.
    pub fn sent(name: &str, upload: FileMetadata, input: Input) -> Self {
        Self {
            display_name: name.into(),
            file_name: name.into(),
            location: SourceLocation::Sent(upload, input),
        }
    }

    /// Returns the name that the copy gets if its destination is only a folder. The source's name
    /// is checked only here, because it need not be valid on the PC if the copy has another name.
    pub fn default_copy_name(&self) -> Result<&str, Fault> {
        let name = &self.file_name;
        let is_standard_input =
            matches!(self.location, SourceLocation::Sent(FileMetadata { bytes: None, .. }, _));
        let reason = if is_standard_input {
            "standard input has no name".into()
        } else if !is_base_name(name) {
            format!("{name} is not a plain file name on the PC")
        } else {
            return Ok(name);
        };
        Err(Fault::system(Cres::INVALID_NAME, format!("{reason}; name the copy itself with --to")))
    }

    /// Returns the file's path on this machine, or `None` if the file arrives as a stream. A file
    /// that a local job sends has such a path too.
    pub fn local_path(&self) -> Option<&Path> {
        match &self.location {
            SourceLocation::OnPc(path) => Some(path),
            SourceLocation::Sent(_, Input::File(source_file)) => Some(source_file.path()),
            SourceLocation::Sent(_, Input::Stream(_)) => None,
        }
    }

    /// Describes where the file comes from, for the operator and for the check of the grants.
    pub fn origin(&self) -> Origin<'_> {
        match &self.location {
            SourceLocation::OnPc(path) => Origin::Pc(path),
            SourceLocation::Sent(upload, _) => {
                Origin::Job { name: self.file_name.as_ref(), bytes: upload.bytes }
            }
        }
    }

    /// Returns the size that the job has declared for a file that it will send as a stream. Returns
    /// `None` if the job declared no size, or if the file is on this machine.
    pub fn declared_bytes(&self) -> Option<u64> {
        match &self.location {
            SourceLocation::Sent(upload, Input::Stream(_)) => upload.bytes,
            _ => None,
        }
    }

    /// Makes the copy, reports its progress to `job`, and returns its size in bytes.
    pub fn copy_to(self, copy_target: &CopyTarget, job: &dyn Job) -> Result<u64, Fault> {
        let (upload, mut input) = match self.location {
            SourceLocation::Sent(upload, input) => (upload, input),
            // The file is opened again, since the operator may have taken minutes to answer.
            SourceLocation::OnPc(path) => {
                let source_file = SourceFile::open(&path)?;
                path.check_unchanged()?;
                (source_file.file_metadata(), Input::File(source_file.into()))
            }
        };
        copy_target.receive(&self.display_name, input.contents(), upload, &job)
    }
}
