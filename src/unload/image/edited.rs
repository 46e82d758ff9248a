//! A number that was edited for print, as by the picture `$ZZ,ZZ9.99-`.

use super::{Encoding, number};

/// The character before the decimal places. The other one separates the thousands.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum DecimalPoint {
    Period,
    Comma,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Edited {
    /// The picture's symbol for each column, with a period as its decimal point. The symbols of CR
    /// and DB are `C`.
    pub columns: Box<[u8]>,
    /// The decimal point of the data.
    pub decimal_point: DecimalPoint,
}

impl DecimalPoint {
    /// What `symbol` would be if the decimal point were a period.
    pub fn to_period(self, symbol: u8) -> u8 {
        match (self, symbol) {
            (Self::Comma, b',') => b'.',
            (Self::Comma, b'.') => b',',
            _ => symbol,
        }
    }
}

impl Edited {
    /// Gives the digits, with `places` of them after the point. The number is read as printed,
    /// since not every writer keeps to the picture's columns.
    pub fn read(&self, bytes: &[u8], places: usize, encoding: Encoding) -> Option<i128> {
        let text = self.as_ascii(bytes, encoding)?;
        let (text, is_negative) = without_sign(without_filling(&text));
        let text = without_filling(text);
        let (whole, fraction) = match (text.split_once('.'), self.has(b'.')) {
            (Some((whole, fraction)), true) => (whole, format!("{fraction:0<places$}")),
            (None, false) => (text, String::new()),
            _ => return None,
        };
        // Under ***.** a zero has no digit. Elsewhere a row of stars stands for an overflow.
        let has_digit = text.contains(|c: char| c.is_ascii_digit()) || self.has(b'*');
        if fraction.len() > places || !has_digit || !self.has_commas_in_place(whole) {
            return None;
        }
        let is_inserted = |byte: &u8| *byte == b',' || *byte == b' ' && self.has(b'B');
        let digits = whole.bytes().filter(|byte| !is_inserted(byte)).chain(fraction.bytes());
        let magnitude = number::decimal(digits.map(|byte| byte.wrapping_sub(b'0')), usize::MAX)?;
        Some(if is_negative { -magnitude } else { magnitude })
    }

    /// Whether a line that ends after `length` columns has lost nothing but the blank that stands
    /// for a positive sign.
    pub fn may_end_after(&self, length: usize) -> bool {
        if length >= self.columns.len() {
            return true;
        }
        // Several minus signs are a sign that floats, and all but the first of them hold digits.
        let has_fixed_sign = self.columns.iter().filter(|&&symbol| symbol == b'-').count() == 1;
        let may_be_blank =
            |symbol: &u8| b"CB".contains(symbol) || *symbol == b'-' && has_fixed_sign;
        self.columns.iter().skip(length).all(may_be_blank)
    }

    fn has(&self, symbol: u8) -> bool {
        self.columns.contains(&symbol)
    }

    fn as_ascii(&self, bytes: &[u8], encoding: Encoding) -> Option<String> {
        // The currency sign is the one character that need not be ASCII.
        let currency = self.has(b'$').then_some(b'$');
        let characters = bytes.iter().map(|&byte| encoding.ascii(byte).or(currency));
        characters.map(|c| Some(char::from(self.decimal_point.to_period(c?)))).collect()
    }

    /// A comma separates thousands, or stands where the picture has one. Any other may be a
    /// decimal comma, and to pass over it would multiply the number.
    fn has_commas_in_place(&self, whole: &str) -> bool {
        whole.match_indices(',').all(|(at, _)| {
            let digits_after = whole[at..].bytes().filter(u8::is_ascii_digit).count();
            digits_after > 0 && digits_after.is_multiple_of(3)
                || self.has_comma_before(digits_after)
        })
    }

    /// Whether the picture has a comma that so many digits of the whole number follow.
    fn has_comma_before(&self, digits: usize) -> bool {
        let whole = self.columns.split(|&symbol| symbol == b'.').next().unwrap_or_default();
        let mut digits_after = 0;
        for symbol in whole.iter().rev().skip_while(|symbol| b"+-CB".contains(symbol)) {
            match symbol {
                b',' if digits_after == digits => return true,
                b',' | b'B' => {}
                _ => digits_after += 1,
            }
        }
        false
    }
}

fn without_filling(text: &str) -> &str {
    text.trim_matches([' ', '*', '$', '\0'])
}

/// Gives the rest of `text`, and whether the number is negative.
fn without_sign(text: &str) -> (&str, bool) {
    for sign in ["-", "+", "CR", "DB"] {
        if let Some(rest) = text.strip_prefix(sign).or_else(|| text.strip_suffix(sign)) {
            return (rest, sign != "+");
        }
    }
    (text, false)
}
