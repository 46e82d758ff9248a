//! Where a copy will land, and the places where none may.

use std::io;
use std::path::{Path, PathBuf};

use super::{Archive, Source};
use crate::files;
use crate::outcome::{Cres, Fault};
use crate::path::{FullPath, Resolver, spells_a_folder};
use crate::pc::Act;
use crate::settings::IniFile;
use crate::text::same_name;

/// A destination's name, before any disk has been looked at.
pub struct Destination<'a> {
    name: &'a str,
    full: FullPath,
}

impl<'a> Destination<'a> {
    pub fn resolve(name: &'a str, dir: &FullPath, names: &Resolver) -> Result<Self, Fault> {
        Ok(Self { name, full: names.resolve_from(dir, name)? })
    }
}

pub struct Target {
    /// As the job or the operator named it.
    pub shown: PathBuf,
    /// With links followed. This is what is checked, and what is written.
    pub real: PathBuf,
    pub replaces: bool,
    /// Its folder was asked for, and is to be created if it is missing.
    pub new_folder: bool,
}

impl Target {
    pub fn act<'a>(&'a self, source: &'a Source) -> Act<'a> {
        Act::Write {
            source: source.real.as_deref(),
            destination: &self.real,
            replaces: self.replaces,
        }
    }
}

impl Archive<'_> {
    pub(super) fn named(
        &self,
        Destination { name, mut full }: Destination,
    ) -> Result<Target, Fault> {
        let path = self.names.native(&full)?;
        if full.trailing || path.is_dir() {
            let new_folder = std::mem::take(&mut full.trailing);
            full.parts.push(self.source.name.clone());
            return self.checked(self.names.native(&full)?, new_folder);
        }
        // Not created unasked, since it may be a share that is not mounted.
        if spells_a_folder(name) {
            let message = format!(
                "{name} is {}, which is no existing folder; create it, or end the name with a separator",
                path.display()
            );
            return Err(Fault::system(Cres::PATH_NOT_FOUND, message));
        }
        self.checked(path, false)
    }

    pub(super) fn target(&self, path: PathBuf) -> Result<Target, Fault> {
        self.checked(path, false)
    }

    fn checked(&self, shown: PathBuf, new_folder: bool) -> Result<Target, Fault> {
        let refuse =
            |cres, why: &str| Err(Fault::system(cres, format!("{} {why}", shown.display())));
        if cfg!(windows)
            && shown.file_name().is_some_and(|name| name.to_string_lossy().contains(':'))
        {
            return refuse(
                Cres::INVALID_NAME,
                "would be a hidden stream of another file; leave out the colon",
            );
        }
        let real = real_path(&shown).map_err(|error| Fault::file("write", &shown, &error))?;
        let existing = real.metadata().ok();
        if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
            return refuse(Cres::ACCESS_DENIED, "is not an ordinary file; choose another name");
        }
        if existing.is_some() && self.source.is_at(&real) {
            return refuse(Cres::IN_USE, "is the source itself; choose another destination");
        }
        if existing.as_ref().is_some_and(|existing| existing.permissions().readonly()) {
            return refuse(Cres::ACCESS_DENIED, "is read-only; choose another name");
        }
        if self.is_our_own(&real) {
            return refuse(
                Cres::ACCESS_DENIED,
                "belongs to gx's own settings; choose another folder",
            );
        }
        if !new_folder && !real.parent().is_some_and(Path::is_dir) {
            let why = "is in no existing folder; name the folder with a separator at its end to create it";
            return refuse(Cres::PATH_NOT_FOUND, why);
        }
        Ok(Target { shown, real, replaces: existing.is_some(), new_folder })
    }

    /// Pairings decide who may do what, and GX.INI decides what a grant's `%NAME` means.
    fn is_our_own(&self, real: &Path) -> bool {
        let in_use = self.names.settings.as_ref().map(|file| file.path.clone());
        let own = [files::config_folder().ok(), files::state_folder().ok(), in_use];
        let is_ini =
            real.file_name().is_some_and(|name| same_name(&name.to_string_lossy(), IniFile::NAME));
        let in_home =
            |home: PathBuf| real_path(&home).is_ok_and(|home| real.parent() == Some(&home));
        own.iter().flatten().any(|own| is_within(real, own))
            || is_ini && self.call.pc.native_home().is_some_and(in_home)
    }
}

/// `path` with every link followed, as far as it exists. A dangling link is an error.
pub fn real_path(path: &Path) -> io::Result<PathBuf> {
    let existing = path.ancestors().find(|ancestor| files::is_present(ancestor)).unwrap_or(path);
    let mut real = match dunce::canonicalize(existing) {
        Err(error) if has_no_final_name(&error) && !existing.ancestors().any(Path::is_symlink) => {
            existing.into()
        }
        real => real?,
    };
    real.extend(path.strip_prefix(existing).into_iter().flatten());
    Ok(real)
}

/// Some RAM disks and virtual drives answer ERROR_INVALID_FUNCTION or ERROR_UNRECOGNIZED_VOLUME, and
/// for a long path Wine answers ERROR_MORE_DATA.
fn has_no_final_name(error: &io::Error) -> bool {
    cfg!(windows) && matches!(error.raw_os_error(), Some(1 | 234 | 1005))
}

/// Whether `real`, which is free of links, is `folder` or lies under it.
fn is_within(real: &Path, folder: &Path) -> bool {
    // One folder can have several real names, such as a drive letter and a share.
    let is_folder = |ancestor: &Path| {
        ancestor.is_dir() && same_file::is_same_file(ancestor, folder).unwrap_or(false)
    };
    real_path(folder).is_ok_and(|folder| real.starts_with(folder))
        || folder.is_dir() && real.ancestors().any(is_folder)
}
