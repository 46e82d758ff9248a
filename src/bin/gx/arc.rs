use std::time::Duration;

use anyhow::Result;
use clap::ValueHint;
use gx::ArcBlock;
use gx::internal::Request;

use crate::global::Global;
use crate::report::Report;
use crate::values;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The file to copy. It stays where it is
    #[arg(value_hint = ValueHint::FilePath)]
    file: Option<String>,
    /// Where the dialog opens, and what a relative DEST is under [default: the GX folder]
    #[arg(long, value_hint = ValueHint::DirPath, value_parser = values::filled)]
    dir: Option<String>,
    /// Answer the dialog: a file, an existing folder, or a folder to create that ends in / or \
    #[arg(long, value_name = "DEST", value_hint = ValueHint::AnyPath)]
    to: Option<String>,
    /// Replace an existing file
    #[arg(long)]
    overwrite: bool,
    /// Take FILE from the job's machine, and stream it to the PC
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
        let mut block = ArcBlock::new(self.file.unwrap_or_default());
        block.version = self.block_version;
        block.dir = self.dir;
        block.to = self.to;
        block.overwrite = self.overwrite;
        block.timeout = self.timeout;

        global.perform(&Request::Arc(block.clone()), |pc| {
            let copy = if self.send { pc.send(block) } else { pc.arc(block) }?;
            Ok(Report::default()
                .line(&copy.destination)
                .field("source", copy.source)
                .field("destination", copy.destination)
                .field("bytes", copy.bytes))
        })
    }
}
