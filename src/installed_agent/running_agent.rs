//! A running agent, together with its links and its end of the *control channel*.
//!
//! That channel is the private connection over which the operator's commands reach the agent. The
//! agent listens for them at its *control address*, which is a name in the state folder.

use std::path::{self, Path};
use std::sync::{Arc, Mutex};
use std::time::Duration;
use std::{io, process, thread};

use super::control::{self, ControlRequest, INSTALLED_AGENT_NAME, LinkStatus, Role, Status};
use super::{Setup, lifecycle, watcher};
use crate::ipc::{IpcConnection, ListenerLock};
use crate::outcome::Fault;
use crate::pc::Options;
use crate::process::report_startup;
use crate::remote::ssh::PersistentLink;
use crate::remote::{Agent, AgentPolicy, Endpoint, Log, Pairing, Pairings};
#[cfg(windows)]
use crate::system::shutdown::{self, Restart};
use crate::system::{Elevation, VERSION, locked};

/// How often the installed agent checks whether the pairings have changed.
const PAIRINGS_POLL_INTERVAL: Duration = Duration::from_secs(5);

/// An agent that commands such as `gx agent status` and `gx agent stop` can reach.
pub struct RunningAgent {
    role: Role,
    agent: Arc<Agent>,
    options: Options,
    links: Mutex<Vec<PersistentLink>>,
    /// The lock on this agent's control address, if it has one.
    control_lock: Option<ListenerLock>,
}

impl RunningAgent {
    /// Wraps an agent that runs in a terminal, and makes it reachable over the control channel.
    pub fn in_the_foreground(
        role: Role,
        agent: Arc<Agent>,
        options: Options,
        link: Option<PersistentLink>,
    ) -> Arc<Self> {
        let links = Mutex::new(Vec::from_iter(link));
        let control_lock = control::claim_first_free();
        let running = Arc::new(Self { role, agent, options, links, control_lock });
        // The agent can serve jobs without the control channel, and its terminal can stop it.
        let _ = running.listen_for_control();
        running
    }

    /// Sets up the installed agent in this process. Returns `None` if it already runs in another.
    fn start_installed() -> Result<Option<Arc<Self>>, Fault> {
        let Some(control_lock) = control::claim(INSTALLED_AGENT_NAME)? else { return Ok(None) };
        let setup = lifecycle::load_installed_setup()?;
        // The links work without this step, so a full disk must not keep the agent from starting.
        let _ = Pairings::open()?.assign_old_links_to_this_machine();
        let running = Arc::new(Self {
            role: Role::Installed,
            agent: Arc::new(bind_installed_agent(&setup)?),
            options: setup.options(),
            links: Mutex::default(),
            control_lock: Some(control_lock),
        });
        let pairings_contents = Pairings::open()?.contents()?;
        running.reload_links()?;
        let poller = Arc::clone(&running);
        // Without this thread, the agent only misses changes that another PC makes.
        let _ = thread::Builder::new().spawn(move || poller.poll_pairings(pairings_contents));
        running
            .listen_for_control()
            .map_err(|error| Fault::file("listen at", "the agent's controls".as_ref(), &error))?;
        Ok(Some(running))
    }

    /// Starts to answer control requests in the background, if the agent has a control address.
    fn listen_for_control(self: &Arc<Self>) -> io::Result<()> {
        let Some(control_lock) = &self.control_lock else { return Ok(()) };
        let running = Arc::clone(self);
        control_lock.listen(move |connection| running.handle_control_request(&connection))
    }

    /// Carries out one control request, and replies with the agent's status.
    fn handle_control_request(&self, connection: &IpcConnection) {
        match connection.messages().next() {
            Some(ControlRequest::Stop) => self.stop(),
            Some(ControlRequest::Reload) => {
                // If this fails, `poll_pairings` tries again.
                let _ = self.reload_links();
            }
            Some(ControlRequest::Status) | None => {}
        }
        // A command that has hung up needs no reply.
        let _ = connection.send(&self.status());
    }

    /// Reloads the links whenever the pairings' file changes from `last_contents`.
    ///
    /// Another PC may share the configuration folder, as with a roaming profile. That PC cannot
    /// tell this agent when it revokes a server, or takes over the name under which this PC
    /// connects.
    fn poll_pairings(&self, mut last_contents: Option<Vec<u8>>) {
        loop {
            thread::sleep(PAIRINGS_POLL_INTERVAL);
            let Ok(contents) = Pairings::open().and_then(|pairings| pairings.contents()) else {
                continue;
            };
            // A change is ignored while an install is under way on this PC. The install may yet
            // undo the change, and it restarts or reloads the agent itself.
            if contents == last_contents || lifecycle::is_being_changed() {
                continue;
            }
            if self.reload_links().is_ok() {
                last_contents = contents;
            }
        }
    }

    /// Ends and starts links, so that there is one link to each server among the pairings.
    fn reload_links(&self) -> Result<(), Fault> {
        let pairings = Pairings::open()?.list()?;
        let routes: Vec<_> = pairings.iter().filter_map(Pairing::route).collect();
        let mut links = locked(&self.links);
        let outdated_links: Vec<_> =
            links.extract_if(.., |link| !routes.contains(&&link.route)).collect();
        for link in outdated_links {
            let is_revoked = routes.iter().all(|route| route.server() != link.route.server());
            if is_revoked && self.agent.has_calls_of(&link.route.server()) {
                self.end_after_its_calls(link);
            } else {
                drop(link);
            }
        }
        for route in routes {
            if links.iter().all(|link| link.route != *route) {
                // The ticket is used only if the server's gx is so old that its link needs one.
                let ticket = self.agent.issue_temporary_ticket(&route.server())?;
                let agent = Arc::clone(&self.agent);
                links.push(PersistentLink::start(route.clone(), agent, ticket, |_, _| ()));
            }
        }
        Ok(())
    }

    /// Ends `link` once its server's calls are over. A program or a copy that has begun may finish,
    /// and the link must still carry its outcome.
    fn end_after_its_calls(&self, link: PersistentLink) {
        let agent = Arc::clone(&self.agent);
        // If no thread can be started, the link is dropped, and so ends at once.
        let _ = thread::Builder::new().spawn(move || {
            agent.wait_for_calls_of(&link.route.server());
            drop(link);
        });
    }

    pub(super) fn status(&self) -> Status {
        let link_status = |link: &PersistentLink| LinkStatus {
            server: link.route.server(),
            pc: link.route.pc.clone(),
            confined: link.route.is_confined(),
            state: link.state(),
        };
        let absolute_text =
            |file: &Path| path::absolute(file).unwrap_or(file.into()).display().to_string();
        Status {
            role: self.role,
            pid: process::id(),
            version: VERSION.into(),
            listening: self.agent.address(),
            home: Setup::absolute_home(self.options.home.as_deref()).unwrap_or_default(),
            ini: self.options.ini.as_deref().map(absolute_text),
            links: locked(&self.links).iter().map(link_status).collect(),
            running_requests: self.agent.running_requests(),
            has_desktop: Some(self.agent.has_desktop()),
            elevation: Elevation::of_this_process(),
        }
    }

    /// Ends the links, and then this process.
    pub(super) fn stop(&self) -> ! {
        // The watcher process, which restarts a crashed agent, is stopped first. Otherwise it might
        // take this process's end for a crash.
        if self.role == Role::Installed {
            watcher::stop();
        }
        locked(&self.links).clear();
        self.agent.close_log();
        #[cfg(windows)]
        super::tray::remove_icon();
        process::exit(0)
    }
}

/// Creates the installed agent, and has it listen on the address that `setup` asks for.
fn bind_installed_agent(setup: &Setup) -> Result<Agent, Fault> {
    let bind = |endpoint: &Endpoint| {
        let options = setup.options();
        let policy = AgentPolicy::new(Some(Log::in_state_folder()?));
        Agent::bind(endpoint, options, policy)
    };
    let pairings = Pairings::open()?.list()?;
    if let Some(endpoint) = &setup.listen {
        return bind(endpoint);
    }
    let has_only_servers =
        !pairings.is_empty() && pairings.iter().all(|pairing| pairing.route().is_some());
    match bind(&Endpoint::default()) {
        // Another user of this PC may have taken the usual port. Links do not depend on that port,
        // so port 0 lets the system pick a free one.
        Err(_) if has_only_servers => bind(&Endpoint { port: 0, ..Endpoint::default() }),
        result => result,
    }
}

/// Runs `gx helper agent`, which is the installed agent itself.
pub fn run_installed_agent() {
    let startup = RunningAgent::start_installed();
    report_startup(&startup);
    let Ok(Some(running)) = startup else { return };
    #[cfg(windows)]
    {
        super::tray::show_icon(Arc::clone(&running));
        let running = Arc::clone(&running);
        shutdown::on_request_to_close(Restart::AfterAnUpgrade, move || running.stop());
    }
    running.agent.serve();
}
