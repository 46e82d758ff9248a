//! `gx fetch`, which copies a file from the PC to the job. Either the job names the file, or the
//! operator picks it.

use std::path::{Path, PathBuf};

use super::file_choice::{no_file_chosen, starting_folder};
use super::permit::Permission;
use super::{Call, Event, GuardedAction};
use crate::block::{FetchBlock, Fetched, FileOffer};
use crate::copy::{Contents, SourceFile};
use crate::outcome::Fault;
use crate::path::{FullPath, RealPath, Resolver};
use crate::text::{decode_leniently, display_name};
use crate::ui::{ChosenFile, PickQuestion};

/// The title of the question that asks the operator for a file, if the job gives no title.
const DEFAULT_TITLE: &str = "Send a File";

/// A file on the PC that has been found to be readable.
struct FileToFetch {
    /// The path as the job or the operator named it, with no symbolic link followed.
    named_path: PathBuf,
    real_path: RealPath,
}

impl Call<'_> {
    /// Sends the job the file that `block` names, or else the one that the operator picks.
    pub(super) fn fetch(&self, block: &FetchBlock) -> Result<Fetched, Fault> {
        let resolver = self.pc.resolver()?;
        let dir = resolver.resolve(block.dir.as_deref().unwrap_or("."))?;
        let (file, permission) = match &block.file {
            Some(name) => {
                let named_path = resolver.native_path(&resolver.resolve_from(&dir, name)?)?;
                let file = self.file_to_fetch(named_path)?;
                let action = GuardedAction::Read { source: &file.real_path };
                let permission = self.obtain_permission(&action, &resolver, block.timeout)?;
                (file, permission)
            }
            None => {
                let picked = self.ask_operator_for_file(block, &dir, &resolver);
                self.log_verdict_of_choice(&picked);
                (picked?, Permission::Operator)
            }
        };
        let FileToFetch { named_path, real_path } = file;
        self.recheck_and_log(&GuardedAction::Read { source: &real_path }, permission, &resolver)?;
        let mut source_file = SourceFile::open(&real_path)?;
        real_path.check_unchanged()?;
        let offer = FileOffer {
            name: self.name_to_offer(&named_path),
            metadata: source_file.file_metadata(),
        };
        let checksum = self.job.deliver_file(&offer, Contents::File(&mut source_file))?;
        Ok(Fetched { source: display_name(&named_path), checksum })
    }

    /// Returns the name under which `file` is sent to the job. The protocol needs that name as
    /// text. So if the operator picks a file whose name is not UTF-8, the name is converted, and
    /// the job gets a note.
    fn name_to_offer(&self, file: &Path) -> String {
        let name = file.file_name().unwrap_or_default();
        let offered = decode_leniently(name.as_encoded_bytes());
        if name.to_str().is_none() {
            let escaped = display_name(name);
            let note = format!("the name {escaped} is not UTF-8, so it is read as {offered}");
            self.job.send_event(Event::Note(note));
        }
        offered
    }

    /// Returns the final name of `path`, after checking that the file can be opened and holds none
    /// of gx's secrets. This spares the operator a question about a file that could not be copied
    /// anyway.
    pub(super) fn check_readable(&self, path: &Path) -> Result<RealPath, Fault> {
        let real_path = RealPath::of(path, "read")?;
        self.check_not_secret(&real_path)?;
        SourceFile::open(&real_path)?;
        Ok(real_path)
    }

    fn file_to_fetch(&self, named_path: PathBuf) -> Result<FileToFetch, Fault> {
        let real_path = self.check_readable(&named_path)?;
        Ok(FileToFetch { named_path, real_path })
    }

    /// Has the operator pick a file, starting in `dir`. If their choice cannot be read, they are
    /// told why and may choose again.
    fn ask_operator_for_file(
        &self,
        block: &FetchBlock,
        dir: &FullPath,
        resolver: &Resolver,
    ) -> Result<FileToFetch, Fault> {
        let folder = starting_folder(resolver, dir, block.dir.is_some())?;
        let title = block.title.as_deref().filter(|title| !title.trim().is_empty());
        let title = title.unwrap_or(DEFAULT_TITLE);
        let question = PickQuestion { title, folder: &folder, filters: &block.filters };
        let mut questions = self.start_questions(block.timeout, Some("No file was sent."))?;
        loop {
            let choice = questions
                .pick(&question)
                .map_err(|reason| no_file_chosen(reason, "for a file", "its name"))?;
            let named_path = match choice {
                ChosenFile::Proposal => Ok(folder.clone()),
                ChosenFile::Typed(name) => resolver
                    .resolve_from(dir, &name)
                    .and_then(|full_path| resolver.native_path(&full_path)),
                ChosenFile::Confirmed(path) => Ok(path),
                ChosenFile::Unusable(fault) => Err(fault),
            };
            let fault = match named_path.and_then(|path| self.file_to_fetch(path)) {
                Ok(file) => return Ok(file),
                Err(fault) => fault,
            };
            let will_choose_again = questions.offer_retry(title, &fault.message);
            if !will_choose_again {
                return Err(fault);
            }
        }
    }
}
