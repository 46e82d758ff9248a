//! The methods of [`Session`] that call the routines, one for each thing that a job can ask.
//!
//! Names such as GXGIS$ are those of the routines in the vendor's documents.

use std::path::Path;
use std::time::SystemTime;

use super::download::{Download, ReceivedFile};
use super::{Progress, Session};
use crate::block::{
    Answer, Answered, ArcBlock, Archived, AskBlock, CmdBlock, ControlBlock, FetchBlock,
    FileMetadata, GisBlock, MsgBlock, OpenBlock, Opened, Partition, Ran, Resolved, Showing,
    Surface, call,
};
use crate::copy::SourceFile;
use crate::outcome::{Cause, Cres, Failure, Fault, Routine};
use crate::text::{decode_leniently, display_name};

/// The permissions of a copy that is made from a stream, before the umask applies.
const NEW_FILE_MODE: u32 = 0o666;

impl Session {
    /// GXGIS$: reads a setting of GX.INI. Returns `None` if the section or the setting is missing.
    pub fn gis(&self, section: &str, setting: &str) -> Result<Option<String>, Failure> {
        self.call(GisBlock::new(section, setting))
    }

    /// The sections of GX.INI.
    pub fn sections(&self) -> Result<Vec<String>, Failure> {
        self.call(call::Sections {})
    }

    /// The name and value of each setting of a section.
    pub fn settings(&self, section: &str) -> Result<Vec<(String, String)>, Failure> {
        self.call(call::Settings { section: section.into() })
    }

    /// What a file name such as `%TEMP\report.txt` means on the PC.
    pub fn path(&self, name: &str) -> Result<String, Failure> {
        Ok(self.resolve(name)?.path)
    }

    /// Like [`Self::path`], but also returns each rule that was applied.
    pub fn resolve(&self, name: &str) -> Result<Resolved, Failure> {
        self.call(call::Path { name: name.into(), native: false })
    }

    /// Like [`Self::resolve`], but returns the path that the PC's system opens. On Unix, that is
    /// the path after the `[drives]` section of GX.INI has mapped Windows drives and shares to
    /// folders.
    pub fn locate(&self, name: &str) -> Result<Resolved, Failure> {
        self.call(call::Path { name: name.into(), native: true })
    }

    /// GXCMD$: runs a program. If the block says to wait for it, its output goes to
    /// [`Self::stdout`] and [`Self::stderr`], or else to this process's standard streams.
    pub fn cmd(&self, block: CmdBlock) -> Result<Ran, Failure> {
        self.call(block)
    }

    /// GXARC$: archives a file that is on the PC.
    pub fn arc(&self, block: ArcBlock) -> Result<Archived, Failure> {
        let archived = self.call(block)?;
        self.report_whole_copy(archived.bytes);
        Ok(archived)
    }

    /// Like [`Self::arc`], but sends a file from this machine. The PC is told the file's name, but
    /// not its folder.
    pub fn send(&self, block: ArcBlock) -> Result<Archived, Failure> {
        self.send_file(Path::new(&block.file.clone()), block)
    }

    /// Like [`Self::send`], but sends `path` in place of the block's file. If the file's name is
    /// not UTF-8, [`ArcBlock::to`] must name the copy.
    pub fn send_file(&self, path: &Path, mut block: ArcBlock) -> Result<Archived, Failure> {
        block.file = display_name(path);
        block.check()?;
        let source_file = SourceFile::open(path)
            .map_err(|fault| self.add_job_details(fault.into_failure(Routine::Arc)))?;
        let source = std::mem::replace(&mut block.file, base_name(path));
        let call = call::Send { block, upload: source_file.file_metadata() };
        let archived = self.call_with(call, |job| job.sending(source_file))?;
        self.report_whole_copy(archived.bytes);
        Ok(Archived { source, ..archived })
    }

    /// Like [`Self::send`], but sends the session's [`input`](Self::input), or else this process's
    /// standard input. [`ArcBlock::to`] must name the copy.
    pub fn send_input(&self, block: ArcBlock) -> Result<Archived, Failure> {
        let upload = FileMetadata::new(None, SystemTime::now(), NEW_FILE_MODE);
        let archived = self.call(call::Send { block, upload })?;
        self.report_whole_copy(archived.bytes);
        Ok(archived)
    }

    /// GXMSG$: shows a box, in place of any that the partition has.
    pub fn msg(&self, partition: &Partition, block: MsgBlock) -> Result<(), Failure> {
        self.show(partition, block)?;
        Ok(())
    }

    /// Like [`Self::msg`], but also returns where the box was shown. An agent of gx 0.1 does not
    /// say where, and the result is then `None`.
    pub fn show(&self, partition: &Partition, block: MsgBlock) -> Result<Option<Surface>, Failure> {
        let showing = self.call(call::Msg { partition: partition.clone(), block })?;
        Ok(showing.and_then(|showing| showing.surface))
    }

    /// Like [`Self::show`], but the box is updated from the session's [`input`](Self::input), or
    /// else from this process's standard input, and is removed when that input ends.
    ///
    /// A line that is a [`Percent`](crate::Percent) sets the progress bar, an empty line changes
    /// nothing, and any other line replaces the text. After a failure, the rest of the input is
    /// left unread.
    pub fn follow(
        &self,
        partition: &Partition,
        block: MsgBlock,
    ) -> Result<Option<Surface>, Failure> {
        let showing = self.call(call::Follow { partition: partition.clone(), block })?;
        Ok(showing.and_then(|showing| showing.surface))
    }

    /// Returns the box that the partition shows, or `None` if it shows none.
    pub fn showing(&self, partition: &Partition) -> Result<Option<Showing>, Failure> {
        self.call(call::Status { partition: partition.clone() })
    }

    /// GXMSG$ with no block: removes the partition's box, if it has one.
    pub fn clear(&self, partition: &Partition) -> Result<(), Failure> {
        self.call(call::Clear { partition: partition.clone() })?;
        Ok(())
    }

    /// MBOX$: asks the operator, and waits for the answer.
    pub fn ask(&self, block: AskBlock) -> Result<Answered, Failure> {
        let choices = block.choices.clone();
        let answered = self.call(block)?;
        // A job may rely on getting one of its own choices, and the PC is not trusted. An answer
        // with no text is acceptable for any reply but OK.
        let is_acceptable = match &answered.text {
            Some(text) => choices.contains(text),
            None => answered.reply != Some(Answer::Ok),
        };
        if !choices.is_empty() && !is_acceptable {
            let message = "the PC answered with a text that is none of the choices; check the PC";
            return Err(self.add_job_details(
                Fault::new(Cause::Unreachable, message).into_failure(Routine::Ask),
            ));
        }
        Ok(answered)
    }

    /// Copies a file from the PC to this machine, whole or not at all.
    pub fn fetch(&self, block: FetchBlock) -> Result<Archived, Failure> {
        let failure = |fault: Fault| self.add_job_details(fault.into_failure(Routine::Arc));
        block.check()?;
        let download = Download::plan(&block).map_err(failure)?;
        let fetched = self.call_with(block, |job| job.fetching(&download))?;
        let Some(ReceivedFile { path, bytes }) = download.into_received() else {
            let fault = Fault::system(Cres::INVALID_DATA, "the PC sent no file; try again");
            return Err(failure(fault));
        };
        self.report_whole_copy(bytes);
        Ok(Archived::new(fetched.source, path, bytes))
    }

    /// Shows a document, a folder or an address of the PC in the operator's usual program.
    pub fn open(&self, block: OpenBlock) -> Result<Opened, Failure> {
        self.call(block)
    }

    /// Like [`Self::open`], but sends a document from this machine to the PC first.
    pub fn open_file(&self, path: &Path) -> Result<Opened, Failure> {
        let source_file = SourceFile::open(path)
            .map_err(|fault| self.add_job_details(fault.into_failure(Routine::Cmd)))?;
        let name = path.file_name().unwrap_or_default();
        let block = OpenBlock::new(decode_leniently(name.as_encoded_bytes()));
        let call = call::OpenSent { block, upload: source_file.file_metadata() };
        self.call_with(call, |job| job.sending(source_file))
    }

    /// Tells the handler of [`Self::on_progress`] that a copy is complete. The PC reports progress
    /// only in large steps, so without this the handler's progress bar would stop short of its end.
    fn report_whole_copy(&self, bytes: u64) {
        if let Some(handler) = &self.host.progress_handler {
            handler(Progress { done: bytes, total: Some(bytes) });
        }
    }
}

/// Returns the last part of `path`. A name that is not UTF-8 is written with escapes such as
/// `\xe9`. An agent refuses a backslash in a file's name, so it never gives that garbled name to a
/// copy.
fn base_name(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default();
    match name.to_str() {
        Some(name) => name.into(),
        None => name.as_encoded_bytes().escape_ascii().to_string(),
    }
}
