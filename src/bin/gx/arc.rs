//! `gx arc`: saves a copy of a file on the PC, as the routine GXARC$ does.

use std::ffi::OsString;
use std::path::Path;
use std::time::Duration;

use anyhow::Result;
use clap::ValueHint;
use gx::{ArcBlock, Archived};

use crate::global_args::GlobalArgs;
use crate::report::Report;
use crate::usage_error::usage_error;
use crate::value_parsers;

// The arguments of `gx arc`.
#[derive(clap::Args)]
#[command(long_about = DESCRIPTION, after_help = EXAMPLES)]
pub struct Args {
    /// The file to copy. It is on the PC, unless --send is given
    #[arg(value_hint = ValueHint::FilePath)]
    file: Option<OsString>,
    /// Open the dialog in this folder of the PC. A relative DEST is also under this folder
    /// [default: the GX folder]
    #[arg(long, value_hint = ValueHint::DirPath, value_parser = value_parsers::non_blank)]
    dir: Option<String>,
    /// Save the copy at DEST, with no dialog. DEST is a file or a folder on the PC. A missing
    /// folder is created if its name ends in / or \
    #[arg(long, value_name = "DEST", value_hint = ValueHint::AnyPath)]
    to: Option<String>,
    /// Replace the destination file if it exists
    #[arg(long)]
    overwrite: bool,
    /// Send FILE from the job's machine to the PC. If FILE is -, send standard input
    #[arg(long)]
    send: bool,
    /// Wait at most SECS seconds for the operator
    #[arg(long, value_name = "SECS", value_parser = value_parsers::seconds)]
    timeout: Option<Duration>,
    /// Set ARVERS, the version of the control block. Any value other than 1 gives STOP 23907
    #[arg(long, value_name = "N", default_value_t = 1, allow_negative_numbers = true)]
    block_version: i64,
}

const DESCRIPTION: &str = "\
gx arc saves a copy of a file on the PC, as the routine GXARC$ does, and prints the path of the \
copy. The original stays where it is, and the copy appears whole or not at all.

Usually the operator chooses where the copy goes. If the operator cancels, the call ends with \
EXIT 23917. gx waits for the operator with no time limit, so give a scheduled job --timeout or \
--to.

With --to, the job chooses the destination. A job that calls through an agent then needs a grant \
such as write=FOLDER, or else the operator's consent. See gx agent allow --help.";

const EXAMPLES: &str = r"Examples:
  gx arc '%TEMP\report.txt' --dir %Archive
  gx arc --send ledger.csv --to '%Archive\2026\' --overwrite";

impl Args {
    pub fn run(self, global: &GlobalArgs) -> Result<Report> {
        // A missing file name is not a usage error, because the routine has a STOP for it.
        let file = self.file.unwrap_or_default();
        let sends_standard_input = self.send && file == "-";
        let name_is_utf8 = file.to_str().is_some();
        if self.to.is_none() && (sends_standard_input || !name_is_utf8) {
            let reason = if sends_standard_input {
                "standard input has no name".into()
            } else {
                format!("{file:?} is not UTF-8")
            };
            return Err(usage_error(format!("{reason}; name the copy with --to")));
        }
        let mut block = ArcBlock::new(file.to_string_lossy());
        block.version = self.block_version;
        block.dir = self.dir;
        block.to = self.to;
        block.overwrite = self.overwrite;
        block.timeout = self.timeout;

        global.call_with_block(block, |pc, block| {
            let copy = if sends_standard_input {
                pc.send_input(block)?
            } else if self.send {
                pc.send_file(file.as_ref(), block)?
            } else if name_is_utf8 {
                pc.arc(block)?
            } else if pc.is_local() {
                // A control block can hold only a UTF-8 name. But the file is on this machine, so
                // it can be sent as if the job had given `--send`.
                let gx_folder = pc.path(".")?;
                pc.send_file(&Path::new(&gx_folder).join(&file), block)?
            } else {
                return Err(usage_error(format!(
                    "{file:?} is not UTF-8; rename it on the PC, or add --send"
                )));
            };
            Ok(report_copy(copy))
        })
    }
}

/// Returns the report of a copy that `gx arc` or `gx fetch` has made.
pub fn report_copy(copy: Archived) -> Report {
    let report = match &copy.local_path {
        Some(path) => Report::default().path_line(path),
        None => Report::default().line(&copy.destination),
    };
    report
        .field("source", copy.source)
        .field("destination", copy.destination)
        .field("bytes", copy.bytes)
}
