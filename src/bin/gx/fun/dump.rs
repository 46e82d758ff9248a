//! `gx fun dump`: prints all the remaining records of a request as rows of JSON or CSV.
//!
//! The [parent module](super) defines *request*, *unload*, *layout*, *item* and *consume*.

use std::io::{self, IsTerminal};

use gx::text::printable;
use gx::unload::{
    Dialect, Encoding, Filter, FinalResult, MismatchDetector, Next, OnInvalidValue, Reader, Record,
    Requests, Result, RowFormat, RowWriter,
};

use super::layout_args::LayoutArgs;
use super::output::{StdoutState, print_notes, print_now, report_end};
use crate::report::Report;
use crate::value_parsers::KeywordParser;

/// Rows are printed, and their records consumed, in batches of about this size.
const BATCH_BYTES: usize = 256 << 10;

const FORMAT_PARSER: KeywordParser<RowFormat> =
    KeywordParser(&[(RowFormat::JsonLines, &["jsonl"]), (RowFormat::Csv, &["csv"])]);

const INVALID_PARSER: KeywordParser<OnInvalidValue> =
    KeywordParser(&[(OnInvalidValue::Stop, &["stop"]), (OnInvalidValue::Null, &["null"])]);

// The arguments of `gx fun dump`.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The request number that gx fun load printed
    request: u64,
    #[command(flatten)]
    layout: LayoutArgs,
    /// Print only the records in which ITEM has this value. If you give the same item again, it may
    /// have either value
    #[arg(long = "where", value_name = "ITEM=VALUE", value_parser = parse_condition)]
    conditions: Vec<(String, String)>,
    /// Print only these items or groups
    #[arg(long, value_name = "ITEM,...", value_delimiter = ',')]
    items: Vec<String>,
    /// Print JSON Lines, or CSV with a header
    #[arg(long, default_value = "jsonl", ignore_case = true, value_parser = FORMAT_PARSER)]
    format: RowFormat,
    /// In CSV, print every text as it is. Without this flag, gx puts ' before a text that a
    /// spreadsheet would take for a formula
    #[arg(long)]
    verbatim: bool,
    /// Choose what an invalid value does. It either stops the dump before its record, or becomes
    /// null and is counted in a note
    #[arg(long, default_value = "stop", ignore_case = true, value_parser = INVALID_PARSER)]
    invalid: OnInvalidValue,
}

pub const DESCRIPTION: &str = "\
gx fun dump decodes the remaining records of a request, and prints one line for each. It is the \
faster way to read many records. In JSON, a group becomes an object and a table becomes an array. \
In CSV, there is a column for each elementary item and each occurrence.

gx fun dump exits with 0 if the unload ended successfully. If a value was lost or is in doubt, or \
if the options do not seem to fit the data, gx prints a note on standard error. A note does not \
change the exit status.";

const EXAMPLES: &str = r#"Examples:
  gx fun dump "$request" --layout sale.image > sales.jsonl
  gx fun dump "$request" --layout firms.cpy --where KIND=C --items FIRM-NO,FIRM --format csv"#;

/// Splits the value of `--where` into the item's name and the value that it must have.
fn parse_condition(text: &str) -> std::result::Result<(String, String), &'static str> {
    let (item, value) = text.split_once('=').ok_or("write it as ITEM=VALUE")?;
    Ok((item.into(), value.into()))
}

impl Args {
    pub fn run(self, encoding: Option<Encoding>) -> Result<Report> {
        let layout = self.layout.read_layout()?;
        let mut items = Vec::new();
        for name in &self.items {
            match layout.find_item(name.trim()) {
                Ok(item) => items.push(item),
                Err(reason) => return Ok(report_end(FinalResult::invalid_item(reason))),
            }
        }
        let filter = match Filter::new(&layout, &self.conditions) {
            Ok(filter) => filter,
            Err(reason) => return Ok(report_end(FinalResult::invalid_item(reason))),
        };
        let Some(mut reader) = Requests::open()?.open_reader(self.request)? else {
            return Ok(report_end(FinalResult::not_found()));
        };
        let dialect = self.layout.dialect(encoding.unwrap_or(reader.encoding));
        let rows = RowWriter::new(&layout, dialect, self.row_format(), self.invalid)
            .with_only_items(&items)?;
        let detector = MismatchDetector::new(&layout, dialect, reader.framing);
        let batch = rows.header().unwrap_or_default();
        print_notes(layout.notes(dialect.encoding));

        let mut printer = RowPrinter { dialect, filter, rows, detector, batch };
        let printed = printer.print_all(&mut reader);
        // The closing notes are printed even if the dump has failed, because they may explain the
        // error.
        printer.print_closing_notes(&reader);
        let Some(end) = printed? else {
            // Standard output was closed early. The request is kept, with its unread records.
            return Ok(Report::without_json());
        };
        reader.remove_request();
        Ok(if end.result == 0 { Report::without_json() } else { report_end(end) })
    }

    fn row_format(&self) -> RowFormat {
        if self.verbatim && self.format == RowFormat::Csv {
            RowFormat::VerbatimCsv
        } else {
            self.format
        }
    }
}

/// Turns records into rows, and prints the rows in batches.
struct RowPrinter<'a> {
    /// How the data was written, such as its encoding and its byte order.
    dialect: Dialect,
    /// Picks the records that `--where` asks for.
    filter: Filter<'a>,
    /// Formats a record as a row.
    rows: RowWriter<'a>,
    /// Looks for signs that the options do not fit the data.
    detector: MismatchDetector<'a>,
    /// The text that has not been printed yet. At first, this is the header of a CSV file.
    batch: String,
}

impl RowPrinter<'_> {
    /// Prints every row, and returns how the unload ended. Returns `None` if standard output was
    /// closed before that.
    fn print_all(&mut self, reader: &mut Reader) -> Result<Option<FinalResult>> {
        loop {
            if let Next::End(end) = reader.wait_for_next()? {
                // If there were no records, the header has not been printed yet.
                self.print_batch()?;
                return Ok(Some(end));
            }
            print_notes(reader.framing_note());
            // If a record is invalid, the rows before it are still printed and consumed.
            let filled = self.fill_batch(reader);
            print_notes(self.detector.take_notes());
            if self.print_batch()? == StdoutState::Closed {
                return Ok(None);
            }
            reader.commit()?;
            if let Err(problem) = filled {
                let number = reader.next_record_number();
                let message =
                    format!("in record {number}, which gx fun skip would pass over, {problem}");
                return Err(message.into());
            }
        }
    }

    /// Adds a row for each record that can be read without waiting, until the batch is full. If a
    /// record is invalid, the reader stays before that record.
    fn fill_batch(&mut self, reader: &mut Reader) -> std::result::Result<(), String> {
        let header_bytes = self.batch.len();
        while let Some(bytes) = reader.ready_record()
            && self.batch.len() - header_bytes < BATCH_BYTES
        {
            let record = Record::new(bytes, self.dialect);
            let number = reader.next_record_number();
            // Records that fail the filter are checked too, because wrong options may be the reason
            // that they fail.
            self.detector.check_record(&record, number);
            let passes_filter = self.filter.passes(&record, number, self.dialect);
            // A record that did not pass may have another layout, so its length usually means
            // nothing. The exception is a filter whose item comes after a table of varying size.
            // There, a wrong length may show that the filter read the item from the wrong place.
            if passes_filter || self.filter.depends_on_counts() {
                self.detector.check_length(&record, number);
            }
            if passes_filter {
                self.rows.push_row(&record, Some(number), &mut self.batch)?;
            }
            reader.advance();
        }
        Ok(())
    }

    /// Prints the batch and empties it.
    fn print_batch(&mut self) -> Result<StdoutState> {
        // JSON is safe for a terminal as it is, but CSV may hold control characters.
        if io::stdout().is_terminal() {
            self.batch = self.batch.lines().map(|line| printable(line) + "\n").collect();
        }
        let stdout_state = print_now(&self.batch)?;
        self.batch.clear();
        Ok(stdout_state)
    }

    /// Prints the notes that sum up the whole dump.
    fn print_closing_notes(&mut self, reader: &Reader) {
        let warnings =
            reader.warnings().into_iter().filter(|warning| self.detector.is_relevant(warning));
        print_notes(warnings.map(|warning| warning.text));
        print_notes(self.filter.notes());
        print_notes(self.rows.notes());
    }
}
