//! The *final name* of a file, which is absolute, has every symbolic link followed, and is spelled
//! so that the system can read it in only one way.
//!
//! Grants, consent, the log and the code that opens or starts a file all take a [`RealPath`], and
//! only this module can make one. So the file that gx checks is the file that it uses, however the
//! caller spelled its name.

use std::ffi::OsStr;
use std::ops::Deref;
use std::path::{Path, PathBuf};
use std::{fmt, io};

use super::native::{final_name, normalise_spelling};
use crate::files;
use crate::outcome::{Cres, Fault};
use crate::text::{display_name, same_name};

/// The final name of a file or folder, which need not exist yet.
#[derive(Clone, Debug, PartialEq)]
pub struct RealPath(PathBuf);

impl RealPath {
    /// Returns the final name of `path`, by following every symbolic link in the part of it that
    /// exists. If that fails, as it does for a dangling link, the message says "cannot `verb` …".
    pub fn of(path: &Path, verb: &str) -> Result<Self, Fault> {
        let fault = |error: io::Error| match error.downcast::<Fault>() {
            Ok(fault) => fault,
            Err(error) => Fault::file(verb, path, &error),
        };
        let absolute_path = std::path::absolute(path).map_err(fault)?;
        let path = normalise_spelling(&absolute_path)?;
        let existing_part =
            path.ancestors().find(|ancestor| files::is_present(ancestor)).unwrap_or(&path);
        let mut real_path = final_name(existing_part).map_err(fault)?;
        if let Ok(missing_part) = path.strip_prefix(existing_part) {
            real_path.extend(missing_part);
        }
        // On Windows, a symbolic link may lead to a name that only a verbatim path (`\\?\…`) can
        // reach. The ordinary spelling of that name would open a different file.
        if normalise_spelling(&real_path)? != real_path {
            return Err(fault(io::Error::from_raw_os_error(Cres::INVALID_NAME.0.cast_signed())));
        }
        Ok(Self(real_path))
    }

    /// Like [`Self::of`], but does not follow a symbolic link in the last part of `path`. One file,
    /// such as busybox, may act as many programs, depending on the name by which it is started.
    pub fn of_program(path: &Path) -> Result<Self, Fault> {
        let path = normalise_spelling(path)?;
        let Self(folder) = Self::of(path.parent().unwrap_or(&path), "start a program in")?;
        Ok(Self(folder.join(path.file_name().unwrap_or_default())))
    }

    /// Fails if a part of this path has since been replaced by a symbolic link. That could happen
    /// while the operator is deciding, for example.
    pub fn check_unchanged(&self) -> Result<(), Fault> {
        if Self::of(self, "use")?.is(self) { Ok(()) } else { Err(self.changed_fault()) }
    }

    /// Returns the fault for a path that no longer leads to the file that was checked.
    pub fn changed_fault(&self) -> Fault {
        let message =
            format!("{self} has become a link to elsewhere since it was checked; try again");
        Fault::system(Cres::ACCESS_DENIED, message)
    }

    /// Returns the file to which a path from [`Self::of_program`] leads. Returns `None` if the path
    /// is not a symbolic link, or cannot be followed.
    pub fn symlink_target(&self) -> Option<Self> {
        if self.is_symlink() { Self::of(self, "start").ok() } else { None }
    }

    /// Returns the path as text, for a program that accepts nothing else. Fails if the path is not
    /// UTF-8, because a lossy conversion would name a different file.
    pub fn text(&self) -> Result<&str, Fault> {
        self.0.to_str().ok_or_else(|| {
            Fault::system(Cres::INVALID_NAME, format!("{self} is not UTF-8; rename it on the PC"))
        })
    }

    /// Returns the folder that contains this path. For a root, that is the root itself.
    pub fn folder(&self) -> Self {
        Self(self.0.parent().unwrap_or(&self.0).into())
    }

    /// Whether both paths are certainly the same, by the rules of [`Self::is_within`].
    pub fn is(&self, other: &Self) -> bool {
        self.is_within(other) && other.is_within(self)
    }

    /// Whether this path is certainly `folder` or lies below it. Use this to allow something.
    ///
    /// Only the names are compared. File IDs, such as inode numbers, would prove nothing, because
    /// some network disks give every file the same ID.
    pub fn is_within(&self, folder: &Self) -> bool {
        self.begins_with(folder, |part, folder_part| {
            part == folder_part || (cfg!(windows) && part.eq_ignore_ascii_case(folder_part))
        })
    }

    /// Whether this path could be `other` or lie below it, under the rules of any kind of disk. Use
    /// this to refuse something.
    ///
    /// FAT and network shares ignore letter case and a dot at the end of a name. A folder can also
    /// be mounted in two places, so the files' IDs are compared as well as their names.
    pub fn may_be_within(&self, other: &Self) -> bool {
        let may_be_same_part = |part: &OsStr, other_part: &OsStr| {
            let part = part.to_string_lossy();
            let other_part = other_part.to_string_lossy();
            same_name(part.trim_end_matches(['.', ' ']), other_part.trim_end_matches(['.', ' ']))
        };
        self.begins_with(other, may_be_same_part)
            || self.ancestors().any(|ancestor| files::may_be_same_file(ancestor, other))
    }

    /// Like [`Self::may_be_within`], but for an `other` whose final name gx cannot find, and that
    /// need not exist yet. The part of `other` that exists is compared by its file ID, and the rest
    /// is compared by name.
    pub fn may_be_within_any_spelling_of(&self, other: &Path) -> bool {
        let Some(existing_part) = other.ancestors().find(|ancestor| ancestor.exists()) else {
            return false;
        };
        let missing_part = other.strip_prefix(existing_part).unwrap_or(other);
        let mut same_folders =
            self.ancestors().filter(|ancestor| files::may_be_same_file(ancestor, existing_part));
        same_folders.any(|folder| self.may_be_within(&Self(folder.join(missing_part))))
    }

    /// Whether the first parts of this path match all the parts of `prefix`.
    fn begins_with(&self, prefix: &Self, parts_match: impl Fn(&OsStr, &OsStr) -> bool) -> bool {
        let mut parts = self.iter();
        prefix
            .iter()
            .all(|prefix_part| parts.next().is_some_and(|part| parts_match(part, prefix_part)))
    }

    /// Returns this path spelled with the drive letter of `named_path`, if that drive is mapped to
    /// a share. Otherwise it returns the path unchanged.
    ///
    /// The letter is needed because cmd.exe cannot work in a folder written as `\\SERVER\SHARE`. It
    /// is safe to use, because a caller cannot change what a drive letter stands for.
    pub fn with_drive_letter_of(&self, named_path: &Path) -> PathBuf {
        if cfg!(windows)
            && let Some(drive) = named_path.ancestors().last()
            && let Ok(mapped_folder) = Self::of(drive, "use")
        {
            return self.on_drive(drive, &mapped_folder);
        }
        self.0.clone()
    }

    /// Replaces `mapped_folder` at the start of this path with `drive`. A path that starts
    /// differently is returned unchanged.
    fn on_drive(&self, drive: &Path, mapped_folder: &Self) -> PathBuf {
        match self.strip_prefix(mapped_folder) {
            Ok(rest) => drive.join(rest),
            // A symbolic link has led out of the mapped folder, so the drive cannot reach this
            // path.
            Err(_) => self.0.clone(),
        }
    }
}

impl Deref for RealPath {
    type Target = Path;

    fn deref(&self) -> &Path {
        &self.0
    }
}

impl AsRef<Path> for RealPath {
    fn as_ref(&self) -> &Path {
        &self.0
    }
}

impl fmt::Display for RealPath {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(&display_name(&self.0))
    }
}

#[test]
fn a_drive_stands_only_for_what_lies_in_its_folder() {
    let on_drive =
        |path: &str| RealPath(path.into()).on_drive("S".as_ref(), &RealPath("/share/jobs".into()));
    assert_eq!(on_drive("/share/jobs/june/close.cmd"), Path::new("S/june/close.cmd"));
    assert_eq!(on_drive("/share/jobs2/close.cmd"), Path::new("/share/jobs2/close.cmd"));
}

#[test]
fn a_place_with_no_final_name_is_known_by_another_spelling_before_it_exists() {
    let temp = tempfile::tempdir().unwrap();
    std::fs::create_dir(temp.path().join("detour")).unwrap();
    let place = temp.path().join("detour").join("..").join("GX.INI");
    let is_within = |name: &str| {
        RealPath::of(&temp.path().join(name), "use").unwrap().may_be_within_any_spelling_of(&place)
    };
    assert!(is_within("gx.ini"));
    assert!(!is_within("report.txt"));
}
