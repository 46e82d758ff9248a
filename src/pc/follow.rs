//! Keeps a box in step with the job's input.
//!
//! Lines may come far faster than any screen is drawn, so only the latest state is ever shown.

use std::io::{self, BufRead, BufReader, Read};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::sync::{Mutex, OnceLock};
use std::thread;

use super::Call;
use super::standing::CheckedInput;
use crate::block::PAGE;
use crate::outcome::Fault;
use crate::system::locked;
use crate::text::leniently;
use crate::ui::{Following, Notice, Patience};

impl Call<'_> {
    /// Returns at the end of the job's input, when its last line has been shown.
    pub(super) fn keep_in_step(&self, notice: Notice, following: Following) -> Result<(), Fault> {
        let latest = Mutex::new(notice);
        let (changed, changes) = mpsc::sync_channel(1);
        // The reader has a thread of its own, and learns through this that it should stop.
        let failure = OnceLock::<Fault>::new();
        let check = || failure.get().cloned().map_or(Ok(()), Err);
        let input = CheckedInput::new(self.job.input(), check);
        let read = thread::scope(|scope| {
            let reader =
                thread::Builder::new().spawn_scoped(scope, || read(input, &latest, changed))?;
            if let Err(fault) = self.show_changes(&changes, &latest, following) {
                let _ = failure.set(fault);
            }
            reader.join().unwrap_or(Ok(()))
        });
        check()?;
        read.map_err(|error| Fault::file("read", "the job's input".as_ref(), &error))
    }

    /// The box goes when this returns, because `following` is dropped.
    fn show_changes(
        &self,
        changes: &Receiver<()>,
        latest: &Mutex<Notice>,
        mut following: Following,
    ) -> Result<(), Fault> {
        loop {
            let change = changes.recv_timeout(Patience::REVIEW);
            self.check_standing()?;
            match change {
                Ok(()) => {
                    let notice = locked(latest).clone();
                    following.update(&notice);
                    thread::sleep(following.pace());
                }
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => return Ok(()),
            }
        }
    }
}

/// A carriage return ends a line too, since programs use one to redraw their own progress.
fn read(input: impl Read, latest: &Mutex<Notice>, changed: SyncSender<()>) -> io::Result<()> {
    let take = |line: &mut Vec<u8>| {
        let (text, mut notice) = (leniently(line), locked(latest));
        match text.parse() {
            Ok(percent) => notice.progress = Some(percent),
            Err(_) if line.len() > PAGE => notice.text = text + "…",
            Err(_) => notice.text = text,
        }
        line.clear();
        let _ = changed.try_send(());
    };
    let (mut line, mut last) = (Vec::new(), 0);
    let mut input = BufReader::with_capacity(64 << 10, input);
    while let bytes @ [_, ..] = input.fill_buf()? {
        for &byte in bytes {
            match byte {
                b'\n' if last == b'\r' => {}
                b'\r' if line.is_empty() => {}
                b'\n' | b'\r' => take(&mut line),
                _ if line.len() <= PAGE => line.push(byte),
                _ => {}
            }
            last = byte;
        }
        let length = bytes.len();
        input.consume(length);
    }
    if !line.is_empty() {
        take(&mut line);
    }
    Ok(())
}
