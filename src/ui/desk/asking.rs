//! The questions that wait, and the window of the one whose turn it is.

use std::collections::HashMap;
use std::time::{Duration, Instant};

use super::Result;
use super::geometry::{Rect, WorkArea};
use super::gesture::{Gesture, WindowId};
use super::look::{Pen, Stamp, State};
use super::orders::{CallerId, Receipt};
use super::os::{Prompt, Screen};
use super::rules::{Answering, Turns};
use crate::ui::{Party, Question, Tone};

pub struct Asking {
    turns: Turns<CallerId>,
    waiting: HashMap<CallerId, Waiting>,
    stage: Option<(CallerId, Stage)>,
}

struct Waiting {
    stamp: Stamp,
    question: Option<Question>,
    deadline: Option<Instant>,
}

/// What the caller whose turn it is has on the screen.
enum Stage {
    Question(Box<Open>),
    SystemDialog,
}

struct Open {
    prompt: Prompt,
    answering: Answering,
    deadline: Option<Instant>,
    state: State,
}

impl Asking {
    pub fn new() -> Self {
        Self { turns: Turns::new(), waiting: HashMap::new(), stage: None }
    }

    pub fn join(
        &mut self,
        caller: CallerId,
        party: Party,
        question: Option<Question>,
        limit: Option<Duration>,
    ) -> Receipt {
        if self.turns.join(caller, &party).is_err() {
            return Receipt::TooMany;
        }
        let deadline = limit.and_then(|limit| Instant::now().checked_add(limit));
        self.waiting.insert(caller, Waiting { stamp: Stamp::now(&party), question, deadline });
        Receipt::Queued
    }

    pub fn leave(&mut self, caller: CallerId) {
        self.turns.leave(caller);
        self.waiting.remove(&caller);
        self.stage.take_if(|(owner, _)| *owner == caller);
    }

    /// Takes down all the questions of `party` together, so that none shows after another has gone.
    pub fn withdraw(&mut self, party: &Party) -> Vec<CallerId> {
        let callers = self.turns.callers_of(party);
        for caller in &callers {
            self.leave(*caller);
        }
        callers
    }

    /// Also gives the receipts that have fallen due.
    pub fn refresh(&mut self, screen: &Screen, pen: &mut Pen) -> Result<Vec<(CallerId, Receipt)>> {
        let mut receipts = Vec::new();
        while let Some((caller, receipt)) = self.advance(screen, pen)? {
            if !matches!(receipt, Receipt::Done) {
                self.leave(caller);
            }
            receipts.push((caller, receipt));
        }
        if let Some((_, Stage::Question(open))) = &mut self.stage {
            open.answering.see(open.prompt.shown_parts());
            let state = State::of(&open.answering, open.deadline, self.turns.behind());
            if state != open.state {
                open.prompt.update(&state, pen)?;
                open.state = state;
            }
        }
        Ok(receipts)
    }

    fn advance(&mut self, screen: &Screen, pen: &mut Pen) -> Result<Option<(CallerId, Receipt)>> {
        if let Some((caller, Stage::Question(open))) = &self.stage
            && open.deadline.is_some_and(|deadline| deadline <= Instant::now())
        {
            return Ok(Some((*caller, Receipt::TimedOut)));
        }
        let next = self.turns.current().and_then(|caller| self.waiting.remove_entry(&caller));
        let Some((caller, Waiting { stamp, question, deadline })) = next else { return Ok(None) };
        let Some(question) = question else {
            self.stage = Some((caller, Stage::SystemDialog));
            return Ok(Some((caller, Receipt::Done)));
        };
        let stamp = if question.tone == Tone::Consent { stamp.of_consent() } else { stamp };
        let state =
            State::of(&Answering::new(&question, Instant::now()), deadline, self.turns.behind());
        let prompt = Prompt::open(screen, &question, &stamp, &state, pen)?;
        if !prompt.is_seen()? {
            return Ok(Some((caller, Receipt::Unseen)));
        }
        // Its first half second counts from when it can be seen.
        let answering = Answering::new(&question, Instant::now());
        let open = Open { prompt, answering, deadline, state };
        self.stage = Some((caller, Stage::Question(open.into())));
        Ok(None)
    }

    /// What no box may cover.
    pub fn place(&self, area: WorkArea) -> Result<Option<Rect>> {
        match &self.stage {
            Some((_, Stage::Question(open))) => open.prompt.place().map(Some),
            Some((_, Stage::SystemDialog)) => Ok(Some(area.dialog())),
            None => Ok(None),
        }
    }

    pub fn next_change(&self, now: Instant) -> Option<Instant> {
        let Some((_, Stage::Question(open))) = &self.stage else { return None };
        let tick = open.deadline.map(|deadline| {
            now + Duration::from_nanos(
                deadline.saturating_duration_since(now).subsec_nanos().into(),
            )
        });
        (!open.state.is_ready).then_some(open.answering.ready_at).into_iter().chain(tick).min()
    }

    /// The caller keeps its turn after an answer, in case it has a further question.
    pub fn feel(
        &mut self,
        window: WindowId,
        gesture: Gesture,
        pen: &mut Pen,
    ) -> Result<Option<(CallerId, Receipt)>> {
        let Some((_, Stage::Question(open))) = &mut self.stage else { return Ok(None) };
        if open.prompt.id() != window {
            return Ok(None);
        }
        let act = open.prompt.feel(gesture, &open.state, pen)?;
        open.answering.see(open.prompt.shown_parts());
        let answer = act.and_then(|act| open.answering.take(act, Instant::now()));
        Ok(answer.and_then(|button| Some((self.stage.take()?.0, Receipt::Pressed(button)))))
    }
}
