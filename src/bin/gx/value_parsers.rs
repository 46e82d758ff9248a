//! Parsers for the values of flags and variables, and help text that several commands share.

use std::ffi::OsStr;

use anyhow::Result;
use clap::builder::{OsStringValueParser, PossibleValue, PossibleValuesParser, TypedValueParser};
use gx::text::decode_leniently;
pub use gx::variables::{non_blank, seconds, seconds_or_zero};
use gx::{BadVariable, Icon, Ui};

use crate::usage_error::usage_error;

/// The help of `--allow` in `gx connect`, `gx agent install` and `gx agent pair`.
pub const ALLOW_HELP: &str = "\
Let jobs do this without asking the operator: cmd=PROGRAM, read=FOLDER, write=FOLDER or open. \
Repeat the flag for each grant. The unrestricted grants cmd, read, write and all give jobs full \
use of this user's account";

pub const UI_PARSER: KeywordParser<Ui> = KeywordParser(&[
    (Ui::Auto, &["auto"]),
    (Ui::Window, &["window"]),
    (Ui::Terminal, &["terminal"]),
]);

pub const ICON_PARSER: KeywordParser<Icon> = KeywordParser(&[
    (Icon::Exclamation, &["exclamation", "1"]),
    (Icon::Information, &["information", "2"]),
    (Icon::Question, &["question", "3"]),
    (Icon::Stop, &["stop", "4"]),
]);

/// Parses one of a fixed set of keywords. Each entry holds a value and its spellings, of which the
/// help shows only the first.
///
/// This takes the place of clap's `ValueEnum`, which the library's types cannot derive because the
/// library does not use clap.
#[derive(Clone, Copy)]
pub struct KeywordParser<T: 'static>(pub &'static [(T, &'static [&'static str])]);

impl<T: Copy> KeywordParser<T> {
    /// Returns the value that `keyword` spells, in any letter case.
    fn find(&self, keyword: &str) -> Result<T, String> {
        for &(value, spellings) in self.0 {
            if spellings.iter().any(|spelling| spelling.eq_ignore_ascii_case(keyword)) {
                return Ok(value);
            }
        }
        let keywords: Vec<_> = self.0.iter().map(|(_, spellings)| spellings[0]).collect();
        Err(format!("use one of {}", keywords.join(", ")))
    }

    fn keywords_for_clap(&self) -> impl Iterator<Item = PossibleValue> + use<T> {
        self.0
            .iter()
            .map(|(_, spellings)| PossibleValue::new(spellings[0]).aliases(&spellings[1..]))
    }
}

impl<T: Copy + Send + Sync> TypedValueParser for KeywordParser<T> {
    type Value = T;

    fn parse_ref(
        &self,
        command: &clap::Command,
        arg: Option<&clap::Arg>,
        value: &OsStr,
    ) -> Result<T, clap::Error> {
        let keywords = *self;
        let parser = PossibleValuesParser::new(self.keywords_for_clap());
        parser.try_map(move |keyword| keywords.find(&keyword)).parse_ref(command, arg, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(self.keywords_for_clap()))
    }
}

/// The value of a flag that takes either a keyword, or the number that a control block would hold
/// for it.
#[derive(Clone, Copy)]
pub enum KeywordOrNumber<T> {
    Keyword(T),
    Number(i64),
}

/// Parses a keyword or any number. The number's range is not checked here, because a number that is
/// out of range must give the routine's own STOP, and not a usage error.
#[derive(Clone, Copy)]
pub struct KeywordOrNumberParser<T: 'static>(pub KeywordParser<T>);

impl<T: Copy + Send + Sync> TypedValueParser for KeywordOrNumberParser<T> {
    type Value = KeywordOrNumber<T>;

    fn parse_ref(
        &self,
        command: &clap::Command,
        arg: Option<&clap::Arg>,
        value: &OsStr,
    ) -> Result<Self::Value, clap::Error> {
        match value.to_str().and_then(|text| text.parse().ok()) {
            Some(number) => Ok(KeywordOrNumber::Number(number)),
            None => self.0.parse_ref(command, arg, value).map(KeywordOrNumber::Keyword),
        }
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        self.0.possible_values()
    }
}

/// Returns a parser for text that the operator will read. It accepts bytes that are not UTF-8,
/// because one stray byte must not keep a message from being shown.
pub fn lossy_text() -> impl TypedValueParser<Value = String> {
    OsStringValueParser::new().map(|text| decode_leniently(text.as_encoded_bytes()))
}

/// Returns the flag's value if the flag was given, and otherwise the variable's. The variable is
/// read only in the second case, so a flag can override a variable that has a bad value.
pub fn flag_or_variable<T>(
    flag: Option<T>,
    read_variable: impl FnOnce() -> Result<Option<T>, BadVariable>,
) -> Result<Option<T>> {
    match flag {
        Some(value) => Ok(Some(value)),
        None => read_variable().map_err(|error| usage_error(error.to_string())),
    }
}
