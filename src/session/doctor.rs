//! What `gx doctor` learns on the job's side: the ticket and the link.

use std::ffi::OsStr;

use super::job::HostJob;
use super::{Place, Session};
use crate::block::Request;
use crate::block::call::{Call, Doctor};
use crate::outcome::{Failure, Fault, Finding};
use crate::remote::server::Entry;
use crate::remote::{Reached, Ticket, Via};
use crate::system::VERSION;

impl Session {
    #[doc(hidden)]
    pub fn doctor(&self) -> Vec<Finding> {
        let mut findings = Vec::new();
        let on_the_pc = if let Place::Agent(agent) = &self.place {
            findings.push(Finding::ok("version", format!("gx {VERSION} here")));
            self.through(agent, &mut findings)
        } else {
            let version = format!("gx {VERSION}; the PC is this machine");
            findings.extend(self.is_local().then(|| Finding::ok("version", version)));
            self.call(Doctor {}).map_err(from_agent)
        };
        findings.extend(on_the_pc.unwrap_or_else(|problem| vec![problem]));
        findings
    }

    /// Fails with a problem that makes it useless to go on.
    fn through(&self, agent: &OsStr, findings: &mut Vec<Finding>) -> Result<Vec<Finding>, Finding> {
        let stop = |topic| move |fault: Fault| Finding::from_error(topic, &fault.message);
        let reached = self.reach(agent);
        let entry = Entry::load(agent).map_err(stop("ticket"))?;
        if matches!(entry, Entry::Ticket(_)) && !Ticket::is_inline(agent) {
            findings.push(ticket_file(agent));
        }
        let mut reached = reached.map_err(stop("link"))?;
        findings.extend(describe_link(&mut reached).map_err(stop("link"))?);

        let request = Request::from(Doctor {});
        let reply = reached.call(&request, &HostJob::new(&request, &self.host));
        Doctor::reply(reply.map_err(from_agent)?).ok_or_else(|| stop("agent")(super::mismatch()))
    }
}

fn from_agent(failure: Failure) -> Finding {
    Finding::from_error("agent", failure.message())
}

fn ticket_file(agent: &OsStr) -> Finding {
    let file = Ticket::file(agent);
    #[cfg(unix)]
    if file.metadata().is_ok_and(|it| std::os::unix::fs::MetadataExt::mode(&it) & 0o044 != 0) {
        let file = file.display();
        let (problem, remedy) =
            (format!("other users may read {file}"), format!("run: chmod 600 {file}"));
        return Finding::problem("ticket", problem, remedy);
    }
    Finding::ok("ticket", file.display().to_string())
}

fn describe_link(reached: &mut Reached) -> Result<Vec<Finding>, Fault> {
    let milliseconds = reached.round_trip()?.as_secs_f64() * 1000.0;
    let (way, is_unconfined) = match &reached.via {
        Via::Ticket(ticket) => {
            (format!("{}, with the ticket's certificate", ticket.address()), ticket.is_forwarded())
        }
        Via::Link(link) => (format!("{}, through ssh", link.record.name), !link.greeting.confined),
    };
    let words = format!("{way}; a round trip takes about {milliseconds:.1} ms");
    let mut findings = vec![Finding::ok("link", words)];
    if is_unconfined {
        let fact = Finding::fact("link", "not confined: the PC uses this account's own login");
        findings.push(fact.with_remedy("on the PC, with gx 0.3 or later, run: gx agent install"));
    }
    Ok(findings)
}
