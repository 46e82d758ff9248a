//! The error for a mistake on the command line that clap cannot detect.

use std::fmt;

use gx::text::without_secrets;

/// A mistake on the command line, which makes gx exit with 2. Its message may quote an argument, so
/// any secret in it is hidden when it is displayed.
#[derive(Debug)]
pub struct UsageError(String);

impl fmt::Display for UsageError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&without_secrets(&self.0))
    }
}

impl std::error::Error for UsageError {}

/// Returns a [`UsageError`] in the form that the subcommands return their errors.
pub fn usage_error(message: impl Into<String>) -> anyhow::Error {
    UsageError(message.into()).into()
}
