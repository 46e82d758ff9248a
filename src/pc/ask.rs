//! MBOX$: asks the operator.

use super::attended::{crowded, withdrawn};
use super::{Call, Event, Verdict};
use crate::block::{Answer, Answered, AskBlock, Buttons};
use crate::outcome::{Cause, Fault};
use crate::text::one_line;
use crate::ui::{Button, Choices, Details, Interview, NoAnswer, Question, TextField, Tone};

/// How much of a proposed text the box about a missed question repeats.
const MAX_QUOTED_COLUMNS: usize = 60;

impl Call<'_> {
    pub(super) fn ask(&self, block: &AskBlock) -> Result<Answered, Fault> {
        let mut operator = self.interview(block.time_limit(), consequence(block).as_deref())?;
        match put_question(&mut operator, block) {
            Ok((reply, text)) => Ok(Answered { reply: Some(reply), text, timed_out: false }),
            Err(NoAnswer::Cancelled) => {
                Ok(Answered { reply: Some(block.buttons.safe()), text: None, timed_out: false })
            }
            Err(NoAnswer::TimedOut) => {
                if block.buttons != Buttons::OkTimeout {
                    self.caller.heard(Verdict::NoAnswer);
                } else if !operator.was_shown() {
                    let note = "it was never shown, because another question had the screen";
                    self.job.tell(Event::Note(note.into()));
                }
                Ok(answer_at_timeout(block))
            }
            Err(NoAnswer::Crowded) => {
                self.caller.heard(Verdict::NoAnswer);
                Err(crowded())
            }
            Err(NoAnswer::Withdrawn | NoAnswer::Needless) => {
                self.caller.heard(Verdict::NoAnswer);
                Err(withdrawn())
            }
            Err(NoAnswer::Abandoned) => {
                self.caller.heard(Verdict::NoAnswer);
                Err(Fault::new(Cause::Unreachable, "the job went away"))
            }
            Err(NoAnswer::Unavailable(why)) => {
                let message =
                    format!("there is nobody to ask ({why}); run gx doctor with the same options");
                Err(Fault::new(Cause::Unreachable, message))
            }
        }
    }
}

/// Gives the button, and the text if one was asked for.
fn put_question(
    operator: &mut Interview,
    block: &AskBlock,
) -> Result<(Answer, Option<String>), NoAnswer> {
    let safe = block.buttons.safe();
    let has_list = !block.choices.is_empty();
    // In a list, Enter takes the marked choice, whatever the reply at the timeout is.
    let pressed_by_enter = if has_list { Some(Answer::Ok) } else { default_answer(block) };
    let question = Question {
        tone: Tone::Plain(block.icon),
        title: block.title.clone(),
        text: block.text.clone(),
        details: Details::default(),
        choices: Choices::new(&block.choices, block.value.as_deref()),
        buttons: block.buttons.answers().iter().copied().map(Button::Answer).collect(),
        default: pressed_by_enter.map(Button::Answer),
        safe: Button::Answer(safe),
    };
    let text = if has_list {
        block.choices[operator.select(&question)?].clone()
    } else if block.secret {
        operator.enter(&question, TextField::Masked)?
    } else if block.input {
        operator.enter(&question, TextField::Plain(block.value.as_deref().unwrap_or_default()))?
    } else {
        return Ok((operator.ask(&question)?.answer().unwrap_or(safe), None));
    };
    Ok((Answer::Ok, Some(text)))
}

fn default_answer(block: &AskBlock) -> Option<Answer> {
    if block.buttons == Buttons::OkTimeout { Some(Answer::Ok) } else { block.default }
}

fn answer_at_timeout(block: &AskBlock) -> Answered {
    let reply = default_answer(block);
    let has_text = block.asks_for_text() && reply == Some(Answer::Ok);
    let text = has_text.then(|| block.value.clone().unwrap_or_default());
    Answered { reply, text, timed_out: true }
}

/// What an operator who was away is told. A question that is meant to close itself is not missed.
fn consequence(block: &AskBlock) -> Option<String> {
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
