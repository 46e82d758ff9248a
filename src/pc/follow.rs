//! `gx msg --follow`, which updates a box with each line of the job's input.
//!
//! Lines may arrive far faster than any screen can be drawn. So one thread reads the lines and
//! applies them to the box's contents, and another thread shows only the latest contents.

use std::io::{self, BufRead, BufReader, Read};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::sync::{Mutex, OnceLock};
use std::thread;

use super::Call;
use super::access_check::CheckedInput;
use crate::block::{MAX_TOTAL_TEXT_BYTES, Percent};
use crate::outcome::Fault;
use crate::system::locked;
use crate::text::{decode_leniently, plain_text};
use crate::ui::{BoxContents, FollowedBox, WITHDRAWAL_CHECK_INTERVAL};

const READ_BUFFER_BYTES: usize = 64 << 10;

/// The length at which a line is cut off. It equals the limit on all the strings of one call.
const MAX_LINE_BYTES: usize = MAX_TOTAL_TEXT_BYTES;

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

impl Call<'_> {
    /// Updates `followed_box` with each line of the job's input. Returns at the end of the input,
    /// when the last line has been shown.
    pub(super) fn update_box_from_input(
        &self,
        initial_contents: BoxContents,
        followed_box: FollowedBox,
    ) -> Result<(), Fault> {
        let latest_contents = Mutex::new(initial_contents);
        let (change_sender, change_receiver) = mpsc::sync_channel(1);
        // The input is read on a thread of its own, which stops once this failure is set.
        let failure = OnceLock::<Fault>::new();
        let check_no_failure = || match failure.get() {
            Some(fault) => Err(fault.clone()),
            None => Ok(()),
        };
        let input = CheckedInput::new(self.job.take_input(), check_no_failure);
        let read_result = thread::scope(|scope| {
            let read = || read_lines(input, &latest_contents, change_sender);
            let reader = thread::Builder::new().spawn_scoped(scope, read)?;
            if let Err(fault) = self.show_changes(&change_receiver, &latest_contents, followed_box)
            {
                // This cannot fail, because nothing else sets the failure.
                let _ = failure.set(fault);
            }
            reader.join().unwrap_or(Ok(()))
        });
        check_no_failure()?;
        read_result.map_err(|error| Fault::file("read", "the job's input".as_ref(), &error))
    }

    /// Redraws the box whenever the reading thread signals a change, until that thread ends. The
    /// box is removed when this function returns, because `followed_box` is dropped.
    fn show_changes(
        &self,
        change_receiver: &Receiver<()>,
        latest_contents: &Mutex<BoxContents>,
        mut followed_box: FollowedBox,
    ) -> Result<(), Fault> {
        loop {
            let change = change_receiver.recv_timeout(WITHDRAWAL_CHECK_INTERVAL);
            self.check_access()?;
            match change {
                Ok(()) => {
                    let contents = locked(latest_contents).clone();
                    followed_box.update(&contents);
                    thread::sleep(followed_box.update_interval());
                }
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => return Ok(()),
            }
        }
    }
}

/// The change that one line of the job's input makes to the box.
enum BoxChange {
    Progress(Percent),
    Text(String),
}

impl BoxChange {
    /// Reads `line` as a percentage if it is one, and otherwise as the box's new text. Returns
    /// `None` for a line with no visible characters, which changes nothing.
    fn from_line(line: &[u8]) -> Option<Self> {
        // Windows PowerShell writes a byte-order mark at the start of a pipe.
        let text = decode_leniently(line.strip_prefix(BYTE_ORDER_MARK).unwrap_or(line));
        let visible_text = plain_text(&text);
        if visible_text.trim().is_empty() {
            return None;
        }
        Some(match visible_text.parse() {
            Ok(percent) => Self::Progress(percent),
            Err(_) if line.len() > MAX_LINE_BYTES => Self::Text(text + "…"),
            Err(_) => Self::Text(text),
        })
    }

    fn apply(self, contents: &mut BoxContents) {
        match self {
            Self::Progress(percent) => contents.progress = Some(percent),
            Self::Text(text) => contents.text = text,
        }
    }
}

/// Applies each line of `input` to `latest_contents`, and signals each change on `change_sender`.
///
/// A carriage return also ends a line, because programs use one to redraw their own progress.
fn read_lines(
    input: impl Read,
    latest_contents: &Mutex<BoxContents>,
    change_sender: SyncSender<()>,
) -> io::Result<()> {
    let finish_line = |line: &mut Vec<u8>| {
        if let Some(change) = BoxChange::from_line(line) {
            change.apply(&mut locked(latest_contents));
            // If the channel is full, a redraw is already due and will include this change.
            let _ = change_sender.try_send(());
        }
        line.clear();
    };
    let mut line = Vec::new();
    let mut input = BufReader::with_capacity(READ_BUFFER_BYTES, input);
    loop {
        let bytes = input.fill_buf()?;
        if bytes.is_empty() {
            break;
        }
        for &byte in bytes {
            match byte {
                b'\n' | b'\r' => finish_line(&mut line),
                // One byte beyond the limit is kept, which shows that the line was cut off.
                _ if line.len() <= MAX_LINE_BYTES => line.push(byte),
                _ => {}
            }
        }
        let bytes_read = bytes.len();
        input.consume(bytes_read);
    }
    if !line.is_empty() {
        finish_line(&mut line);
    }
    Ok(())
}
