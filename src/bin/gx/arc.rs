use std::ffi::OsString;
use std::path::Path;
use std::time::Duration;

use anyhow::Result;
use clap::ValueHint;
use gx::{ArcBlock, Archived};

use crate::global::Global;
use crate::report::Report;
use crate::usage::usage;
use crate::values;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The file to copy. It stays where it is
    #[arg(value_hint = ValueHint::FilePath)]
    file: Option<OsString>,
    /// Where the dialog opens, and what a relative DEST is under [default: the GX folder]
    #[arg(long, value_hint = ValueHint::DirPath, value_parser = values::filled)]
    dir: Option<String>,
    /// Answer the dialog: a file, an existing folder, or a folder to create that ends in / or \
    #[arg(long, value_name = "DEST", value_hint = ValueHint::AnyPath)]
    to: Option<String>,
    /// Replace an existing file
    #[arg(long)]
    overwrite: bool,
    /// Take FILE from the job's machine, and stream it to the PC. - is standard input
    #[arg(long)]
    send: bool,
    /// Wait at most SECS for the operator
    #[arg(long, value_name = "SECS", value_parser = values::seconds)]
    timeout: Option<Duration>,
    /// ARVERS; any other than 1 is a STOP
    #[arg(long, value_name = "N", default_value_t = 1, allow_negative_numbers = true)]
    block_version: i64,
}

const EXAMPLES: &str = r"Examples:
  gx arc '%TEMP\report.txt' --dir %Archive
  gx arc --send ledger.csv --to '%Archive\2026\' --overwrite";

impl Args {
    pub fn run(self, global: &Global) -> Result<Report> {
        let file = self.file.unwrap_or_default();
        let is_input = self.send && file == "-";
        if self.to.is_none() && (is_input || file.to_str().is_none()) {
            let why = if is_input {
                "standard input has no name".into()
            } else {
                format!("{file:?} is not UTF-8")
            };
            return Err(usage(format!("{why}; name the copy with --to")));
        }
        let mut block = ArcBlock::new(file.to_string_lossy());
        block.version = self.block_version;
        block.dir = self.dir;
        block.to = self.to;
        block.overwrite = self.overwrite;
        block.timeout = self.timeout;

        global.perform(block, |pc, block| {
            let copy = match file.to_str() {
                _ if is_input => pc.send_input(block),
                _ if self.send => pc.send_file(file.as_ref(), block),
                Some(_) => pc.arc(block),
                None if pc.is_local() => {
                    pc.send_file(&Path::new(&pc.path(".")?).join(&file), block)
                }
                None => {
                    return Err(usage(format!(
                        "{file:?} is not UTF-8; rename it on the PC, or add --send"
                    )));
                }
            }?;
            Ok(report(copy))
        })
    }
}

pub fn report(copy: Archived) -> Report {
    let report = match &copy.local_path {
        Some(path) => Report::default().path_line(path),
        None => Report::default().line(&copy.destination),
    };
    let report = report.field("source", copy.source);
    report.field("destination", copy.destination).field("bytes", copy.bytes)
}
