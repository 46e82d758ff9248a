//! Hands the job a file that it names, or that the operator picks.

use std::path::{Path, PathBuf};

use super::attended::{starting_folder, unanswered};
use super::permit::Permission;
use super::{Act, Call};
use crate::block::{FetchBlock, Fetched, Offer};
use crate::copy::{Contents, Original};
use crate::outcome::Fault;
use crate::path::{FullPath, RealPath, Resolver};
use crate::ui::{Choice, Picking};

const TITLE: &str = "Send a File";

impl Call<'_> {
    pub(super) fn fetch(&self, block: &FetchBlock) -> Result<Fetched, Fault> {
        let names = self.pc.resolver()?;
        let dir = names.resolve(block.dir.as_deref().unwrap_or("."))?;
        let (shown, source, permission) = match &block.file {
            Some(file) => {
                let shown = names.native(&names.resolve_from(&dir, file)?)?;
                let source = self.readable(&shown)?;
                let permission =
                    self.permit(&Act::Read { source: &source }, &names, block.timeout)?;
                (shown, source, permission)
            }
            None => {
                let (shown, source) = self.attended(self.pick(block, &dir, &names))?;
                (shown, source, Permission::Operator)
            }
        };
        self.proceed(&Act::Read { source: &source }, permission, &names)?;
        let mut original = Original::open(&source)?;
        source.confirm()?;
        let name = shown.file_name().unwrap_or_default().to_string_lossy().into();
        let offer = Offer { name, facts: original.facts() };
        let checksum = self.job.take(&offer, Contents::File(&mut original))?;
        Ok(Fetched { source: shown.display().to_string(), checksum })
    }

    /// Nobody is asked about a file that could not be copied anyway.
    pub(super) fn readable(&self, path: &Path) -> Result<RealPath, Fault> {
        let real = RealPath::of(path, "read")?;
        self.check_not_secret(&real)?;
        Original::open(&real).map(|_| real)
    }

    fn pick(
        &self,
        block: &FetchBlock,
        dir: &FullPath,
        names: &Resolver,
    ) -> Result<(PathBuf, RealPath), Fault> {
        let folder = starting_folder(names, dir, block.dir.is_some())?;
        let picking = Picking { title: TITLE, folder: &folder, filters: &block.filters };
        let mut operator = self.interview(block.timeout)?;
        loop {
            let choice =
                operator.pick(&picking).map_err(|why| unanswered(why, "for a file", "its name"))?;
            let shown = match choice {
                Choice::Proposal => Ok(folder.clone()),
                Choice::Typed(name) => {
                    names.resolve_from(dir, &name).and_then(|it| names.native(&it))
                }
                Choice::Confirmed(path) => Ok(path),
            };
            match shown.and_then(|shown| self.readable(&shown).map(|real| (shown, real))) {
                Err(fault) if operator.can_correct(TITLE, &fault.message) => {}
                picked => return picked,
            }
        }
    }
}
