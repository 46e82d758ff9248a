//! The PC's side of ssh, which enrols the PC at a server and keeps a link to that server.
//!
//! A link runs over the input and output of one ssh session. An installed agent logs in with the
//! PC's own key, which the server confines to that link. `gx connect` uses the operator's login,
//! and opens a second session for the job. Those two sessions share one login, except on Windows,
//! whose OpenSSH cannot share a login.

mod cipher;
mod command;
mod connection;
mod enrolment;
mod error_output;
mod open_link;
mod pc_key;
mod persistent_link;
mod session;

pub use command::is_same_login;
pub use connection::{ForegroundConnection, deliver_ticket};
pub use enrolment::{Enrolment, EnrolmentPlan, NameSource};
pub use persistent_link::{LinkState, PersistentLink};
