//! `gx pcs`: lists the PCs that this machine's jobs can call, and adds or removes one.

use std::io::{self, Read};
use std::path::{self, PathBuf};

use anyhow::{Context, Result, anyhow};
use gx::remote::server::known_pcs::{self, IfEnrolled, PcStatus, PingedPc, Removal};
use gx::remote::{Name, PublicKey, Ticket};
use gx::system::UntilClosed;
use gx::text::printable;
use jiff::Timestamp;
use serde_json::{Value, json};

use crate::outcome::Outcome;
use crate::report::Report;
use crate::reporter::print_diagnostic;
use crate::usage_error::usage_error;

/// How much of standard input is read for a ticket.
const MAX_TICKET_BYTES: u64 = 64 << 10;

// The arguments of `gx pcs`.
#[derive(clap::Args)]
#[command(long_about = DESCRIPTION, after_help = EXAMPLES)]
pub struct Args {
    #[command(subcommand)]
    command: Option<Command>,
    /// Print only the names, without calling any PC
    #[arg(long)]
    names: bool,
    /// With --names, call every PC, and print only the names of those that answer
    #[arg(long, requires = "names")]
    up: bool,
    /// Print the name of the PC whose link comes from the same address as this ssh login
    #[arg(long, conflicts_with = "names")]
    here: bool,
}

const DESCRIPTION: &str = "\
gx pcs lists the PCs that jobs on this machine can call. Run it on the server. The first word of \
each line is the name that a job gives to --agent.

The list has every PC that is enrolled here, and every PC for which this machine has a ticket. A \
PC with any other kind of link is listed only while that link is up, and is marked as \"not \
confined\". gx calls all the PCs at once, and exits with 1 if any of them is down.";

const EXAMPLES: &str = "Examples:
  gx pcs
  gx pcs --names | parallel --tag gx --agent {} gis general Company
  export GX_AGENT=$(gx pcs --here || echo no-pc-here)";

#[derive(clap::Subcommand)]
enum Command {
    /// Add a PC under a name, from its public key or its ticket
    #[command(long_about = ADD_DESCRIPTION, after_help = ADD_EXAMPLES)]
    Add {
        /// The name that jobs will give to --agent
        name: Name,
        /// The file that holds the PC's ticket [default: standard input]
        file: Option<PathBuf>,
        /// Enrol the PC that has this public key, which gx agent install prints
        #[arg(long, value_name = "KEY", conflicts_with = "file")]
        key: Option<String>,
        /// If the key is already enrolled under another name, rename its PC to NAME
        #[arg(long, requires = "key")]
        rename: bool,
    },
    /// Forget a PC, so that this machine's jobs can no longer call it
    #[command(long_about = REMOVE_DESCRIPTION, after_help = REMOVE_EXAMPLES)]
    Remove {
        /// The PC to forget
        name: Name,
    },
}

const ADD_DESCRIPTION: &str = "\
gx pcs add makes a PC known to this machine's jobs under a name. Run it on the server, as the \
account that runs the jobs.

With --key, it enrols the PC. That is, it adds a line to ~/.ssh/authorized_keys that lets the PC's \
key keep a link to this server and do nothing else. You need this only if the operator cannot log \
in to the server. gx agent install then prints the command to run.

Without --key, it stores a ticket that gx agent pair has made, with which jobs call the PC \
directly over TCP. A ticket is a password, so delete its file afterwards.";

const ADD_EXAMPLES: &str = "Examples:
  gx pcs add front-desk --key 'ssh-ed25519 AAAA...'
  gx pcs add front-desk ticket.txt";

const REMOVE_DESCRIPTION: &str = "\
gx pcs remove makes this machine forget a PC, which frees the PC's name. For an enrolled PC, it \
deletes the line of the PC's key from ~/.ssh/authorized_keys and ends the link. The PC does not \
enrol itself again. For a PC that is called over TCP, it deletes the ticket.

A PC whose link is not confined uses the operator's own ssh login, so it may dial in again. gx \
warns you of that. To stop such a PC, run gx agent revoke on it, or take its login away.";

const REMOVE_EXAMPLES: &str = "Examples:\n  gx pcs remove front-desk";

impl Args {
    /// Whether this is `add` or `remove`.
    pub fn changes_known_pcs(&self) -> bool {
        self.command.is_some()
    }

    pub fn run(self) -> Result<Report> {
        match self.command {
            Some(Command::Add { name, file, key, rename }) => {
                let stored_file = match key {
                    Some(key) if rename => add_key(&name, &key, IfEnrolled::Rename)?,
                    Some(key) => add_key(&name, &key, IfEnrolled::Refuse)?,
                    None => known_pcs::add_ticket(&name, &read_ticket(file)?)?,
                };
                Ok(Report::default()
                    .field("name", name.as_str())
                    .field("file", stored_file.display().to_string()))
            }
            Some(Command::Remove { name }) => remove(&name),
            None if self.here => {
                let name = known_pcs::pc_of_this_login()?;
                Ok(Report::default().line(&name).field("name", name))
            }
            None if self.names => {
                let names = if self.up { names_of_reachable_pcs()? } else { known_pcs::names()? };
                Ok(Report::default().lines(&names).field("names", names))
            }
            None => list_with_status(),
        }
    }
}

/// Enrols the PC that has the public key `key`, and returns the path of the file that records it.
fn add_key(name: &Name, key: &str, if_enrolled: IfEnrolled) -> Result<PathBuf> {
    // The key is parsed here and not by clap. clap's error would quote the text, which may be a
    // private key that was given by mistake.
    let key: PublicKey =
        key.parse().map_err(|reason| usage_error(format!("--key is refused: {reason}")))?;
    let added = known_pcs::add_key(name, &key, if_enrolled)?;
    if let Some(path) = added.writable_by_others {
        let warning = format!(
            "warning: others may write to {}, so sshd may ignore the key; run chmod go-w on it",
            path.display()
        );
        print_diagnostic("pcs", &warning);
    }
    Ok(added.record_file)
}

fn remove(name: &Name) -> Result<Report> {
    let removal = known_pcs::remove(name)?;
    let login_still_works = removal == Removal::LoginStillWorks;
    if login_still_works {
        let warning = format!(
            "warning: {name} was not confined, so its login still works and it may dial in \
             again; take its login away, or run gx agent revoke on the PC, which also holds on any \
             PC that shares its roaming profile"
        );
        print_diagnostic("pcs", &warning);
    }
    Ok(Report::default().field("name", name.as_str()).field("login_still_works", login_still_works))
}

fn names_of_reachable_pcs() -> Result<Vec<String>> {
    let pcs = known_pcs::ping_all()?;
    Ok(pcs.into_iter().filter(|pc| pc.pc_status.is_ok()).map(|pc| pc.name).collect())
}

/// Reads a ticket from `file`, or from standard input if `file` is missing or is `-`.
fn read_ticket(file: Option<PathBuf>) -> Result<Ticket> {
    match file.filter(|file| file != "-") {
        Some(file) if Ticket::is_inline(file.as_os_str()) => Err(usage_error(
            "ps would show a ticket in an argument; give a file, or standard input",
        )),
        // The path is made absolute so that it cannot be taken for the name of a known PC.
        Some(file) => Ok(Ticket::load(path::absolute(file)?.as_os_str())?),
        None => {
            let mut bytes = Vec::new();
            UntilClosed(io::stdin())
                .take(MAX_TICKET_BYTES)
                .read_to_end(&mut bytes)
                .context("cannot read standard input")?;
            Ticket::from_bytes(bytes)
                .map_err(|problem| anyhow!("the ticket on standard input {problem}"))
        }
    }
}

/// Calls every known PC, and reports a line for each. The command fails if any PC is down.
fn list_with_status() -> Result<Report> {
    let pcs = known_pcs::ping_all()?;
    if pcs.is_empty() {
        print_diagnostic(
            "pcs",
            "note: there are none; set a PC up with gx agent install --connect",
        );
    }
    let name_width = pcs.iter().map(|pc| pc.name.chars().count()).max().unwrap_or(0);
    let lines = pcs.iter().map(|pc| {
        let line = format!("{:name_width$}  {}", pc.name, describe_status(pc));
        printable(&line).into_owned()
    });
    let objects: Value = pcs.iter().map(pc_to_json).collect();
    let report = Report::default().lines(lines).field("pcs", objects);
    let down_count = pcs.iter().filter(|pc| pc.pc_status.is_err()).count();
    if down_count == 0 {
        return Ok(report);
    }
    let message = format!("{down_count} of {} down", pcs.len());
    Ok(report.with_outcome(Outcome::general_failure(message)))
}

/// Returns the time that the PC took to answer, rounded to a tenth of a millisecond.
fn round_trip_milliseconds(status: &PcStatus) -> f64 {
    let tenths_of_a_millisecond = (status.round_trip.as_secs_f64() * 10_000.0).round();
    tenths_of_a_millisecond / 10.0
}

/// Returns the part of a PC's line that follows its name.
fn describe_status(pc: &PingedPc) -> String {
    let status = match &pc.pc_status {
        Ok(status) => status,
        Err(fault) => return format!("down       {fault}"),
    };
    let state = if status.is_paused { "paused" } else { "reachable" };
    let milliseconds = round_trip_milliseconds(status);
    let version = status.version.as_deref().unwrap_or("?");
    let desktop = match status.has_desktop {
        Some(true) => "  desktop",
        Some(false) => "  no desktop",
        None => "",
    };
    let warning = if status.is_confined == Some(false) { "  not confined" } else { "" };
    format!("{state:9}  {milliseconds:6.1} ms  gx {version}{desktop}{warning}")
}

fn pc_to_json(pc: &PingedPc) -> Value {
    let status = pc.pc_status.as_ref().ok();
    let last_seen = pc.last_seen.and_then(|time| Timestamp::try_from(time).ok());
    json!({
        "name": pc.name,
        "reachable": status.is_some(),
        "why": pc.pc_status.as_ref().err().map(|fault| &fault.message),
        "paused": status.map(|status| status.is_paused),
        "round_trip_ms": status.map(round_trip_milliseconds),
        "version": status.and_then(|status| status.version.as_ref()),
        "desktop": status.and_then(|status| status.has_desktop),
        "enrolled": pc.is_enrolled,
        "confined": status.and_then(|status| status.is_confined),
        "last_seen": last_seen.map(|time| format!("{time:.0}")),
    })
}
