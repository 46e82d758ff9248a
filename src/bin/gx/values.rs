//! Parsers for the values of flags and variables.

use std::ffi::OsStr;

use anyhow::Result;
use clap::builder::{OsStringValueParser, PossibleValue, PossibleValuesParser, TypedValueParser};
use gx::text::leniently;
pub use gx::variables::{filled, seconds, seconds_or_none};
use gx::{BadVariable, Icon, Ui};

use crate::usage::usage;

pub const ALLOW: &str = "Allow this without asking the operator: cmd=PROGRAM, read=FOLDER, \
    write=FOLDER or open. cmd, read, write and all give away this user's account";

pub const UI: Words<Ui> =
    Words(&[(Ui::Auto, &["auto"]), (Ui::Window, &["window"]), (Ui::Terminal, &["terminal"])]);

pub const ICON: Words<Icon> = Words(&[
    (Icon::Exclamation, &["exclamation", "1"]),
    (Icon::Information, &["information", "2"]),
    (Icon::Question, &["question", "3"]),
    (Icon::Stop, &["stop", "4"]),
]);

/// Values and their spellings, of which help shows the first. The library knows nothing of clap,
/// so its types cannot derive this.
#[derive(Clone, Copy)]
pub struct Words<T: 'static>(pub &'static [(T, &'static [&'static str])]);

impl<T: Copy> Words<T> {
    pub fn find(&self, word: &str) -> Result<T, String> {
        let spelled = |names: &[&str]| names.iter().any(|name| name.eq_ignore_ascii_case(word));
        let found = self.0.iter().find(|(_, names)| spelled(names));
        found.map(|&(value, _)| value).ok_or_else(|| {
            let names: Vec<_> = self.0.iter().map(|(_, names)| names[0]).collect();
            format!("use one of {}", names.join(", "))
        })
    }

    fn spellings(&self) -> impl Iterator<Item = PossibleValue> + use<T> {
        self.0.iter().map(|(_, names)| PossibleValue::new(names[0]).aliases(&names[1..]))
    }
}

impl<T: Copy + Send + Sync> TypedValueParser for Words<T> {
    type Value = T;

    fn parse_ref(
        &self,
        command: &clap::Command,
        arg: Option<&clap::Arg>,
        value: &OsStr,
    ) -> Result<T, clap::Error> {
        let words = *self;
        let parser = PossibleValuesParser::new(self.spellings());
        parser.try_map(move |word| words.find(&word)).parse_ref(command, arg, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(self.spellings()))
    }
}

/// A word, or any number, which is for the routine to judge.
#[derive(Clone, Copy)]
pub struct OrNumber<T: 'static>(pub Words<T>);

pub type Numbered<T> = Result<T, i64>;

impl<T: Copy + Send + Sync> TypedValueParser for OrNumber<T> {
    type Value = Numbered<T>;

    fn parse_ref(
        &self,
        command: &clap::Command,
        arg: Option<&clap::Arg>,
        value: &OsStr,
    ) -> Result<Self::Value, clap::Error> {
        let number = value.to_str().and_then(|text| text.parse().ok());
        number
            .map_or_else(|| self.0.parse_ref(command, arg, value).map(Ok), |number| Ok(Err(number)))
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        self.0.possible_values()
    }
}

/// Words for the operator, which one stray byte must not stop.
pub fn prose() -> impl TypedValueParser<Value = String> {
    OsStringValueParser::new().map(|text| leniently(text.as_encoded_bytes()))
}

/// The flag's value if it was given. Only otherwise is the variable read, and so checked.
pub fn flag_or_variable<T>(
    flag: Option<T>,
    read_variable: impl FnOnce() -> Result<Option<T>, BadVariable>,
) -> Result<Option<T>> {
    match flag {
        Some(value) => Ok(Some(value)),
        None => read_variable().map_err(|error| usage(error.to_string())),
    }
}
