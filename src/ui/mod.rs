//! What the operator sees. [`Operator`] is the one face; behind it are the desk and the terminal.

mod boxes;
mod choices;
pub mod desk;
mod details;
pub mod dialog;
mod interview;
mod missed;
mod notice;
mod opener;
mod patience;
mod question;
mod terminal;

use std::path::PathBuf;
use std::sync::Arc;

pub use boxes::{Following, NotShown, Shown, clear, dismiss, remove_expired_boxes, showing};
pub use choices::Choices;
use desk::Desk;
pub use details::{Details, Origin};
pub use interview::{Choice, Interview, Picking, Saving};
pub use missed::{Fallback, MissedQuestion};
pub use notice::{Notice, Party, Slot};
pub use opener::missing_opener;
pub use patience::{Asker, NoAnswer, Patience};
pub use question::{Button, Question, TextField, Tone};
pub use terminal::Script;
use terminal::{Reading, Terminal};

use crate::process::Helper;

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

pub struct Operator {
    ui: Ui,
    helper: Helper,
    terminal: Terminal,
    stay: Option<desk::Stay>,
}

impl Operator {
    pub fn new(ui: Ui, gx: Option<PathBuf>) -> Self {
        let reading = if ui == Ui::Terminal { Reading::KeysOrPipe } else { Reading::Keys };
        Self { ui, helper: Helper::new(gx), terminal: Terminal::new(reading), stay: None }
    }

    /// Leaves standard input to somebody else. With a `script`, that answers every question.
    pub fn without_keyboard(self, script: Option<Arc<Script>>) -> Self {
        Self { terminal: Terminal::new(script.map_or(Reading::Nothing, Reading::Script)), ..self }
    }

    /// Keeps the desk running once it has started, so that the next box is quick.
    pub fn staying(mut self) -> Self {
        self.stay.get_or_insert_default();
        self
    }

    /// Has the desk take down the boxes of `party` when this process ends, even by a kill.
    pub fn ending_boxes_of(mut self, party: Party) -> Self {
        self.stay.get_or_insert_default().party_to_clear = Some(party);
        self
    }

    /// Only says whether there seems to be a desktop. It may still turn out to be dead.
    pub fn desk(&self) -> Result<Desk<'_>, String> {
        match self.ui {
            Ui::Terminal => Err("--ui is terminal".into()),
            Ui::Auto | Ui::Window => Desk::find(&self.helper, self.stay.as_ref()),
        }
    }

    /// Whether there is a desktop, but no gx program to show a window on it.
    pub fn lacks_gx_program(&self) -> bool {
        self.desk().is_ok() && self.helper.program().is_err()
    }

    /// Opens the window "Recent activity" with the lines of `log`.
    #[cfg(windows)]
    pub fn show_activity(&self, log: &std::path::Path) -> Result<(), String> {
        self.desk()?.show_activity(log)
    }

    /// With no `fallback`, a question that nobody answers leaves no box behind.
    pub fn interview<'a>(
        &'a self,
        party: Party,
        patience: Patience<'a>,
        fallback: Option<Fallback>,
    ) -> Interview<'a> {
        Interview::new(self, party, patience, fallback)
    }
}
