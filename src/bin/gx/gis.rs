//! `gx gis`: reads a setting from the PC's GX.INI, as the routine GXGIS$ does.

use anyhow::Result;
use gx::{GisBlock, Session, padded};
use serde_json::Map;

use crate::global_args::GlobalArgs;
use crate::report::{Report, escape_if_terminal};

// The arguments of `gx gis`.
#[derive(clap::Args)]
#[command(long_about = DESCRIPTION, after_help = EXAMPLES)]
#[command(override_usage = "gx gis [OPTIONS] <SECTION> <SETTING>\n       gx gis --list [SECTION]")]
pub struct Args {
    /// The name of the section, without its brackets
    #[arg(required_unless_present = "list")]
    section: Option<String>,
    /// The name of the setting
    #[arg(required_unless_present = "list", conflicts_with = "list")]
    setting: Option<String>,
    /// Print the value as the routine returns it: padded with spaces to 256 bytes, with no newline
    #[arg(long, conflicts_with = "list")]
    padded: bool,
    /// Print TEXT if the setting is missing
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true, conflicts_with = "list")]
    default: Option<String>,
    /// List the sections, or the settings of SECTION with their values
    #[arg(long)]
    list: bool,
}

const DESCRIPTION: &str = "\
gx gis prints the value of one setting from GX.INI, which is the PC's settings file. It does the \
work of the routine GXGIS$. The names of the section and the setting may be in any letter case.

A missing section or setting is not an error, and its value is blank. To tell a missing setting \
from an empty one, give --default, or read the field \"found\" under --json.";

const EXAMPLES: &str = "Examples:
  company=$(gx gis general Company --default 'Our company')
  gx gis --list folders";

impl Args {
    pub fn run(self, global: &GlobalArgs) -> Result<Report> {
        // clap lets the section or the setting be left out only under `--list`.
        let Some(section) = self.section else {
            return global.call_without_block(|pc| list_sections(&pc));
        };
        let Some(setting) = self.setting else {
            return global.call_without_block(|pc| list_settings(&pc, &section));
        };
        global.call_with_block(GisBlock::new(section, setting), |pc, block| {
            let found = pc.gis(&block.section, &block.setting)?;
            // The field `value` gets a placeholder here, so that it comes before `found` in the
            // JSON.
            let report = Report::default().field("value", "").field("found", found.is_some());
            let value = found.or(self.default).unwrap_or_default();
            if self.padded {
                let value = padded(&value)?;
                Ok(report.text(&escape_if_terminal(&value)).field("value", value))
            } else {
                Ok(report.line(&value).field("value", value))
            }
        })
    }
}

fn list_sections(pc: &Session) -> Result<Report> {
    let sections = pc.sections()?;
    Ok(Report::default().lines(&sections).field("sections", sections))
}

fn list_settings(pc: &Session, section: &str) -> Result<Report> {
    let settings = pc.settings(section)?;
    let lines = settings.iter().map(|(name, value)| format!("{name}={value}"));
    let report = Report::default().lines(lines);
    let object: Map<_, _> =
        settings.into_iter().map(|(name, value)| (name, value.into())).collect();
    Ok(report.field("settings", object))
}
