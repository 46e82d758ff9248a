use std::path::PathBuf;
use std::time::Duration;

use anyhow::Result;
use clap::ValueHint;
use gx::FetchBlock;

use crate::global::Global;
use crate::report::Report;
use crate::usage::usage;
use crate::{arc, values};

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The file on the PC. With none, the operator picks one
    file: Option<String>,
    /// Where the picker opens, and what a relative FILE is under [default: the GX folder]
    #[arg(long, value_parser = values::filled)]
    dir: Option<String>,
    /// Have the picker offer such names, as in '*.csv'
    #[arg(long, value_name = "GLOB", conflicts_with = "file")]
    filter: Vec<String>,
    /// Tell the operator which file is wanted
    #[arg(long, value_name = "TEXT", conflicts_with = "file", allow_hyphen_values = true)]
    #[arg(value_parser = values::prose())]
    title: Option<String>,
    /// A file or a folder of the job's, or - for standard output [default: the current directory]
    #[arg(long, value_name = "DEST", value_hint = ValueHint::AnyPath)]
    to: Option<PathBuf>,
    /// Replace an existing file
    #[arg(long)]
    overwrite: bool,
    /// Wait at most SECS for the operator
    #[arg(long, value_name = "SECS", value_parser = values::seconds)]
    timeout: Option<Duration>,
}

const EXAMPLES: &str = r#"Examples:
  statement=$(gx fetch --title "June's bank statement" --filter '*.csv' --to incoming/)
  gx fetch '%Reports\june.txt' --to - | wc -l"#;

impl Args {
    pub fn run(self, global: &Global) -> Result<Report> {
        let is_printed = self.to.as_ref().is_some_and(|to| to == "-");
        if is_printed && global.json {
            return Err(usage(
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

        global.perform(block, |pc, block| {
            let copy = pc.fetch(block)?;
            Ok(if is_printed { Report::silent() } else { arc::report(copy) })
        })
    }
}
