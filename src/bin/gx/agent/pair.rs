//! `gx agent pair`: makes a pairing whose jobs call this PC over TCP, and hands over its ticket.

use std::io::{self, Write};
use std::path::{self, Path, PathBuf};

use anyhow::{Result, bail};
use gx::outcome::Fault;
use gx::remote::{Endpoint, Grant, Name, Pairings, Ticket, last_endpoint, ssh};

use super::warnings::note_grant_problems;
use crate::global_args::GlobalArgs;
use crate::report::Report;
use crate::reporter::print_diagnostic;
use crate::route_args::RouteArgs;
use crate::value_parsers;

// The arguments of `gx agent pair`.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The name of the new pairing, which tells the operator and the log who is calling
    name: Name,
    /// Put this address in the ticket, as the place where jobs reach this PC [default: the address
    /// of the agent that was started last]
    #[arg(long, value_name = "HOST:PORT", value_parser = parse_callable_address)]
    address: Option<Endpoint>,
    #[arg(long, value_name = "GRANT", help = value_parsers::ALLOW_HELP)]
    allow: Vec<Grant>,
    /// Write the ticket to FILE, which only you can read, instead of printing it
    #[arg(long, value_name = "FILE", conflicts_with = "destination")]
    out: Option<PathBuf>,
    /// Send the ticket to this server through ssh. The server tries the ticket, and stores it only
    /// if it works from there
    #[arg(long = "deliver", value_name = "DESTINATION", value_hint = clap::ValueHint::Hostname)]
    #[arg(value_parser = value_parsers::non_blank)]
    destination: Option<String>,
    #[command(flatten)]
    route: RouteArgs,
}

pub const DESCRIPTION: &str = "\
gx agent pair lets the jobs of another machine call this PC directly over TCP, without an ssh \
link. It makes a pairing and its ticket. The ticket is a line of text that holds the PC's address, \
the fingerprint of its certificate and a secret, so treat it as a password.

gx prints the ticket, unless you give --deliver or --out. If you carry the ticket to the other \
machine yourself, store it there with gx pcs add.

The agent must listen at an address that the other machine can reach. To arrange that, run gx \
agent install --listen 0.0.0.0:23900, and open that port in the PC's firewall.";

const EXAMPLES: &str = "Examples:
  gx agent pair accounts --allow write=%Archive --deliver accounts@server
  gx agent pair audit --address front-desk.example.com:23900 --out ticket.txt";

/// Parses the value of `--address`. A wildcard address or port 0 is refused, because an agent can
/// listen there but a job cannot call it.
fn parse_callable_address(text: &str) -> Result<Endpoint, &'static str> {
    let endpoint = Endpoint::parse_strictly(text)?;
    if endpoint.is_wildcard() || endpoint.port == 0 {
        return Err("no job can call that; give this PC's name or address, and its port");
    }
    Ok(endpoint)
}

impl Args {
    pub fn run(self, global: &GlobalArgs) -> Result<Report> {
        let name = &self.name;
        let options = global.local_agent_options()?;
        let is_address_guessed = self.address.is_none();
        let mut address = self.address.or_else(last_endpoint).unwrap_or_default();
        if address.is_wildcard() {
            address.host = Name::of_this_host().to_string();
        }
        let route = match self.destination {
            Some(destination) => Some(self.route.into_route(destination, None)?),
            None => None,
        };
        let ticket_file = self.out.as_deref().map(checked_ticket_path).transpose()?;

        let report =
            Report::default().field("name", name.as_str()).field("address", address.to_string());
        // The pairing is kept only if this closure succeeds in handing its ticket over.
        let hand_over = |ticket: Ticket| {
            if let Some(route) = &route {
                let path_on_server = ssh::deliver_ticket(route, &ticket, is_address_guessed)?;
                Ok(report.field("file", path_on_server))
            } else if let Some(file) = &ticket_file {
                ticket.save(file)?;
                Ok(report.field("file", file.display().to_string()))
            } else {
                print_ticket(report, &ticket, global.json)
            }
        };
        let report = Pairings::open()?.pair(name, &self.allow, address.clone(), hand_over)?;

        let loopback_warning = if is_address_guessed && address.is_loopback() {
            ", which only this machine can reach (see --address)"
        } else {
            ""
        };
        let summary = match route {
            Some(route) => format!(
                "paired {name}. On {}, this PC is now: --agent {}",
                route.destination, route.pc
            ),
            None => format!(
                "paired {name} at {address}{loopback_warning}. Keep the ticket secret, and store it there with: gx pcs add"
            ),
        };
        print_diagnostic("agent", &summary);
        note_grant_problems(&self.allow, options);
        Ok(report)
    }
}

/// Returns the absolute path of `file`. It fails if something is already there, other than an empty
/// file or another ticket.
fn checked_ticket_path(file: &Path) -> Result<PathBuf> {
    let file = path::absolute(file)?;
    if let Ok(existing) = file.symlink_metadata() {
        let may_be_replaced =
            existing.is_file() && (existing.len() == 0 || Ticket::load(file.as_os_str()).is_ok());
        if !may_be_replaced {
            bail!("{} exists and is no ticket; choose another name for --out", file.display());
        }
    }
    Ok(file)
}

/// Prints `report` with the ticket added, and returns an empty report. The ticket is printed here
/// and not when the command ends, so that a ticket which cannot be printed leaves no pairing
/// behind.
fn print_ticket(report: Report, ticket: &Ticket, json: bool) -> Result<Report, Fault> {
    #[cfg(unix)]
    make_stdout_private();
    let report = report.line(&ticket.reveal()).field("ticket", ticket.reveal());
    io::stdout()
        .write_all(&report.output(json))
        .map_err(|error| Fault::file("write", "standard output".as_ref(), &error))?;
    Ok(Report::without_json())
}

/// Takes away other users' access to standard output, if it is a file. For `> FILE`, the shell
/// usually creates a file that anyone can read.
#[cfg(unix)]
fn make_stdout_private() {
    use rustix::fs::{FileType, Mode, fchmod, fstat};

    let is_file =
        fstat(io::stdout()).is_ok_and(|stat| FileType::from_raw_mode(stat.st_mode).is_file());
    if is_file {
        // The user chose this file, so the ticket is printed even if the mode cannot be changed.
        let _ = fchmod(io::stdout(), Mode::RUSR | Mode::WUSR);
    }
}
