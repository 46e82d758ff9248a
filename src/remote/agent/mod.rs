//! The agent: listens, admits callers and hands their requests to the PC.
//!
//! Each connection has threads of its own, so a slow request delays no other. The work is all
//! blocking calls to the system, to which an async runtime would add only start-up time.

mod caller;
mod fail;
mod listen;
mod lobby;
mod log;
mod pause;
mod seats;
mod terms;
mod visit;
mod visitor;

use std::net::{Ipv4Addr, Ipv6Addr, SocketAddr};
use std::path::PathBuf;
use std::sync::Arc;
use std::thread;
use std::time::Duration;

pub use fail::Fail;
#[cfg(unix)]
pub(super) use listen::allow_descriptors;
pub use listen::last_endpoint;
use lobby::Lobby;
pub use log::Log;
pub use pause::Pause;
use rustls::ServerConfig;
use seats::Seats;
pub use seats::UnderWay;
use socket2::Socket;
pub use terms::{GxVersion, Terms};

use super::address::{Address, Endpoint};
use super::tls;
use super::trust::{
    Credential, Digest, Grant, Guest, Identity, Name, Roll, Route, Secret, Standing, Ticket,
};
use crate::outcome::{Cres, Fault};
use crate::pc::{Options, Pc};
use crate::ui::{Operator, Script};

pub struct Agent {
    listener: Socket,
    address: SocketAddr,
    fingerprint: Digest,
    tls: Arc<ServerConfig>,
    guests: Guests,
    pc: Pc,
    terms: Terms,
    lobby: Lobby,
    seats: Seats,
}

/// An agent that serves in the background. Dropping this logs what it still has under way.
pub struct Throwaway {
    pub agent: Arc<Agent>,
    pub ticket: Ticket,
}

impl Drop for Throwaway {
    fn drop(&mut self) {
        self.agent.close();
    }
}

enum Guests {
    Paired(Roll),
    Only(Digest, Guest),
}

impl Agent {
    /// The agent of this user's pairings.
    pub fn bind(endpoint: &Endpoint, options: Options, terms: Terms) -> Result<Self, Fault> {
        let guests = Guests::Paired(Roll::open()?);
        let agent = Self::new(endpoint, &Identity::stored()?, guests, Pc::new(options), terms)?;
        // Only a convenience for `pair`, so not worth failing for.
        let _ = listen::remember(agent.address);
        Ok(agent)
    }

    /// The agent of `gx connect`, which admits only that server.
    pub fn for_server(
        route: &Route,
        grants: Vec<Grant>,
        options: Options,
    ) -> Result<Throwaway, Fault> {
        let (boxes, terms) = (
            Guest::boxes_of("connected", &route.server())?,
            Terms::new(Some(Log::in_state_folder()?)),
        );
        Self::throwaway(route.server(), grants, boxes, options, terms, None)
    }

    /// Starts an agent for one guest, on loopback, that lasts as long as this process. It stores
    /// nothing, and leaves the terminal's input alone.
    pub(super) fn throwaway(
        name: Name,
        grants: Vec<Grant>,
        boxes: PathBuf,
        options: Options,
        terms: Terms,
        script: Option<Arc<Script>>,
    ) -> Result<Throwaway, Fault> {
        let (identity, secret) = (Identity::generate()?, Secret::random()?);
        let guests =
            Guests::Only(secret.digest(), Guest { name, grants, boxes, has_company: false });
        let any_port = Endpoint { port: 0, ..Endpoint::default() };
        let pc = Pc::new(options).with_operator(|operator| operator.without_keyboard(script));
        let agent = Self::new(&any_port, &identity, guests, pc, terms)?;
        let (ticket, agent) = (agent.ticket(secret), Arc::new(agent));
        let serving = Arc::clone(&agent);
        thread::spawn(move || serving.serve());
        Ok(Throwaway { agent, ticket })
    }

    fn new(
        endpoint: &Endpoint,
        identity: &Identity,
        guests: Guests,
        pc: Pc,
        terms: Terms,
    ) -> Result<Self, Fault> {
        let tls = tls::server(identity).map_err(|error| {
            let remedy = "restore identity.ini, or remove it and pair again";
            Fault::system(
                Cres::INVALID_DATA,
                format!("the agent's identity is damaged ({error}); {remedy}"),
            )
        })?;
        let (listener, address) = listen::listen(endpoint)?;
        #[cfg(unix)]
        listen::allow_descriptors(
            terms.max_requests.saturating_mul(8).saturating_add(2 * Lobby::PLACES),
        );
        #[cfg(all(target_os = "linux", target_env = "gnu"))]
        listen::share_heaps();
        Ok(Self {
            fingerprint: identity.fingerprint(),
            listener,
            address,
            tls,
            guests,
            pc: pc.with_operator(Operator::staying),
            seats: Seats::new(terms.max_requests),
            terms,
            lobby: Lobby::default(),
        })
    }

    pub fn address(&self) -> SocketAddr {
        self.address
    }

    pub fn under_way(&self) -> Vec<UnderWay> {
        self.seats.under_way()
    }

    /// A ticket for a server of the pairings whose gx needs one. It ends with this agent.
    pub fn lend(&self, server: &Name) -> Result<Ticket, Fault> {
        match &self.guests {
            Guests::Paired(roll) => roll.lend(server).map(|secret| self.ticket(secret)),
            Guests::Only(..) => {
                Err(Fault::system(Cres::ACCESS_DENIED, "this agent has no pairings"))
            }
        }
    }

    /// With the address at which this machine reaches the agent.
    fn ticket(&self, secret: Secret) -> Ticket {
        let mut address = self.address;
        if address.ip().is_unspecified() {
            address.set_ip(if address.is_ipv4() {
                Ipv4Addr::LOCALHOST.into()
            } else {
                Ipv6Addr::LOCALHOST.into()
            });
        }
        Ticket { address: Address::Tcp(address.into()), fingerprint: self.fingerprint, secret }
    }

    /// For an agent that is about to end: logs what it still has under way.
    pub fn close(&self) {
        self.terms.log.iter().for_each(Log::close);
    }

    pub fn serve(&self) -> ! {
        thread::scope(|scope| {
            loop {
                let Ok((socket, peer)) = self.listener.accept() else {
                    // Out of descriptors, most likely, until some caller has finished.
                    self.lobby.evict();
                    thread::sleep(Duration::from_millis(10));
                    continue;
                };
                let socket = Arc::new(socket);
                let place = self.lobby.enter(socket.clone());
                // If there is no thread to be had, the caller is hung up on.
                let _ = thread::Builder::new()
                    .spawn_scoped(scope, move || self.visit(place, socket, peer.as_socket()));
            }
        })
    }
}

impl Guests {
    fn standing(&self, credential: &Credential) -> Result<Standing, Fault> {
        let (hash, guest) = match self {
            Self::Paired(roll) => return roll.standing(credential),
            Self::Only(hash, guest) => (hash, guest),
        };
        let is_the_guest = match credential {
            Credential::Secret(secret) => *hash == secret.digest(),
            Credential::Link(server) => *server == guest.name,
        };
        Ok(if is_the_guest { Standing::Paired(guest.clone()) } else { Standing::Stranger })
    }
}
