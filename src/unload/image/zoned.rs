//! Decodes zoned numbers, which have one decimal digit in each byte.
//!
//! The digit is in the low nibble (half of the byte). The high nibble is called the *zone*, and
//! normally makes the byte the character of that digit. The sign either has a byte of its own, `+`
//! or `-`, or replaces the zone of the first or last digit. For example, in EBCDIC the bytes
//! `F1 F2 F3` are 123, and `F1 F2 D3` are -123. A digit that holds a sign is usually the same byte
//! as a letter: `D3` is also `L`.

use super::encoding::EBCDIC_ZERO;
use super::number::{apply_sign, from_digits, high_nibble, is_minus_nibble, low_nibble};
use super::{Encoding, LeadingBlanks};

/// Where a zoned number has its sign.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sign {
    /// The number is unsigned.
    None,
    /// The sign shares a byte with the last digit.
    Trailing,
    /// The sign shares a byte with the first digit.
    Leading,
    /// The sign is a `+` or `-` after the digits.
    TrailingSeparate,
    /// The sign is a `+` or `-` before the digits.
    LeadingSeparate,
}

/// The meaning of a byte that holds both a digit and a sign.
struct SignedDigit {
    digit: u8,
    is_negative: bool,
    /// The byte that stands for 0 in the other digits of the number, in EBCDIC or in ASCII.
    zero_byte: u8,
}

impl Sign {
    /// Returns whether the sign has a byte of its own.
    pub fn is_separate(self) -> bool {
        matches!(self, Self::LeadingSeparate | Self::TrailingSeparate)
    }

    fn is_leading(self) -> bool {
        matches!(self, Self::Leading | Self::LeadingSeparate)
    }

    /// Returns the byte that holds the sign, and the other bytes. For an unsigned number, the last
    /// digit is split off instead. The result is `None` if `bytes` is empty.
    fn split_off_sign_byte(self, bytes: &[u8]) -> Option<(&u8, &[u8])> {
        if self.is_leading() { bytes.split_first() } else { bytes.split_last() }
    }
}

/// Decodes a zoned number. The result is `None` if the number is not valid.
pub fn decode(bytes: &[u8], sign: Sign, encoding: Encoding, blanks: LeadingBlanks) -> Option<i128> {
    let (&sign_byte, mut other_bytes) = sign.split_off_sign_byte(bytes)?;
    if blanks == LeadingBlanks::Zero {
        // A blank first digit carries no sign, so the number is read as an unsigned one.
        if sign == Sign::Leading && sign_byte == encoding.space() {
            return decode(bytes, Sign::None, encoding, blanks);
        }
        // With `Sign::Leading` the sign byte is the first digit, so a later blank is not leading.
        while sign != Sign::Leading && other_bytes.first() == Some(&encoding.space()) {
            other_bytes = &other_bytes[1..];
        }
    }
    let other_digits =
        |zero_byte: u8| other_bytes.iter().map(move |byte| byte.wrapping_sub(zero_byte));
    if sign.is_separate() {
        let is_negative = match encoding.to_ascii(sign_byte)? {
            b'+' => false,
            b'-' => true,
            _ => return None,
        };
        let zero_byte = if encoding.is_ebcdic() { EBCDIC_ZERO } else { b'0' };
        let magnitude = from_digits(other_digits(zero_byte), bytes.len())?;
        let has_only_blanks_for_digits = other_bytes.is_empty() && bytes.len() != 1;
        if has_only_blanks_for_digits {
            return None;
        }
        return Some(if is_negative { -magnitude } else { magnitude });
    }
    // In Windows-1252, a lone byte that would be a digit in EBCDIC is a letter with an accent.
    if encoding == Encoding::Windows1252 && other_bytes.is_empty() && !sign_byte.is_ascii() {
        return None;
    }
    let SignedDigit { digit, is_negative, zero_byte } =
        decode_signed_digit(sign_byte, sign, encoding)?;
    let magnitude = if sign.is_leading() {
        from_digits([digit].into_iter().chain(other_digits(zero_byte)), bytes.len())?
    } else {
        from_digits(other_digits(zero_byte).chain([digit]), bytes.len())?
    };
    apply_sign(magnitude, is_negative, sign != Sign::None)
}

/// Returns whether a valid number has a sign that no compiler writes in a field of its type: any
/// sign in an unsigned field, or one of the rare zones A, B and E in a signed field.
///
/// A plus sign in an unsigned field is nevertheless common, because a program may have copied a
/// signed number there as text. So [`decode`] accepts it, although the same byte could also be a
/// mistyped letter.
pub fn has_unexpected_sign(bytes: &[u8], sign: Sign) -> bool {
    let Some((&sign_byte, _)) = sign.split_off_sign_byte(bytes) else { return false };
    match sign {
        Sign::None => !sign_byte.is_ascii_digit() && sign_byte < EBCDIC_ZERO,
        Sign::Leading | Sign::Trailing => matches!(high_nibble(sign_byte), 0xa | 0xb | 0xe),
        Sign::LeadingSeparate | Sign::TrailingSeparate => false,
    }
}

/// Decodes the byte that holds both a digit and the sign. Returns `None` if it is not valid.
fn decode_signed_digit(byte: u8, sign: Sign, encoding: Encoding) -> Option<SignedDigit> {
    let positive_ascii = |digit| SignedDigit { digit, is_negative: false, zero_byte: b'0' };
    let negative_ascii = |digit| SignedDigit { digit, is_negative: true, zero_byte: b'0' };
    let signed_digit = match byte {
        // The zones A and E are plus signs that no compiler writes. In a number that should have
        // no sign, such a byte is far more likely to be one of the letters s to z or S to Z.
        0xa0..=0xaf | 0xe0..=0xef if sign == Sign::None => return None,
        // EBCDIC digits are accepted in any encoding, because a user may give no `--encoding` for
        // records that have no text.
        0xa0.. => SignedDigit {
            digit: low_nibble(byte),
            is_negative: is_minus_nibble(high_nibble(byte))?,
            zero_byte: EBCDIC_ZERO,
        },
        _ if encoding.is_ebcdic() => return None,
        b'0'..=b'9' => positive_ascii(low_nibble(byte)),
        // A COBOL compiler for ASCII writes the digit of a negative number in this way.
        b'p'..=b'y' => negative_ascii(low_nibble(byte)),
        // A file transfer in text mode turns the signed digits of EBCDIC into these characters.
        b'{' => positive_ascii(0),
        b'}' => negative_ascii(0),
        b'A'..=b'I' => positive_ascii(byte - b'A' + 1),
        b'J'..=b'R' => negative_ascii(byte - b'J' + 1),
        _ => return None,
    };
    Some(signed_digit)
}
