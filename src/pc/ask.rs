//! MBOX$: asks the operator.

use super::attended::{crowded, withdrawn};
use super::{Call, Verdict};
use crate::block::{Answer, Answered, AskBlock};
use crate::outcome::{Cause, Fault};
use crate::ui::{Button, Details, NoAnswer, Question, Tone};

impl Call<'_> {
    pub(super) fn ask(&self, block: &AskBlock) -> Result<Answered, Fault> {
        let safe = block.buttons.safe();
        let question = Question {
            tone: Tone::Plain(block.icon),
            title: block.title.clone(),
            text: block.text.clone(),
            details: Details::default(),
            buttons: block.buttons.answers().iter().copied().map(Button::Answer).collect(),
            default: block.default.map(Button::Answer),
            safe: Button::Answer(safe),
        };
        let mut operator = self.interview(block.timeout)?;
        let answer = match block.input {
            true => operator.enter(&question).map(|text| (Answer::Ok, Some(text))),
            false => operator.ask(&question).map(|button| (button.answer().unwrap_or(safe), None)),
        };
        let nobody = |why: &str| {
            let message =
                format!("there is nobody to ask ({why}); run gx doctor with the same options");
            Err(Fault::new(Cause::Unreachable, message))
        };
        match answer {
            Ok((reply, text)) => Ok(Answered { reply: Some(reply), text, timed_out: false }),
            Err(NoAnswer::Cancelled) => {
                Ok(Answered { reply: Some(safe), text: None, timed_out: false })
            }
            Err(NoAnswer::TimedOut) => {
                self.caller.heard(Verdict::NoAnswer);
                let text = (block.input && block.default == Some(Answer::Ok)).then(String::new);
                Ok(Answered { reply: block.default, text, timed_out: true })
            }
            Err(NoAnswer::Crowded) => Err(crowded()),
            Err(NoAnswer::Withdrawn | NoAnswer::Needless) => {
                self.caller.heard(Verdict::NoAnswer);
                Err(withdrawn())
            }
            Err(NoAnswer::Abandoned) => nobody("the job went away"),
            Err(NoAnswer::Unavailable(why)) => nobody(&why),
        }
    }
}
