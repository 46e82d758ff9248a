//! The checks that `gx doctor` makes on the job's machine: whether the ticket and the connection
//! are sound. The PC's own findings are added after them.

use std::ffi::OsStr;
#[cfg(unix)]
use std::os::unix::fs::MetadataExt;

use super::job::HostJob;
use super::{Session, Target};
use crate::block::Request;
use crate::block::call::{Call, Doctor};
use crate::outcome::{Failure, Fault, Finding};
use crate::remote::server::PcEntry;
use crate::remote::{AgentConnection, Ticket, Via};
use crate::system::VERSION;

/// The permission bits that let the file's group, or anybody, read it.
#[cfg(unix)]
const READABLE_BY_OTHERS: u32 = 0o044;

impl Session {
    /// Runs every check, on this machine and on the PC.
    #[doc(hidden)]
    pub fn doctor(&self) -> Vec<Finding> {
        let mut findings = Vec::new();
        let findings_of_pc = if let Target::Agent(agent) = &self.target {
            findings.push(Finding::ok("version", format!("gx {VERSION} here")));
            self.check_through_agent(agent, &mut findings)
        } else {
            if self.is_local() {
                let version = format!("gx {VERSION}; the PC is this machine");
                findings.push(Finding::ok("version", version));
            }
            self.call(Doctor {}).map_err(agent_problem)
        };
        match findings_of_pc {
            Ok(findings_of_pc) => findings.extend(findings_of_pc),
            Err(problem) => findings.push(problem),
        }
        findings
    }

    /// Adds the findings about the ticket and the connection to `findings`, and returns those of
    /// the PC. The error is a problem that makes all further checks useless.
    fn check_through_agent(
        &self,
        agent: &OsStr,
        findings: &mut Vec<Finding>,
    ) -> Result<Vec<Finding>, Finding> {
        // Connecting comes first, because with `--wait-for` this machine's record of the PC may
        // appear only during that wait. A bad ticket is still the first thing to be reported.
        let connection = self.connect(agent);
        let entry = PcEntry::load(agent).map_err(|fault| problem("ticket", &fault))?;
        if matches!(entry, PcEntry::Ticket(_)) && !Ticket::is_inline(agent) {
            findings.push(check_ticket_file(agent));
        }
        let mut connection = connection.map_err(|fault| problem("link", &fault))?;
        let description = describe_connection(&mut connection);
        findings.extend(description.map_err(|fault| problem("link", &fault))?);

        let request = Request::from(Doctor {});
        let reply = connection.call(&request, &HostJob::new(&request, &self.host));
        let reply = reply.map_err(agent_problem)?;
        Doctor::reply(reply).ok_or_else(|| problem("agent", &super::wrong_reply()))
    }
}

fn problem(topic: &str, fault: &Fault) -> Finding {
    Finding::from_error(topic, &fault.message)
}

fn agent_problem(failure: Failure) -> Finding {
    Finding::from_error("agent", failure.message())
}

/// Checks the ticket file that `agent` names. A ticket is a password, so on Unix it is a problem if
/// other users can read the file.
fn check_ticket_file(agent: &OsStr) -> Finding {
    let file = Ticket::file_path(agent);
    #[cfg(unix)]
    if file.metadata().is_ok_and(|metadata| metadata.mode() & READABLE_BY_OTHERS != 0) {
        let file = file.display();
        let problem = format!("other users may read {file}");
        let remedy = format!("run: chmod 600 {file}");
        return Finding::problem("ticket", problem, remedy);
    }
    Finding::ok("ticket", file.display().to_string())
}

/// Says how the PC was reached and how long a round trip takes, and warns of a link that is not
/// confined.
fn describe_connection(connection: &mut AgentConnection) -> Result<Vec<Finding>, Fault> {
    let milliseconds = connection.round_trip()?.as_secs_f64() * 1000.0;
    let route = match &connection.via {
        Via::Ticket(ticket) => format!("{}, with the ticket's certificate", ticket.address()),
        Via::Link(link) => format!("{}, through ssh", link.record.name),
    };
    let is_unconfined = match &connection.via {
        Via::Ticket(ticket) => ticket.is_forwarded(),
        Via::Link(link) => !link.greeting.confined,
    };
    let message = format!("{route}; a round trip takes about {milliseconds:.1} ms");
    let mut findings = vec![Finding::ok("link", message)];
    if is_unconfined {
        let fact = Finding::fact("link", "not confined: the PC uses this account's own login");
        findings.push(fact.with_remedy("on the PC, with gx 0.3 or later, run: gx agent install"));
    }
    Ok(findings)
}
