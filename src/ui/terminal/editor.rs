//! A one-line editor. Prompt crates block until a key comes, and this one must be able to time out.

use std::io;
use std::sync::atomic::Ordering::SeqCst;
use std::time::{Duration, Instant};

use console::{Term, measure_text_width};
use crossterm::event::{self, Event, KeyCode, KeyEventKind, KeyModifiers};
use crossterm::terminal::{disable_raw_mode, enable_raw_mode};

use super::{INTERRUPTIONS, QUIET, say};
use crate::text::printable;
use crate::ui::{NoAnswer, Patience};

/// The text on each side of the cursor.
struct Line {
    before: String,
    after: String,
}

enum Ending {
    Accept,
    Cancel,
    Interrupt,
}

/// Shows `heading`, and under it a line that holds `proposal` to begin with.
pub fn edit(
    heading: &str,
    prompt: &str,
    proposal: &str,
    patience: &Patience,
) -> Result<String, NoAnswer> {
    let mut line = Line { before: proposal.into(), after: String::new() };
    enable_raw_mode().map_err(broken)?;
    let ending = line.read_keys(heading, prompt, patience);
    let _ = disable_raw_mode();
    say("\n");
    match ending? {
        Ending::Accept => Ok(line.before + &line.after),
        Ending::Cancel => Err(NoAnswer::Cancelled),
        Ending::Interrupt => {
            interrupt();
            Err(NoAnswer::Cancelled)
        }
    }
}

impl Line {
    fn read_keys(
        &mut self,
        heading: &str,
        prompt: &str,
        patience: &Patience,
    ) -> Result<Ending, NoAnswer> {
        wait_for_typing_to_stop(patience)?;
        let mut shown_after = None;
        loop {
            // Callers' boxes share the terminal, and must not push the question out of sight.
            let interruptions = Some(INTERRUPTIONS.load(SeqCst));
            if shown_after != interruptions {
                say(&format!("\r{heading}\n").replace('\n', "\r\n"));
                self.draw(prompt).map_err(broken)?;
                shown_after = interruptions;
            }
            patience.check()?;
            if !event::poll(Patience::TICK).map_err(broken)? {
                continue;
            }
            if let Event::Key(key) = event::read().map_err(broken)?
                && key.kind != KeyEventKind::Release
                && let Some(ending) = self.press(key.code, key.modifiers == KeyModifiers::CONTROL)
            {
                return Ok(ending);
            }
            self.draw(prompt).map_err(broken)?;
        }
    }

    fn press(&mut self, key: KeyCode, control: bool) -> Option<Ending> {
        use KeyCode::*;
        let Self { before, after } = self;
        let mut take_next = || (!after.is_empty()).then(|| after.remove(0));
        match (key, control) {
            (Enter, _) | (Char('j'), true) => return Some(Ending::Accept),
            (Esc, _) | (Char('d'), true) => return Some(Ending::Cancel),
            (Char('c'), true) => return Some(Ending::Interrupt),
            (Backspace, _) | (Char('h'), true) => drop(before.pop()),
            (Delete, _) => drop(take_next()),
            (Right, _) => before.extend(take_next()),
            (Left, _) => after.insert(0, before.pop()?),
            (Home, _) | (Char('a'), true) => after.insert_str(0, &std::mem::take(before)),
            (End, _) | (Char('e'), true) => before.push_str(&std::mem::take(after)),
            (Char('u'), true) => before.clear(),
            (Char('k'), true) => after.clear(),
            (Char('w'), true) => {
                let stem = before.trim_end_matches(['/', '\\']);
                before.truncate(stem.rfind(['/', '\\']).map_or(0, |at| at + 1));
            }
            (Char(c), false) => before.push(c),
            _ => {}
        }
        None
    }

    /// A line wider than the terminal scrolls sideways, so that it never wraps.
    fn draw(&self, prompt: &str) -> io::Result<()> {
        let term = Term::stderr();
        let room = usize::from(term.size().1).saturating_sub(prompt.len() + 1);
        let before: Vec<_> = fitting(printable(&self.before).chars().rev(), room).collect();
        let before: String = before.iter().rev().collect();
        let after: String =
            fitting(printable(&self.after).chars(), room - measure_text_width(&before)).collect();
        term.clear_line()?;
        term.write_str(&format!("{prompt}{before}{after}"))?;
        term.move_cursor_left(measure_text_width(&after))
    }
}

/// Keys typed before a question is visible are no answer to it, and nor are those that follow them.
fn wait_for_typing_to_stop(patience: &Patience) -> Result<(), NoAnswer> {
    let mut last_key: Option<Instant> = None;
    loop {
        let wait = if last_key.is_some() { Patience::TICK } else { Duration::ZERO };
        if event::poll(wait).map_err(broken)? {
            if event::read().map_err(broken)?.is_key_press() {
                last_key = Some(Instant::now());
            }
        } else if last_key.is_none_or(|time| time.elapsed() >= QUIET) {
            return Ok(());
        }
        patience.check()?;
    }
}

fn fitting(chars: impl Iterator<Item = char>, columns: usize) -> impl Iterator<Item = char> {
    chars.scan(columns, |room, c| {
        *room = room.checked_sub(measure_text_width(c.encode_utf8(&mut [0; 4])))?;
        Some(c)
    })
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
