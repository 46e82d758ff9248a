//! The questions that wait, and the window of the one whose turn it is.

use std::collections::HashMap;
use std::time::{Duration, Instant};

use super::Result;
use super::geometry::{Rect, WorkArea};
use super::gesture::{Gesture, WindowId};
use super::look::{Pen, Stamp, State};
use super::orders::{CallerId, Pressed, Receipt};
use super::os::{Prompt, Screen};
use super::rules::{Answering, Turns};
use super::system_dialog::SystemDialog;
use crate::ui::{Party, Question, Tone};

pub struct Asking {
    turns: Turns<CallerId>,
    waiting: HashMap<CallerId, Waiting>,
    stage: Option<(CallerId, Stage)>,
}

enum Waiting {
    Question(Box<Asked>),
    SystemDialog,
}

/// What the caller whose turn it is has on the screen.
enum Stage {
    Question(Box<Open>),
    SystemDialog(SystemDialog),
}

/// All of a question that outlasts its window.
struct Asked {
    question: Question,
    stamp: Stamp,
    deadline: Option<Instant>,
    answering: Answering,
}

struct Open {
    prompt: Prompt,
    asked: Box<Asked>,
    state: State,
    /// The screen that it was laid out for.
    area: WorkArea,
}

impl Asking {
    pub fn new() -> Self {
        Self { turns: Turns::new(), waiting: HashMap::new(), stage: None }
    }

    pub fn join(
        &mut self,
        caller: CallerId,
        party: &Party,
        question: Option<Question>,
        limit: Option<Duration>,
    ) -> Receipt {
        if self.turns.join(caller, party).is_err() {
            return Receipt::TooMany;
        }
        let waiting = match question {
            Some(question) => Waiting::Question(Asked::new(question, party, limit).into()),
            None => Waiting::SystemDialog,
        };
        self.waiting.insert(caller, waiting);
        Receipt::Queued
    }

    pub fn leave(&mut self, caller: CallerId) {
        self.turns.leave(caller);
        self.waiting.remove(&caller);
        self.stage.take_if(|(owner, _)| *owner == caller);
    }

    /// Whether the caller's question or dialog is on the screen, or waits for its turn.
    pub fn is_unanswered(&self, caller: CallerId) -> bool {
        self.waiting.contains_key(&caller) || self.stage.as_ref().is_some_and(|it| it.0 == caller)
    }

    /// Takes down all the questions of `party` together, so that none shows after another has gone.
    pub fn withdraw(&mut self, party: &Party) -> Vec<CallerId> {
        let callers = self.turns.callers_of(party);
        for caller in &callers {
            self.leave(*caller);
        }
        callers
    }

    pub fn note_dialog(&mut self, caller: CallerId, process_id: u32) {
        if let Some((owner, Stage::SystemDialog(dialog))) = &mut self.stage
            && *owner == caller
        {
            dialog.process_id = Some(process_id);
        }
    }

    /// Has the next refresh give the question a new window. A dialog of the system's cannot be made
    /// anew, so it is put on top as it is.
    pub fn renew_window(&mut self) {
        match self.stage.take() {
            Some((caller, Stage::Question(open))) => {
                self.waiting.insert(caller, Waiting::Question(open.asked));
            }
            Some((caller, Stage::SystemDialog(mut dialog))) => {
                dialog.keep_on_top();
                self.stage = Some((caller, Stage::SystemDialog(dialog)));
            }
            None => {}
        }
    }

    /// Puts what is being asked back above another window of gx's, which would hide it.
    pub fn raise(&mut self) -> Result<()> {
        match &mut self.stage {
            Some((_, Stage::Question(open))) => open.prompt.raise()?,
            Some((_, Stage::SystemDialog(dialog))) => dialog.keep_on_top(),
            None => {}
        }
        Ok(())
    }

    /// Another window of gx's has closed. If the keyboard falls to the question now, that is not the
    /// operator's doing.
    pub fn distrust_the_keyboard(&mut self) {
        if let Some((_, Stage::Question(open))) = &mut self.stage {
            open.asked.answering.wait_to_be_turned_to(Instant::now());
        }
    }

    pub fn is_showing(&self) -> bool {
        self.turns.current().is_some()
    }

    /// Also gives the receipts that have fallen due.
    pub fn refresh(&mut self, screen: &Screen, pen: &mut Pen) -> Result<Vec<(CallerId, Receipt)>> {
        if matches!(&self.stage, Some((_, Stage::Question(open))) if open.area != pen.area) {
            self.renew_window();
        }
        let mut receipts = Vec::new();
        while let Some((caller, receipt)) = self.advance(screen, pen)? {
            if !matches!(receipt, Receipt::Done | Receipt::Shown) {
                self.leave(caller);
            }
            receipts.push((caller, receipt));
        }
        match &mut self.stage {
            Some((_, Stage::Question(open))) => open.update(self.turns.behind(), pen)?,
            Some((_, Stage::SystemDialog(dialog))) => dialog.refresh(screen, pen.area),
            None => {}
        }
        Ok(receipts)
    }

    fn advance(&mut self, screen: &Screen, pen: &mut Pen) -> Result<Option<(CallerId, Receipt)>> {
        if let Some((caller, Stage::Question(open))) = &self.stage
            && open.asked.deadline.is_some_and(|deadline| deadline <= Instant::now())
        {
            return Ok(Some((*caller, Receipt::TimedOut)));
        }
        let next = self.turns.current().and_then(|caller| self.waiting.remove_entry(&caller));
        let Some((caller, waiting)) = next else { return Ok(None) };
        let (stage, receipt) = match waiting {
            Waiting::SystemDialog => (Stage::SystemDialog(SystemDialog::default()), Receipt::Done),
            Waiting::Question(asked) => {
                match Open::show(asked, self.turns.behind(), screen, pen)? {
                    Some(open) => (Stage::Question(open.into()), Receipt::Shown),
                    None => return Ok(Some((caller, Receipt::Unseen))),
                }
            }
        };
        self.stage = Some((caller, stage));
        Ok(Some((caller, receipt)))
    }

    /// What no box may cover.
    pub fn place(&self, area: WorkArea) -> Result<Option<Rect>> {
        match &self.stage {
            Some((_, Stage::Question(open))) => open.prompt.place().map(Some),
            Some((_, Stage::SystemDialog(dialog))) => Ok(Some(dialog.place(area))),
            None => Ok(None),
        }
    }

    pub fn next_change(&self, now: Instant) -> Option<Instant> {
        match &self.stage.as_ref()?.1 {
            Stage::Question(open) => open.next_change(now),
            Stage::SystemDialog(dialog) => dialog.next_look(now),
        }
    }

    /// The caller keeps its turn after an answer, in case it has a further question.
    pub fn feel(
        &mut self,
        window: WindowId,
        gesture: Gesture,
        pen: &mut Pen,
    ) -> Result<Option<(CallerId, Receipt)>> {
        let Some((caller, Stage::Question(open))) = &mut self.stage else { return Ok(None) };
        if open.prompt.id() != window {
            return Ok(None);
        }
        let Some(pressed) = open.feel(gesture, pen)? else { return Ok(None) };
        let caller = *caller;
        self.stage = None;
        Ok(Some((caller, Receipt::Pressed(pressed))))
    }
}

impl Asked {
    fn new(question: Question, party: &Party, limit: Option<Duration>) -> Self {
        let now = Instant::now();
        let stamp = Stamp::now(party.name());
        Self {
            stamp: if question.tone == Tone::Consent { stamp.of_consent() } else { stamp },
            deadline: limit.and_then(|limit| now.checked_add(limit)),
            answering: Answering::new(&question, now),
            question,
        }
    }
}

impl Open {
    /// `None` if the window manager does not show the window.
    fn show(
        mut asked: Box<Asked>,
        behind: usize,
        screen: &Screen,
        pen: &mut Pen,
    ) -> Result<Option<Self>> {
        asked.answering.arrive(Instant::now());
        let state = State::of(&asked.answering, asked.deadline, behind);
        let prompt = Prompt::open(screen, &asked.question, &asked.stamp, &state, pen)?;
        if !prompt.is_seen()? {
            return Ok(None);
        }
        // Its first half second counts from when it can be seen.
        asked.answering.arrive(Instant::now());
        Ok(Some(Self { prompt, asked, state, area: pen.area }))
    }

    fn update(&mut self, behind: usize, pen: &mut Pen) -> Result<()> {
        self.asked.answering.see(self.prompt.shown_parts());
        let state = State::of(&self.asked.answering, self.asked.deadline, behind);
        if state != self.state {
            self.prompt.update(&state, pen)?;
            self.state = state;
        }
        Ok(())
    }

    /// The next step of the countdown, or the moment at which the buttons become ready.
    fn next_change(&self, now: Instant) -> Option<Instant> {
        let tick = self.asked.deadline.map(|deadline| {
            let left = deadline.saturating_duration_since(now);
            now + Duration::from_nanos(left.subsec_nanos().into())
        });
        let ready = (!self.state.is_ready).then_some(self.asked.answering.ready_at);
        ready.into_iter().chain(tick).min()
    }

    fn feel(&mut self, gesture: Gesture, pen: &mut Pen) -> Result<Option<Pressed>> {
        let Asked { question, answering, .. } = &mut *self.asked;
        let has_list = !question.choices.is_empty();
        let gesture = if has_list { gesture } else { gesture.with_keys_scrolling() };
        let act = self.prompt.feel(gesture, &self.state, pen)?;
        answering.see(self.prompt.shown_parts());
        let button = act.and_then(|act| answering.take(act, Instant::now()));
        Ok(button.map(|button| Pressed { button, choice: answering.marked_choice() }))
    }
}
