//! The job of one call, where that job is this process. It connects what the PC sends and asks for
//! to the host's streams and handlers.

use std::cell::{OnceCell, RefCell};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::Ordering::SeqCst;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::download::Download;
use super::host::{Host, Progress};
use super::input::{CallInput, InputStatus, blocking_standard_input, standard_input};
use super::output::Outputs;
use crate::block::{Offer, Request};
use crate::cancellation::Cancellation;
use crate::copy::{Contents, Input, Original};
use crate::outcome::{Cres, Failure, Fault, Routine, Started};
use crate::pc::{Event, Flow, Job, Stream};
use crate::text::printable;

pub struct HostJob<'a> {
    host: &'a Host,
    command: &'static str,
    routine: Routine,
    /// The output is text, whose lines must end as this system's do.
    is_text: bool,
    /// The call copies the job's input, whose size is not known before its end.
    is_size_unknown: bool,
    /// Where a fetched file goes, and then where it went.
    download: Option<(&'a Download, &'a OnceCell<(PathBuf, u64)>)>,
    upload: RefCell<Option<Original>>,
    input_status: Arc<InputStatus>,
    outputs: Outputs<'a>,
    lost_output: OnceCell<Fault>,
    progress_bar: OnceCell<ProgressBar>,
}

impl<'a> HostJob<'a> {
    pub fn new(request: &Request, host: &'a Host) -> Self {
        Self {
            host,
            command: request.name(),
            routine: request.routine(),
            is_text: matches!(request, Request::Cmd(block) if block.wait.is_some_and(|wait| wait.text)),
            is_size_unknown: matches!(request, Request::Send(send) if send.upload.bytes.is_none()),
            download: None,
            upload: None.into(),
            input_status: Arc::default(),
            outputs: Outputs::new(host),
            lost_output: OnceCell::new(),
            progress_bar: OnceCell::new(),
        }
    }

    /// The job's input is this file.
    pub fn sending(self, original: Original) -> Self {
        self.upload.replace(Some(original));
        self
    }

    pub fn fetching(
        mut self,
        download: &'a Download,
        landed: &'a OnceCell<(PathBuf, u64)>,
    ) -> Self {
        self.download = Some((download, landed));
        self
    }

    /// Fails if the input could not be read, or if output was lost for any reason but that its
    /// reader had finished. The program cannot tell either, so it may well have succeeded.
    pub fn check_streams(&self) -> Result<(), Failure> {
        match self.input_status.fault.get().or(self.lost_output.get()) {
            Some(fault) => Err(fault.clone().of(self.routine).with_started(Started::Yes)),
            None => Ok(()),
        }
    }

    fn report_progress(&self, done: u64, total: u64) {
        if let Some(handler) = &self.host.progress_handler {
            let total = if self.is_size_unknown { None } else { Some(total) };
            handler(Progress { done, total });
            return;
        }
        // The bar hides itself where standard error is no terminal.
        let bar = self.progress_bar.get_or_init(|| progress_bar(total));
        bar.set_length(total);
        bar.set_position(done);
    }

    fn report_note(&self, note: &str) {
        let note = printable(note);
        match &self.host.note_handler {
            Some(handler) => handler(&note),
            None => _ = writeln!(io::stderr(), "gx {}: note: {note}", self.command),
        }
    }
}

impl Drop for HostJob<'_> {
    fn drop(&mut self) {
        self.input_status.has_call_ended.store(true, SeqCst);
    }
}

impl Job for HostJob<'_> {
    fn tell(&self, event: Event) {
        match event {
            Event::Started { .. } => {}
            Event::Progress { done, total } => self.report_progress(done, total),
            Event::Note(note) => self.report_note(&note),
        }
    }

    fn write(&self, stream: Stream, bytes: &[u8]) -> Flow {
        let stream = if self.host.is_stdout_reserved { Stream::Stderr } else { stream };
        let written = if cfg!(windows) && self.is_text {
            self.outputs.write_windows_text(stream, &String::from_utf8_lossy(bytes))
        } else {
            self.outputs.write_bytes(stream, bytes)
        };
        let Err(error) = written else { return Flow::Open };
        if error.kind() != io::ErrorKind::BrokenPipe {
            let fault = Fault::file("write", Path::new("the program's output"), &error);
            let _ = self.lost_output.set(fault);
        }
        Flow::Closed
    }

    fn input(&self) -> Input {
        if let Some(original) = self.upload.take() {
            return Input::File(original.into());
        }
        let source = match &self.host.input {
            Some(source) => Box::new(source.clone()),
            None if self.host.is_gx_command => return Input::Stream(blocking_standard_input()),
            None => standard_input(),
        };
        Input::Stream(Box::new(CallInput {
            source,
            status: Arc::clone(&self.input_status),
            cancellation: self.host.cancellation.clone(),
        }))
    }

    fn take(&self, offer: &Offer, contents: Contents) -> Result<Option<String>, Fault> {
        let unasked =
            || Fault::system(Cres::INVALID_DATA, "the PC sent a file that nobody asked for");
        let (download, landed) = self.download.ok_or_else(unasked)?;
        let _ =
            landed.set(download.receive(offer, contents, &(self as &dyn Job), &self.outputs)?);
        Ok(None)
    }

    fn is_gone(&self) -> bool {
        self.host.is_cancelled()
    }

    fn cancellation(&self) -> Option<&Cancellation> {
        self.host.cancellation.as_ref()
    }

    fn is_local(&self) -> bool {
        true
    }

    fn allows_signal_handlers(&self) -> bool {
        self.host.is_gx_command
    }
}

fn progress_bar(total: u64) -> ProgressBar {
    let style =
        ProgressStyle::with_template("{wide_bar} {bytes}/{total_bytes} {bytes_per_sec} {eta}");
    let style = style.unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::new(total).with_style(style).with_finish(ProgressFinish::AndClear)
}
