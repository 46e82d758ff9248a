//! The file being archived, and the copy itself.

use std::fs::{self, File};
use std::io::{self, BufReader, Read};
use std::path::{Path, PathBuf};

use same_file::Handle;

use super::partial::Partial;
use super::{Target, real_path};
use crate::block::Upload;
use crate::outcome::{Cause, Cres, Fault};
use crate::pc::{Event, Input, Job};

/// Progress is reported, and the disk set writing, after each step of this many bytes.
const STEP: u64 = 8 << 20;

pub struct Source {
    pub name: String,
    /// Its place on the PC, unless it is sent: as named, and with links followed.
    shown: Option<PathBuf>,
    pub real: Option<PathBuf>,
    facts: Upload,
    input: Input,
}

/// Opens an ordinary file, and notes what a copy keeps of it.
pub fn describe(path: &Path) -> Result<(File, Upload), Fault> {
    let fault = |error| Fault::file("read", path, &error);
    // Look before opening: opening a named pipe would wait for a writer.
    if !path.metadata().map_err(fault)?.is_file() {
        let message =
            format!("{} is not an ordinary file; name one, or pack a folder first", path.display());
        return Err(Fault::system(Cres::ACCESS_DENIED, message));
    }
    let file = File::open(path).map_err(fault)?;
    let metadata = file.metadata().map_err(fault)?;
    #[cfg(unix)]
    let mode = std::os::unix::fs::MetadataExt::mode(&metadata);
    #[cfg(windows)]
    let mode = 0o666;
    Ok((file, Upload::new(metadata.len(), metadata.modified().map_err(fault)?, mode)))
}

impl Source {
    pub fn open(path: PathBuf) -> Result<Self, Fault> {
        let (file, facts) = describe(&path).map_err(|mut fault| {
            if fault.cause == Cause::System(Cres::FILE_NOT_FOUND) {
                fault.message += ", or add --send for a file beside the job";
            }
            fault
        })?;
        let real = real_path(&path).map_err(|error| Fault::file("read", &path, &error))?;
        let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        Ok(Self { name, shown: Some(path), real: Some(real), facts, input: Input::File(file) })
    }

    pub fn sent(name: &str, facts: Upload, input: Input) -> Result<Self, Fault> {
        // On Windows a colon would name a drive, or a hidden stream of another file.
        let is_path = name.contains(['/', '\\']) || cfg!(windows) && name.contains(':');
        if is_path || name.trim_matches(['.', ' ']).is_empty() {
            let message = format!("{name} is not a plain file name on the PC; rename the file");
            return Err(Fault::system(Cres::INVALID_NAME, message));
        }
        Ok(Self { name: name.into(), shown: None, real: None, facts, input })
    }

    pub fn label(&self) -> String {
        self.shown.as_ref().map_or_else(|| self.name.clone(), |path| path.display().to_string())
    }

    pub fn is_at(&self, path: &Path) -> bool {
        let Input::File(file) = &self.input else { return false };
        let (ours, theirs) =
            (file.try_clone().and_then(Handle::from_file), Handle::from_path(path));
        // Some network disks give every file the same ID.
        let size = |file: &Handle| file.as_file().metadata().ok().map(|facts| facts.len());
        matches!((ours, theirs), (Ok(ours), Ok(theirs)) if ours == theirs && size(&ours) == size(&theirs))
    }

    pub fn copy_to(self, target: &Target, job: &dyn Job) -> Result<u64, Fault> {
        let verb = format!("copy {} to", self.label());
        self.copy(target, job).map_err(|error| Fault::file(&verb, &target.shown, &error))
    }

    fn copy(self, target: &Target, job: &dyn Job) -> io::Result<u64> {
        let folder = target.real.parent().unwrap_or(&target.real);
        if target.new_folder {
            fs::create_dir_all(folder)?;
        }
        let partial = Partial::create(folder, self.facts.mode)?;
        let total = self.facts.bytes;
        let bytes = match self.input {
            Input::File(file) => fill(&partial, file, total, job),
            Input::Stream(stream) => {
                fill(&partial, BufReader::with_capacity(256 << 10, stream), total, job)
            }
        }?;
        if target.replaces {
            partial.file().set_permissions(target.real.metadata()?.permissions())?;
        }
        partial.file().set_modified(self.facts.modified())?;
        partial.commit(&target.real, target.replaces)?;
        Ok(bytes)
    }
}

/// Generic so that `io::copy` can see a file, and leave the work to the kernel.
fn fill(partial: &Partial, mut input: impl Read, total: u64, job: &dyn Job) -> io::Result<u64> {
    let mut done = 0;
    loop {
        let copied = io::copy(&mut input.by_ref().take(STEP), &mut partial.file())?;
        if job.is_gone() {
            return Err(io::ErrorKind::ConnectionAborted.into());
        }
        if copied < STEP {
            return Ok(done + copied);
        }
        partial.start_flush(done, copied);
        done += copied;
        job.tell(Event::Progress { done, total });
    }
}
