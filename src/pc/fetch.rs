//! Hands the job a file that it names, or that the operator picks.

use std::path::{Path, PathBuf};

use super::attended::{starting_folder, unanswered};
use super::permit::Permission;
use super::{Act, Call, Event};
use crate::block::{FetchBlock, Fetched, Offer};
use crate::copy::{Contents, Original};
use crate::outcome::Fault;
use crate::path::{FullPath, RealPath, Resolver};
use crate::text::{leniently, spelled_name};
use crate::ui::{Choice, Picking};

const USUAL_TITLE: &str = "Send a File";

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
        let offer = Offer { name: self.name_to_offer(&shown), facts: original.facts() };
        let checksum = self.job.take(&offer, Contents::File(&mut original))?;
        Ok(Fetched { source: spelled_name(&shown), checksum })
    }

    /// The operator may pick a file whose name is not UTF-8, and only text can cross a link.
    fn name_to_offer(&self, file: &Path) -> String {
        let name = file.file_name().unwrap_or_default();
        let offered = leniently(name.as_encoded_bytes());
        if name.to_str().is_none() {
            let spelled = spelled_name(name);
            let note = format!("the name {spelled} is not UTF-8, so it is read as {offered}");
            self.job.tell(Event::Note(note));
        }
        offered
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
        let title = block.title.as_deref().filter(|title| !title.trim().is_empty());
        let title = title.unwrap_or(USUAL_TITLE);
        let picking = Picking { title, folder: &folder, filters: &block.filters };
        let mut operator = self.interview(block.timeout, Some("No file was sent."))?;
        loop {
            let choice =
                operator.pick(&picking).map_err(|why| unanswered(why, "for a file", "its name"))?;
            let shown = match choice {
                Choice::Proposal => Ok(folder.clone()),
                Choice::Typed(name) => {
                    names.resolve_from(dir, &name).and_then(|it| names.native(&it))
                }
                Choice::Confirmed(path) => Ok(path),
                Choice::Unusable(fault) => Err(fault),
            };
            match shown.and_then(|shown| self.readable(&shown).map(|real| (shown, real))) {
                Err(fault) if operator.can_correct(title, &fault.message) => {}
                picked => return picked,
            }
        }
    }
}
