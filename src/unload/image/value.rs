//! The decoded value of one field of a record, and how it is written as plain text or as JSON.

use std::fmt::{Debug, Write};

use crate::text::push_json_string;

/// The decoded value of one field.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Value<'a> {
    Text(&'a str),
    /// An exact number. For example, 12.34 has the `digits` 1234 and 2 `decimal_places`.
    Decimal {
        digits: i128,
        /// If this is negative, that many zeros follow the digits.
        decimal_places: i32,
    },
    Float(f64),
    /// An IEEE number of 4 bytes. As an `f64`, it would be printed with spurious digits.
    ShortFloat(f32),
    /// There is no value, for example because a numeric field is blank.
    Null,
}

impl Value<'_> {
    /// Appends the value to `out`, with no quotes or escapes. Null appends nothing. A decimal is
    /// written digit for digit, and never goes through floating point.
    #[inline(always)]
    pub fn push_plain(&self, out: &mut String) {
        match *self {
            Self::Text(text) => out.push_str(text),
            Self::Decimal { digits, decimal_places } => push_decimal(digits, decimal_places, out),
            Self::Float(number) => push_float(number, out),
            Self::ShortFloat(number) => push_float(number, out),
            Self::Null => {}
        }
    }

    /// Appends the value to `json` as a JSON string, number or null.
    #[inline(always)]
    pub fn push_json(&self, json: &mut String) {
        match self {
            Self::Text(text) => push_json_string(json, text),
            Self::Null => json.push_str("null"),
            number => number.push_plain(json),
        }
    }
}

/// Appends a floating-point number to `out`. Unlike `Display`, `Debug` gives very large and very
/// small numbers an exponent.
fn push_float(number: impl Debug, out: &mut String) {
    // Writing to a `String` cannot fail.
    let _ = write!(out, "{number:?}");
}

/// Appends the number that [`Value::Decimal`] describes to `out`.
fn push_decimal(digits: i128, decimal_places: i32, out: &mut String) {
    let mut buffer = itoa::Buffer::new();
    let magnitude = digits.unsigned_abs();
    let text = match u64::try_from(magnitude) {
        Ok(small_magnitude) => buffer.format(small_magnitude),
        Err(_) => buffer.format(magnitude),
    };
    // The processor cannot predict the signs of the numbers in a file. So it is faster to write a
    // minus sign always, and remove it from a number that is not negative, than to branch.
    out.push('-');
    out.truncate(out.len() - usize::from(digits >= 0));
    let place_count = decimal_places.unsigned_abs() as usize;
    if decimal_places > 0 {
        let (integer_part, fraction) = text.split_at(text.len().saturating_sub(place_count));
        out.push_str(if integer_part.is_empty() { "0" } else { integer_part });
        out.push('.');
        push_zeros(place_count - fraction.len(), out);
        out.push_str(fraction);
    } else {
        out.push_str(text);
        push_zeros(if digits == 0 { 0 } else { place_count }, out);
    }
}

fn push_zeros(count: usize, out: &mut String) {
    for _ in 0..count {
        out.push('0');
    }
}
