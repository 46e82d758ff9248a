//! The secret of a ticket, and the hash by which secrets and certificates are recognised.

use std::hash::{Hash, Hasher};

use ring::digest::{SHA256, digest};
use ring::rand::{SystemRandom, generate};
use serde::{Deserialize, Serialize};
use subtle::ConstantTimeEq;

use crate::outcome::{Cres, Fault};

/// The random bytes that a job presents in order to be admitted. The type has no `Debug` or
/// `Display`, so a secret cannot end up in a log by accident.
#[derive(Clone, Serialize, Deserialize)]
pub struct Secret(#[serde(with = "hex")] pub(super) [u8; 32]);

/// A SHA-256 hash. Two hashes are compared in constant time.
#[derive(Clone, Copy, Debug)]
pub struct Digest(pub(super) [u8; 32]);

impl Secret {
    pub fn random() -> Result<Self, Fault> {
        let random_bytes = generate(&SystemRandom::new())
            .map_err(|_| Fault::system(Cres::GENERAL, "the system gives no random numbers"))?;
        Ok(Self(random_bytes.expose()))
    }

    /// Returns the hash that the agent stores in place of the secret. A secret of 256 random bits
    /// cannot be guessed, so a slow password hash would add nothing.
    pub fn digest(&self) -> Digest {
        Digest::of(&self.0)
    }
}

impl Digest {
    pub fn of(bytes: &[u8]) -> Self {
        let mut hash = [0; 32];
        hash.copy_from_slice(digest(&SHA256, bytes).as_ref());
        Self(hash)
    }

    pub fn from_hex(text: &str) -> Option<Self> {
        hex::FromHex::from_hex(text).ok().map(Self)
    }

    pub fn hex(&self) -> String {
        hex::encode(self.0)
    }
}

impl Eq for Digest {}

impl Hash for Digest {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.0.hash(hasher);
    }
}

impl PartialEq for Digest {
    fn eq(&self, other: &Self) -> bool {
        self.0.ct_eq(&other.0).into()
    }
}
