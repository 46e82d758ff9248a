//! A method for each thing that a job can ask.

use std::cell::OnceCell;
use std::path::Path;
use std::time::SystemTime;

use super::download::Download;
use super::{Progress, Session};
use crate::block::{
    Answer, Answered, ArcBlock, Archived, AskBlock, CmdBlock, ControlBlock, FetchBlock, GisBlock,
    MsgBlock, OpenBlock, Opened, Partition, Ran, Resolved, Showing, Surface, Upload, call,
};
use crate::copy::Original;
use crate::outcome::{Cause, Cres, Failure, Fault, Routine};
use crate::text::{leniently, spelled_name};

impl Session {
    /// GXGIS$: a setting of GX.INI, or `None` if its section or the setting is missing.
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

    /// [`Self::path`], with the reasons for it.
    pub fn resolve(&self, name: &str) -> Result<Resolved, Failure> {
        self.call(call::Path { name: name.into(), native: false })
    }

    /// [`Self::resolve`] to the path that the PC opens, after `[drives]` on Unix.
    pub fn locate(&self, name: &str) -> Result<Resolved, Failure> {
        self.call(call::Path { name: name.into(), native: true })
    }

    /// GXCMD$: runs a program. One that is waited for writes to [`Self::stdout`] and
    /// [`Self::stderr`], or else to this process's own.
    pub fn cmd(&self, block: CmdBlock) -> Result<Ran, Failure> {
        self.call(block)
    }

    /// GXARC$: archives a file that is on the PC.
    pub fn arc(&self, block: ArcBlock) -> Result<Archived, Failure> {
        let archived = self.call(block)?;
        self.report_whole_copy(archived.bytes);
        Ok(archived)
    }

    /// GXARC$ for a file on this machine, of which the PC sees only the base name.
    pub fn send(&self, block: ArcBlock) -> Result<Archived, Failure> {
        self.send_file(Path::new(&block.file.clone()), block)
    }

    /// [`Self::send`] for any path, which stands in for the block's file. If its name is not
    /// UTF-8, the block must name the copy.
    pub fn send_file(&self, path: &Path, mut block: ArcBlock) -> Result<Archived, Failure> {
        block.file = spelled_name(path);
        block.check()?;
        let original =
            Original::open(path).map_err(|fault| self.for_caller(fault.of(Routine::Arc)))?;
        let source = std::mem::replace(&mut block.file, base_name(path));
        let call = call::Send { block, upload: original.facts() };
        let archived = self.call_as(call, |job| job.sending(original))?;
        self.report_whole_copy(archived.bytes);
        Ok(Archived { source, ..archived })
    }

    /// [`Self::send`] for the session's [`input`](Self::input), or else this process's standard
    /// input. The block must name the copy.
    pub fn send_input(&self, block: ArcBlock) -> Result<Archived, Failure> {
        let upload = Upload::new(None, SystemTime::now(), 0o666);
        let archived = self.call(call::Send { block, upload })?;
        self.report_whole_copy(archived.bytes);
        Ok(archived)
    }

    /// GXMSG$: shows a box, in place of any that the partition has.
    pub fn msg(&self, partition: &Partition, block: MsgBlock) -> Result<(), Failure> {
        self.show(partition, block).map(drop)
    }

    /// [`Self::msg`], and where the box went. An agent of the first release does not say.
    pub fn show(&self, partition: &Partition, block: MsgBlock) -> Result<Option<Surface>, Failure> {
        Ok(self.call(call::Msg { partition: partition.clone(), block })?.and_then(|it| it.surface))
    }

    /// [`Self::show`] for a box that follows the session's [`input`](Self::input), or else this
    /// process's standard input, and goes at its end. A line that is a [`Percent`](crate::Percent)
    /// sets the bar, an empty line changes nothing, and any other replaces the text. After a
    /// failure, the rest of the input is left unread.
    pub fn follow(
        &self,
        partition: &Partition,
        block: MsgBlock,
    ) -> Result<Option<Surface>, Failure> {
        Ok(self
            .call(call::Follow { partition: partition.clone(), block })?
            .and_then(|it| it.surface))
    }

    /// The partition's box, if it has one.
    pub fn showing(&self, partition: &Partition) -> Result<Option<Showing>, Failure> {
        self.call(call::Status { partition: partition.clone() })
    }

    /// GXMSG$ with no block: removes the partition's box, if it has one.
    pub fn clear(&self, partition: &Partition) -> Result<(), Failure> {
        self.call(call::Clear { partition: partition.clone() }).map(drop)
    }

    /// MBOX$: asks the operator, and waits for the answer.
    pub fn ask(&self, block: AskBlock) -> Result<Answered, Failure> {
        let choices = block.choices.clone();
        let answered = self.call(block)?;
        // A job may rely on getting one of its own choices, and the PC is not trusted.
        let is_offered = match &answered.text {
            Some(text) => choices.contains(text),
            None => answered.reply != Some(Answer::Ok),
        };
        if !choices.is_empty() && !is_offered {
            let message = "the PC answered with a text that is none of the choices; check the PC";
            return Err(self.for_caller(Fault::new(Cause::Unreachable, message).of(Routine::Ask)));
        }
        Ok(answered)
    }

    /// Copies a file from the PC to this machine, whole or not at all.
    pub fn fetch(&self, block: FetchBlock) -> Result<Archived, Failure> {
        let failure = |fault: Fault| self.for_caller(fault.of(Routine::Arc));
        block.check()?;
        let (download, landed) = (Download::plan(&block).map_err(failure)?, OnceCell::new());
        let source = self.call_as(block, |job| job.fetching(&download, &landed))?.source;
        let nothing =
            || failure(Fault::system(Cres::INVALID_DATA, "the PC sent no file; try again"));
        let (destination, bytes) = landed.into_inner().ok_or_else(nothing)?;
        self.report_whole_copy(bytes);
        Ok(Archived::new(source, destination, bytes))
    }

    /// Shows a document, a folder or an address of the PC in the operator's usual program.
    pub fn open(&self, block: OpenBlock) -> Result<Opened, Failure> {
        self.call(block)
    }

    /// [`Self::open`] for a document on this machine.
    pub fn open_file(&self, path: &Path) -> Result<Opened, Failure> {
        let original =
            Original::open(path).map_err(|fault| self.for_caller(fault.of(Routine::Cmd)))?;
        let name = path.file_name().unwrap_or_default();
        let block = OpenBlock::new(leniently(name.as_encoded_bytes()));
        self.call_as(call::Present { block, upload: original.facts() }, |job| job.sending(original))
    }

    /// The PC reports progress only in large steps, so a host's own bar would stop short of its end.
    fn report_whole_copy(&self, bytes: u64) {
        if let Some(handler) = &self.host.progress_handler {
            handler(Progress { done: bytes, total: Some(bytes) });
        }
    }
}

/// If it is not UTF-8, the backslashes of its escapes keep any agent from giving a copy this name.
fn base_name(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default();
    name.to_str().map_or_else(|| name.as_encoded_bytes().escape_ascii().to_string(), Into::into)
}
