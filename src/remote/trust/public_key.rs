//! The public half of a PC's key, as OpenSSH writes it: `ssh-ed25519 BASE64`.
//!
//! A key goes into `authorized_keys`, so only its 32 bytes are kept, and it is always written out
//! afresh from those. Nothing else that came with it can reach that file.

use std::fmt;
use std::str::FromStr;

use base64ct::{Base64, Encoding};
use serde::{Deserialize, Serialize};

use super::Digest;

const ALGORITHM: &str = "ssh-ed25519";

/// In OpenSSH's encoding, the key follows its algorithm's name and its own length.
const PREFIX: &[u8] = b"\0\0\0\x0bssh-ed25519\0\0\0\x20";

const FORM: &str = "give one Ed25519 public key with no options and no second line, in the form \
                    'ssh-ed25519 AAAA...' that gx agent install prints";

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct PublicKey([u8; 32]);

impl PublicKey {
    /// The word that stands for this key in `authorized_keys`.
    pub fn base64(&self) -> String {
        Base64::encode_string(&[PREFIX, &self.0].concat())
    }

    /// A short word by which a forced command says which key it belongs to.
    pub fn id(&self) -> String {
        hex::encode(&Digest::of(&self.0).0[..16])
    }
}

impl FromStr for PublicKey {
    type Err = &'static str;

    /// A comment may follow the key, as in a `.pub` file. It is dropped.
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let line = text.trim_ascii();
        if line.contains(|c: char| c == '"' || (c.is_control() && c != '\t')) {
            return Err(FORM);
        }
        let mut words = line.split_ascii_whitespace();
        let (Some(ALGORITHM), Some(encoded)) = (words.next(), words.next()) else {
            return Err(FORM);
        };
        let bytes = Base64::decode_vec(encoded).unwrap_or_default();
        let key = bytes.strip_prefix(PREFIX).and_then(|key| key.try_into().ok());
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
