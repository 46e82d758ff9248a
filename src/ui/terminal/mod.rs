//! Shows boxes and asks questions on the terminal.
//!
//! Everything is written to standard error. Answers come from the keyboard, from lines that are
//! piped in, or from an answers file with which a test plays the operator.

mod answers_file;
mod banner;
pub mod box_record;
mod editor;
mod heading;
mod keyboard;
mod keys;
mod menu;
mod piped;
mod questions;

use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicU64, Ordering::SeqCst};
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, TryLockError};
use std::thread;
use std::time::{Duration, Instant};

pub use answers_file::AnswersFile;
pub use banner::{draw_box, draw_box_as_line};
use console::{Term, style};
use editor::Editor;
use heading::Heading;
use menu::Menu;
use piped::PipedInput;
pub use questions::TerminalQuestions;

use super::desk::MAX_WAITING;
use super::{Choices, NoAnswer, QuestionDeadline, Requester, TextField};
use crate::quota::Quota;
use crate::system::input_is_terminal;
use crate::text::printable;

/// A new question waits this long after the operator's last key, and after gx has closed an earlier
/// question itself. The operator may be in the middle of typing something that must not count as
/// an answer to the new question.
const QUIET_PERIOD: Duration = Duration::from_secs(1);

/// How many times something other than a question has been written to the terminal.
static INTERRUPTION_COUNT: AtomicU64 = AtomicU64::new(0);

/// A question holds this lock while it is open, so that two questions never share the screen. It is
/// static because all the sessions of a process have the same terminal.
static INPUT_STATE: LazyLock<Mutex<InputState>> = LazyLock::new(Mutex::default);

/// The terminal on which boxes are drawn and questions are asked.
pub struct Terminal {
    answer_source: AnswerSource,
    /// Counts the questions of each pairing and of the local user, both the one that is open and
    /// those that wait.
    pending_questions: Quota,
}

/// The state that one question passes on to the next.
#[derive(Default)]
struct InputState {
    piped_input: PipedInput,
    /// No question is asked at the keyboard before this time.
    quiet_until: Option<Instant>,
}

/// The part of a question in which the operator answers. It stands below the heading.
#[derive(Clone, Copy)]
enum Prompt<'a> {
    /// A label, followed by a field to type in.
    Line(&'a str, TextField<'a>),
    /// A list to pick from.
    List(&'a Choices),
}

/// Where the answers to questions come from.
pub enum AnswerSource {
    AnswersFile(Arc<AnswersFile>),
    /// No answer can be read, because standard input is reserved for another use, such as the
    /// job's.
    Nothing,
    Keyboard,
    /// The keyboard if there is one, and otherwise the lines of standard input.
    KeyboardOrPipe,
}

impl Terminal {
    pub fn new(answer_source: AnswerSource) -> Self {
        Self { answer_source, pending_questions: Quota::default() }
    }

    /// Returns the answers file that answers the questions, if there is one.
    pub fn answers_file(&self) -> Option<&AnswersFile> {
        if let AnswerSource::AnswersFile(answers_file) = &self.answer_source {
            Some(answers_file)
        } else {
            None
        }
    }

    /// Returns whether the question can be asked again, which needs a person at the keyboard. If it
    /// can, this first shows them `problem`, so that they can correct their answer.
    pub fn offer_retry(&self, problem: &str) -> bool {
        let has_keyboard = self.has_keyboard();
        if has_keyboard {
            write_stderr(&format!("{}\n", style(printable(problem)).for_stderr().red()));
        }
        has_keyboard
    }

    /// Waits until no other question is open, shows this one, and returns the line that answers it.
    fn ask(
        &self,
        requester: &Requester,
        heading: &Heading,
        prompt: Prompt,
        deadline: &QuestionDeadline,
    ) -> Result<String, NoAnswer> {
        let has_keyboard = self.has_keyboard();
        let is_secret = matches!(prompt, Prompt::Line(_, TextField::Masked));
        let reason_unavailable = match &self.answer_source {
            AnswerSource::AnswersFile(answers_file) => {
                deadline.was_shown.set(true);
                return answers_file.next_answer(&console::strip_ansi_codes(&heading.unwrapped()));
            }
            AnswerSource::Nothing => Some("the terminal's input belongs to the job"),
            // Without gx's own editor, the terminal would echo each key of the secret.
            _ if is_secret && !has_keyboard && input_is_terminal() => {
                Some("a secret cannot be masked unless standard error is the terminal too")
            }
            AnswerSource::KeyboardOrPipe if !input_is_terminal() || is_foreground() => None,
            _ if has_keyboard => None,
            _ => Some("there is no terminal"),
        };
        if let Some(reason) = reason_unavailable {
            return Err(NoAnswer::Unavailable(reason.into()));
        }

        let limit = if requester.pairing.is_some() { MAX_WAITING as u64 } else { u64::MAX };
        let _quota_share = self
            .pending_questions
            .acquire(requester.name(), 1, limit)
            .ok_or(NoAnswer::TooManyWaiting)?;
        let mut input_state = InputState::lock(deadline)?;
        deadline.was_shown.set(true);
        let answer = if has_keyboard {
            input_state.wait_until_quiet(deadline)?;
            ask_at_keyboard(heading, prompt, deadline)
        } else {
            write_stderr(&format!(
                "{}\n{}\n",
                heading.unwrapped(),
                prompt.as_text(&heading.margin)
            ));
            input_state.piped_input.next_line(deadline)
        };

        // Without this notice the question would still look open, and the operator would think that
        // a late answer counted.
        if let Err(no_answer) = &answer
            && let Some(reason) = reason_no_longer_asked(no_answer)
        {
            write_stderr(&format!("No longer asked: {reason}.\n"));
            input_state.quiet_until = Some(Instant::now() + QUIET_PERIOD);
        }
        answer
    }

    /// Returns whether gx can read single keys from the operator and draw a prompt for them.
    fn has_keyboard(&self) -> bool {
        matches!(self.answer_source, AnswerSource::Keyboard | AnswerSource::KeyboardOrPipe)
            && input_is_terminal()
            && io::stderr().is_terminal()
            && is_foreground()
    }
}

impl Prompt<'_> {
    /// Returns the plain text that is printed for the prompt if the answer comes through a pipe.
    fn as_text(self, margin: &str) -> String {
        match self {
            Self::Line(label, field) => format!("{label}{}", printable(field.proposal())),
            Self::List(choices) => {
                let mut rows = Vec::new();
                for (index, text) in choices.texts.iter().enumerate() {
                    let mark = if choices.proposed == Some(index) { '>' } else { ' ' };
                    rows.push(format!("{margin}{mark} {}", printable(text)));
                }
                rows.join("\n")
            }
        }
    }
}

impl InputState {
    /// Waits for the lock on [`INPUT_STATE`], for as long as `deadline` allows.
    fn lock(deadline: &QuestionDeadline) -> Result<MutexGuard<'static, Self>, NoAnswer> {
        let guard = loop {
            match INPUT_STATE.try_lock() {
                Ok(guard) => break guard,
                Err(TryLockError::Poisoned(poisoned)) => break poisoned.into_inner(),
                Err(TryLockError::WouldBlock) => deadline.check()?,
            }
            thread::sleep(QuestionDeadline::POLL_INTERVAL);
        };
        // Whatever ended the previous question may have ended this one too.
        deadline.check_is_wanted()?;
        Ok(guard)
    }

    /// Waits until `quiet_until` has passed, for as long as `deadline` allows.
    fn wait_until_quiet(&self, deadline: &QuestionDeadline) -> Result<(), NoAnswer> {
        while self.quiet_until.is_some_and(|until| Instant::now() < until) {
            thread::sleep(QuestionDeadline::POLL_INTERVAL);
            deadline.check()?;
        }
        Ok(())
    }
}

/// Shows the heading one screenful at a time, and then reads the answer. The prompt comes only
/// after the last page, so that the operator cannot agree to something that they have not seen.
fn ask_at_keyboard(
    heading: &Heading,
    prompt: Prompt,
    deadline: &QuestionDeadline,
) -> Result<String, NoAnswer> {
    let (rows, columns) = Term::stderr().size();
    let mut pages = heading.pages(rows.into(), columns.into());
    let last_page = pages.pop().unwrap_or_default();
    for page in pages {
        // This is masked because an operator may begin to type a secret before its prompt has come.
        let mut more_prompt = Editor::new("(Enter shows more, Esc cancels) ", TextField::Masked);
        keyboard::interact(&page, &mut more_prompt, deadline)?;
    }
    match prompt {
        Prompt::Line(label, field) => {
            keyboard::interact(&last_page, &mut Editor::new(label, field), deadline)
        }
        Prompt::List(choices) => {
            keyboard::interact(&last_page, &mut Menu::new(choices, &heading.margin), deadline)
        }
    }
}

/// Returns why gx has closed a question that the operator could still have answered. Returns `None`
/// if the operator cancelled the question, or if it could not be asked.
fn reason_no_longer_asked(no_answer: &NoAnswer) -> Option<&'static str> {
    match no_answer {
        NoAnswer::TimedOut => Some("the time is up"),
        NoAnswer::JobGone => Some("the job has gone"),
        NoAnswer::Withdrawn => Some("the caller is revoked, or the agent is paused"),
        NoAnswer::NoLongerNeeded => Some("a grant covers it now"),
        NoAnswer::Cancelled | NoAnswer::TooManyWaiting | NoAnswer::Unavailable(_) => None,
    }
}

/// Returns the `[name] ` that marks a line as coming from a pairing. It is empty for the local
/// user.
fn requester_prefix(requester: &Requester) -> String {
    match &requester.pairing {
        Some(name) => format!("{} ", style(format!("[{name}]")).for_stderr().cyan()),
        None => String::new(),
    }
}

/// Prints the file, folder or address that `gx open` was given. Without a desktop, the operator has
/// to open it themselves.
pub fn print_target(requester: &Requester, target: &str) {
    write_interruption(&format!("{}gx open: {}\n", requester_prefix(requester), printable(target)));
}

/// Returns whether this process may read its terminal. A background process that did so would be
/// stopped.
#[cfg(unix)]
fn is_foreground() -> bool {
    let foreground_group = rustix::termios::tcgetpgrp(io::stdin()).ok();
    foreground_group.is_none_or(|group| group == rustix::process::getpgrp())
}

#[cfg(windows)]
fn is_foreground() -> bool {
    true
}

/// Writes text that is not part of a question. If a question is open, it then draws itself again.
fn write_interruption(text: &str) {
    write_stderr(text);
    INTERRUPTION_COUNT.fetch_add(1, SeqCst);
}

fn write_stderr(text: &str) {
    // A standard error that cannot be written is no reason to fail a call.
    let _ = io::stderr().write_all(text.as_bytes());
}
