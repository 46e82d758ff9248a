//! From a picture and a usage to a field and its size.

use super::usage::Usage;
use crate::unload::MAX_RECORD;
use crate::unload::image::{DecimalPoint, Edited, Field, Kind, Sign};

const MAX_DIGITS: usize = 38;
const MAX_BINARY_DIGITS: usize = 18;

/// In an edited number each of these may stand for a digit. A sign or `$` does so where it floats.
const DIGIT_POSITIONS: &[u8] = b"9Z*$+-";

/// A picture with a symbol for each position, so that `9(3)CR` is `999CC`.
pub struct Symbols(Vec<u8>);

/// A field, and its size in bytes.
pub type SizedField = (Field, usize);

/// The result is `None` if the picture cannot be read.
pub fn symbols(picture: &str) -> Option<Symbols> {
    let picture = picture.to_ascii_uppercase();
    let picture = picture.replace("CR", "CC").replace("DB", "CC").replace(['£', '€'], "$");
    let mut symbols = Vec::new();
    let mut rest = picture.as_str();
    while let Some((before, after)) = rest.split_once('(') {
        let repeated = *before.as_bytes().last()?;
        let (count, after) = after.split_once(')')?;
        let room = MAX_RECORD.saturating_sub(symbols.len());
        let count = count.parse().ok().filter(|count| (1..=room).contains(count))?;
        symbols.extend(before.bytes().chain(std::iter::repeat_n(repeated, count - 1)));
        rest = after;
    }
    symbols.extend(rest.bytes());
    symbols.iter().any(|&symbol| symbol != b'V').then_some(Symbols(symbols))
}

/// How many digits follow each comma of `whole`.
pub fn group_lengths(whole: &[u8]) -> Vec<usize> {
    let digits = |group: &[u8]| group.iter().take_while(|it| DIGIT_POSITIONS.contains(it)).count();
    whole.split(|&symbol| symbol == b',').skip(1).map(digits).collect()
}

impl Symbols {
    pub fn positions(&self) -> usize {
        self.0.len()
    }

    pub fn count(&self, wanted: u8) -> usize {
        self.0.iter().filter(|&&symbol| symbol == wanted).count()
    }

    pub fn has_any(&self, wanted: &[u8]) -> bool {
        self.0.iter().any(|symbol| wanted.contains(symbol))
    }

    /// A picture that inserts `/` or `0` is a date or a code, which is best left as it was printed.
    pub fn is_edited_number(&self) -> bool {
        self.has_only(b"9Z*$+-,.VCB") && !self.has_only(b"9VB")
    }

    /// The same picture, as it would be written if its `decimal_point` were a period.
    pub fn with_period_for(&self, decimal_point: DecimalPoint) -> Self {
        Self(self.0.iter().map(|&symbol| decimal_point.to_period(symbol)).collect())
    }

    /// What stands before and after the first period or V. A sign at the end is in neither.
    pub fn whole_and_fraction(&self) -> (&[u8], &[u8]) {
        let mut digits = &self.0[..];
        while let [before @ .., last] = digits {
            // A sign that floats holds a digit, and is then at the start too.
            let is_sign = b"CB".contains(last) || b"$+-".contains(last) && !before.contains(last);
            if !is_sign {
                break;
            }
            digits = before;
        }
        match digits.iter().position(|symbol| b".V".contains(symbol)) {
            Some(point) => (&digits[..point], &digits[point + 1..]),
            None => (digits, &[]),
        }
    }

    /// `sign` counts only for a signed number in characters. `decimal_point` is for an edited
    /// number, which is left as text if there is none. An error says what is wrong with the picture.
    pub fn field(
        &self,
        usage: Option<Usage>,
        sign: Option<Sign>,
        decimal_point: Option<DecimalPoint>,
    ) -> Result<SizedField, &'static str> {
        let is_national_text = self.has_any(b"N") && self.has_only(b"NB0/");
        match usage {
            None | Some(Usage::National) if is_national_text => {
                Ok((Field::whole(Kind::National), 2 * self.0.len()))
            }
            Some(Usage::National) => {
                Err("is not national text; describe it with N, which gives its digits as text")
            }
            Some(Usage::Float { .. }) => Err("does not go with COMP-1 or COMP-2; remove it"),
            Some(Usage::Pointer { .. } | Usage::Index) => {
                Err("does not go with a pointer or an INDEX; remove it")
            }
            _ if self.has_only(b"S9VP") => self.plain_number(usage.unwrap_or_default(), sign),
            Some(usage) if usage != Usage::Display => Err("is no plain number; remove its usage"),
            _ if self.has_only(b"XA9B0/") => Ok((Field::TEXT, self.0.len())),
            _ if self.has_only(b"9Z*$+-,.VCB0/") => Ok(self.edited(decimal_point)),
            _ => Err(
                "has a symbol that gx cannot place; describe the bytes with X, as FILLER if they are no text",
            ),
        }
    }

    fn has_only(&self, allowed: &[u8]) -> bool {
        self.0.iter().all(|symbol| allowed.contains(symbol))
    }

    fn edited(&self, decimal_point: Option<DecimalPoint>) -> SizedField {
        let size = self.positions() - self.count(b'V');
        let Some(decimal_point) = decimal_point.filter(|_| !self.has_any(b"/0")) else {
            return (Field::TEXT, size);
        };
        let symbols = self.with_period_for(decimal_point);
        let (whole, fraction) = symbols.whole_and_fraction();
        // A date such as 99.99.9999 or 99,99,99 is best left as it was printed.
        let has_short_groups = group_lengths(whole).iter().any(|&length| length < 3);
        let has_late_separator = fraction.iter().any(|symbol| b",.".contains(symbol));
        if has_late_separator || has_short_groups && !symbols.has_any(b".V") {
            return (Field::TEXT, size);
        }
        let places = fraction.iter().filter(|it| DIGIT_POSITIONS.contains(it)).count() as i32;
        let columns = symbols.0.iter().copied().filter(|&symbol| symbol != b'V').collect();
        (Field { kind: Kind::Edited(Edited { columns, decimal_point }), places }, size)
    }

    fn plain_number(&self, usage: Usage, sign: Option<Sign>) -> Result<SizedField, &'static str> {
        let is_signed = self.0.starts_with(b"S");
        let body = &self.0[usize::from(is_signed)..];
        let digits = self.count(b'9');
        let scaling = self.count(b'P');
        // The outline has each run of one symbol once, so that 999V99 is 9V9.
        let mut outline = body.to_vec();
        outline.dedup_by(|a, b| a == b && *a != b'V');
        let places = match &outline[..] {
            b"9" | b"9V" => 0,
            b"V9" | b"9V9" => {
                body.iter().rev().take_while(|&&symbol| symbol == b'9').count() as i32
            }
            b"P9" | b"VP9" => (digits + scaling) as i32,
            b"9P" | b"9PV" => -(scaling as i32),
            _ => return Err("has its S, V or P out of place; write it as in S9(7)V99"),
        };
        if digits + scaling > MAX_DIGITS {
            return Err("has more than 38 digits; shorten it");
        }
        let (kind, size) = match usage {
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
        Ok((Field { kind, places }, size))
    }
}

fn binary_size(digits: usize) -> Result<usize, &'static str> {
    match digits {
        ..=4 => Ok(2),
        5..=9 => Ok(4),
        10..=MAX_BINARY_DIGITS => Ok(8),
        _ => Err("has more than the 18 digits of a binary number; shorten it"),
    }
}
