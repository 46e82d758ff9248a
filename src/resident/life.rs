//! Installs, starts, watches and stops the agent.

use std::path::Path;
use std::time::{Duration, Instant};
use std::{process, thread};

use super::control::{self, Control, INSTALLED, Role, Status, WATCHER, statuses};
use super::{Setup, autostart};
use crate::files::Lock;
use crate::outcome::{Cause, Fault};
use crate::process::{Exit, Helper, announce, ends_within};
use crate::remote::Pause;
use crate::remote::ssh::LinkState;
use crate::ui::desk;

const STARTING: Duration = Duration::from_secs(20);
const STOPPING: Duration = Duration::from_secs(20);

/// The longest pause before an agent that keeps failing is started again.
const RESTARTING: Duration = Duration::from_secs(30);

#[derive(Clone, Copy, PartialEq)]
pub enum Keenness {
    /// Somebody is there to read why it did not start.
    FirstTry,
    /// At login, the address to listen on may come later than the agent.
    UntilItWorks,
}

/// If the agent cannot start with `setup`, it goes back to what it had.
pub(super) fn install(setup: &Setup) -> Result<(), Fault> {
    let (_turn, old) = (turn()?, Setup::load()?);
    setup.save()?;
    let installed =
        stop_installed().and_then(|()| begin(Keenness::FirstTry)).and_then(|()| autostart::add());
    installed.inspect_err(|_| {
        let _ = stop_installed().and_then(|()| match old {
            Some(old) => old.save().and_then(|()| begin(Keenness::FirstTry)),
            None => Setup::remove(),
        });
    })
}

/// Takes back a first install.
pub(super) fn remove_agent() -> Result<(), Fault> {
    let _turn = turn()?;
    autostart::remove()?;
    stop_installed()?;
    Setup::remove()
}

pub fn uninstall() -> Result<(), Fault> {
    let _turn = turn()?;
    Setup::load()?;
    autostart::remove()?;
    stop_installed()?;
    desk::retire();
    Pause::of_this_user()?.set(false)?;
    Setup::remove()
}

/// At login, an agent that outlived the last session is replaced, since its desktop has gone.
pub fn start(keenness: Keenness) -> Result<(), Fault> {
    let _turn = turn()?;
    let missing =
        || Fault::new(Cause::Unreachable, "the agent is not installed; run gx agent install");
    Setup::load()?.ok_or_else(missing)?;
    if keenness == Keenness::FirstTry && installed_status().is_some() {
        return Ok(());
    }
    stop_installed().and_then(|()| begin(keenness))
}

/// Stops those in a terminal too.
pub fn stop() -> Result<(), Fault> {
    let _turn = turn()?;
    stop_installed()?;
    control::agents().iter().try_for_each(|address| end(address))?;
    desk::retire();
    Ok(())
}

/// Returns once no link of the installed agent is on its first try.
pub fn wait_for_links() -> Result<Status, Fault> {
    loop {
        let ended = || Fault::new(Cause::Unreachable, "the agent has ended; run gx agent start");
        let status = installed_status().ok_or_else(ended)?;
        if status.links.iter().all(|link| link.state != LinkState::Dialling) {
            return Ok(status);
        }
        thread::sleep(Duration::from_millis(20));
    }
}

pub fn installed_status() -> Option<Status> {
    statuses().into_iter().find(|status| status.role == Role::Installed)
}

/// So that two commands at once leave one agent.
fn turn() -> Result<Lock, Fault> {
    let path = control::address("turn.lock")?;
    let turn = crate::files::create_private_folder(path.parent().unwrap_or(&path))
        .and_then(|()| Lock::wait(&path));
    turn.map_err(|error| Fault::file("write", &path, &error))
}

fn helper() -> Helper {
    Helper::new(std::env::current_exe().ok())
}

fn begin(keenness: Keenness) -> Result<(), Fault> {
    let args: &[_] = if keenness == Keenness::FirstTry { &["watch"] } else { &["watch", "login"] };
    helper().start(args, STARTING + STARTING).map_err(|why| Fault::new(Cause::Unreachable, why))
}

fn stop_installed() -> Result<(), Fault> {
    [WATCHER, INSTALLED].into_iter().try_for_each(|name| end(&control::address(name)?))
}

fn end(address: &Path) -> Result<(), Fault> {
    // Told again and again, since one that is just starting does not listen yet.
    let is_running = || {
        let _ = control::tell::<()>(address, &Control::Stop);
        Lock::is_held(&address.with_extension("lock"))
    };
    let stuck =
        || Fault::new(Cause::Unreachable, "the agent does not stop; end its gx process by hand");
    ends_within(STOPPING, is_running).then_some(()).ok_or_else(stuck)
}

/// `gx helper watch`: starts the agent, and again whenever it ends other than by being stopped.
pub fn watch(keenness: Keenness) {
    let claim = control::claim(WATCHER);
    let Ok(Some(claim)) = &claim else { return announce(&claim) };
    let _ = claim.listen(|line| {
        if let Some(Control::Stop) = line.messages().next() {
            process::exit(0)
        }
    });
    let (helper, mut pause) = (helper(), Duration::ZERO);
    let mut agent = helper.begin(&["agent"], STARTING);
    announce(&agent);
    if agent.is_err() && keenness == Keenness::FirstTry {
        return;
    }
    loop {
        let began = Instant::now();
        if agent.is_ok_and(|agent| agent.wait().is_ok_and(|exit| exit == Exit::Code(0))) {
            return;
        }
        pause = if began.elapsed() > RESTARTING { Duration::ZERO } else { 2 * pause };
        pause = pause.clamp(RESTARTING / 60, RESTARTING);
        thread::sleep(pause);
        agent = helper.begin(&["agent"], STARTING);
    }
}
