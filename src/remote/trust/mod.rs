//! Who may call an agent, what each caller may do, and how a job and an agent recognise each other.

mod grant;
mod identity;
mod membership;
mod name;
mod paired_caller;
mod pairing;
mod pairing_cache;
mod pairings;
mod public_key;
mod route;
mod secret;
mod store;
mod ticket;

pub use grant::Grant;
pub use identity::Identity;
pub use membership::Machine;
use membership::{Membership, Memberships};
pub use name::Name;
pub use paired_caller::{PairedCaller, PairedCallerKind, Sharing};
pub use pairing::{ConnectionMethod, Pairing};
pub use pairing_cache::{Credential, PairingCache, PairingStatus};
pub use pairings::{AddedServer, Pairings};
pub use public_key::PublicKey;
pub use route::{Login, NotConfined, Route};
pub use secret::{Digest, Secret};
pub use store::Store;
pub use ticket::Ticket;
