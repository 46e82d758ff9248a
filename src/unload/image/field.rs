//! The type of a field, and how a field's bytes are decoded into a value.
//!
//! A *field*, which COBOL calls an elementary item, is a part of a record that holds one value.
//! [`Kind`] lists the ways in which that value can be stored.

use super::encoding::{EBCDIC_PLUS, EBCDIC_SPACE, EBCDIC_ZERO};
use super::{
    ByteOrder, DecodeError, Dialect, Doubt, Edited, Encoding, FloatFormat, LeadingBlanks, Sign,
    Value, national, number, zoned,
};

/// The last byte of zero as a signed [`Kind::Packed`] number: the digit 0, and C for plus.
const SIGNED_PACKED_ZERO: u8 = 0x0c;
/// The last byte of an unsigned packed zero: the digit 0, and F for no sign.
const UNSIGNED_PACKED_ZERO: u8 = 0x0f;

/// The type of a field. The field's name, position and size are in its [`Node`](super::Node).
#[derive(Clone, Debug, PartialEq)]
pub struct Field {
    pub kind: Kind,
    /// How many of a number's digits come after the decimal point. If this is negative, that many
    /// zeros follow the stored digits.
    pub decimal_places: i32,
}

/// How a field's value is stored.
///
/// `repr(u8)` gives the enum a plain tag byte, which is quick to test. That matters because there
/// is a `match` on it for every value that is decoded.
#[derive(Clone, Debug, PartialEq)]
#[repr(u8)]
pub enum Kind {
    /// Text in the record's encoding.
    Text {
        /// Whether blanks and zero bytes are dropped from the end of the text.
        strips_padding: bool,
    },
    /// Text in big-endian UTF-16.
    National,
    /// A binary integer.
    Binary {
        is_signed: bool,
        /// Whether the number has the byte order of the machine that wrote it. Otherwise it is
        /// big-endian.
        is_native: bool,
    },
    /// A number with two decimal digits in each byte, and its sign in the last half-byte.
    Packed { is_signed: bool },
    /// A number with one decimal digit in each byte.
    Zoned(Sign),
    /// A number that was formatted for printing, such as `$1,234.50`.
    Edited(Edited),
    /// A floating-point number, in the format that [`Dialect::float`] gives.
    Float,
    /// A memory address. It means nothing outside the program that wrote it, so its value is its
    /// bytes in hexadecimal.
    Pointer,
}

impl Field {
    /// An ordinary text, which loses the padding at its end.
    pub const TEXT: Self = Self::without_decimal_places(Kind::Text { strips_padding: true });

    /// Returns a field of this kind that has no decimal places.
    pub const fn without_decimal_places(kind: Kind) -> Self {
        Self { kind, decimal_places: 0 }
    }

    /// Decodes the field's `bytes`. A text that has to be converted is put in `buffer`.
    ///
    /// `size` is the field's size in the layout. There are fewer `bytes` than that if the record
    /// ends early. There are more if the layout counts characters, and one of the field's
    /// characters has several bytes.
    #[inline(always)]
    pub fn decode<'a>(
        &self,
        bytes: &'a [u8],
        size: usize,
        dialect: Dialect,
        buffer: &'a mut String,
    ) -> Result<Value<'a>, DecodeError> {
        let encoding = dialect.encoding;
        // The arms for integers and decimals give the digits, or `None` if those are not valid.
        let digits = match &self.kind {
            Kind::Text { strips_padding } => {
                let is_padding =
                    |byte: &u8| *strips_padding && (*byte == encoding.space() || *byte == 0);
                let unpadded_length =
                    bytes.iter().rposition(|byte| !is_padding(byte)).map_or(0, |last| last + 1);
                return encoding
                    .decode_with(&bytes[..unpadded_length], buffer)
                    .map(Value::Text)
                    .map_err(DecodeError::InvalidText);
            }
            Kind::National => {
                let error = DecodeError::InvalidText("is not valid UTF-16; check the layout");
                *buffer = national::decode(bytes).ok_or(error)?;
                return Ok(Value::Text(buffer));
            }
            _ if bytes.is_empty() => return Ok(Value::Null),
            Kind::Edited(picture) if picture.may_end_after(bytes.len()) => {
                let digits = picture.decode(bytes, self.decimal_places as usize, encoding);
                digits.filter(|_| !is_blank(bytes))
            }
            // A blank number becomes null below, even if the record ends within it.
            Kind::Zoned(_) | Kind::Edited(_) if bytes.len() != size && is_blank(bytes) => None,
            _ if bytes.len() < size => return Err(DecodeError::Truncated),
            Kind::Zoned(sign) => zoned::decode(bytes, *sign, encoding, dialect.leading_blanks()),
            // A character of several bytes cannot be a part of the remaining kinds of value.
            _ if bytes.len() > size => None,
            // The arms above have already taken an edited number of any length.
            Kind::Edited(_) => None,
            Kind::Packed { is_signed } => number::decode_packed(bytes, *is_signed),
            // Every pattern of bits is a valid binary number, so not even blanks are read as null.
            Kind::Binary { is_signed, is_native } => {
                let order = if *is_native { dialect.native_byte_order() } else { ByteOrder::Big };
                Some(number::decode_binary(bytes, *is_signed, order))
            }
            Kind::Float if dialect.float == Some(FloatFormat::Ieee) => {
                return number::decode_ieee_float(bytes, dialect.native_byte_order())
                    .ok_or(DecodeError::InvalidDigits);
            }
            Kind::Float => {
                return number::decode_ibm_float(bytes).ok_or(DecodeError::InvalidDigits);
            }
            Kind::Pointer => {
                *buffer = hex::encode_upper(bytes);
                return Ok(Value::Text(buffer));
            }
        };
        match digits {
            Some(digits) => Ok(Value::Decimal { digits, decimal_places: self.decimal_places }),
            None if is_blank(bytes) => Ok(Value::Null),
            None if self.is_valid_with_blanks_as_zeros(bytes, encoding) => {
                Err(DecodeError::LeadingBlanks)
            }
            None => Err(DecodeError::InvalidDigits),
        }
    }

    /// Returns the reason, if there is one, why the `value` decoded from `bytes` may be wrong.
    #[inline(always)]
    pub fn doubt_about(&self, bytes: &[u8], value: &Value) -> Option<Doubt> {
        match self.kind {
            Kind::Zoned(sign) if !matches!(value, Value::Null) => {
                zoned::has_unexpected_sign(bytes, sign).then_some(Doubt::UnexpectedSign)
            }
            Kind::National => {
                national::looks_like_other_encoding(bytes).then_some(Doubt::NotNationalText)
            }
            _ => None,
        }
    }

    /// Returns whether the field is written in the characters of the record's encoding. COBOL
    /// calls this USAGE DISPLAY.
    pub fn is_stored_as_characters(&self) -> bool {
        matches!(self.kind, Kind::Text { .. } | Kind::Zoned(_) | Kind::Edited(_))
    }

    pub fn is_number(&self) -> bool {
        !matches!(self.kind, Kind::Text { .. } | Kind::National | Kind::Pointer)
    }

    /// Sets the field's `bytes` to blanks if it is a text or an edited number, and otherwise to
    /// the number zero.
    pub(super) fn clear(&self, bytes: &mut [u8], encoding: Encoding) {
        let zero_digit = if encoding.is_ebcdic() { EBCDIC_ZERO } else { b'0' };
        let plus_sign = if encoding.is_ebcdic() { EBCDIC_PLUS } else { b'+' };
        bytes.fill(match self.kind {
            Kind::Text { .. } | Kind::Edited(_) => encoding.space(),
            Kind::Zoned(_) => zero_digit,
            _ => 0,
        });
        match (&self.kind, bytes) {
            (Kind::National, bytes) => bytes.as_chunks_mut().0.fill([0, b' ']),
            (Kind::Packed { is_signed }, [.., last]) => {
                *last = if *is_signed { SIGNED_PACKED_ZERO } else { UNSIGNED_PACKED_ZERO }
            }
            (Kind::Zoned(Sign::LeadingSeparate), [sign, ..])
            | (Kind::Zoned(Sign::TrailingSeparate), [.., sign]) => {
                *sign = plus_sign;
            }
            _ => {}
        }
    }

    /// Returns whether `bytes` are a zoned number that `--leading-blanks zero` would accept.
    fn is_valid_with_blanks_as_zeros(&self, bytes: &[u8], encoding: Encoding) -> bool {
        let Kind::Zoned(sign) = self.kind else { return false };
        zoned::decode(bytes, sign, encoding, LeadingBlanks::Zero).is_some()
    }
}

/// Returns whether the bytes are all zero bytes, all ASCII blanks or all EBCDIC blanks.
fn is_blank(bytes: &[u8]) -> bool {
    [0, b' ', EBCDIC_SPACE].iter().any(|blank| bytes.iter().all(|byte| byte == blank))
}
