//! What the operator sees. [`Operator`] is the one face; the PC never learns which surface answered.

mod slot;
mod terminal;

use std::io;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

pub use slot::{Notice, Slot};
use terminal::{Reading, Terminal};

/// Where the operator is addressed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ui {
    /// In a window where there is a desktop, else on the terminal.
    #[default]
    Auto,
    /// In a window, or not at all.
    Window,
    /// On the terminal. Answers may also be piped in.
    Terminal,
}

/// Why a question got no answer.
#[derive(Debug)]
pub enum NoAnswer {
    Cancelled,
    TimedOut,
    /// The job that asked has gone.
    Abandoned,
    /// The question could not be put, for this reason.
    Unavailable(String),
}

#[derive(Debug)]
pub enum NotShown {
    NoDesktop(String),
    /// A new box cannot be made.
    NoRoom(io::Error),
    /// The box that is showing cannot be changed.
    Stuck(io::Error),
}

/// The operator's answer to [`Operator::save_as`].
pub enum Choice {
    Proposal,
    /// A name that has yet to be resolved.
    Typed(String),
    /// From a dialog that has already asked about replacing it.
    Confirmed(PathBuf),
}

/// How long a question stays open.
pub struct Patience<'a> {
    deadline: Option<Instant>,
    gone: &'a dyn Fn() -> bool,
}

impl<'a> Patience<'a> {
    /// How often a wait should [`Self::check`].
    const TICK: Duration = Duration::from_millis(50);

    pub fn new(limit: Option<Duration>, gone: &'a dyn Fn() -> bool) -> Self {
        Self { deadline: limit.and_then(|limit| Instant::now().checked_add(limit)), gone }
    }

    fn check(&self) -> Result<(), NoAnswer> {
        if (self.gone)() {
            Err(NoAnswer::Abandoned)
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Err(NoAnswer::TimedOut)
        } else {
            Ok(())
        }
    }
}

pub struct Operator {
    ui: Ui,
    terminal: Terminal,
}

impl Operator {
    pub fn new(ui: Ui) -> Self {
        let reading = if ui == Ui::Terminal { Reading::KeysOrPipe } else { Reading::Keys };
        Self { ui, terminal: Terminal::new(reading) }
    }

    pub fn without_keyboard(self) -> Self {
        Self { terminal: Terminal::new(Reading::Nothing), ..self }
    }

    pub fn save_as(
        &self,
        title: &str,
        source: &str,
        proposal: &Path,
        patience: &Patience,
    ) -> Result<Choice, NoAnswer> {
        self.terminal().map_err(NoAnswer::Unavailable)?.save_as(title, source, proposal, patience)
    }

    /// Tells the operator what is wrong with `choice`, if they are in a position to try again.
    pub fn can_correct(&self, choice: &Choice, problem: &str) -> bool {
        !matches!(choice, Choice::Confirmed(_)) && self.terminal.complain(problem)
    }

    /// Asks a question whose default answer is no. Its lines must be printable.
    pub fn confirm(
        &self,
        _title: &str,
        question: &str,
        patience: &Patience,
    ) -> Result<bool, NoAnswer> {
        self.terminal().map_err(NoAnswer::Unavailable)?.confirm(question, patience)
    }

    pub fn show(&self, slot: &Slot, notice: &Notice) -> Result<(), NotShown> {
        self.terminal().map_err(NotShown::NoDesktop)?;
        slot.record(notice)?;
        terminal::draw(notice);
        Ok(())
    }

    fn terminal(&self) -> Result<&Terminal, String> {
        if self.ui == Ui::Window { Err("there is no desktop".into()) } else { Ok(&self.terminal) }
    }
}
