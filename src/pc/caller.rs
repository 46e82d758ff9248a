//! The caller, which is the identity under which a job makes its request.
//!
//! A caller is either one of an agent's pairings or the *local user* (any job that runs on the PC
//! itself and calls no agent). It determines what the request may do, and where the request is
//! logged.

use std::path::PathBuf;

use serde::Serialize;

use super::GuardedAction;
use super::documents::Documents;
use crate::files;
use crate::outcome::{Fault, Finding};
use crate::path::Resolver;
use crate::ui::Requester;

/// How the operator responded to a request, as the agent's log records it.
#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    Allowed,
    Refused,
    #[serde(rename = "no answer")]
    NoAnswer,
}

/// The identity and the permissions behind a request.
pub trait Caller {
    /// Returns the identity under which the operator sees this caller's boxes and questions.
    fn requester(&self) -> Result<Requester, Fault>;

    /// Returns the folder that keeps the documents which this caller sends with `gx open --send`.
    fn documents(&self) -> Result<Documents, Fault>;

    /// Fails if the caller has been revoked or the agent paused. The check also reloads the
    /// caller's grants.
    fn check_access(&self) -> Result<(), Fault> {
        Ok(())
    }

    /// Returns a grant that `action` needs and the caller lacks, or `None` if the caller's grants
    /// cover the action.
    fn missing_grant(&self, action: &GuardedAction, resolver: &Resolver) -> Option<String>;

    /// Writes an action to the log just before it begins. If this fails, the action must not begin.
    fn log_action(&self, _: &GuardedAction) -> Result<(), Fault> {
        Ok(())
    }

    /// Notes for the log how the operator responded to this request.
    fn log_verdict(&self, _: Verdict) {}

    /// Returns the log file of the agent that this caller has called, if the agent keeps a log.
    fn log_file(&self) -> Option<PathBuf> {
        None
    }

    /// Returns what `gx doctor` should report about this caller.
    fn doctor_findings(&self, _: &Resolver) -> Vec<Finding> {
        Vec::new()
    }
}

/// The caller of a job that runs on the PC itself and calls no agent. Such a job may do anything.
pub struct LocalUser;

impl Caller for LocalUser {
    fn requester(&self) -> Result<Requester, Fault> {
        Ok(Requester::local_user(&files::state_folder()?))
    }

    fn documents(&self) -> Result<Documents, Fault> {
        Ok(Documents::in_state_folder(&files::state_folder()?))
    }

    fn missing_grant(&self, _: &GuardedAction, _: &Resolver) -> Option<String> {
        None
    }
}
