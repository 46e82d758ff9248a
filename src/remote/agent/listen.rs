//! Opens the agent's listening socket, and adjusts the limits of its process for many connections.

use std::net::SocketAddr;
use std::time::{Duration, Instant};
use std::{fs, io};

use socket2::{Domain, Socket, Type};

use crate::files::{self, Durability};
use crate::outcome::{Cres, Fault};
use crate::remote::Endpoint;

/// The number of connections that the system queues until the agent accepts them.
const LISTEN_BACKLOG: i32 = 1024;

/// The time allowed for resolving the host name on which the agent is to listen.
const RESOLVE_TIMEOUT: Duration = Duration::from_secs(10);

/// The file in the state folder that holds the address on which the agent listens, or last did.
const LAST_ENDPOINT_FILE: &str = "agent.address";

/// Listens on the first address of `endpoint`. Returns the socket and the address that it is bound
/// to, which has the real port if `endpoint` asked for port 0.
pub fn listen(endpoint: &Endpoint) -> Result<(Socket, SocketAddr), Fault> {
    let addresses = endpoint.resolve(Instant::now() + RESOLVE_TIMEOUT)?;
    let address = addresses[0];
    bind(address).map_err(|error| {
        let remedy = match error.kind() {
            io::ErrorKind::AddrInUse => {
                "stop the program that has the port, or choose another with --listen"
            }
            // This is how Windows says that another user has the port, or that it is reserved.
            io::ErrorKind::PermissionDenied if cfg!(windows) => "choose another port with --listen",
            _ => "check --listen",
        };
        Fault::system(Cres::from(&error), format!("cannot listen on {address}: {error}; {remedy}"))
    })
}

fn bind(address: SocketAddr) -> io::Result<(Socket, SocketAddr)> {
    let listener = Socket::new(Domain::for_address(address), Type::STREAM, None)?;
    // On Unix, this option lets a restarted agent have its port again at once. On Windows, it would
    // share the port with other programs.
    #[cfg(unix)]
    listener.set_reuse_address(true)?;
    // On Linux, `[::]` accepts IPv4 connections too. Windows does that only if it is told to.
    if cfg!(windows) && address.is_ipv6() {
        listener.set_only_v6(false)?;
    }
    listener.bind(&address.into())?;
    listener.listen(LISTEN_BACKLOG)?;
    let bound = listener.local_addr()?.as_socket().unwrap_or(address);
    Ok((listener, bound))
}

/// Raises this process's limit on file descriptors to `wanted`, as far as the hard limit allows.
/// The usual limit of 1024 is too low when idle connections and requests are both at their limits.
#[cfg(unix)]
pub fn raise_descriptor_limit(wanted: usize) {
    use rustix::process::{Resource, getrlimit, setrlimit};
    let mut limit = getrlimit(Resource::Nofile);
    let wanted = limit.maximum.unwrap_or(u64::MAX).min(wanted as u64);
    limit.current = limit.current.map(|current| current.max(wanted));
    let _ = setrlimit(Resource::Nofile, limit);
}

/// Limits the number of glibc's heaps, which it calls arenas. By default glibc keeps eight for each
/// core, which on a large machine doubles the memory of a busy agent.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
pub fn limit_malloc_arenas() {
    const MAX_ARENAS: libc::c_int = 4;
    // SAFETY: `mallopt` takes no pointers, and it locks the allocator's state itself.
    unsafe { libc::mallopt(libc::M_ARENA_MAX, MAX_ARENAS) };
}

/// Saves the agent's address for [`last_endpoint`].
pub fn save_last_endpoint(address: SocketAddr) -> io::Result<()> {
    let folder = files::state_folder().map_err(io::Error::other)?;
    files::create_private_folder(&folder)?;
    files::replace(
        &folder.join(LAST_ENDPOINT_FILE),
        address.to_string().as_bytes(),
        Durability::SurvivesKill,
    )
}

/// Returns the address on which this user's agent listens, or last listened.
pub fn last_endpoint() -> Option<Endpoint> {
    let path = files::state_folder().ok()?.join(LAST_ENDPOINT_FILE);
    let text = fs::read_to_string(path).ok()?;
    text.parse().ok()
}
