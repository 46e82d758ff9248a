//! The operator at a terminal, or a test that plays one through a pipe.

mod banner;
mod editor;
mod heading;
mod keyboard;
mod keys;
mod menu;
mod piped;
mod questions;
pub mod record;
mod script;

use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicU64, Ordering::SeqCst};
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, TryLockError};
use std::thread;
use std::time::{Duration, Instant};

pub use banner::{draw, draw_line};
use console::{Term, style};
use editor::Editor;
use heading::Heading;
use menu::Menu;
use piped::Piped;
pub use script::Script;

use super::desk::MAX_WAITING;
use super::{Choices, NoAnswer, Party, Patience, TextField};
use crate::quota::Quota;
use crate::system::input_is_terminal;
use crate::text::printable;

/// A question waits this long after stray keys, and after another question was taken away. The
/// operator may be in the middle of typing something that must not count for this one.
const QUIET: Duration = Duration::from_secs(1);

/// How often something other than a question has been written to the terminal.
static INTERRUPTIONS: AtomicU64 = AtomicU64::new(0);

/// This is held for the length of a question, so that two never share the screen. It is static
/// because all the sessions of a process have the same terminal.
static TURN: LazyLock<Mutex<InputState>> = LazyLock::new(Mutex::default);

pub struct Terminal {
    reading: Reading,
    /// The questions of each party, whether they have their turn or wait for it.
    waiting: Quota,
}

/// What one question leaves to the next.
#[derive(Default)]
struct InputState {
    piped: Piped,
    quiet_until: Option<Instant>,
}

/// How the operator answers, below a question's heading.
#[derive(Clone, Copy)]
enum Prompt<'a> {
    /// A label, and a line to type on.
    Line(&'a str, TextField<'a>),
    List(&'a Choices),
}

pub enum Reading {
    Script(Arc<Script>),
    /// Standard input is somebody else's.
    Nothing,
    Keys,
    KeysOrPipe,
}

impl Terminal {
    pub fn new(reading: Reading) -> Self {
        Self { reading, waiting: Quota::default() }
    }

    pub fn script(&self) -> Option<&Script> {
        if let Reading::Script(script) = &self.reading { Some(script) } else { None }
    }

    /// Shows `problem` if a person is typing, and says whether one is.
    pub fn complain(&self, problem: &str) -> bool {
        let typing = self.has_keyboard();
        if typing {
            say(&format!("{}\n", style(printable(problem)).for_stderr().red()));
        }
        typing
    }

    fn ask(
        &self,
        party: &Party,
        heading: &Heading,
        prompt: Prompt,
        patience: &Patience,
    ) -> Result<String, NoAnswer> {
        let keyboard = self.has_keyboard();
        let is_secret = matches!(prompt, Prompt::Line(_, TextField::Masked));
        let unavailable = match &self.reading {
            Reading::Script(script) => {
                patience.was_shown.set(true);
                return script.next(&console::strip_ansi_codes(&heading.unwrapped()));
            }
            Reading::Nothing => Some("the terminal's input belongs to the job"),
            // Without gx's own editor, the terminal would echo each key.
            _ if is_secret && !keyboard && input_is_terminal() => {
                Some("a secret cannot be masked unless standard error is the terminal too")
            }
            Reading::KeysOrPipe if !input_is_terminal() || is_foreground() => None,
            _ => (!keyboard).then_some("there is no terminal"),
        };
        if let Some(why) = unavailable {
            return Err(NoAnswer::Unavailable(why.into()));
        }
        let limit = if party.pairing.is_some() { MAX_WAITING as u64 } else { u64::MAX };
        let _place = self.waiting.acquire(party.name(), 1, limit).ok_or(NoAnswer::Crowded)?;
        let mut turn = Self::take_turn(patience)?;
        patience.was_shown.set(true);
        let answer = if keyboard {
            turn.wait_until_quiet(patience)?;
            ask_at_keyboard(heading, prompt, patience)
        } else {
            say(&format!("{}\n{}\n", heading.unwrapped(), prompt.as_text(&heading.margin)));
            turn.piped.line(patience)
        };
        // Or the question would look open, and the operator would think that a late answer counted.
        if let Some(why) = answer.as_ref().err().and_then(why_no_longer_asked) {
            say(&format!("No longer asked: {why}.\n"));
            turn.quiet_until = Some(Instant::now() + QUIET);
        }
        answer
    }

    fn take_turn(patience: &Patience) -> Result<MutexGuard<'static, InputState>, NoAnswer> {
        let turn = loop {
            match TURN.try_lock() {
                Ok(turn) => break turn,
                Err(TryLockError::Poisoned(turn)) => break turn.into_inner(),
                Err(TryLockError::WouldBlock) => patience.check()?,
            }
            thread::sleep(Patience::TICK);
        };
        // Whatever ended the question before this one may have ended this one too.
        patience.check_is_wanted()?;
        Ok(turn)
    }

    fn has_keyboard(&self) -> bool {
        matches!(self.reading, Reading::Keys | Reading::KeysOrPipe)
            && input_is_terminal()
            && io::stderr().is_terminal()
            && is_foreground()
    }
}

impl Prompt<'_> {
    /// What stands for it where the answer comes through a pipe.
    fn as_text(self, margin: &str) -> String {
        match self {
            Self::Line(label, field) => format!("{label}{}", printable(field.proposal())),
            Self::List(choices) => {
                let row = |(index, text): (usize, &String)| {
                    let mark = if choices.proposed == Some(index) { '>' } else { ' ' };
                    format!("{margin}{mark} {}", printable(text))
                };
                choices.texts.iter().enumerate().map(row).collect::<Vec<_>>().join("\n")
            }
        }
    }
}

impl InputState {
    fn wait_until_quiet(&self, patience: &Patience) -> Result<(), NoAnswer> {
        while self.quiet_until.is_some_and(|until| Instant::now() < until) {
            thread::sleep(Patience::TICK);
            patience.check()?;
        }
        Ok(())
    }
}

/// The prompt comes only after the last page, so nothing is agreed to unseen.
fn ask_at_keyboard(
    heading: &Heading,
    prompt: Prompt,
    patience: &Patience,
) -> Result<String, NoAnswer> {
    let (rows, columns) = Term::stderr().size();
    let mut pages = heading.pages(rows.into(), columns.into());
    let last = pages.pop().unwrap_or_default();
    for page in pages {
        // This is masked because an operator may begin to type a secret before its prompt has come.
        let mut more = Editor::new("(Enter shows more, Esc cancels) ", TextField::Masked);
        keyboard::interact(&page, &mut more, patience)?;
    }
    match prompt {
        Prompt::Line(label, field) => {
            keyboard::interact(&last, &mut Editor::new(label, field), patience)
        }
        Prompt::List(choices) => {
            keyboard::interact(&last, &mut Menu::new(choices, &heading.margin), patience)
        }
    }
}

fn why_no_longer_asked(why: &NoAnswer) -> Option<&'static str> {
    match why {
        NoAnswer::TimedOut => Some("the time is up"),
        NoAnswer::Abandoned => Some("the job has gone"),
        NoAnswer::Withdrawn => Some("the caller is revoked, or the agent is paused"),
        NoAnswer::Needless => Some("a grant covers it now"),
        NoAnswer::Cancelled | NoAnswer::Crowded | NoAnswer::Unavailable(_) => None,
    }
}

/// Who speaks, unless it is the PC's own user.
fn byline(party: &Party) -> String {
    let byline = |name| format!("{} ", style(format!("[{name}]")).for_stderr().cyan());
    party.pairing.as_ref().map(byline).unwrap_or_default()
}

/// With no desktop, the operator is left to open it.
pub fn point_to(party: &Party, target: &str) {
    interject(&format!("{}gx open: {}\n", byline(party), printable(target)));
}

/// A background process that read its terminal would be stopped.
#[cfg(unix)]
fn is_foreground() -> bool {
    rustix::termios::tcgetpgrp(io::stdin())
        .ok()
        .is_none_or(|group| group == rustix::process::getpgrp())
}

#[cfg(windows)]
fn is_foreground() -> bool {
    true
}

/// Writes what is no part of a question. A question that is open then shows itself again.
fn interject(text: &str) {
    say(text);
    INTERRUPTIONS.fetch_add(1, SeqCst);
}

/// A standard error that cannot be written is no reason to fail a call.
fn say(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}
