//! IBM's number formats. The layout keeps each short enough for an `i128`.

pub fn binary(bytes: &[u8], signed: bool) -> i128 {
    let is_negative = signed && bytes.first().is_some_and(|&first| first >= 0x80);
    bytes.iter().fold(-i128::from(is_negative), |value, &byte| value << 8 | i128::from(byte))
}

/// Two digits to a byte, and the sign in the last half.
pub fn packed(bytes: &[u8]) -> Option<i128> {
    let (&last, leading) = bytes.split_last()?;
    let digits = leading.iter().flat_map(|byte| [byte >> 4, byte & 15]).chain([last >> 4]);
    Some(decimal(digits)? * sign(last & 15)?)
}

/// A digit to a byte, with the sign over the last. That byte also tells EBCDIC from ASCII.
pub fn zoned(bytes: &[u8]) -> Option<i128> {
    let (&last, leading) = bytes.split_last()?;
    let (zero, digit, sign) = match last {
        0xa0.. => (0xf0, last & 15, sign(last >> 4)?),
        b'0'..=b'9' => (b'0', last & 15, 1),
        // As ASCII COBOL writes a negative number.
        b'p'..=b'y' => (b'0', last & 15, -1),
        // As EBCDIC's signs come out of a text transfer.
        b'{' => (b'0', 0, 1),
        b'A'..=b'I' => (b'0', last - b'A' + 1, 1),
        b'}' => (b'0', 0, -1),
        b'J'..=b'R' => (b'0', last - b'J' + 1, -1),
        _ => return None,
    };
    Some(decimal(leading.iter().map(|byte| byte.wrapping_sub(zero)).chain([digit]))? * sign)
}

/// A sign bit, a power of 16 in excess 64, and a fraction. The long form's 56 bits are rounded to 53.
pub fn float(bytes: &[u8]) -> Option<f64> {
    let (&first, fraction) = bytes.split_first()?;
    let power = 4 * (i32::from(first & 0x7f) - 64) - 8 * fraction.len() as i32;
    let size = binary(fraction, false) as f64 * f64::from_bits(((1023 + power) as u64) << 52);
    Some(if first >= 0x80 && size != 0.0 { -size } else { size })
}

fn decimal(mut digits: impl Iterator<Item = u8>) -> Option<i128> {
    digits.try_fold(0, |value: i128, digit| (digit < 10).then(|| value * 10 + i128::from(digit)))
}

fn sign(half: u8) -> Option<i128> {
    match half {
        0xa | 0xc | 0xe | 0xf => Some(1),
        0xb | 0xd => Some(-1),
        _ => None,
    }
}
