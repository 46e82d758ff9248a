use std::path::PathBuf;
use std::time::Duration;

use anyhow::Result;
use gx::{Answer, AskBlock, Buttons, Icon};

use crate::choices;
use crate::ending::Ending;
use crate::global::Global;
use crate::report::Report;
use crate::usage::usage;
use crate::values::{self, ICON, Numbered, OrNumber, Words};

const BUTTONS: Words<Buttons> = Words(&[
    (Buttons::AbortRetryIgnore, &["abort-retry-ignore"]),
    (Buttons::Ok, &["ok"]),
    (Buttons::OkCancel, &["ok-cancel"]),
    (Buttons::RetryCancel, &["retry-cancel"]),
    (Buttons::YesNo, &["yes-no"]),
    (Buttons::YesNoCancel, &["yes-no-cancel"]),
    (Buttons::OkTimeout, &["ok-timeout"]),
]);

const BUTTON: Words<Answer> = Words(&[
    (Answer::Ok, &["ok"]),
    (Answer::Yes, &["yes"]),
    (Answer::No, &["no"]),
    (Answer::Cancel, &["cancel"]),
    (Answer::Abort, &["abort"]),
    (Answer::Retry, &["retry"]),
    (Answer::Ignore, &["ignore"]),
]);

/// The value of MBDEF for a question that has no default button.
const NO_DEFAULT_BUTTON: i64 = 0;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The question
    #[arg(value_parser = values::prose())]
    text: String,
    /// Its title
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true, value_parser = values::prose())]
    title: Option<String>,
    /// The buttons, as a word or 1 to 7. ok-timeout closes itself, after 10 s unless --timeout is
    /// given [default: yes-no]
    #[arg(long, value_name = "SET", ignore_case = true, value_parser = OrNumber(BUTTONS))]
    buttons: Option<Numbered<Buttons>>,
    /// The icon, as a word or 1 to 4 [default: question]
    #[arg(long, ignore_case = true, value_parser = OrNumber(ICON))]
    icon: Option<Numbered<Icon>>,
    /// What Enter presses, and the reply at the timeout, as a word or its place from 1 to 3.
    /// 0 is none
    #[arg(long, value_name = "BUTTON", ignore_case = true, value_parser = OrNumber(BUTTON))]
    default: Option<Numbered<Answer>>,
    /// Wait at most SECS. With no default, print timeout then and exit 1
    #[arg(long, value_name = "SECS", value_parser = values::seconds)]
    timeout: Option<Duration>,
    /// Ask for a line of text, and print it in place of the reply
    #[arg(long)]
    input: bool,
    /// As --input, but mask what is typed
    #[arg(long)]
    secret: bool,
    /// Offer TEXT in a list, and print the text that is picked. Repeat it for each choice
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    choice: Vec<String>,
    /// As --choice for each line of FILE, which is the job's. - is standard input
    #[arg(long, value_name = "FILE", conflicts_with = "choice")]
    choices: Option<PathBuf>,
    /// The text or the choice that is proposed
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    value: Option<String>,
}

const EXAMPLES: &str = "Examples:
  if gx ask --timeout 600 'Post the ledger now?'; then ./post.sh; fi
  month=$(gx ask --input --title 'Month end' 'Which month?')
  account=$(gx ask --choice Current --choice Savings --value Current 'Which account?')
  password=$(gx ask --secret 'The password of the bank?')";

impl Args {
    pub fn run(self, global: &Global) -> Result<Report> {
        let mut block = AskBlock::new(self.text);
        block.title = self.title.unwrap_or_default();
        block.input = self.input;
        block.secret = self.secret;
        block.choices = match &self.choices {
            Some(file) => choices::read(file)?,
            None => self.choice,
        };
        block.value = self.value;
        let asks_for_text = block.asks_for_text();
        let usual = if asks_for_text { Buttons::OkCancel } else { block.buttons };
        block.buttons = self.buttons.map_or(Ok(usual), |it| it.or_else(Buttons::try_from))?;
        block.icon = self.icon.map_or(Ok(block.icon), |it| it.or_else(Icon::try_from))?;
        block.default = match self.default {
            None | Some(Err(NO_DEFAULT_BUTTON)) => None,
            Some(Err(place)) => Some(block.buttons.nth(place)?),
            Some(Ok(button)) => Some(button),
        };
        block.timeout = self.timeout;
        block.check_text_fields().map_err(usage)?;

        global.perform(block, |pc, block| {
            let answered = pc.ask(block)?;
            let word = answered.reply.map_or("timeout", Answer::word);
            let is_yes = answered.reply.is_some_and(Answer::is_affirmative);
            let report = Report::default()
                .line(answered.text.as_deref().unwrap_or(word))
                .field("reply", word)
                .field("number", answered.reply.map(|reply| reply as u8))
                .field("timed_out", answered.timed_out)
                .ending(if is_yes { Ending::Ok } else { Ending::No });
            Ok(if asks_for_text { report.field("text", answered.text) } else { report })
        })
    }
}
