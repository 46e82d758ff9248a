//! `gx fun load`, `gx fun list` and `gx fun purge`, which start, list and remove requests.
//!
//! A *request* is one numbered reading of an *unload*, which is a program or a file that supplies
//! records.

use std::env;
use std::path::PathBuf;

use clap::builder::{ArgPredicate, RangedU64ValueParser};
use gx::text::printable;
use gx::unload::{
    DescriptorFormat, Encoding, FinalResult, Framing, LineEnd, MAX_RECORD_BYTES, RecordFormat,
    Requests, Result, Source,
};

use super::output::report_end;
use crate::report::Report;
use crate::value_parsers::KeywordParser;

const RECORD_FORMAT_PARSER: KeywordParser<RecordFormat> = KeywordParser(&[
    (RecordFormat::Text, &["text"]),
    (RecordFormat::Fixed, &["f", "fb"]),
    (RecordFormat::Variable, &["v"]),
    (RecordFormat::VariableBlocked, &["vb"]),
]);

// The arguments of `gx fun load`.
#[derive(clap::Args)]
#[command(after_help = LOAD_EXAMPLES)]
pub struct LoadArgs {
    /// Say how the data is divided into records: as lines (text), at a fixed length (f), by IBM
    /// record descriptor words (v), or by record and block descriptor words (vb)
    #[arg(long, default_value = "text", ignore_case = true, value_parser = RECORD_FORMAT_PARSER)]
    #[arg(default_value_if("rdw", ArgPredicate::IsPresent, "v"))]
    recfm: RecordFormat,
    /// Give the length of each record in bytes, which --recfm f requires. With any other format,
    /// this is the greatest length that a record may have [default: 1 MiB]
    #[arg(long, value_name = "N", required_if_eq_any = [("recfm", "f"), ("recfm", "fb")])]
    #[arg(value_parser = RangedU64ValueParser::<usize>::new().range(1..=MAX_RECORD_BYTES as u64))]
    lrecl: Option<usize>,
    /// Read descriptor words as big-endian (be) or little-endian (le). Use be-net or le-net if the
    /// length in a descriptor does not include the descriptor itself [default: be]
    #[arg(long, ignore_case = true, value_parser = KeywordParser(DescriptorFormat::NAMES))]
    rdw: Option<DescriptorFormat>,
    /// End a record of text only at this kind of line end, and treat any other kind as data
    /// [default: every kind ends a record]
    #[arg(long, value_name = "END", ignore_case = true)]
    #[arg(value_parser = KeywordParser(LineEnd::NAMES))]
    line_end: Option<LineEnd>,
    /// Skip this many bytes at the start of the data
    #[arg(long, value_name = "BYTES", default_value_t = 0)]
    skip_head: u64,
    /// Skip this many bytes at the end of the data
    #[arg(long, value_name = "BYTES", default_value_t = 0)]
    #[arg(value_parser = RangedU64ValueParser::<usize>::new().range(..=MAX_RECORD_BYTES as u64))]
    skip_tail: usize,
    /// Take the records from this file
    #[arg(long, conflicts_with = "program")]
    file: Option<PathBuf>,
    /// The program that writes the records to its standard output, and its arguments
    #[arg(trailing_var_arg = true, required_unless_present = "file")]
    #[arg(value_hint = clap::ValueHint::CommandWithArguments)]
    program: Vec<String>,
}

pub const LOAD_DESCRIPTION: &str = "\
gx fun load starts an unload in the background, and prints its request number. The unload is \
either a program that writes records to its standard output, or a file. Give the number to the \
other commands of gx fun to read the records. For a mainframe file, also give --recfm and \
--encoding.

The records wait in gx's state folder, where only you can read them. A file is copied there whole. \
A program is made to wait when it is 256 MiB ahead of its readers. The request lasts until its \
final result has been read, or until you run gx fun purge.";

const LOAD_EXAMPLES: &str = "Examples:
  request=$(gx fun load -- ./extract --month 6)
  request=$(gx fun load --recfm vb --encoding cp037 --file orders.bin)";

impl LoadArgs {
    pub fn run(self, encoding: Option<Encoding>) -> Result<Report> {
        if self.rdw.is_some() && matches!(self.recfm, RecordFormat::Text | RecordFormat::Fixed) {
            return Err("only --recfm v and vb have descriptor words; leave out --rdw".into());
        }
        if self.line_end.is_some() && self.recfm != RecordFormat::Text {
            return Err("only --recfm text has line ends; leave out --line-end".into());
        }
        let framing = Framing {
            format: self.recfm,
            lrecl: self.lrecl.unwrap_or(MAX_RECORD_BYTES),
            encoding: encoding.unwrap_or_default(),
            rdw: self.rdw.unwrap_or_default(),
            skip_head: self.skip_head,
            skip_tail: self.skip_tail,
            line_end: self.line_end,
        };
        let source = match self.file {
            Some(file) => Source::File(file),
            None => Source::Program(self.program),
        };
        let request = Requests::open()?.load(env::current_exe()?, source, framing)?;
        Ok(Report::default().line(&request.to_string()).field("request", request))
    }
}

// `gx fun list` has no arguments of its own.
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  gx fun list --json")]
pub struct ListArgs {}

pub const LIST_DESCRIPTION: &str = "\
gx fun list prints a line for each request that still exists. A request lasts from gx fun load \
until its final result has been read, or until you run gx fun purge.

Each line has four fields, separated by tabs: the request's number, the state of its unload \
(running, ended or failed), how many records have been read, and the program or file that supplies \
them.";

impl ListArgs {
    pub fn run(self) -> Result<Report> {
        let requests = Requests::open()?.list();
        let mut text = String::new();
        for entry in &requests {
            let source = printable(&entry.source);
            text += &format!("{}\t{}\t{} read\t{source}\n", entry.request, entry.state, entry.read);
        }
        Ok(Report::default().text(&text).field("requests", serde_json::to_value(requests)?))
    }
}

// The arguments of `gx fun purge`.
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  gx fun purge \"$request\"")]
pub struct PurgeArgs {
    /// The request number that gx fun load printed
    request: u64,
}

pub const PURGE_DESCRIPTION: &str = "\
gx fun purge removes a request. It ends the unload if that is still running, and deletes the \
records that have not been read. Use it when a job stops reading before the last record, because \
the records would otherwise stay in gx's state folder.

A request whose final result has been read is already gone. If there is no such request, gx fun \
purge exits with 3.";

impl PurgeArgs {
    pub fn run(self) -> Result<Report> {
        let was_found = Requests::open()?.purge(self.request)?;
        Ok(if was_found { Report::default() } else { report_end(FinalResult::not_found()) })
    }
}
