//! The job's side of a call. A [`Session`] names a PC, and has a method for each routine.
//!
//! Both the `gx` command and other programs call the routines through a session. The program that
//! holds the session is called its host.

mod doctor;
mod download;
mod host;
mod input;
mod job;
mod output;
mod routines;
mod threaded_source;

use std::ffi::{OsStr, OsString};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;
use std::time::Duration;

use host::Host;
pub use host::Progress;
use job::HostJob;

use crate::block::call::Call;
use crate::block::{Reply, Request};
use crate::cancellation::cancelled;
use crate::outcome::{Cause, Failure, Fault};
use crate::pc::{LocalUser, Options, Pc};
use crate::remote::{self, AgentConnection, ISOLATION_VARIABLE, Ticket};
use crate::system::env_variable;
use crate::variables::{self, BadVariable};

/// A PC to call the routines on. In a job that is tested with `gx agent run --isolate`, every
/// session calls the temporary agent of that test instead.
///
/// A session holds no connection, because each call makes its own. So any number of threads may
/// call through one session at the same time, and a clone costs little.
#[derive(Clone)]
pub struct Session {
    target: Target,
    /// How long a call keeps trying to reach a PC that does not answer yet.
    wait_for: Duration,
    host: Host,
}

/// The PC that a session calls.
#[derive(Clone)]
enum Target {
    /// The PC is this machine, and the call runs in this process.
    Local(Arc<Pc>),
    /// The PC is reached through its agent. The text is the PC's name, the path of a ticket, or a
    /// ticket itself.
    Agent(OsString),
    /// The job requires an agent but has named none, so every call fails.
    NoAgentNamed,
}

// A panic in a call leaves the session usable for the next call. The compiler cannot see that,
// because the host's handlers may be of any type.
impl UnwindSafe for Session {}
impl RefUnwindSafe for Session {}

impl Session {
    /// Makes a session whose PC is this machine.
    pub fn local(options: Options) -> Self {
        Self::with_target(Target::Local(Pc::new(options).into()))
    }

    /// Makes a session that reaches its PC through that PC's agent. As in `GX_AGENT`, `agent` is
    /// the name of a PC that this machine knows, the path of a ticket, or a ticket itself. The name
    /// or the path is looked up again at each call.
    pub fn remote(agent: impl Into<OsString>) -> Self {
        Self::with_target(Target::Agent(agent.into()))
    }

    /// Makes a session for a job that requires an agent but has named none. Each call fails with
    /// its routine's STOP for a PC that cannot be reached, such as
    /// [`Code::MsgNotOnGx`](crate::Code::MsgNotOnGx).
    pub fn nowhere() -> Self {
        Self::with_target(Target::NoAgentNamed)
    }

    /// Chooses the PC as the `gx` command does. It is the one that `GX_AGENT` names, and
    /// `GX_WAIT_FOR` says how long to wait for it. With no `GX_AGENT` it is this machine, and
    /// `GX_HOME`, `GX_INI` and `GX_UI` take the place of their fields in `defaults`.
    pub fn from_variables(defaults: Options) -> Result<Self, BadVariable> {
        let session = match variables::agent() {
            Some(agent) => Self::remote(agent),
            None => Self::local(Options {
                home: variables::home()?.or(defaults.home),
                ini: variables::ini().or(defaults.ini),
                ui: variables::ui()?.unwrap_or(defaults.ui),
                gx: defaults.gx,
            }),
        };
        Ok(session.wait_for(variables::wait_for()?.unwrap_or_default()))
    }

    fn with_target(requested: Target) -> Self {
        // `gx agent run --isolate` sets this variable, so that a job under test cannot reach any PC
        // but the test agent.
        let target = match env_variable(ISOLATION_VARIABLE) {
            Some(test_agent) => Target::Agent(test_agent),
            None => requested,
        };
        Self { target, wait_for: Duration::ZERO, host: Host::default() }
    }

    /// Has each call keep trying for this long to reach a PC that does not answer yet. Only the
    /// connection is tried again, and no request is ever sent twice.
    pub fn wait_for(self, wait_for: Duration) -> Self {
        Self { wait_for, ..self }
    }

    /// Whether the PC is this machine.
    pub fn is_local(&self) -> bool {
        matches!(self.target, Target::Local(_))
    }

    /// Makes a call that sends and receives no file.
    fn call<C: Call>(&self, call: C) -> Result<C::Reply, Failure> {
        self.call_with(call, |job| job)
    }

    /// Checks a request, has the PC perform it, and returns the reply. Every routine comes through
    /// here. `prepare_job` adds the file that the call sends or receives, if there is one.
    fn call_with<'a, C: Call>(
        &'a self,
        call: C,
        prepare_job: impl FnOnce(HostJob<'a>) -> HostJob<'a>,
    ) -> Result<C::Reply, Failure> {
        #[cfg(unix)]
        let _sigpipe_block = crate::system::SigpipeBlock::begin();
        let request: Request = call.into();
        request.check().map_err(|failure| self.add_job_details(failure))?;
        let job = prepare_job(HostJob::new(&request, &self.host));
        let failure = match self.perform(&request, &job).map(C::reply) {
            Ok(Some(reply)) => return Ok(reply),
            Ok(None) => wrong_reply().into_failure(request.routine()),
            Err(failure) => failure,
        };
        Err(self.add_job_details(failure))
    }

    /// Adds what only the job knows about a failure: whether it cancelled the call, and the PC's
    /// name.
    fn add_job_details(&self, mut failure: Failure) -> Failure {
        // Until here, a cancellation looks like a broken connection or an abandoned question.
        if self.host.is_cancelled() {
            failure = failure.into_cancelled(cancelled());
        }
        if let Target::Agent(agent) = &self.target {
            failure.with_pc(Ticket::label(agent))
        } else {
            failure
        }
    }

    /// Hands the request to the PC, directly or through its agent.
    fn perform(&self, request: &Request, job: &HostJob) -> Result<Reply, Failure> {
        let failure = |fault: Fault| fault.into_failure(request.routine());
        if self.host.is_cancelled() {
            return Err(failure(cancelled()));
        }
        let reply = match &self.target {
            Target::Local(pc) => pc.perform(request, job, &LocalUser)?,
            Target::Agent(agent) => {
                let connection = self.connect(agent).map_err(failure)?;
                connection.call(request, job)?
            }
            Target::NoAgentNamed => {
                let message =
                    "--remote was given but no agent is named; add --agent, or set GX_AGENT";
                return Err(failure(Fault::new(Cause::Unreachable, message)));
            }
        };
        job.check_streams()?;
        Ok(reply)
    }

    fn connect(&self, agent: &OsStr) -> Result<AgentConnection, Fault> {
        remote::connect_to_agent(agent, self.wait_for, self.host.cancellation.as_ref())
    }
}

/// Returns the fault for a reply that belongs to another kind of request.
fn wrong_reply() -> Fault {
    Fault::new(Cause::TooOld, "the PC answered another question; install the same gx on both sides")
}
