//! Writes a program's output to the writers that the [`Host`] has supplied, or else to the standard
//! streams of the process. The host is the program that uses this library.

use std::cell::OnceCell;
use std::fs::File;
use std::io::{self, Write};

use super::host::{Host, Sink};
use crate::files::raw_stream;
use crate::pc::Stream;
use crate::system::locked;

/// The two output streams of one call.
pub struct Outputs<'a> {
    host: &'a Host,
    /// The standard streams of the process, which are opened when they are first needed.
    standard: [OnceCell<io::Result<File>>; 2],
}

impl<'a> Outputs<'a> {
    pub fn new(host: &'a Host) -> Self {
        Self { host, standard: Default::default() }
    }

    /// Writes `bytes` unchanged and without buffering. This avoids the standard library's streams,
    /// which on a Windows console refuse bytes that are not UTF-8.
    pub fn write_bytes(&self, stream: Stream, bytes: &[u8]) -> io::Result<()> {
        match self.sink(stream) {
            Some(sink) => write_and_flush(&mut *locked(sink), bytes),
            None => self.standard(stream)?.write_all(bytes),
        }
    }

    /// Writes `text` with Windows' line ends. This does use the standard library's streams, because
    /// they give Unicode to a console, which would misread raw UTF-8 in its own code page. They
    /// give UTF-8 to a file or a pipe.
    pub fn write_windows_text(&self, stream: Stream, text: &str) -> io::Result<()> {
        let bytes = text.replace('\n', "\r\n").into_bytes();
        match (self.sink(stream), stream) {
            (Some(sink), _) => write_and_flush(&mut *locked(sink), &bytes),
            (None, Stream::Stdout) => write_and_flush(&mut io::stdout().lock(), &bytes),
            (None, Stream::Stderr) => write_and_flush(&mut io::stderr().lock(), &bytes),
        }
    }

    /// Copies the rest of `file` to standard output.
    pub fn print_file(&self, file: &mut File) -> io::Result<()> {
        if let Some(sink) = self.sink(Stream::Stdout) {
            let mut sink = locked(sink);
            io::copy(file, &mut *sink)?;
            return sink.flush();
        }
        io::copy(file, &mut raw_stream(io::stdout())?)?;
        Ok(())
    }

    fn sink(&self, stream: Stream) -> Option<&Sink> {
        match stream {
            Stream::Stdout => self.host.stdout.as_ref(),
            Stream::Stderr => self.host.stderr.as_ref(),
        }
    }

    /// Returns the process's own standard output or standard error, without a buffer.
    fn standard(&self, stream: Stream) -> io::Result<&File> {
        let opened = self.standard[stream as usize].get_or_init(|| match stream {
            Stream::Stdout => raw_stream(io::stdout()),
            Stream::Stderr => raw_stream(io::stderr()),
        });
        // If the process was started without this stream, nobody reads it, as with a closed pipe.
        opened.as_ref().map_err(|_| io::ErrorKind::BrokenPipe.into())
    }
}

fn write_and_flush(output: &mut dyn Write, bytes: &[u8]) -> io::Result<()> {
    output.write_all(bytes)?;
    output.flush()
}
