//! Decodes binary, packed and floating-point numbers, and has the helpers for decimal digits and
//! signs that the other number formats share.
//!
//! A *packed* number has a decimal digit in each nibble (half of a byte), except that its last
//! nibble is its sign. For example, the bytes `12 3D` are -123.
//!
//! A function that returns an `Option` returns `None` if the number is not valid.

use super::{ByteOrder, Value};

/// Every number with this many decimal digits fits in a `u64`.
const MAX_DIGITS_IN_64_BITS: usize = 19;

/// In an IBM floating-point number, this is added to the exponent before it is stored.
const IBM_EXPONENT_BIAS: i32 = 64;
/// In an `f64`, this is added to the exponent before it is stored.
const F64_EXPONENT_BIAS: i32 = 1023;
/// The number of bits that come below the exponent in an `f64`.
const F64_FRACTION_BITS: u32 = 52;

/// Decodes a binary integer, which is in two's complement if it is signed. The result cannot
/// overflow, because a layout allows such a number at most 8 bytes.
pub fn decode_binary(bytes: &[u8], is_signed: bool, order: ByteOrder) -> i128 {
    let unsigned = decode_unsigned_binary(bytes, order);
    let unused_bits = 128 - 8 * bytes.len();
    if is_signed && !bytes.is_empty() {
        // The shift to the right copies the sign bit into the unused bits.
        (unsigned << unused_bits) >> unused_bits
    } else {
        unsigned
    }
}

fn decode_unsigned_binary(bytes: &[u8], order: ByteOrder) -> i128 {
    let append_byte = |value: i128, byte: &u8| value << 8 | i128::from(*byte);
    match order {
        ByteOrder::Big => bytes.iter().fold(0, append_byte),
        ByteOrder::Little => bytes.iter().rfold(0, append_byte),
    }
}

/// Decodes a packed number. A negative number is valid only if `is_signed` is true.
#[inline]
pub fn decode_packed(bytes: &[u8], is_signed: bool) -> Option<i128> {
    let (&last_byte, leading_bytes) = bytes.split_last()?;
    let last_digit = high_nibble(last_byte);
    // Each byte holds at most two digits.
    let magnitude = if bytes.len() <= MAX_DIGITS_IN_64_BITS / 2 {
        short_packed_magnitude(leading_bytes, last_digit)?.into()
    } else {
        let leading_digits =
            leading_bytes.iter().flat_map(|&byte| [high_nibble(byte), low_nibble(byte)]);
        from_digits(leading_digits.chain([last_digit]), 2 * bytes.len())?
    };
    let is_negative = is_minus_nibble(low_nibble(last_byte))?;
    apply_sign(magnitude, is_negative, is_signed)
}

/// Decodes the digits of a packed number that fits in 64 bits. Most packed numbers do, and it is
/// faster to take their digits two at a time.
fn short_packed_magnitude(leading_bytes: &[u8], last_digit: u8) -> Option<u64> {
    let mut magnitude = 0;
    for &byte in leading_bytes {
        let tens = high_nibble(byte);
        let units = low_nibble(byte);
        if tens > 9 || units > 9 {
            return None;
        }
        magnitude = magnitude * 100 + u64::from(tens * 10 + units);
    }
    if last_digit > 9 {
        return None;
    }
    Some(magnitude * 10 + u64::from(last_digit))
}

/// Decodes a number in IBM's hexadecimal floating-point format.
///
/// The first byte has a sign bit and a 7-bit exponent, which is a power of 16. The other bytes are
/// a fraction below 1. The 8-byte form has 56 bits of fraction, which are rounded to the 53 bits
/// of an `f64`.
pub fn decode_ibm_float(bytes: &[u8]) -> Option<Value<'static>> {
    let (&first_byte, fraction) = bytes.split_first()?;
    let has_sign_bit = first_byte >= 0x80;
    let power_of_16 = i32::from(first_byte & 0x7f) - IBM_EXPONENT_BIAS;
    // Each power of 16 is four powers of 2. The fraction is read as an integer, so the exponent is
    // lowered by the number of its bits.
    let power_of_2 = 4 * power_of_16 - 8 * fraction.len() as i32;
    // This builds the exact value of 2 to that power.
    let scale = f64::from_bits(((F64_EXPONENT_BIAS + power_of_2) as u64) << F64_FRACTION_BITS);
    let magnitude = decode_unsigned_binary(fraction, ByteOrder::Big) as f64 * scale;
    Some(Value::Float(if has_sign_bit && magnitude != 0.0 { -magnitude } else { magnitude }))
}

/// Decodes an IEEE floating-point number of 4 or 8 bytes. Infinity and NaN count as invalid,
/// because JSON has no way to write them.
pub fn decode_ieee_float(bytes: &[u8], order: ByteOrder) -> Option<Value<'static>> {
    let bits = decode_unsigned_binary(bytes, order) as u64;
    if bytes.len() == size_of::<f32>() {
        let number = f32::from_bits(bits as u32);
        number.is_finite().then_some(Value::ShortFloat(number))
    } else {
        let number = f64::from_bits(bits);
        number.is_finite().then_some(Value::Float(number))
    }
}

/// Builds a number from at most `max_count` decimal digits, the most significant first. The result
/// is `None` if a digit is above 9 or the number overflows.
pub fn from_digits(mut digits: impl Iterator<Item = u8>, max_count: usize) -> Option<i128> {
    // Most numbers fit in 64 bits, and that arithmetic is several times as fast.
    if max_count <= MAX_DIGITS_IN_64_BITS {
        let append_digit = |value: u64, digit: u8| {
            if digit < 10 { Some(value * 10 + u64::from(digit)) } else { None }
        };
        return digits.try_fold(0, append_digit).map(i128::from);
    }
    digits.try_fold(0, |value: i128, digit| {
        value.checked_mul(10)?.checked_add(digit.into()).filter(|_| digit < 10)
    })
}

/// Gives `magnitude` its sign. A negative number is invalid if its field is not signed.
pub fn apply_sign(magnitude: i128, is_negative: bool, is_field_signed: bool) -> Option<i128> {
    if is_negative { is_field_signed.then_some(-magnitude) } else { Some(magnitude) }
}

/// Returns whether the sign nibble of a packed or zoned number means minus. B and D mean minus,
/// and A, C, E and F mean plus. The digits 0 to 9 are not signs, and give `None`.
pub fn is_minus_nibble(nibble: u8) -> Option<bool> {
    (nibble >= 0xa).then_some(nibble == 0xb || nibble == 0xd)
}

/// Returns the upper four bits of `byte`.
#[inline(always)]
pub fn high_nibble(byte: u8) -> u8 {
    byte >> 4
}

/// Returns the lower four bits of `byte`.
#[inline(always)]
pub fn low_nibble(byte: u8) -> u8 {
    byte & 0x0f
}
