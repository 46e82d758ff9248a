//! One pairing, and the section of `pairings.ini` in which it is stored.
//!
//! A Windows roaming profile copies the file to every PC at which its user signs in. So a server's
//! section holds [`Memberships`], which give each machine its own PC name and login at that server.

use ini::{Ini, Properties};
use serde_json::json;

use super::{Digest, Grant, Machine, Memberships, Name, PairedCaller, PairedCallerKind, Route};
use crate::files;
use crate::outcome::Fault;

/// The start of the name of a section for a caller that holds a ticket.
pub(super) const PAIRING_PREFIX: &str = "pairing ";

/// The start of the name of a section for a server at which the PC is not enrolled.
pub(super) const SERVER_PREFIX: &str = "server ";

/// The start of the name of a section for a server at which the PC is enrolled.
///
/// Earlier releases of gx ignore such a section. If they read it, they would connect to that server
/// with the operator's own login.
pub(super) const ENROLLED_PREFIX: &str = "enrolled ";

/// The format version of an `[enrolled NAME]` section, which is separate from that of the file.
pub(super) const ENROLLED_SECTION_VERSION: &str = "1";

/// The PC's record of one party that may call it.
#[derive(Clone, PartialEq)]
pub struct Pairing {
    pub name: Name,
    pub grants: Vec<Grant>,
    /// When the pairing was made, as an RFC 3339 time.
    pub created: String,
    pub connection_method: ConnectionMethod,
}

/// How the calls of a pairing reach the PC.
#[derive(Clone, PartialEq)]
pub enum ConnectionMethod {
    /// The caller holds a ticket whose secret has this hash.
    Ticket(Digest),
    /// The agent that `gx agent install` set up keeps a link to this server. The PC's name and the
    /// login in `route` are those that `memberships` has for this machine.
    Server { route: Route, memberships: Memberships },
}

impl Pairing {
    pub(super) fn new(name: Name, grants: Vec<Grant>, connection_method: ConnectionMethod) -> Self {
        Self { name, grants, created: format!("{:.0}", jiff::Timestamp::now()), connection_method }
    }

    /// Returns the route to the server, or `None` if the pairing has a ticket instead.
    pub fn route(&self) -> Option<&Route> {
        if let ConnectionMethod::Server { route, .. } = &self.connection_method {
            Some(route)
        } else {
            None
        }
    }

    /// Returns the PC's name at the server, if every machine that has this file connects under that
    /// name. That happens because gx 0.2 did not record which machine a name belongs to.
    pub fn name_for_any_machine(&self) -> Option<&Name> {
        match &self.connection_method {
            ConnectionMethod::Server { memberships, .. } => memberships.name_for_any_machine(),
            ConnectionMethod::Ticket(_) => None,
        }
    }

    /// Returns the names of the other PCs that connect to this server from the same file, as
    /// happens with a roaming profile.
    pub fn other_pcs(&self) -> Vec<Name> {
        match &self.connection_method {
            ConnectionMethod::Server { memberships, .. } => {
                memberships.names_of_other_machines(&Machine::current())
            }
            ConnectionMethod::Ticket(_) => Vec::new(),
        }
    }

    /// Returns the pairing in the form in which an agent checks its requests against its grants.
    pub(super) fn paired_caller(&self) -> Result<PairedCaller, Fault> {
        let state_folder = files::state_folder()?;
        Ok(PairedCaller::new(
            PairedCallerKind::Paired,
            self.name.clone(),
            self.grants.clone(),
            &state_folder,
        ))
    }

    pub(super) fn section_prefix(&self) -> &'static str {
        match &self.connection_method {
            ConnectionMethod::Ticket(_) => PAIRING_PREFIX,
            ConnectionMethod::Server { memberships, .. } if memberships.first_is_enrolled() => {
                ENROLLED_PREFIX
            }
            ConnectionMethod::Server { .. } => SERVER_PREFIX,
        }
    }

    /// Returns the name of the pairing's section in the file.
    fn section(&self) -> String {
        format!("{}{}", self.section_prefix(), self.name)
    }

    /// Parses the section with the name `section`. Returns `None` if a field is missing or damaged.
    pub(super) fn read(section: &str, fields: &Properties) -> Option<Self> {
        let connection_method = if section.starts_with(PAIRING_PREFIX) {
            ConnectionMethod::Ticket(Digest::from_hex(fields.get("hash")?)?)
        } else {
            let mut key = None;
            if section.starts_with(ENROLLED_PREFIX) {
                key = Some(fields.get("key")?.parse().ok()?);
            }
            let memberships = Memberships::read(fields, key)?;
            let (pc, login) = memberships.name_and_login_of(&Machine::current());
            let route = Route {
                destination: serde_json::from_str(fields.get("destination")?).ok()?,
                ssh: serde_json::from_str(fields.get("ssh")?).ok()?,
                pc,
                login,
            };
            ConnectionMethod::Server { route, memberships }
        };
        let (_prefix, name) = section.split_once(' ')?;
        Some(Self {
            name: name.parse().ok()?,
            grants: serde_json::from_str(fields.get("grants")?).ok()?,
            created: fields.get("created")?.into(),
            connection_method,
        })
    }

    pub(super) fn write(&self, ini: &mut Ini) {
        let section = self.section();
        let mut set = |name: &str, value: String| ini.set_to(Some(&section), name.into(), value);
        match &self.connection_method {
            ConnectionMethod::Ticket(secret_hash) => set("hash", secret_hash.hex()),
            ConnectionMethod::Server { route, memberships } => {
                if memberships.first_is_enrolled() {
                    set("version", ENROLLED_SECTION_VERSION.into());
                }
                set("destination", json!(route.destination).to_string());
                set("ssh", json!(route.ssh).to_string());
                memberships.write(&mut set);
            }
        }
        set("grants", json!(self.grants).to_string());
        set("created", self.created.clone());
    }

    /// Deletes the pairing's section. For a server this deletes `[server NAME]` as well as
    /// `[enrolled NAME]`. Both may exist if an earlier release of gx has been run since the PC was
    /// enrolled.
    pub(super) fn delete(&self, ini: &mut Ini) {
        if self.route().is_none() {
            ini.delete(Some(self.section()));
            return;
        }
        let is_of_this_server = |section: &&str| {
            let name =
                section.strip_prefix(SERVER_PREFIX).or(section.strip_prefix(ENROLLED_PREFIX));
            name.is_some_and(|name| name.eq_ignore_ascii_case(self.name.as_str()))
        };
        let sections: Vec<_> =
            ini.sections().flatten().filter(is_of_this_server).map(String::from).collect();
        for section in sections {
            ini.delete(Some(section));
        }
    }
}
