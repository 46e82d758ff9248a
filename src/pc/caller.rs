//! Who is calling, as the PC sees it: the PC's own user, or a pairing of an agent.

use std::path::PathBuf;

use serde::Serialize;

use super::Act;
use super::documents::Documents;
use crate::files;
use crate::outcome::{Fault, Finding};
use crate::path::Resolver;
use crate::ui::Party;

/// What the operator made of a request.
#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    Allowed,
    Refused,
    #[serde(rename = "no answer")]
    NoAnswer,
}

pub trait Caller {
    /// Who the caller is to the operator.
    fn party(&self) -> Result<Party, Fault>;

    /// Where the documents that it sends to be opened are kept.
    fn documents(&self) -> Result<Documents, Fault>;

    /// Fails if the caller has been revoked or the agent paused. It also reads the grants afresh.
    fn check_standing(&self) -> Result<(), Fault> {
        Ok(())
    }

    /// The grant that `act` needs and the caller lacks, if any.
    fn missing_grant(&self, act: &Act, names: &Resolver) -> Option<String>;

    /// Puts `act` on record just before it is done. After a failure it must not be done.
    fn record(&self, _: &Act) -> Result<(), Fault> {
        Ok(())
    }

    fn heard(&self, _: Verdict) {}

    /// The log of the agent that this caller has reached, if it keeps one.
    fn log_file(&self) -> Option<PathBuf> {
        None
    }

    /// What `doctor` should say of this caller.
    fn describe(&self, _: &Resolver) -> Vec<Finding> {
        Vec::new()
    }
}

/// The PC's own user, who may do anything.
pub struct Owner;

impl Caller for Owner {
    fn party(&self) -> Result<Party, Fault> {
        Ok(Party::owner(&files::state_folder()?))
    }

    fn documents(&self) -> Result<Documents, Fault> {
        Ok(Documents::under(&files::state_folder()?))
    }

    fn missing_grant(&self, _: &Act, _: &Resolver) -> Option<String> {
        None
    }
}
