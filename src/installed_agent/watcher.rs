//! The watcher, which starts the installed agent, and starts it again whenever it ends without
//! having been stopped.

use std::time::{Duration, Instant};
use std::{process, thread};

use super::control::{self, ControlRequest, INSTALLED_AGENT_NAME, WATCHER_NAME};
use super::lifecycle::{START_TIMEOUT, STOP_TIMEOUT, StartMode, helper};
use crate::ipc::IpcConnection;
use crate::process::{Exit, ends_within, report_startup};
use crate::system::shutdown;

/// The pause before an agent is started again doubles with each failure, between these limits.
const MIN_RESTART_PAUSE: Duration = Duration::from_millis(500);
const MAX_RESTART_PAUSE: Duration = Duration::from_secs(30);

/// Runs `gx helper watch`, which is the watcher. It returns at once if there is another watcher.
///
/// Through [`report_startup`], it tells the command that started it whether the agent is running.
/// If an agent is running already, the watcher takes it over, and starts a new one only after it
/// ends.
pub fn watch(mode: StartMode) {
    let claim_result = control::claim(WATCHER_NAME);
    let Ok(Some(control_lock)) = &claim_result else {
        report_startup(&claim_result);
        return;
    };
    // A watcher that cannot listen still starts the agent, and ends when the agent is stopped.
    let _ = control_lock.listen(|connection| {
        if let Some(ControlRequest::Stop) = connection.messages().next() {
            process::exit(0)
        }
    });
    #[cfg(windows)]
    shutdown::on_request_to_close(shutdown::Restart::AfterAnUpgrade, || ());
    let helper = helper();
    let existing_agent = connect_to(INSTALLED_AGENT_NAME);
    let is_taking_over = existing_agent.is_some();
    if let Some(connection) = existing_agent {
        report_startup(&Ok::<(), String>(()));
        wait_for_end_of_existing_agent(&connection);
        wait_while_shutting_down();
    }
    let mut started_agent = helper.start_child(&["agent"], START_TIMEOUT);
    if !is_taking_over {
        report_startup(&started_agent);
        if started_agent.is_err() && mode == StartMode::Once {
            return;
        }
    }
    let mut pause = Duration::ZERO;
    loop {
        let started_at = Instant::now();
        if let Ok(agent) = started_agent {
            // Only an agent that was stopped on purpose exits with status 0.
            if let Ok(Exit::Code(0)) = agent.wait() {
                return;
            }
        }
        // After an agent that ran for a good while, the pauses start afresh.
        pause = if started_at.elapsed() > MAX_RESTART_PAUSE { Duration::ZERO } else { 2 * pause };
        pause = pause.clamp(MIN_RESTART_PAUSE, MAX_RESTART_PAUSE);
        thread::sleep(pause);
        wait_while_shutting_down();
        started_agent = helper.start_child(&["agent"], START_TIMEOUT);
    }
}

/// Waits for as long as the operator is signing out, because no program can start during that.
fn wait_while_shutting_down() {
    shutdown::wait_while(shutdown::is_under_way, |pause| {
        thread::sleep(pause);
        // Returning false means that the wait goes on, however long it takes.
        false
    });
}

/// Waits for the end of an agent that has outlived its first watcher.
///
/// That agent is not this process's child, so its exit status cannot be read. The status is not
/// needed, because an agent that is stopped on purpose stops its watcher first.
fn wait_for_end_of_existing_agent(connection: &IpcConnection) {
    // The connection closes when the agent ends.
    for _message in connection.messages::<ControlRequest>() {}
    // A new agent cannot start until the old one's lock on its address has been released.
    if let Ok(address) = control::address(INSTALLED_AGENT_NAME) {
        ends_within(STOP_TIMEOUT, || control::is_claimed(&address));
    }
}

/// Returns whether a watcher is running.
pub fn is_watched() -> bool {
    connect_to(WATCHER_NAME).is_some()
}

/// Asks the watcher to stop, if there is one.
pub fn stop() {
    if let Ok(address) = control::address(WATCHER_NAME) {
        control::send_stop(&address);
    }
}

fn connect_to(name: &str) -> Option<IpcConnection> {
    let address = control::address(name).ok()?;
    IpcConnection::connect(&address).ok()
}
