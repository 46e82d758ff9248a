//! Connects one call to the streams and handlers of the [`Host`], which is the program that uses
//! this library.
//!
//! While the PC performs a request, it writes output, reports progress and reads input through the
//! [`Job`] trait. This is that trait's implementation on the job's own machine.

use std::cell::{OnceCell, RefCell};
use std::io::{self, Write};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::Ordering::SeqCst;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::download::Download;
use super::host::{Host, Progress};
use super::input::{CallInput, InputStatus, blocking_standard_input, standard_input};
use super::output::Outputs;
use crate::block::{FileOffer, Request};
use crate::cancellation::Cancellation;
use crate::copy::{Contents, Input, SourceFile};
use crate::outcome::{Cres, Failure, Fault, Routine, Started};
use crate::pc::{Event, Job, Stream, StreamState};
use crate::text::printable;

/// The [`Job`] of one call that this process makes.
pub struct HostJob<'a> {
    host: &'a Host,
    /// The name of the subcommand, with which each printed note starts.
    command: &'static str,
    routine: Routine,
    /// Whether the output is text, whose lines must end as this system's do.
    is_text: bool,
    /// Whether the call copies the job's input, whose size is not known before its end.
    is_size_unknown: bool,
    /// Where the file goes, if the call fetches one.
    download: Option<&'a Download>,
    /// The file that the call sends, until the PC asks for it.
    upload: RefCell<Option<SourceFile>>,
    input_status: Arc<InputStatus>,
    outputs: Outputs<'a>,
    /// Why some of the program's output could not be written.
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

    /// Makes this file the input of the call.
    pub fn sending(self, source_file: SourceFile) -> Self {
        self.upload.replace(Some(source_file));
        self
    }

    /// Makes `download` the destination of the file that the PC sends.
    pub fn fetching(mut self, download: &'a Download) -> Self {
        self.download = Some(download);
        self
    }

    /// Fails if the input could not be read, or if the output could not be written. A closed pipe
    /// does not count, because its reader wants no more. The program on the PC notices neither
    /// failure, so its exit status does not show them.
    pub fn check_streams(&self) -> Result<(), Failure> {
        match self.input_status.fault.get().or(self.lost_output.get()) {
            Some(fault) => Err(fault.clone().into_failure(self.routine).with_started(Started::Yes)),
            None => Ok(()),
        }
    }

    fn report_progress(&self, done: u64, total: u64) {
        if let Some(handler) = &self.host.progress_handler {
            let total = if self.is_size_unknown { None } else { Some(total) };
            handler(Progress { done, total });
            return;
        }
        // The bar hides itself if standard error is not a terminal.
        let bar = self.progress_bar.get_or_init(|| progress_bar(total));
        bar.set_length(total);
        bar.set_position(done);
    }

    fn report_note(&self, note: &str) {
        let note = printable(note);
        match &self.host.note_handler {
            Some(handler) => handler(&note),
            None => {
                // A note that cannot be printed is no reason to fail the call.
                let _ = writeln!(io::stderr(), "gx {}: note: {note}", self.command);
            }
        }
    }
}

impl Drop for HostJob<'_> {
    fn drop(&mut self) {
        self.input_status.has_call_ended.store(true, SeqCst);
    }
}

impl Job for HostJob<'_> {
    fn send_event(&self, event: Event) {
        match event {
            Event::Started { .. } => {}
            Event::Progress { done, total } => self.report_progress(done, total),
            Event::Note(note) => self.report_note(&note),
        }
    }

    fn write_output(&self, stream: Stream, bytes: &[u8]) -> StreamState {
        let stream = if self.host.is_stdout_reserved { Stream::Stderr } else { stream };
        let written = if cfg!(windows) && self.is_text {
            self.outputs.write_windows_text(stream, &String::from_utf8_lossy(bytes))
        } else {
            self.outputs.write_bytes(stream, bytes)
        };
        let Err(error) = written else { return StreamState::Open };
        if error.kind() != io::ErrorKind::BrokenPipe {
            let fault = Fault::file("write", Path::new("the program's output"), &error);
            let _ = self.lost_output.set(fault);
        }
        StreamState::Closed
    }

    fn take_input(&self) -> Input {
        if let Some(source_file) = self.upload.take() {
            return Input::File(source_file.into());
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

    fn deliver_file(&self, offer: &FileOffer, contents: Contents) -> Result<Option<String>, Fault> {
        let Some(download) = self.download else {
            let message = "the PC sent a file that nobody asked for";
            return Err(Fault::system(Cres::INVALID_DATA, message));
        };
        download.receive(offer, contents, &(self as &dyn Job), &self.outputs)?;
        // There is no checksum to return, because the file has no further connection to cross.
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
