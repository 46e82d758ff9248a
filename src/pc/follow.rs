//! Keeps a box in step with the job's input.
//!
//! Lines may come far faster than any screen is drawn, so only the latest state is ever shown.

use std::io::{self, BufRead, BufReader, Read};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::sync::{Mutex, OnceLock};
use std::thread;

use super::Call;
use super::standing::CheckedInput;
use crate::block::{PAGE, Percent};
use crate::outcome::Fault;
use crate::system::locked;
use crate::text::{as_meant, leniently};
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

/// What a line of the job's input does to the box.
enum Change {
    Progress(Percent),
    Text(String),
}

impl Change {
    /// A line with nothing to see on it changes nothing.
    fn of_line(line: &[u8]) -> Option<Self> {
        // Windows PowerShell begins what it pipes with a byte order mark.
        let text = leniently(line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(line));
        let visible = as_meant(&text);
        if visible.trim().is_empty() {
            return None;
        }
        Some(match visible.parse() {
            Ok(percent) => Self::Progress(percent),
            Err(_) if line.len() > PAGE => Self::Text(text + "…"),
            Err(_) => Self::Text(text),
        })
    }

    fn apply(self, notice: &mut Notice) {
        match self {
            Self::Progress(percent) => notice.progress = Some(percent),
            Self::Text(text) => notice.text = text,
        }
    }
}

/// A carriage return ends a line too, since programs use one to redraw their own progress.
fn read(input: impl Read, latest: &Mutex<Notice>, changed: SyncSender<()>) -> io::Result<()> {
    let take = |line: &mut Vec<u8>| {
        if let Some(change) = Change::of_line(line) {
            change.apply(&mut locked(latest));
            let _ = changed.try_send(());
        }
        line.clear();
    };
    let mut line = Vec::new();
    let mut input = BufReader::with_capacity(64 << 10, input);
    while let bytes @ [_, ..] = input.fill_buf()? {
        for &byte in bytes {
            match byte {
                b'\n' | b'\r' => take(&mut line),
                _ if line.len() <= PAGE => line.push(byte),
                _ => {}
            }
        }
        let length = bytes.len();
        input.consume(length);
    }
    if !line.is_empty() {
        take(&mut line);
    }
    Ok(())
}
