//! `gx ask`: asks the operator a question and prints the reply, as the routine MBOX$ does.

use std::path::PathBuf;
use std::time::Duration;

use anyhow::Result;
use gx::{Answer, AskBlock, Buttons, Icon};

use crate::choices;
use crate::global_args::GlobalArgs;
use crate::outcome::Outcome;
use crate::report::Report;
use crate::usage_error::usage_error;
use crate::value_parsers::{
    self, ICON_PARSER, KeywordOrNumber, KeywordOrNumberParser, KeywordParser,
};

/// The keywords of `--buttons`.
const BUTTON_SET_PARSER: KeywordParser<Buttons> = KeywordParser(&[
    (Buttons::AbortRetryIgnore, &["abort-retry-ignore"]),
    (Buttons::Ok, &["ok"]),
    (Buttons::OkCancel, &["ok-cancel"]),
    (Buttons::RetryCancel, &["retry-cancel"]),
    (Buttons::YesNo, &["yes-no"]),
    (Buttons::YesNoCancel, &["yes-no-cancel"]),
    (Buttons::OkTimeout, &["ok-timeout"]),
]);

/// The keywords of `--default`.
const BUTTON_PARSER: KeywordParser<Answer> = KeywordParser(&[
    (Answer::Ok, &["ok"]),
    (Answer::Yes, &["yes"]),
    (Answer::No, &["no"]),
    (Answer::Cancel, &["cancel"]),
    (Answer::Abort, &["abort"]),
    (Answer::Retry, &["retry"]),
    (Answer::Ignore, &["ignore"]),
]);

/// The value of the control block's field MBDEF for a question that has no default button.
const NO_DEFAULT_BUTTON: i64 = 0;

// The arguments of `gx ask`.
#[derive(clap::Args)]
#[command(long_about = DESCRIPTION, after_help = EXAMPLES)]
pub struct Args {
    /// The question to ask
    #[arg(value_parser = value_parsers::lossy_text())]
    text: String,
    /// Give the question this title
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    #[arg(value_parser = value_parsers::lossy_text())]
    title: Option<String>,
    /// Offer this set of buttons, given as a word or a number from 1 to 7. An ok-timeout question
    /// closes itself after --timeout, or else after 10 seconds [default: yes-no]
    #[arg(long, value_name = "SET", ignore_case = true)]
    #[arg(value_parser = KeywordOrNumberParser(BUTTON_SET_PARSER))]
    buttons: Option<KeywordOrNumber<Buttons>>,
    /// Show this icon, given as a word or a number from 1 to 4 [default: question]
    #[arg(long, ignore_case = true, value_parser = KeywordOrNumberParser(ICON_PARSER))]
    icon: Option<KeywordOrNumber<Icon>>,
    /// Make this the default button, which Enter presses and which is the reply at the timeout.
    /// Give its word, its position from 1 to 3, or 0 for no default
    #[arg(long, value_name = "BUTTON", ignore_case = true)]
    #[arg(value_parser = KeywordOrNumberParser(BUTTON_PARSER))]
    default: Option<KeywordOrNumber<Answer>>,
    /// Wait at most SECS seconds, and then reply with the default button. If there is none, print
    /// "timeout" and exit with 1. An ok-timeout question always replies ok
    #[arg(long, value_name = "SECS", value_parser = value_parsers::seconds)]
    timeout: Option<Duration>,
    /// Ask for a line of text, and print that text in place of the button's word
    #[arg(long)]
    input: bool,
    /// Ask for a line of text as --input does, but mask what the operator types
    #[arg(long)]
    secret: bool,
    /// Offer TEXT in a list, and print the text that the operator picks. Repeat the flag for each
    /// choice
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    choice: Vec<String>,
    /// Offer each line of FILE as a choice. FILE is on the job's machine, and - means standard
    /// input
    #[arg(long, value_name = "FILE", conflicts_with = "choice")]
    choices: Option<PathBuf>,
    /// Propose TEXT as the line of text or as the choice
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    value: Option<String>,
}

const DESCRIPTION: &str = "\
gx ask asks the operator a question, as the routine MBOX$ does. It waits for the answer, and \
prints the word of the button that was pressed. With --input, --secret, --choice or --choices, the \
buttons are OK and Cancel, and OK prints the text that the operator typed or picked.

gx ask exits with 0 for the replies ok, yes, retry and ignore. If the operator declines the \
question with no, cancel or abort, it exits with 1. A declined question is not a failure, so the \
status file then has GX_KIND=OK with GX_CODE=1. The same happens when a question with no default \
button reaches its timeout.

If there is nobody to ask, the call fails with STOP 14201, even if the question has a default \
button.";

const EXAMPLES: &str = "Examples:
  if gx ask --timeout 600 'Post the ledger now?'; then ./post.sh; fi
  month=$(gx ask --input --title 'Month end' 'Which month?')
  account=$(gx ask --choice Current --choice Savings --value Current 'Which account?')
  password=$(gx ask --secret 'The password of the bank?')";

impl Args {
    pub fn run(self, global: &GlobalArgs) -> Result<Report> {
        global.call_with_block(self.into_block()?, |pc, block| {
            let asks_for_text = block.asks_for_text();
            let answered = pc.ask(block)?;
            let reply_word = answered.reply.map_or("timeout", Answer::word);
            let is_affirmative = answered.reply.is_some_and(Answer::is_affirmative);
            let report = Report::default()
                .line(answered.text.as_deref().unwrap_or(reply_word))
                .field("reply", reply_word)
                .field("number", answered.reply.map(|reply| reply as u8))
                .field("timed_out", answered.timed_out)
                .with_outcome(if is_affirmative { Outcome::Success } else { Outcome::Negative });
            Ok(if asks_for_text { report.field("text", answered.text) } else { report })
        })
    }

    /// Fills in the control block from the flags.
    fn into_block(self) -> Result<AskBlock> {
        let mut block = AskBlock::new(self.text);
        block.title = self.title.unwrap_or_default();
        block.input = self.input;
        block.secret = self.secret;
        block.choices = match &self.choices {
            Some(file) => choices::read(file)?,
            None => self.choice,
        };
        block.value = self.value;
        block.buttons = match self.buttons {
            Some(KeywordOrNumber::Keyword(buttons)) => buttons,
            Some(KeywordOrNumber::Number(number)) => Buttons::try_from(number)?,
            None if block.asks_for_text() => Buttons::OkCancel,
            None => block.buttons,
        };
        block.icon = match self.icon {
            Some(KeywordOrNumber::Keyword(icon)) => icon,
            Some(KeywordOrNumber::Number(number)) => Icon::try_from(number)?,
            None => block.icon,
        };
        block.default = match self.default {
            Some(KeywordOrNumber::Keyword(button)) => Some(button),
            Some(KeywordOrNumber::Number(NO_DEFAULT_BUTTON)) | None => None,
            Some(KeywordOrNumber::Number(position)) => Some(block.buttons.nth(position)?),
        };
        block.timeout = self.timeout;
        block.check_text_fields().map_err(usage_error)?;
        Ok(block)
    }
}
