//! `gx fun img`, `gx fun skip` and `gx fun str`, which read one record at a time.
//!
//! The [parent module](super) defines *request*, *layout*, *item*, *image* and *consume*.

use std::num::NonZeroUsize;

use gx::unload::{
    Encoding, FinalResult, ImageFile, MismatchDetector, Next, Reader, Record, Requests, Result,
};
use serde_json::json;

use super::layout_args::ImageArgs;
use super::output::{print_notes, print_now, report_end};
use crate::report::Report;

// The arguments of `gx fun img`.
#[derive(clap::Args)]
#[command(after_help = IMG_EXAMPLES)]
pub struct ImgArgs {
    /// The request number that gx fun load printed
    request: u64,
    /// The item of the image at which the record starts
    item: String,
    #[command(flatten)]
    files: ImageArgs,
}

pub const IMG_DESCRIPTION: &str = "\
gx fun img waits for the next record of a request, and copies it into an image, starting at the \
item that you name. An image is a file that holds one record, whose items gx fun show then prints. \
If the record is short, the rest of the image stays as it was. If the record is too long, it is \
truncated.

gx fun img prints the record's full length, and exits with 0. If the unload has ended well and has \
no more records, it prints 0 and exits with 1, which ends a shell's while loop. A negative result \
is a failure, which gx explain describes. A call that fails does not consume a record.";

const IMG_EXAMPLES: &str = r#"Examples:
  while gx fun img "$request" KEYCODE --layout sale.image --image sale.dat >/dev/null; do
    gx fun show --layout sale.image --image sale.dat PRICE
  done"#;

impl ImgArgs {
    pub fn run(self, encoding: Option<Encoding>, json: bool) -> Result<Report> {
        let layout = self.files.layout.read_layout()?;
        let Some(reader) = Requests::open()?.open_reader(self.request)? else {
            return Ok(report_end_with_result(FinalResult::not_found()));
        };
        let item = match layout.find_item(&self.item) {
            Ok(item) => item,
            Err(reason) => return Ok(report_end_with_result(FinalResult::invalid_item(reason))),
        };
        let dialect = self.files.layout.dialect(encoding.unwrap_or(reader.encoding));
        let image = ImageFile::open_or_create(&self.files.image, &layout, dialect)?;
        let mut detector = MismatchDetector::new(&layout, dialect, reader.framing);
        let number = reader.next_record_number();
        let is_first_record = number == 1;
        let starts_where_layout_does = item.start_if_tables_full() == 0;

        consume_next_record(reader, json, |bytes| {
            let record = Record::new(bytes, dialect);
            // A job calls `img` in a loop. So a note about the layout or the options is given only
            // with the first record. But every record is checked for a character that pushes later
            // items out of their columns, such as a tab.
            if is_first_record {
                print_notes(layout.notes(dialect.encoding));
            }
            if starts_where_layout_does {
                if is_first_record {
                    detector.check_record(&record, number);
                } else {
                    detector.check_for_shift(&record, number);
                }
                // With a layout of fixed length, a short record needs no note, because `img` is
                // meant to leave the rest of the image as it was.
                if layout.has_variable_size() {
                    detector.check_length(&record, number);
                }
                print_notes(detector.take_notes());
            }
            image.write_record(&record, &item)
        })
    }
}

// The arguments of `gx fun skip`.
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  gx fun skip \"$request\"")]
pub struct SkipArgs {
    /// The request number that gx fun load printed
    request: u64,
}

pub const SKIP_DESCRIPTION: &str = "\
gx fun skip waits for the next record of a request and moves past it, as gx fun img does, but it \
uses no image. Use it to drop a record that gx fun str has shown to be unwanted, or one at which \
gx fun dump has stopped.

It prints the record's length, and exits with 0. If the unload has ended well and has no more \
records, it prints 0 and exits with 1. A negative result is a failure, which gx explain \
describes.";

impl SkipArgs {
    pub fn run(self, json: bool) -> Result<Report> {
        let Some(reader) = Requests::open()?.open_reader(self.request)? else {
            return Ok(report_end_with_result(FinalResult::not_found()));
        };
        consume_next_record(reader, json, |_| Ok(()))
    }
}

// The arguments of `gx fun str`.
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  kind=$(gx fun str \"$request\" 1 2)")]
pub struct StrArgs {
    /// The request number that gx fun load printed
    request: u64,
    /// The first column to print. Columns are bytes, and are counted from 1
    #[arg(default_value = "1")]
    start: NonZeroUsize,
    /// The number of columns to print [default: the rest of the record]
    length: Option<usize>,
}

pub const STR_DESCRIPTION: &str = "\
gx fun str waits for the next record of a request, and prints some or all of its columns as text. \
It needs no layout, and it does not move past the record. So a job can look at a record's type \
first, and then choose how to read it with gx fun img, or drop it with gx fun skip.

If the unload has ended well and has no more records, gx fun str prints nothing and exits with 1.";

impl StrArgs {
    pub fn run(self, encoding: Option<Encoding>) -> Result<Report> {
        let Some(mut reader) = Requests::open()?.open_reader(self.request)? else {
            return Ok(report_end(FinalResult::not_found()));
        };
        let encoding = encoding.unwrap_or(reader.encoding);
        let number = reader.next_record_number();
        let record = match reader.wait_for_next()? {
            Next::Record(record) => record,
            Next::End(end) => return Ok(report_end(end)),
        };
        // Columns that lie beyond the end of the record are left out.
        let rest = record.get(self.start.get() - 1..).unwrap_or_default();
        let columns = self.length.and_then(|length| rest.get(..length)).unwrap_or(rest);
        let text = encoding
            .decode(columns)
            .map_err(|problem| format!("that part of record {number} {problem}"))?;
        Ok(Report::default().line(&text).field("result", record.len()).field("value", text))
    }
}

/// Waits for the next record, passes it to `use_record`, prints its length and consumes it. If any
/// step fails, the record is not consumed.
fn consume_next_record(
    mut reader: Reader,
    json: bool,
    use_record: impl FnOnce(&[u8]) -> Result<()>,
) -> Result<Report> {
    // The notes about a record exist only once the record has arrived. The second wait below then
    // returns at once.
    reader.wait_for_next()?;
    print_notes(reader.framing_note());
    let warnings = reader
        .warnings()
        .into_iter()
        .filter(|warning| warning.record == reader.next_record_number());
    print_notes(warnings.map(|warning| warning.text));
    let record = match reader.wait_for_next()? {
        Next::Record(record) => record,
        Next::End(end) => {
            reader.remove_request();
            return Ok(report_end_with_result(end));
        }
    };
    use_record(record)?;
    let length = record.len();
    let line = if json { json!({"ok": true, "result": length}) } else { json!(length) };
    // The record is consumed even if standard output is closed, because the image has it by now.
    print_now(&format!("{line}\n"))?;
    reader.advance();
    reader.commit()?;
    Ok(Report::without_json())
}

/// Like [`report_end`], but the report also prints the result, where a record's length would be.
fn report_end_with_result(end: FinalResult) -> Report {
    let line = end.result.to_string();
    report_end(end).line(&line)
}
