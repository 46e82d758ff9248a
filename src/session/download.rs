//! Stores a fetched file on the job's machine.
//!
//! The job does not trust the PC. So the job alone chooses the folder, and the most that the PC can
//! choose is a plain file name within it.

use std::cell::OnceCell;
use std::io;
use std::path::{self, Path, PathBuf};

use super::output::Outputs;
use crate::block::{FetchBlock, FileOffer};
use crate::copy::{self, Contents, CopyObserver, CopyTarget, MissingFolder};
use crate::files;
use crate::outcome::{Cres, Fault};
use crate::path::{can_only_name_a_folder, is_base_name};
use crate::text::same_name;

/// Where the file of one `fetch` is to go, and where it went.
pub struct Download {
    /// The file or the folder to write to. This is `None` for standard output.
    to: Option<PathBuf>,
    /// Whether `to` is a folder, into which the file goes under its own name.
    is_folder: bool,
    /// The name of the file without its folder, if the job has named the file to fetch.
    requested_name: Option<String>,
    overwrite: bool,
    received: OnceCell<ReceivedFile>,
}

/// A file that has been received whole.
pub struct ReceivedFile {
    /// The path of the copy, or `-` if the file went to standard output.
    pub path: PathBuf,
    pub bytes: u64,
}

impl Download {
    /// Works out where the file is to go. If its name is known already, a destination that cannot
    /// be used is refused here, before the operator has been asked anything.
    pub fn plan(block: &FetchBlock) -> Result<Self, Fault> {
        let to = block.to.as_deref().unwrap_or(".".as_ref());
        let is_folder = to.is_dir() || to.to_string_lossy().ends_with(path::is_separator);
        let file = block.file.as_deref().filter(|file| !can_only_name_a_folder(file));
        let requested_name = file.and_then(|file| file.rsplit(['/', '\\']).next());
        let to = if to == "-" {
            None
        } else {
            Some(path::absolute(to).map_err(|error| Fault::file("write", to, &error))?)
        };
        let download = Self {
            to,
            is_folder,
            requested_name: requested_name.map(Into::into),
            overwrite: block.overwrite,
            received: OnceCell::new(),
        };
        let is_name_known = !is_folder || requested_name.is_some();
        if is_name_known && let Some(to) = &download.to {
            download.choose_target(to, requested_name.unwrap_or_default())?;
        }
        Ok(download)
    }

    /// Writes the file that the PC sends to its destination.
    pub fn receive(
        &self,
        offer: &FileOffer,
        contents: Contents,
        observer: &dyn CopyObserver,
        outputs: &Outputs,
    ) -> Result<(), Fault> {
        let received = match &self.to {
            Some(to) => self.store(to, offer, contents, observer)?,
            None => {
                let bytes = print(offer, contents, observer, outputs)?;
                ReceivedFile { path: "-".into(), bytes }
            }
        };
        let _ = self.received.set(received);
        Ok(())
    }

    /// Returns the file that has been received, or `None` if the PC has sent none.
    pub fn into_received(self) -> Option<ReceivedFile> {
        self.received.into_inner()
    }

    /// Writes the file to `to`, which is a file or a folder.
    fn store(
        &self,
        to: &Path,
        offer: &FileOffer,
        contents: Contents,
        observer: &dyn CopyObserver,
    ) -> Result<ReceivedFile, Fault> {
        let (path, target) = self.choose_target(to, &offer.name)?;
        if let Contents::File(source_file) = &contents {
            target.check_is_not_source(&path, source_file.path())?;
        }
        target.check_room(offer.metadata.bytes.unwrap_or(0))?;
        let bytes = target.receive(&offer.name, contents, offer.metadata, observer)?;
        Ok(ReceivedFile { path, bytes })
    }

    /// Returns the path of the copy as the job will be told it, and the target to write to. Fails
    /// if a file is in the way and may not be replaced.
    fn choose_target(&self, to: &Path, offered_name: &str) -> Result<(PathBuf, CopyTarget), Fault> {
        let path =
            if self.is_folder { to.join(self.checked_name(offered_name)?) } else { to.into() };
        let missing_folder =
            if self.is_folder { MissingFolder::Create } else { MissingFolder::Refuse };
        let target = CopyTarget::for_path(&path, missing_folder)?;
        target.check_overwrite(&path, self.overwrite)?;
        Ok((path, target))
    }

    /// Returns the name for a copy in a folder. If the job has named the file, the PC must offer
    /// that same name. Otherwise the PC must not offer a hidden file's name, such as `.profile`.
    fn checked_name<'a>(&'a self, offered: &'a str) -> Result<&'a str, Fault> {
        let is_acceptable = match &self.requested_name {
            Some(requested) => same_name(requested, offered),
            None => !offered.starts_with('.') && !offered.contains(char::is_control),
        };
        let name = self.requested_name.as_deref().unwrap_or(offered);
        if is_acceptable && is_base_name(name) {
            return Ok(name);
        }
        let message = format!(
            "the PC calls the file {offered:?}, which is not a name to take from it; name the copy with --to"
        );
        Err(Fault::system(Cres::INVALID_NAME, message))
    }
}

/// Writes the file to standard output, and returns its size. The contents go into a temporary file
/// first, so that the reader gets nothing if the copy breaks off.
fn print(
    offer: &FileOffer,
    contents: Contents,
    observer: &dyn CopyObserver,
    outputs: &Outputs,
) -> Result<u64, Fault> {
    let temp = files::temp_folder();
    let mut file = copy::to_unnamed_file(&temp, &offer.name, contents, offer.metadata, observer)?;
    match outputs.print_file(&mut file) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Fault::file("write", "standard output".as_ref(), &error))
        }
        _ => Ok(offer.metadata.bytes.unwrap_or(0)),
    }
}
