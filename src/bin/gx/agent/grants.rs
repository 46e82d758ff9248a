//! The subcommands of `gx agent` that show and change pairings and their grants: `list`, `allow`,
//! `disallow` and `revoke`.

use anyhow::Result;
use gx::installed_agent;
use gx::outcome::{Cres, Fault};
use gx::remote::{Grant, Name, Pairing, Pairings};
use gx::text::printable;
use serde_json::{Value, json};

use super::warnings::note_grant_problems;
use crate::global_args::GlobalArgs;
use crate::report::Report;
use crate::reporter::print_diagnostic;

// The arguments of `gx agent list`.
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  gx agent list --json")]
pub struct ListArgs {
    /// Print only the names of the pairings
    #[arg(long)]
    names: bool,
}

pub const LIST_DESCRIPTION: &str = "\
gx agent list prints a line for each pairing of this PC. A pairing is the record of one party that \
may call the PC, which is either an account on a server or whoever holds a ticket.

Each line has the pairing's name, when it was made, and its grants. Give that name to gx agent \
allow, disallow and revoke.";

impl ListArgs {
    pub fn run(self) -> Result<Report> {
        let pairings = Pairings::open()?.list()?;
        let name_width =
            pairings.iter().map(|pairing| pairing.name.as_str().len()).max().unwrap_or(0);
        let lines = pairings.iter().map(|pairing| {
            if self.names {
                return pairing.name.to_string();
            }
            let grants = format_grants(&pairing.grants);
            format!("{:name_width$}  {}  {grants}", pairing.name, pairing.created)
        });
        let objects: Value = pairings.iter().map(pairing_to_json).collect();
        Ok(Report::default().lines(lines).field("pairings", objects))
    }
}

fn pairing_to_json(pairing: &Pairing) -> Value {
    let mut object =
        json!({"name": pairing.name, "created": pairing.created, "grants": pairing.grants});
    if let Some(route) = pairing.route() {
        object["destination"] = json!(route.destination);
    }
    object
}

fn format_grants(grants: &[Grant]) -> String {
    if grants.is_empty() {
        return "no grants".into();
    }
    let grants: Vec<_> = grants.iter().map(ToString::to_string).collect();
    printable(&grants.join(", ")).into()
}

// The arguments of `gx agent allow` and `gx agent disallow`.
#[derive(clap::Args)]
pub struct ChangeArgs {
    /// The name of the pairing, as gx agent list prints it
    name: Name,
    /// The grants: cmd=PROGRAM, read=FOLDER, write=FOLDER or open. The unrestricted grants cmd,
    /// read, write and all give jobs full use of this user's account
    #[arg(required = true, value_name = "GRANT")]
    grants: Vec<Grant>,
}

pub const ALLOW_DESCRIPTION: &str = "\
gx agent allow gives grants to a pairing. A grant is a standing permission, so the operator is not \
asked about a request that it covers. The change takes effect within a second.

cmd=PROGRAM lets jobs run that program, with any arguments and any input. write=FOLDER lets them \
copy files into that folder with gx arc --to, and read=FOLDER lets them take files from it with gx \
fetch. Both cover the folders below it too. open lets jobs open folders, web and mail addresses, \
and common kinds of document.

The grants cmd, read and write, with no program or folder, have no such limits, and the grant all \
allows everything. Each of those gives away the operator's account. So does cmd= for a shell, or \
write= for a folder that holds programs.";

pub const DISALLOW_DESCRIPTION: &str = "\
gx agent disallow takes grants away from a pairing. A request that needs one of them then needs \
the operator's consent. Write each grant as gx agent list prints it. If the pairing does not have \
one of the grants, the command fails and changes nothing.

The change takes effect within a second, even for a request that is under way. A program or a copy \
that has already begun may finish.";

impl ChangeArgs {
    pub fn allow(self, global: &GlobalArgs) -> Result<Report> {
        let options = global.local_agent_options()?;
        let report = self.change_each_grant(|held_grants, grant| {
            if !held_grants.contains(grant) {
                held_grants.push(grant.clone());
            }
            Ok(())
        })?;
        note_grant_problems(&self.grants, options);
        Ok(report)
    }

    /// Takes the grants away, and fails if the pairing does not have one of them. Without that
    /// error, a typing mistake would leave the real grant in force unnoticed.
    pub fn disallow(self) -> Result<Report> {
        self.change_each_grant(|held_grants, grant| {
            if !held_grants.contains(grant) {
                let message = format!(
                    "{} does not have the grant {grant}; it has {}",
                    self.name,
                    format_grants(held_grants)
                );
                return Err(Fault::system(Cres::FILE_NOT_FOUND, message));
            }
            held_grants.retain(|held| held != grant);
            Ok(())
        })
    }

    /// Calls `change` with the pairing's grants and each grant on the command line. It then stores
    /// the pairing's new grants, and reports them.
    fn change_each_grant(
        &self,
        change: impl Fn(&mut Vec<Grant>, &Grant) -> Result<(), Fault>,
    ) -> Result<Report> {
        let new_grants = Pairings::open()?.change_grants(&self.name, |held_grants| {
            for grant in &self.grants {
                change(held_grants, grant)?;
            }
            Ok(())
        })?;
        Ok(Report::default()
            .line(&format!("{} has {}", self.name, format_grants(&new_grants)))
            .field("name", self.name.as_str())
            .field("grants", json!(new_grants)))
    }
}

// The arguments of `gx agent revoke`.
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  gx agent revoke accounts")]
pub struct RevokeArgs {
    /// The name of the pairing, as gx agent list prints it
    name: Name,
}

pub const REVOKE_DESCRIPTION: &str = "\
gx agent revoke removes a pairing and its grants. Its ticket stops working, or the PC gives up its \
link to that server. Within a second, the pairing's waiting requests end with a STOP, and gx \
closes its windows and deletes the documents that it sent to be opened. A program or a copy that \
has already begun may finish.

A server keeps its own record of the PC. To remove that and free the PC's name there, run gx pcs \
remove on the server.";

impl RevokeArgs {
    pub fn run(self) -> Result<Report> {
        let revoked = Pairings::open()?.revoke(&self.name)?;
        installed_agent::reload();
        // With a Windows roaming profile, the user's other PCs share the same pairings.
        for pc in revoked.other_pcs() {
            let note = format!("note: if {pc} shares these settings, it loses {} too", self.name);
            print_diagnostic("agent", &note);
        }
        Ok(Report::default().field("name", self.name.as_str()))
    }
}
