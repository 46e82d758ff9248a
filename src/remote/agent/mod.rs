//! The agent: listens, admits callers and hands their requests to the PC.
//!
//! Each connection has threads of its own, so a slow request delays no other. The work is all
//! blocking calls to the system, to which an async runtime would add only start-up time.

mod caller;
mod cleanup;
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
use std::time::{Duration, Instant};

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
    Credential, Digest, Grant, Guest, GuestKind, Identity, Name, Roll, Route, Secret, Standing,
    Ticket,
};
use crate::files;
use crate::outcome::{Cres, Fault};
use crate::pc::{Options, Pc};
use crate::quota::Quota;
use crate::system::OwnProgram;
use crate::ui::Operator;

/// How long a revoked server's link is kept for a job that has its answer and does not hang up.
const TAKING_AN_ANSWER: Duration = Duration::from_secs(60);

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
    /// Each pairing's calls, from their request until the job hangs up.
    open_calls: Quota,
    /// This is `None` for a test's agent, which leaves the state folder alone.
    state_folder: Option<PathBuf>,
}

/// An agent that serves in the background. Dropping this logs what it still has under way.
pub struct Throwaway {
    pub agent: Arc<Agent>,
    pub ticket: Ticket,
}

impl Throwaway {
    pub(super) fn start(agent: Agent, ticket: Ticket) -> Self {
        let agent = Arc::new(agent);
        let serving = Arc::clone(&agent);
        thread::spawn(move || serving.serve());
        Self { agent, ticket }
    }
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
        let agent = agent.with_cleanup()?;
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
        let guest =
            Guest::new(GuestKind::Connected, route.server(), grants, &files::state_folder()?);
        let terms = Terms::new(Some(Log::in_state_folder()?));
        let pc = Pc::new(options).with_operator(|operator| operator.without_keyboard(None));
        let (agent, ticket) = Self::for_one_guest(guest, pc, terms)?;
        Ok(Throwaway::start(agent.with_cleanup()?, ticket))
    }

    /// An agent on loopback that admits only `guest`, by the ticket that comes with it. It stores no
    /// pairing.
    pub(super) fn for_one_guest(
        guest: Guest,
        pc: Pc,
        terms: Terms,
    ) -> Result<(Self, Ticket), Fault> {
        let identity = Identity::generate()?;
        let secret = Secret::random()?;
        let guests = Guests::Only(secret.digest(), guest);
        let any_port = Endpoint { port: 0, ..Endpoint::default() };
        let agent = Self::new(&any_port, &identity, guests, pc, terms)?;
        let ticket = agent.ticket(secret);
        Ok((agent, ticket))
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
        // This is found now, because an upgrade may replace gx while the agent runs.
        OwnProgram::get();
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
            pc: pc.with_operator(Operator::staying).with_request_limit(terms.max_requests),
            open_calls: Quota::default(),
            state_folder: None,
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

    /// Only says whether there seems to be a desktop. It may still turn out to be dead.
    pub fn has_desktop(&self) -> bool {
        self.pc.has_desktop()
    }

    pub fn has_calls_of(&self, pairing: &Name) -> bool {
        self.open_calls.held_by(pairing.as_str()) > 0
    }

    /// Returns once the pairing's requests have ended, and their jobs have had time to hear of it.
    pub fn wait_for_calls_of(&self, pairing: &Name) {
        let mut last_under_way = Instant::now();
        while self.has_calls_of(pairing) && last_under_way.elapsed() < TAKING_AN_ANSWER {
            thread::sleep(Duration::from_millis(100));
            if self.under_way().iter().any(|request| request.pairing == *pairing) {
                last_under_way = Instant::now();
            }
        }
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
            let _ = thread::Builder::new().spawn_scoped(scope, || self.clean_up_periodically());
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
