//! What the operator sees. [`Operator`] is the one face; the PC never learns which surface answered.

mod desktop;
pub mod dialog;
mod slot;
mod terminal;
pub mod window;

use std::io;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use desktop::Desktop;
use dialog::Question;
pub use slot::{Notice, Slot};
use terminal::{Reading, Terminal};

use crate::text::printable;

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
    /// The program whose helpers show windows.
    gx: Option<PathBuf>,
    terminal: Terminal,
}

impl Operator {
    pub fn new(ui: Ui, gx: Option<PathBuf>) -> Self {
        let reading = if ui == Ui::Terminal { Reading::KeysOrPipe } else { Reading::Keys };
        Self { ui, gx, terminal: Terminal::new(reading) }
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
        self.ask(
            |desktop| {
                let output = desktop.ask(&Question::SaveAs { title, proposal }, patience)?;
                let path = Some(dialog::chosen_path(output)).filter(|path| path.is_absolute());
                path.map(Choice::Confirmed)
                    .ok_or(NoAnswer::Unavailable("the dialog chose no local file".into()))
            },
            || self.terminal.save_as(title, source, proposal, patience),
        )
    }

    /// Tells the operator what is wrong with `choice`, and says whether they will try again.
    pub fn can_correct(
        &self,
        title: &str,
        choice: &Choice,
        problem: &str,
        patience: &Patience,
    ) -> bool {
        let question = format!("{}\n\nTry again?", printable(problem));
        match choice {
            Choice::Confirmed(_) => self.confirm(title, &question, patience).unwrap_or(false),
            Choice::Proposal | Choice::Typed(_) => self.terminal.complain(problem),
        }
    }

    /// Asks a question whose default answer is no. Its lines must be printable.
    pub fn confirm(&self, title: &str, text: &str, patience: &Patience) -> Result<bool, NoAnswer> {
        self.ask(
            |desktop| match desktop.ask(&Question::Confirm { title, text }, patience) {
                Err(NoAnswer::Cancelled) => Ok(false),
                answer => answer.map(|_| true),
            },
            || self.terminal.confirm(text, patience),
        )
    }

    pub fn show(&self, slot: &Slot, mut notice: Notice) -> Result<(), NotShown> {
        let unwritable = if slot.showing().is_some() { NotShown::Stuck } else { NotShown::NoRoom };
        let turn = slot.turn().map_err(unwritable)?;
        let why = match self.desktop() {
            Ok(desktop) => {
                notice.desktop = Some(desktop.name.clone());
                if slot.has_helper() && slot.read().is_ok_and(|old| old.desktop == notice.desktop) {
                    return turn.record(&notice).map_err(unwritable);
                }
                turn.replace(&notice).map_err(unwritable)?;
                let Err(why) = desktop.open_box(slot) else { return Ok(()) };
                why
            }
            Err(why) => why,
        };
        if self.ui == Ui::Window {
            return Err(NotShown::NoDesktop(why));
        }
        notice.desktop = None;
        turn.replace(&notice).map_err(unwritable)?;
        // A terminal that is stopped must not hold up the partition's other calls.
        drop(turn);
        terminal::draw(&notice);
        Ok(())
    }

    pub fn desktop(&self) -> Result<Desktop<'_>, String> {
        if self.ui == Ui::Terminal {
            Err("--ui is terminal".into())
        } else {
            Desktop::find(self.gx.as_deref())
        }
    }

    /// Asks on the desktop, and if that cannot be done, on the terminal.
    fn ask<T>(
        &self,
        on_desktop: impl FnOnce(Desktop) -> Result<T, NoAnswer>,
        on_terminal: impl FnOnce() -> Result<T, NoAnswer>,
    ) -> Result<T, NoAnswer> {
        match self.desktop().map_err(NoAnswer::Unavailable).and_then(on_desktop) {
            Err(NoAnswer::Unavailable(first)) if self.ui != Ui::Window => {
                on_terminal().map_err(|why| match why {
                    NoAnswer::Unavailable(second) => {
                        NoAnswer::Unavailable(format!("{first}, and {second}"))
                    }
                    other => other,
                })
            }
            answer => answer,
        }
    }
}
