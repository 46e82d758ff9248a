//! Stores the tickets that PCs send through ssh, either from `gx agent pair --deliver` or for a
//! forwarded link.
//!
//! A *forwarded link* is the kind that a PC opens if either side's gx is older than 0.3, or if the
//! server runs Windows. The PC has sshd forward a socket to its agent, and sends a ticket for that
//! socket. The ticket is stored for as long as the link lasts. Meanwhile the PC sends *heartbeats*,
//! which only show that it is there.

use std::fs;
use std::io::{self, BufRead, Write};
use std::net::IpAddr;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use super::helper_commands::{PC_SILENCE_TIMEOUT, PcInput, not_understood};
use super::link_socket::socket_path;
use super::name_ownership::{NameLock, remove_forwarded_socket};
use super::{PcEntry, end_own_login, known_pcs, login_address};
use crate::files::{self, Durability};
use crate::outcome::{Cause, Fault};
use crate::remote::address::{Address, Endpoint};
use crate::remote::handshake::{TICKET_STORED_PREFIX, TicketOffer};
use crate::remote::{Name, Ticket, connect_with_ticket};
use crate::system::env_variable;

/// Why a forwarded link has ended.
enum ForwardedLinkEnd {
    /// The PC has hung up, or jobs can no longer find the link.
    Closed,
    /// The PC has sent nothing for [`PC_SILENCE_TIMEOUT`].
    Silent,
}

/// Keeps the PC's ticket under its name until the forwarded link ends.
pub fn hold_forwarded_link(offer: &TicketOffer, input: PcInput) -> Result<(), Fault> {
    let ticket = Ticket::parse(&offer.ticket).map_err(|_| not_understood())?;
    let result = publish_until_link_ends(offer, &ticket, input);
    remove_forwarded_socket(&ticket);
    if let ForwardedLinkEnd::Silent = result? {
        end_own_login();
    }
    Ok(())
}

/// Stores the ticket, waits until the link ends, and removes the ticket again.
fn publish_until_link_ends(
    offer: &TicketOffer,
    ticket: &Ticket,
    input: PcInput,
) -> Result<ForwardedLinkEnd, Fault> {
    // The forwarding is tested here, and not with ssh's ExitOnForwardFailure. That option would
    // also end the link if one of the user's own forwardings failed.
    connect_with_ticket(ticket).map_err(|_| {
        let message = "this server's sshd forwards nothing to the PC; upgrade gx on the PC, or allow \
                       AllowTcpForwarding and AllowStreamLocalForwarding in sshd_config";
        Fault::new(Cause::Unreachable, message)
    })?;
    let ticket_file = publish(&offer.name, ticket)?;
    let (heartbeat_sender, heartbeats) = mpsc::channel();
    if writeln!(io::stdout(), "{TICKET_STORED_PREFIX}{}", ticket_file.display()).is_ok() {
        thread::spawn(move || report_heartbeats(input, &heartbeat_sender));
    } else {
        // The PC has gone. With no sender, the loop below ends at once.
        drop(heartbeat_sender);
    }
    let timeout = if offer.reconnects { PC_SILENCE_TIMEOUT } else { Duration::MAX };
    let end = loop {
        match heartbeats.recv_timeout(timeout) {
            Err(RecvTimeoutError::Timeout) => break ForwardedLinkEnd::Silent,
            Err(RecvTimeoutError::Disconnected) => break ForwardedLinkEnd::Closed,
            // `gx pcs remove`, or a program that cleans up old files, has removed the ticket or the
            // socket. The PC has to connect again before jobs can reach it.
            Ok(()) if !is_published(&ticket_file, ticket) => break ForwardedLinkEnd::Closed,
            Ok(()) => {}
        }
    };
    // A PC that was cut off may have connected again long before this process noticed. So the
    // ticket is removed only if it is still the ticket of this link.
    let _lock = NameLock::acquire(&offer.name)?;
    if is_stored(&ticket_file, ticket) {
        // Files that stay do no harm, because the name's next link replaces them.
        let _ = fs::remove_file(ticket_file);
        let _ = fs::remove_file(address_file(&offer.name)?);
    }
    Ok(end)
}

/// Reports a heartbeat whenever the PC sends anything. The bytes mean nothing, and are discarded.
fn report_heartbeats(mut input: PcInput, heartbeat_sender: &mpsc::Sender<()>) {
    while let Ok(byte_count @ 1..) = input.fill_buf().map(<[u8]>::len) {
        input.consume(byte_count);
        if heartbeat_sender.send(()).is_err() {
            return;
        }
    }
}

/// Stores the ticket of a forwarded link under `name`, and returns the ticket's file.
fn publish(name: &Name, ticket: &Ticket) -> Result<PathBuf, Fault> {
    let lock = NameLock::acquire_when_free(name, None)?;
    ticket.save(&lock.entry_file)?;
    // A failure is ignored, because only `gx pcs --here` needs the address file.
    let _ = save_login_address(&address_file(name)?);
    Ok(lock.entry_file)
}

/// Returns whether `file` holds a ticket for the same socket as `ticket`.
fn is_stored(file: &Path, ticket: &Ticket) -> bool {
    Ticket::load(file.as_os_str()).is_ok_and(|current| current.address == ticket.address)
}

/// Returns whether jobs can still find the link, which needs both its ticket and its socket.
fn is_published(file: &Path, ticket: &Ticket) -> bool {
    let has_lost_socket = matches!(&ticket.address, Address::Forwarded(path) if !path.exists());
    is_stored(file, ticket) && !has_lost_socket
}

/// Returns the file that holds the address from which the PC called `name` has logged in.
fn address_file(name: &Name) -> Result<PathBuf, Fault> {
    Ok(socket_path(name)?.with_extension("address"))
}

fn save_login_address(file: &Path) -> io::Result<()> {
    let address = login_address().map(|address| address.to_string()).unwrap_or_default();
    files::create_private_folder(file.parent().unwrap_or(file))?;
    files::replace(file, address.as_bytes(), Durability::SurvivesKill)
}

/// Returns the address from which the PC called `name` has opened its forwarded link, or `None` if
/// no address has been saved.
pub fn address_of_forwarded_link(name: &str) -> Option<IpAddr> {
    let name = name.parse().ok()?;
    let file = address_file(&name).ok()?;
    fs::read_to_string(file).ok()?.parse().ok()
}

/// Stores a ticket permanently, once a call with that ticket has reached the PC.
pub fn store_delivered_ticket(offer: &TicketOffer) -> Result<(), Fault> {
    let mut ticket = Ticket::parse(&offer.ticket).map_err(|_| not_understood())?;
    if let Err(fault) = known_pcs::ping(PcEntry::Ticket(ticket.clone())) {
        // If the ticket's host was only a guess, try the host that the ssh login came from.
        let other_host = if offer.is_host_guessed { login_host() } else { None };
        let (Some(host), Address::Tcp(Endpoint { port, .. })) = (other_host, &ticket.address)
        else {
            return Err(fault);
        };
        ticket.address = Address::Tcp(Endpoint { host, port: *port });
        known_pcs::ping(PcEntry::Ticket(ticket.clone()))?;
    }
    let ticket_file = known_pcs::add_ticket(&offer.name, &ticket)?;
    // The ticket stays stored even if the PC has gone and cannot be told.
    let _ = writeln!(io::stdout(), "{TICKET_STORED_PREFIX}{}", ticket_file.display());
    Ok(())
}

/// Returns the address that the ssh login came from, as sshd has written it. The text is not parsed
/// as in [`login_address`], because a link-local IP address needs the name of its interface.
fn login_host() -> Option<String> {
    let connection = env_variable("SSH_CONNECTION")?;
    let host = connection.to_str()?.split(' ').next()?;
    Some(host.to_owned())
}
