//! The job's side of a call: the library's way to the routines.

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
use crate::pc::{Options, Owner, Pc};
use crate::remote::{self, ISOLATION, Reached, Ticket};
use crate::system::variable;
use crate::variables::{self, BadVariable};

/// A PC to call the routines on. Under `gx agent run --isolate`, it is always that agent's.
///
/// A session holds no connection, because each call makes its own. So any number of threads may
/// call through one session at the same time, and a clone costs little.
#[derive(Clone)]
pub struct Session {
    place: Place,
    patience: Duration,
    host: Host,
}

#[derive(Clone)]
enum Place {
    Local(Arc<Pc>),
    Agent(OsString),
    Nowhere,
}

// A panic in a call leaves the session fit for the next. The compiler cannot see that, because the
// host's handlers may be of any type.
impl UnwindSafe for Session {}
impl RefUnwindSafe for Session {}

impl Session {
    /// This machine is the PC.
    pub fn local(options: Options) -> Self {
        Self::at(Place::Local(Pc::new(options).into()))
    }

    /// The PC is an agent's. As in `GX_AGENT`, `agent` is a ticket, the path of one, or a name under
    /// `agents/` in the configuration folder. It is read at each call.
    pub fn remote(agent: impl Into<OsString>) -> Self {
        Self::at(Place::Agent(agent.into()))
    }

    /// An agent was insisted on and none was named, so each call gives its "not on GX" STOP.
    pub fn nowhere() -> Self {
        Self::at(Place::Nowhere)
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

    fn at(place: Place) -> Self {
        Self {
            place: variable(ISOLATION).map_or(place, Place::Agent),
            patience: Duration::ZERO,
            host: Host::default(),
        }
    }

    /// Keeps dialling a PC that is not there yet, for so long. No request is ever sent twice.
    pub fn wait_for(self, patience: Duration) -> Self {
        Self { patience, ..self }
    }

    /// Whether the PC is this machine.
    pub fn is_local(&self) -> bool {
        matches!(self.place, Place::Local(_))
    }

    fn call<C: Call>(&self, call: C) -> Result<C::Reply, Failure> {
        self.call_as(call, |job| job)
    }

    /// `equip` gives the job whatever the call needs besides its standard streams.
    fn call_as<'a, C: Call>(
        &'a self,
        call: C,
        equip: impl FnOnce(HostJob<'a>) -> HostJob<'a>,
    ) -> Result<C::Reply, Failure> {
        #[cfg(unix)]
        let _sigpipe_block = crate::system::SigpipeBlock::begin();
        let request: Request = call.into();
        request.check().map_err(|failure| self.for_caller(failure))?;
        let job = equip(HostJob::new(&request, &self.host));
        let failure = match self.exchange(&request, &job).map(C::reply) {
            Ok(Some(reply)) => return Ok(reply),
            Ok(None) => mismatch().of(request.routine()),
            Err(failure) => failure,
        };
        Err(self.for_caller(failure))
    }

    /// Adds what only the job knows of a failure: whether it cancelled the call, and the PC's name.
    fn for_caller(&self, mut failure: Failure) -> Failure {
        // Until here, a cancellation looks like a broken link or an abandoned question.
        if self.host.is_cancelled() {
            failure = failure.into_cancelled(cancelled());
        }
        if let Place::Agent(agent) = &self.place {
            failure.on(Ticket::label(agent))
        } else {
            failure
        }
    }

    fn exchange(&self, request: &Request, job: &HostJob) -> Result<Reply, Failure> {
        let failure = |fault: Fault| fault.of(request.routine());
        if self.host.is_cancelled() {
            return Err(failure(cancelled()));
        }
        let reply = match &self.place {
            Place::Local(pc) => pc.perform(request, job, &Owner)?,
            Place::Agent(agent) => self.reach(agent).map_err(failure)?.call(request, job)?,
            Place::Nowhere => {
                let message =
                    "--remote was given but no agent is named; add --agent, or set GX_AGENT";
                return Err(failure(Fault::new(Cause::Unreachable, message)));
            }
        };
        job.check_streams()?;
        Ok(reply)
    }

    fn reach(&self, agent: &OsStr) -> Result<Reached, Fault> {
        remote::reach(agent, self.patience, self.host.cancellation.as_ref())
    }
}

fn mismatch() -> Fault {
    Fault::new(Cause::TooOld, "the PC answered another question; install the same gx on both sides")
}
