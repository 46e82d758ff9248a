//! The address of an agent, and how to connect a socket to that address before a deadline.

use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, TcpStream};
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::sync::mpsc;
use std::time::{Duration, Instant};
use std::{fmt, io, thread};

use socket2::{Domain, SockAddr, Socket, Type};

use crate::outcome::{Cause, Fault};
use crate::system::names;

/// The port of an address that is written without one.
const DEFAULT_PORT: u16 = 23900;

/// A host and a TCP port.
#[derive(Clone, Debug, PartialEq)]
pub struct Endpoint {
    pub host: String,
    pub port: u16,
}

/// The address in a ticket, at which a job finds the agent.
#[derive(Clone, Debug, PartialEq)]
pub enum Address {
    Tcp(Endpoint),
    /// The path of a Unix socket on the server, which sshd forwards to the PC.
    Forwarded(PathBuf),
}

impl Default for Endpoint {
    fn default() -> Self {
        SocketAddr::from((Ipv4Addr::LOCALHOST, DEFAULT_PORT)).into()
    }
}

impl From<SocketAddr> for Endpoint {
    fn from(address: SocketAddr) -> Self {
        let host = match address {
            SocketAddr::V6(v6) if v6.scope_id() != 0 => format!("{}%{}", v6.ip(), v6.scope_id()),
            _ => address.ip().to_string(),
        };
        Self { host, port: address.port() }
    }
}

impl FromStr for Endpoint {
    type Err = &'static str;

    /// Parses `HOST:PORT`, a host alone (on the default port) or a port alone (on loopback).
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        const FORMAT_HINT: &str = "use HOST:PORT, such as front-desk:23900 or [::1]:23900";
        if let Ok(port) = text.parse() {
            return Ok(Self { port, ..Self::default() });
        }
        let (host, after_host) = split_after_host(text).ok_or(FORMAT_HINT)?;
        let port = if after_host.is_empty() {
            DEFAULT_PORT
        } else {
            let digits = after_host.strip_prefix(':').ok_or(FORMAT_HINT)?;
            digits.parse().map_err(|_| FORMAT_HINT)?
        };
        let is_all_digits = host.chars().all(|c| c.is_ascii_digit());
        let is_valid_host =
            is_ipv6(host) || (has_only_host_name_characters(host) && !is_all_digits);
        if !is_valid_host {
            return Err(FORMAT_HINT);
        }
        Ok(Self { host: host.into(), port })
    }
}

/// Splits `text` into the host, without brackets, and whatever follows the host. Returns `None` if
/// a bracket is not closed, or if the brackets do not hold an IPv6 address.
fn split_after_host(text: &str) -> Option<(&str, &str)> {
    if is_ipv6(text) {
        return Some((text, ""));
    }
    match text.strip_prefix('[') {
        Some(rest) => rest.split_once(']').filter(|(host, _)| is_ipv6(host)),
        None => Some(text.split_at(text.find(':').unwrap_or(text.len()))),
    }
}

fn has_only_host_name_characters(name: &str) -> bool {
    name.chars().all(|c| c.is_ascii_alphanumeric() || "-._".contains(c))
}

/// Whether `host` is an IPv6 address. The address may end in `%INTERFACE`, as link-local ones do.
fn is_ipv6(host: &str) -> bool {
    match host.split_once('%') {
        Some((address, interface)) => {
            address.parse::<Ipv6Addr>().is_ok()
                && !interface.is_empty()
                && has_only_host_name_characters(interface)
        }
        None => host.parse::<Ipv6Addr>().is_ok(),
    }
}

impl fmt::Display for Endpoint {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { host, port } = self;
        if host.contains(':') { write!(f, "[{host}]:{port}") } else { write!(f, "{host}:{port}") }
    }
}

impl FromStr for Address {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        if text.starts_with('/') {
            Ok(Self::Forwarded(text.into()))
        } else {
            text.parse().map(Self::Tcp)
        }
    }
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Tcp(endpoint) => endpoint.fmt(f),
            Self::Forwarded(path) => path.display().fmt(f),
        }
    }
}

impl Endpoint {
    /// Parses the value of a command-line flag. Unlike `from_str`, this refuses an IPv4 address in
    /// an unusual form, because the resolver would read 010.0.0.1 as 8.0.0.1, and 10.1 as 10.0.0.1.
    pub fn parse_strictly(text: &str) -> Result<Self, &'static str> {
        let endpoint: Self = text.parse()?;
        let is_number =
            |part: &str| part.starts_with("0x") || part.chars().all(|c| c.is_ascii_digit());
        let is_numeric = endpoint.host.to_ascii_lowercase().split('.').all(is_number);
        if is_numeric && endpoint.host.parse::<Ipv4Addr>().is_err() {
            return Err("write an IP address as four numbers up to 255, with no zeros in front");
        }
        Ok(endpoint)
    }

    /// Whether the host is one that can be listened on but not called, such as 0.0.0.0.
    pub fn is_wildcard(&self) -> bool {
        self.host.parse().is_ok_and(|ip: IpAddr| ip.is_unspecified())
    }

    pub fn is_loopback(&self) -> bool {
        self.host.parse().is_ok_and(|ip: IpAddr| ip.is_loopback())
    }

    /// Returns the host's addresses, of which there is at least one.
    ///
    /// The system's resolver has no timeout. So the look-up runs on another thread, which is
    /// abandoned at `deadline`.
    pub(super) fn resolve(&self, deadline: Instant) -> Result<Vec<SocketAddr>, Fault> {
        if let Ok(ip) = self.host.parse() {
            return Ok(vec![SocketAddr::new(ip, self.port)]);
        }
        let (sender, receiver) = mpsc::channel();
        let Self { host, port } = self.clone();
        let look_up = move || sender.send(names::resolve_host(&host, port));
        if thread::Builder::new().spawn(look_up).is_err() {
            return Err(cannot_start_connect_thread());
        }
        let mut addresses = receiver.recv_timeout(time_left(deadline)).unwrap_or_default();
        // IPv4 addresses go first, because most agents listen on IPv4, and Windows takes seconds to
        // refuse a connection.
        addresses.sort_by_key(SocketAddr::is_ipv6);
        if addresses.is_empty() {
            let message =
                format!("the name {} does not resolve; check DNS, or use an IP address", self.host);
            return Err(Fault::new(Cause::Unreachable, message));
        }
        Ok(addresses)
    }
}

impl Address {
    /// Connects a socket to this address, and gives up at `deadline`. The message of an error gives
    /// the likely cause and a remedy.
    pub fn connect(&self, deadline: Instant) -> Result<Socket, Fault> {
        let socket = match self {
            Self::Tcp(endpoint) => connect_to_any(&endpoint.resolve(deadline)?, deadline),
            Self::Forwarded(path) => connect_to_unix_socket(path, time_left(deadline)),
        };
        let explain = |error: io::Error| match (self, error.kind()) {
            (Self::Forwarded(_), _) => {
                "its gx connect has ended; check that the PC is on, and run gx agent status there"
                    .into()
            }
            (_, io::ErrorKind::ConnectionRefused) => {
                "the connection was refused; run gx agent status on the PC, and check its --listen"
                    .into()
            }
            (_, io::ErrorKind::TimedOut) => {
                "nothing answers; check that the PC is on, and its firewall".into()
            }
            _ => format!("{error}; check the network"),
        };
        socket.map_err(|error| {
            Fault::new(Cause::Unreachable, format!("no agent at {self}: {}", explain(error)))
        })
    }
}

/// Returns the fault for a job that cannot start the thread that is to connect or look up a name.
pub(super) fn cannot_start_connect_thread() -> Fault {
    Fault::new(
        Cause::OverLimit,
        "the job cannot start a thread to dial with; check its limit of processes",
    )
}

/// Tries the addresses in order, and returns the first connection that succeeds or else the first
/// error. The time that is left is divided equally among the addresses that are still untried.
fn connect_to_any(addresses: &[SocketAddr], deadline: Instant) -> io::Result<Socket> {
    let mut first_error = None;
    for (index, &address) in addresses.iter().enumerate() {
        let untried_count = addresses.len() - index;
        let timeout = time_left(deadline) / untried_count as u32;
        // This uses the standard library, because socket2 would wait with WSAPoll. Before 2020,
        // WSAPoll never reported a refused connection.
        match TcpStream::connect_timeout(&address, timeout) {
            Ok(stream) => {
                stream.set_nodelay(true)?;
                return Ok(stream.into());
            }
            Err(error) => first_error = first_error.or(Some(error)),
        }
    }
    Err(first_error.unwrap_or(io::ErrorKind::AddrNotAvailable.into()))
}

/// Connects to the Unix socket at `path`. The path may be longer than a socket address can hold.
pub fn connect_to_unix_socket(path: &Path, timeout: Duration) -> io::Result<Socket> {
    let connect = |path: &Path| connect_to_unix_address(&SockAddr::unix(path)?, timeout);
    #[cfg(unix)]
    return crate::ipc::with_short_path(path, connect);
    #[cfg(windows)]
    connect(path)
}

fn connect_to_unix_address(address: &SockAddr, timeout: Duration) -> io::Result<Socket> {
    let socket = Socket::new(Domain::UNIX, Type::STREAM, None)?;
    // When the listener's backlog is full, only a blocking `connect` waits for room. So the socket
    // stays blocking, and its write timeout limits the wait.
    socket.set_write_timeout(Some(timeout))?;
    socket.connect(address)?;
    socket.set_write_timeout(None)?;
    Ok(socket)
}

/// Returns the time until `deadline`. The result is never zero, because a socket takes a timeout of
/// zero to mean no timeout at all.
pub fn time_left(deadline: Instant) -> Duration {
    deadline.saturating_duration_since(Instant::now()).max(Duration::from_millis(1))
}
