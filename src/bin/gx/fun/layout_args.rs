//! The flags that name a layout and an image, and that say how the data was written.
//!
//! A *layout* describes the fields of a record, and an *image* is a file that holds one record.

use std::path::PathBuf;

use gx::unload::{
    ByteOrder, ColumnUnit, DecimalPoint, Dialect, Encoding, FloatFormat, Layout, LeadingBlanks,
    Result, TableSize,
};

use crate::value_parsers::KeywordParser;

const FLOAT_PARSER: KeywordParser<FloatFormat> =
    KeywordParser(&[(FloatFormat::Ibm, &["ibm"]), (FloatFormat::Ieee, &["ieee"])]);

const BYTE_ORDER_PARSER: KeywordParser<ByteOrder> =
    KeywordParser(&[(ByteOrder::Big, &["be"]), (ByteOrder::Little, &["le"])]);

const COLUMNS_PARSER: KeywordParser<ColumnUnit> =
    KeywordParser(&[(ColumnUnit::Bytes, &["bytes"]), (ColumnUnit::Characters, &["characters"])]);

const DECIMAL_POINT_PARSER: KeywordParser<DecimalPoint> = KeywordParser(&[
    (DecimalPoint::Period, &["period", "point", "dot"]),
    (DecimalPoint::Comma, &["comma"]),
]);

const TABLE_SIZE_PARSER: KeywordParser<TableSize> =
    KeywordParser(&[(TableSize::Counted, &["counted"]), (TableSize::Full, &["full"])]);

const LEADING_BLANKS_PARSER: KeywordParser<LeadingBlanks> =
    KeywordParser(&[(LeadingBlanks::Zero, &["zero"]), (LeadingBlanks::Invalid, &["invalid"])]);

// The flags that `img`, `show` and `dump` share.
#[derive(clap::Args)]
pub struct LayoutArgs {
    /// Read the layout of a record from FILE, which holds an IMAGE block or a COBOL copybook
    #[arg(long, value_name = "FILE")]
    layout: PathBuf,
    /// Read floating-point numbers in this format [default: ibm]
    #[arg(long, ignore_case = true, value_parser = FLOAT_PARSER)]
    float: Option<FloatFormat>,
    /// Read COMP-5, INDEX and IEEE numbers as big-endian (be) or little-endian (le) [default: be in
    /// EBCDIC, and otherwise le]
    #[arg(long, value_name = "ORDER", ignore_case = true, value_parser = BYTE_ORDER_PARSER)]
    native: Option<ByteOrder>,
    /// Say whether the layout's lengths count bytes or characters in UTF-8 data [default: bytes]
    #[arg(long, ignore_case = true, value_parser = COLUMNS_PARSER)]
    columns: Option<ColumnUnit>,
    /// Take this mark for the decimal point of a copybook's edited numbers [default: the mark that
    /// the copybook names, or else period]
    #[arg(long, value_name = "MARK", ignore_case = true, value_parser = DECIMAL_POINT_PARSER)]
    decimal_point: Option<DecimalPoint>,
    /// Say whether a table with DEPENDING ON has room only for its counted entries, or always has
    /// room for all of them [default: counted]
    #[arg(long, value_name = "SIZE", ignore_case = true, value_parser = TABLE_SIZE_PARSER)]
    tables: Option<TableSize>,
    /// Say whether blanks before the digits of a zoned number are zeros or are invalid [default:
    /// invalid in EBCDIC, and otherwise zero]
    #[arg(long, value_name = "MEANING", ignore_case = true, value_parser = LEADING_BLANKS_PARSER)]
    leading_blanks: Option<LeadingBlanks>,
}

impl LayoutArgs {
    /// Reads and parses the file that `--layout` names.
    pub fn read_layout(&self) -> Result<Layout> {
        Layout::read(&self.layout, self.decimal_point)
    }

    /// Returns how the data was written, according to these flags and `encoding`.
    pub fn dialect(&self, encoding: Encoding) -> Dialect {
        Dialect {
            encoding,
            float: self.float,
            native_byte_order: self.native,
            columns: self.columns,
            tables: self.tables,
            leading_blanks: self.leading_blanks,
        }
    }
}

// The flags that `img` and `show` share.
#[derive(clap::Args)]
pub struct ImageArgs {
    #[command(flatten)]
    pub layout: LayoutArgs,
    /// Use FILE as the image, which holds the raw bytes of one record. If the file is missing or
    /// empty, gx fun img creates a blank image
    #[arg(long, value_name = "FILE")]
    pub image: PathBuf,
}
