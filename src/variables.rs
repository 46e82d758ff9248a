//! The environment variables that choose the PC and describe it.
//!
//! The `gx` command and [`Session::from_variables`](crate::Session::from_variables) both read them
//! here, so that a variable means the same to each. An empty variable counts as unset.

use std::ffi::OsString;
use std::fmt::{self, Display};
use std::path::PathBuf;
use std::time::Duration;

use crate::Ui;
use crate::system::variable;
use crate::text::without_secrets;

/// About 31 years: past any real wait, and safe to add to a clock.
const MAX_SECONDS: f64 = 1e9;

/// An environment variable has a value that gx cannot use. It displays as one line that names the
/// variable and says what to give it.
#[derive(Clone, Debug)]
pub struct BadVariable(String);

impl Display for BadVariable {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for BadVariable {}

pub fn agent() -> Option<OsString> {
    variable("GX_AGENT")
}

pub fn wait_for() -> Result<Option<Duration>, BadVariable> {
    parse("GX_WAIT_FOR", seconds_or_none)
}

pub fn home() -> Result<Option<String>, BadVariable> {
    parse("GX_HOME", filled)
}

pub fn ini() -> Option<PathBuf> {
    variable("GX_INI").map(Into::into)
}

pub fn ui() -> Result<Option<Ui>, BadVariable> {
    parse("GX_UI", |word| match word.to_ascii_lowercase().as_str() {
        "auto" => Ok(Ui::Auto),
        "window" => Ok(Ui::Window),
        "terminal" => Ok(Ui::Terminal),
        _ => Err("use one of auto, window, terminal"),
    })
}

/// Reads the variable `name` with `parser`, if it is set.
pub fn parse<T, E: Display>(
    name: &str,
    parser: impl FnOnce(&str) -> Result<T, E>,
) -> Result<Option<T>, BadVariable> {
    let Some(value) = variable(name) else { return Ok(None) };
    let why = match value.to_str().map(parser) {
        Some(Ok(parsed)) => return Ok(Some(parsed)),
        Some(Err(why)) => why.to_string(),
        None => "it must be UTF-8 text".into(),
    };
    Err(BadVariable(without_secrets(&format!("{name} is {value:?}: {why}"))))
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds > 0.0 && seconds.is_finite());
    let seconds = seconds.ok_or("use a number of seconds above 0, such as 30 or 0.5")?;
    Ok(Duration::from_secs_f64(seconds.min(MAX_SECONDS)))
}

pub fn seconds_or_none(text: &str) -> Result<Duration, &'static str> {
    if text == "0" { Ok(Duration::ZERO) } else { seconds(text) }
}

/// An empty name is usually an unset variable in the job, and must not mean "here".
pub fn filled(text: &str) -> Result<String, &'static str> {
    if text.trim().is_empty() { Err("it is blank; give a name") } else { Ok(text.into()) }
}
