//! The value of an elementary item, and how it is written.

use std::fmt::Write;

use crate::text::push_json_string;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Value<'a> {
    Text(&'a str),
    /// With fewer than no places, zeros follow the digits.
    Decimal {
        digits: i128,
        places: i32,
    },
    Float(f64),
    ShortFloat(f32),
    Null,
}

impl Value<'_> {
    /// A decimal is written digit for digit, and never goes through floating point.
    #[inline(always)]
    pub fn push_plain(&self, out: &mut String) {
        match *self {
            Self::Text(text) => out.push_str(text),
            Self::Decimal { digits, places } => push_decimal(digits, places, out),
            // Unlike Display, this gives very large and small numbers an exponent.
            Self::Float(number) => _ = write!(out, "{number:?}"),
            Self::ShortFloat(number) => _ = write!(out, "{number:?}"),
            Self::Null => {}
        }
    }

    #[inline(always)]
    pub fn push_json(&self, json: &mut String) {
        match self {
            Self::Text(text) => push_json_string(json, text),
            Self::Null => json.push_str("null"),
            number => number.push_plain(json),
        }
    }
}

fn push_decimal(digits: i128, places: i32, out: &mut String) {
    let (mut buffer, size) = (itoa::Buffer::new(), digits.unsigned_abs());
    let text = match u64::try_from(size) {
        Ok(small) => buffer.format(small),
        Err(_) => buffer.format(size),
    };
    // Signs come in no order, so it is faster to write one and take it back than to branch on it.
    out.push('-');
    out.truncate(out.len() - usize::from(digits >= 0));
    let count = places.unsigned_abs() as usize;
    if places > 0 {
        let (whole, fraction) = text.split_at(text.len().saturating_sub(count));
        out.push_str(if whole.is_empty() { "0" } else { whole });
        out.push('.');
        push_zeros(count - fraction.len(), out);
        out.push_str(fraction);
    } else {
        out.push_str(text);
        push_zeros(if digits == 0 { 0 } else { count }, out);
    }
}

fn push_zeros(count: usize, out: &mut String) {
    for _ in 0..count {
        out.push('0');
    }
}
