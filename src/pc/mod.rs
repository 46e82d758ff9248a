//! The PC, which is the machine that carries out a request.
//!
//! [`Pc::perform`] is the only way in, so a request behaves the same whether it came from this
//! process or through an agent. Each routine is a method of [`Call`], in a module of its own. A
//! routine talks to the job through the trait [`Job`], and learns what the job may do from the
//! trait [`Caller`].

mod access_check;
mod arc;
mod ask;
mod caller;
mod cmd;
mod doctor;
mod documents;
mod fetch;
mod file_choice;
mod follow;
mod guarded_action;
mod job;
mod limits;
mod msg;
mod open;
mod own_files;
mod permit;
mod questions;
mod settings;

use std::cell::OnceCell;
use std::env;
use std::path::{Path, PathBuf};

pub use caller::{Caller, LocalUser, Verdict};
pub use cmd::find_program;
pub use documents::Documents;
use documents::UploadsInProgress;
pub use guarded_action::GuardedAction;
pub use job::{Event, Job, Stream, StreamState};
use limits::ProcessLimits;

use crate::block::{Reply, Request, call};
use crate::files;
use crate::outcome::{Cause, Failure, Fault};
use crate::path::{FullPath, Resolver, Root, path_from_system};
use crate::settings::IniFile;
use crate::ui::{OperatorUi, Ui};

/// The options with which this machine acts as a PC.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The GX folder, in which gx looks for GX.INI and under which it resolves relative file
    /// names. The default is the current directory.
    pub home: Option<String>,
    /// The settings file. The default is GX.INI in the GX folder, or else GX.INI in gx's
    /// configuration folder.
    pub ini: Option<PathBuf>,
    /// Whether the operator sees boxes and questions in windows or on the terminal.
    pub ui: Ui,
    /// The `gx` program, which shows the windows. The default is the one on PATH, or else the one
    /// beside the running program. It should be of the same version as this library.
    pub gx: Option<PathBuf>,
}

/// This machine in its role as a PC, with the state that all of its requests share.
pub struct Pc {
    options: Options,
    /// Shows boxes and questions to the person at the PC.
    operator: OperatorUi,
    limits: ProcessLimits,
    document_uploads: UploadsInProgress,
}

/// One request that the PC is carrying out.
struct Call<'a> {
    pc: &'a Pc,
    job: &'a dyn Job,
    caller: &'a dyn Caller,
    /// The reason why the request may not continue. It is empty until [`Self::check_access`] finds
    /// that the operator has revoked the caller or paused the agent.
    access_failure: OnceCell<Fault>,
}

impl Pc {
    pub fn new(options: Options) -> Self {
        Self {
            operator: OperatorUi::new(options.ui, options.gx.clone()),
            options,
            limits: ProcessLimits::default(),
            document_uploads: UploadsInProgress::default(),
        }
    }

    /// Adjusts the limits on processes for an agent that serves `max_requests` at once.
    pub fn with_request_limit(self, max_requests: usize) -> Self {
        Self { limits: ProcessLimits::for_requests(max_requests), ..self }
    }

    /// Replaces the PC's [`OperatorUi`] with the one that `change` makes from it.
    pub fn with_operator(self, change: impl FnOnce(OperatorUi) -> OperatorUi) -> Self {
        Self { operator: change(self.operator), ..self }
    }

    /// Checks `request` and carries it out for `job`, as far as `caller` is allowed to.
    pub fn perform(
        &self,
        request: &Request,
        job: &dyn Job,
        caller: &dyn Caller,
    ) -> Result<Reply, Failure> {
        request.check()?;
        let call = Call { pc: self, job, caller, access_failure: OnceCell::new() };
        let outcome = Self::dispatch(&call, request);
        // A failed access check replaces the outcome, because even an error's message could tell a
        // revoked caller what the operator typed or picked.
        match call.access_failure.into_inner() {
            Some(fault) => Err(fault.into_failure(request.routine())),
            None => outcome,
        }
    }

    /// Runs the routine that `request` names. Most routines fail with a [`Fault`], which gets its
    /// STOP or EXIT code here. The arms that `return` are for routines that choose their own code.
    fn dispatch(call: &Call, request: &Request) -> Result<Reply, Failure> {
        let reply = match request {
            Request::Gis(block) => call.gis(block).map(Reply::Value),
            Request::Sections(_) => call.list_sections().map(Reply::Sections),
            Request::Settings(args) => call.list_settings(&args.section).map(Reply::Settings),
            Request::Path(args) => call.resolve_path(&args.name, args.native).map(Reply::Path),
            Request::Cmd(block) => return call.cmd(block).map(Reply::Ran),
            Request::Arc(block) => call.arc(block, None).map(Reply::Archived),
            Request::Send(args) => call.arc(&args.block, Some(args.upload)).map(Reply::Archived),
            Request::Msg(call::Msg { partition, block }) => {
                return call.show_box(partition, block).map(Reply::Showing);
            }
            Request::Follow(call::Follow { partition, block }) => {
                return call.show_box_and_follow_input(partition, block).map(Reply::Showing);
            }
            Request::Ask(block) => call.ask(block).map(Reply::Answered),
            Request::Fetch(block) => call.fetch(block).map(Reply::Fetched),
            Request::Open(block) => call.open(block).map(Reply::Opened),
            Request::OpenSent(args) => {
                call.open_sent_document(&args.block, args.upload).map(Reply::Opened)
            }
            Request::Clear(args) => return call.clear_box(&args.partition).map(Reply::Showing),
            Request::Status(args) => call.box_status(&args.partition).map(Reply::Showing),
            Request::Ping(_) => Ok(Reply::PcSummary(call.pc_summary())),
            Request::Doctor(_) => Ok(Reply::Findings(call.doctor())),
        };
        reply.map_err(|fault| fault.into_failure(request.routine()))
    }

    /// Whether the PC has a desktop on which gx may show windows.
    pub fn has_desktop(&self) -> bool {
        self.operator.desk().is_ok()
    }

    /// Reads GX.INI, and returns a resolver for the file names of one request.
    pub fn resolver(&self) -> Result<Resolver, Fault> {
        Ok(Resolver { home: self.home()?, settings: self.read_settings()? })
    }

    /// Returns the GX folder as an absolute path.
    pub fn home(&self) -> Result<FullPath, Fault> {
        let home = self.options.home.as_deref().unwrap_or(".");
        if let Some(home) = FullPath::from_system(home) {
            return Ok(home);
        }
        let current_dir = env::current_dir()
            .map_err(|error| Fault::file("find", Path::new("the current directory"), &error))?;
        let home = path_from_system(current_dir.as_os_str(), "the current directory")?.join(home);
        Ok(FullPath { has_trailing_separator: false, ..home })
    }

    /// Returns the GX folder as a path that this system can open. The result is `None` if the GX
    /// folder is a Windows path and the PC runs Unix.
    fn native_home(&self) -> Option<PathBuf> {
        match self.home() {
            Ok(home) if cfg!(windows) || home.root == Root::Unix => Some(home.to_string().into()),
            Ok(_) => None,
            // `home` fails in a current directory whose name is not UTF-8. A relative path can
            // still reach a GX.INI there.
            Err(_) => Some(self.options.home.as_deref().unwrap_or(".").into()),
        }
    }

    /// Returns the folders in which gx looks for GX.INI, in the order of the search.
    fn ini_folders(&self) -> impl Iterator<Item = PathBuf> {
        let config_folder = std::iter::once_with(files::config_folder).flatten();
        self.native_home().into_iter().chain(config_folder)
    }

    /// Reads the PC's GX.INI. Returns `None` if the options name no file and the search finds none.
    fn read_settings(&self) -> Result<Option<IniFile>, Fault> {
        if let Some(path) = &self.options.ini {
            return IniFile::read(path).map(Some);
        }
        for folder in self.ini_folders() {
            if let Some(file) = IniFile::find(&folder)? {
                return Ok(Some(file));
            }
        }
        Ok(None)
    }

    /// Reads the PC's GX.INI, and fails if there is none.
    fn read_required_settings(&self) -> Result<IniFile, Fault> {
        self.read_settings()?.ok_or_else(|| {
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
