//! Decides whether a [`GuardedAction`] may be carried out.
//!
//! An action is allowed by one of the caller's grants, or else by the operator's consent. The PC
//! decides at the last moment, and about fully resolved names, so that what happens is exactly what
//! was allowed.

use std::time::Duration;

use super::questions::too_many_questions;
use super::{Call, GuardedAction, Verdict};
use crate::outcome::{Cres, Fault};
use crate::path::Resolver;
use crate::ui::{AskingRequest, NoAnswer, Question, QuestionDeadline};

/// The longest time for which a request waits for the operator's consent.
const CONSENT_TIMEOUT: Duration = Duration::from_secs(60);

/// The most characters of names and arguments that gx shows in a request for consent. Nobody reads
/// more than this with care, and nobody should allow what they have not read.
const MAX_QUESTION_CHARS: usize = 1500;

/// The reason why an action is allowed.
#[derive(Clone, Copy, PartialEq)]
#[must_use = "pass this to `Call::recheck_and_log` before the action begins"]
pub enum Permission {
    /// A grant covers the action. The operator can still remove that grant before the action
    /// begins.
    Grant,
    /// The operator has agreed to this particular action.
    Operator,
}

/// A request that is waiting for the operator's consent. Its question is withdrawn as soon as a
/// new grant covers the action.
struct AwaitingConsent<'a> {
    call: &'a Call<'a>,
    action: &'a GuardedAction<'a>,
    resolver: &'a Resolver,
}

impl AskingRequest for AwaitingConsent<'_> {
    fn is_gone(&self) -> bool {
        self.call.is_gone()
    }

    fn is_withdrawn(&self) -> bool {
        self.call.is_withdrawn()
    }

    fn needs_no_answer(&self) -> bool {
        self.call.caller.missing_grant(self.action, self.resolver).is_none()
    }
}

impl Call<'_> {
    /// Fails unless a grant covers `action` or the operator consents to it. `timeout` can shorten
    /// the wait for consent, but cannot lengthen it.
    pub(super) fn obtain_permission(
        &self,
        action: &GuardedAction,
        resolver: &Resolver,
        timeout: Option<Duration>,
    ) -> Result<Permission, Fault> {
        let Some(grant) = self.caller.missing_grant(action, resolver) else {
            // No grant is missing, so the caller's grants cover the action.
            return Ok(Permission::Grant);
        };
        let requester = self.caller.requester()?;
        let caller = requester.name();
        let refusal = |reason: &str| {
            let message = format!(
                "{caller} lacks the grant {grant}, and {reason}; on the PC, give it with gx agent allow {caller} GRANT, or with --allow"
            );
            Fault::system(Cres::ACCESS_DENIED, message)
        };
        if action.character_count() > MAX_QUESTION_CHARS {
            return Err(refusal("the request is too long to show the operator"));
        }

        let question =
            Question::consent(format!("{caller} asks to {}.", action.summary()), action.details());
        let request = AwaitingConsent { call: self, action, resolver };
        let timeout = timeout.unwrap_or(CONSENT_TIMEOUT).min(CONSENT_TIMEOUT);
        let deadline = QuestionDeadline::new(Some(timeout), &request);
        let missed_notice = Some(self.missed_question_notice("The request was refused."));
        let answer = self
            .pc
            .operator
            .questions(requester.clone(), deadline, missed_notice)
            .confirm(&question);
        let (verdict, reason) = match answer {
            Ok(true) => {
                self.caller.log_verdict(Verdict::Allowed);
                return Ok(Permission::Operator);
            }
            // The operator has meanwhile given a grant that covers the action.
            Err(NoAnswer::NoLongerNeeded) => return Ok(Permission::Grant),
            Err(NoAnswer::TooManyWaiting) => {
                self.caller.log_verdict(Verdict::NoAnswer);
                return Err(too_many_questions());
            }
            Ok(false) | Err(NoAnswer::Cancelled) => {
                (Verdict::Refused, "the operator refused".into())
            }
            Err(NoAnswer::JobGone) => {
                (Verdict::NoAnswer, "the job went away before the operator answered".into())
            }
            Err(NoAnswer::TimedOut | NoAnswer::Withdrawn) => {
                (Verdict::NoAnswer, "the operator did not answer".into())
            }
            Err(NoAnswer::Unavailable(reason)) => {
                (Verdict::NoAnswer, format!("there is nobody to ask ({reason})"))
            }
        };
        self.caller.log_verdict(verdict);
        Err(refusal(&reason))
    }

    /// Fails if the operator has revoked the caller, paused the agent or removed the grant on which
    /// `permission` relied.
    pub(super) fn check_is_still_permitted(
        &self,
        action: &GuardedAction,
        permission: Permission,
        resolver: &Resolver,
    ) -> Result<(), Fault> {
        self.check_access()?;
        if permission == Permission::Grant
            && let Some(grant) = self.caller.missing_grant(action, resolver)
        {
            let message = format!(
                "{} lacks the grant {grant}, since its grants changed while this request was under way; try again to ask the operator",
                self.caller.requester()?.name()
            );
            return Err(Fault::system(Cres::ACCESS_DENIED, message));
        }
        Ok(())
    }

    /// Checks `permission` for the last time, and logs `action`. Every action passes through here
    /// just before it begins. Once it has begun, it is allowed to finish.
    pub(super) fn recheck_and_log(
        &self,
        action: &GuardedAction,
        permission: Permission,
        resolver: &Resolver,
    ) -> Result<(), Fault> {
        self.check_is_still_permitted(action, permission, resolver)?;
        self.caller.log_action(action)?;
        // Writing the log waits for the disk, which can take a long time. So check again.
        self.check_is_still_permitted(action, permission, resolver)?;
        // The names are checked last, which leaves the least time for one of them to be replaced
        // by a symbolic link.
        action.check_names_unchanged()
    }
}
