//! The queue of questions, and the window of the one whose turn it is.
//!
//! A caller that wants to open a system dialog, such as a file chooser, waits in the same queue, so
//! the operator is asked only one thing at a time.

use std::collections::HashMap;
use std::time::{Duration, Instant};

use super::Result;
use super::geometry::{Rect, WorkArea};
use super::gesture::{Gesture, WindowId};
use super::look::{BandText, Painter, QuestionState};
use super::os::{Prompt, Screen};
use super::protocol::{CallerId, DeskReply, Pressed};
use super::rules::{AnswerFilter, Turns};
use super::system_dialog::SystemDialog;
use crate::ui::{Question, Requester, Tone};

pub struct Questions {
    turns: Turns<CallerId>,
    /// What each caller in the queue wants to show, until that is put on the screen.
    waiting: HashMap<CallerId, Waiting>,
    on_screen: Option<(CallerId, OnScreen)>,
}

/// What a caller waits to show.
enum Waiting {
    Question(Box<PendingQuestion>),
    SystemDialog,
}

/// What is shown for the caller whose turn it is.
enum OnScreen {
    Question(Box<QuestionWindow>),
    SystemDialog(SystemDialog),
}

/// An unanswered question, with all the state that must survive if its window is replaced.
struct PendingQuestion {
    question: Question,
    /// The sender and the time, for the strip along the top of the window.
    band_text: BandText,
    deadline: Option<Instant>,
    /// The state of the operator's input, which decides whether a click or a key is an answer.
    filter: AnswerFilter,
}

struct QuestionWindow {
    prompt: Prompt,
    pending: Box<PendingQuestion>,
    /// The state that the window shows now.
    state: QuestionState,
    /// The work area that the window was laid out for.
    area: WorkArea,
}

impl Questions {
    pub fn new() -> Self {
        Self { turns: Turns::new(), waiting: HashMap::new(), on_screen: None }
    }

    /// Queues a question, or a system dialog if `question` is `None`. Returns the first reply.
    pub fn enqueue(
        &mut self,
        caller: CallerId,
        requester: &Requester,
        question: Option<Question>,
        time_limit: Option<Duration>,
    ) -> DeskReply {
        if self.turns.join(caller, requester).is_err() {
            return DeskReply::TooMany;
        }
        let waiting = match question {
            Some(question) => {
                Waiting::Question(PendingQuestion::new(question, requester, time_limit).into())
            }
            None => Waiting::SystemDialog,
        };
        self.waiting.insert(caller, waiting);
        DeskReply::Queued
    }

    /// Takes the caller out of the queue, and closes its question if that is on the screen.
    pub fn remove(&mut self, caller: CallerId) {
        self.turns.leave(caller);
        self.waiting.remove(&caller);
        if self.is_on_screen(caller) {
            self.on_screen = None;
        }
    }

    /// Returns whether the caller's question or dialog waits for its turn or is on the screen.
    pub fn is_unanswered(&self, caller: CallerId) -> bool {
        self.waiting.contains_key(&caller) || self.is_on_screen(caller)
    }

    fn is_on_screen(&self, caller: CallerId) -> bool {
        self.on_screen.as_ref().is_some_and(|(owner, _)| *owner == caller)
    }

    /// Removes all the questions of `requester`, and returns their callers. They are removed
    /// together, so that none of them appears when the one before it goes.
    pub fn withdraw_all_of(&mut self, requester: &Requester) -> Vec<CallerId> {
        let callers = self.turns.callers_of(requester);
        for caller in &callers {
            self.remove(*caller);
        }
        callers
    }

    /// Records which process shows the caller's system dialog, if it is that caller's turn.
    pub fn set_dialog_process(&mut self, caller: CallerId, process_id: u32) {
        if let Some((owner, OnScreen::SystemDialog(dialog))) = &mut self.on_screen
            && *owner == caller
        {
            dialog.process_id = Some(process_id);
        }
    }

    /// Closes the question's window, so that the next refresh makes a new one. The desk cannot
    /// recreate a system dialog, so it puts that on top instead.
    pub fn recreate_window(&mut self) {
        match self.on_screen.take() {
            Some((caller, OnScreen::Question(window))) => {
                self.waiting.insert(caller, Waiting::Question(window.pending));
            }
            Some((caller, OnScreen::SystemDialog(mut dialog))) => {
                dialog.keep_on_top();
                self.on_screen = Some((caller, OnScreen::SystemDialog(dialog)));
            }
            None => {}
        }
    }

    /// Puts the question or dialog back on top, after another of gx's windows has come above it.
    pub fn raise(&mut self) -> Result<()> {
        match &mut self.on_screen {
            Some((_, OnScreen::Question(window))) => window.prompt.raise()?,
            Some((_, OnScreen::SystemDialog(dialog))) => dialog.keep_on_top(),
            None => {}
        }
        Ok(())
    }

    /// Makes the question ignore input as if it had just appeared.
    ///
    /// When another of gx's windows closes, the keyboard focus may pass to the question although
    /// the operator did not choose that.
    pub fn restart_input_delay(&mut self) {
        if let Some((_, OnScreen::Question(window))) = &mut self.on_screen {
            window.pending.filter.restart_input_delay(Instant::now());
        }
    }

    /// Returns whether some caller has its turn.
    pub fn is_showing(&self) -> bool {
        self.turns.current().is_some()
    }

    /// Brings the question's window up to date, and returns the replies that have become due.
    pub fn refresh(
        &mut self,
        screen: &Screen,
        painter: &mut Painter,
    ) -> Result<Vec<(CallerId, DeskReply)>> {
        if let Some((_, OnScreen::Question(window))) = &self.on_screen
            && window.area != painter.area
        {
            self.recreate_window();
        }
        let mut replies = Vec::new();
        while let Some((caller, reply)) = self.advance(screen, painter)? {
            let keeps_its_turn = matches!(reply, DeskReply::Done | DeskReply::Shown);
            if !keeps_its_turn {
                self.remove(caller);
            }
            replies.push((caller, reply));
        }
        match &mut self.on_screen {
            Some((_, OnScreen::Question(window))) => {
                window.update(self.turns.waiting_count(), painter)?;
            }
            Some((_, OnScreen::SystemDialog(dialog))) => dialog.refresh(screen, painter.area),
            None => {}
        }
        Ok(replies)
    }

    /// Reports that the question on the screen has timed out, or else shows the one whose turn has
    /// come. Returns the reply for its caller, or `None` if there was nothing to do.
    fn advance(
        &mut self,
        screen: &Screen,
        painter: &mut Painter,
    ) -> Result<Option<(CallerId, DeskReply)>> {
        if let Some((caller, OnScreen::Question(window))) = &self.on_screen
            && window.pending.deadline.is_some_and(|deadline| deadline <= Instant::now())
        {
            return Ok(Some((*caller, DeskReply::TimedOut)));
        }
        let Some(caller) = self.turns.current() else { return Ok(None) };
        let Some(waiting) = self.waiting.remove(&caller) else { return Ok(None) };
        let (on_screen, reply) = match waiting {
            Waiting::SystemDialog => {
                (OnScreen::SystemDialog(SystemDialog::default()), DeskReply::Done)
            }
            Waiting::Question(pending) => {
                match QuestionWindow::open(pending, self.turns.waiting_count(), screen, painter)? {
                    Some(window) => (OnScreen::Question(window.into()), DeskReply::Shown),
                    None => return Ok(Some((caller, DeskReply::Unseen))),
                }
            }
        };
        self.on_screen = Some((caller, on_screen));
        Ok(Some((caller, reply)))
    }

    /// Returns the rectangle of the question or dialog, which no box may cover.
    pub fn occupied_rect(&self, area: WorkArea) -> Result<Option<Rect>> {
        match &self.on_screen {
            Some((_, OnScreen::Question(window))) => window.prompt.current_rect().map(Some),
            Some((_, OnScreen::SystemDialog(dialog))) => Ok(Some(dialog.occupied_rect(area))),
            None => Ok(None),
        }
    }

    /// Returns when the next refresh is needed, even if nothing else happens.
    pub fn next_change(&self, now: Instant) -> Option<Instant> {
        let (_, on_screen) = self.on_screen.as_ref()?;
        match on_screen {
            OnScreen::Question(window) => window.next_change(now),
            OnScreen::SystemDialog(dialog) => dialog.next_poll(now),
        }
    }

    /// Handles a gesture if it is for the question's window. If the gesture answers the question,
    /// this closes the window and returns the reply.
    ///
    /// The caller keeps its turn after an answer, in case it has a further question.
    pub fn handle_gesture(
        &mut self,
        window_id: WindowId,
        gesture: Gesture,
        painter: &mut Painter,
    ) -> Result<Option<(CallerId, DeskReply)>> {
        let Some((caller, OnScreen::Question(window))) = &mut self.on_screen else {
            return Ok(None);
        };
        if window.prompt.id() != window_id {
            return Ok(None);
        }
        let Some(pressed) = window.handle_gesture(gesture, painter)? else { return Ok(None) };
        let caller = *caller;
        self.on_screen = None;
        Ok(Some((caller, DeskReply::Pressed(pressed))))
    }
}

impl PendingQuestion {
    fn new(question: Question, requester: &Requester, time_limit: Option<Duration>) -> Self {
        let now = Instant::now();
        let mut band_text = BandText::now(requester.name());
        if question.tone == Tone::Consent {
            band_text = band_text.for_consent();
        }
        let deadline = time_limit.and_then(|limit| now.checked_add(limit));
        let filter = AnswerFilter::new(&question, now);
        Self { question, band_text, deadline, filter }
    }
}

impl QuestionWindow {
    /// Opens a window for the question. Returns `None` if the window manager does not show it.
    fn open(
        mut pending: Box<PendingQuestion>,
        waiting_count: usize,
        screen: &Screen,
        painter: &mut Painter,
    ) -> Result<Option<Self>> {
        pending.filter.reset_for_new_window(Instant::now());
        let state = QuestionState::new(&pending.filter, pending.deadline, waiting_count);
        let prompt = Prompt::open(screen, &pending.question, &pending.band_text, &state, painter)?;
        if !prompt.wait_until_visible()? {
            return Ok(None);
        }
        // A new question ignores input for a moment. That delay must start only now, when the
        // window can be seen.
        pending.filter.reset_for_new_window(Instant::now());
        Ok(Some(Self { prompt, pending, state, area: painter.area }))
    }

    /// Redraws the window if its state has changed.
    fn update(&mut self, waiting_count: usize, painter: &mut Painter) -> Result<()> {
        self.pending.filter.mark_as_seen(self.prompt.shown_parts());
        let state = QuestionState::new(&self.pending.filter, self.pending.deadline, waiting_count);
        if state != self.state {
            self.prompt.update(&state, painter)?;
            self.state = state;
        }
        Ok(())
    }

    /// Returns when the countdown next changes or the question starts to accept input, whichever is
    /// first. Returns `None` if neither is still to come.
    fn next_change(&self, now: Instant) -> Option<Instant> {
        // The countdown shows whole seconds, so it changes when the fraction of a second runs out.
        let next_tick = self.pending.deadline.map(|deadline| {
            let time_left = deadline.saturating_duration_since(now);
            now + Duration::from_nanos(time_left.subsec_nanos().into())
        });
        let ready_at = if self.state.is_ready { None } else { Some(self.pending.filter.ready_at) };
        ready_at.into_iter().chain(next_tick).min()
    }

    /// Applies `gesture` to the window, and returns the answer if the gesture gives one.
    fn handle_gesture(
        &mut self,
        gesture: Gesture,
        painter: &mut Painter,
    ) -> Result<Option<Pressed>> {
        let PendingQuestion { question, filter, .. } = &mut *self.pending;
        let has_list = !question.choices.is_empty();
        let gesture = if has_list { gesture } else { gesture.with_keys_scrolling() };
        let action = self.prompt.handle_gesture(gesture, &self.state, painter)?;
        filter.mark_as_seen(self.prompt.shown_parts());
        let Some(action) = action else { return Ok(None) };
        let button = filter.handle(action, Instant::now());
        Ok(button.map(|button| Pressed { button, choice: filter.marked_choice() }))
    }
}
