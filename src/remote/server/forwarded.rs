//! Tickets that arrive through ssh: that of `pair --deliver`, and that of a forwarded link.
//!
//! A PC whose gx is older than 0.3 has sshd forward a socket to its agent, and sends a ticket for
//! that socket. The ticket is stored for as long as the link lasts.

use std::fs;
use std::io::{self, BufRead, Write};
use std::net::IpAddr;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use super::helpers::{Input, SILENCE, misunderstood};
use super::link_socket::socket_path;
use super::names::{NameLock, remove_forwarded_socket};
use super::{Entry, end_our_login, fleet, login_address};
use crate::files::{self, Survives};
use crate::outcome::{Cause, Fault};
use crate::remote::address::{Address, Endpoint};
use crate::remote::handshake::{Offer, READY};
use crate::remote::{Name, Ticket, dial};
use crate::system::variable;

/// Keeps the PC's ticket under its name until the PC hangs up.
pub fn hold(offer: &Offer, input: Input) -> Result<(), Fault> {
    let ticket = Ticket::parse(&offer.ticket).map_err(|_| misunderstood())?;
    let held = publish_and_wait(offer, &ticket, input);
    remove_forwarded_socket(&ticket);
    if matches!(held, Ok(RecvTimeoutError::Timeout)) {
        end_our_login();
    }
    held.map(drop)
}

/// Says whether the PC hung up or fell silent.
fn publish_and_wait(
    offer: &Offer,
    ticket: &Ticket,
    input: Input,
) -> Result<RecvTimeoutError, Fault> {
    // ssh's ExitOnForwardFailure would also fail us for a forwarding of the user's own.
    dial(ticket).map_err(|_| {
        let message = "this server's sshd forwards nothing to the PC; upgrade gx on the PC, or allow \
                       AllowTcpForwarding and AllowStreamLocalForwarding in sshd_config";
        Fault::new(Cause::Unreachable, message)
    })?;
    let file = publish(&offer.name, ticket)?;
    let (beat, beats) = mpsc::channel();
    if writeln!(io::stdout(), "{READY}{}", file.display()).is_ok() {
        thread::spawn(move || send_a_beat_for_each_read(input, &beat));
    } else {
        drop(beat);
    }
    let limit = if offer.stays { SILENCE } else { Duration::MAX };
    let ending = loop {
        match beats.recv_timeout(limit) {
            Err(ending) => break ending,
            // After a cleaner or gx pcs remove, the PC has to dial again to be reached.
            Ok(()) if !is_published(&file, ticket) => break RecvTimeoutError::Disconnected,
            Ok(()) => {}
        }
    };
    // If the PC was cut off, it may have connected again long before we heard of it.
    let _lock = NameLock::take(&offer.name)?;
    if is_stored(&file, ticket) {
        let _ = fs::remove_file(file);
        let _ = fs::remove_file(address_file(&offer.name)?);
    }
    Ok(ending)
}

/// What the PC sends means nothing, so none of it is kept.
fn send_a_beat_for_each_read(mut input: Input, beat: &mpsc::Sender<()>) {
    while let Ok(length @ 1..) = input.fill_buf().map(<[u8]>::len) {
        input.consume(length);
        if beat.send(()).is_err() {
            return;
        }
    }
}

fn publish(name: &Name, ticket: &Ticket) -> Result<PathBuf, Fault> {
    let lock = NameLock::claim(name, None)?;
    ticket.save(&lock.file)?;
    // Without this file the link still works, and only gx pcs --here does not find it.
    let _ = note_address(&address_file(name)?);
    Ok(lock.file)
}

fn is_stored(file: &Path, ticket: &Ticket) -> bool {
    Ticket::load(file.as_os_str()).is_ok_and(|current| current.address == ticket.address)
}

fn is_published(file: &Path, ticket: &Ticket) -> bool {
    let has_lost_socket = matches!(&ticket.address, Address::Forwarded(path) if !path.exists());
    is_stored(file, ticket) && !has_lost_socket
}

fn address_file(name: &Name) -> Result<PathBuf, Fault> {
    Ok(socket_path(name)?.with_extension("address"))
}

fn note_address(file: &Path) -> io::Result<()> {
    let address = login_address().map(|address| address.to_string()).unwrap_or_default();
    files::create_private_folder(file.parent().unwrap_or(file))?;
    files::replace(file, address.as_bytes(), Survives::Kill)
}

/// Where the login of the forwarded link called `name` came from.
pub fn address_of(name: &str) -> Option<IpAddr> {
    fs::read_to_string(address_file(&name.parse().ok()?).ok()?).ok()?.parse().ok()
}

/// Keeps a ticket for good, once it has reached the PC.
pub fn store(offer: &Offer) -> Result<(), Fault> {
    let mut ticket = Ticket::parse(&offer.ticket).map_err(|_| misunderstood())?;
    if let Err(fault) = fleet::sight(Entry::Ticket(ticket.clone())) {
        // The text is taken as it is, since a link-local address needs its interface.
        let client = variable("SSH_CONNECTION").filter(|_| offer.is_a_guess);
        let host = client.and_then(|it| Some(it.to_str()?.split(' ').next()?.to_owned()));
        let (Some(host), Address::Tcp(Endpoint { port, .. })) = (host, &ticket.address) else {
            return Err(fault);
        };
        ticket.address = Address::Tcp(Endpoint { host, port: *port });
        fleet::sight(Entry::Ticket(ticket.clone()))?;
    }
    let file = fleet::add_ticket(&offer.name, &ticket)?;
    let _ = writeln!(io::stdout(), "{READY}{}", file.display());
    Ok(())
}
