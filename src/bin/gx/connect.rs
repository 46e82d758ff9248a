//! `gx connect`: lets a server's jobs reach this PC for one sitting.

use std::sync::Arc;
use std::thread;
use std::time::Duration;

use anyhow::{Result, bail};
use gx::Options;
use gx::remote::handshake::LinkErrorKind;
use gx::remote::ssh::{self, Connection, LinkState, Stay};
use gx::remote::{Agent, Grant, Guest, Name, Pairing, Pairings, Route};
use gx::resident::{self, Host, Role, Setup, Status};

use crate::global::Global;
use crate::report::Report;
use crate::route::RouteArgs;
use crate::speaker::remark;
use crate::{job, values};

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    route: RouteArgs,
    #[arg(long, value_name = "GRANT", help = values::ALLOW)]
    allow: Vec<Grant>,
    /// Run no job, need no terminal, and dial again whenever the link is lost
    #[arg(long, conflicts_with = "job")]
    stay: bool,
    /// The server, as ssh takes it
    #[arg(value_hint = clap::ValueHint::Hostname, value_parser = values::filled)]
    destination: String,
    /// A job to run there with GX_AGENT set [default: a shell]
    #[arg(last = true, value_name = "JOB")]
    job: Vec<String>,
}

const EXAMPLES: &str = "Examples:
  gx connect --name front-desk accounts@server
  gx connect --ssh 'ssh -p 2222' --allow cmd=make-report accounts@server -- ./month-end.sh";

/// How often `--stay` looks whether the installed agent still has the link.
const WATCHING: Duration = Duration::from_secs(2);

impl Args {
    pub fn run(self, global: &Global) -> Result<Report> {
        let route = self.route.to(self.destination, None)?;
        let wish = Wish { route, grants: self.allow, options: global.this_pc()? };
        for doubt in Guest::doubts(&wish.grants, wish.options.clone()) {
            remark("connect", &format!("note: {doubt}"));
        }
        if self.stay {
            return wish.stay();
        }
        let connection = wish.connect()?;
        job::run(connection.job(self.job), global)
    }
}

/// The link and the agent that the flags describe.
struct Wish {
    route: Route,
    grants: Vec<Grant>,
    options: Options,
}

/// A link of the installed agent that is up, under the name that is wanted.
struct InstalledLink {
    agent: Status,
    server: Name,
    is_to_same_destination: bool,
    /// What jobs on its server can give as `GX_AGENT`.
    known_as: String,
}

impl Wish {
    fn connect(&self) -> Result<Connection> {
        let installed = self.installed_link();
        if let Some(link) = installed.as_ref().filter(|link| link.is_to_same_destination) {
            return self.connect_over(link);
        }
        let opened = Connection::open(&self.route, self.grants.clone(), self.options.clone());
        match (opened, installed) {
            // The destination is spelled otherwise, but the server knows that it is the same PC.
            (Err(error), Some(link)) if error.kind == LinkErrorKind::OwnLinkIsUp => {
                self.connect_over(&link)
            }
            (Err(error), _) => bail!(error.message),
            (Ok(connection), _) => Ok(connection),
        }
    }

    fn connect_over(&self, link: &InstalledLink) -> Result<Connection> {
        self.check_is_met_by(&link.agent)?;
        Ok(Connection::over_installed_link(&self.route, link.known_as.clone())?)
    }

    fn stay(self) -> Result<Report> {
        if let Some(link) = self.installed_link().filter(|link| link.is_to_same_destination) {
            self.check_is_met_by(&link.agent)?;
            let server = &self.route.destination;
            remark("connect", &format!("{server} is up, through the installed agent"));
            // That agent dials again by itself, and must not then find its name taken.
            while self.installed_agent_dials(&link.server) {
                thread::sleep(WATCHING);
            }
        }
        let served = Agent::for_server(&self.route, self.grants, self.options.clone())?;
        let agent = Arc::clone(&served.agent);
        let link =
            Stay::start(self.route, Arc::clone(&agent), served.ticket.clone(), |route, state| {
                remark("connect", &format!("{} is {state}", route.destination));
            });
        let _host = Host::in_the_foreground(Role::Connect, agent, self.options, Some(link));
        loop {
            thread::park();
        }
    }

    fn installed_agent_dials(&self, server: &Name) -> bool {
        let links = resident::installed_status().map(|agent| agent.links).unwrap_or_default();
        links.iter().any(|link| link.pc == self.route.pc && link.server == *server)
    }

    /// Of several such links, this prefers the one that leads where the flags do.
    fn installed_link(&self) -> Option<InstalledLink> {
        let agent = resident::installed_status()?;
        let pairings = Pairings::open().ok()?;
        let leads_to_same_login = |server: &Name| {
            let pairing = pairings.get(server).ok();
            let route = pairing.as_ref().and_then(Pairing::route);
            route.is_some_and(|route| ssh::is_same_login(route, &self.route))
        };
        let links = agent.links.iter().filter(|it| it.pc == self.route.pc && it.state.is_up());
        let (is_to_same_destination, link) = links
            .map(|link| (leads_to_same_login(&link.server), link))
            .max_by_key(|(is_same, _)| *is_same)?;
        let known_as = match &link.state {
            // Another server's path would mean nothing here, but the name holds on either.
            LinkState::Up { file: Some(file) } if is_to_same_destination => file.clone(),
            _ => link.pc.to_string(),
        };
        let server = link.server.clone();
        Some(InstalledLink { agent, server, is_to_same_destination, known_as })
    }

    /// The installed agent has its own grants and folder, and a flag must not be ignored silently.
    fn check_is_met_by(&self, agent: &Status) -> Result<()> {
        let home = self.options.home.as_deref().map(|home| Setup::whole_home(Some(home)));
        let flag = if !self.grants.is_empty() {
            "--allow"
        } else if home.transpose()?.is_some_and(|home| !agent.has_home(home.as_ref())) {
            "--home"
        } else if self.options.ini.as_deref().is_some_and(|ini| !agent.has_ini(ini)) {
            "--ini"
        } else {
            return Ok(());
        };
        bail!(
            "the installed agent has the link called {}, and {flag} cannot change that agent; \
             leave it out, or give this connection another name with --name",
            self.route.pc
        )
    }
}
