//! The PC: carries out a request. [`Pc::perform`] is the only way in, so a request behaves the
//! same however it arrived.

mod act;
mod arc;
mod ask;
mod attended;
mod caller;
mod cmd;
mod doctor;
mod documents;
mod fetch;
mod follow;
mod job;
mod limits;
mod msg;
mod open;
mod own;
mod permit;
mod settings;
mod standing;

use std::cell::OnceCell;
use std::env;
use std::path::{Path, PathBuf};

pub use act::Act;
pub use caller::{Caller, Owner, Verdict};
pub use cmd::find_program;
use documents::Arriving;
pub use documents::Documents;
pub use job::{Event, Flow, Job, Stream};
use limits::ProcessLimits;

use crate::block::{Reply, Request, call};
use crate::files;
use crate::outcome::{Cause, Failure, Fault};
use crate::path::{FullPath, Resolver, Root, system_path};
use crate::settings::IniFile;
use crate::ui::{Operator, Ui};

/// Describes this machine as a PC.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The GX folder. The default is the current directory.
    pub home: Option<String>,
    /// The settings file. The default is GX.INI in the GX folder, else in the configuration folder.
    pub ini: Option<PathBuf>,
    /// Where the operator is addressed.
    pub ui: Ui,
    /// The `gx` program, which shows the windows. The default is the one on PATH, or else the one
    /// beside the running program. It should be of the same version as this library.
    pub gx: Option<PathBuf>,
}

pub struct Pc {
    options: Options,
    operator: Operator,
    limits: ProcessLimits,
    arriving_documents: Arriving,
}

/// One request in progress.
struct Call<'a> {
    pc: &'a Pc,
    job: &'a dyn Job,
    caller: &'a dyn Caller,
    /// Why the request may not go on, once the caller is found revoked or the agent paused.
    withdrawal: OnceCell<Fault>,
}

impl Pc {
    pub fn new(options: Options) -> Self {
        Self {
            operator: Operator::new(options.ui, options.gx.clone()),
            options,
            limits: ProcessLimits::default(),
            arriving_documents: Arriving::default(),
        }
    }

    /// Fits the PC's limits to an agent that serves `max_requests` at once.
    pub fn with_request_limit(self, max_requests: usize) -> Self {
        Self { limits: ProcessLimits::for_requests(max_requests), ..self }
    }

    pub fn with_operator(self, change: impl FnOnce(Operator) -> Operator) -> Self {
        Self { operator: change(self.operator), ..self }
    }

    pub fn perform(
        &self,
        request: &Request,
        job: &dyn Job,
        caller: &dyn Caller,
    ) -> Result<Reply, Failure> {
        request.check()?;
        let call = Call { pc: self, job, caller, withdrawal: OnceCell::new() };
        let outcome = Self::dispatch(&call, request);
        // Even an error's message could tell a revoked caller what the operator typed or picked.
        match call.withdrawal.into_inner() {
            Some(fault) => Err(fault.of(request.routine())),
            None => outcome,
        }
    }

    fn dispatch(call: &Call, request: &Request) -> Result<Reply, Failure> {
        let reply = match request {
            Request::Gis(block) => call.gis(block).map(Reply::Value),
            Request::Sections(_) => call.sections().map(Reply::Sections),
            Request::Settings(it) => call.settings(&it.section).map(Reply::Settings),
            Request::Path(it) => call.path(&it.name, it.native).map(Reply::Path),
            Request::Cmd(block) => return call.cmd(block).map(Reply::Ran),
            Request::Arc(block) => call.arc(block, None).map(Reply::Archived),
            Request::Send(it) => call.arc(&it.block, Some(it.upload)).map(Reply::Archived),
            Request::Msg(call::Msg { partition, block }) => {
                return call.show(partition, block).map(Reply::Showing);
            }
            Request::Follow(call::Follow { partition, block }) => {
                return call.follow(partition, block).map(Reply::Showing);
            }
            Request::Ask(block) => call.ask(block).map(Reply::Answered),
            Request::Fetch(block) => call.fetch(block).map(Reply::Fetched),
            Request::Open(block) => call.open(block).map(Reply::Opened),
            Request::Present(it) => call.present(&it.block, it.upload).map(Reply::Opened),
            Request::Clear(it) => return call.clear(&it.partition).map(Reply::Showing),
            Request::Status(it) => call.status(&it.partition).map(Reply::Showing),
            Request::Ping(_) => Ok(Reply::Presence(call.presence())),
            Request::Doctor(_) => Ok(Reply::Findings(call.doctor())),
        };
        reply.map_err(|fault| fault.of(request.routine()))
    }

    pub fn has_desktop(&self) -> bool {
        self.operator.desk().is_ok()
    }

    pub fn resolver(&self) -> Result<Resolver, Fault> {
        Ok(Resolver { home: self.home()?, settings: self.settings()? })
    }

    pub fn home(&self) -> Result<FullPath, Fault> {
        let home = self.options.home.as_deref().unwrap_or(".");
        if let Some(home) = FullPath::from_system(home) {
            return Ok(home);
        }
        let current = env::current_dir()
            .map_err(|error| Fault::file("find", Path::new("the current directory"), &error))?;
        let home = system_path(current.as_os_str(), "the current directory")?.join(home);
        Ok(FullPath { trailing: false, ..home })
    }

    /// The GX folder as the system knows it, unless it is a Windows path on a Unix PC.
    fn native_home(&self) -> Option<PathBuf> {
        match self.home() {
            Ok(home) => (cfg!(windows) || home.root == Root::Unix).then(|| home.to_string().into()),
            // A current directory whose name is not text can still hold a GX.INI.
            Err(_) => Some(self.options.home.as_deref().unwrap_or(".").into()),
        }
    }

    /// Where GX.INI is sought, in order.
    fn ini_folders(&self) -> impl Iterator<Item = PathBuf> {
        let config = std::iter::once_with(files::config_folder).flatten();
        self.native_home().into_iter().chain(config)
    }

    fn settings(&self) -> Result<Option<IniFile>, Fault> {
        match &self.options.ini {
            Some(path) => IniFile::read(path).map(Some),
            None => {
                self.ini_folders().find_map(|folder| IniFile::find(&folder).transpose()).transpose()
            }
        }
    }

    fn required_settings(&self) -> Result<IniFile, Fault> {
        self.settings()?.ok_or_else(|| {
            let folders: Vec<_> =
                self.ini_folders().map(|folder| folder.display().to_string()).collect();
            let message = format!(
                "there is no GX.INI in {}; create one, or point --home or --ini at it on the PC",
                folders.join(" or ")
            );
            Fault::new(Cause::Unreachable, message)
        })
    }
}
