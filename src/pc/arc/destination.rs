//! Works out where `gx arc` writes its copy, and refuses a destination that cannot be used.

use std::path::PathBuf;

use super::{ArchiveRequest, Source};
use crate::copy::{CopyTarget, MissingFolder};
use crate::outcome::{Cres, Fault};
use crate::path::{FullPath, Resolver, can_only_name_a_folder};
use crate::pc::GuardedAction;
use crate::text::display_name;

/// The name of a destination, resolved without looking at any disk. It may name a file or a folder.
pub struct DestinationName<'a> {
    /// The name as the job or the operator wrote it.
    text: &'a str,
    full_path: FullPath,
}

impl<'a> DestinationName<'a> {
    /// Resolves `text`. A relative name is under `dir`.
    pub fn resolve(text: &'a str, dir: &FullPath, resolver: &Resolver) -> Result<Self, Fault> {
        Ok(Self { text, full_path: resolver.resolve_from(dir, text)? })
    }
}

/// The file that the copy will become. It has passed every check except that of the grants.
pub struct Destination {
    /// The path as the job or the operator named it, with no symbolic link followed.
    pub named_path: PathBuf,
    pub copy_target: CopyTarget,
}

impl Destination {
    /// Returns the action of copying `source` to this destination.
    pub fn write_action<'a>(&'a self, source: &'a Source) -> GuardedAction<'a> {
        GuardedAction::Write {
            origin: source.origin(),
            destination: &self.copy_target.path,
            replaces: self.copy_target.replaces_file,
        }
    }
}

impl ArchiveRequest<'_> {
    /// Returns the destination that `name` stands for. If that is a folder, the copy goes into it
    /// and keeps the source's name.
    pub(super) fn destination_from_name(
        &self,
        name: DestinationName,
    ) -> Result<Destination, Fault> {
        let DestinationName { text, mut full_path } = name;
        let path = self.resolver.native_path(&full_path)?;
        if full_path.has_trailing_separator || path.is_dir() {
            let missing_folder = if full_path.has_trailing_separator {
                MissingFolder::Create
            } else {
                MissingFolder::Refuse
            };
            full_path.has_trailing_separator = false;
            full_path.parts.push(self.source.default_copy_name()?.into());
            let file_path = self.resolver.native_path(&full_path)?;
            return self.check_destination(file_path, missing_folder);
        }
        // gx creates a folder only if the name ends in `\` or `/`, because a missing folder may be
        // a network share that is not mounted.
        if can_only_name_a_folder(text) {
            let message = format!(
                "{text} is {}, which is no existing folder; create it, or end the name with a separator",
                display_name(path)
            );
            return Err(Fault::system(Cres::PATH_NOT_FOUND, message));
        }
        self.destination_from_path(path)
    }

    /// Returns the destination for the file `path`, whose folder must exist.
    pub(super) fn destination_from_path(&self, path: PathBuf) -> Result<Destination, Fault> {
        self.check_destination(path, MissingFolder::Refuse)
    }

    /// Fails if the copy cannot be written to `named_path`, would replace its own source or one of
    /// gx's own files, or would not fit on the disk.
    fn check_destination(
        &self,
        named_path: PathBuf,
        missing_folder: MissingFolder,
    ) -> Result<Destination, Fault> {
        let mut copy_target = CopyTarget::for_path(&named_path, missing_folder)?;
        if self.call.is_write_protected(&copy_target.path, &self.resolver) {
            let message = format!(
                "{} belongs to gx's own settings; choose another folder",
                display_name(&named_path)
            );
            return Err(Fault::system(Cres::ACCESS_DENIED, message));
        }
        if let Some(source_path) = self.source.local_path() {
            copy_target.check_is_not_source(&named_path, source_path)?;
        }
        if !self.call.job.is_local() {
            // The copy must not fill the disk of the agent's log. The folder of sent documents is
            // on that disk too, so its path serves to identify the disk.
            copy_target.leave_room_for_log(self.call.caller.documents()?.path());
        }
        copy_target.check_room(self.source.declared_bytes().unwrap_or(0))?;
        Ok(Destination { named_path, copy_target })
    }

    /// Whether the caller's grants allow the copy to `destination` without the operator's consent.
    pub(super) fn is_covered_by_grant(&self, destination: &Destination) -> bool {
        let action = destination.write_action(&self.source);
        self.call.caller.missing_grant(&action, &self.resolver).is_none()
    }
}
