use std::time::Duration;

use anyhow::Result;
use clap::ArgGroup;
use gx::{Font, Icon, MsgBlock, Partition, Percent, Position, Showing, variables};

use crate::global::Global;
use crate::report::Report;
use crate::values::{self, ICON, Words, flag_or_variable};

/// Each place, and whether MSPOS says that MSFONT applies.
const POSITION: Words<(Position, bool)> = Words(&[
    ((Position::Centre, false), &["centre", "center", "0"]),
    ((Position::TopLeft, false), &["top-left", "1"]),
    ((Position::TopRight, false), &["top-right", "2"]),
    ((Position::BottomLeft, false), &["bottom-left", "3"]),
    ((Position::BottomRight, false), &["bottom-right", "4"]),
    ((Position::Centre, true), &["64"]),
    ((Position::TopLeft, true), &["65"]),
    ((Position::TopRight, true), &["66"]),
    ((Position::BottomLeft, true), &["67"]),
    ((Position::BottomRight, true), &["68"]),
]);

/// Named one by one, because clap lets a flag go without what it requires if that is in conflict.
const BOX: &[&str] = &[
    "text",
    "title",
    "icon",
    "flash",
    "pos",
    "font",
    "timeout",
    "need_window",
    "progress",
    "follow",
];

#[derive(clap::Args)]
#[command(after_help = EXAMPLES, group = ArgGroup::new("box").args(["text", "follow"]).multiple(true))]
pub struct Args {
    /// The message. With none, the partition's box is removed
    #[arg(value_parser = values::prose())]
    text: Option<String>,
    /// The box's title
    #[arg(long, value_name = "TEXT", requires = "box", allow_hyphen_values = true)]
    #[arg(value_parser = values::prose())]
    title: Option<String>,
    /// Add an icon, as a word or 1 to 4
    #[arg(long, requires = "box", ignore_case = true, value_parser = ICON)]
    icon: Option<Icon>,
    /// Flash the box
    #[arg(long, requires = "box")]
    flash: bool,
    /// Where the box stands, as a word or 0 to 4; plus 64 where a font applies [default: centre]
    #[arg(long, requires = "box", ignore_case = true, value_parser = POSITION)]
    pos: Option<(Position, bool)>,
    /// 0 for the label font, or 1 to 8 for a font under [fonts] in GX.INI
    #[arg(long, value_name = "0-8", requires = "box", value_parser = font)]
    font: Option<Font>,
    /// Remove the box after SECS
    #[arg(long, value_name = "SECS", requires = "box", value_parser = values::seconds)]
    timeout: Option<Duration>,
    /// Add a bar that is so full
    #[arg(long, value_name = "0-100", requires = "box")]
    progress: Option<Percent>,
    /// Keep the box in step with standard input, and remove it at the end. A line such as 40,
    /// 40% or 33,3 sets the bar, an empty line changes nothing, and any other replaces the text
    #[arg(long, conflicts_with = "timeout")]
    pub follow: bool,
    /// Fail if the PC can show no window, rather than use its terminal
    #[arg(long, requires = "box")]
    need_window: bool,
    /// Whose box this is; a partition has one [default: 1] [env: GX_PARTITION]
    #[arg(long, value_name = "NAME")]
    partition: Option<Partition>,
    /// Remove the box, if there is one
    #[arg(long, conflicts_with_all = BOX)]
    clear: bool,
    /// Print the box that is showing, if any
    #[arg(long, conflicts_with = "clear", conflicts_with_all = BOX)]
    status: bool,
}

const EXAMPLES: &str = r#"Examples:
  gx msg --title 'Month end' --pos top-right "Posting the ledger"
  gx msg --icon stop --title Backup 'The backup has failed.'
  ./import.sh | gx msg --title Import --follow
  gx msg --clear"#;

fn font(index: &str) -> Result<Font, &'static str> {
    Font::try_from(index.parse().unwrap_or(u8::MAX))
}

impl Args {
    pub fn run(self, global: &Global) -> Result<Report> {
        let from_variable = || variables::parse("GX_PARTITION", str::parse);
        let partition = flag_or_variable(self.partition, from_variable)?.unwrap_or_default();
        let Some(text) = self.text.or(self.follow.then(String::new)) else {
            return global.perform_bare(|pc| match self.status {
                true => Ok(status(pc.showing(&partition)?)),
                false => Ok(pc.clear(&partition).map(|()| status(None))?),
            });
        };
        let mut block = MsgBlock::new(text);
        block.title = self.title.unwrap_or_default();
        block.icon = self.icon;
        block.flash = self.flash;
        let (position, has_font) = self.pos.unwrap_or_default();
        block.position = position;
        block.font = self.font.or(has_font.then_some(Font::LABEL));
        block.timeout = self.timeout;
        block.need_window = self.need_window;
        block.progress = self.progress;

        global.perform(block, |pc, block| {
            if self.follow {
                return Ok(status(None)
                    .field("surface", serde_json::to_value(pc.follow(&partition, block)?)?));
            }
            let report = Report::default().field("visible", true);
            let report = report.field("title", &*block.title).field("text", &*block.text);
            Ok(report.field("surface", serde_json::to_value(pc.show(&partition, block)?)?))
        })
    }
}

fn status(showing: Option<Showing>) -> Report {
    let mut report = Report::default().field("visible", showing.is_some());
    if let Some(Showing { title, text, .. }) = &showing {
        report = report.lines((!title.is_empty()).then_some(title)).lines(text.split('\n'));
    }
    if let Some(percent) = showing.as_ref().and_then(|showing| showing.progress) {
        report = report.field("progress", u8::from(percent));
    }
    if let Some(icon) = showing.as_ref().and_then(|showing| showing.icon) {
        report = report.field("icon", icon.word());
    }
    let (title, text) = showing.map(|showing| (showing.title, showing.text)).unzip();
    report.field("title", title).field("text", text)
}
