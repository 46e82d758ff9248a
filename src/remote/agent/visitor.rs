//! An admitted caller for the length of one request: its grants, and its line of the log.

use std::cell::RefCell;
use std::path::PathBuf;

use super::Agent;
use super::log::{Entry, Line, Unflushed};
use crate::outcome::{Cause, Fault, Finding};
use crate::path::Resolver;
use crate::pc::{Act, Caller, Documents, Verdict};
use crate::remote::protocol::Answer;
use crate::remote::trust::{Credential, Guest, Standing};
use crate::ui::Party;

pub struct Visitor<'a> {
    agent: &'a Agent,
    /// The caller with its grants as they were when its standing was last checked.
    guest: RefCell<Guest>,
    credential: &'a Credential,
    line: RefCell<Line>,
    entry: Option<Entry<'a>>,
}

impl<'a> Visitor<'a> {
    pub fn new(agent: &'a Agent, guest: Guest, credential: &'a Credential, line: Line) -> Self {
        let entry = agent.terms.log.as_ref().map(|log| log.begin(&line));
        Self { agent, guest: guest.into(), credential, line: line.into(), entry }
    }

    pub fn leave(self, answer: &Answer) -> Option<Unflushed<'a>> {
        self.entry?.finish(Line::answered(self.line.into_inner(), answer))
    }
}

impl Caller for Visitor<'_> {
    fn party(&self) -> Result<Party, Fault> {
        Ok(self.guest.borrow().party())
    }

    fn documents(&self) -> Result<Documents, Fault> {
        Ok(self.guest.borrow().documents.clone())
    }

    fn check_standing(&self) -> Result<(), Fault> {
        let why = match self.agent.guests.standing(self.credential) {
            Ok(Standing::Paired(guest)) => {
                self.guest.replace(guest);
                return self.agent.terms.check_is_not_paused();
            }
            Ok(Standing::Revoked(_) | Standing::Stranger) => format!(
                "the operator revoked {} while the request was under way; {}",
                self.guest.borrow().name,
                match self.credential {
                    Credential::Secret(_) => "pair again on the PC",
                    Credential::Link(_) => "run gx agent install on the PC",
                }
            ),
            Err(_) => {
                "the agent cannot read its pairings; run gx agent list on the PC to see why".into()
            }
        };
        Err(Fault::new(Cause::Unreachable, why))
    }

    fn missing_grant(&self, act: &Act, names: &Resolver) -> Option<String> {
        self.guest.borrow().missing_grant(act, names).map(|grant| grant.to_string())
    }

    fn record(&self, act: &Act) -> Result<(), Fault> {
        self.line.borrow_mut().concerns(act);
        let Some(entry) = &self.entry else { return Ok(()) };
        let secured = entry.secure(&self.line.borrow());
        match act {
            Act::Run { .. } | Act::Open { .. } | Act::Read { .. } => secured,
            // A copy to the PC shows for itself, and a full state disk should not stop one to another.
            Act::Write { .. } => Ok(()),
        }
    }

    fn heard(&self, verdict: Verdict) {
        self.line.borrow_mut().heard(verdict);
    }

    fn log_file(&self) -> Option<PathBuf> {
        self.agent.terms.log.as_ref().map(|log| log.path().into())
    }

    fn describe(&self, names: &Resolver) -> Vec<Finding> {
        self.guest.borrow().describe(names)
    }
}
