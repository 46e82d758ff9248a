//! `gx open`: shows a document, a folder or an address in the operator's usual program.

use std::ffi::OsString;

use anyhow::Result;
use gx::OpenBlock;

use crate::global_args::GlobalArgs;
use crate::outcome::Outcome;
use crate::report::Report;
use crate::usage_error::usage_error;

// The arguments of `gx open`.
#[derive(clap::Args)]
#[command(long_about = DESCRIPTION, after_help = EXAMPLES)]
pub struct Args {
    /// A document or a folder on the PC, or an http, https or mailto address
    #[arg(value_hint = clap::ValueHint::AnyPath)]
    target: OsString,
    /// Send the document from the job's machine to the PC, which keeps the copy for a week
    #[arg(long)]
    send: bool,
}

const DESCRIPTION: &str = "\
gx open shows a document, a folder or an address on the PC, in the program that the operator \
usually uses for it. It does not wait for the operator to close that program. If the PC has no \
desktop, gx names the target on the PC's terminal instead.

A job that calls through an agent needs a grant, or else the operator's consent. The grant \
\"open\" covers folders, web and mail addresses, and common kinds of document. If the call fails, \
it uses the codes of gx cmd.";

const EXAMPLES: &str = "Examples:
  gx open --send report.pdf
  gx open %Archive";

impl Args {
    pub fn run(self, global: &GlobalArgs) -> Result<Report> {
        let Self { target, send } = self;
        if !send && target.to_str().is_none() {
            return Err(usage_error(format!(
                "{target:?} is not UTF-8; rename it on the PC, or add --send"
            )));
        }
        global.call_with_block(OpenBlock::new(target.to_string_lossy()), |pc, block| {
            let opened = if send { pc.open_file(target.as_ref())? } else { pc.open(block)? };
            Ok(Report::default()
                .field("target", opened.target)
                .field("surface", serde_json::to_value(opened.surface)?)
                .with_outcome(Outcome::ProgramStarted))
        })
    }
}
