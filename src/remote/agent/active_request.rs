//! A request that the agent is carrying out, with its caller's grants and its line of the log.

use std::cell::RefCell;
use std::path::PathBuf;

use super::Agent;
use super::log::{LogLine, PendingEntry, UnflushedEntry};
use crate::outcome::{Cause, Fault, Finding};
use crate::path::Resolver;
use crate::pc::{Caller, Documents, GuardedAction, Verdict};
use crate::remote::protocol::Answer;
use crate::remote::trust::{Credential, PairedCaller, PairingStatus};
use crate::ui::Requester;

/// The agent's record of one request. The PC's code uses it as the request's [`Caller`], to check
/// access and to log what the request does.
pub struct ActiveRequest<'a> {
    agent: &'a Agent,
    /// The caller, with the grants that it had at the latest access check.
    paired_caller: RefCell<PairedCaller>,
    /// The secret of the caller's ticket, or the server whose link the call came over. Each access
    /// check uses this to look the caller up again.
    credential: &'a Credential,
    log_line: RefCell<LogLine>,
    /// The request's entry in the log, or `None` if the agent keeps no log.
    log_entry: Option<PendingEntry<'a>>,
}

impl<'a> ActiveRequest<'a> {
    /// Begins the request's entry in the log.
    pub fn new(
        agent: &'a Agent,
        paired_caller: PairedCaller,
        credential: &'a Credential,
        log_line: LogLine,
    ) -> Self {
        let log_entry = agent.policy.log.as_ref().map(|log| log.begin(&log_line));
        Self {
            agent,
            paired_caller: paired_caller.into(),
            credential,
            log_line: log_line.into(),
            log_entry,
        }
    }

    /// Logs the request with its `answer`. If the line must also be flushed to the disk, that
    /// happens when the returned value is dropped.
    pub fn finish(self, answer: &Answer) -> Option<UnflushedEntry<'a>> {
        let log_entry = self.log_entry?;
        let final_line = self.log_line.into_inner().into_final_json(answer);
        log_entry.finish(final_line)
    }
}

impl Caller for ActiveRequest<'_> {
    fn requester(&self) -> Result<Requester, Fault> {
        Ok(self.paired_caller.borrow().requester())
    }

    fn documents(&self) -> Result<Documents, Fault> {
        Ok(self.paired_caller.borrow().documents.clone())
    }

    fn check_access(&self) -> Result<(), Fault> {
        let reason = match self.agent.allowed_callers.pairing_status(self.credential) {
            Ok(PairingStatus::Paired(paired_caller)) => {
                self.paired_caller.replace(paired_caller);
                return self.agent.policy.check_is_not_paused();
            }
            Ok(PairingStatus::Revoked(_) | PairingStatus::Unknown) => {
                let remedy = match self.credential {
                    Credential::Secret(_) => "pair again on the PC",
                    Credential::Link(_) => "run gx agent install on the PC",
                };
                let name = &self.paired_caller.borrow().name;
                format!("the operator revoked {name} while the request was under way; {remedy}")
            }
            Err(_) => {
                "the agent cannot read its pairings; run gx agent list on the PC to see why".into()
            }
        };
        Err(Fault::new(Cause::Unreachable, reason))
    }

    fn missing_grant(&self, action: &GuardedAction, resolver: &Resolver) -> Option<String> {
        self.paired_caller.borrow().missing_grant(action, resolver).map(|grant| grant.to_string())
    }

    fn log_action(&self, action: &GuardedAction) -> Result<(), Fault> {
        self.log_line.borrow_mut().add_final_names(action);
        let Some(log_entry) = &self.log_entry else { return Ok(()) };
        let made_durable = log_entry.make_durable(&self.log_line.borrow());
        match action {
            GuardedAction::Run { .. } | GuardedAction::Open { .. } | GuardedAction::Read { .. } => {
                made_durable
            }
            // A copy to the PC goes ahead even if its log line could not be flushed to the disk.
            // The copied file is evidence in itself, and a full disk under the log should not stop
            // a copy to another disk.
            GuardedAction::Write { .. } => Ok(()),
        }
    }

    fn log_verdict(&self, verdict: Verdict) {
        self.log_line.borrow_mut().add_verdict(verdict);
    }

    fn log_file(&self) -> Option<PathBuf> {
        self.agent.policy.log.as_ref().map(|log| log.path().into())
    }

    fn doctor_findings(&self, resolver: &Resolver) -> Vec<Finding> {
        self.paired_caller.borrow().describe(resolver)
    }
}
