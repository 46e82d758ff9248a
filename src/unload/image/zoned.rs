//! Zoned numbers, which have a digit to a byte. The sign shares the first or the last byte with its
//! digit, or has a byte of its own.

use super::number::{decimal, is_negative, signed};
use super::{Encoding, LeadingBlanks};

/// Where a zoned number has its sign.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sign {
    None,
    Trailing,
    Leading,
    TrailingSeparate,
    LeadingSeparate,
}

const EBCDIC_ZERO: u8 = 0xf0;

/// A byte that holds both a digit and a sign.
struct SignedDigit {
    digit: u8,
    is_negative: bool,
    /// The byte for 0 in the other digits of the number.
    zero: u8,
}

impl Sign {
    pub fn is_separate(self) -> bool {
        matches!(self, Self::LeadingSeparate | Self::TrailingSeparate)
    }

    fn is_leading(self) -> bool {
        matches!(self, Self::Leading | Self::LeadingSeparate)
    }

    /// The byte that has the sign, and the other bytes.
    fn split(self, bytes: &[u8]) -> Option<(&u8, &[u8])> {
        if self.is_leading() { bytes.split_first() } else { bytes.split_last() }
    }
}

/// The result is `None` if the number is not valid.
pub fn read(bytes: &[u8], sign: Sign, encoding: Encoding, blanks: LeadingBlanks) -> Option<i128> {
    let (&mark, mut rest) = sign.split(bytes)?;
    if blanks == LeadingBlanks::Zero {
        if sign == Sign::Leading && mark == encoding.space() {
            return read(bytes, Sign::None, encoding, blanks);
        }
        // Under a leading sign the first digit has been read, so no blank can come before it.
        while sign != Sign::Leading && rest.first() == Some(&encoding.space()) {
            rest = &rest[1..];
        }
    }
    let digits = |zero: u8| rest.iter().map(move |byte| byte.wrapping_sub(zero));
    if sign.is_separate() {
        let is_negative = encoding.ascii(mark).filter(|mark| b"+-".contains(mark))? == b'-';
        let zero = if encoding.is_ebcdic() { EBCDIC_ZERO } else { b'0' };
        let has_digits = !rest.is_empty() || bytes.len() == 1;
        return signed(decimal(digits(zero), bytes.len())?, is_negative, true)
            .filter(|_| has_digits);
    }
    // In Windows-1252, one byte that would be a digit in EBCDIC is a letter with an accent.
    if encoding == Encoding::Windows1252 && rest.is_empty() && !mark.is_ascii() {
        return None;
    }
    let SignedDigit { digit, is_negative, zero } = signed_digit(mark, sign, encoding)?;
    let magnitude = if sign.is_leading() {
        decimal([digit].into_iter().chain(digits(zero)), bytes.len())?
    } else {
        decimal(digits(zero).chain([digit]), bytes.len())?
    };
    signed(magnitude, is_negative, sign != Sign::None)
}

/// For a valid number, whether it has a sign that no compiler writes under its picture.
///
/// A plus sign in an unsigned number is common all the same, since a program may have moved a
/// signed number there as text. So it is read, although a stray letter has the same byte.
pub fn has_unexpected_sign(bytes: &[u8], sign: Sign) -> bool {
    match (sign, sign.split(bytes)) {
        (Sign::None, Some((mark, _))) => !mark.is_ascii_digit() && *mark < EBCDIC_ZERO,
        (Sign::Leading | Sign::Trailing, Some((mark, _))) => matches!(mark >> 4, 0xa | 0xb | 0xe),
        _ => false,
    }
}

fn signed_digit(mark: u8, sign: Sign, encoding: Encoding) -> Option<SignedDigit> {
    let (zero, digit, is_negative) = match mark {
        // The zones A and E are plus signs that no compiler writes. In a number that should have
        // no sign, such a byte is far more likely to be one of the letters s to z or S to Z.
        0xa0..=0xaf | 0xe0..=0xef if sign == Sign::None => return None,
        // This holds in any encoding, since a record with no text may have been given none.
        0xa0.. => (EBCDIC_ZERO, mark & 15, is_negative(mark >> 4)?),
        _ if encoding.is_ebcdic() => return None,
        b'0'..=b'9' => (b'0', mark & 15, false),
        // A COBOL compiler for ASCII writes a negative number in this way.
        b'p'..=b'y' => (b'0', mark & 15, true),
        // A text transfer turns the signed digits of EBCDIC into these characters.
        b'{' | b'}' => (b'0', 0, mark == b'}'),
        b'A'..=b'I' => (b'0', mark - b'A' + 1, false),
        b'J'..=b'R' => (b'0', mark - b'J' + 1, true),
        _ => return None,
    };
    Some(SignedDigit { digit, is_negative, zero })
}
