//! Describes how a call can fail: the table of STOP and EXIT codes, and the errors that carry them.
//!
//! Code that several routines share returns a [`Fault`], which has a cause but no code yet. A
//! [`Failure`] is what the job gets: the code that the routine documents for that cause.

mod code;
mod cres;
mod failure;
mod fault;
mod finding;

pub use code::{Code, Kind, Routine};
pub use cres::Cres;
pub use failure::{Failure, Started};
pub use fault::{Cause, Fault};
pub use finding::{Finding, Level};
