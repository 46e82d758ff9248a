//! Installs the agent together with its servers, so that a failure leaves both sides as they were.

use super::control::{self, Status};
use super::life::{self, installed_status};
use super::{Setup, wait_for_links};
use crate::outcome::{Cause, Fault};
use crate::remote::handshake::LinkErrorKind;
use crate::remote::ssh::{EnrolWish, Enrolment, LinkState, NameSource};
use crate::remote::{Grant, Login, Pairing, Pairings, Route};

/// One server that an install deals with.
pub struct ServerChange {
    pub route: Route,
    pub name_source: NameSource,
    /// With `None`, the server keeps the grants that it has.
    pub grants: Option<Vec<Grant>>,
    pub importance: Importance,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Importance {
    /// The command names this server, so the install fails as a whole if it is refused.
    Named,
    /// The server was there before. If it is refused, the rest is installed all the same.
    Unnamed,
}

pub struct Installation {
    pub status: Status,
    /// Why an unnamed server could not be enrolled at.
    pub refusals: Vec<Fault>,
}

/// A server whose pairing is about to change.
struct Pending {
    change: ServerChange,
    former: Option<Pairing>,
}

pub fn install(setup: &Setup, changes: Vec<ServerChange>) -> Result<Installation, Fault> {
    let pairings = Pairings::open()?;
    let former_setup = Setup::load()?;
    let mut pending = Vec::new();
    let mut enrolments = Vec::new();
    let mut refusals = Vec::new();
    for mut change in changes {
        pairings.check_is_free_for(&change.route)?;
        let former = pairings.list()?.into_iter().find(|it| it.name == change.route.server());
        match Enrolment::begin(&wish_for(&change, former.as_ref())) {
            Ok(enrolment) => {
                change.route = enrolment.route.clone();
                enrolments.push(enrolment);
                pending.push(Pending { change, former });
            }
            Err(fault) if change.importance == Importance::Unnamed => refusals.push(fault),
            Err(fault) => return Err(fault),
        }
    }

    let started = store_routes(&pairings, &pending).and_then(|()| life::install(setup));
    if let Err(fault) = started {
        // Dropping the enrolments has each server undo its part.
        drop(enrolments);
        restore_routes(&pairings, &pending);
        control::reload();
        return Err(fault);
    }
    match finish(enrolments, &pending) {
        Ok(status) => Ok(Installation { status, refusals }),
        Err(fault) => {
            restore_routes(&pairings, &pending);
            // The first failure is the one to report.
            let _ = former_setup.as_ref().map_or_else(life::remove_agent, life::install);
            Err(fault)
        }
    }
}

fn wish_for(change: &ServerChange, former: Option<&Pairing>) -> EnrolWish {
    let route = &change.route;
    let links = installed_status().map(|status| status.links).unwrap_or_default();
    let has_link_up = links
        .iter()
        .any(|link| link.server == route.server() && link.pc == route.pc && link.state.is_up());
    EnrolWish {
        route: route.clone(),
        former: former.and_then(Pairing::route).cloned(),
        name_source: change.name_source,
        has_link_up,
    }
}

fn store_routes(pairings: &Pairings, pending: &[Pending]) -> Result<(), Fault> {
    for Pending { change, .. } in pending {
        pairings.add_server(change.route.clone(), change.grants.clone())?;
    }
    Ok(())
}

/// This follows a failure, which is the one to report if this fails too.
fn restore_routes(pairings: &Pairings, pending: &[Pending]) {
    for Pending { change, former } in pending {
        let _ = pairings.restore_server(&change.route.server(), former.as_ref());
    }
}

/// Makes the enrolments final, and fails if a named server turns its link away.
fn finish(enrolments: Vec<Enrolment>, pending: &[Pending]) -> Result<Status, Fault> {
    for enrolment in enrolments {
        enrolment.keep()?;
    }
    let status = wait_for_links()?;
    for Pending { change, .. } in pending {
        if change.importance == Importance::Named {
            check_is_not_refused(&change.route, &status)?;
        }
    }
    Ok(status)
}

/// A link that is not confined learns only on its first try whether its login and name will do.
fn check_is_not_refused(route: &Route, status: &Status) -> Result<(), Fault> {
    let Login::Operators(not_confined) = route.login else { return Ok(()) };
    let link = status.links.iter().find(|link| link.server == route.server());
    let message = match link.map(|link| &link.state) {
        Some(LinkState::Down { why, kind: LinkErrorKind::NameTaken, .. }) => why.clone(),
        Some(LinkState::Down { kind: LinkErrorKind::LoginRefused, .. }) => format!(
            "the link cannot be confined, because {}, and your own login to {} needs a password; \
             give that login a key with no passphrase by ssh-keygen and ssh-copy-id, or {}",
            not_confined.cause(),
            route.destination,
            not_confined.remedy()
        ),
        _ => return Ok(()),
    };
    Err(Fault::new(Cause::Unreachable, message))
}
