use std::borrow::Cow;
use std::fmt::{self, Write};
use std::ops::Range;

use super::{Encoding, number};
use crate::text::push_json_string;

#[derive(Debug)]
pub struct Item {
    pub name: String,
    /// Its bytes in the image.
    pub span: Range<usize>,
    pub(super) kind: Kind,
    /// Decimal places.
    pub(super) places: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    String,
    Binary { signed: bool },
    Packed,
    Zoned,
    Float,
}

#[derive(Debug, PartialEq)]
pub enum Value<'a> {
    /// Without the blanks at its end.
    Text(Cow<'a, str>),
    Decimal {
        digits: i128,
        places: usize,
    },
    Float(f64),
    /// A number that a short record does not reach.
    Absent,
}

impl Item {
    /// Its value in an image, or in a record, which may be short.
    pub fn read<'a>(&self, image: &'a [u8], encoding: Encoding) -> Result<Value<'a>, String> {
        let bytes = &image[self.span.start.min(image.len())..self.span.end.min(image.len())];
        let decimal = |digits| Value::Decimal { digits, places: self.places };
        let value = match self.kind {
            Kind::String => {
                let length = bytes
                    .iter()
                    .rposition(|&byte| byte != encoding.space())
                    .map_or(0, |last| last + 1);
                return encoding
                    .decode(&bytes[..length])
                    .map(Value::Text)
                    .map_err(|why| format!("{} {why}", self.name));
            }
            _ if bytes.is_empty() => Some(Value::Absent),
            _ if bytes.len() < self.span.len() => {
                return Err(format!("the record ends within {}; check the layout", self.name));
            }
            Kind::Binary { signed } => Some(decimal(number::binary(bytes, signed))),
            Kind::Packed => number::packed(bytes).map(decimal),
            Kind::Zoned => number::zoned(bytes).map(decimal),
            Kind::Float => number::float(bytes).map(Value::Float),
        };
        value.ok_or_else(|| {
            let (name, hex) = (&self.name, hex::encode_upper(bytes));
            format!("{name} has invalid digits, X'{hex}'; check the layout, and that the data was transferred as binary")
        })
    }

    /// Sets it to blanks, or to zero.
    pub(super) fn blank(&self, image: &mut [u8], encoding: Encoding) {
        image[self.span.clone()].fill(match self.kind {
            Kind::String => encoding.space(),
            Kind::Zoned if encoding.is_ebcdic() => 0xf0,
            Kind::Zoned => b'0',
            Kind::Binary { .. } | Kind::Packed | Kind::Float => 0,
        });
        if self.kind == Kind::Packed {
            image[self.span.end - 1] = 0x0c;
        }
    }
}

impl Value<'_> {
    /// A decimal is written digit for digit, and never goes through floating point.
    pub fn push_json(&self, json: &mut String) {
        match self {
            Self::Text(text) => push_json_string(json, text),
            Self::Absent => json.push_str("null"),
            number => drop(write!(json, "{number}")),
        }
    }
}

impl fmt::Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::Text(ref text) => f.write_str(text),
            Self::Decimal { digits, places: 0 } => digits.fmt(f),
            Self::Decimal { digits, places } => {
                let (sign, size, unit) =
                    (if digits < 0 { "-" } else { "" }, digits.abs(), 10_i128.pow(places as u32));
                write!(f, "{sign}{}.{:0places$}", size / unit, size % unit)
            }
            // Unlike Display, this gives very large and small numbers an exponent.
            Self::Float(number) => write!(f, "{number:?}"),
            Self::Absent => Ok(()),
        }
    }
}
