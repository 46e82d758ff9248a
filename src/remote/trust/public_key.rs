//! The public half of a PC's key, in the form that OpenSSH writes: `ssh-ed25519 BASE64`.
//!
//! The server writes the key into `~/.ssh/authorized_keys`, where any extra text could widen a
//! login. So only the key's 32 bytes are kept, and its text is always made afresh from those.

use std::fmt;
use std::str::FromStr;

use base64ct::{Base64, Encoding};
use serde::{Deserialize, Serialize};

use super::Digest;

const ALGORITHM: &str = "ssh-ed25519";

/// The bytes before the key in OpenSSH's encoding: the length of the algorithm's name, that name,
/// and the length of the key.
const ENCODING_PREFIX: &[u8] = b"\0\0\0\x0bssh-ed25519\0\0\0\x20";

/// The number of bytes of the key's hash that make up its id.
const ID_BYTES: usize = 16;

/// The error for a text that is not a single key.
const FORMAT_HINT: &str = "give one Ed25519 public key with no options and no second line, in the form \
                    'ssh-ed25519 AAAA...' that gx agent install prints";

/// An Ed25519 public key.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct PublicKey([u8; 32]);

impl PublicKey {
    /// Returns the key in Base64, as it appears in `authorized_keys`.
    pub fn base64(&self) -> String {
        Base64::encode_string(&[ENCODING_PREFIX, &self.0].concat())
    }

    /// Returns a short hash of the key. The command in the key's line of `authorized_keys` includes
    /// this hash, so that gx on the server knows which key has logged in.
    pub fn id(&self) -> String {
        hex::encode(&Digest::of(&self.0).0[..ID_BYTES])
    }
}

impl FromStr for PublicKey {
    type Err = &'static str;

    /// Parses a key. A comment may follow the key, as in a `.pub` file, and is dropped.
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let line = text.trim_ascii();
        if line.contains(|c: char| c == '"' || (c.is_control() && c != '\t')) {
            return Err(FORMAT_HINT);
        }
        let mut words = line.split_ascii_whitespace();
        if words.next() != Some(ALGORITHM) {
            return Err(FORMAT_HINT);
        }
        let encoded = words.next().ok_or(FORMAT_HINT)?;
        let bytes = Base64::decode_vec(encoded).unwrap_or_default();
        let key = bytes.strip_prefix(ENCODING_PREFIX).and_then(|key| key.try_into().ok());
        key.map(Self).ok_or("the key is damaged; copy it again, whole")
    }
}

impl TryFrom<String> for PublicKey {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        text.parse()
    }
}

impl From<PublicKey> for String {
    fn from(key: PublicKey) -> Self {
        key.to_string()
    }
}

impl fmt::Display for PublicKey {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{ALGORITHM} {}", self.base64())
    }
}
