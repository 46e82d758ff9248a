//! The questions of one request. They share one turn, so that no other comes between them.

use std::path::{Path, PathBuf};

use super::desk::Turn;
use super::dialog::{self, Dialog};
use super::{Button, Details, NoAnswer, Operator, Origin, Party, Patience, Question, Tone, Ui};
use crate::block::{Icon, Surface};
use crate::text::{exact_name, exact_text, leniently, printable, printable_lines};

pub struct Interview<'a> {
    operator: &'a Operator,
    party: Party,
    patience: Patience<'a>,
    turn: Option<Turn>,
    /// Where the last question was put.
    surface: Surface,
}

/// A copy that needs a destination.
pub struct Saving<'a> {
    pub title: &'a str,
    pub origin: Origin<'a>,
    pub proposal: &'a Path,
    /// Where the proposal leads, once its links are followed.
    pub leads_to: &'a Path,
}

/// A file that is wanted.
pub struct Picking<'a> {
    pub title: &'a str,
    pub folder: &'a Path,
    pub filters: &'a [String],
}

/// The file that the operator named.
pub enum Choice {
    Proposal,
    /// A name that has yet to be resolved.
    Typed(String),
    /// From a dialog, which has already asked about replacing it if need be.
    Confirmed(PathBuf),
}

impl<'a> Interview<'a> {
    pub(super) fn new(operator: &'a Operator, party: Party, patience: Patience<'a>) -> Self {
        Self { operator, party, patience, turn: None, surface: Surface::Window }
    }

    pub fn ask(&mut self, question: &Question) -> Result<Button, NoAnswer> {
        self.either(
            |this| this.on_the_desk(question),
            |this| this.operator.terminal.choose(&this.party, question, &this.patience),
        )
    }

    /// Whether the first button was pressed.
    pub fn confirm(&mut self, question: &Question) -> Result<bool, NoAnswer> {
        self.either(
            |this| Ok(Some(&this.on_the_desk(question)?) == question.buttons.first()),
            |this| this.operator.terminal.confirm(&this.party, question, &this.patience),
        )
    }

    /// Asks for a line of text.
    pub fn enter(&mut self, question: &Question) -> Result<String, NoAnswer> {
        let title = self.titled(question.window_title());
        let text = printable_lines(&question.text).join("\n");
        self.either(
            |this| {
                let output = this.announced(
                    question.clone(),
                    Button::Type,
                    &Dialog::Entry { title: &title, text: &text },
                )?;
                Ok(leniently(output.strip_suffix(b"\n").unwrap_or(&output)))
            },
            |this| this.operator.terminal.enter(&this.party, question, &this.patience),
        )
    }

    pub fn pick(&mut self, picking: &Picking) -> Result<Choice, NoAnswer> {
        let (title, question) = (self.titled(picking.title), picking.question(&self.party));
        let dialog =
            Dialog::Pick { title: &title, folder: picking.folder, filters: picking.filters };
        self.either(
            |this| {
                Ok(Choice::Confirmed(dialog::path(this.announced(
                    question,
                    Button::Choose,
                    &dialog,
                )?)))
            },
            |this| this.operator.terminal.pick(&this.party, picking, &this.patience),
        )
    }

    pub fn save_as(&mut self, saving: &Saving) -> Result<Choice, NoAnswer> {
        let dialog = Dialog::Save { title: saving.title, proposal: saving.proposal };
        self.either(
            |this| {
                // The system's dialog takes the keyboard, so a caller's waits to be asked for.
                if this.party.pairing.is_some() {
                    match this.on_the_desk(&saving.question(&this.party))? {
                        Button::Save => return Ok(Choice::Proposal),
                        Button::SaveAs => {}
                        _ => return Err(NoAnswer::Cancelled),
                    }
                }
                this.in_a_dialog(&dialog).map(|output| Choice::Confirmed(dialog::path(output)))
            },
            |this| this.operator.terminal.save_as(&this.party, saving, &this.patience),
        )
    }

    /// Tells the operator what is wrong with their choice, and says whether they will try again.
    pub fn can_correct(&mut self, title: &str, problem: &str) -> bool {
        let question = Question::yes_or_no(title, format!("{}\n\nTry again?", printable(problem)));
        match self.surface {
            Surface::Window => self.confirm(&question).unwrap_or(false),
            Surface::Terminal => self.operator.terminal.complain(problem),
        }
    }

    /// A dialog of the system's has no band, so its title says who asks.
    fn titled(&self, title: &str) -> String {
        let sender = self.party.pairing.as_ref().map(|name| format!("{name}: "));
        sender.unwrap_or_default() + &printable(title)
    }

    /// The system's dialog takes the keyboard, so a caller's waits for `button` under `question`.
    fn announced(
        &mut self,
        question: Question,
        button: Button,
        dialog: &Dialog,
    ) -> Result<Vec<u8>, NoAnswer> {
        dialog::check().map_err(NoAnswer::Unavailable)?;
        let (buttons, default) = (vec![button, Button::CANCEL], Some(button));
        if self.party.pairing.is_some()
            && self.on_the_desk(&Question { buttons, default, ..question })? != button
        {
            return Err(NoAnswer::Cancelled);
        }
        self.in_a_dialog(dialog)
    }

    fn on_the_desk(&mut self, question: &Question) -> Result<Button, NoAnswer> {
        let desk = self.operator.desk().map_err(NoAnswer::Unavailable)?;
        desk.ask(&mut self.turn, &self.party, question, &self.patience)
    }

    fn in_a_dialog(&mut self, dialog: &Dialog) -> Result<Vec<u8>, NoAnswer> {
        let desk = self.operator.desk().map_err(NoAnswer::Unavailable)?;
        let launch = dialog.launch(&self.operator.helper).map_err(NoAnswer::Unavailable)?;
        desk.make_way(&mut self.turn, &self.party, &self.patience)?;
        self.patience.check_is_wanted()?;
        dialog::run(launch, &self.patience)
    }

    /// Every question passes here. None is put for a request that has been withdrawn, and no answer
    /// is given to one.
    fn either<T>(
        &mut self,
        on_desktop: impl FnOnce(&mut Self) -> Result<T, NoAnswer>,
        on_terminal: impl FnOnce(&Self) -> Result<T, NoAnswer>,
    ) -> Result<T, NoAnswer> {
        self.patience.check_is_wanted()?;
        let answer = self.on_some_surface(on_desktop, on_terminal);
        self.patience.check_is_wanted()?;
        answer
    }

    /// Asks on the desktop, and if that cannot be done, on the terminal.
    fn on_some_surface<T>(
        &mut self,
        on_desktop: impl FnOnce(&mut Self) -> Result<T, NoAnswer>,
        on_terminal: impl FnOnce(&Self) -> Result<T, NoAnswer>,
    ) -> Result<T, NoAnswer> {
        if self.operator.terminal.script().is_some() {
            self.surface = Surface::Terminal;
            return on_terminal(self);
        }
        self.surface = Surface::Window;
        match on_desktop(self) {
            Err(NoAnswer::Unavailable(first)) if self.operator.ui != Ui::Window => {
                (self.turn, self.surface) = (None, Surface::Terminal);
                on_terminal(self).map_err(|why| match why {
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

impl Picking<'_> {
    pub(super) fn details(&self) -> Details {
        let mut details = Details::default();
        if !self.filters.is_empty() {
            details.add("Kind", exact_text(&self.filters.join(", ")));
        }
        details.add("Look in", exact_name(self.folder));
        details
    }

    fn question(&self, party: &Party) -> Question {
        let text = format!("{} asks you for a file, and will get a copy of it.", party.name());
        Question {
            tone: Tone::Plain(Icon::Question),
            details: self.details(),
            safe: Button::CANCEL,
            ..Question::yes_or_no(self.title, text)
        }
    }
}

impl Saving<'_> {
    /// Names the source and the proposed copy, each with every link followed.
    pub(super) fn details(&self) -> Details {
        let mut details = Details::default();
        self.origin.describe(&mut details);
        details.add("To", exact_name(self.leads_to));
        details
    }

    fn question(&self, party: &Party) -> Question {
        let save_as = dialog::check().is_ok().then_some(Button::SaveAs);
        Question {
            tone: Tone::Plain(Icon::Information),
            title: self.title.into(),
            text: format!("{} asks you to save a file.", party.name()),
            details: self.details(),
            buttons: [Some(Button::Save), save_as, Some(Button::CANCEL)]
                .into_iter()
                .flatten()
                .collect(),
            default: Some(Button::Save),
            safe: Button::CANCEL,
        }
    }
}
