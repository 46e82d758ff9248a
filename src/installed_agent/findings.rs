//! Describes the state of this PC's agent, for `gx agent status` and `gx doctor`.
//!
//! A *finding* is one line of their reports. It says that something works, states a fact that needs
//! no action, or names a problem and its remedy.

use super::control::LinkStatus;
use super::{Role, Setup, Status, autostart, watcher};
use crate::outcome::Finding;
use crate::remote::ssh::LinkState;
use crate::remote::{Log, Login, Name, NotConfined, Pairing, Pairings, Pause, RunningRequest};
use crate::ui::{OperatorUi, Ui};

/// Returns the findings about the `running` agents, the install and the pairings. A PC that was
/// never set up for an agent has none.
pub fn findings(running: &[Status]) -> Vec<Finding> {
    let setup = Setup::load();
    let pairings_result = Pairings::open().and_then(|pairings| pairings.list());
    let pairings = pairings_result.as_deref().unwrap_or_default();
    let mut findings: Vec<_> =
        running.iter().flat_map(|status| agent_findings(status, pairings)).collect();
    match setup {
        Err(fault) => findings.push(Finding::from_error("agent", &fault.message)),
        Ok(Some(_)) if running.iter().all(|status| status.role != Role::Installed) => {
            findings.push(Finding::problem(
                "agent",
                "installed, but not running",
                "run: gx agent start",
            ));
        }
        Ok(Some(_)) => findings.extend(restart_problems()),
        Ok(None) if running.is_empty() && !pairings.is_empty() => {
            findings.push(Finding::problem(
                "agent",
                "not running, so no pairing reaches this PC",
                "run: gx agent install",
            ));
        }
        Ok(None) => {}
    }
    findings.extend(pairings.iter().filter_map(not_confined_finding));
    if let Ok(log) = Log::default_path() {
        findings.extend(Log::full_disk_finding(&log));
    }
    if Pause::of_this_user().is_ok_and(|pause| pause.is_on()) {
        findings.push(Finding::problem(
            "agent",
            "paused: jobs may only read settings",
            "run: gx agent resume",
        ));
    }
    if !pairings.is_empty() {
        let names: Vec<_> = pairings.iter().map(|pairing| pairing.name.as_str()).collect();
        findings.push(Finding::fact("pairings", names.join(", ")));
    }
    if let Err(fault) = pairings_result {
        findings.push(Finding::from_error("pairings", &fault.message));
    }
    findings
}

/// Returns whatever would keep the agent from coming back after a crash or at the next login.
fn restart_problems() -> Vec<Finding> {
    let problem = |message: String| Finding::problem("agent", message, "run: gx agent start");
    let mut problems = Vec::new();
    if !watcher::is_watched() {
        problems.push(problem(
            "its watcher has ended, so nothing would start it again after a crash".into(),
        ));
    }
    if let Some(program) = autostart::missing_program() {
        problems.push(problem(format!(
            "the next login would start {}, which is gone",
            program.display()
        )));
    }
    problems
}

/// Returns why an agent that is started from this process could show no window, or `None` if it
/// could show one.
pub fn missing_desktop_reason() -> Option<String> {
    match OperatorUi::new(Ui::Window, None).desk() {
        Ok(desk) if desk.is_alive() => None,
        Ok(desk) => Some(format!("the desktop {} cannot be opened", desk.name)),
        Err(reason) => Some(reason),
    }
}

/// Returns a finding if the pairing's link is not confined. The finding is a fact and not a
/// problem, because such a link works.
fn not_confined_finding(pairing: &Pairing) -> Option<Finding> {
    let route = pairing.route()?;
    let Login::OperatorsOwn(reason) = route.login else { return None };
    let message = format!(
        "the link to {} is not confined, and uses your own login there, because {}",
        pairing.name,
        reason.cause()
    );
    let mut remedy = reason.remedy();
    // gx 0.2 did not record which machine a PC's name is meant for. An install would enrol this
    // machine under that name for good, so the operator is asked to check first.
    if reason == NotConfined::NeverEnrolled && route.pc != Name::of_this_host() {
        let name = &route.pc;
        remedy = format!("if this is the PC that the name {name} is meant for, {remedy}");
    }
    Some(Finding::fact("link", message).with_remedy(remedy))
}

/// Returns the findings about one running agent, its links and its requests.
fn agent_findings(status: &Status, pairings: &[Pairing]) -> Vec<Finding> {
    let Status { role, pid, version, listening, home, links, running_requests, .. } = status;
    let how = match role {
        Role::Installed => "installed",
        Role::Serve => "by gx agent serve",
        Role::Connect => "by gx connect",
    };
    let summary =
        format!("running ({how}, gx {version}, process {pid}) in {home}, listening on {listening}");
    let mut findings = vec![Finding::ok("agent", summary)];
    // This is a fact and not a problem, because a PC whose jobs show nothing needs no desktop.
    if *role == Role::Installed && status.has_desktop == Some(false) {
        findings.push(
            Finding::fact("agent", "it was started with no desktop, so it can show no window")
                .with_remedy(
                    "on the operator's desktop, run gx agent stop and then gx agent start",
                ),
        );
    }
    if let Some(elevation) = status.elevation {
        findings.push(elevation.finding());
    }
    findings.extend(links.iter().map(|link| link_finding(link, pairings)));
    findings.extend(running_requests.iter().map(request_finding));
    findings
}

fn link_finding(link: &LinkStatus, pairings: &[Pairing]) -> Finding {
    let message = format!("{}, where this PC is {}: {}", link.server, link.pc, link.state);
    match &link.state {
        // The agent no longer tries to connect, and `reason` already ends in a remedy.
        LinkState::Down { reason, .. } if !link.state.is_still_dialled() => {
            Finding::from_error("link", &format!("{} is not dialled: {reason}", link.server))
        }
        LinkState::Down { .. } => {
            let remedy = remedy_for_link_that_is_down(&link.server, pairings);
            Finding::problem("link", message, remedy)
        }
        LinkState::Dialling => Finding::fact("link", message),
        LinkState::Up { .. } => Finding::ok("link", message),
    }
}

fn remedy_for_link_that_is_down(server: &Name, pairings: &[Pairing]) -> String {
    let remedy = "mend that, and gx agent install dials at once";
    let pairing = pairings.iter().find(|pairing| pairing.name == *server);
    // If other PCs share this pairing, revoking it would cut them off too. So that is not proposed.
    if pairing.is_some_and(|pairing| !pairing.other_pcs().is_empty()) {
        return remedy.into();
    }
    format!("{remedy}; or to give this server up, run: gx agent revoke {server}")
}

fn request_finding(request: &RunningRequest) -> Finding {
    let message = format!(
        "{} from {}, under way for {} s",
        request.routine, request.pairing, request.seconds
    );
    Finding::fact("request", message)
}
