use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// The name of a pairing or of a PC. It is safe as a file name, in a shell and on a screen.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(try_from = "String")]
pub struct Name(String);

impl Name {
    const MAX_BYTES: usize = 64;

    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// The nearest name to any text, such as a host's name.
    pub fn like(text: &str) -> Self {
        let plain = text.chars().skip_while(|c| !c.is_ascii_alphanumeric());
        let name: String =
            plain.map(|c| if is_allowed(c) { c } else { '-' }).take(Self::MAX_BYTES).collect();
        Self(if name.is_empty() { "unnamed".into() } else { name })
    }

    pub fn of_this_host() -> Self {
        Self::like(&gethostname::gethostname().to_string_lossy())
    }
}

fn is_allowed(c: char) -> bool {
    c.is_ascii_alphanumeric() || "-._@".contains(c)
}

impl TryFrom<String> for Name {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        text.parse()
    }
}

impl FromStr for Name {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let rule =
            "use up to 64 ASCII letters, digits and - . _ @, and start with a letter or digit";
        Some(Self::like(text)).filter(|name| name.0 == text).ok_or(rule)
    }
}

impl PartialEq for Name {
    fn eq(&self, other: &Self) -> bool {
        self.0.eq_ignore_ascii_case(&other.0)
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(&self.0)
    }
}
