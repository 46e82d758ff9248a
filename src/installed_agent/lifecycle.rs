//! Starts, stops, reinstalls and uninstalls the installed agent.
//!
//! The agent is started by the *watcher*, a process that starts it again after a crash. Each of the
//! two takes commands at a *control address*, which [`control`] describes.

use std::path::Path;
use std::thread;
use std::time::Duration;

use super::control::{self, INSTALLED_AGENT_NAME, Role, Status, WATCHER_NAME, statuses};
use super::{Setup, autostart, watcher};
use crate::files::{self, Lock};
use crate::outcome::{Cause, Fault};
use crate::pc::Documents;
use crate::process::{HelperProgram, ends_within};
use crate::remote::Pause;
use crate::remote::ssh::LinkState;
#[cfg(windows)]
use crate::system::Elevation;
use crate::system::OwnProgram;
use crate::ui::desk;

/// How long one process may take to report that it is ready.
pub(super) const START_TIMEOUT: Duration = Duration::from_secs(20);

/// How long one process may take to end, once it has been asked to.
pub(super) const STOP_TIMEOUT: Duration = Duration::from_secs(20);

/// How often [`wait_for_links`] asks for the agent's status.
const LINK_POLL_INTERVAL: Duration = Duration::from_millis(20);

/// The file that a command locks while it installs, starts or stops the agent.
const LIFECYCLE_LOCK_NAME: &str = "turn.lock";

/// What the watcher does if the agent fails to start.
#[derive(Clone, Copy, PartialEq)]
pub enum StartMode {
    /// The watcher gives up, because somebody is there to read why the agent did not start.
    Once,
    /// The watcher keeps trying. At login, the address to listen on may not exist yet.
    UntilItWorks,
}

impl StartMode {
    /// Returns the argument that passes this mode to `gx helper`, if it needs one.
    pub(super) fn helper_argument(self) -> Option<&'static str> {
        match self {
            Self::Once => None,
            Self::UntilItWorks => Some("login"),
        }
    }
}

/// An install in progress, with what is needed to undo it. No other install can begin until this
/// value is dropped.
pub(super) struct InstallInProgress {
    _lock: Lock,
    former_setup: Option<Setup>,
    /// The process id of the former agent, if it was running.
    former_pid: Option<u32>,
}

impl InstallInProgress {
    pub(super) fn begin() -> Result<Self, Fault> {
        let lock = lock_lifecycle()?;
        let former_setup = Setup::load()?;
        let former_pid = installed_pid();
        Ok(Self { _lock: lock, former_setup, former_pid })
    }

    /// Stores `setup`, and starts the agent with it.
    pub(super) fn restart_with(&self, setup: &Setup) -> Result<(), Fault> {
        setup.save()?;
        stop_installed()?;
        start_installed(StartMode::Once)
    }

    /// Undoes the install. The caller must restore the pairings first, because the agent reads
    /// them.
    ///
    /// Only what has changed is written, because the install may have failed on a full disk.
    pub(super) fn undo(&self) -> Result<(), Fault> {
        if Setup::load()? != self.former_setup {
            match &self.former_setup {
                Some(setup) => setup.save()?,
                None => Setup::remove()?,
            }
        }
        let was_running = self.former_pid.is_some();
        if was_running && installed_pid() == self.former_pid {
            // The former agent was never stopped, so it only has to read the pairings again.
            control::reload();
            return Ok(());
        }
        stop_installed()?;
        if was_running { start_installed(StartMode::Once) } else { Ok(()) }
    }
}

fn installed_pid() -> Option<u32> {
    installed_status().map(|status| status.pid)
}

/// Stops the installed agent, and removes its settings and its start at login.
pub fn uninstall() -> Result<(), Fault> {
    let _lock = lock_lifecycle()?;
    // The settings are loaded only so that, if they cannot be read, the command fails before it has
    // changed anything.
    Setup::load()?;
    autostart::remove()?;
    stop_installed()?;
    desk::stop_idle_desks();
    Pause::of_this_user()?.set(false)?;
    // These are the documents that jobs have sent to be opened. The agent would delete them once
    // they are old, but there is no agent any more.
    Documents::in_state_folder(&files::state_folder()?).remove_all();
    Setup::remove()
}

/// Starts the installed agent and its watcher, unless they are running already.
pub fn start(mode: StartMode) -> Result<(), Fault> {
    let _lock = lock_lifecycle()?;
    load_installed_setup()?;
    // If gx has been moved away, a running agent cannot start a desk, and its watcher cannot start
    // an agent.
    let has_gx_moved = autostart::missing_program().is_some();
    // Only the start at login uses this mode. An agent that is running then has outlived the last
    // desktop session, and is replaced because its desktop has gone.
    let is_login = mode == StartMode::UntilItWorks;
    if is_login || has_gx_moved || installed_status().is_none() {
        stop_installed()?;
    }
    // A new watcher takes over an agent that is running, so that no request is cut off.
    if !watcher::is_watched() {
        start_installed(mode)?;
    }
    if is_login { Ok(()) } else { autostart::update_program() }
}

/// Returns the installed agent's settings, and fails if the agent is not installed.
pub(super) fn load_installed_setup() -> Result<Setup, Fault> {
    Setup::load()?.ok_or_else(|| {
        Fault::new(Cause::Unreachable, "the agent is not installed; run gx agent install")
    })
}

/// Runs `gx helper restart`, which Windows starts after an installer has closed the agent and the
/// watcher. Windows starts it once for each of them, so an agent that is running is left alone.
pub fn restart() -> Result<(), Fault> {
    let _lock = lock_lifecycle()?;
    if Setup::load()?.is_none() || watcher::is_watched() {
        return Ok(());
    }
    start_installed(StartMode::UntilItWorks)
}

/// Stops all of this user's agents, including those that run in terminals.
pub fn stop() -> Result<(), Fault> {
    let _lock = lock_lifecycle()?;
    stop_installed()?;
    for address in control::agent_addresses() {
        stop_process_at(&address)?;
    }
    desk::stop_idle_desks();
    Ok(())
}

/// Waits until each link of the installed agent has finished its first attempt to connect, and
/// returns the agent's status.
pub fn wait_for_links() -> Result<Status, Fault> {
    loop {
        let Some(status) = installed_status() else {
            return Err(Fault::new(Cause::Unreachable, "the agent has ended; run gx agent start"));
        };
        if status.links.iter().all(|link| link.state != LinkState::Dialling) {
            return Ok(status);
        }
        thread::sleep(LINK_POLL_INTERVAL);
    }
}

/// Returns the status of the installed agent, or `None` if it is not running.
pub fn installed_status() -> Option<Status> {
    statuses().into_iter().find(|status| status.role == Role::Installed)
}

/// Waits for the lock that lets only one command at a time install, start or stop the agent. This
/// ensures that two commands at once leave one agent.
fn lock_lifecycle() -> Result<Lock, Fault> {
    let path = control::address(LIFECYCLE_LOCK_NAME)?;
    let write_fault = |error| Fault::file("write", &path, &error);
    files::create_private_folder(path.parent().unwrap_or(&path)).map_err(write_fault)?;
    Lock::acquire(&path).map_err(write_fault)
}

/// Returns whether a command is installing, starting or stopping the agent just now.
pub(super) fn is_being_changed() -> bool {
    control::address(LIFECYCLE_LOCK_NAME).is_ok_and(|path| Lock::is_held(&path))
}

/// Returns the means to start `gx helper`, by the path of gx that stays valid after an upgrade.
pub(super) fn helper() -> HelperProgram {
    HelperProgram::new(OwnProgram::stable_path())
}

/// Starts the watcher, which starts the agent. If this process runs "as administrator", they are
/// given ordinary rights where Windows allows that. Otherwise they keep the administrator's rights,
/// and the agent's status says so.
fn start_installed(mode: StartMode) -> Result<(), Fault> {
    #[cfg(windows)]
    if Elevation::of_this_process() == Some(Elevation::WithOrdinaryShell)
        && let Some(result) = super::unelevated::try_start_watcher(mode)
    {
        return result;
    }
    start_watcher(mode)
}

/// Starts the watcher with this process's own rights.
pub(super) fn start_watcher(mode: StartMode) -> Result<(), Fault> {
    let mut args = vec!["watch"];
    args.extend(mode.helper_argument());
    // The watcher reports that it is ready only once the agent is, so the timeout covers both
    // starts.
    helper()
        .start_in_background(&args, 2 * START_TIMEOUT)
        .map_err(|reason| Fault::new(Cause::Unreachable, reason))
}

/// Stops the watcher first, so that it cannot start the agent again, and then the agent.
fn stop_installed() -> Result<(), Fault> {
    stop_process_at(&control::address(WATCHER_NAME)?)?;
    stop_process_at(&control::address(INSTALLED_AGENT_NAME)?)
}

/// Stops the process at a control address, if there is one, and waits for it to end.
fn stop_process_at(address: &Path) -> Result<(), Fault> {
    let has_ended = ends_within(STOP_TIMEOUT, || {
        // The request is repeated, because a process that is just starting does not listen yet.
        control::send_stop(address);
        control::is_claimed(address)
    });
    if !has_ended {
        return Err(Fault::new(
            Cause::Unreachable,
            "the agent does not stop; end its gx process by hand",
        ));
    }
    Ok(())
}
