//! The certificate and the private key with which an agent proves who it is to a job that has its
//! ticket.

use ini::Ini;
use rcgen::{CertificateParams, KeyPair, PKCS_ECDSA_P256_SHA256};

use super::Digest;
use super::store::Store;
use crate::outcome::{Cres, Fault};

/// An agent's self-signed certificate and its PKCS #8 key, both in DER.
pub struct Identity {
    pub certificate: Vec<u8>,
    pub key: Vec<u8>,
}

impl Identity {
    /// Creates a new identity, which is not stored.
    pub fn generate() -> Result<Self, Fault> {
        let generate = || -> Result<Self, rcgen::Error> {
            // gx uses the curve P-256. With rcgen's default of P-384, the crate `ring` signs and
            // verifies many times more slowly.
            let key = KeyPair::generate_for(&PKCS_ECDSA_P256_SHA256)?;
            let certificate = CertificateParams::new(["gx-agent".into()])?.self_signed(&key)?;
            Ok(Self { certificate: certificate.der().to_vec(), key: key.serialize_der() })
        };
        generate().map_err(|error| {
            Fault::system(Cres::GENERAL, format!("cannot make a certificate: {error}"))
        })
    }

    /// Returns this user's identity from `identity.ini`, and creates it if there is none yet.
    pub fn load_or_create() -> Result<Self, Fault> {
        let store = Store::in_config_folder("identity.ini", "pair again")?;
        if let Some(identity) = Self::parse(&store, &store.read()?)? {
            return Ok(identity);
        }
        store.update(|ini| {
            // Another process may have created the identity since the file was read above.
            let identity = match Self::parse(&store, ini)? {
                Some(identity) => identity,
                None => Self::generate()?,
            };
            ini.with_general_section()
                .set("certificate", hex::encode(&identity.certificate))
                .set("key", hex::encode(&identity.key));
            Ok(identity)
        })
    }

    /// Returns the hash of the certificate, by which a ticket identifies the agent.
    pub fn fingerprint(&self) -> Digest {
        Digest::of(&self.certificate)
    }

    /// Reads the identity from `ini`. Returns `None` if the file does not exist yet. That shows in
    /// a missing version, because [`Store`] refuses an existing file that has none.
    fn parse(store: &Store, ini: &Ini) -> Result<Option<Self>, Fault> {
        let field = |name| ini.get_from(None::<&str>, name);
        if field("version").is_none() {
            return Ok(None);
        }
        let bytes = |name| {
            let bytes = field(name).and_then(|text| hex::decode(text).ok());
            bytes.ok_or_else(|| store.damaged(&format!("its {name} cannot be read")))
        };
        Ok(Some(Self { certificate: bytes("certificate")?, key: bytes("key")? }))
    }
}
