//! The questions of one request. They share one turn, so that no other comes between them.

use std::path::{Path, PathBuf};

use super::desk::{Ask, Pressed, Turn};
use super::dialog::{self, Dialog};
use super::notice::{day_and_time, time_of_day_after};
use super::{
    Button, Choices, Details, Fallback, MissedQuestion, NoAnswer, Operator, Origin, Party,
    Patience, Question, TextField, Tone, Ui,
};
use crate::block::{Icon, Surface};
use crate::outcome::{Cres, Fault};
use crate::text::{exact_name, exact_text, joined_lines, leniently, one_line, printable};

/// A dialog of the system's cannot scroll its text. So it repeats only the start of a question,
/// which the desk has just shown whole.
const MAX_DIALOG_TEXT: usize = 240;
const MAX_DIALOG_TITLE: usize = 80;

pub struct Interview<'a> {
    operator: &'a Operator,
    party: Party,
    patience: Patience<'a>,
    /// `None` if an unanswered question is to leave no box behind.
    fallback: Option<Fallback>,
    began_at: String,
    /// The summary of the question that is being put.
    summary: String,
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
    /// The dialog could not say which file it was, for this reason.
    Unusable(Fault),
}

impl Choice {
    /// For a name that is not UTF-8, zenity prints "(null)" or the like in place of a path.
    fn of_dialog(output: Vec<u8>) -> Self {
        let path = dialog::path(output);
        if path.is_absolute() {
            return Self::Confirmed(path);
        }
        let message = "the dialog cannot pass on a name that is not UTF-8; rename the file or its folder, or choose another";
        Self::Unusable(Fault::system(Cres::INVALID_NAME, message))
    }
}

impl<'a> Interview<'a> {
    pub(super) fn new(
        operator: &'a Operator,
        party: Party,
        patience: Patience<'a>,
        fallback: Option<Fallback>,
    ) -> Self {
        Self {
            operator,
            // The PC's own user sees for themselves how their job has ended.
            fallback: fallback.filter(|_| party.pairing.is_some()),
            party,
            patience,
            began_at: day_and_time(),
            summary: String::new(),
            turn: None,
            surface: Surface::Window,
        }
    }

    /// False if the time ran out while other questions had the screen.
    pub fn was_shown(&self) -> bool {
        self.patience.was_shown.get()
    }

    pub fn ask(&mut self, question: &Question) -> Result<Button, NoAnswer> {
        self.either(
            question,
            |this| Ok(this.on_the_desk(question)?.button),
            |this| this.operator.terminal.choose(&this.party, question, &this.patience),
        )
    }

    /// Whether the first button was pressed.
    pub fn confirm(&mut self, question: &Question) -> Result<bool, NoAnswer> {
        self.either(
            question,
            |this| Ok(Some(&this.on_the_desk(question)?.button) == question.buttons.first()),
            |this| this.operator.terminal.confirm(&this.party, question, &this.patience),
        )
    }

    /// Gives the index of the choice that is picked from the question's list.
    pub fn select(&mut self, question: &Question) -> Result<usize, NoAnswer> {
        self.either(
            question,
            |this| match this.on_the_desk(question)? {
                Pressed { button: Button::OK, choice: Some(index) } => Ok(index),
                _ => Err(NoAnswer::Cancelled),
            },
            |this| this.operator.terminal.select(&this.party, question, &this.patience),
        )
    }

    /// Asks for a line of text.
    pub fn enter(&mut self, question: &Question, field: TextField) -> Result<String, NoAnswer> {
        let mut question = question.clone();
        let mut text = one_line(&question.text, MAX_DIALOG_TEXT);
        if let TextField::Masked = field {
            let receiver = self.party.pairing.as_deref().unwrap_or("a job on this PC");
            question.details.add("The secret goes to", exact_text(receiver));
            text += &format!("\n\nWhat you type is hidden, and goes to {receiver}.");
        }
        let title = self.titled(question.window_title());
        // The dialog can show no countdown.
        if let Some(time) = self.patience.left().and_then(time_of_day_after) {
            text += &format!("\n\nThis closes at {time}.");
        }
        let dialog = Dialog::Entry { title: &title, text: &text, field };
        let mut announcement = question.clone();
        if !field.proposal().is_empty() {
            let proposal = one_line(field.proposal(), MAX_DIALOG_TEXT);
            announcement.text += &format!("\n\nProposed answer: {proposal}");
        }
        self.either(
            &question,
            |this| {
                this.announce(&announcement, Button::Type)?;
                Ok(joined_lines(&leniently(&this.in_a_dialog(&dialog)?)))
            },
            |this| this.operator.terminal.enter(&this.party, &question, field, &this.patience),
        )
    }

    pub fn pick(&mut self, picking: &Picking) -> Result<Choice, NoAnswer> {
        let title = self.titled(picking.title);
        let question = picking.question(&self.party);
        let dialog =
            Dialog::Pick { title: &title, folder: picking.folder, filters: picking.filters };
        self.either(
            &question,
            |this| {
                if this.party.pairing.is_some() {
                    this.announce(&question, Button::Choose)?;
                }
                Ok(Choice::of_dialog(this.in_a_dialog(&dialog)?))
            },
            |this| this.operator.terminal.pick(&this.party, picking, &this.patience),
        )
    }

    pub fn save_as(&mut self, saving: &Saving) -> Result<Choice, NoAnswer> {
        let question = saving.question(&self.party);
        let dialog = Dialog::Save { title: saving.title, proposal: saving.proposal };
        self.either(
            &question,
            |this| {
                // The system's dialog takes the keyboard, so a caller's waits to be asked for.
                if this.party.pairing.is_some() {
                    match this.on_the_desk(&question)?.button {
                        Button::Save => return Ok(Choice::Proposal),
                        Button::SaveAs => {}
                        _ => return Err(NoAnswer::Cancelled),
                    }
                }
                Ok(Choice::of_dialog(this.in_a_dialog(&dialog)?))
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
        sender.unwrap_or_default() + &one_line(title, MAX_DIALOG_TITLE)
    }

    /// A dialog of the system's takes the keyboard. So it opens only once the operator has pressed
    /// `button` under `question`.
    fn announce(&mut self, question: &Question, button: Button) -> Result<(), NoAnswer> {
        dialog::check().map_err(NoAnswer::Unavailable)?;
        let buttons = vec![button, Button::CANCEL];
        let announcement = Question { buttons, default: Some(button), ..question.clone() };
        if self.on_the_desk(&announcement)?.button == button {
            Ok(())
        } else {
            Err(NoAnswer::Cancelled)
        }
    }

    fn on_the_desk(&mut self, question: &Question) -> Result<Pressed, NoAnswer> {
        let desk = self.operator.desk().map_err(NoAnswer::Unavailable)?;
        let order = self.order(Some(question.clone()));
        desk.ask(&mut self.turn, order, &self.patience)
    }

    fn in_a_dialog(&mut self, dialog: &Dialog) -> Result<Vec<u8>, NoAnswer> {
        let desk = self.operator.desk().map_err(NoAnswer::Unavailable)?;
        let launch = dialog.launch(&self.operator.helper).map_err(NoAnswer::Unavailable)?;
        let order = self.order(None);
        desk.make_way(&mut self.turn, order, &self.patience)?;
        self.patience.check_is_wanted()?;
        dialog::run(launch, &self.patience, |process_id| {
            if let Some(turn) = &self.turn {
                turn.report_dialog(process_id);
            }
        })
    }

    fn order(&self, question: Option<Question>) -> Ask {
        Ask {
            party: self.party.clone(),
            question,
            limit: self.patience.left(),
            if_caller_dies: self.missed(Fallback::AGENT_HAS_STOPPED.into()),
        }
    }

    fn missed(&self, ending: String) -> Option<MissedQuestion> {
        Some(MissedQuestion {
            log: self.fallback.as_ref()?.log.clone().map(Into::into),
            party: self.party.clone(),
            asked_at: self.began_at.clone(),
            summary: self.summary.clone(),
            ending,
        })
    }

    /// Every question passes here. None is put for a request that has been withdrawn, and no answer
    /// is given to one.
    fn either<T>(
        &mut self,
        question: &Question,
        on_desktop: impl FnOnce(&mut Self) -> Result<T, NoAnswer>,
        on_terminal: impl FnOnce(&Self) -> Result<T, NoAnswer>,
    ) -> Result<T, NoAnswer> {
        self.patience.check_is_wanted()?;
        self.summary = question.summary();
        let answer = self.on_some_surface(on_desktop, on_terminal);
        let is_wanted = self.patience.check_is_wanted();
        if let Err(why) = &answer
            && !matches!(is_wanted, Err(NoAnswer::Withdrawn))
        {
            self.leave_a_box(why);
        }
        is_wanted.and(answer)
    }

    /// A terminal needs no box, because it keeps the question and says how that ended.
    fn leave_a_box(&mut self, why: &NoAnswer) {
        let ending = self.fallback.as_ref().and_then(|fallback| fallback.ending(why));
        if self.surface == Surface::Window
            && let Some(missed) = ending.and_then(|ending| self.missed(ending))
            && let Ok(desk) = self.operator.desk()
        {
            // The question goes first, so that the box has its room.
            self.turn = None;
            desk.report_missed(missed);
        }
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
            choices: Choices::default(),
            buttons: [Some(Button::Save), save_as, Some(Button::CANCEL)]
                .into_iter()
                .flatten()
                .collect(),
            default: Some(Button::Save),
            safe: Button::CANCEL,
        }
    }
}
