//! Where an agent is, and how to get a socket to it in bounded time.

use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, TcpStream};
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::sync::mpsc;
use std::time::{Duration, Instant};
use std::{fmt, io, thread};

use socket2::{Domain, SockAddr, Socket, Type};

use crate::outcome::{Cause, Fault};
use crate::system::names;

const DEFAULT_PORT: u16 = 23900;

/// A host and a TCP port.
#[derive(Clone, Debug, PartialEq)]
pub struct Endpoint {
    pub host: String,
    pub port: u16,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Address {
    Tcp(Endpoint),
    /// A socket that sshd forwards to the PC.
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
            SocketAddr::V6(it) if it.scope_id() != 0 => format!("{}%{}", it.ip(), it.scope_id()),
            _ => address.ip().to_string(),
        };
        Self { host, port: address.port() }
    }
}

impl FromStr for Endpoint {
    type Err = &'static str;

    /// `HOST:PORT`, a host on the default port, or a port on loopback.
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        const FORM: &str = "use HOST:PORT, such as front-desk:23900 or [::1]:23900";
        if let Ok(port) = text.parse() {
            return Ok(Self { port, ..Self::default() });
        }
        let (host, port) = match text.strip_prefix('[') {
            _ if is_ipv6(text) => (text, ""),
            Some(rest) => rest.split_once(']').filter(|(host, _)| is_ipv6(host)).ok_or(FORM)?,
            None => text.split_at(text.find(':').unwrap_or(text.len())),
        };
        let port = match port {
            "" => DEFAULT_PORT,
            _ => port.strip_prefix(':').and_then(|port| port.parse().ok()).ok_or(FORM)?,
        };
        let is_host = is_ipv6(host) || is_plain(host) && !host.chars().all(|c| c.is_ascii_digit());
        is_host.then(|| Self { host: host.into(), port }).ok_or(FORM)
    }
}

fn is_plain(name: &str) -> bool {
    name.chars().all(|c| c.is_ascii_alphanumeric() || "-._".contains(c))
}

/// With or without the interface of a link-local one.
fn is_ipv6(host: &str) -> bool {
    let (address, interface) = host.split_once('%').unwrap_or((host, "none"));
    address.parse::<Ipv6Addr>().is_ok() && !interface.is_empty() && is_plain(interface)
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
    /// For a flag. The resolver would read 010.0.0.1 as 8.0.0.1, and 10.1 as 10.0.0.1.
    pub fn typed(text: &str) -> Result<Self, &'static str> {
        let endpoint: Self = text.parse()?;
        let is_number =
            |part: &str| part.starts_with("0x") || part.chars().all(|c| c.is_ascii_digit());
        if endpoint.host.to_ascii_lowercase().split('.').all(is_number)
            && endpoint.host.parse::<Ipv4Addr>().is_err()
        {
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

    /// Never empty. The system's resolver has no timeout, so it gets a thread to hang in.
    pub(super) fn resolve(&self, deadline: Instant) -> Result<Vec<SocketAddr>, Fault> {
        if let Ok(ip) = self.host.parse() {
            return Ok(vec![SocketAddr::new(ip, self.port)]);
        }
        let ((sender, answer), Self { host, port }) = (mpsc::channel(), self.clone());
        let look_up = move || sender.send(names::addresses(&host, port));
        if thread::Builder::new().spawn(look_up).is_err() {
            return Err(no_thread_to_dial_with());
        }
        let mut found = answer.recv_timeout(time_left(deadline)).unwrap_or_default();
        // Agents mostly listen on IPv4, and Windows takes seconds to refuse a connection.
        found.sort_by_key(SocketAddr::is_ipv6);
        if found.is_empty() {
            let message =
                format!("the name {} does not resolve; check DNS, or use an IP address", self.host);
            return Err(Fault::new(Cause::Unreachable, message));
        }
        Ok(found)
    }
}

impl Address {
    pub fn dial(&self, deadline: Instant) -> Result<Socket, Fault> {
        let socket = match self {
            Self::Tcp(endpoint) => dial_any(&endpoint.resolve(deadline)?, deadline),
            Self::Forwarded(path) => dial_unix(path, time_left(deadline)),
        };
        let why = |error: io::Error| match (self, error.kind()) {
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
            Fault::new(Cause::Unreachable, format!("no agent at {self}: {}", why(error)))
        })
    }
}

pub(super) fn no_thread_to_dial_with() -> Fault {
    Fault::new(
        Cause::NoRoom,
        "the job cannot start a thread to dial with; check its limit of processes",
    )
}

/// Each address gets its share of the time that is left.
fn dial_any(addresses: &[SocketAddr], deadline: Instant) -> io::Result<Socket> {
    let mut first_error = None;
    for (tried, &address) in addresses.iter().enumerate() {
        let share = time_left(deadline) / (addresses.len() - tried) as u32;
        // socket2 would wait with WSAPoll, which before 2020 never told of a refused connection.
        match TcpStream::connect_timeout(&address, share) {
            Ok(stream) => return stream.set_nodelay(true).map(|()| stream.into()),
            Err(error) => first_error = first_error.or(Some(error)),
        }
    }
    Err(first_error.unwrap_or(io::ErrorKind::AddrNotAvailable.into()))
}

/// The path may be longer than a socket's address can hold.
pub fn dial_unix(path: &Path, limit: Duration) -> io::Result<Socket> {
    let connect = |path: &Path| connect_unix(&SockAddr::unix(path)?, limit);
    #[cfg(unix)]
    return crate::ipc::shortened(path, connect);
    #[cfg(windows)]
    connect(path)
}

fn connect_unix(to: &SockAddr, limit: Duration) -> io::Result<Socket> {
    let socket = Socket::new(Domain::UNIX, Type::STREAM, None)?;
    // With a full backlog, only a blocking call waits for its turn.
    socket.set_write_timeout(Some(limit))?;
    socket.connect(to)?;
    socket.set_write_timeout(None)?;
    Ok(socket)
}

/// Never zero, which to a socket means no timeout at all.
pub fn time_left(deadline: Instant) -> Duration {
    deadline.saturating_duration_since(Instant::now()).max(Duration::from_millis(1))
}
