//! The agent, which listens for calls, admits their callers and hands their requests to the PC.
//!
//! To *admit* a caller is to find that its ticket or its link belongs to a pairing.
//!
//! Each connection has threads of its own, so a slow request delays no other request. All the work
//! consists of blocking system calls, so an async runtime would add only start-up time.

mod active_request;
mod cleanup;
mod idle_connections;
mod injected_failure;
mod listen;
mod log;
mod pause;
mod policy;
mod remote_job;
mod request_slots;
mod serve_call;

use std::net::{Ipv4Addr, Ipv6Addr, SocketAddr};
use std::path::PathBuf;
use std::sync::Arc;
use std::thread;
use std::time::{Duration, Instant};

use idle_connections::IdleConnections;
pub use injected_failure::InjectedFailure;
pub use listen::last_endpoint;
#[cfg(unix)]
pub(super) use listen::raise_descriptor_limit;
pub use log::Log;
pub use pause::Pause;
pub use policy::{AgentPolicy, GxVersion};
use request_slots::RequestSlots;
pub use request_slots::RunningRequest;
use rustls::ServerConfig;
use socket2::Socket;

use super::address::{Address, Endpoint};
use super::tls;
use super::trust::{
    Credential, Digest, Grant, Identity, Name, PairedCaller, PairedCallerKind, PairingCache,
    PairingStatus, Route, Secret, Ticket,
};
use crate::files;
use crate::outcome::{Cres, Fault};
use crate::pc::{Options, Pc};
use crate::quota::Quota;
use crate::system::OwnProgram;
use crate::ui::OperatorUi;

/// How long [`Agent::wait_for_calls_of`] waits for a job that has been answered but does not hang
/// up. The link to a revoked server stays open during that wait.
const ANSWER_DELIVERY_TIMEOUT: Duration = Duration::from_secs(60);

/// How often [`Agent::wait_for_calls_of`] checks whether the calls have ended.
const CALL_POLL_INTERVAL: Duration = Duration::from_millis(100);

/// The pause before the agent tries again to accept a connection, after a failure.
const ACCEPT_RETRY_DELAY: Duration = Duration::from_millis(10);

/// The number of file descriptors that the agent budgets for each request under way.
#[cfg(unix)]
const DESCRIPTORS_PER_REQUEST: usize = 8;

/// The number of file descriptors that the agent budgets beside those of its requests.
#[cfg(unix)]
const EXTRA_DESCRIPTORS: usize = 2 * idle_connections::MAX_IDLE_CONNECTIONS;

/// An agent with its listening socket. It accepts TCP connections once [`Agent::serve`] is called.
pub struct Agent {
    listener: Socket,
    /// The address to which `listener` is bound.
    address: SocketAddr,
    /// The hash of the agent's certificate, which goes into its tickets.
    fingerprint: Digest,
    tls: Arc<ServerConfig>,
    allowed_callers: AllowedCallers,
    pc: Pc,
    policy: AgentPolicy,
    idle_connections: IdleConnections,
    request_slots: RequestSlots,
    /// The number of each pairing's calls. A call counts from its request until the job hangs up.
    open_calls: Quota,
    /// The folder in which the agent removes expired files. It is `None` for the agent of
    /// `gx agent run`, which tests a job and leaves the user's files alone.
    state_folder: Option<PathBuf>,
}

/// An agent that serves on a thread of its own. Dropping this logs the requests that are still
/// under way.
pub struct BackgroundAgent {
    pub agent: Arc<Agent>,
    /// The ticket with which the agent's only caller is admitted.
    pub ticket: Ticket,
}

impl BackgroundAgent {
    pub(super) fn start(agent: Agent, ticket: Ticket) -> Self {
        let agent = Arc::new(agent);
        let agent_of_thread = Arc::clone(&agent);
        thread::spawn(move || agent_of_thread.serve());
        Self { agent, ticket }
    }
}

impl Drop for BackgroundAgent {
    fn drop(&mut self) {
        self.agent.close_log();
    }
}

/// The callers that an agent admits.
enum AllowedCallers {
    /// Every pairing in this user's `pairings.ini`.
    Paired(PairingCache),
    /// One caller that is not stored anywhere, and whose ticket has the secret with this hash.
    Single { secret_hash: Digest, caller: PairedCaller },
}

impl Agent {
    /// Creates an agent that listens on `endpoint` and admits this user's pairings.
    pub fn bind(endpoint: &Endpoint, options: Options, policy: AgentPolicy) -> Result<Self, Fault> {
        let allowed_callers = AllowedCallers::Paired(PairingCache::open()?);
        let identity = Identity::load_or_create()?;
        let agent = Self::new(endpoint, &identity, allowed_callers, Pc::new(options), policy)?;
        let agent = agent.with_cleanup()?;
        // The saved address is only a convenience for `gx agent pair`, so a failure is ignored.
        let _ = listen::save_last_endpoint(agent.address);
        Ok(agent)
    }

    /// Starts the agent of `gx connect`, which admits only the server of `route`.
    pub fn for_server(
        route: &Route,
        grants: Vec<Grant>,
        options: Options,
    ) -> Result<BackgroundAgent, Fault> {
        let paired_caller = PairedCaller::new(
            PairedCallerKind::Temporary,
            route.server(),
            grants,
            &files::state_folder()?,
        );
        let policy = AgentPolicy::new(Some(Log::in_state_folder()?));
        let pc = Pc::new(options).with_operator(|operator| operator.without_keyboard(None));
        let (agent, ticket) = Self::for_single_caller(paired_caller, pc, policy)?;
        Ok(BackgroundAgent::start(agent.with_cleanup()?, ticket))
    }

    /// Creates an agent on loopback that admits only `paired_caller`, and returns it with that
    /// caller's ticket. No pairing is stored.
    pub(super) fn for_single_caller(
        paired_caller: PairedCaller,
        pc: Pc,
        policy: AgentPolicy,
    ) -> Result<(Self, Ticket), Fault> {
        let identity = Identity::generate()?;
        let secret = Secret::random()?;
        let allowed_callers =
            AllowedCallers::Single { secret_hash: secret.digest(), caller: paired_caller };
        let any_port = Endpoint { port: 0, ..Endpoint::default() };
        let agent = Self::new(&any_port, &identity, allowed_callers, pc, policy)?;
        let ticket = agent.ticket(secret);
        Ok((agent, ticket))
    }

    fn new(
        endpoint: &Endpoint,
        identity: &Identity,
        allowed_callers: AllowedCallers,
        pc: Pc,
        policy: AgentPolicy,
    ) -> Result<Self, Fault> {
        let tls = tls::server_config(identity).map_err(|error| {
            let remedy = "restore identity.ini, or remove it and pair again";
            Fault::system(
                Cres::INVALID_DATA,
                format!("the agent's identity is damaged ({error}); {remedy}"),
            )
        })?;
        // This call finds and remembers gx's own program file. That must happen at the start,
        // because an upgrade may replace the file while the agent runs.
        OwnProgram::get();
        let (listener, address) = listen::listen(endpoint)?;
        #[cfg(unix)]
        listen::raise_descriptor_limit(
            policy
                .max_requests
                .saturating_mul(DESCRIPTORS_PER_REQUEST)
                .saturating_add(EXTRA_DESCRIPTORS),
        );
        #[cfg(all(target_os = "linux", target_env = "gnu"))]
        listen::limit_malloc_arenas();
        Ok(Self {
            fingerprint: identity.fingerprint(),
            listener,
            address,
            tls,
            allowed_callers,
            pc: pc
                .with_operator(OperatorUi::keeping_desk_alive)
                .with_request_limit(policy.max_requests),
            open_calls: Quota::default(),
            state_folder: None,
            request_slots: RequestSlots::new(policy.max_requests),
            policy,
            idle_connections: IdleConnections::default(),
        })
    }

    /// Returns the address on which the agent listens.
    pub fn address(&self) -> SocketAddr {
        self.address
    }

    /// Lists the requests that are under way, oldest first.
    pub fn running_requests(&self) -> Vec<RunningRequest> {
        self.request_slots.running_requests()
    }

    /// Whether the PC seems to have a desktop. The desktop may still turn out not to respond.
    pub fn has_desktop(&self) -> bool {
        self.pc.has_desktop()
    }

    /// Whether any job of `pairing` has sent a request and has not hung up yet.
    pub fn has_calls_of(&self, pairing: &Name) -> bool {
        self.open_calls.held_by(pairing.as_str()) > 0
    }

    /// Waits until the pairing's requests have ended, and their jobs have had time to receive the
    /// answers.
    pub fn wait_for_calls_of(&self, pairing: &Name) {
        let mut last_seen_running = Instant::now();
        while self.has_calls_of(pairing) && last_seen_running.elapsed() < ANSWER_DELIVERY_TIMEOUT {
            thread::sleep(CALL_POLL_INTERVAL);
            if self.running_requests().iter().any(|request| request.pairing == *pairing) {
                last_seen_running = Instant::now();
            }
        }
    }

    /// Issues a ticket for a paired server, whose link needs one if the server runs Windows or a gx
    /// older than 0.3. The ticket is valid only for as long as this agent runs.
    pub fn issue_temporary_ticket(&self, server: &Name) -> Result<Ticket, Fault> {
        match &self.allowed_callers {
            AllowedCallers::Paired(pairing_cache) => {
                let secret = pairing_cache.issue_temporary_secret(server)?;
                Ok(self.ticket(secret))
            }
            AllowedCallers::Single { .. } => {
                Err(Fault::system(Cres::ACCESS_DENIED, "this agent has no pairings"))
            }
        }
    }

    /// Makes a ticket with `secret` and the address at which this machine itself reaches the agent.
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

    /// Logs the requests that are still under way. Call this when the agent is about to end.
    pub fn close_log(&self) {
        if let Some(log) = &self.policy.log {
            log.close();
        }
    }

    /// Accepts TCP connections for ever, and serves each on a thread of its own.
    pub fn serve(&self) -> ! {
        thread::scope(|scope| {
            let _ = thread::Builder::new().spawn_scoped(scope, || self.clean_up_periodically());
            loop {
                let Ok((socket, peer)) = self.listener.accept() else {
                    // Most likely the process has no file descriptor left until some call has
                    // finished. Closing an idle connection frees one.
                    self.idle_connections.evict_one();
                    thread::sleep(ACCEPT_RETRY_DELAY);
                    continue;
                };
                let socket = Arc::new(socket);
                let idle_connection = self.idle_connections.register(socket.clone());
                let serve = move || self.serve_tcp_call(idle_connection, socket, peer.as_socket());
                // If no thread can be started, the socket is dropped, which closes the connection.
                let _ = thread::Builder::new().spawn_scoped(scope, serve);
            }
        })
    }
}

impl AllowedCallers {
    /// Looks up the caller that presents `credential`.
    fn pairing_status(&self, credential: &Credential) -> Result<PairingStatus, Fault> {
        let (secret_hash, paired_caller) = match self {
            Self::Paired(pairing_cache) => return pairing_cache.pairing_status(credential),
            Self::Single { secret_hash, caller } => (secret_hash, caller),
        };
        let is_the_caller = match credential {
            Credential::Secret(secret) => *secret_hash == secret.digest(),
            Credential::Link(server) => *server == paired_caller.name,
        };
        Ok(if is_the_caller {
            PairingStatus::Paired(paired_caller.clone())
        } else {
            PairingStatus::Unknown
        })
    }
}
