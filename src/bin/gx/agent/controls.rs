//! The subcommands of `gx agent` that control an agent: `start`, `stop`, `uninstall`, `status`,
//! `pause` and `resume`.
//!
//! The *watcher* is a second process that starts the installed agent again after a crash.

use anyhow::Result;
use gx::installed_agent::{self, Setup, StartMode};
use gx::remote::Pause;

use super::warnings::{warn_of_elevation, warn_of_missing_desktop};
use crate::doctor::format_finding;
use crate::outcome::Outcome;
use crate::report::Report;

pub const START_DESCRIPTION: &str = "\
gx agent start starts the agent that gx agent install has set up, and prints its status. It also \
starts the watcher, which is a second process that starts the agent again after a crash. If the \
agent is already running, gx leaves it running, and only restarts a watcher that has ended.

The agent shows its windows on the desktop of the shell that starts it. gx warns you if that shell \
has no desktop, as in an ssh login. After an upgrade, this command also makes the next login start \
the new gx.";

pub fn start() -> Result<Report> {
    let watched_agent =
        installed_agent::installed_status().filter(|_| installed_agent::is_watched());
    installed_agent::start(StartMode::Once)?;
    // An agent that was already running under its watcher is left alone, and keeps its desktop. In
    // that case it does not matter whether this shell has one.
    if watched_agent.is_none_or(|agent| agent.has_desktop == Some(false)) {
        warn_of_missing_desktop();
    }
    let agent = installed_agent::wait_for_links()?;
    warn_of_elevation(&agent);
    status()
}

/// Runs `gx agent start --login`. It prints no status, because nobody is there to read it.
pub fn start_at_login() -> Result<Report> {
    installed_agent::start(StartMode::UntilItWorks)?;
    Ok(Report::default())
}

pub const STOP_DESCRIPTION: &str = "\
gx agent stop stops the installed agent, and any agent that you are running in a terminal. Jobs \
then cannot reach this PC. The installed agent starts again at the next login, or when you run gx \
agent start.

Stop the agent before you upgrade gx. To keep it from starting at login, use gx agent uninstall \
instead.";

pub fn stop() -> Result<Report> {
    installed_agent::stop()?;
    Ok(Report::default())
}

pub const UNINSTALL_DESCRIPTION: &str = "\
gx agent uninstall stops the agent, which then no longer starts at login. It also deletes the \
documents that jobs have sent with gx open --send. Run it before you remove gx's package.

The pairings and their grants are kept, so a later gx agent install uses them again. To retire a \
PC for good, first run gx pcs remove on each of its servers, and gx agent revoke on the PC for \
each pairing.";

pub fn uninstall() -> Result<Report> {
    installed_agent::uninstall()?;
    Ok(Report::default())
}

pub const STATUS_DESCRIPTION: &str = "\
gx agent status says whether the agent is running, and whether its watcher is. The watcher is a \
second process that starts the agent again after a crash. The command also lists each link to a \
server, and the requests that are under way.

It exits with 1 only if no agent is running. A link that is down does not change the exit status.";

pub fn status() -> Result<Report> {
    let running_agents = installed_agent::statuses();
    // The agent counts as installed even if its stored setup cannot be read.
    let is_installed = !matches!(Setup::load(), Ok(None));
    let text: String =
        installed_agent::findings(&running_agents).iter().map(format_finding).collect();
    let report = Report::default()
        .text(&text)
        .field("running", !running_agents.is_empty())
        .field("installed", is_installed)
        .field("watched", installed_agent::is_watched())
        .field("paused", Pause::of_this_user()?.is_on())
        .field("agents", serde_json::to_value(&running_agents)?);
    if !running_agents.is_empty() {
        return Ok(report);
    }
    let subcommand = if is_installed { "start" } else { "install" };
    let message = format!("no agent is running; run gx agent {subcommand}");
    Ok(report.with_outcome(Outcome::general_failure(message)))
}

pub const PAUSE_DESCRIPTION: &str = "\
gx agent pause keeps jobs from disturbing the operator. While the agent is paused, only gx gis, gx \
path and gx doctor work. Every other request ends with its routine's EXIT for a busy agent, even \
if it was already waiting for the operator. A program or a copy that has already begun may finish.

The pause lasts until you run gx agent resume, even if the agent is restarted.";

pub fn pause() -> Result<Report> {
    Pause::of_this_user()?.set(true)?;
    Ok(Report::default().field("paused", true))
}

pub const RESUME_DESCRIPTION: &str = "\
gx agent resume ends the pause that gx agent pause began. Jobs can then show boxes, ask questions, \
run programs and copy files again. The requests that the agent refused during the pause are not \
repeated, so their jobs must call again.";

pub fn resume() -> Result<Report> {
    Pause::of_this_user()?.set(false)?;
    Ok(Report::default().field("paused", false))
}
