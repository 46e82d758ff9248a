//! Reads the environment variables that choose the PC and its settings.
//!
//! The `gx` command and [`Session::from_variables`](crate::Session::from_variables) both read them
//! here, so that a variable means the same to each. An empty variable counts as unset. The
//! command also uses this module's parsers for the values of its flags.

use std::ffi::OsString;
use std::fmt::{self, Display};
use std::path::PathBuf;
use std::time::Duration;

use crate::Ui;
use crate::system::env_variable;
use crate::text::without_secrets;

/// The longest time that gx works with, which is about 31 years. It is longer than any real wait,
/// and can still be added to the current time without an overflow.
const MAX_SECONDS: f64 = 1e9;

/// The error for an environment variable whose value gx cannot use. The error displays as one line
/// that names the variable and says what value to give it.
#[derive(Clone, Debug)]
pub struct BadVariable(String);

impl Display for BadVariable {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for BadVariable {}

/// Reads `GX_AGENT`, which names the PC to call.
pub fn agent() -> Option<OsString> {
    env_variable("GX_AGENT")
}

/// Reads `GX_WAIT_FOR`, which says how long to wait for a PC that cannot be reached.
pub fn wait_for() -> Result<Option<Duration>, BadVariable> {
    parse("GX_WAIT_FOR", seconds_or_zero)
}

/// Reads `GX_HOME`, which names the GX folder.
pub fn home() -> Result<Option<String>, BadVariable> {
    parse("GX_HOME", non_blank)
}

/// Reads `GX_INI`, which gives the path of GX.INI.
pub fn ini() -> Option<PathBuf> {
    env_variable("GX_INI").map(Into::into)
}

/// Reads `GX_UI`, which says whether the operator is addressed in a window or on the terminal.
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
    let Some(value) = env_variable(name) else { return Ok(None) };
    let reason = match value.to_str().map(parser) {
        Some(Ok(parsed)) => return Ok(Some(parsed)),
        Some(Err(error)) => error.to_string(),
        None => "it must be UTF-8 text".into(),
    };
    Err(BadVariable(without_secrets(&format!("{name} is {value:?}: {reason}"))))
}

/// Parses a number of seconds above 0. A number above `MAX_SECONDS` is reduced to that limit.
pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds > 0.0 && seconds.is_finite());
    let seconds = seconds.ok_or("use a number of seconds above 0, such as 30 or 0.5")?;
    Ok(Duration::from_secs_f64(seconds.min(MAX_SECONDS)))
}

/// Parses a number of seconds as [`seconds`] does, but also accepts `0`.
pub fn seconds_or_zero(text: &str) -> Result<Duration, &'static str> {
    if text == "0" { Ok(Duration::ZERO) } else { seconds(text) }
}

/// Accepts any text that is not blank. A blank name usually comes from a variable that the job
/// forgot to set, so it must not be taken to mean the current folder or this machine.
pub fn non_blank(text: &str) -> Result<String, &'static str> {
    if text.trim().is_empty() { Err("it is blank; give a name") } else { Ok(text.into()) }
}
