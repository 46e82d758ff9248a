//! Where a copy will land, and the places where none may.

use std::path::PathBuf;

use super::{Archive, Source};
use crate::copy::Landing;
use crate::outcome::{Cres, Fault};
use crate::path::{FullPath, Resolver, spells_a_folder};
use crate::pc::Act;
use crate::text::spelled_name;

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
    pub landing: Landing,
}

impl Target {
    pub fn act<'a>(&'a self, source: &'a Source) -> Act<'a> {
        let Landing { path, replaces, .. } = &self.landing;
        Act::Write { origin: source.origin(), destination: path, replaces: *replaces }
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
            full.parts.push(self.source.name()?.into());
            return self.checked(self.names.native(&full)?, new_folder);
        }
        // Not created unasked, since it may be a share that is not mounted.
        if spells_a_folder(name) {
            let message = format!(
                "{name} is {}, which is no existing folder; create it, or end the name with a separator",
                spelled_name(path)
            );
            return Err(Fault::system(Cres::PATH_NOT_FOUND, message));
        }
        self.checked(path, false)
    }

    pub(super) fn target(&self, path: PathBuf) -> Result<Target, Fault> {
        self.checked(path, false)
    }

    fn checked(&self, shown: PathBuf, new_folder: bool) -> Result<Target, Fault> {
        let mut landing = Landing::at(&shown, new_folder)?;
        if self.call.is_our_own(&landing.path, &self.names) {
            let message = format!(
                "{} belongs to gx's own settings; choose another folder",
                spelled_name(&shown)
            );
            return Err(Fault::system(Cres::ACCESS_DENIED, message));
        }
        self.source.path().map_or(Ok(()), |source| landing.check_apart(&shown, source))?;
        if !self.call.job.is_local() {
            landing.leave_room_for(self.call.caller.documents()?.path());
        }
        landing.check_room(self.source.declared_bytes().unwrap_or(0))?;
        Ok(Target { shown, landing })
    }

    pub(super) fn is_granted(&self, target: &Target) -> bool {
        self.call.caller.missing_grant(&target.act(&self.source), &self.names).is_none()
    }
}
