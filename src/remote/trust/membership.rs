//! What each machine is called at a server, and how it logs in there.
//!
//! A Windows roaming profile copies `pairings.ini` to every PC at which its user signs in. A
//! server's address and grants may follow the user, but a PC's name stands for one machine. So the
//! server's section of that file has a *membership* for each machine on which `gx agent install`
//! was run. A membership is a PC's name and its login. No machine uses another's membership.

use ini::Properties;
use serde::{Deserialize, Serialize};
use serde_json::json;

use super::{Digest, Login, Name, NotConfined, PublicKey};
use crate::system::machine_identity;

/// The field of a server's section that holds every membership except the first. Earlier releases
/// of gx ignore this field.
const OTHER_MACHINES_FIELD: &str = "other_machines";

/// A hash that identifies a machine, in hexadecimal.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Machine(String);

/// The name and the login that one machine has at one server.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Membership {
    /// The machine to which this membership belongs. It is `None` if the membership comes from gx
    /// 0.2, which did not record the machine. See [`Memberships::name_for_any_machine`].
    machine: Option<Machine>,
    /// The name by which the server knows the machine.
    pc: Name,
    /// The PC's key, if the PC is enrolled.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    key: Option<PublicKey>,
    /// Why the link uses the operator's own login, if it does.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    not_confined: Option<NotConfined>,
}

/// The memberships that one server's section holds.
#[derive(Clone, PartialEq)]
pub struct Memberships {
    /// The membership that is stored in the section's own fields. An earlier release of gx on that
    /// membership's machine finds it there.
    first: Membership,
    others: Vec<Membership>,
}

impl Machine {
    /// Returns the hash of the machine on which gx is running.
    pub fn current() -> Self {
        Self(Digest::of(format!("gx {}", machine_identity()).as_bytes()).hex())
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl Membership {
    pub fn new(machine: Machine, pc: Name, login: &Login) -> Self {
        let (key, not_confined) = match login {
            Login::PcKey(key) => (Some(key.clone()), None),
            Login::OperatorsOwn(reason) => (None, Some(*reason)),
            Login::CopiedFromAnotherMachine => (None, None),
        };
        Self { machine: Some(machine), pc, key, not_confined }
    }

    fn login(&self) -> Login {
        match &self.key {
            Some(key) => Login::PcKey(key.clone()),
            None => Login::OperatorsOwn(self.not_confined.unwrap_or(NotConfined::NeverEnrolled)),
        }
    }
}

impl Memberships {
    pub fn new(first: Membership) -> Self {
        Self { first, others: Vec::new() }
    }

    /// Returns the PC's name and the login for `machine`. If that machine has no membership, the
    /// result is the first membership's name with [`Login::CopiedFromAnotherMachine`].
    pub fn name_and_login_of(&self, machine: &Machine) -> (Name, Login) {
        if let Some(name) = self.name_for_any_machine() {
            return (name.clone(), self.first.login());
        }
        let mut all = self.others.iter().chain([&self.first]);
        match all.find(|membership| membership.machine.as_ref() == Some(machine)) {
            Some(membership) => (membership.pc.clone(), membership.login()),
            None => (self.first.pc.clone(), Login::CopiedFromAnotherMachine),
        }
    }

    /// Returns the PC's name if every machine may connect under it, and otherwise `None`.
    ///
    /// That is so for a name from gx 0.2, which did not record the machine. It ends when
    /// `gx agent install` gives some machine another name. That command may have been meant to
    /// rename the PC, and the old name should then go out of use.
    pub fn name_for_any_machine(&self) -> Option<&Name> {
        let is_valid_everywhere = self.first.machine.is_none() && self.others.is_empty();
        is_valid_everywhere.then_some(&self.first.pc)
    }

    /// Returns the names that belong to machines other than `machine`.
    pub fn names_of_other_machines(&self, machine: &Machine) -> Vec<Name> {
        let is_of_other_machine = |membership: &&Membership| {
            membership.machine.as_ref().is_some_and(|owner| owner != machine)
        };
        let all = [&self.first].into_iter().chain(&self.others);
        all.filter(is_of_other_machine).map(|membership| membership.pc.clone()).collect()
    }

    /// Adds `new`, or replaces the membership of the same machine with it.
    ///
    /// A membership from gx 0.2 could belong to any machine, so it is replaced only by a membership
    /// with the same PC name.
    pub fn set(&mut self, new: Membership) {
        let is_replaced = |old: &&mut Membership| match old.machine {
            Some(_) => old.machine == new.machine,
            None => old.pc == new.pc,
        };
        let replaced = self.others.iter_mut().chain([&mut self.first]).find(is_replaced);
        match replaced {
            Some(old) => *old = new,
            None => self.others.push(new),
        }
    }

    /// Assigns a membership from gx 0.2 to `machine`, if its PC name is that machine's `host_name`.
    /// Any other name might belong to another machine. Returns whether anything has changed.
    pub fn assign_machine_if_named(&mut self, host_name: &Name, machine: &Machine) -> bool {
        let can_assign = self.first.machine.is_none() && self.first.pc == *host_name;
        if can_assign {
            self.first.machine = Some(machine.clone());
        }
        can_assign
    }

    /// Whether the first membership has a key. If so, the server's section is called
    /// `[enrolled NAME]`, and otherwise `[server NAME]`.
    pub fn first_is_enrolled(&self) -> bool {
        self.first.key.is_some()
    }

    /// Reads the memberships from the `fields` of a server's section. `key` is the section's key,
    /// if it is an `[enrolled NAME]` section. Returns `None` if a field is damaged.
    pub fn read(fields: &Properties, key: Option<PublicKey>) -> Option<Self> {
        let first = Membership {
            machine: fields.get("machine").map(|hash| Machine(hash.into())),
            pc: fields.get("pc")?.parse().ok()?,
            key,
            not_confined: fields
                .get("not_confined")
                .and_then(|json| serde_json::from_str(json).ok()),
        };
        let others = match fields.get(OTHER_MACHINES_FIELD) {
            Some(list) => serde_json::from_str(list).ok()?,
            None => Vec::new(),
        };
        Some(Self { first, others })
    }

    /// Calls `set` with the name and the value of each field that the section needs.
    pub fn write(&self, mut set: impl FnMut(&str, String)) {
        let Membership { machine, pc, key, not_confined } = &self.first;
        set("pc", pc.to_string());
        if let Some(machine) = machine {
            set("machine", machine.0.clone());
        }
        if let Some(key) = key {
            set("key", key.to_string());
        }
        if let Some(reason) = not_confined {
            set("not_confined", json!(reason).to_string());
        }
        if !self.others.is_empty() {
            set(OTHER_MACHINES_FIELD, json!(self.others).to_string());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const LOGIN: Login = Login::OperatorsOwn(NotConfined::NoKeygen);

    fn machine(name: &str) -> Machine {
        Machine(name.into())
    }

    fn membership(machine_name: &str, pc: &str) -> Membership {
        Membership::new(machine(machine_name), Name::sanitise(pc), &LOGIN)
    }

    /// Returns the name under which a machine would connect, or `None` if it must not connect.
    fn connects_as(memberships: &Memberships, machine_name: &str) -> Option<String> {
        let (name, login) = memberships.name_and_login_of(&machine(machine_name));
        (login != Login::CopiedFromAnotherMachine).then(|| name.to_string())
    }

    #[test]
    fn each_machine_keeps_its_own_name_and_uses_no_other() {
        let mut memberships = Memberships::new(membership("a", "front"));
        assert_eq!(connects_as(&memberships, "b"), None);
        memberships.set(membership("b", "back"));
        memberships.set(membership("b", "store"));

        let mut fields = Properties::new();
        memberships.write(|name, value| fields.insert(name, value));
        let stored = Memberships::read(&fields, None).unwrap();
        assert_eq!(stored.others.len(), 1);
        let names = ["a", "b", "c"].map(|machine_name| connects_as(&stored, machine_name));
        assert_eq!(names, [Some("front".into()), Some("store".into()), None]);
    }

    #[test]
    fn after_an_install_under_another_name_an_earlier_releases_name_has_to_be_asked_for() {
        let mut memberships =
            Memberships::new(Membership { machine: None, ..membership("", "front") });
        memberships.set(membership("b", "back"));
        assert_eq!(connects_as(&memberships, "a"), None);
        memberships.set(membership("a", "front"));
        let names = ["a", "b", "c"].map(|machine_name| connects_as(&memberships, machine_name));
        assert_eq!(names, [Some("front".into()), Some("back".into()), None]);
    }

    #[test]
    fn an_earlier_releases_name_is_claimed_only_by_the_host_of_that_name() {
        let mut memberships =
            Memberships::new(Membership { machine: None, ..membership("", "front") });
        assert!(!memberships.assign_machine_if_named(&Name::sanitise("back"), &machine("b")));
        assert_eq!(connects_as(&memberships, "b").unwrap(), "front");
        assert!(memberships.assign_machine_if_named(&Name::sanitise("FRONT"), &machine("a")));
        assert_eq!(connects_as(&memberships, "a").unwrap(), "front");
        assert_eq!(connects_as(&memberships, "b"), None);
    }

    #[test]
    fn the_host_of_an_earlier_releases_name_keeps_it_although_another_pc_was_installed_first() {
        let mut memberships =
            Memberships::new(Membership { machine: None, ..membership("", "front") });
        memberships.set(membership("b", "back"));
        assert!(memberships.assign_machine_if_named(&Name::sanitise("front"), &machine("a")));
        assert_eq!(connects_as(&memberships, "a").unwrap(), "front");
    }
}
