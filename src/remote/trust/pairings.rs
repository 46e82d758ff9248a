//! The file `pairings.ini`, which lists the callers that this PC admits.
//!
//! A caller either holds a ticket, or is a server to which the PC opens a link. Each pairing is one
//! section of the file. `docs/protocol.md` describes the fields.

use ini::Ini;

use super::pairing::{ENROLLED_PREFIX, ENROLLED_SECTION_VERSION, PAIRING_PREFIX, SERVER_PREFIX};
use super::{
    ConnectionMethod, Grant, Identity, Machine, Membership, Memberships, Name, Pairing, Route,
    Secret, Store, Ticket,
};
use crate::outcome::{Cres, Fault};
use crate::remote::address::{Address, Endpoint};

/// The section that keeps the hash and the name of each revoked ticket, so that the agent can tell
/// a revoked ticket from an unknown one.
pub(super) const REVOKED_SECTION: &str = "revoked";

/// This user's `pairings.ini`. Every method reads the file afresh.
pub struct Pairings {
    pub(super) store: Store,
}

/// The change that [`Pairings::add_server`] has made, with which that change can be undone.
pub struct AddedServer {
    /// The server's pairing as it was stored.
    pairing: Pairing,
    /// The pairing that the server had before, if it had one.
    previous: Option<Pairing>,
}

impl Pairings {
    pub fn open() -> Result<Self, Fault> {
        let store = Store::in_config_folder("pairings.ini", "pair again")?;
        Ok(Self { store })
    }

    pub fn list(&self) -> Result<Vec<Pairing>, Fault> {
        self.parse(&self.store.read()?)
    }

    /// Returns the bytes of the file, which can be compared to notice a change. Returns `None` if
    /// there is no file.
    pub fn contents(&self) -> Result<Option<Vec<u8>>, Fault> {
        self.store.bytes()
    }

    pub fn get(&self, name: &Name) -> Result<Pairing, Fault> {
        self.find(&self.store.read()?, name)
    }

    /// Adds a pairing with a new ticket, and passes that ticket to `deliver`. If `deliver` fails,
    /// the pairing is removed again.
    pub fn pair<T>(
        &self,
        name: &Name,
        grants: &[Grant],
        endpoint: Endpoint,
        deliver: impl FnOnce(Ticket) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        let fingerprint = Identity::load_or_create()?.fingerprint();
        let secret = Secret::random()?;
        let pairing =
            Pairing::new(name.clone(), grants.into(), ConnectionMethod::Ticket(secret.digest()));
        self.store.update(|ini| {
            if self.parse(ini)?.iter().any(|other| other.name == *name) {
                return Err(name_is_taken(name));
            }
            pairing.write(ini);
            Ok(())
        })?;
        let result = deliver(Ticket { address: Address::Tcp(endpoint), fingerprint, secret });
        if result.is_err() {
            // The error of `deliver` is the one to report, even if the removal fails too.
            let _ = self.store.update(|ini| {
                pairing.delete(ini);
                Ok(())
            });
        }
        result
    }

    /// Adds a server's pairing, or changes its route. If `grants` is `None`, the server keeps the
    /// grants that it has.
    pub fn add_server(
        &self,
        route: Route,
        grants: Option<Vec<Grant>>,
    ) -> Result<AddedServer, Fault> {
        self.store.update(|ini| {
            let name = route.server();
            let membership = Membership::new(Machine::current(), route.pc.clone(), &route.login);
            let previous = self.parse(ini)?.into_iter().find(|other| other.name == name);
            let mut pairing = match &previous {
                Some(Pairing { connection_method: ConnectionMethod::Ticket(_), .. }) => {
                    return Err(name_is_taken(&name));
                }
                Some(
                    old @ Pairing {
                        connection_method: ConnectionMethod::Server { memberships, .. },
                        ..
                    },
                ) => {
                    let mut memberships = memberships.clone();
                    memberships.assign_machine_if_named(&Name::of_this_host(), &Machine::current());
                    memberships.set(membership);
                    old.delete(ini);
                    Pairing {
                        connection_method: ConnectionMethod::Server { route, memberships },
                        ..old.clone()
                    }
                }
                None => {
                    let memberships = Memberships::new(membership);
                    Pairing::new(name, Vec::new(), ConnectionMethod::Server { route, memberships })
                }
            };
            pairing.grants = grants.unwrap_or(pairing.grants);
            pairing.write(ini);
            Ok(AddedServer { pairing, previous })
        })
    }

    /// Records that a link belongs to this machine, if gx 0.2 set it up under this machine's host
    /// name.
    ///
    /// gx 0.2 did not record the machine. So every PC that gets a copy of the file would otherwise
    /// connect under the same name.
    pub fn assign_old_links_to_this_machine(&self) -> Result<(), Fault> {
        // The file is locked and rewritten only if there is something to change.
        if self.pairings_to_reassign(&self.store.read()?)?.is_empty() {
            return Ok(());
        }
        self.store.update(|ini| {
            for pairing in self.pairings_to_reassign(ini)? {
                pairing.write(ini);
            }
            Ok(())
        })
    }

    /// Returns the pairings that [`Self::assign_old_links_to_this_machine`] has to store, in their
    /// changed form.
    fn pairings_to_reassign(&self, ini: &Ini) -> Result<Vec<Pairing>, Fault> {
        let mut changed = Vec::new();
        for mut pairing in self.parse(ini)? {
            let ConnectionMethod::Server { memberships, .. } = &mut pairing.connection_method
            else {
                continue;
            };
            let has_changed =
                memberships.assign_machine_if_named(&Name::of_this_host(), &Machine::current());
            if has_changed {
                changed.push(pairing);
            }
        }
        Ok(changed)
    }

    /// Fails if a pairing with a ticket has the name that the server of `route` would get.
    pub fn check_server_name_is_free(&self, route: &Route) -> Result<(), Fault> {
        let name = route.server();
        let is_taken =
            self.list()?.iter().any(|pairing| pairing.name == name && pairing.route().is_none());
        if is_taken { Err(name_is_taken(&name)) } else { Ok(()) }
    }

    /// Undoes [`Self::add_server`], unless the operator has changed or revoked that server since.
    pub fn undo_add_server(&self, added: &AddedServer) -> Result<(), Fault> {
        self.store.update(|ini| {
            if self.parse(ini)?.contains(&added.pairing) {
                added.pairing.delete(ini);
                if let Some(previous) = &added.previous {
                    previous.write(ini);
                }
            }
            Ok(())
        })
    }

    /// Lets `change` edit the grants of the pairing `name`, stores them, and returns them.
    pub fn change_grants(
        &self,
        name: &Name,
        change: impl FnOnce(&mut Vec<Grant>) -> Result<(), Fault>,
    ) -> Result<Vec<Grant>, Fault> {
        self.store.update(|ini| {
            let mut pairing = self.find(ini, name)?;
            change(&mut pairing.grants)?;
            pairing.write(ini);
            Ok(pairing.grants)
        })
    }

    /// Removes the pairing `name`, and returns it as it was. The pairing's windows and documents
    /// are removed too, because no other caller could clear them.
    pub fn revoke(&self, name: &Name) -> Result<Pairing, Fault> {
        let pairing = self.store.update(|ini| {
            let pairing = self.find(ini, name)?;
            pairing.delete(ini);
            if let ConnectionMethod::Ticket(secret_hash) = pairing.connection_method {
                ini.with_section(Some(REVOKED_SECTION))
                    .set(secret_hash.hex(), pairing.name.as_str());
            }
            Ok(pairing)
        })?;
        pairing.paired_caller()?.remove_windows_and_documents();
        Ok(pairing)
    }

    fn find(&self, ini: &Ini, name: &Name) -> Result<Pairing, Fault> {
        let pairing = self.parse(ini)?.into_iter().find(|pairing| pairing.name == *name);
        let message = format!("nothing is paired as {name}; gx agent list shows the names");
        pairing.ok_or_else(|| Fault::system(Cres::FILE_NOT_FOUND, message))
    }

    /// Returns all the pairings in `ini`. Fails if a section is damaged, or is from a later gx.
    pub(super) fn parse(&self, ini: &Ini) -> Result<Vec<Pairing>, Fault> {
        let mut pairings = Vec::new();
        for (section, fields) in ini {
            let section = section.unwrap_or_default();
            if ![PAIRING_PREFIX, SERVER_PREFIX, ENROLLED_PREFIX]
                .iter()
                .any(|prefix| section.starts_with(prefix))
            {
                continue;
            }
            if let Some(version) = fields.get("version")
                && version != ENROLLED_SECTION_VERSION
            {
                return Err(self.store.written_by_later_gx(version));
            }
            let damaged = || self.store.damaged(&format!("see [{section}]"));
            pairings.push(Pairing::read(section, fields).ok_or_else(damaged)?);
        }
        // If a server has both a `[server NAME]` and an `[enrolled NAME]` section, only the
        // enrolled one is used.
        let enrolled_names: Vec<_> = pairings
            .iter()
            .filter(|pairing| pairing.section_prefix() == ENROLLED_PREFIX)
            .map(|pairing| pairing.name.clone())
            .collect();
        pairings.retain(|pairing| {
            pairing.section_prefix() != SERVER_PREFIX || !enrolled_names.contains(&pairing.name)
        });
        Ok(pairings)
    }
}

fn name_is_taken(name: &Name) -> Fault {
    let message = format!(
        "{name} is paired already; choose another name, or first run: gx agent revoke {name}"
    );
    Fault::system(Cres::FILE_EXISTS, message)
}
