//! The bytes of one record, and the options that must be known, besides its layout, to decode it.
//!
//! A layout gives positions and sizes in *columns*. A column is one byte, unless the data is UTF-8
//! and the user has said that columns are characters.

use std::ops::Range;

use super::Encoding;

/// How the program that wrote the data stores its values, where programs differ.
///
/// Each field has the name of its command-line option. `None` means that the option was not given.
#[derive(Clone, Copy, Debug, Default)]
pub struct Dialect {
    pub encoding: Encoding,
    /// The format of floating-point numbers. `None` is read as [`FloatFormat::Ibm`].
    pub float: Option<FloatFormat>,
    /// The byte order of the machine that wrote the data. It applies to IEEE numbers and to native
    /// binary numbers (COBOL's COMP-5). With `None`, the encoding decides.
    pub native_byte_order: Option<ByteOrder>,
    /// `None` is read as [`ColumnUnit::Bytes`], with a note if counting characters would differ.
    pub columns: Option<ColumnUnit>,
    /// `None` is read as [`TableSize::Counted`], with a note if the data suggests otherwise.
    pub tables: Option<TableSize>,
    /// With `None`, the encoding decides.
    pub leading_blanks: Option<LeadingBlanks>,
}

/// How much room a table (an array) takes in a record, if another item, its counter, gives the
/// number of its entries. A layout declares such a table with DEPENDING ON.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TableSize {
    /// The table has room for as many entries as its counter says, as on a mainframe.
    Counted,
    /// The table always has room for its largest number of entries, as GnuCOBOL 3.1 writes it.
    Full,
}

/// How to read blanks before the digits of a zoned number, which has one digit in each byte.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LeadingBlanks {
    /// Each blank stands for the digit 0.
    Zero,
    /// A blank makes the number invalid.
    Invalid,
}

/// The format of floating-point numbers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum FloatFormat {
    /// The hexadecimal format of IBM's mainframes.
    Ibm,
    /// IEEE 754, which is the format of `f32` and `f64`.
    Ieee,
}

/// Whether a number of several bytes is big-endian or little-endian.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ByteOrder {
    Big,
    Little,
}

/// What a layout's positions and lengths count in UTF-8 data.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ColumnUnit {
    Bytes,
    Characters,
}

/// What to do with a value that cannot be decoded.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum OnInvalidValue {
    /// Fail with an error.
    Stop,
    /// Make the value null, and count it for a note.
    Null,
}

/// The bytes of one record, which can be addressed by column.
pub struct Record<'a> {
    pub bytes: &'a [u8],
    /// The byte offset at which each column starts, followed by the offset at which the last one
    /// ends. This is empty if every column is one byte.
    column_offsets: Vec<usize>,
}

impl Dialect {
    /// Returns the byte order of the machine that wrote the data. The default is big-endian for
    /// EBCDIC, which comes from mainframes. Most other data comes from x86, which is little-endian.
    pub fn native_byte_order(self) -> ByteOrder {
        let default = if self.encoding.is_ebcdic() { ByteOrder::Big } else { ByteOrder::Little };
        self.native_byte_order.unwrap_or(default)
    }

    /// Returns how to read blanks before a number's digits: as the user chose, or else by the
    /// default for the encoding.
    ///
    /// Scripts and spreadsheets pad numbers with blanks. COBOL programs pad them with zeros, so in
    /// EBCDIC a blank is more likely to show that the layout is wrong.
    pub fn leading_blanks(self) -> LeadingBlanks {
        match self.leading_blanks {
            Some(chosen) => chosen,
            None if self.encoding.is_ebcdic() => LeadingBlanks::Invalid,
            None => LeadingBlanks::Zero,
        }
    }
}

impl ByteOrder {
    /// Returns the UTF-16 code unit that two bytes make in this byte order.
    pub fn code_unit(self, pair: [u8; 2]) -> u16 {
        match self {
            Self::Big => u16::from_be_bytes(pair),
            Self::Little => u16::from_le_bytes(pair),
        }
    }
}

impl<'a> Record<'a> {
    pub fn new(bytes: &'a [u8], dialect: Dialect) -> Self {
        let may_have_wide_columns = dialect.columns == Some(ColumnUnit::Characters)
            && dialect.encoding == Encoding::Utf8
            && !bytes.is_ascii();
        let column_offsets =
            if may_have_wide_columns { character_offsets(bytes) } else { Vec::new() };
        Self { bytes, column_offsets }
    }

    /// Returns the record's length in columns.
    pub fn column_count(&self) -> usize {
        self.column_offsets.len().checked_sub(1).unwrap_or(self.bytes.len())
    }

    /// Returns whether the item at `column` may really start further to the right. That is so if a
    /// character of several bytes comes before it, and the user has not said what columns count.
    pub fn may_be_shifted_at(&self, column: usize, dialect: Dialect) -> bool {
        dialect.columns.is_none()
            && dialect.encoding == Encoding::Utf8
            && !self.get(0..column).is_ascii()
            && str::from_utf8(self.bytes).is_ok()
    }

    /// Returns the bytes of `columns`. Any columns beyond the end of the record are left out.
    #[inline]
    pub fn get(&self, columns: Range<usize>) -> &'a [u8] {
        let start = columns.start.min(self.column_count());
        let end = columns.end.min(self.column_count());
        if self.column_offsets.is_empty() {
            &self.bytes[start..end]
        } else {
            &self.bytes[self.column_offsets[start]..self.column_offsets[end]]
        }
    }
}

/// Returns the offset of each UTF-8 character in `bytes`, followed by the offset of their end. A
/// byte that is not valid UTF-8 counts as one character.
fn character_offsets(bytes: &[u8]) -> Vec<usize> {
    let mut offsets = Vec::new();
    let mut offset = 0;
    for chunk in bytes.utf8_chunks() {
        let valid_widths = chunk.valid().chars().map(char::len_utf8);
        let invalid_widths = chunk.invalid().iter().map(|_| 1);
        for width in valid_widths.chain(invalid_widths) {
            offsets.push(offset);
            offset += width;
        }
    }
    offsets.push(offset);
    offsets
}
