//! A running agent's copy of its pairings, in which it looks up each caller.
//!
//! `pairings.ini` is read for each look-up, so that a change takes effect at once. It is parsed
//! only when its bytes have changed. Comparing time stamps instead could miss a change.

use std::collections::HashMap;
use std::sync::Mutex;

use super::pairings::REVOKED_SECTION;
use super::{ConnectionMethod, Digest, Name, PairedCaller, Pairing, Pairings, Secret, Sharing};
use crate::outcome::Fault;
use crate::system::locked;

/// The file of pairings, together with the result of parsing it last.
pub struct PairingCache {
    file: Pairings,
    state: Mutex<CacheState>,
}

#[derive(Default)]
struct CacheState {
    /// The bytes of the file from which `pairings`, `index_by_secret_hash` and `revoked` were made.
    /// It is `None` if there was no file.
    parsed_bytes: Option<Vec<u8>>,
    pairings: Vec<Pairing>,
    /// The index in `pairings` of each pairing that has a ticket.
    index_by_secret_hash: HashMap<Digest, usize>,
    /// The name of each revoked pairing, by the hash of its ticket's secret.
    revoked: HashMap<Digest, Name>,
    /// The name of each server to which this agent has issued a temporary secret, by the hash of
    /// that secret. These secrets are never stored in a file.
    temporary_secrets: HashMap<Digest, Name>,
}

/// The proof of who is calling.
pub enum Credential {
    /// The caller has presented this secret from a ticket.
    Secret(Secret),
    /// The call came over the link that this PC opened to the server with this name.
    Link(Name),
}

/// What an agent knows about the caller that presents a credential.
pub enum PairingStatus {
    Paired(PairedCaller),
    /// The caller was paired under this name, and the operator has revoked that pairing.
    Revoked(Name),
    /// The credential matches neither a current pairing nor a revoked one.
    Unknown,
}

impl PairingCache {
    /// Opens this user's pairings. Fails at once if the file cannot be read or parsed.
    pub fn open() -> Result<Self, Fault> {
        let file = Pairings::open()?;
        file.list()?;
        Ok(Self { file, state: Mutex::default() })
    }

    /// Makes a secret that admits `server` for as long as this agent runs. It replaces any earlier
    /// temporary secret of that server.
    ///
    /// This is for a server whose gx is so old that it needs a ticket even for a link.
    pub fn issue_temporary_secret(&self, server: &Name) -> Result<Secret, Fault> {
        let secret = Secret::random()?;
        let mut state = locked(&self.state);
        state.temporary_secrets.retain(|_, holder| holder != server);
        state.temporary_secrets.insert(secret.digest(), server.clone());
        Ok(secret)
    }

    /// Looks up the caller that presents `credential`, in the current contents of the file.
    pub fn pairing_status(&self, credential: &Credential) -> Result<PairingStatus, Fault> {
        let bytes = self.file.contents()?;
        let mut state = locked(&self.state);
        if bytes != state.parsed_bytes {
            state.refresh(&self.file, bytes)?;
        }
        match credential {
            Credential::Secret(secret) => state.status_of_ticket(&secret.digest()),
            Credential::Link(server) => state.status_of_server(server),
        }
    }
}

impl CacheState {
    fn status_of_ticket(&self, secret_hash: &Digest) -> Result<PairingStatus, Fault> {
        if let Some(server) = self.temporary_secrets.get(secret_hash) {
            return self.status_of_server(server);
        }
        match (self.index_by_secret_hash.get(secret_hash), self.revoked.get(secret_hash)) {
            (Some(&index), _) => self.paired_status(&self.pairings[index]),
            (None, Some(name)) => Ok(PairingStatus::Revoked(name.clone())),
            (None, None) => Ok(PairingStatus::Unknown),
        }
    }

    /// Looks up a server to which this PC has a link. The link shows that the server was paired, so
    /// a server that has no pairing has been revoked.
    fn status_of_server(&self, server: &Name) -> Result<PairingStatus, Fault> {
        let is_the_server =
            |pairing: &&Pairing| pairing.name == *server && pairing.route().is_some();
        match self.pairings.iter().find(is_the_server) {
            Some(pairing) => self.paired_status(pairing),
            None => Ok(PairingStatus::Revoked(server.clone())),
        }
    }

    /// Returns the status that admits the caller of `pairing`.
    fn paired_status(&self, pairing: &Pairing) -> Result<PairingStatus, Fault> {
        let mut paired_caller = pairing.paired_caller()?;
        paired_caller.sharing =
            if self.pairings.len() > 1 { Sharing::WithOtherPairings } else { Sharing::Alone };
        Ok(PairingStatus::Paired(paired_caller))
    }

    /// Refills the cache from `bytes`, which are the new contents of `file`. If they cannot be
    /// parsed, the cache stays as it was.
    fn refresh(&mut self, file: &Pairings, bytes: Option<Vec<u8>>) -> Result<(), Fault> {
        let ini = file.store.parse(bytes.clone())?;
        self.pairings = file.parse(&ini)?;
        self.parsed_bytes = bytes;
        self.index_by_secret_hash.clear();
        for (index, pairing) in self.pairings.iter().enumerate() {
            if let ConnectionMethod::Ticket(secret_hash) = pairing.connection_method {
                self.index_by_secret_hash.insert(secret_hash, index);
            }
        }
        let revoked_fields = ini.section(Some(REVOKED_SECTION)).into_iter().flatten();
        self.revoked = revoked_fields
            .filter_map(|(hash, name)| Some((Digest::from_hex(hash)?, Name::sanitise(name))))
            .collect();
        Ok(())
    }
}
