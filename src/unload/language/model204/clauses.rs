//! Parses the clauses of an IMAGE block, such as `LEN 8` or `OCCURS 12`.
//!
//! An IMAGE block describes a record in the language of the database Model 204, with statements
//! such as `PRICE IS PACKED LEN 5 DP 2`. Clauses follow the type of an item or the name of an
//! array, and may come in any order.

use super::super::parse_number;
use crate::text::upper_case;
use crate::unload::MAX_RECORD_BYTES;
use crate::unload::image::{Field, Kind, Occurs, Sign};

/// The most digits that a PACKED number (two digits in each byte) or a ZONED number (one digit in
/// each byte) may have.
const MAX_DIGITS: usize = 31;

/// The largest LEN of a BINARY or FLOAT number.
const MAX_BINARY_BYTES: usize = 8;

/// The clauses of one item or array, as they were written. For a clause that has a value, the field
/// holds that value. For a clause that is a single keyword, the field holds the keyword.
#[derive(Default)]
pub struct Clauses<'a> {
    /// AT names the item, or gives the position, at which this one starts.
    pub start_at: Option<&'a str>,
    /// AFTER names the item at whose end this one starts.
    pub start_after: Option<&'a str>,
    length: Option<&'a str>,
    digits: Option<&'a str>,
    decimal_places: Option<&'a str>,
    occurs: Option<&'a str>,
    depending_on: Option<&'a str>,
    /// This is SIGNED or UNSIGNED.
    signedness: Option<&'a str>,
    /// This is LEADING or TRAILING.
    sign_position: Option<&'a str>,
    separate_sign: Option<&'a str>,
    /// This is STRIP or NOSTRIP, which says whether a text loses the padding at its end.
    strip: Option<&'a str>,
    // The last three clauses say what a program writes into the item, and nothing about how to read
    // it. They are kept only so that a repeated one is noticed.
    initial: Option<&'a str>,
    justify: Option<&'a str>,
    pad: Option<&'a str>,
}

impl<'a> Clauses<'a> {
    /// Reads the clauses in `words`. Fails if a clause is unknown, lacks its value or is repeated.
    /// The values are checked later.
    pub fn parse(words: &[&'a str]) -> Result<Self, String> {
        let mut clauses = Self::default();
        let mut words = words.iter().copied().peekable();
        while let Some(word) = words.next() {
            let (clause, value) = match &*upper_case(word) {
                "LEN" => (&mut clauses.length, words.next()),
                "DIGITS" => (&mut clauses.digits, words.next()),
                "DP" => (&mut clauses.decimal_places, words.next()),
                "AT" => (&mut clauses.start_at, words.next()),
                "AFTER" => (&mut clauses.start_after, words.next()),
                "OCCURS" => (&mut clauses.occurs, words.next()),
                "DEPENDING" => {
                    words.next_if(|next_word| upper_case(next_word) == "ON");
                    (&mut clauses.depending_on, words.next())
                }
                "SIGNED" | "UNSIGNED" => (&mut clauses.signedness, Some(word)),
                "LEADING" | "TRAILING" => (&mut clauses.sign_position, Some(word)),
                "SEPARATE" => (&mut clauses.separate_sign, Some(word)),
                "STRIP" | "NOSTRIP" => (&mut clauses.strip, Some(word)),
                "INITIAL" => (&mut clauses.initial, words.next()),
                "JUSTIFY" => (&mut clauses.justify, words.next()),
                "PAD" => (&mut clauses.pad, words.next()),
                _ => {
                    return Err(format!(
                        "{word} is unknown; use LEN, DIGITS, DP, UNSIGNED, NOSTRIP, OCCURS, AT or AFTER"
                    ));
                }
            };
            if value.is_none() {
                return Err(format!("{word} has no value; add one"));
            }
            if clause.is_some() {
                return Err(format!("{word} is given twice; remove one"));
            }
            *clause = value;
        }
        Ok(clauses)
    }

    /// Returns how often the item or array repeats, or `None` if it has no OCCURS.
    pub fn occurs(&self) -> Result<Option<Occurs>, String> {
        let Some(count) = self.occurs else {
            if self.depending_on.is_some() {
                return Err("DEPENDING has no OCCURS; add one".into());
            }
            return Ok(None);
        };
        let count = parse_number("OCCURS", count, 1..=MAX_RECORD_BYTES)?;
        // The item that holds the count may be named in full, as `%IMAGE:ITEM`.
        let counter_path = match self.depending_on {
            Some(counter) => counter.trim_start_matches('%').split(':').map(Into::into).collect(),
            None => Vec::new(),
        };
        Ok(Some(Occurs { min_count: 0, max_count: count, counter_path }))
    }

    /// Returns the field of an item that has these clauses and the type `type_name`, such as
    /// PACKED. The second value is the field's size in bytes.
    pub fn field_and_size(&self, type_name: &str) -> Result<(Field, usize), String> {
        let type_name = upper_case(type_name);
        if let Some(word) = self.misplaced_keyword(&type_name) {
            return Err(format!("{word} does not go with this {type_name}; remove it"));
        }
        let (kind, size) = self.kind_and_size(&type_name)?;
        let decimal_places = match self.decimal_places {
            Some(count) => parse_number("DP", count, 0..=MAX_DIGITS)? as i32,
            None => 0,
        };
        Ok((Field { kind, decimal_places }, size))
    }

    /// Returns a keyword that makes no sense for this type. Only a signed ZONED number may say
    /// where its sign is, and only a STRING may have STRIP or NOSTRIP.
    fn misplaced_keyword(&self, type_name: &str) -> Option<&'a str> {
        let is_signed_zoned = type_name == "ZONED" && self.is_signed();
        if !is_signed_zoned && let Some(word) = self.sign_position.or(self.separate_sign) {
            return Some(word);
        }
        if type_name == "STRING" { None } else { self.strip }
    }

    /// Returns how the item is stored, and its size in bytes. `type_name` must be in capitals.
    fn kind_and_size(&self, type_name: &str) -> Result<(Kind, usize), String> {
        let length_up_to = |max_length| {
            let length = self.length.ok_or(format!("{type_name} has no length; add LEN"))?;
            parse_number("LEN", length, 1..=max_length)
        };
        let is_signed = self.is_signed();
        if let Some(digits) = self.digits {
            if type_name != "PACKED" || self.length.is_some() {
                return Err("DIGITS is only for PACKED, in place of LEN; remove it".into());
            }
            let digits = parse_number("DIGITS", digits, 1..=MAX_DIGITS)?;
            return Ok((Kind::Packed { is_signed }, packed_size(digits)));
        }
        match type_name {
            "PACKED" => Ok((Kind::Packed { is_signed }, length_up_to(packed_size(MAX_DIGITS))?)),
            "ZONED" => Ok((Kind::Zoned(self.zoned_sign()), length_up_to(MAX_DIGITS)?)),
            "BINARY" => {
                Ok((Kind::Binary { is_signed, is_native: false }, length_up_to(MAX_BINARY_BYTES)?))
            }
            "STRING" | "FLOAT" if self.decimal_places.is_some() || self.signedness.is_some() => {
                Err(format!("{type_name} takes neither DP nor a sign; remove it"))
            }
            "STRING" => {
                let kind = Kind::Text { strips_padding: !is_keyword(self.strip, "NOSTRIP") };
                Ok((kind, length_up_to(MAX_RECORD_BYTES)?))
            }
            "FLOAT" => match length_up_to(MAX_BINARY_BYTES) {
                Ok(size @ (4 | 8)) => Ok((Kind::Float, size)),
                _ => Err("FLOAT needs LEN 4 or LEN 8".into()),
            },
            _ => Err(format!("{type_name} is no type; use STRING, BINARY, PACKED, ZONED or FLOAT")),
        }
    }

    fn is_signed(&self) -> bool {
        !is_keyword(self.signedness, "UNSIGNED")
    }

    /// Returns where a ZONED number with these clauses has its sign.
    fn zoned_sign(&self) -> Sign {
        if !self.is_signed() {
            return Sign::None;
        }
        let is_leading = is_keyword(self.sign_position, "LEADING");
        let is_separate = self.separate_sign.is_some();
        match (is_leading, is_separate) {
            (true, false) => Sign::Leading,
            (true, true) => Sign::LeadingSeparate,
            (false, false) => Sign::Trailing,
            (false, true) => Sign::TrailingSeparate,
        }
    }
}

/// Whether `clause` was given, and is `keyword` in any letter case.
fn is_keyword(clause: Option<&str>, keyword: &str) -> bool {
    clause.is_some_and(|word| upper_case(word) == keyword)
}

/// Returns the size in bytes of a packed number. Each digit takes half a byte, and so does the
/// sign.
fn packed_size(digits: usize) -> usize {
    digits / 2 + 1
}
