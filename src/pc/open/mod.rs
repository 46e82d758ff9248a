//! `gx open`, which shows a document, a folder or an address (a URL) in the operator's usual
//! program.
//!
//! The *opener* is the part of the system that chooses and starts that program. It is ShellExecute
//! on Windows, and xdg-open on Unix.

mod target;

pub use target::OpenTarget;

use super::access_check::CheckedInput;
use super::permit::Permission;
use super::{Call, Event, GuardedAction};
use crate::block::{FileMetadata, OpenBlock, Opened, Surface};
use crate::copy::{Contents, CopyTarget, Input, MissingFolder, WebMarkPolicy};
use crate::outcome::{Cres, Fault};
use crate::path::{Resolver, is_base_name};
use crate::quota::QuotaShare;

/// A target that gx has permission to open.
struct PermittedTarget<'a> {
    target: &'a OpenTarget,
    /// The result of [`OpenTarget::is_harmless`] at the time when the permission was obtained.
    was_harmless: bool,
    permission: Permission,
    /// Whether the target will be opened in a window, or only have its name printed on the
    /// terminal.
    surface: Surface,
    /// Counts the target towards the pairing's limit of running openers, if that limit applies. It
    /// is counted this early so that gx can refuse the request before it receives a document or
    /// deletes older ones.
    quota_share: Option<QuotaShare>,
}

impl Call<'_> {
    /// Opens an address, or a file or folder that is on the PC.
    pub(super) fn open(&self, block: &OpenBlock) -> Result<Opened, Fault> {
        let resolver = self.pc.resolver()?;
        let target = OpenTarget::resolve(&block.target, &resolver)?;
        if let Some(path) = target.path() {
            self.check_not_secret(path)?;
        }
        let permitted = self.obtain_permission_to_open(&target, &resolver)?;
        self.open_permitted_target(permitted, &resolver)
    }

    /// Receives a document that the job sends with `--send`, and opens it.
    pub(super) fn open_sent_document(
        &self,
        block: &OpenBlock,
        upload: FileMetadata,
    ) -> Result<Opened, Fault> {
        let resolver = self.pc.resolver()?;
        let name = &block.target;
        if !is_base_name(name) {
            let message = format!("{name} is not a plain file name on the PC; rename the document");
            return Err(Fault::system(Cres::INVALID_NAME, message));
        }
        let bytes = upload.bytes.ok_or_else(|| {
            Fault::system(Cres::INVALID_PARAMETER, "the document has no size; send a file")
        })?;
        let sender = self.caller.requester()?;
        let documents = self.caller.documents()?;
        let folder = documents.create_upload_folder(&sender, bytes, &self.pc.document_uploads)?;
        let mut copy_target =
            CopyTarget::for_path(&folder.path().join(name), MissingFolder::Refuse)?;
        copy_target.web_mark_policy = WebMarkPolicy::MustMark;
        copy_target.leave_room_for_log(documents.path());
        copy_target.check_room(bytes)?;

        let target = OpenTarget::Sent { path: copy_target.path.clone(), bytes };
        let permitted = self.obtain_permission_to_open(&target, &resolver)?;
        folder.make_room()?;
        // The upload only prepares for opening the document. So unlike other copies, it stops as
        // soon as the opening is no longer allowed.
        let action = GuardedAction::Open { target: &target, is_harmless: permitted.was_harmless };
        let check_permission =
            || self.check_is_still_permitted(&action, permitted.permission, &resolver);
        let copy_result = match self.job.take_input() {
            Input::File(mut source_file) => {
                copy_target.receive(name, Contents::File(&mut source_file), upload, &self.job)
            }
            Input::Stream(stream) => {
                let mut stream = CheckedInput::new(stream, check_permission);
                copy_target.receive(name, Contents::Stream(&mut stream), upload, &self.job)
            }
        };
        // The permission is checked before the copy's result. Revoking a pairing also deletes its
        // documents, and the copy's error about a missing folder would hide the real cause.
        check_permission()?;
        copy_result?;
        let opened = self.open_permitted_target(permitted, &resolver)?;
        folder.keep();
        Ok(opened)
    }

    /// Obtains permission to open `target`, and counts it towards the pairing's limits.
    fn obtain_permission_to_open<'a>(
        &self,
        target: &'a OpenTarget,
        resolver: &Resolver,
    ) -> Result<PermittedTarget<'a>, Fault> {
        // This fails for a name that the opener cannot take, before the operator is asked about it.
        target.opener_argument()?;
        let is_harmless = target.is_harmless();
        let action = GuardedAction::Open { target, is_harmless };
        let permission = self.obtain_permission(&action, resolver, None)?;
        let surface = self.pc.operator.surface_for_opening()?;
        let quota_share = match surface {
            Surface::Window => self.pc.limits.acquire_opener(&self.caller.requester()?)?,
            Surface::Terminal => None,
        };
        Ok(PermittedTarget { target, was_harmless: is_harmless, permission, surface, quota_share })
    }

    /// Passes the target to the opener. If the PC has no desktop, this prints the target's name on
    /// the terminal instead.
    fn open_permitted_target(
        &self,
        permitted: PermittedTarget,
        resolver: &Resolver,
    ) -> Result<Opened, Fault> {
        let PermittedTarget { target, was_harmless, mut permission, surface, quota_share } =
            permitted;
        // The file's contents may have arrived or changed since the permission was obtained.
        let is_harmless = target.is_harmless();
        let action = GuardedAction::Open { target, is_harmless };
        if was_harmless && !is_harmless {
            permission = self.obtain_permission(&action, resolver, None)?;
        }
        self.recheck_and_log(&action, permission, resolver)?;
        let argument = target.opener_argument()?;
        match surface {
            Surface::Window => {
                let is_folder = matches!(target, OpenTarget::Folder(_));
                self.pc.operator.open(argument, is_folder, quota_share)?;
            }
            Surface::Terminal => {
                self.pc.operator.print_target(&self.caller.requester()?, argument);
                if !self.job.is_local() {
                    let note = "the PC has no desktop, so its terminal only names it";
                    self.job.send_event(Event::Note(note.into()));
                }
            }
        }
        Ok(Opened { target: argument.into(), surface })
    }
}
