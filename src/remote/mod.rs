//! Carries a request to another machine's PC. `docs/protocol.md` describes the wire.

mod address;
mod agent;
mod arrival;
mod call;
mod client;
pub mod handshake;
mod link;
pub mod multiplex;
mod pour;
pub mod protocol;
mod rehearsal;
pub mod server;
pub mod ssh;
mod tls;
pub mod transport;
mod trust;

pub use address::Endpoint;
pub use agent::{Agent, Fail, GxVersion, Log, Pause, Terms, Throwaway, UnderWay, last_endpoint};
pub use client::{Reached, Via, dial, reach};
pub use link::{Incoming, Link};
pub use rehearsal::{ISOLATION, Rehearsal, Scratch, Staging, is_isolated};
pub use trust::{
    AddedServer, Grant, Guest, Login, Name, NotConfined, Pairing, Pairings, PublicKey, Route,
    Store, Ticket,
};
