//! An admitted caller for the length of one request: its grants, and its line of the log.

use std::cell::RefCell;
use std::path::PathBuf;

use super::Agent;
use super::log::{Entry, Line};
use crate::outcome::{Cause, Fault, Finding};
use crate::path::Resolver;
use crate::pc::{Act, Caller, Verdict};
use crate::remote::protocol::Answer;
use crate::remote::trust::{Credential, Guest, Standing};
use crate::ui::Party;

pub struct Visitor<'a> {
    agent: &'a Agent,
    guest: &'a Guest,
    credential: &'a Credential,
    line: RefCell<Line>,
    entry: Option<Entry<'a>>,
}

impl<'a> Visitor<'a> {
    pub fn new(agent: &'a Agent, guest: &'a Guest, credential: &'a Credential, line: Line) -> Self {
        let entry = agent.terms.log.as_ref().map(|log| log.begin(&line));
        Self { agent, guest, credential, line: line.into(), entry }
    }

    pub fn leave(self, answer: &Answer) {
        if let Some(entry) = self.entry {
            entry.finish(&Line::answered(self.line.into_inner(), answer));
        }
    }
}

impl Caller for Visitor<'_> {
    fn party(&self) -> Result<Party, Fault> {
        Ok(Party::new(&self.guest.boxes, Some(self.guest.name.as_str())))
    }

    fn missing_grant(&self, act: &Act, names: &Resolver) -> Option<String> {
        self.guest.missing_grant(act, names).map(|grant| grant.to_string())
    }

    /// The operator may have taken minutes, and revoked the ticket meanwhile.
    fn proceed(&self, act: &Act) -> Result<(), Fault> {
        if !matches!(self.agent.guests.standing(self.credential), Ok(Standing::Paired(_))) {
            let message = "the ticket was revoked while the request waited; pair again on the PC";
            return Err(Fault::new(Cause::Unreachable, message));
        }
        self.line.borrow_mut().concerns(act);
        let recorded = self.entry.iter().try_for_each(|entry| entry.update(&self.line.borrow()));
        // A copy to the PC shows for itself, and a full state disk should not stop one to another.
        if matches!(act, Act::Run { .. } | Act::Open { .. } | Act::Read { .. }) {
            recorded
        } else {
            Ok(())
        }
    }

    fn heard(&self, verdict: Verdict) {
        self.line.borrow_mut().heard(verdict);
    }

    fn own_files(&self) -> Vec<PathBuf> {
        self.agent.terms.log.iter().map(|log| log.path().into()).collect()
    }

    fn describe(&self, names: &Resolver) -> Vec<Finding> {
        self.guest.describe(names)
    }
}
