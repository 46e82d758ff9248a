//! `gx agent install`: sets this PC up, enrols it at its servers and starts its agent.

use std::fs;
use std::path::{self, Path};

use anyhow::{Result, anyhow};
use clap::builder::Resettable;
use gx::installed_agent::{self, Importance, Installation, ServerChange, Setup, Status};
use gx::remote::ssh::NameSource;
use gx::remote::{Endpoint, Grant, Name, Pairing, Pairings};

use super::{controls, warnings};
use crate::global_args::GlobalArgs;
use crate::outcome::Outcome;
use crate::report::Report;
use crate::reporter::print_diagnostic;
use crate::route_args::RouteArgs;
use crate::usage_error::usage_error;
use crate::value_parsers;

// The arguments of `gx agent install`.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
// In this command `--name` does not require `--connect`, because by itself it renames the PC.
#[command(mut_arg("pc", |name| name.requires(Resettable::Reset)))]
pub struct Args {
    /// Enrol this PC at a server, and keep a link to it. Write the server as you would give it to
    /// ssh, such as accounts@server
    #[arg(long = "connect", value_name = "DESTINATION", value_hint = clap::ValueHint::Hostname)]
    #[arg(value_parser = value_parsers::non_blank)]
    destination: Option<String>,
    #[command(flatten)]
    route: RouteArgs,
    #[arg(long, value_name = "GRANT", requires = "destination", help = value_parsers::ALLOW_HELP)]
    allow: Option<Vec<Grant>>,
    /// Listen at this address, such as 0.0.0.0:23900, for jobs that call with a ticket. A link to a
    /// server does not need this [default: loopback, which only this machine can reach]
    #[arg(long, value_name = "ADDR", value_parser = Endpoint::parse_strictly)]
    listen: Option<Endpoint>,
}

pub const DESCRIPTION: &str = "\
gx agent install sets this PC up so that jobs on a server can reach it. It starts the agent, and \
arranges for the agent to start at each login. Run it once, as the operator. It needs no \
administrator.

With --connect, it logs in to the server once with ssh, and enrols the PC there. That is, the PC \
makes a key of its own, and the server adds a line to ~/.ssh/authorized_keys that lets this key \
keep a link and do nothing else. The agent then stays connected, so the PC needs no open port. The \
server's jobs reach the PC with gx --agent NAME.

--home names the GX folder, which holds GX.INI. gx makes the folder if it is missing. To change \
the setup later, or to add another server, run the command again with only the options that you \
want to change.";

const EXAMPLES: &str = r"Examples:
  gx agent install --home %USERPROFILE%\GX --connect accounts@server
  gx agent install --name reception         # rename this PC on its servers
  gx agent install --listen 0.0.0.0:23900   # and keep the rest as it was";

impl Args {
    pub fn run(self, global: &GlobalArgs) -> Result<Report> {
        let changes = self.server_changes()?;
        let setup = prepare_setup(self.listen, global)?;
        warnings::note_grant_problems(self.allow.as_deref().unwrap_or_default(), setup.options());
        let former_pairings = Pairings::open()?.list()?;
        let Installation { status, refusals } = installed_agent::install(&setup, changes)?;
        note_names_that_other_pcs_have_lost(&former_pairings)?;
        warnings::warn_of_missing_desktop();
        warnings::warn_of_elevation(&status);
        warnings::note_missing_settings(setup.options());

        // Each refusal says why the PC could not be enrolled at one of its servers.
        let failure_message = match refusals.split_last() {
            // The last refusal becomes the command's error line, and the others are printed first.
            Some((last_refusal, earlier_refusals)) => {
                for refusal in earlier_refusals {
                    print_diagnostic("agent", &refusal.message);
                }
                Some(format!("the agent is installed, but {last_refusal}"))
            }
            None => describe_link_that_is_down(&status),
        };
        let report = controls::status()?;
        match failure_message {
            Some(message) => Ok(report.with_outcome(Outcome::general_failure(message))),
            None => Ok(report),
        }
    }

    /// Returns the change for the server of `--connect`. Without that flag, it returns a change for
    /// every server that the PC already has.
    fn server_changes(&self) -> Result<Vec<ServerChange>> {
        let pairings = Pairings::open()?.list()?;
        let routes: Vec<_> = pairings.iter().filter_map(Pairing::route).collect();
        let destinations = match &self.destination {
            Some(destination) => vec![destination],
            None => routes.iter().map(|route| &route.destination).collect(),
        };
        let has_name = self.route.has_name();
        if has_name && destinations.is_empty() {
            return Err(usage_error("this PC has no server to be named on; add --connect"));
        }
        let name_source = if has_name { NameSource::Chosen } else { NameSource::Default };
        let importance = if has_name || self.destination.is_some() {
            Importance::Required
        } else {
            Importance::Optional
        };
        let mut changes = Vec::new();
        for destination in destinations {
            let former_route =
                routes.iter().find(|route| route.server() == Name::sanitise(destination));
            let route =
                self.route.clone().into_route(destination.clone(), former_route.copied())?;
            changes.push(ServerChange {
                route,
                name_source,
                grants: self.allow.clone(),
                importance,
            });
        }
        Ok(changes)
    }
}

/// Returns the command's error message for the first link that is not up, if there is one.
fn describe_link_that_is_down(agent: &Status) -> Option<String> {
    let link = agent.links.iter().find(|link| !link.state.is_up())?;
    let server = &link.server;
    let state = &link.state;
    Some(if state.is_still_dialled() {
        format!("the agent is installed and keeps dialling, but its link to {server} is {state}")
    } else {
        format!("the agent is installed, but its link to {server} is {state}")
    })
}

/// Prints a note for each name that other PCs of this user could use before the install, and no
/// longer can.
///
/// gx 0.2 did not record which machine a PC's name belongs to. A Windows roaming profile copies a
/// user's settings to every PC, so the name followed the user. An install has to assume that the
/// name is meant for this PC.
fn note_names_that_other_pcs_have_lost(former_pairings: &[Pairing]) -> Result<()> {
    for pairing in Pairings::open()?.list()? {
        let former_pairing = former_pairings.iter().find(|former| former.name == pairing.name);
        let Some(name) = former_pairing.and_then(Pairing::name_for_any_machine) else { continue };
        let still_follows_user = pairing.name_for_any_machine().is_some();
        if still_follows_user || *name == Name::of_this_host() {
            continue;
        }
        let is_used_by_this_pc = pairing.route().is_some_and(|route| route.pc == *name);
        let first_step =
            if is_used_by_this_pc { "run gx agent install --name NEW here, and then " } else { "" };
        let note = format!(
            "note: at {}, the name {name} no longer follows this user to other PCs; if it is meant \
             for another PC, {first_step}run this there: gx agent install --name {name}",
            pairing.name
        );
        print_diagnostic("agent", &note);
    }
    Ok(())
}

/// Returns the stored setup with the changes that the flags and variables ask for. It also makes
/// the GX folder, if this call chooses one.
fn prepare_setup(listen: Option<Endpoint>, global: &GlobalArgs) -> Result<Setup> {
    let stored_setup = Setup::load()?;
    let options = global.local_options()?;
    let is_first_install = stored_setup.is_none();
    let mut setup = stored_setup.unwrap_or_default();
    if options.home.is_some() || is_first_install {
        setup.home = Setup::absolute_home(options.home.as_deref())?;
        make_gx_folder(&setup.home)?;
    }
    if let Some(ini) = options.ini {
        let absolute_ini = path::absolute(ini)?
            .into_os_string()
            .into_string()
            .map_err(|ini| usage_error(format!("{ini:?} is not UTF-8; rename it")))?;
        setup.ini = Some(absolute_ini);
    }
    if listen.is_some() {
        setup.listen = listen;
    }
    Ok(setup)
}

/// Makes the folder `home` if it is missing. The folders above it are not made, because if they are
/// missing too, the name is most likely mistyped.
fn make_gx_folder(home: &str) -> Result<()> {
    let path = Path::new(home);
    if path.is_absolute() && !path.is_dir() {
        fs::create_dir(path).map_err(|error| {
            anyhow!("the GX folder {home} cannot be made: {error}; change --home")
        })?;
        print_diagnostic("agent", &format!("note: made the GX folder {home}"));
    }
    Ok(())
}
