//! Decodes edited numbers, which are numbers that a COBOL program has formatted for printing.
//!
//! The format is called a *picture*, and has a symbol for each column. For example, the picture
//! `$ZZ,ZZ9.99-` prints -1234.5 as `$ 1,234.50-`. These symbols matter here:
//!
//! | Symbol | What is printed |
//! |---|---|
//! | `9` | A digit |
//! | `Z` | A digit, or a blank in place of a leading zero |
//! | `*` | A digit, or an asterisk in place of a leading zero |
//! | `B` | A blank |
//! | `$` | The currency sign |
//! | `+` | A plus or minus sign |
//! | `-`, `CR`, `DB` | The symbol itself if the number is negative, and otherwise blanks |

use super::{Encoding, number};

/// The number of digits between two thousands separators.
const DIGITS_PER_GROUP: usize = 3;

/// The character before the decimal places. The other of the two separates the thousands.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum DecimalPoint {
    Period,
    Comma,
}

/// The format of an edited number.
#[derive(Clone, Debug, PartialEq)]
pub struct Edited {
    /// The picture's symbol for each column. The decimal point is always a period here, and both
    /// columns of `CR` or `DB` have the symbol `C`.
    pub symbols: Box<[u8]>,
    /// The decimal point that the data uses.
    pub decimal_point: DecimalPoint,
}

impl DecimalPoint {
    /// Returns what `symbol` would be if the decimal point were a period. So with a decimal comma,
    /// this swaps commas and periods.
    pub fn to_period(self, symbol: u8) -> u8 {
        match (self, symbol) {
            (Self::Comma, b',') => b'.',
            (Self::Comma, b'.') => b',',
            _ => symbol,
        }
    }
}

impl Edited {
    /// Returns the number's digits, of which the last `decimal_places` come after the point, or
    /// `None` if the number is not valid.
    ///
    /// The number is parsed as text, and not column by column, because not every program that
    /// writes such numbers keeps to the picture's columns.
    pub fn decode(&self, bytes: &[u8], decimal_places: usize, encoding: Encoding) -> Option<i128> {
        let text = self.normalised_text(bytes, encoding)?;
        let (text, is_negative) = strip_sign(trim_padding(&text));
        let text = trim_padding(text);
        let (integer_part, fraction) = match text.split_once('.') {
            Some((integer_part, fraction)) if self.has_symbol(b'.') => {
                (integer_part, format!("{fraction:0<decimal_places$}"))
            }
            None if !self.has_symbol(b'.') => (text, String::new()),
            _ => return None,
        };
        // A number needs a digit, unless its picture has a `*`, since `***.**` prints zero as
        // asterisks alone. With any other picture, a row of asterisks stands for an overflow.
        let has_value = text.contains(|c: char| c.is_ascii_digit()) || self.has_symbol(b'*');
        if fraction.len() > decimal_places || !has_value || !self.has_valid_commas(integer_part) {
            return None;
        }
        let is_separator = |byte: &u8| *byte == b',' || (*byte == b' ' && self.has_symbol(b'B'));
        let integer_digits = integer_part.bytes().filter(|byte| !is_separator(byte));
        let digits = integer_digits.chain(fraction.bytes()).map(|byte| byte.wrapping_sub(b'0'));
        let magnitude = number::from_digits(digits, usize::MAX)?;
        Some(if is_negative { -magnitude } else { magnitude })
    }

    /// Returns whether the number can be complete although the record holds only its first `length`
    /// columns. Lines often lose the blanks at their ends, so that is so if every missing column
    /// may be blank, as the sign of a positive number may.
    pub fn may_end_after(&self, length: usize) -> bool {
        if length >= self.symbols.len() {
            return true;
        }
        // A picture with several minus signs prints its sign next to the first digit. All but the
        // first of those columns can hold digits.
        let has_fixed_sign = self.symbols.iter().filter(|&&symbol| symbol == b'-').count() == 1;
        let may_be_blank =
            |symbol: &u8| b"CB".contains(symbol) || (*symbol == b'-' && has_fixed_sign);
        self.symbols.iter().skip(length).all(may_be_blank)
    }

    fn has_symbol(&self, symbol: u8) -> bool {
        self.symbols.contains(&symbol)
    }

    /// Converts the number to ASCII with a period as its decimal point.
    ///
    /// Only the currency sign may be outside ASCII. So any such character becomes `$` if the
    /// picture has a currency sign, and otherwise the result is `None`.
    fn normalised_text(&self, bytes: &[u8], encoding: Encoding) -> Option<String> {
        let currency_sign = self.has_symbol(b'$').then_some(b'$');
        let normalise = |&byte: &u8| {
            let ascii = encoding.to_ascii(byte).or(currency_sign)?;
            Some(char::from(self.decimal_point.to_period(ascii)))
        };
        bytes.iter().map(normalise).collect()
    }

    /// Returns whether each comma separates thousands, or stands where the picture has a comma.
    /// Any other comma may be a decimal comma, and ignoring it would multiply the number.
    fn has_valid_commas(&self, integer_part: &str) -> bool {
        integer_part.match_indices(',').all(|(offset, _)| {
            let digits_after = integer_part[offset..].bytes().filter(u8::is_ascii_digit).count();
            let separates_thousands =
                digits_after > 0 && digits_after.is_multiple_of(DIGITS_PER_GROUP);
            separates_thousands || self.has_comma_before_digits(digits_after)
        })
    }

    /// Returns whether the picture has a comma before the last `digit_count` digits of its integer
    /// part.
    fn has_comma_before_digits(&self, digit_count: usize) -> bool {
        let integer_part = self.symbols.split(|&symbol| symbol == b'.').next().unwrap_or_default();
        let is_sign_or_blank = |symbol: &&u8| b"+-CB".contains(symbol);
        let mut digits_after = 0;
        for symbol in integer_part.iter().rev().skip_while(is_sign_or_blank) {
            match symbol {
                b',' if digits_after == digit_count => return true,
                b',' | b'B' => {}
                _ => digits_after += 1,
            }
        }
        false
    }
}

/// Removes blanks, asterisks, currency signs and NULs from both ends of `text`.
fn trim_padding(text: &str) -> &str {
    text.trim_matches([' ', '*', '$', '\0'])
}

/// Removes a sign from either end of `text`. Returns the rest, and whether the number is negative.
fn strip_sign(text: &str) -> (&str, bool) {
    for sign in ["-", "+", "CR", "DB"] {
        if let Some(rest) = text.strip_prefix(sign).or_else(|| text.strip_suffix(sign)) {
            return (rest, sign != "+");
        }
    }
    (text, false)
}
