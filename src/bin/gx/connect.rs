//! `gx connect`: lets a server's jobs reach this PC for as long as the command runs.
//!
//! The command usually opens a link of its own, and runs an agent for it. But if the installed
//! agent already has a link to the same server under the same name, the command uses that link.

use std::sync::Arc;
use std::thread;
use std::time::Duration;

use anyhow::{Result, bail};
use gx::Options;
use gx::installed_agent::{self, Role, RunningAgent, Setup, Status};
use gx::remote::handshake::LinkErrorKind;
use gx::remote::ssh::{self, ForegroundConnection, LinkState, PersistentLink};
use gx::remote::{Agent, Grant, Name, PairedCaller, Pairing, Pairings, Route};

use crate::global_args::GlobalArgs;
use crate::report::Report;
use crate::reporter::print_diagnostic;
use crate::route_args::RouteArgs;
use crate::{job, value_parsers};

/// How often `--stay` checks whether the installed agent still has the link.
const INSTALLED_LINK_POLL_INTERVAL: Duration = Duration::from_secs(2);

// The arguments of `gx connect`.
#[derive(clap::Args)]
#[command(long_about = DESCRIPTION, after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    route: RouteArgs,
    #[arg(long, value_name = "GRANT", help = value_parsers::ALLOW_HELP)]
    allow: Vec<Grant>,
    /// Run no shell and no job. Only keep the link up, and dial again whenever it is lost. This
    /// needs no terminal
    #[arg(long, conflicts_with = "job")]
    stay: bool,
    /// The server, written as you would give it to ssh, such as accounts@server
    #[arg(value_hint = clap::ValueHint::Hostname, value_parser = value_parsers::non_blank)]
    destination: String,
    /// The job to run on the server, with GX_AGENT set to this PC [default: a shell]
    #[arg(last = true, value_name = "JOB")]
    job: Vec<String>,
}

const DESCRIPTION: &str = "\
gx connect lets a server's jobs reach this PC for as long as the command runs. It logs in to the \
server with your own ssh login, and opens a shell there in which GX_AGENT is set to this PC. To \
run a job in place of the shell, put the job after --. gx then exits with the job's status.

The server forgets the PC when the link ends. To keep a PC connected for good, use gx agent \
install instead.

If this PC has an installed agent whose link to the server is up under the same name, gx connect \
uses that agent. To connect with other grants, another --home or another --ini, give another \
--name.";

const EXAMPLES: &str = "Examples:
  gx connect --name front-desk accounts@server
  gx connect --ssh 'ssh -p 2222' --allow cmd=make-report accounts@server -- ./month-end.sh";

impl Args {
    pub fn run(self, global: &GlobalArgs) -> Result<Report> {
        let route = self.route.into_route(self.destination, None)?;
        let options = global.local_options()?;
        let requested = RequestedLink { route, grants: self.allow, options };
        for problem in PairedCaller::grant_warnings(&requested.grants, requested.options.clone()) {
            print_diagnostic("connect", &format!("note: {problem}"));
        }
        if self.stay {
            return requested.stay_connected();
        }
        let connection = requested.connect()?;
        job::run(connection.job_command(self.job), global)
    }
}

/// The link that the flags ask for, with the grants and options of the agent that is to serve it.
struct RequestedLink {
    route: Route,
    grants: Vec<Grant>,
    options: Options,
}

/// A link of the installed agent that is up, and on which this PC has the requested name.
struct InstalledLink {
    agent: Status,
    /// The name of the server's pairing.
    server: Name,
    /// Whether the link logs in to the same account and server as the requested link would.
    has_same_destination: bool,
    /// The value of `GX_AGENT` with which a job on the server reaches this PC.
    agent_variable: String,
}

impl RequestedLink {
    /// Returns a connection for one job. It uses the installed agent's link if that leads to the
    /// same server, and otherwise opens a link of its own.
    fn connect(&self) -> Result<ForegroundConnection> {
        let installed_link = self.find_installed_link();
        if let Some(link) = &installed_link
            && link.has_same_destination
        {
            return self.connect_over(link);
        }
        let error = match ForegroundConnection::open(
            &self.route,
            self.grants.clone(),
            self.options.clone(),
        ) {
            Ok(connection) => return Ok(connection),
            Err(error) => error,
        };
        match installed_link {
            // The two destinations are spelled differently, but the server says that this PC's link
            // is already up. So they are the same server.
            Some(link) if error.kind == LinkErrorKind::OwnLinkIsUp => self.connect_over(&link),
            _ => bail!(error.message),
        }
    }

    /// Returns a connection that uses the installed agent's `link`.
    fn connect_over(&self, link: &InstalledLink) -> Result<ForegroundConnection> {
        self.check_flags_match(&link.agent)?;
        Ok(ForegroundConnection::over_installed_link(&self.route, link.agent_variable.clone())?)
    }

    /// Keeps the link up until this process is killed. It returns only if it fails.
    fn stay_connected(self) -> Result<Report> {
        if let Some(link) = self.find_installed_link()
            && link.has_same_destination
        {
            self.check_flags_match(&link.agent)?;
            let destination = &self.route.destination;
            print_diagnostic(
                "connect",
                &format!("{destination} is up, through the installed agent"),
            );
            // The installed agent reconnects by itself after a lost link, and must not then find
            // its name taken. So this process waits for as long as that agent has the link, even
            // while the link is down.
            while self.installed_agent_has_link_to(&link.server) {
                thread::sleep(INSTALLED_LINK_POLL_INTERVAL);
            }
        }
        let background_agent = Agent::for_server(&self.route, self.grants, self.options.clone())?;
        let agent = Arc::clone(&background_agent.agent);
        let link = PersistentLink::start(
            self.route,
            Arc::clone(&agent),
            background_agent.ticket.clone(),
            |route, state| {
                print_diagnostic("connect", &format!("{} is {state}", route.destination));
            },
        );
        let _running_agent =
            RunningAgent::in_the_foreground(Role::Connect, agent, self.options, Some(link));
        // Other threads do all the work from here on.
        loop {
            thread::park();
        }
    }

    /// Whether the installed agent has a link to `server` under the requested name, in any state.
    fn installed_agent_has_link_to(&self, server: &Name) -> bool {
        let Some(agent) = installed_agent::installed_status() else { return false };
        agent.links.iter().any(|link| link.pc == self.route.pc && link.server == *server)
    }

    /// Returns a link of the installed agent that is up under the requested name. If there are
    /// several, it prefers one that has the requested destination.
    fn find_installed_link(&self) -> Option<InstalledLink> {
        let agent = installed_agent::installed_status()?;
        let pairings = Pairings::open().ok()?;
        let is_requested_destination = |server: &Name| {
            let pairing = pairings.get(server).ok();
            let route = pairing.as_ref().and_then(Pairing::route);
            route.is_some_and(|route| ssh::is_same_login(route, &self.route))
        };
        let candidates =
            agent.links.iter().filter(|link| link.pc == self.route.pc && link.state.is_up());
        let (has_same_destination, link) = candidates
            .map(|link| (is_requested_destination(&link.server), link))
            .max_by_key(|(has_same_destination, _)| *has_same_destination)?;
        let agent_variable = match &link.state {
            // `file` is the path by which jobs on the link's own server can name this PC. If the
            // destination may be another server, the PC's name is used, because that is valid on
            // both.
            LinkState::Up { file: Some(file) } if has_same_destination => file.clone(),
            _ => link.pc.to_string(),
        };
        let server = link.server.clone();
        Some(InstalledLink { agent, server, has_same_destination, agent_variable })
    }

    /// Fails if a flag asks for something other than what the installed `agent` has. That agent
    /// keeps its own grants, GX folder and GX.INI, and a flag must not be ignored silently.
    fn check_flags_match(&self, agent: &Status) -> Result<()> {
        let home = self.options.home.as_deref().map(|home| Setup::absolute_home(Some(home)));
        let conflicting_flag = if !self.grants.is_empty() {
            "--allow"
        } else if home.transpose()?.is_some_and(|home| !agent.has_home(home.as_ref())) {
            "--home"
        } else if self.options.ini.as_deref().is_some_and(|ini| !agent.has_ini(ini)) {
            "--ini"
        } else {
            return Ok(());
        };
        bail!(
            "the installed agent has the link called {}, and {conflicting_flag} cannot change that \
             agent; leave it out, or give this connection another name with --name",
            self.route.pc
        )
    }
}
