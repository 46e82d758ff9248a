//! Enrols this PC at a server, so that its link needs only the PC's own key.

use std::sync::Arc;

use super::command::{Forwardings, Ssh, SshMode};
use super::pc_key::PcKey;
use super::session::SshSession;
use crate::outcome::{Cause, Fault};
use crate::remote::handshake::{
    ENROL_COMMAND, EnrolRequest, KEEP_ENROLMENT_LINE, LINK_COMMAND, LinkError, LinkErrorKind,
    PcRequest, ServerReply,
};
use crate::remote::{Login, Name, NotConfined, Route};

/// What `gx agent install` wants to set up at one server.
pub struct EnrolmentPlan {
    /// How the server is to be reached, and what the PC is to be called there. The enrolment
    /// decides which login this route gets.
    pub route: Route,
    /// The route to that server before this install, if there was one.
    pub former_route: Option<Route>,
    pub name_source: NameSource,
    /// Whether the installed agent has a link up to that server, under the name that is wanted.
    pub has_link_up: bool,
}

/// Where the PC's name in a route has come from.
#[derive(Clone, Copy, PartialEq)]
pub enum NameSource {
    /// The operator has asked for this name.
    Chosen,
    /// The name is only a default. If the server already has a name for the PC's key, that is used.
    Default,
}

/// An enrolment that is not final yet. If it is dropped without [`Self::commit`], the server undoes
/// what it has changed.
pub struct Enrolment {
    /// The route that the agent is to use.
    pub route: Route,
    /// The session in which the server waits for the commit, or `None` if it has changed nothing.
    pending_session: Option<SshSession>,
}

impl Enrolment {
    /// Enrols the PC, unless it is enrolled already.
    ///
    /// If the server cannot enrol PCs, or the PC has no ssh-keygen, the route falls back to the
    /// operator's own login, unless the PC is already confined under another name. If the server
    /// cannot be reached, the route keeps its former login where that is possible. A refused login,
    /// an untrusted host key and any other refusal by the server are errors.
    pub fn begin(plan: &EnrolmentPlan) -> Result<Self, Fault> {
        let operator_login = Arc::new(Ssh::new(&plan.route, SshMode::Installing, None)?);
        let Some(key) = PcKey::load()? else {
            let new_key = match operator_login.find_keygen() {
                Some(keygen) => PcKey::create(&keygen)?,
                None => None,
            };
            return match new_key {
                Some(key) => plan.enrol(&operator_login, &key, None),
                None => Ok(plan.not_confined(NotConfined::NoKeygen)),
            };
        };
        // A key that is not new may be enrolled already, perhaps by `gx pcs add`.
        match query_enrolled_name(&plan.route, SshMode::Installing, &key) {
            Ok(Some(name)) if name == plan.route.pc || plan.name_source == NameSource::Default => {
                Ok(plan.confined(name, &key, None))
            }
            Ok(enrolled_as) => plan.enrol(&operator_login, &key, enrolled_as),
            Err(error) => plan.keep_former_login(error, &key),
        }
    }

    /// Makes the enrolment final on the server.
    pub fn commit(self) -> Result<(), Fault> {
        let Some(mut session) = self.pending_session else { return Ok(()) };
        session.send_line(KEEP_ENROLMENT_LINE.as_bytes());
        match session.read_reply()? {
            ServerReply::Kept => Ok(()),
            ServerReply::Refused(error) => Err(refusal_fault(&self.route, &error)),
            _ => Err(session.unexpected_reply_error().into()),
        }
    }
}

impl EnrolmentPlan {
    /// Has the server add `key`, through the operator's login. `enrolled_as` is the other name that
    /// the key has on the server, if it has one.
    fn enrol(
        &self,
        operator_login: &Arc<Ssh>,
        key: &PcKey,
        enrolled_as: Option<Name>,
    ) -> Result<Enrolment, Fault> {
        // A PC that is confined under another name must not become unconfined by being renamed.
        let fall_back = |reason: NotConfined| match &enrolled_as {
            Some(old_name) => Err(self.needs_pcs_add_fault(
                operator_login,
                key,
                Some(old_name),
                "cannot add a key",
            )),
            None => Ok(self.not_confined(reason)),
        };
        let mut session = match SshSession::open(operator_login, Forwardings::None, ENROL_COMMAND) {
            Ok(session) => session,
            Err(error) if error.kind == LinkErrorKind::LoginRefused => {
                let problem = if operator_login.may_prompt() {
                    "was refused"
                } else {
                    "was refused, with no terminal on which to ask for a password"
                };
                return Err(self.needs_pcs_add_fault(
                    operator_login,
                    key,
                    enrolled_as.as_ref(),
                    problem,
                ));
            }
            Err(error) => return self.keep_former_login(error, key),
        };
        if session.server_is_older_than_0_3() {
            return fall_back(NotConfined::ServerIsOlder);
        }
        session.send_request(&PcRequest::Enrol(EnrolRequest {
            name: self.route.pc.clone(),
            key: key.public.clone(),
            replaces_own_link: self.has_link_up,
        }));
        match session.read_reply()? {
            ServerReply::Enrolled => {}
            ServerReply::Refused(error) if error.kind == LinkErrorKind::CannotEnrol => {
                return fall_back(NotConfined::ServerCannotEnrol);
            }
            ServerReply::Refused(error) => return Err(refusal_fault(&self.route, &error)),
            _ => return Err(session.unexpected_reply_error().into()),
        }
        // sshd may ignore the file that has the new line, and only a login shows whether it does.
        match query_enrolled_name(&self.route, SshMode::Unattended, key)? {
            Some(name) if name == self.route.pc => Ok(self.confined(name, key, Some(session))),
            _ => fall_back(NotConfined::KeyIsIgnored),
        }
    }

    /// Returns an enrolment that keeps the login from before this install, for use when `error`
    /// prevents asking the server. If this machine had no such login, the operator's own is used.
    fn keep_former_login(&self, error: LinkError, key: &PcKey) -> Result<Enrolment, Fault> {
        if error.kind == LinkErrorKind::UntrustedHostKey {
            return Err(error.into());
        }
        match &self.former_route {
            None | Some(Route { login: Login::CopiedFromAnotherMachine, .. }) => {
                Ok(self.not_confined(NotConfined::ServerWasUnreachable))
            }
            Some(Route { login: Login::OperatorsOwn(reason), .. }) => {
                Ok(self.not_confined(*reason))
            }
            Some(Route { login: Login::PcKey(enrolled_key), pc, .. })
                if *enrolled_key == key.public && *pc == self.route.pc =>
            {
                Ok(self.confined(pc.clone(), key, None))
            }
            // A new name or a new key cannot be set up without the server.
            Some(_) => Err(error.into()),
        }
    }

    /// Returns an enrolment whose route logs in with the PC's key, under the name `pc`.
    fn confined(&self, pc: Name, key: &PcKey, pending_session: Option<SshSession>) -> Enrolment {
        let route = Route { pc, login: Login::PcKey(key.public.clone()), ..self.route.clone() };
        Enrolment { route, pending_session }
    }

    /// Returns an enrolment whose route uses the operator's own login.
    fn not_confined(&self, reason: NotConfined) -> Enrolment {
        let route = Route { login: Login::OperatorsOwn(reason), ..self.route.clone() };
        Enrolment { route, pending_session: None }
    }

    /// Returns the error that asks for `gx pcs add` to be run on the server. `problem` says what is
    /// wrong with the operator's login.
    fn needs_pcs_add_fault(
        &self,
        operator_login: &Ssh,
        key: &PcKey,
        enrolled_as: Option<&Name>,
        problem: &str,
    ) -> Fault {
        let Route { destination, pc, .. } = &self.route;
        let account = match operator_login.account() {
            Some(account) => format!("the account {account}"),
            None => "the account that the jobs run under".into(),
        };
        let rename = if enrolled_as.is_some() { " --rename" } else { "" };
        // The command comes last, so that the user can copy it up to the end of the line.
        let message = format!(
            "your login to {destination} {problem}, so this PC is not enrolled there as {pc}; try \
             again with a login that works, or have this command run on the server as {account} \
             and then repeat this install: gx pcs add {pc} --key '{}'{rename}",
            key.public
        );
        Fault::new(Cause::Unreachable, message)
    }
}

/// Logs in with the PC's key, and returns the name to which the server confines that key, if any.
/// A refused login gives `None`. An error means that the login could not even be tried.
fn query_enrolled_name(
    route: &Route,
    mode: SshMode,
    key: &PcKey,
) -> Result<Option<Name>, LinkError> {
    let ssh = Arc::new(Ssh::new(route, mode, Some(&key.private_file))?);
    match ask_for_identity(&ssh) {
        Ok(name) => Ok(name),
        Err(error) => match error.kind {
            LinkErrorKind::Unreachable | LinkErrorKind::UntrustedHostKey => Err(error),
            _ => Ok(None),
        },
    }
}

/// Opens a session, and asks the server to which name that session's login is confined.
fn ask_for_identity(ssh: &Arc<Ssh>) -> Result<Option<Name>, LinkError> {
    let mut session = SshSession::open(ssh, Forwardings::None, LINK_COMMAND)?;
    if session.server_is_older_than_0_3() {
        return Ok(None);
    }
    session.send_request(&PcRequest::Identify);
    match session.read_reply()? {
        ServerReply::Identity { confined_to } => Ok(confined_to),
        _ => Ok(None),
    }
}

fn refusal_fault(route: &Route, error: &LinkError) -> Fault {
    Fault::new(Cause::Unreachable, format!("gx on {} refused: {error}", route.destination))
}
