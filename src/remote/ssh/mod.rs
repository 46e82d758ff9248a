//! The PC's side of ssh: enrolling at a server, and keeping a link to it.
//!
//! A link runs over the input and output of one ssh session. An installed agent logs in with the
//! PC's own key, which the server confines to that link. `gx connect` uses the operator's login,
//! and has a second session for the job. The two share one login, except on Windows, whose OpenSSH
//! cannot.

mod cipher;
mod command;
mod connection;
mod enrol;
mod errors;
mod open_link;
mod pc_key;
mod session;
mod stay;

pub use command::is_same_login;
pub use connection::{Connection, deliver};
pub use enrol::{EnrolWish, Enrolment, NameSource};
pub use stay::{LinkState, Stay};
