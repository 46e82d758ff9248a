//! `img`, `skip` and `str`: one record at a time.

use std::num::NonZeroUsize;

use gx::unload::{Encoding, End, Fit, ImageFile, Next, Reader, Record, Requests, Result};
use serde_json::json;

use super::image::Files;
use super::{ended, note, print};
use crate::report::Report;

#[derive(clap::Args)]
#[command(after_help = r#"Examples:
  while gx fun img "$request" KEYCODE --layout sale.image --image sale.dat >/dev/null; do
    gx fun show --layout sale.image --image sale.dat PRICE
  done"#)]
pub struct Img {
    /// The number that load printed
    request: u64,
    /// The item at which the record starts. A short record leaves the rest; a long one is cut
    item: String,
    #[command(flatten)]
    files: Files,
}

#[derive(clap::Args)]
#[command(after_help = "Examples:\n  gx fun skip \"$request\"")]
pub struct Skip {
    /// The number that load printed
    request: u64,
}

#[derive(clap::Args)]
#[command(after_help = "Examples:\n  kind=$(gx fun str \"$request\" 1 2)")]
pub struct Str {
    /// The number that load printed
    request: u64,
    /// The first column, counting bytes from 1
    #[arg(default_value = "1")]
    start: NonZeroUsize,
    /// How many columns [default: the rest]
    length: Option<usize>,
}

impl Img {
    pub fn run(self, encoding: Option<Encoding>, json: bool) -> Result<Report> {
        let layout = self.files.layout.read()?;
        let Some(reader) = Requests::open()?.read(self.request)? else {
            return Ok(result(End::not_found()));
        };
        let item = match layout.item(&self.item) {
            Ok(item) => item,
            Err(why) => return Ok(result(End::invalid_item(why))),
        };
        let dialect = self.files.layout.dialect(encoding.unwrap_or(reader.encoding));
        let image = ImageFile::open_or_create(&self.files.image, &layout, dialect)?;
        let (mut fit, number) = (Fit::new(&layout, dialect, reader.framing), reader.number());
        take(reader, json, |bytes| {
            let record = Record::new(bytes, dialect);
            // A loop of calls should hear of a misfit once, but of each record that is shifted.
            if number == 1 {
                note(layout.notes(dialect.encoding));
            }
            if item.place() == 0 {
                if number == 1 {
                    fit.look(&record, number);
                } else {
                    fit.look_for_a_shift(&record, number);
                }
                // That a short record leaves the rest of the image as it was is no misfit here.
                if layout.varies() {
                    fit.look_at_the_length(&record, number);
                }
                note(fit.notes());
            }
            image.lay(&record, &item)
        })
    }
}

impl Skip {
    pub fn run(self, json: bool) -> Result<Report> {
        let Some(reader) = Requests::open()?.read(self.request)? else {
            return Ok(result(End::not_found()));
        };
        take(reader, json, |_| Ok(()))
    }
}

impl Str {
    pub fn run(self, encoding: Option<Encoding>) -> Result<Report> {
        let Some(mut reader) = Requests::open()?.read(self.request)? else {
            return Ok(ended(End::not_found()));
        };
        let (encoding, number) = (encoding.unwrap_or(reader.encoding), reader.number());
        let record = match reader.wait()? {
            Next::Record(record) => record,
            Next::End(end) => return Ok(ended(end)),
        };
        let columns = record.get(self.start.get() - 1..).unwrap_or_default();
        let columns = self.length.and_then(|length| columns.get(..length)).unwrap_or(columns);
        let text = encoding
            .decode(columns)
            .map_err(|why| format!("that part of record {number} {why}"))?;
        Ok(Report::default().line(&text).field("result", record.len()).field("value", text))
    }
}

fn take(mut reader: Reader, json: bool, keep: impl FnOnce(&[u8]) -> Result<()>) -> Result<Report> {
    reader.wait()?;
    note(reader.note());
    let remarks = reader.remarks().into_iter().filter(|remark| remark.record == reader.number());
    note(remarks.map(|remark| remark.text));
    let length = match reader.wait()? {
        Next::Record(record) => keep(record).map(|()| record.len())?,
        Next::End(end) => {
            reader.finish();
            return Ok(result(end));
        }
    };
    let line = if json { json!({"ok": true, "result": length}) } else { json!(length) };
    // The image has the record even if nobody reads its length.
    print(&format!("{line}\n"))?;
    reader.advance();
    reader.commit().map(|()| Report::silent())
}

fn result(end: End) -> Report {
    let line = end.result.to_string();
    ended(end).line(&line)
}
