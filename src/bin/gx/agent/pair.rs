use std::io::{self, Write};
use std::path::{self, Path, PathBuf};

use anyhow::{Result, bail};
use gx::outcome::Fault;
use gx::remote::{Endpoint, Grant, Name, Pairings, Ticket, last_endpoint, ssh};

use super::grants::note_doubts;
use crate::global::Global;
use crate::report::Report;
use crate::route::RouteArgs;
use crate::speaker::remark;
use crate::values;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Who will call, as the operator and the log will see it
    name: Name,
    /// Where jobs reach this PC [default: the address of the agent that was started last]
    #[arg(long, value_name = "HOST:PORT", value_parser = callable)]
    address: Option<Endpoint>,
    #[arg(long, value_name = "GRANT", help = values::ALLOW)]
    allow: Vec<Grant>,
    /// Write the ticket to a private file, rather than print it
    #[arg(long, value_name = "FILE", conflicts_with = "destination")]
    out: Option<PathBuf>,
    /// Put the ticket on this server through ssh, and try it from there
    #[arg(long = "deliver", value_name = "DESTINATION", value_hint = clap::ValueHint::Hostname)]
    #[arg(value_parser = values::filled)]
    destination: Option<String>,
    #[command(flatten)]
    route: RouteArgs,
}

const EXAMPLES: &str = "Examples:
  gx agent pair accounts --allow write=%Archive --deliver accounts@server
  gx agent pair audit --address front-desk.example.com:23900 --out ticket.txt";

fn callable(text: &str) -> Result<Endpoint, &'static str> {
    let endpoint = Endpoint::typed(text)?;
    let callable = !endpoint.is_wildcard() && endpoint.port != 0;
    callable
        .then_some(endpoint)
        .ok_or("no job can call that; give this PC's name or address, and its port")
}

impl Args {
    pub fn run(self, global: &Global) -> Result<Report> {
        let (name, allow) = (&self.name, &self.allow);
        let (is_a_guess, options) = (self.address.is_none(), global.agents_pc()?);
        let mut address = self.address.or_else(last_endpoint).unwrap_or_default();
        if address.is_wildcard() {
            address.host = Name::of_this_host().to_string();
        }
        let route =
            self.destination.map(|destination| self.route.to(destination, None)).transpose()?;
        let out = self.out.as_deref().map(free_for_a_ticket).transpose()?;
        let report =
            Report::default().field("name", name.as_str()).field("address", address.to_string());
        let report = Pairings::open()?.pair(name, allow, address.clone(), |ticket| {
            match (&route, &out) {
                (Some(route), _) => {
                    Ok(report.field("file", ssh::deliver(route, &ticket, is_a_guess)?))
                }
                (_, Some(file)) => {
                    ticket.save(file).map(|()| report.field("file", file.display().to_string()))
                }
                _ => print(report, &ticket, global.json),
            }
        })?;

        let is_cut_off = is_a_guess && address.is_loopback();
        let reach =
            if is_cut_off { ", which only this machine can reach (see --address)" } else { "" };
        let done = match route {
            Some(route) => format!(
                "paired {name}. On {}, this PC is now: --agent {}",
                route.destination, route.pc
            ),
            None => format!(
                "paired {name} at {address}{reach}. Keep the ticket secret, and store it there with: gx pcs add"
            ),
        };
        remark("agent", &done);
        note_doubts(allow, options);
        Ok(report)
    }
}

fn free_for_a_ticket(file: &Path) -> Result<PathBuf> {
    let file = path::absolute(file)?;
    let is_spare = |old: std::fs::Metadata| {
        old.is_file() && (old.len() == 0 || Ticket::load(file.as_os_str()).is_ok())
    };
    if !file.symlink_metadata().map_or(true, is_spare) {
        bail!("{} exists and is no ticket; choose another name for --out", file.display());
    }
    Ok(file)
}

/// At once, so that a ticket which cannot be printed leaves no pairing.
fn print(report: Report, ticket: &Ticket, json: bool) -> Result<Report, Fault> {
    // The shell makes the file of a `> FILE` for anyone to read.
    #[cfg(unix)]
    {
        use rustix::fs::{FileType, Mode, fchmod, fstat};
        if fstat(io::stdout()).is_ok_and(|output| FileType::from_raw_mode(output.st_mode).is_file())
        {
            let _ = fchmod(io::stdout(), Mode::RUSR | Mode::WUSR);
        }
    }
    let report = report.line(&ticket.reveal()).field("ticket", ticket.reveal());
    let printed = io::stdout().write_all(&report.output(json));
    printed
        .map(|()| Report::silent())
        .map_err(|error| Fault::file("write", "standard output".as_ref(), &error))
}
