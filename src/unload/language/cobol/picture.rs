//! Works out an item's field and size from its picture and its usage.
//!
//! A *picture* is COBOL's pattern for an item, such as `S9(7)V99`, where `9(7)` is short for seven
//! 9s. In a picture, `X` and `A` stand for a character, `N` for a UTF-16 character and `9` for a
//! digit. `S` is a sign, `V` is a decimal point that is not stored, and `P` is a zero that is not
//! stored. An *edited* picture describes a number as it is printed. It may also have separators,
//! signs, a currency symbol, `B` for a blank, and `Z` or `*` for a digit that is not printed if it
//! is a leading zero.

use super::usage::Usage;
use crate::unload::MAX_RECORD_BYTES;
use crate::unload::image::{DecimalPoint, Edited, Field, Kind, Sign};

const MAX_DIGITS: usize = 38;
const MAX_BINARY_DIGITS: usize = 18;

/// In an edited number, each of these symbols may stand for a digit. A sign or `$` does so where it
/// *floats*, which means that it is repeated in the picture and printed just before the first
/// digit.
const DIGIT_SYMBOLS: &[u8] = b"9Z*$+-";

/// A picture that has been expanded to one symbol for each position. The two-letter signs CR and DB
/// both become `CC`, so `9(3)CR` is `999CC`.
pub struct Picture {
    symbols: Vec<u8>,
}

/// A field, and its size in bytes.
pub type SizedField = (Field, usize);

/// Returns how many digits follow each comma in `whole`, which is the part of a picture before its
/// decimal point.
pub fn digit_group_lengths(whole: &[u8]) -> Vec<usize> {
    let count_digits =
        |group: &[u8]| group.iter().take_while(|symbol| DIGIT_SYMBOLS.contains(symbol)).count();
    whole.split(|&symbol| symbol == b',').skip(1).map(count_digits).collect()
}

impl Picture {
    /// Expands the repeat counts in `text`. Returns `None` if a count is not valid, or if the
    /// picture has no position that is stored.
    pub fn parse(text: &str) -> Option<Self> {
        let text = text.to_ascii_uppercase();
        let text = text.replace("CR", "CC").replace("DB", "CC").replace(['£', '€'], "$");
        let mut symbols = Vec::new();
        let mut rest = text.as_str();
        while let Some((before_bracket, after_bracket)) = rest.split_once('(') {
            let repeated_symbol = *before_bracket.as_bytes().last()?;
            let (count, after_count) = after_bracket.split_once(')')?;
            let max_count = MAX_RECORD_BYTES.saturating_sub(symbols.len());
            let count = count.parse().ok().filter(|count| (1..=max_count).contains(count))?;
            symbols.extend(before_bracket.bytes());
            symbols.extend(std::iter::repeat_n(repeated_symbol, count - 1));
            rest = after_count;
        }
        symbols.extend(rest.bytes());
        let has_position = symbols.iter().any(|&symbol| symbol != b'V');
        has_position.then_some(Self { symbols })
    }

    pub fn position_count(&self) -> usize {
        self.symbols.len()
    }

    /// Returns how many positions have the symbol `wanted`.
    pub fn count(&self, wanted: u8) -> usize {
        self.symbols.iter().filter(|&&symbol| symbol == wanted).count()
    }

    pub fn has_any(&self, wanted: &[u8]) -> bool {
        self.symbols.iter().any(|symbol| wanted.contains(symbol))
    }

    fn has_only(&self, allowed: &[u8]) -> bool {
        self.symbols.iter().all(|symbol| allowed.contains(symbol))
    }

    /// Whether this is the picture of an edited number. A picture that inserts `/` or `0` does not
    /// count, because it is a date or a code, which is best left as it was printed.
    pub fn is_edited_number(&self) -> bool {
        self.has_only(b"9Z*$+-,.VCB") && !self.has_only(b"9VB")
    }

    /// Returns this picture as it would be written if its `decimal_point` were a period.
    pub fn with_period_for(&self, decimal_point: DecimalPoint) -> Self {
        let symbols = self.symbols.iter().map(|&symbol| decimal_point.to_period(symbol)).collect();
        Self { symbols }
    }

    /// Returns the symbols before and after the first period or V. A sign at the end of the picture
    /// is in neither part.
    pub fn whole_and_fraction(&self) -> (&[u8], &[u8]) {
        let mut digits = &self.symbols[..];
        while let [before @ .., last] = digits {
            // A sign that floats stands for a digit. It is recognised by also occurring earlier.
            let is_fixed_sign = b"$+-".contains(last) && !before.contains(last);
            if !is_fixed_sign && !b"CB".contains(last) {
                break;
            }
            digits = before;
        }
        match digits.iter().position(|symbol| b".V".contains(symbol)) {
            Some(point_index) => (&digits[..point_index], &digits[point_index + 1..]),
            None => (digits, &[]),
        }
    }

    /// Returns the field of an item that has this picture. An error is the end of a sentence that
    /// says what is wrong with the picture.
    ///
    /// `sign` is used only for a signed number that is stored as characters. `decimal_point` is
    /// used only for an edited number, which is left as text if it is `None`.
    pub fn to_field(
        &self,
        usage: Option<Usage>,
        sign: Option<Sign>,
        decimal_point: Option<DecimalPoint>,
    ) -> Result<SizedField, &'static str> {
        let is_national_text = self.has_any(b"N") && self.has_only(b"NB0/");
        match usage {
            None | Some(Usage::National) if is_national_text => {
                Ok((Field::without_decimal_places(Kind::National), 2 * self.position_count()))
            }
            Some(Usage::National) => {
                Err("is not national text; describe it with N, which gives its digits as text")
            }
            Some(Usage::Float { .. }) => Err("does not go with COMP-1 or COMP-2; remove it"),
            Some(Usage::Pointer { .. } | Usage::Index) => {
                Err("does not go with a pointer or an INDEX; remove it")
            }
            _ if self.has_only(b"S9VP") => self.plain_number_field(usage.unwrap_or_default(), sign),
            Some(usage) if usage != Usage::Display => Err("is no plain number; remove its usage"),
            _ if self.has_only(b"XA9B0/") => Ok((Field::TEXT, self.position_count())),
            _ if self.has_only(b"9Z*$+-,.VCB0/") => Ok(self.edited_field(decimal_point)),
            _ => Err(
                "has a symbol that gx cannot place; describe the bytes with X, as FILLER if they are no text",
            ),
        }
    }

    /// Returns the field of an edited picture, which is text unless it is clearly a number.
    fn edited_field(&self, decimal_point: Option<DecimalPoint>) -> SizedField {
        let size = self.position_count() - self.count(b'V');
        let Some(decimal_point) = decimal_point else { return (Field::TEXT, size) };
        let picture = self.with_period_for(decimal_point);
        if picture.is_date_or_code() {
            return (Field::TEXT, size);
        }
        let (_whole, fraction) = picture.whole_and_fraction();
        let decimal_places =
            fraction.iter().filter(|symbol| DIGIT_SYMBOLS.contains(symbol)).count() as i32;
        let stored_symbols =
            picture.symbols.iter().copied().filter(|&symbol| symbol != b'V').collect();
        let kind = Kind::Edited(Edited { symbols: stored_symbols, decimal_point });
        (Field { kind, decimal_places }, size)
    }

    /// Whether this edited picture is one such as `99/99/99`, `99.99.9999` or `99,99,99`, whose
    /// item is best left as it was printed. The picture's decimal point must be a period.
    fn is_date_or_code(&self) -> bool {
        let (whole, fraction) = self.whole_and_fraction();
        let has_short_groups = digit_group_lengths(whole).iter().any(|&length| length < 3);
        let has_separator_in_fraction = fraction.iter().any(|symbol| b",.".contains(symbol));
        self.has_any(b"/0")
            || has_separator_in_fraction
            || (has_short_groups && !self.has_any(b".V"))
    }

    /// Returns the field of a picture that has only the symbols S, 9, V and P.
    fn plain_number_field(
        &self,
        usage: Usage,
        sign: Option<Sign>,
    ) -> Result<SizedField, &'static str> {
        let is_signed = self.symbols.starts_with(b"S");
        let after_sign = &self.symbols[usize::from(is_signed)..];
        let digits = self.count(b'9');
        let implied_zeros = self.count(b'P');
        // The pattern has each run of one symbol once, so that 999V99 becomes 9V9. A repeated V is
        // kept, so that it is refused.
        let mut pattern = after_sign.to_vec();
        pattern.dedup_by(|symbol, previous| symbol == previous && *symbol != b'V');
        let decimal_places = match &pattern[..] {
            b"9" | b"9V" => 0,
            b"V9" | b"9V9" => {
                after_sign.iter().rev().take_while(|&&symbol| symbol == b'9').count() as i32
            }
            b"P9" | b"VP9" => (digits + implied_zeros) as i32,
            b"9P" | b"9PV" => -(implied_zeros as i32),
            _ => return Err("has its S, V or P out of place; write it as in S9(7)V99"),
        };
        if digits + implied_zeros > MAX_DIGITS {
            return Err("has more than 38 digits; shorten it");
        }
        let (kind, size) = match usage {
            // Each digit takes half a byte, and so does the sign.
            Usage::Packed => (Kind::Packed { is_signed }, digits / 2 + 1),
            Usage::Binary | Usage::NativeBinary => {
                let is_native = usage == Usage::NativeBinary;
                (Kind::Binary { is_signed, is_native }, binary_size(digits)?)
            }
            _ => {
                let sign = if is_signed { sign.unwrap_or(Sign::Trailing) } else { Sign::None };
                (Kind::Zoned(sign), digits + usize::from(sign.is_separate()))
            }
        };
        Ok((Field { kind, decimal_places }, size))
    }
}

/// Returns the size in bytes of a binary number whose picture has this many digits.
fn binary_size(digits: usize) -> Result<usize, &'static str> {
    match digits {
        ..=4 => Ok(2),
        5..=9 => Ok(4),
        10..=MAX_BINARY_DIGITS => Ok(8),
        _ => Err("has more than the 18 digits of a binary number; shorten it"),
    }
}
