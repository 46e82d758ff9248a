//! `gx fun show`: prints the items of the record that an image holds.
//!
//! An *image* is a file that holds one record. A *layout* describes the record's fields, which are
//! called *items*.

use gx::unload::{
    Encoding, FinalResult, ImageFile, MismatchDetector, OnInvalidValue, Record, Result, RowFormat,
    RowWriter, ValueFormat,
};

use super::layout_args::ImageArgs;
use super::output::{print_notes, report_end};
use crate::report::Report;

// The arguments of `gx fun show`.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The item to print. A group or a table is printed as JSON [default: the whole image]
    item: Option<String>,
    #[command(flatten)]
    files: ImageArgs,
}

pub const DESCRIPTION: &str = "\
gx fun show decodes an image, which is the file into which gx fun img has copied a record. It \
prints the value of one item, or prints a group, a table or the whole image as JSON.

You may write an item's name as %IMAGE:ITEM. If two items have the same name, write GROUP.ITEM to \
tell them apart. ITEM(2) names one occurrence of a repeated item.

gx remembers the encoding of an image by the path of its file. So if you move an image, give \
--encoding.";

const EXAMPLES: &str = "Examples:
  price=$(gx fun show --layout sale.image --image sale.dat %SALE:PRICE)
  gx fun show --layout order.cpy --image order.dat 'ORDER-LINE(2)'";

impl Args {
    pub fn run(self, encoding: Option<Encoding>, json: bool) -> Result<Report> {
        let layout = self.files.layout.read_layout()?;
        let image_path = &self.files.image;
        let encoding = encoding.unwrap_or_else(|| ImageFile::encoding_of(image_path));
        let dialect = self.files.layout.dialect(encoding);
        let image = ImageFile::open(image_path, &layout, dialect)?;
        let record = Record::new(&image.bytes, dialect);

        let mut detector = MismatchDetector::new(&layout, dialect, None);
        let record_number = 1;
        detector.check_record(&record, record_number);
        print_notes(layout.notes(dialect.encoding));
        print_notes(detector.take_notes());

        let item = match self.item.as_ref().map(|name| layout.find_item(name)).transpose() {
            Ok(item) => item,
            Err(reason) => return Ok(report_end(FinalResult::invalid_item(reason))),
        };
        let mut rows = RowWriter::new(&layout, dialect, RowFormat::JsonLines, OnInvalidValue::Stop);
        let mut value = String::new();
        match &item {
            Some(item) => {
                let value_format = if json { ValueFormat::Json } else { ValueFormat::Plain };
                value = rows.format_item(item, &record, value_format)?;
            }
            None => rows.push_row(&record, None, &mut value)?,
        }
        print_notes(rows.notes());

        if json {
            // The object is formatted here, because serde_json would round a long decimal number.
            let object = format!("{{\"ok\":true,\"value\":{}}}\n", value.trim_end());
            Ok(Report::without_json().text(&object))
        } else if item.is_some() {
            Ok(Report::default().line(&value))
        } else {
            Ok(Report::without_json().text(&value))
        }
    }
}
