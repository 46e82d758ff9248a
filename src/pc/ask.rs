//! `gx ask`, the routine MBOX$, which asks the operator a question and waits for the answer.

use super::questions::{question_withdrawn, too_many_questions};
use super::{Call, Event, Verdict};
use crate::block::{Answer, Answered, AskBlock, Buttons};
use crate::outcome::{Cause, Fault};
use crate::text::one_line;
use crate::ui::{Button, Choices, Details, NoAnswer, Question, QuestionSequence, TextField, Tone};

/// The width, in columns, to which a default text is cut when gx quotes it in the "Missed question"
/// box. gx leaves that box on the screen after a question has gone unanswered.
const MAX_QUOTED_COLUMNS: usize = 60;

impl Call<'_> {
    /// Asks the question that `block` describes, and returns the operator's answer. If the time
    /// runs out, it returns the question's default answer, if there is one.
    pub(super) fn ask(&self, block: &AskBlock) -> Result<Answered, Fault> {
        let consequence = missed_question_consequence(block);
        let mut questions = self.start_questions(block.time_limit(), consequence.as_deref())?;
        match ask_operator(&mut questions, block) {
            Ok((reply, text)) => Ok(Answered { reply: Some(reply), text, timed_out: false }),
            Err(NoAnswer::Cancelled) => Ok(Answered {
                reply: Some(block.buttons.escape_answer()),
                text: None,
                timed_out: false,
            }),
            Err(NoAnswer::TimedOut) => {
                // An `ok-timeout` question is meant to close itself, so its timeout is not logged
                // as a missing answer.
                if block.buttons != Buttons::OkTimeout {
                    self.caller.log_verdict(Verdict::NoAnswer);
                } else if !questions.was_shown() {
                    let note = "it was never shown, because another question had the screen";
                    self.job.send_event(Event::Note(note.into()));
                }
                Ok(answer_at_timeout(block))
            }
            Err(NoAnswer::TooManyWaiting) => {
                self.caller.log_verdict(Verdict::NoAnswer);
                Err(too_many_questions())
            }
            Err(NoAnswer::Withdrawn | NoAnswer::NoLongerNeeded) => {
                self.caller.log_verdict(Verdict::NoAnswer);
                Err(question_withdrawn())
            }
            Err(NoAnswer::JobGone) => {
                self.caller.log_verdict(Verdict::NoAnswer);
                Err(Fault::new(Cause::Unreachable, "the job went away"))
            }
            Err(NoAnswer::Unavailable(reason)) => {
                let message = format!(
                    "there is nobody to ask ({reason}); run gx doctor with the same options"
                );
                Err(Fault::new(Cause::Unreachable, message))
            }
        }
    }
}

/// Shows the question that `block` describes. Returns the button that the operator pressed, and
/// the text that they typed or chose if the question asked for one.
fn ask_operator(
    questions: &mut QuestionSequence,
    block: &AskBlock,
) -> Result<(Answer, Option<String>), NoAnswer> {
    // The safe answer, such as Cancel or No, is the one that Escape gives.
    let safe_answer = block.buttons.escape_answer();
    let has_list = !block.choices.is_empty();
    // In a list, Enter accepts the highlighted choice, whichever answer a timeout would give.
    let pressed_by_enter = if has_list { Some(Answer::Ok) } else { default_answer(block) };
    let question = Question {
        tone: Tone::Plain(block.icon),
        title: block.title.clone(),
        text: block.text.clone(),
        details: Details::default(),
        choices: Choices::new(&block.choices, block.value.as_deref()),
        buttons: block.buttons.answers().iter().copied().map(Button::Answer).collect(),
        default: pressed_by_enter.map(Button::Answer),
        escape_button: Button::Answer(safe_answer),
    };
    let text = if has_list {
        block.choices[questions.select(&question)?].clone()
    } else if block.secret {
        questions.ask_for_text(&question, TextField::Masked)?
    } else if block.input {
        questions
            .ask_for_text(&question, TextField::Plain(block.value.as_deref().unwrap_or_default()))?
    } else {
        let button = questions.ask(&question)?;
        return Ok((button.answer().unwrap_or(safe_answer), None));
    };
    Ok((Answer::Ok, Some(text)))
}

/// Returns the answer of the default button, if the question has one.
fn default_answer(block: &AskBlock) -> Option<Answer> {
    if block.buttons == Buttons::OkTimeout { Some(Answer::Ok) } else { block.default }
}

/// Returns the reply that the job gets if the operator does not answer in time.
fn answer_at_timeout(block: &AskBlock) -> Answered {
    let reply = default_answer(block);
    let has_text = block.asks_for_text() && reply == Some(Answer::Ok);
    let text = if has_text { Some(block.value.clone().unwrap_or_default()) } else { None };
    Answered { reply, text, timed_out: true }
}

/// Returns the sentence that tells an operator who missed the question what the job got instead.
/// Returns `None` for `--buttons ok-timeout`, because such a question is meant to close itself.
fn missed_question_consequence(block: &AskBlock) -> Option<String> {
    if block.buttons == Buttons::OkTimeout {
        return None;
    }
    Some(match answer_at_timeout(block) {
        Answered { text: Some(text), .. } => {
            format!("The job got the answer “{}”.", one_line(&text, MAX_QUOTED_COLUMNS))
        }
        Answered { reply: Some(reply), .. } => {
            format!("The job got the default answer, {}.", Button::Answer(reply).label())
        }
        Answered { .. } => "The job was told that there was no answer.".into(),
    })
}
