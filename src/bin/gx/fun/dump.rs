use std::io::{self, IsTerminal};

use gx::text::printable;
use gx::unload::{
    Dialect, Encoding, End, Filter, Fit, Invalid, Next, Reader, Record, Requests, Result,
    RowFormat, Rows,
};

use super::layout::LayoutArgs;
use super::{ended, note, print};
use crate::report::Report;
use crate::values::Words;

/// Rows are printed and consumed in batches of about this many bytes.
const BATCH: usize = 256 << 10;

const FORMAT: Words<RowFormat> =
    Words(&[(RowFormat::JsonLines, &["jsonl"]), (RowFormat::Csv, &["csv"])]);
const INVALID: Words<Invalid> = Words(&[(Invalid::Stop, &["stop"]), (Invalid::Null, &["null"])]);

#[derive(clap::Args)]
#[command(after_help = r#"Examples:
  gx fun dump "$request" --layout sale.image > sales.jsonl
  gx fun dump "$request" --layout firms.cpy --where KIND=C --items FIRM-NO,FIRM --format csv"#)]
pub struct Dump {
    /// The number that load printed
    request: u64,
    #[command(flatten)]
    layout: LayoutArgs,
    /// Pass over other records. An item that is given again may have either value
    #[arg(long = "where", value_name = "ITEM=VALUE", value_parser = condition)]
    conditions: Vec<(String, String)>,
    /// Keep only these items or groups
    #[arg(long, value_name = "ITEM,...", value_delimiter = ',')]
    items: Vec<String>,
    /// JSON Lines, or CSV with a header
    #[arg(long, default_value = "jsonl", ignore_case = true, value_parser = FORMAT)]
    format: RowFormat,
    /// In CSV, put no ' before a text that a spreadsheet would take for a formula
    #[arg(long)]
    verbatim: bool,
    /// Whether invalid digits stop the dump, or become null and are counted
    #[arg(long, default_value = "stop", ignore_case = true, value_parser = INVALID)]
    invalid: Invalid,
}

struct Dumping<'a> {
    dialect: Dialect,
    filter: Filter<'a>,
    rows: Rows<'a>,
    fit: Fit<'a>,
    text: String,
}

fn condition(text: &str) -> std::result::Result<(String, String), &'static str> {
    text.split_once('=')
        .map(|(item, value)| (item.into(), value.into()))
        .ok_or("write it as ITEM=VALUE")
}

impl Dump {
    pub fn run(self, encoding: Option<Encoding>) -> Result<Report> {
        let layout = self.layout.read()?;
        let items = self
            .items
            .iter()
            .map(|name| layout.item(name.trim()))
            .collect::<std::result::Result<Vec<_>, _>>();
        let (items, filter) =
            match items.and_then(|items| Ok((items, Filter::new(&layout, &self.conditions)?))) {
                Ok(chosen) => chosen,
                Err(why) => return Ok(ended(End::invalid_item(why))),
            };
        let Some(mut reader) = Requests::open()?.read(self.request)? else {
            return Ok(ended(End::not_found()));
        };
        let dialect = self.layout.dialect(encoding.unwrap_or(reader.encoding));
        let format = if self.verbatim && self.format == RowFormat::Csv {
            RowFormat::VerbatimCsv
        } else {
            self.format
        };
        let rows = Rows::new(&layout, dialect, format, self.invalid).only(&items)?;
        let fit = Fit::new(&layout, dialect, reader.framing);
        let text = rows.header().unwrap_or_default();
        note(layout.notes(dialect.encoding));
        let mut dumping = Dumping { dialect, filter, rows, fit, text };
        let end = dumping.all(&mut reader);
        // The closing notes are given however the dump has ended, since they may explain its error.
        let remarks = reader.remarks().into_iter().filter(|remark| dumping.fit.is_relevant(remark));
        note(remarks.map(|remark| remark.text));
        note(dumping.filter.notes());
        note(dumping.rows.notes());
        let Some(end) = end? else { return Ok(Report::silent()) };
        reader.finish();
        Ok(if end.result == 0 { Report::silent() } else { ended(end) })
    }
}

impl Dumping<'_> {
    /// Prints every row, and gives the unload's end. It gives `None` if nobody reads the rows any more.
    fn all(&mut self, reader: &mut Reader) -> Result<Option<End>> {
        loop {
            if let Next::End(end) = reader.wait()? {
                self.flush()?;
                return Ok(Some(end));
            }
            note(reader.note());
            let converted = self.convert(reader);
            note(self.fit.notes());
            if !self.flush()? {
                return Ok(None);
            }
            reader.commit()?;
            converted.map_err(|why| {
                format!("in record {}, which gx fun skip would pass over, {why}", reader.number())
            })?;
        }
    }

    /// Takes the records that are ready, and stops before one that is bad.
    fn convert(&mut self, reader: &mut Reader) -> std::result::Result<(), String> {
        let header = self.text.len();
        while let Some(bytes) = reader.ready().filter(|_| self.text.len() - header < BATCH) {
            let (record, number) = (Record::new(bytes, self.dialect), reader.number());
            // Every record is looked at, because with wrong options none may pass the filter.
            self.fit.look(&record, number);
            let passes = self.filter.passes(&record, number, self.dialect);
            // A record that did not pass may be of another type, whose length says nothing. But it
            // may also have failed because the filter read its item from the wrong place.
            if passes || self.filter.depends_on_counts() {
                self.fit.look_at_the_length(&record, number);
            }
            if passes {
                self.rows.push(&record, Some(number), &mut self.text)?;
            }
            reader.advance();
        }
        Ok(())
    }

    /// JSON is safe on a terminal as it is, and CSV is not.
    fn flush(&mut self) -> Result<bool> {
        if io::stdout().is_terminal() {
            self.text = self.text.lines().map(|line| printable(line) + "\n").collect();
        }
        print(&self.text).inspect(|_| self.text.clear())
    }
}
