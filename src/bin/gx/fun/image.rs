//! `show`.

use std::path::PathBuf;

use gx::unload::{Encoding, End, Fit, ImageFile, Invalid, Record, Result, RowFormat, Rows};

use super::layout::LayoutArgs;
use super::{ended, note};
use crate::report::Report;

#[derive(clap::Args)]
pub struct Files {
    #[command(flatten)]
    pub layout: LayoutArgs,
    /// The image: raw bytes, which img creates blank if the file is missing or empty
    #[arg(long, value_name = "FILE")]
    pub image: PathBuf,
}

#[derive(clap::Args)]
#[command(after_help = "Examples:
  price=$(gx fun show --layout sale.image --image sale.dat %SALE:PRICE)
  gx fun show --layout order.cpy --image order.dat 'ORDER-LINE(2)'")]
pub struct Show {
    /// The item to print, or a group or a table as JSON [default: all]
    item: Option<String>,
    #[command(flatten)]
    files: Files,
}

impl Show {
    /// It writes its own JSON, since serde_json's numbers would round a long decimal.
    pub fn run(self, encoding: Option<Encoding>, json: bool) -> Result<Report> {
        let (layout, path) = (self.files.layout.read()?, &self.files.image);
        let dialect =
            self.files.layout.dialect(encoding.unwrap_or_else(|| ImageFile::encoding_of(path)));
        let image = ImageFile::open(path, &layout, dialect)?;
        let image = Record::new(&image.bytes, dialect);
        let mut fit = Fit::new(&layout, dialect, None);
        fit.look(&image, 1);
        note(layout.notes(dialect.encoding));
        note(fit.notes());
        let item = match self.item.as_ref().map(|name| layout.item(name)).transpose() {
            Ok(item) => item,
            Err(why) => return Ok(ended(End::invalid_item(why))),
        };
        let mut rows = Rows::new(&layout, dialect, RowFormat::JsonLines, Invalid::Stop);
        let mut value = String::new();
        match &item {
            Some(item) => value = rows.show(item, &image, json)?,
            None => rows.push(&image, None, &mut value)?,
        }
        note(rows.notes());
        Ok(match item {
            _ if json => {
                Report::silent().text(&format!("{{\"ok\":true,\"value\":{}}}\n", value.trim_end()))
            }
            Some(_) => Report::default().line(&value),
            None => Report::silent().text(&value),
        })
    }
}
