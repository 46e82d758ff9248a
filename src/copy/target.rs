//! The destination of a copy, with the checks that it must pass and the steps that write it.

use std::path::Path;
use std::{fs, io};

use super::partial_file::{IfExists, PARTIAL_FILE_PREFIX, is_partial_file_name};
use super::web_mark::WebMark;
use super::{
    Contents, CopyObserver, DiskReserve, DiskSpace, PartialFile, WebMarkPolicy, copy_fault, os,
    write_contents,
};
use crate::block::FileMetadata;
use crate::files;
use crate::outcome::{Cres, Fault};
use crate::path::RealPath;
use crate::text::display_name;

/// The bits of a Unix mode that let a file's owner read and write it.
pub(super) const OWNER_READ_WRITE: u32 = 0o600;

/// The file that a copy will become.
pub struct CopyTarget {
    pub path: RealPath,
    /// Whether a file was already at `path` when the target was checked.
    pub replaces_file: bool,
    /// Whether the file's folder is to be created if it is missing.
    missing_folder: MissingFolder,
    /// Whether the copy may have execute permission.
    pub may_be_executable: bool,
    /// Whether the copy gets the Mark of the Web, which tells Windows that a file was downloaded.
    pub web_mark_policy: WebMarkPolicy,
    /// The space that the copy must leave free on its disk, if there is any.
    reserve: Option<DiskReserve>,
}

/// What to do if the folder that is to hold a copy does not exist.
#[derive(Clone, Copy, PartialEq)]
pub enum MissingFolder {
    Create,
    Refuse,
}

impl CopyTarget {
    /// Returns the target for `named_path`, which is the path as the job or the operator named it.
    ///
    /// Fails if a read-only file or anything other than an ordinary file is already there. It also
    /// fails if the folder is missing, unless it is to be created.
    pub fn for_path(named_path: &Path, missing_folder: MissingFolder) -> Result<Self, Fault> {
        let refuse = |cres, reason: &str| {
            Err(Fault::system(cres, format!("{} {reason}", display_name(named_path))))
        };
        let path = RealPath::of(named_path, "write")?;
        match path.metadata().ok() {
            Some(existing) if !existing.is_file() => {
                refuse(Cres::ACCESS_DENIED, "is not an ordinary file; choose another name")
            }
            Some(existing) if existing.permissions().readonly() => {
                refuse(Cres::ACCESS_DENIED, "is read-only; choose another name")
            }
            None if missing_folder == MissingFolder::Refuse && !path.folder().is_dir() => refuse(
                Cres::PATH_NOT_FOUND,
                "is in no existing folder; name the folder with a separator at its end to create it",
            ),
            existing => Ok(Self {
                path,
                replaces_file: existing.is_some(),
                missing_folder,
                may_be_executable: false,
                web_mark_policy: WebMarkPolicy::SameAsSource,
                reserve: None,
            }),
        }
    }

    /// Makes the copy leave space for the agent's log, if it goes to the disk that holds the log.
    /// `path_on_log_disk` is any path on that disk.
    pub fn leave_room_for_log(&mut self, path_on_log_disk: &Path) {
        self.reserve = DiskReserve::for_copy_to(&self.path, path_on_log_disk);
    }

    /// Fails if the copy would replace a file and `overwrite` is not set. The error message calls
    /// the target `named_path`.
    pub fn check_overwrite(&self, named_path: &Path, overwrite: bool) -> Result<(), Fault> {
        if self.replaces_file && !overwrite {
            let message =
                format!("{} exists; add --overwrite to replace it", display_name(named_path));
            return Err(Fault::system(Cres::FILE_EXISTS, message));
        }
        Ok(())
    }

    /// Fails if the file at `source` would be copied onto itself. The error message calls the
    /// target `named_path`.
    pub fn check_is_not_source(&self, named_path: &Path, source: &Path) -> Result<(), Fault> {
        if self.replaces_file && files::may_be_same_file(source, &self.path) {
            let message = format!(
                "{} is the source itself; choose another destination",
                display_name(named_path)
            );
            return Err(Fault::system(Cres::IN_USE, message));
        }
        Ok(())
    }

    /// Fails if a file of `bytes` cannot fit on the target's disk. This lets gx refuse such a file
    /// before any of it has been sent.
    pub fn check_room(&self, bytes: u64) -> Result<(), Fault> {
        let Some(DiskSpace { free, .. }) = DiskSpace::at(&self.path) else { return Ok(()) };
        let reserved = self.reserve.as_ref().map_or(0, |reserve| reserve.bytes);
        if free >= bytes.saturating_add(reserved) {
            return Ok(());
        }
        let reserve_explanation = match reserved {
            0 => String::new(),
            _ => format!(", of which gx keeps {reserved} for its log"),
        };
        let message = format!(
            "{} needs {bytes} bytes and its disk has {free} free{reserve_explanation}; free some space",
            self.path
        );
        Err(Fault::system(Cres::DISK_FULL, message))
    }

    /// Copies `contents` to the target, and returns the number of bytes.
    ///
    /// `source_metadata` describes the contents, and error messages call them `source_name`.
    pub fn receive(
        &self,
        source_name: &str,
        contents: Contents,
        source_metadata: FileMetadata,
        observer: &dyn CopyObserver,
    ) -> Result<u64, Fault> {
        self.write_copy(contents, source_metadata, observer)
            .map_err(|error| copy_fault(source_name, &self.path, error))
    }

    /// Does the work of [`Self::receive`].
    fn write_copy(
        &self,
        contents: Contents,
        source_metadata: FileMetadata,
        observer: &dyn CopyObserver,
    ) -> io::Result<u64> {
        self.path.check_unchanged().map_err(io::Error::other)?;
        let partial_file = self.create_partial_file(source_metadata.mode)?;
        let web_mark = WebMark::for_copy(self.web_mark_policy, contents.path());
        let bytes = write_contents(
            &partial_file,
            contents,
            source_metadata,
            observer,
            self.reserve.as_ref(),
        )?;

        let mut lost_metadata = Vec::new();
        // The mark is written before the file gets its name, so that nothing can open the file
        // while it is unmarked. It is also written before the modification time is set, because
        // writing the mark changes that time.
        if let Some(web_mark) = web_mark
            && let Some(temporary_path) = partial_file.temporary_path()
            && let Err(error) = web_mark.write_to(temporary_path)
        {
            if self.web_mark_policy == WebMarkPolicy::MustMark {
                return Err(error);
            }
            lost_metadata.push("Mark of the Web");
        }
        if partial_file.file().set_modified(source_metadata.modified()).is_err() {
            lost_metadata.push("modification time");
        }

        // The path is checked again, because a sender can make the copy take as long as it likes.
        self.path.check_unchanged().map_err(io::Error::other)?;
        if self.replaces_file {
            self.check_is_still_replaceable().map_err(io::Error::other)?;
            lost_metadata.extend(os::inherit_metadata(
                partial_file.file(),
                &self.path,
                self.mode_mask(),
            ));
        }
        let if_exists = if self.replaces_file { IfExists::Replace } else { IfExists::Fail };
        partial_file.commit(&self.path, if_exists)?;
        if !lost_metadata.is_empty() {
            observer.on_note(format!(
                "{} is whole, but could not keep its {}",
                self.path,
                lost_metadata.join(", ")
            ));
        }
        Ok(bytes)
    }

    /// Creates the file into which the copy is written, and its folder if that was asked for.
    fn create_partial_file(&self, source_mode: u32) -> io::Result<PartialFile> {
        if is_partial_file_name(&self.path) {
            let message =
                format!("gx sweeps away files named {PARTIAL_FILE_PREFIX}…; choose another name");
            return Err(io::Error::other(Fault::system(Cres::INVALID_NAME, message)));
        }
        if self.missing_folder == MissingFolder::Create {
            fs::create_dir_all(self.path.folder())?;
        }
        // A copy that replaces a file starts with that file's mode, because a disk may refuse to
        // change the mode later. But the copy does not have the old file's group yet, so its own
        // group gets only the rights that all other users have.
        let mode = match self.path.metadata() {
            Ok(old_file) if self.replaces_file => without_group_privileges(os::mode(&old_file)),
            _ => source_mode,
        };
        PartialFile::create(&self.path.folder(), (mode & self.mode_mask()) | OWNER_READ_WRITE)
    }

    /// Returns the bits of a Unix mode that the copy is allowed to have.
    fn mode_mask(&self) -> u32 {
        if self.may_be_executable { 0o777 } else { 0o666 }
    }

    /// Fails if the old file can no longer be replaced. For example, it may have been made
    /// read-only while the operator was deciding or the contents were being sent.
    fn check_is_still_replaceable(&self) -> Result<(), Fault> {
        Self::for_path(&self.path, self.missing_folder)?;
        Ok(())
    }
}

/// Returns the Unix `mode` with the group's rights replaced by those of all other users.
pub(super) fn without_group_privileges(mode: u32) -> u32 {
    let rights_of_others = mode & 0o007;
    (mode & !0o070) | (rights_of_others << 3)
}
