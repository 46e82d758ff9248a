//! Holds one PC's link, from the server's consent until the link ends.

use std::os::unix::net::UnixStream;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant, SystemTime};
use std::{io, thread};

use super::helpers::{Input, SILENCE, reply};
use super::publication::{Claim, Publication, not_enrolled};
use super::relay::Relay;
use super::{end_our_login, login_address};
use crate::files;
use crate::outcome::Fault;
use crate::remote::agent::allow_descriptors;
use crate::remote::handshake::{LinkError, LinkErrorKind, ServerReply};
use crate::remote::link::to_json;
use crate::remote::multiplex::{MAX_CALLS, Multiplexer, Side};
use crate::remote::protocol::PULSE;

/// How often the time at which the PC was last seen is noted, in case the server crashes.
const NOTING: Duration = Duration::from_secs(60);

/// How long a PC that does not read may delay the end of its link.
const GOODBYE: Duration = Duration::from_secs(1);

/// Why a link ends. Whoever asked for it waits until its connection here is closed.
pub enum End {
    HungUp,
    Silent,
    Removed(#[expect(dead_code, reason = "dropping it tells the caller")] UnixStream),
    Replaced(#[expect(dead_code, reason = "dropping it tells the caller")] UnixStream),
    LostItsName(LinkError),
}

struct Holder {
    claim: Claim,
    stays: bool,
    relay: Arc<Relay>,
    publication: Publication,
}

/// Fails only before the PC has been told that it has its link.
pub fn hold(claim: Claim, stays: bool, input: Input) -> Result<(), LinkError> {
    allow_descriptors(2 * MAX_CALLS);
    let publication = Publication::new(&claim)?;
    let is_confined = matches!(claim, Claim::Confined(_));
    let file = publication.record.file.display().to_string();
    reply(&ServerReply::Linked { file, confined: is_confined });

    let Ok(multiplexer) = files::raw_stream(io::stdout()).and_then(Multiplexer::start) else {
        return Ok(publication.withdraw(SystemTime::now())?);
    };
    let (end, endings) = mpsc::channel();
    let relay = Arc::new(Relay { multiplexer, is_confined, address: login_address(), end });
    let mut holder = Holder { claim, stays, relay, publication };
    let end = match holder.start_reading(input).and_then(|()| holder.start_accepting()) {
        Ok(()) => holder.wait_for_end(&endings),
        Err(_) => End::HungUp,
    };
    Ok(holder.finish(end)?)
}

impl Holder {
    fn start_reading(&self, input: Input) -> io::Result<()> {
        let relay = Arc::clone(&self.relay);
        let read = move || {
            relay.multiplexer.read_link(input, &Side::Server);
            let _ = relay.end.send(End::HungUp);
        };
        thread::Builder::new().spawn(read).map(drop)
    }

    fn start_accepting(&self) -> io::Result<()> {
        let relay = Arc::clone(&self.relay);
        let listener = Arc::clone(&self.publication.listener);
        thread::Builder::new().spawn(move || relay.accept_jobs(&listener)).map(drop)
    }

    fn wait_for_end(&mut self, endings: &Receiver<End>) -> End {
        let mut last_noted = Instant::now();
        loop {
            if let Ok(end) = endings.recv_timeout(PULSE) {
                return end;
            }
            if self.stays && self.relay.multiplexer.silence() > SILENCE {
                return End::Silent;
            }
            if !self.publication.is_intact()
                && let Err(error) = self.publish_again()
            {
                return End::LostItsName(error);
            }
            if last_noted.elapsed() > NOTING {
                self.publication.note_seen(self.last_heard());
                last_noted = Instant::now();
            }
        }
    }

    fn publish_again(&mut self) -> Result<(), LinkError> {
        self.publication.stop_listening();
        self.publication = Publication::new(&self.claim)?;
        let failed = |error| Fault::file("start a thread for", "the link".as_ref(), &error).into();
        self.start_accepting().map_err(failed)
    }

    fn last_heard(&self) -> SystemTime {
        SystemTime::now() - self.relay.multiplexer.silence()
    }

    fn finish(self, end: End) -> Result<(), Fault> {
        self.publication.stop_listening();
        let reason = match &end {
            End::Removed(_) if self.relay.is_confined => Some(not_enrolled(self.claim.name())),
            End::Removed(_) => {
                Some(LinkError::new(LinkErrorKind::Other, "gx pcs remove ended it on the server"))
            }
            End::LostItsName(error) => Some(error.clone()),
            End::HungUp | End::Silent | End::Replaced(_) => None,
        };
        if let Some(reason) = reason {
            self.say_goodbye(&reason);
        }
        self.relay.multiplexer.end();
        let pc_has_gone = matches!(end, End::Silent | End::Replaced(_));
        // Whoever asked for the end may hold the lock that withdrawing needs, so release them first.
        drop(end);

        let last_heard = self.last_heard();
        let withdrawn = self.publication.withdraw(last_heard);
        if pc_has_gone && self.stays {
            end_our_login();
        }
        withdrawn
    }

    fn say_goodbye(&self, reason: &LinkError) {
        let multiplexer = Arc::clone(&self.relay.multiplexer);
        let reason = to_json(reason);
        let (sent, is_sent) = mpsc::channel();
        let _ = thread::Builder::new().spawn(move || sent.send(multiplexer.say_goodbye(&reason)));
        let _ = is_sent.recv_timeout(GOODBYE);
    }
}
