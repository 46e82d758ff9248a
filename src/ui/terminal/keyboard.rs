//! Runs a prompt: reads the operator's keys and passes them to an editor or a menu.
//!
//! No ready-made crate for prompts is used, because those block until a key comes. gx must be able
//! to end a question when its time is up.

use std::io;
use std::sync::atomic::Ordering::SeqCst;
use std::time::{Duration, Instant};

use crossterm::terminal::{disable_raw_mode, enable_raw_mode};

use super::keys::{Input, Key, KeyReader};
use super::{INTERRUPTION_COUNT, QUIET_PERIOD, write_stderr};
use crate::ui::{NoAnswer, QuestionDeadline};

/// No person types a letter this soon after Enter, so both must be part of a paste.
const PASTE_GAP: Duration = Duration::from_millis(10);

/// If a question ends while a secret is being typed, further keys are discarded until Enter comes
/// or the operator pauses for this long.
const END_OF_TYPING_PAUSE: Duration = Duration::from_secs(2);

/// Keys are discarded for no longer than this, even if the operator goes on typing.
const MAX_DISCARD_TIME: Duration = Duration::from_secs(10);

/// These ask the terminal to mark the start and the end of a paste, and to stop doing so.
const ENABLE_BRACKETED_PASTE: &str = "\x1b[?2004h";
const DISABLE_BRACKETED_PASTE: &str = "\x1b[?2004l";

/// The editor or the menu that the operator works with, below a question's heading.
pub trait Widget {
    /// Acts on a key or a paste. Returns the answer once the operator has accepted one.
    fn handle_input(&mut self, input: Input) -> Option<String>;

    /// Returns whether the operator has begun to type a secret.
    fn holds_part_of_a_secret(&self) -> bool {
        false
    }

    fn draw(&mut self, drawing: Drawing) -> io::Result<()>;
}

/// Says whether a widget has to erase what it drew before.
#[derive(Clone, Copy, PartialEq)]
pub enum Drawing {
    /// The widget is drawn for the first time, or other output has come since it was last drawn.
    Fresh,
    /// The widget replaces what it drew last.
    OverPrevious,
}

/// How the operator ended a prompt.
enum Ending {
    Accept(String),
    Cancel,
    /// The operator pressed Ctrl-C.
    Interrupt,
}

/// Keeps the terminal in raw mode for as long as it lives.
struct Keyboard {
    keys: KeyReader,
    /// Input that was read to find out whether an Enter was part of a paste, and is still to be
    /// handled.
    read_ahead: Option<Input>,
    /// Whether a paste is still arriving whose start and end the terminal does not mark.
    is_in_a_paste: bool,
}

/// Shows `heading` with `widget` under it, and returns the answer that the operator gives there.
pub fn interact(
    heading: &str,
    widget: &mut dyn Widget,
    deadline: &QuestionDeadline,
) -> Result<String, NoAnswer> {
    let keyboard = Keyboard::open().map_err(unusable)?;
    let ending = keyboard.run_prompt(heading, widget, deadline);
    write_stderr("\n");
    match ending? {
        Ending::Accept(answer) => Ok(answer),
        Ending::Cancel => Err(NoAnswer::Cancelled),
        Ending::Interrupt => {
            send_interrupt();
            Err(NoAnswer::Cancelled)
        }
    }
}

impl Keyboard {
    fn open() -> io::Result<Self> {
        enable_raw_mode()?;
        if cfg!(unix) {
            write_stderr(ENABLE_BRACKETED_PASTE);
        }
        Ok(Self { keys: KeyReader::default(), read_ahead: None, is_in_a_paste: false })
    }

    /// Passes input to `widget` until the prompt ends, and then leaves raw mode.
    fn run_prompt(
        mut self,
        heading: &str,
        widget: &mut dyn Widget,
        deadline: &QuestionDeadline,
    ) -> Result<Ending, NoAnswer> {
        wait_for_typing_to_stop(&mut self.keys, deadline)?;
        let mut interruptions_when_drawn = None;
        loop {
            // Boxes are drawn on the same terminal, and must not push the question out of sight. So
            // the question is drawn again after each one.
            let interruption_count = INTERRUPTION_COUNT.load(SeqCst);
            if interruptions_when_drawn != Some(interruption_count) {
                write_stderr(&format!("\r{heading}\n").replace('\n', "\r\n"));
                widget.draw(Drawing::Fresh).map_err(unusable)?;
                interruptions_when_drawn = Some(interruption_count);
            }
            if let Err(no_answer) = deadline.check() {
                // Revoking the caller or pausing the agent has to take effect at once, so it does
                // not wait for the typing to end.
                if widget.holds_part_of_a_secret() && !matches!(no_answer, NoAnswer::Withdrawn) {
                    discard_rest_of_line(&mut self.keys);
                }
                return Err(no_answer);
            }
            match self.next_input().map_err(unusable)? {
                None => continue,
                Some(Input::Key(Key::Esc) | Input::Control('d')) => return Ok(Ending::Cancel),
                Some(Input::Control('c')) => return Ok(Ending::Interrupt),
                Some(input) => {
                    if let Some(answer) = widget.handle_input(input) {
                        return Ok(Ending::Accept(answer));
                    }
                }
            }
            widget.draw(Drawing::OverPrevious).map_err(unusable)?;
        }
    }

    /// Returns the next input, or `None` if there is none to handle yet.
    fn next_input(&mut self) -> io::Result<Option<Input>> {
        let input = match self.read_ahead.take() {
            Some(input) => Some(input),
            None => self.keys.read(QuestionDeadline::POLL_INTERVAL)?,
        };
        match input {
            Some(Input::Enter) => self.interpret_enter(),
            Some(_) => Ok(input),
            None => {
                self.is_in_a_paste = false;
                Ok(None)
            }
        }
    }

    /// Decides whether an Enter was pressed or pasted, because the Windows console does not mark a
    /// paste. Returns the input that the Enter stands for, or `None` if it is to be dropped.
    ///
    /// If text follows at once, the Enter was a pasted line break, and becomes a space. A line
    /// break at the end of such a paste is dropped.
    fn interpret_enter(&mut self) -> io::Result<Option<Input>> {
        let mut following = self.keys.read(PASTE_GAP)?;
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
            write_stderr(DISABLE_BRACKETED_PASTE);
        }
        // Nothing more can be done for a terminal that cannot be restored.
        let _ = disable_raw_mode();
    }
}

/// Reads and discards the rest of a secret whose question has ended. Otherwise the terminal would
/// echo it, and a shell would keep it in its history.
fn discard_rest_of_line(keys: &mut KeyReader) {
    write_stderr(" (too late)");
    let began = Instant::now();
    while began.elapsed() < MAX_DISCARD_TIME {
        let input = keys.read(END_OF_TYPING_PAUSE);
        let is_still_typing = matches!(input, Ok(Some(Input::Text(_) | Input::Key(_))));
        if !is_still_typing {
            return;
        }
    }
}

/// Discards keys until the operator pauses. Whatever they began to type before the question was
/// visible was meant for something else.
fn wait_for_typing_to_stop(
    keys: &mut KeyReader,
    deadline: &QuestionDeadline,
) -> Result<(), NoAnswer> {
    let mut last_key_time: Option<Instant> = None;
    loop {
        let wait =
            if last_key_time.is_some() { QuestionDeadline::POLL_INTERVAL } else { Duration::ZERO };
        let input = keys.read(wait).map_err(unusable)?;
        if input.is_some() {
            last_key_time = Some(Instant::now());
        } else if last_key_time.is_none_or(|time| time.elapsed() >= QUIET_PERIOD) {
            return Ok(());
        }
        deadline.check()?;
    }
}

fn unusable(error: io::Error) -> NoAnswer {
    NoAnswer::Unavailable(format!("the terminal cannot be used: {error}"))
}

/// Sends SIGINT to this process's group. In raw mode the terminal does not do that at a Ctrl-C,
/// which should still stop the job as usual.
#[cfg(unix)]
fn send_interrupt() {
    // If the signal cannot be sent, the question is still cancelled.
    let _ = rustix::process::kill_current_process_group(rustix::process::Signal::INT);
}

#[cfg(windows)]
fn send_interrupt() {
    use windows_sys::Win32::System::Console::{CTRL_C_EVENT, GenerateConsoleCtrlEvent};
    // SAFETY: The function takes no pointers. Group 0 means every process on this console.
    unsafe { GenerateConsoleCtrlEvent(CTRL_C_EVENT, 0) };
}
