//! An elementary item: how its bytes become a value.

use super::{
    ByteOrder, Dialect, Doubt, Edited, Encoding, Flaw, FloatFormat, LeadingBlanks, Sign, Value,
    national, number, zoned,
};

#[derive(Clone, Debug, PartialEq)]
pub struct Field {
    pub kind: Kind,
    /// Decimal places.
    pub places: i32,
}

/// It has a plain tag because every value that is read is matched on it.
#[derive(Clone, Debug, PartialEq)]
#[repr(u8)]
pub enum Kind {
    Text {
        strips: bool,
    },
    National,
    Binary {
        is_signed: bool,
        is_native: bool,
    },
    Packed {
        is_signed: bool,
    },
    Zoned(Sign),
    Edited(Edited),
    Float,
    /// An address means nothing outside the program that wrote it, so its bytes are given in hex.
    Pointer,
}

impl Field {
    pub const TEXT: Self = Self::whole(Kind::Text { strips: true });

    /// A field with no decimal places.
    pub const fn whole(kind: Kind) -> Self {
        Self { kind, places: 0 }
    }

    /// `bytes` are fewer than `size` if the record is short. A text may be put in `buffer`.
    #[inline(always)]
    pub fn read<'a>(
        &self,
        bytes: &'a [u8],
        size: usize,
        dialect: Dialect,
        buffer: &'a mut String,
    ) -> Result<Value<'a>, Flaw> {
        let encoding = dialect.encoding;
        let digits = match &self.kind {
            Kind::Text { strips } => {
                let is_padding = |byte: &u8| *strips && (*byte == encoding.space() || *byte == 0);
                let length =
                    bytes.iter().rposition(|byte| !is_padding(byte)).map_or(0, |last| last + 1);
                return encoding
                    .decode_with(&bytes[..length], buffer)
                    .map(Value::Text)
                    .map_err(Flaw::Encoding);
            }
            Kind::National => {
                let flaw = Flaw::Encoding("is not valid UTF-16; check the layout");
                *buffer = national::text(bytes).ok_or(flaw)?;
                return Ok(Value::Text(buffer));
            }
            _ if bytes.is_empty() => return Ok(Value::Null),
            Kind::Edited(edited) if edited.may_end_after(bytes.len()) => {
                edited.read(bytes, self.places as usize, encoding).filter(|_| !is_blank(bytes))
            }
            Kind::Zoned(_) | Kind::Edited(_) if bytes.len() != size && is_blank(bytes) => None,
            _ if bytes.len() < size => return Err(Flaw::CutShort),
            Kind::Zoned(sign) => zoned::read(bytes, *sign, encoding, dialect.leading_blanks()),
            _ if bytes.len() > size => None,
            Kind::Edited(_) => None,
            Kind::Packed { is_signed } => number::packed(bytes, *is_signed),
            // Every pattern of bits is a number here, so none is null.
            Kind::Binary { is_signed, is_native } => {
                let order = if *is_native { dialect.byte_order() } else { ByteOrder::Big };
                Some(number::binary(bytes, *is_signed, order))
            }
            Kind::Float if dialect.float == Some(FloatFormat::Ieee) => {
                return number::ieee_float(bytes, dialect.byte_order()).ok_or(Flaw::Digits);
            }
            Kind::Float => return number::ibm_float(bytes).ok_or(Flaw::Digits),
            Kind::Pointer => {
                *buffer = hex::encode_upper(bytes);
                return Ok(Value::Text(buffer));
            }
        };
        match digits {
            Some(digits) => Ok(Value::Decimal { digits, places: self.places }),
            None if is_blank(bytes) => Ok(Value::Null),
            None if self.would_read_with_leading_blanks(bytes, encoding) => {
                Err(Flaw::LeadingBlanks)
            }
            None => Err(Flaw::Digits),
        }
    }

    /// Why the `value` that was read from `bytes` may be wrong, if there is a reason.
    #[inline(always)]
    pub fn doubt(&self, bytes: &[u8], value: &Value) -> Option<Doubt> {
        match self.kind {
            Kind::Zoned(sign) if !matches!(value, Value::Null) => {
                zoned::has_unexpected_sign(bytes, sign).then_some(Doubt::UnexpectedSign)
            }
            Kind::National => {
                national::looks_like_other_text(bytes).then_some(Doubt::NotNationalText)
            }
            _ => None,
        }
    }

    /// Whether it is written in the characters of the record's encoding.
    pub fn is_display(&self) -> bool {
        matches!(self.kind, Kind::Text { .. } | Kind::Zoned(_) | Kind::Edited(_))
    }

    pub fn is_number(&self) -> bool {
        !matches!(self.kind, Kind::Text { .. } | Kind::National | Kind::Pointer)
    }

    /// Sets it to blanks, or to zero.
    pub(super) fn blank(&self, bytes: &mut [u8], encoding: Encoding) {
        let (zero, plus) = if encoding.is_ebcdic() { (0xf0, 0x4e) } else { (b'0', b'+') };
        bytes.fill(match self.kind {
            Kind::Text { .. } | Kind::Edited(_) => encoding.space(),
            Kind::Zoned(_) => zero,
            _ => 0,
        });
        match (&self.kind, bytes) {
            (Kind::National, bytes) => bytes.as_chunks_mut().0.fill([0, b' ']),
            (Kind::Packed { is_signed }, [.., last]) => {
                *last = if *is_signed { 0x0c } else { 0x0f }
            }
            (Kind::Zoned(Sign::LeadingSeparate), [sign, ..])
            | (Kind::Zoned(Sign::TrailingSeparate), [.., sign]) => {
                *sign = plus;
            }
            _ => {}
        }
    }

    fn would_read_with_leading_blanks(&self, bytes: &[u8], encoding: Encoding) -> bool {
        let Kind::Zoned(sign) = self.kind else { return false };
        zoned::read(bytes, sign, encoding, LeadingBlanks::Zero).is_some()
    }
}

/// All low-values, or all blanks of either family.
fn is_blank(bytes: &[u8]) -> bool {
    [0x00, 0x20, 0x40].iter().any(|blank| bytes.iter().all(|byte| byte == blank))
}
