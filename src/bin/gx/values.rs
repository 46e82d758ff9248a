//! Parsers for the values of flags and variables.

use std::ffi::OsStr;
use std::fmt::Display;
use std::time::Duration;

use anyhow::Result;
use clap::builder::{OsStringValueParser, PossibleValue, PossibleValuesParser, TypedValueParser};
use gx::system::variable;
use gx::text::leniently;
use gx::{Icon, Ui};

use crate::usage::usage;

/// About 31 years: past any real wait, and safe to add to a clock.
const MAX_SECONDS: f64 = 1e9;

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

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds > 0.0 && seconds.is_finite());
    let seconds = seconds.ok_or("use a number of seconds above 0, such as 30 or 0.5")?;
    Ok(Duration::from_secs_f64(seconds.min(MAX_SECONDS)))
}

pub fn seconds_or_none(text: &str) -> Result<Duration, &'static str> {
    if text == "0" { Ok(Duration::ZERO) } else { seconds(text) }
}

/// Words for the operator, which one stray byte must not stop.
pub fn prose() -> impl TypedValueParser<Value = String> {
    OsStringValueParser::new().map(|text| leniently(text.as_encoded_bytes()))
}

/// An empty name is usually an unset variable in the job, and must not mean "here".
pub fn filled(text: &str) -> Result<String, &'static str> {
    if text.trim().is_empty() { Err("it is blank; give a name") } else { Ok(text.into()) }
}

/// The flag's value if it was given, else the variable's.
pub fn parse_variable<T, E: Display>(
    flag: Option<T>,
    name: &str,
    parse: impl FnOnce(&str) -> Result<T, E>,
) -> Result<Option<T>> {
    let Some(value) = variable(name).filter(|_| flag.is_none()) else { return Ok(flag) };
    let parsed = match value.to_str() {
        Some(text) => parse(text).map_err(|why| why.to_string()),
        None => Err("it must be UTF-8 text".into()),
    };
    parsed.map(Some).map_err(|why| usage(format!("{name} is {value:?}: {why}")))
}
