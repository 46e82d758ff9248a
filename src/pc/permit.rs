//! Decides whether an act may be done. The PC asks at the last moment, about fully resolved
//! names, so that what was allowed is what happens.

use std::time::Duration;

use super::attended::crowded;
use super::{Act, Call, Verdict};
use crate::outcome::{Cres, Fault};
use crate::path::Resolver;
use crate::ui::{Asker, NoAnswer, Patience, Question};

const ANSWER_WITHIN: Duration = Duration::from_secs(60);

/// Nobody reads more than this with care, and nobody should allow what they have not read.
const MAX_QUESTION_CHARS: usize = 1500;

/// Why an act may be done.
#[derive(Clone, Copy, PartialEq)]
#[must_use = "an act is begun by passing this to `Call::proceed`"]
pub enum Permission {
    /// A grant covers it. The operator can take that away again before the act begins.
    Grant,
    /// The operator has agreed to this very act.
    Operator,
}

/// A request that waits for consent. Its question is withdrawn once a grant makes it needless.
struct AwaitingConsent<'a> {
    call: &'a Call<'a>,
    act: &'a Act<'a>,
    names: &'a Resolver,
}

impl Asker for AwaitingConsent<'_> {
    fn is_gone(&self) -> bool {
        self.call.is_gone()
    }

    fn is_withdrawn(&self) -> bool {
        self.call.is_withdrawn()
    }

    fn is_needless(&self) -> bool {
        self.call.caller.missing_grant(self.act, self.names).is_none()
    }
}

impl Call<'_> {
    /// Fails unless a grant or the operator allows `act`.
    pub(super) fn permit(
        &self,
        act: &Act,
        names: &Resolver,
        limit: Option<Duration>,
    ) -> Result<Permission, Fault> {
        let Some(grant) = self.caller.missing_grant(act, names) else {
            return Ok(Permission::Grant);
        };
        let party = self.caller.party()?;
        let caller = party.name();
        let refusal = |why: &str| {
            let message = format!(
                "{caller} lacks the grant {grant}, and {why}; on the PC, give it with gx agent allow {caller} GRANT, or with --allow"
            );
            Fault::system(Cres::ACCESS_DENIED, message)
        };
        if act.length() > MAX_QUESTION_CHARS {
            return Err(refusal("the request is too long to show the operator"));
        }

        let question =
            Question::consent(format!("{caller} asks to {}.", act.deed()), act.details());
        let asker = AwaitingConsent { call: self, act, names };
        let limit = limit.unwrap_or(ANSWER_WITHIN).min(ANSWER_WITHIN);
        let patience = Patience::new(Some(limit), &asker);
        let fallback = Some(self.fallback("The request was refused."));
        let answer =
            self.pc.operator.interview(party.clone(), patience, fallback).confirm(&question);
        let (verdict, why) = match answer {
            Ok(true) => {
                self.caller.heard(Verdict::Allowed);
                return Ok(Permission::Operator);
            }
            Err(NoAnswer::Needless) => return Ok(Permission::Grant),
            Err(NoAnswer::Crowded) => {
                self.caller.heard(Verdict::NoAnswer);
                return Err(crowded());
            }
            Ok(false) | Err(NoAnswer::Cancelled) => {
                (Verdict::Refused, "the operator refused".into())
            }
            Err(NoAnswer::Abandoned) => {
                (Verdict::NoAnswer, "the job went away before the operator answered".into())
            }
            Err(NoAnswer::TimedOut | NoAnswer::Withdrawn) => {
                (Verdict::NoAnswer, "the operator did not answer".into())
            }
            Err(NoAnswer::Unavailable(why)) => {
                (Verdict::NoAnswer, format!("there is nobody to ask ({why})"))
            }
        };
        self.caller.heard(verdict);
        Err(refusal(&why))
    }

    /// Fails if the operator has revoked the caller, paused the agent or taken the grant away.
    pub(super) fn check_is_still_permitted(
        &self,
        act: &Act,
        permission: Permission,
        names: &Resolver,
    ) -> Result<(), Fault> {
        self.check_standing()?;
        if permission == Permission::Grant
            && let Some(grant) = self.caller.missing_grant(act, names)
        {
            let message = format!(
                "{} lacks the grant {grant}, since its grants changed while this request was under way; try again to ask the operator",
                self.caller.party()?.name()
            );
            return Err(Fault::system(Cres::ACCESS_DENIED, message));
        }
        Ok(())
    }

    /// Every act passes here just before it begins. From then on, it may finish.
    pub(super) fn proceed(
        &self,
        act: &Act,
        permission: Permission,
        names: &Resolver,
    ) -> Result<(), Fault> {
        self.check_is_still_permitted(act, permission, names)?;
        self.caller.record(act)?;
        // That has waited for a disk, which can take long.
        self.check_is_still_permitted(act, permission, names)?;
        // This comes last, to leave the least time in which a name could become a link.
        act.confirm_names()
    }
}
