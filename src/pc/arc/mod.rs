//! `gx arc`, the routine GXARC$, which saves a copy of a file on the PC.
//!
//! The operator chooses where the copy goes, unless the job does so with `--to`. The source is a
//! file on the PC, or one that the job sends with `--send`.

mod destination;
mod source;

use std::path::Path;

use destination::{Destination, DestinationName};
use source::Source;

use super::file_choice::{no_file_chosen, starting_folder};
use super::permit::Permission;
use super::{Call, Event};
use crate::block::{ArcBlock, Archived, FileMetadata};
use crate::copy::WebMarkPolicy;
use crate::outcome::{Cause, Cres, Fault};
use crate::path::{FullPath, RealPath, Resolver};
use crate::text::escape_file_name;
use crate::ui::{ChosenFile, Question, SaveQuestion};

const DIALOG_TITLE: &str = "File Archive";

/// A `gx arc` request whose source is known, and whose destination has yet to be decided.
struct ArchiveRequest<'a> {
    call: &'a Call<'a>,
    block: &'a ArcBlock,
    resolver: Resolver,
    /// The folder in which the dialog opens, and under which a relative destination is resolved.
    dir: FullPath,
    source: Source,
}

impl Call<'_> {
    /// Makes the copy that `block` asks for. `upload` describes the file if the job sends it.
    pub(super) fn arc(
        &self,
        block: &ArcBlock,
        upload: Option<FileMetadata>,
    ) -> Result<Archived, Fault> {
        let resolver = self.pc.resolver()?;
        let dir = resolver.resolve(block.dir.as_deref().unwrap_or("."))?;
        let name_from_job = match &block.to {
            Some(name) => Some(DestinationName::resolve(name, &dir, &resolver)?),
            None => None,
        };
        let source = match upload {
            Some(upload) => Source::sent(&block.file, upload, self.job.take_input()),
            None => self.source_on_pc(&resolver.resolve_to_native(&block.file)?)?,
        };
        let request = ArchiveRequest { call: self, block, resolver, dir, source };
        let (mut destination, permission) = match name_from_job {
            Some(name) => request.authorise_destination_from_job(name)?,
            None => {
                let chosen = request.ask_operator_for_destination();
                self.log_verdict_of_choice(&chosen);
                (chosen?, Permission::Operator)
            }
        };
        let action = destination.write_action(&request.source);
        self.recheck_and_log(&action, permission, &request.resolver)?;

        // An operator who accepts a file from the job expects a document, and is not told that it
        // could be a program. So unless a grant covers the copy, such a file is not made
        // executable. On Windows it also gets the Mark of the Web, which labels it as downloaded.
        let is_sent = request.source.origin().path_on_pc().is_none();
        if is_sent && !request.is_covered_by_grant(&destination) {
            destination.copy_target.web_mark_policy = WebMarkPolicy::TryToMark;
        } else {
            destination.copy_target.may_be_executable = true;
        }
        let source_name = request.source.display_name.clone();
        let bytes = request.source.copy_to(&destination.copy_target, self.job)?;
        if destination.named_path.to_str().is_none() && !self.job.is_local() {
            let note = "the copy's name is not UTF-8, so its other bytes are spelled in hex";
            self.job.send_event(Event::Note(note.into()));
        }
        Ok(Archived::new(source_name, destination.named_path, bytes))
    }
}

impl ArchiveRequest<'_> {
    /// Checks the destination that the job gave with `--to`, and obtains permission to write there.
    fn authorise_destination_from_job(
        &self,
        name: DestinationName,
    ) -> Result<(Destination, Permission), Fault> {
        let destination = self.destination_from_name(name)?;
        destination.copy_target.check_overwrite(&destination.named_path, self.block.overwrite)?;
        let action = destination.write_action(&self.source);
        let permission =
            self.call.obtain_permission(&action, &self.resolver, self.block.timeout)?;
        Ok((destination, permission))
    }

    /// Asks the operator where to save the copy. The question is repeated if their choice cannot be
    /// used, or if they decide not to replace an existing file.
    fn ask_operator_for_destination(&self) -> Result<Destination, Fault> {
        let dir = starting_folder(&self.resolver, &self.dir, self.block.dir.is_some())?;
        let no_answer_fault = |reason| no_file_chosen(reason, "where the copy goes", "--to");
        let mut questions =
            self.call.start_questions(self.block.timeout, Some("Nothing was saved."))?;
        let mut proposal = dir.join(self.source.default_copy_name()?);
        loop {
            let real_proposal = final_name_of_proposal(&proposal)?;
            let save_question = SaveQuestion {
                title: DIALOG_TITLE,
                origin: self.source.origin(),
                proposal: &proposal,
                resolved_proposal: real_proposal.as_deref().unwrap_or(&proposal),
            };
            let choice = questions.save_as(&save_question).map_err(no_answer_fault)?;
            // The proposal must still lead to the path that the operator was shown.
            if let ChosenFile::Proposal = choice
                && let Some(real_proposal) = real_proposal
            {
                real_proposal.check_unchanged()?;
            }
            let destination = match self.destination_from_choice(&choice, &proposal) {
                Ok(destination) => destination,
                Err(fault) => {
                    let will_choose_again = questions.offer_retry(DIALOG_TITLE, &fault.message);
                    if will_choose_again {
                        continue;
                    }
                    return Err(fault);
                }
            };
            if !destination.copy_target.replaces_file
                || self.may_replace_without_asking(&choice, &destination)
            {
                return Ok(destination);
            }
            let mut question =
                Question::yes_or_no(DIALOG_TITLE, "This file exists. Replace it?".into());
            question
                .details
                .add("File", escape_file_name(destination.copy_target.path.as_os_str()));
            if questions.confirm(&question).map_err(no_answer_fault)? {
                return Ok(destination);
            }
            proposal = destination.named_path;
        }
    }

    /// Whether gx may replace the file at `destination` without asking the operator.
    ///
    /// It may if the operator chose the file in the system's save dialog, which has already asked.
    /// It also may if the job gave `--overwrite` and a grant covers the destination, because the
    /// job could then have replaced the file with `--to`.
    fn may_replace_without_asking(&self, choice: &ChosenFile, destination: &Destination) -> bool {
        let was_confirmed_in_dialog =
            matches!(choice, ChosenFile::Confirmed(path) if *path == destination.named_path);
        was_confirmed_in_dialog || (self.block.overwrite && self.is_covered_by_grant(destination))
    }

    /// Returns the destination that the operator's `choice` stands for.
    fn destination_from_choice(
        &self,
        choice: &ChosenFile,
        proposal: &Path,
    ) -> Result<Destination, Fault> {
        match choice {
            ChosenFile::Proposal => self.destination_from_path(proposal.into()),
            ChosenFile::Confirmed(path) => self.destination_from_path(path.clone()),
            ChosenFile::Unusable(fault) => Err(fault.clone()),
            ChosenFile::Typed(name) => {
                let name = DestinationName::resolve(name, &self.dir, &self.resolver)?;
                self.destination_from_name(name)
            }
        }
    }
}

/// Returns the final name of the destination that gx proposes to the operator, or `None` if gx
/// cannot find it.
///
/// This fails only for a name that is invalid or too long on the PC, so that such a name is refused
/// before the operator is asked.
fn final_name_of_proposal(proposal: &Path) -> Result<Option<RealPath>, Fault> {
    match RealPath::of(proposal, "write") {
        Ok(real_path) => Ok(Some(real_path)),
        Err(fault) => match fault.cause {
            Cause::System(Cres::INVALID_NAME | Cres::NAME_TOO_LONG) => Err(fault),
            _ => Ok(None),
        },
    }
}
