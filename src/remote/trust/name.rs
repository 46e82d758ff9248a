//! The name of a pairing or of a PC, and how gx derives one from a host or a user.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::Digest;
use crate::system::user_of_remote_desktop_host;

/// The name of a pairing or of a PC. It is safe as a file name, in a shell and on a screen. Two
/// names are equal if they differ only in case.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(try_from = "String")]
pub struct Name(String);

impl Name {
    const MAX_BYTES: usize = 64;

    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// Makes a valid name from any text, such as a host name.
    ///
    /// Everything before the first letter or digit is dropped, each character that is not allowed
    /// becomes `-`, and a long text is cut short.
    pub fn sanitise(text: &str) -> Self {
        let name: String = text
            .chars()
            .skip_while(|c| !c.is_ascii_alphanumeric())
            .map(|c| if is_allowed(c) { c } else { '-' })
            .take(Self::MAX_BYTES)
            .collect();
        Self(if name.is_empty() { "unnamed".into() } else { name })
    }

    pub fn of_this_host() -> Self {
        Self::sanitise(&gethostname::gethostname().to_string_lossy())
    }

    /// Returns the name that this PC has unless `--name` gives another. On a Remote Desktop host,
    /// which several users share, the name includes the user.
    pub fn default_for_this_pc() -> Self {
        match user_of_remote_desktop_host() {
            Some(user) => Self::of_this_host().with_user(&user),
            None => Self::of_this_host(),
        }
    }

    /// Appends `user` to this host name. If the result has to be altered to be a valid name, a hash
    /// of the user's name is appended too, so that two users never get the same name.
    fn with_user(&self, user: &str) -> Self {
        const HASH_DIGITS: usize = 6;
        let user = user.to_lowercase();
        let combined = format!("{self}-{user}");
        let Self(mut name) = Self::sanitise(&combined);
        if name != combined {
            // Leave room for a hyphen and the hash.
            name.truncate(Self::MAX_BYTES - HASH_DIGITS - 1);
            let hash = Digest::of(user.as_bytes()).hex();
            name = format!("{}-{}", name.trim_end_matches('-'), &hash[..HASH_DIGITS]);
        }
        Self(name)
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
        let name = Self::sanitise(text);
        if name.0 != text {
            return Err(
                "use up to 64 ASCII letters, digits and - . _ @, and start with a letter or digit",
            );
        }
        Ok(name)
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

#[test]
fn the_users_of_one_host_get_distinct_names() {
    let host = Name::sanitise("RDS1");
    assert_eq!(host.with_user("Ann").as_str(), "RDS1-ann");
    let long = "a".repeat(70);
    let users = ["Иван", "Олег", "ann lee", "ann-lee", &format!("{long}1"), &format!("{long}2")];
    let names = users.map(|user| host.with_user(user));
    for name in &names {
        assert!(name.as_str().parse::<Name>().is_ok(), "{name}");
        assert_eq!(names.iter().filter(|other| *other == name).count(), 1, "{name}");
    }
}
