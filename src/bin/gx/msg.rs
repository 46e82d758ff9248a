//! `gx msg`: shows, replaces or removes a message box, as the routine GXMSG$ does.
//!
//! A partition is a named place for one box, so a new box replaces the box in its partition.

use std::time::Duration;

use anyhow::Result;
use clap::ArgGroup;
use gx::{Font, Icon, MsgBlock, Partition, Percent, Position, Showing, variables};
use serde_json::Value;

use crate::global_args::GlobalArgs;
use crate::report::Report;
use crate::value_parsers::{self, ICON_PARSER, KeywordParser, flag_or_variable};

/// The value of `--pos`, which stands for the control block's position field, MSPOS.
#[derive(Clone, Copy, Default)]
struct PositionFlag {
    position: Position,
    /// Whether 64 was added to the position's number, which is how the vendor's routine is told to
    /// use a font from GX.INI.
    uses_font: bool,
}

impl PositionFlag {
    const fn without_font(position: Position) -> Self {
        Self { position, uses_font: false }
    }

    const fn with_font(position: Position) -> Self {
        Self { position, uses_font: true }
    }
}

const POSITION_PARSER: KeywordParser<PositionFlag> = KeywordParser(&[
    (PositionFlag::without_font(Position::Centre), &["centre", "center", "0"]),
    (PositionFlag::without_font(Position::TopLeft), &["top-left", "1"]),
    (PositionFlag::without_font(Position::TopRight), &["top-right", "2"]),
    (PositionFlag::without_font(Position::BottomLeft), &["bottom-left", "3"]),
    (PositionFlag::without_font(Position::BottomRight), &["bottom-right", "4"]),
    (PositionFlag::with_font(Position::Centre), &["64"]),
    (PositionFlag::with_font(Position::TopLeft), &["65"]),
    (PositionFlag::with_font(Position::TopRight), &["66"]),
    (PositionFlag::with_font(Position::BottomLeft), &["67"]),
    (PositionFlag::with_font(Position::BottomRight), &["68"]),
]);

/// The arguments that describe a box, and so conflict with `--clear` and `--status`.
///
/// A conflict with the text alone would not be enough. clap drops a flag's requirement if the
/// required argument is in conflict, so it would accept `--clear --title TEXT`.
const BOX_ARGUMENTS: &[&str] = &[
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

// The arguments of `gx msg`. The group `box` holds the two arguments that make it show a box.
#[derive(clap::Args)]
#[command(long_about = DESCRIPTION, after_help = EXAMPLES)]
#[command(group = ArgGroup::new("box").args(["text", "follow"]).multiple(true))]
pub struct Args {
    /// The message. If you give neither a message nor --follow, the box is removed
    #[arg(value_parser = value_parsers::lossy_text())]
    text: Option<String>,
    /// Give the box this title
    #[arg(long, value_name = "TEXT", requires = "box", allow_hyphen_values = true)]
    #[arg(value_parser = value_parsers::lossy_text())]
    title: Option<String>,
    /// Add this icon, given as a word or a number from 1 to 4
    #[arg(long, requires = "box", ignore_case = true, value_parser = ICON_PARSER)]
    icon: Option<Icon>,
    /// Make the box flash
    #[arg(long, requires = "box")]
    flash: bool,
    /// Put the box at this position, given as a word or a number from 0 to 4. The numbers 64 to 68
    /// are the same positions, as the routine writes them when a font applies [default: centre]
    #[arg(long, requires = "box", ignore_case = true, value_parser = POSITION_PARSER)]
    pos: Option<PositionFlag>,
    /// Use a font from [fonts] in GX.INI: 0 for Label, or 1 to 8 for Font1 to Font8
    #[arg(long, value_name = "0-8", requires = "box", value_parser = parse_font)]
    font: Option<Font>,
    /// Remove the box after SECS seconds
    #[arg(long, value_name = "SECS", requires = "box", value_parser = value_parsers::seconds)]
    timeout: Option<Duration>,
    /// Add a progress bar that shows this percentage
    #[arg(long, value_name = "0-100", requires = "box")]
    progress: Option<Percent>,
    /// Update the box with each line of standard input, and remove it when the input ends. A line
    /// such as 40, 40% or 33,3 sets the progress bar, an empty line changes nothing, and any other
    /// line replaces the text
    #[arg(long, conflicts_with = "timeout")]
    pub follow: bool,
    /// Fail if the PC cannot show a window, instead of using its terminal
    #[arg(long, requires = "box")]
    need_window: bool,
    /// Use the partition NAME. A partition is a named place for one box, so a new box replaces only
    /// the box in its own partition. NAME is any text of 1 to 64 bytes, and you do not have to
    /// create it [default: 1] [env: GX_PARTITION]
    #[arg(long, value_name = "NAME")]
    partition: Option<Partition>,
    /// Remove the partition's box, if there is one
    #[arg(long, conflicts_with_all = BOX_ARGUMENTS)]
    clear: bool,
    /// Print the title and the text of the partition's box, if there is one
    #[arg(long, conflicts_with = "clear", conflicts_with_all = BOX_ARGUMENTS)]
    status: bool,
}

const DESCRIPTION: &str = "\
gx msg shows a message box on the operator's screen, as the routine GXMSG$ does. The box needs no \
answer, so the job carries on while the box stays on the screen. The operator can close it with a \
click. If the PC has no desktop, gx draws the box on the PC's terminal.

Each box belongs to a partition, which is a named place for one box. A second call in the same \
partition replaces the box, and --clear removes it. All jobs use partition 1 unless they name \
another. Use different partitions to show several boxes at once, or to keep two jobs from \
replacing each other's box.";

const EXAMPLES: &str = r#"Examples:
  gx msg --title 'Month end' --pos top-right "Posting the ledger"
  gx msg --icon stop --title Backup 'The backup has failed.'
  ./import.sh | gx msg --title Import --follow
  gx msg --clear"#;

/// Parses the value of `--font`. A text that is not a small number gets the same error as a number
/// that is out of range.
fn parse_font(index: &str) -> Result<Font, &'static str> {
    Font::try_from(index.parse().unwrap_or(u8::MAX))
}

impl Args {
    pub fn run(self, global: &GlobalArgs) -> Result<Report> {
        let read_variable = || variables::parse("GX_PARTITION", str::parse);
        let partition = flag_or_variable(self.partition, read_variable)?.unwrap_or_default();
        if self.text.is_none() && !self.follow {
            return global.call_without_block(|pc| {
                if self.status {
                    return Ok(report_box(pc.showing(&partition)?));
                }
                pc.clear(&partition)?;
                Ok(report_no_box())
            });
        }

        let PositionFlag { position, uses_font } = self.pos.unwrap_or_default();
        let mut block = MsgBlock::new(self.text.unwrap_or_default());
        block.title = self.title.unwrap_or_default();
        block.icon = self.icon;
        block.flash = self.flash;
        block.position = position;
        // With a position from 64 to 68 and no `--font`, the box gets font 0.
        block.font = self.font.or(uses_font.then_some(Font::LABEL));
        block.timeout = self.timeout;
        block.need_window = self.need_window;
        block.progress = self.progress;

        global.call_with_block(block, |pc, block| {
            if self.follow {
                // By the time that `follow` returns, the input has ended and the box is gone.
                let surface = pc.follow(&partition, block)?;
                return Ok(report_no_box().field("surface", serde_json::to_value(surface)?));
            }
            let report = Report::default()
                .field("visible", true)
                .field("title", &*block.title)
                .field("text", &*block.text);
            let surface = pc.show(&partition, block)?;
            Ok(report.field("surface", serde_json::to_value(surface)?))
        })
    }
}

/// Returns the report of `--status`, which describes the box that a partition is showing.
fn report_box(showing: Option<Showing>) -> Report {
    let Some(showing) = showing else { return report_no_box() };
    let mut report = Report::default().field("visible", true);
    if !showing.title.is_empty() {
        report = report.line(&showing.title);
    }
    report = report.lines(showing.text.split('\n'));
    if let Some(percent) = showing.progress {
        report = report.field("progress", u8::from(percent));
    }
    if let Some(icon) = showing.icon {
        report = report.field("icon", icon.word());
    }
    report.field("title", showing.title).field("text", showing.text)
}

/// Returns the report for a partition that has no box.
fn report_no_box() -> Report {
    Report::default().field("visible", false).field("title", Value::Null).field("text", Value::Null)
}
