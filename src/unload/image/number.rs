//! The number formats. `None` is a number that is not valid.

use super::{ByteOrder, Value};

const MAX_DIGITS_IN_64_BITS: usize = 19;

/// The layout keeps it to 8 bytes.
pub fn binary(bytes: &[u8], is_signed: bool, order: ByteOrder) -> i128 {
    let add = |value: i128, byte: &u8| value << 8 | i128::from(*byte);
    let size = match order {
        ByteOrder::Big => bytes.iter().fold(0, add),
        ByteOrder::Little => bytes.iter().rfold(0, add),
    };
    let spare = 128 - 8 * bytes.len();
    if is_signed && !bytes.is_empty() { size << spare >> spare } else { size }
}

/// Two digits to a byte, and the sign in the last half.
#[inline]
pub fn packed(bytes: &[u8], is_signed: bool) -> Option<i128> {
    let (&last, leading) = bytes.split_last()?;
    let magnitude = if bytes.len() <= MAX_DIGITS_IN_64_BITS / 2 {
        short_packed(leading, last >> 4)?.into()
    } else {
        let digits = leading.iter().flat_map(|byte| [byte >> 4, byte & 15]).chain([last >> 4]);
        decimal(digits, 2 * bytes.len())?
    };
    signed(magnitude, is_negative(last & 15)?, is_signed)
}

/// Most packed numbers are short, and it is faster to take their digits two at a time.
fn short_packed(leading: &[u8], last_digit: u8) -> Option<u64> {
    let mut magnitude = 0;
    for byte in leading {
        let tens = byte >> 4;
        let units = byte & 15;
        if tens > 9 || units > 9 {
            return None;
        }
        magnitude = magnitude * 100 + u64::from(tens * 10 + units);
    }
    (last_digit <= 9).then(|| magnitude * 10 + u64::from(last_digit))
}

/// A sign bit, a power of 16 in excess 64, and a fraction. The long form's 56 bits are rounded to 53.
pub fn ibm_float(bytes: &[u8]) -> Option<Value<'static>> {
    let (&first, fraction) = bytes.split_first()?;
    let power = 4 * (i32::from(first & 0x7f) - 64) - 8 * fraction.len() as i32;
    let size = binary(fraction, false, ByteOrder::Big) as f64
        * f64::from_bits(((1023 + power) as u64) << 52);
    Some(Value::Float(if first >= 0x80 && size != 0.0 { -size } else { size }))
}

/// JSON has no infinity, and no word for what is not a number.
pub fn ieee_float(bytes: &[u8], order: ByteOrder) -> Option<Value<'static>> {
    let bits = binary(bytes, false, order) as u64;
    match bytes.len() {
        4 => Some(f32::from_bits(bits as u32)).filter(|it| it.is_finite()).map(Value::ShortFloat),
        _ => Some(f64::from_bits(bits)).filter(|it| it.is_finite()).map(Value::Float),
    }
}

/// Of at most `count` digits. Most numbers fit 64 bits, which is several times as fast.
pub fn decimal(mut digits: impl Iterator<Item = u8>, count: usize) -> Option<i128> {
    if count <= MAX_DIGITS_IN_64_BITS {
        let add = |value: u64, digit| (digit < 10).then(|| value * 10 + u64::from(digit));
        return digits.try_fold(0, add).map(i128::from);
    }
    digits.try_fold(0, |value: i128, digit| {
        value.checked_mul(10)?.checked_add(digit.into()).filter(|_| digit < 10)
    })
}

pub fn signed(size: i128, is_negative: bool, may_be: bool) -> Option<i128> {
    if is_negative { may_be.then_some(-size) } else { Some(size) }
}

pub fn is_negative(half: u8) -> Option<bool> {
    (half >= 0xa).then_some(half == 0xb || half == 0xd)
}
