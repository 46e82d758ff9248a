//! Installs the agent and enrols it at its servers, in such a way that a failure leaves both the PC
//! and the servers as they were.

use super::control::{self, Status};
use super::lifecycle::InstallInProgress;
use super::{Setup, autostart, wait_for_links};
use crate::outcome::{Cause, Fault};
use crate::remote::handshake::LinkErrorKind;
use crate::remote::ssh::{Enrolment, EnrolmentPlan, LinkState, NameSource};
use crate::remote::{AddedServer, Grant, Login, Pairing, Pairings, Route};

/// What an install is to set up for one server.
pub struct ServerChange {
    pub route: Route,
    /// Whether the operator chose the PC's name in `route`, or it is only a default.
    pub name_source: NameSource,
    /// The grants to give the server. With `None`, it keeps those that it has.
    pub grants: Option<Vec<Grant>>,
    pub importance: Importance,
}

/// Whether an install can succeed without a server.
#[derive(Clone, Copy, PartialEq)]
pub enum Importance {
    /// The command names this server, or gives the PC's name on it. So the whole install fails if
    /// the server refuses.
    Required,
    /// The server is left from an earlier install. If it refuses, the rest is installed all the
    /// same.
    Optional,
}

/// The result of an install that has succeeded, at least in part.
pub struct Installation {
    pub status: Status,
    /// The errors of the servers at which the PC could not be enrolled.
    pub refusals: Vec<Fault>,
}

/// Enrols the PC at each server of `changes`, restarts the agent with `setup`, and has it start at
/// login.
pub fn install(setup: &Setup, changes: Vec<ServerChange>) -> Result<Installation, Fault> {
    let pairings = Pairings::open()?;
    let mut accepted_changes = Vec::new();
    let mut enrolments = Vec::new();
    let mut refusals = Vec::new();
    for mut change in changes {
        pairings.check_server_name_is_free(&change.route)?;
        let former_pairing =
            pairings.list()?.into_iter().find(|pairing| pairing.name == change.route.server());
        match Enrolment::begin(&enrolment_plan(&change, former_pairing.as_ref())) {
            Ok(enrolment) => {
                change.route = enrolment.route.clone();
                enrolments.push(enrolment);
                accepted_changes.push(change);
            }
            Err(fault) if change.importance == Importance::Optional => refusals.push(fault),
            Err(fault) => return Err(fault),
        }
    }

    let reinstall = InstallInProgress::begin()?;
    let mut added_servers = Vec::new();
    if let Err(mut fault) =
        apply_on_pc(setup, &accepted_changes, &pairings, &reinstall, &mut added_servers)
    {
        // An enrolment that is dropped before its commit is undone by its server.
        drop(enrolments);
        if let Err(undo_fault) = undo_on_pc(&pairings, &reinstall, &added_servers) {
            fault.message += &format!(". Going back to the former setup failed too: {undo_fault}");
        }
        return Err(fault);
    }
    // A committed enrolment cannot be undone, so from here on each server succeeds or fails alone.
    for (enrolment, server) in enrolments.into_iter().zip(&added_servers) {
        if let Err(fault) = enrolment.commit() {
            if let Err(undo_fault) = pairings.undo_add_server(server) {
                refusals.push(undo_fault);
            }
            control::reload();
            refusals.push(fault);
        }
    }
    Ok(Installation { status: wait_for_links()?, refusals })
}

/// Returns what to ask of the server when enrolling. `former_pairing` is the pairing that the PC
/// already has with that server, if any.
fn enrolment_plan(change: &ServerChange, former_pairing: Option<&Pairing>) -> EnrolmentPlan {
    let route = &change.route;
    // The server may already have given the name to a link that the agent still reports as
    // connecting, so wait until each link has finished its first attempt.
    let links = wait_for_links().map(|status| status.links).unwrap_or_default();
    let has_link_up = links
        .iter()
        .any(|link| link.server == route.server() && link.pc == route.pc && link.state.is_up());
    EnrolmentPlan {
        route: route.clone(),
        former_route: former_pairing.and_then(Pairing::route).cloned(),
        name_source: change.name_source,
        has_link_up,
    }
}

/// Carries out the PC's part of an install. Each server that is stored is pushed to
/// `added_servers`, so that the caller can undo that after a failure.
fn apply_on_pc(
    setup: &Setup,
    changes: &[ServerChange],
    pairings: &Pairings,
    reinstall: &InstallInProgress,
    added_servers: &mut Vec<AddedServer>,
) -> Result<(), Fault> {
    for change in changes {
        added_servers.push(pairings.add_server(change.route.clone(), change.grants.clone())?);
    }
    reinstall.restart_with(setup)?;
    check_required_links(changes)?;
    autostart::add()
}

/// Undoes [`apply_on_pc`]. Every step is tried even if one fails, and the first error is returned.
fn undo_on_pc(
    pairings: &Pairings,
    reinstall: &InstallInProgress,
    added_servers: &[AddedServer],
) -> Result<(), Fault> {
    let mut results = Vec::new();
    for server in added_servers {
        results.push(pairings.undo_add_server(server));
    }
    results.push(reinstall.undo());
    results.into_iter().collect()
}

/// Fails if a server that the install requires has refused its link.
fn check_required_links(changes: &[ServerChange]) -> Result<(), Fault> {
    let status = wait_for_links()?;
    for change in changes {
        if change.importance == Importance::Required {
            check_link_is_not_refused(&change.route, &status)?;
        }
    }
    Ok(())
}

/// Fails if the link uses the operator's own login, and the server has refused that login or the
/// PC's name. Such a link is not enrolled, so only its first attempt to connect shows whether the
/// server accepts them.
fn check_link_is_not_refused(route: &Route, status: &Status) -> Result<(), Fault> {
    let Login::OperatorsOwn(not_confined) = route.login else { return Ok(()) };
    let link = status.links.iter().find(|link| link.server == route.server());
    let message = match link.map(|link| &link.state) {
        Some(LinkState::Down { reason, kind: LinkErrorKind::NameTaken, .. }) => reason.clone(),
        // The install is about to be undone, so a bare `gx agent install` would not repeat it. The
        // remedy therefore asks for this same install again.
        Some(LinkState::Down { kind: LinkErrorKind::LoginRefused, .. }) => format!(
            "the link cannot be confined, because {}, and it cannot use your own login to {}, \
             which has no key without a passphrase; {}, and then repeat this install",
            not_confined.cause(),
            route.destination,
            not_confined.first_step().unwrap_or("give that login such a key")
        ),
        _ => return Ok(()),
    };
    Err(Fault::new(Cause::Unreachable, message))
}
