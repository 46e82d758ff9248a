//! A record, and what must be known besides its layout to read it.

use std::ops::Range;

use super::Encoding;

#[derive(Clone, Copy, Debug, Default)]
pub struct Dialect {
    pub encoding: Encoding,
    /// `None` is IBM's.
    pub float: Option<FloatFormat>,
    /// Of COMP-5 and of IEEE numbers, which a machine writes its own way.
    pub native: Option<ByteOrder>,
    /// `None` is read as [`Columns::Bytes`], with a note where characters would differ.
    pub columns: Option<Columns>,
    /// `None` is read as [`TableSize::Counted`], with a note if the data suggests otherwise.
    pub tables: Option<TableSize>,
    /// With `None`, the encoding decides.
    pub leading_blanks: Option<LeadingBlanks>,
}

/// How much room a table with DEPENDING ON takes in a record.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TableSize {
    /// It has room for as many entries as its counter says, as on a mainframe.
    Counted,
    /// It always has room for the most entries, as GnuCOBOL 3.1 writes it.
    Full,
}

/// What blanks before the digits of a zoned number are.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LeadingBlanks {
    Zero,
    Invalid,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum FloatFormat {
    Ibm,
    Ieee,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ByteOrder {
    Big,
    Little,
}

/// What a layout's lengths count.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Columns {
    Bytes,
    Characters,
}

/// What becomes of invalid digits.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Invalid {
    Stop,
    Null,
}

pub struct Record<'a> {
    pub bytes: &'a [u8],
    /// Where each column starts, and the last ends. Empty if a column is a byte.
    starts: Vec<usize>,
}

impl Dialect {
    /// EBCDIC comes from mainframes, and most other data from x86.
    pub fn byte_order(self) -> ByteOrder {
        self.native.unwrap_or(if self.encoding.is_ebcdic() {
            ByteOrder::Big
        } else {
            ByteOrder::Little
        })
    }

    /// Scripts and spreadsheets pad numbers with blanks. COBOL programs pad them with zeros, so in
    /// EBCDIC a blank is more likely to show that the layout is wrong.
    pub fn leading_blanks(self) -> LeadingBlanks {
        match self.leading_blanks {
            Some(given) => given,
            None if self.encoding.is_ebcdic() => LeadingBlanks::Invalid,
            None => LeadingBlanks::Zero,
        }
    }
}

impl ByteOrder {
    /// The unit of UTF-16 that two bytes make.
    pub fn unit(self, pair: [u8; 2]) -> u16 {
        match self {
            Self::Big => u16::from_be_bytes(pair),
            Self::Little => u16::from_le_bytes(pair),
        }
    }
}

impl<'a> Record<'a> {
    pub fn new(bytes: &'a [u8], dialect: Dialect) -> Self {
        let mut starts = Vec::new();
        if dialect.columns == Some(Columns::Characters)
            && dialect.encoding == Encoding::Utf8
            && !bytes.is_ascii()
        {
            let mut at = 0;
            for chunk in bytes.utf8_chunks() {
                let widths = chunk
                    .valid()
                    .chars()
                    .map(char::len_utf8)
                    .chain(chunk.invalid().iter().map(|_| 1));
                for width in widths {
                    starts.push(at);
                    at += width;
                }
            }
            starts.push(at);
        }
        Self { bytes, starts }
    }

    pub fn columns(&self) -> usize {
        self.starts.len().checked_sub(1).unwrap_or(self.bytes.len())
    }

    /// Whether a character of several bytes comes before `column`, and nobody has said how to count it.
    pub fn may_be_shifted_at(&self, column: usize, dialect: Dialect) -> bool {
        dialect.columns.is_none()
            && dialect.encoding == Encoding::Utf8
            && !self.get(0..column).is_ascii()
            && str::from_utf8(self.bytes).is_ok()
    }

    /// As much of those columns as it has.
    #[inline]
    pub fn get(&self, columns: Range<usize>) -> &'a [u8] {
        let [start, end] = [columns.start, columns.end].map(|column| column.min(self.columns()));
        if self.starts.is_empty() {
            &self.bytes[start..end]
        } else {
            &self.bytes[self.starts[start]..self.starts[end]]
        }
    }
}
