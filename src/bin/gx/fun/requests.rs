//! `load`, `list` and `purge`.

use std::path::PathBuf;

use clap::builder::{ArgPredicate, RangedU64ValueParser};
use gx::text::printable;
use gx::unload::{
    Encoding, End, Framing, LineEnd, MAX_RECORD, Rdw, RecordFormat, Requests, Result, Source,
};

use super::ended;
use crate::report::Report;
use crate::values::Words;

const RECFM: Words<RecordFormat> = Words(&[
    (RecordFormat::Text, &["text"]),
    (RecordFormat::Fixed, &["f", "fb"]),
    (RecordFormat::Variable, &["v"]),
    (RecordFormat::VariableBlocked, &["vb"]),
]);

#[derive(clap::Args)]
#[command(after_help = "Examples:
  request=$(gx fun load -- ./extract --month 6)
  request=$(gx fun load --recfm vb --encoding cp037 --file orders.bin)")]
pub struct Load {
    /// Lines, fixed-length records, or records with IBM record (v) or also block (vb) descriptors
    #[arg(long, default_value = "text", ignore_case = true, value_parser = RECFM)]
    #[arg(default_value_if("rdw", ArgPredicate::IsPresent, "v"))]
    recfm: RecordFormat,
    /// The length of a fixed record, or the most that another may have [default: 1 MiB]
    #[arg(long, value_name = "N", required_if_eq_any = [("recfm", "f"), ("recfm", "fb")])]
    #[arg(value_parser = RangedU64ValueParser::<usize>::new().range(1..=MAX_RECORD as u64))]
    lrecl: Option<usize>,
    /// The byte order of descriptor words; with -net, their length leaves out the word [default: be]
    #[arg(long, ignore_case = true, value_parser = Words(Rdw::NAMES))]
    rdw: Option<Rdw>,
    /// The only line end that ends a record of text; any other is data [default: each of them]
    #[arg(long, value_name = "END", ignore_case = true, value_parser = Words(LineEnd::NAMES))]
    line_end: Option<LineEnd>,
    /// Pass over so many bytes at the start
    #[arg(long, value_name = "BYTES", default_value_t = 0)]
    skip_head: u64,
    /// Pass over so many bytes at the end
    #[arg(long, value_name = "BYTES", default_value_t = 0)]
    #[arg(value_parser = RangedU64ValueParser::<usize>::new().range(..=MAX_RECORD as u64))]
    skip_tail: usize,
    /// Take the records from this file
    #[arg(long, conflicts_with = "program")]
    file: Option<PathBuf>,
    /// Take the records from this program's standard output
    #[arg(trailing_var_arg = true, required_unless_present = "file")]
    #[arg(value_hint = clap::ValueHint::CommandWithArguments)]
    program: Vec<String>,
}

#[derive(clap::Args)]
#[command(after_help = "Examples:\n  gx fun list --json")]
pub struct List {}

#[derive(clap::Args)]
#[command(after_help = "Examples:\n  gx fun purge \"$request\"")]
pub struct Purge {
    /// The number that load printed
    request: u64,
}

impl Load {
    pub fn run(self, encoding: Option<Encoding>) -> Result<Report> {
        let framing = Framing {
            format: self.recfm,
            lrecl: self.lrecl.unwrap_or(MAX_RECORD),
            encoding: encoding.unwrap_or_default(),
            rdw: self.rdw.unwrap_or_default(),
            skip_head: self.skip_head,
            skip_tail: self.skip_tail,
            line_end: self.line_end,
        };
        if self.rdw.is_some() && matches!(self.recfm, RecordFormat::Text | RecordFormat::Fixed) {
            return Err("only --recfm v and vb have descriptor words; leave out --rdw".into());
        }
        if self.line_end.is_some() && self.recfm != RecordFormat::Text {
            return Err("only --recfm text has line ends; leave out --line-end".into());
        }
        let source = self.file.map_or(Source::Program(self.program), Source::File);
        let request = Requests::open()?.load(std::env::current_exe()?, source, framing)?;
        Ok(Report::default().line(&request.to_string()).field("request", request))
    }
}

impl List {
    pub fn run(self) -> Result<Report> {
        let requests = Requests::open()?.list();
        let lines = requests.iter().map(|it| {
            format!("{}\t{}\t{} read\t{}\n", it.request, it.state, it.read, printable(&it.source))
        });
        Ok(Report::default()
            .text(&lines.collect::<String>())
            .field("requests", serde_json::to_value(requests)?))
    }
}

impl Purge {
    pub fn run(self) -> Result<Report> {
        Ok(if Requests::open()?.purge(self.request)? {
            Report::default()
        } else {
            ended(End::not_found())
        })
    }
}
