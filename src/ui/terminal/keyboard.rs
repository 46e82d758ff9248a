//! Reads keys for a prompt. Prompt crates block until a key comes, and gx must be able to time out.

use std::io;
use std::sync::atomic::Ordering::SeqCst;
use std::time::{Duration, Instant};

use crossterm::terminal::{disable_raw_mode, enable_raw_mode};

use super::keys::{Input, Key, KeyReader};
use super::{INTERRUPTIONS, QUIET, say};
use crate::ui::{NoAnswer, Patience};

/// No person types a letter this soon after Enter, so both are part of a paste.
const PASTE_GAP: Duration = Duration::from_millis(10);

/// If a secret's time is up while it is being typed, keys are dropped until Enter or a pause of the
/// first length, but for no longer than the second.
const END_OF_TYPING: Duration = Duration::from_secs(2);
const MAX_DROPPING: Duration = Duration::from_secs(10);

/// These ask the terminal to mark the start and the end of a paste, and to stop doing so.
const MARK_PASTES: &str = "\x1b[?2004h";
const STOP_MARKING_PASTES: &str = "\x1b[?2004l";

/// What the operator works with below a question's heading.
pub trait Widget {
    /// Gives the answer once the operator has accepted one.
    fn take(&mut self, input: Input) -> Option<String>;

    fn holds_part_of_a_secret(&self) -> bool {
        false
    }

    /// Draws it over its last picture, unless `is_new` says that other output has come between.
    fn draw(&mut self, is_new: bool) -> io::Result<()>;
}

enum Ending {
    Accept(String),
    Cancel,
    Interrupt,
}

/// The terminal in raw mode, for as long as this lives.
struct Keyboard {
    keys: KeyReader,
    read_ahead: Option<Input>,
    /// A paste that the terminal did not mark is still arriving.
    is_in_a_paste: bool,
}

/// Shows `heading`, and under it `widget` until that has an answer.
pub fn interact(
    heading: &str,
    widget: &mut dyn Widget,
    patience: &Patience,
) -> Result<String, NoAnswer> {
    let ending = Keyboard::open().map_err(broken)?.operate(heading, widget, patience);
    say("\n");
    match ending? {
        Ending::Accept(answer) => Ok(answer),
        Ending::Cancel => Err(NoAnswer::Cancelled),
        Ending::Interrupt => {
            interrupt();
            Err(NoAnswer::Cancelled)
        }
    }
}

impl Keyboard {
    fn open() -> io::Result<Self> {
        enable_raw_mode()?;
        if cfg!(unix) {
            say(MARK_PASTES);
        }
        Ok(Self { keys: KeyReader::default(), read_ahead: None, is_in_a_paste: false })
    }

    fn operate(
        mut self,
        heading: &str,
        widget: &mut dyn Widget,
        patience: &Patience,
    ) -> Result<Ending, NoAnswer> {
        wait_for_typing_to_stop(&mut self.keys, patience)?;
        let mut shown_after = None;
        loop {
            // Callers' boxes share the terminal, and must not push the question out of sight.
            let interruptions = Some(INTERRUPTIONS.load(SeqCst));
            if shown_after != interruptions {
                say(&format!("\r{heading}\n").replace('\n', "\r\n"));
                widget.draw(true).map_err(broken)?;
                shown_after = interruptions;
            }
            if let Err(why) = patience.check() {
                // A revoke or a pause has to take hold at once.
                if widget.holds_part_of_a_secret() && !matches!(why, NoAnswer::Withdrawn) {
                    drop_the_rest_of_the_line(&mut self.keys);
                }
                return Err(why);
            }
            match self.next_input().map_err(broken)? {
                None => continue,
                Some(Input::Key(Key::Esc) | Input::Control('d')) => return Ok(Ending::Cancel),
                Some(Input::Control('c')) => return Ok(Ending::Interrupt),
                Some(input) => {
                    if let Some(answer) = widget.take(input) {
                        return Ok(Ending::Accept(answer));
                    }
                }
            }
            widget.draw(false).map_err(broken)?;
        }
    }

    /// The console of Windows does not mark a paste. There, its line breaks are told from Enter by
    /// the text that follows them at once.
    fn next_input(&mut self) -> io::Result<Option<Input>> {
        let input = match self.read_ahead.take() {
            Some(input) => Some(input),
            None => self.keys.read(Patience::TICK)?,
        };
        match input {
            Some(Input::Enter) => {}
            Some(_) => return Ok(input),
            None => {
                self.is_in_a_paste = false;
                return Ok(None);
            }
        }
        let mut following = Some(Input::Enter);
        while let Some(Input::Enter) = following {
            following = self.keys.read(PASTE_GAP)?;
        }
        if let Some(Input::Text(_) | Input::Key(Key::Tab)) = following {
            self.is_in_a_paste = true;
            self.read_ahead = following;
            return Ok(Some(Input::Text(" ".into())));
        }
        Ok(if self.is_in_a_paste { None } else { Some(Input::Enter) })
    }
}

impl Drop for Keyboard {
    fn drop(&mut self) {
        if cfg!(unix) {
            say(STOP_MARKING_PASTES);
        }
        let _ = disable_raw_mode();
    }
}

/// Otherwise the terminal would echo the rest of a secret, and a shell would keep it in its history.
fn drop_the_rest_of_the_line(keys: &mut KeyReader) {
    say(" (too late)");
    let began = Instant::now();
    while began.elapsed() < MAX_DROPPING {
        if !matches!(keys.read(END_OF_TYPING), Ok(Some(Input::Text(_) | Input::Key(_)))) {
            return;
        }
    }
}

/// Keys typed before a question is visible are no answer to it, and nor are those that follow them.
fn wait_for_typing_to_stop(keys: &mut KeyReader, patience: &Patience) -> Result<(), NoAnswer> {
    let mut last_key: Option<Instant> = None;
    loop {
        let wait = if last_key.is_some() { Patience::TICK } else { Duration::ZERO };
        if keys.read(wait).map_err(broken)?.is_some() {
            last_key = Some(Instant::now());
        } else if last_key.is_none_or(|time| time.elapsed() >= QUIET) {
            return Ok(());
        }
        patience.check()?;
    }
}

fn broken(error: io::Error) -> NoAnswer {
    NoAnswer::Unavailable(format!("the terminal cannot be used: {error}"))
}

/// Raw mode swallowed the signal, so send it on: Ctrl-C stops the job, as it does anywhere else.
#[cfg(unix)]
fn interrupt() {
    let _ = rustix::process::kill_current_process_group(rustix::process::Signal::INT);
}

#[cfg(windows)]
fn interrupt() {
    use windows_sys::Win32::System::Console::{CTRL_C_EVENT, GenerateConsoleCtrlEvent};
    // SAFETY: it takes no pointers. Group 0 is every process on our console.
    unsafe { GenerateConsoleCtrlEvent(CTRL_C_EVENT, 0) };
}
