//! `gx fetch`: copies a file from the PC to the job's machine.

use std::path::PathBuf;
use std::time::Duration;

use anyhow::Result;
use clap::ValueHint;
use gx::FetchBlock;

use crate::global_args::GlobalArgs;
use crate::report::Report;
use crate::usage_error::usage_error;
use crate::{arc, value_parsers};

// The arguments of `gx fetch`.
#[derive(clap::Args)]
#[command(long_about = DESCRIPTION, after_help = EXAMPLES)]
pub struct Args {
    /// The file on the PC. If you leave it out, the operator picks a file
    file: Option<String>,
    /// Open the dialog in this folder of the PC. A relative FILE is also under this folder
    /// [default: the GX folder]
    #[arg(long, value_parser = value_parsers::non_blank)]
    dir: Option<String>,
    /// Have the dialog offer the files that match GLOB, such as '*.csv'. The operator may still
    /// pick another file
    #[arg(long, value_name = "GLOB", conflicts_with = "file")]
    filter: Vec<String>,
    /// Show TEXT to tell the operator which file is wanted
    #[arg(long, value_name = "TEXT", conflicts_with = "file", allow_hyphen_values = true)]
    #[arg(value_parser = value_parsers::lossy_text())]
    title: Option<String>,
    /// Save the copy at DEST, which is a file or a folder on the job's machine. If DEST is -, write
    /// the file to standard output [default: the current directory]
    #[arg(long, value_name = "DEST", value_hint = ValueHint::AnyPath)]
    to: Option<PathBuf>,
    /// Replace the destination file if it exists
    #[arg(long)]
    overwrite: bool,
    /// Wait at most SECS seconds for the operator
    #[arg(long, value_name = "SECS", value_parser = value_parsers::seconds)]
    timeout: Option<Duration>,
}

const DESCRIPTION: &str = "\
gx fetch copies a file from the PC to the job's machine, and prints the path of the copy. The copy \
appears whole or not at all.

If the job names no file, the operator picks one, and no grant is needed. A job that names a file \
and calls through an agent needs a grant such as read=FOLDER, or else the operator's consent. If \
the call fails, it uses the codes of gx arc.";

const EXAMPLES: &str = r#"Examples:
  statement=$(gx fetch --title "June's bank statement" --filter '*.csv' --to incoming/)
  gx fetch '%Reports\june.txt' --to - | wc -l"#;

impl Args {
    pub fn run(self, global: &GlobalArgs) -> Result<Report> {
        let writes_to_stdout = self.to.as_ref().is_some_and(|to| to == "-");
        if writes_to_stdout && global.json {
            return Err(usage_error(
                "--json and --to - both need standard output; name a file with --to",
            ));
        }
        let mut block = FetchBlock::default();
        block.file = self.file;
        block.dir = self.dir;
        block.filters = self.filter;
        block.title = self.title;
        block.to = self.to;
        block.overwrite = self.overwrite;
        block.timeout = self.timeout;

        global.call_with_block(block, |pc, block| {
            let copy = pc.fetch(block)?;
            Ok(if writes_to_stdout { Report::without_json() } else { arc::report_copy(copy) })
        })
    }
}
