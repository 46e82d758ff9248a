//! The flags of every reader of a layout.

use std::path::PathBuf;

use gx::unload::{
    ByteOrder, Columns, DecimalPoint, Dialect, Encoding, FloatFormat, Layout, LeadingBlanks,
    Result, TableSize,
};

use crate::values::Words;

const FLOAT: Words<FloatFormat> =
    Words(&[(FloatFormat::Ibm, &["ibm"]), (FloatFormat::Ieee, &["ieee"])]);
const ORDER: Words<ByteOrder> = Words(&[(ByteOrder::Big, &["be"]), (ByteOrder::Little, &["le"])]);
const COLUMNS: Words<Columns> =
    Words(&[(Columns::Bytes, &["bytes"]), (Columns::Characters, &["characters"])]);
const DECIMAL_POINT: Words<DecimalPoint> = Words(&[
    (DecimalPoint::Period, &["period", "point", "dot"]),
    (DecimalPoint::Comma, &["comma"]),
]);
const TABLES: Words<TableSize> =
    Words(&[(TableSize::Counted, &["counted"]), (TableSize::Full, &["full"])]);
const LEADING_BLANKS: Words<LeadingBlanks> =
    Words(&[(LeadingBlanks::Zero, &["zero"]), (LeadingBlanks::Invalid, &["invalid"])]);

#[derive(clap::Args)]
pub struct LayoutArgs {
    /// The layout: an IMAGE block, or a COBOL copybook
    #[arg(long, value_name = "FILE")]
    layout: PathBuf,
    /// The format of floating point [default: ibm]
    #[arg(long, ignore_case = true, value_parser = FLOAT)]
    float: Option<FloatFormat>,
    /// The byte order of COMP-5, INDEX and IEEE numbers [default: be in EBCDIC, else le]
    #[arg(long, value_name = "ORDER", ignore_case = true, value_parser = ORDER)]
    native: Option<ByteOrder>,
    /// What the layout's lengths count in UTF-8 [default: bytes]
    #[arg(long, ignore_case = true, value_parser = COLUMNS)]
    columns: Option<Columns>,
    /// The decimal point of a copybook's edited numbers [default: what the copybook says, else period]
    #[arg(long, value_name = "MARK", ignore_case = true, value_parser = DECIMAL_POINT)]
    decimal_point: Option<DecimalPoint>,
    /// Whether a table with DEPENDING ON has room for its counted entries, or always for all [default: counted]
    #[arg(long, value_name = "SIZE", ignore_case = true, value_parser = TABLES)]
    tables: Option<TableSize>,
    /// What blanks before the digits of a zoned number are [default: invalid in EBCDIC, else zero]
    #[arg(long, value_name = "MEANING", ignore_case = true, value_parser = LEADING_BLANKS)]
    leading_blanks: Option<LeadingBlanks>,
}

impl LayoutArgs {
    pub fn read(&self) -> Result<Layout> {
        Layout::read(&self.layout, self.decimal_point)
    }

    pub fn dialect(&self, encoding: Encoding) -> Dialect {
        Dialect {
            encoding,
            float: self.float,
            native: self.native,
            columns: self.columns,
            tables: self.tables,
            leading_blanks: self.leading_blanks,
        }
    }
}
