//! The agent of `gx agent run`, which serves one job that is being tested and leaves nothing
//! behind.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Arc;

use tempfile::TempDir;

use super::trust::PairedCallerKind;
use super::{Agent, AgentPolicy, BackgroundAgent, Grant, Log, Name, PairedCaller};
use crate::files::{self, Lock};
use crate::outcome::Fault;
use crate::pc::{Options, Pc};
use crate::system::env_variable;
use crate::ui::AnswersFile;

/// The environment variable that sends every call to the ticket that it names, whichever PC the
/// call itself asks for.
pub const ISOLATION_VARIABLE: &str = "GX_ISOLATE";

/// The name of the ticket's file. The job's error messages show it as the name of the PC.
const TICKET_FILE: &str = "throwaway";

/// The file that is locked for as long as a scratch folder's agent lives.
const LOCK_FILE: &str = "agent-run.lock";

/// The file that holds the path of the agent's log, if the agent has a log.
const LOG_PATH_FILE: &str = "log-name";

/// An agent that runs in the background of this process, and admits only the job under test.
pub struct TestAgent {
    _agent: BackgroundAgent,
    scratch: ScratchFolder,
    /// The prepared answers that stand in for the operator, if any were given.
    answers_file: Option<Arc<AnswersFile>>,
}

/// The settings that only a [`TestAgent`] has.
pub struct TestAgentOptions {
    /// What the job may do without consent.
    pub grants: Vec<Grant>,
    /// The file to which requests are logged, if any.
    pub log: Option<PathBuf>,
    /// A file with the operator's answers, one line for each question.
    pub answers: Option<PathBuf>,
}

/// A temporary folder that a test agent uses in place of the folder in which gx normally keeps
/// boxes and the log. Dropping this removes the temporary folder and the job's boxes.
pub struct ScratchFolder {
    // The lock is declared first so that it is dropped first. Windows cannot remove a folder while
    // a file in it is open.
    _lock: Lock,
    folder: TempDir,
}

impl ScratchFolder {
    /// Creates and locks a scratch folder, after removing any that killed runs have left.
    pub fn new() -> Result<Self, Fault> {
        let temp_folder = files::temp_folder();
        remove_folders_of_killed_runs(&temp_folder);
        let create = || {
            let folder = files::create_scratch_folder(&temp_folder)?;
            let lock = Lock::acquire(&folder.path().join(LOCK_FILE))?;
            Ok(Self { _lock: lock, folder })
        };
        create().map_err(|error| Fault::file("make a folder in TMPDIR,", &temp_folder, &error))
    }

    /// Returns the path to which the agent writes its ticket when it starts.
    pub fn ticket_path(&self) -> PathBuf {
        self.folder.path().join(TICKET_FILE)
    }
}

impl Drop for ScratchFolder {
    fn drop(&mut self) {
        paired_caller(self.folder.path(), Vec::new()).remove_windows_and_documents();
    }
}

/// Returns the agent's only caller. Its boxes, and any documents that it sends to be opened, are
/// kept under `scratch`.
fn paired_caller(scratch: &Path, grants: Vec<Grant>) -> PairedCaller {
    PairedCaller::new(PairedCallerKind::Temporary, Name::sanitise("job"), grants, scratch)
}

/// Removes each scratch folder that has a ticket but is no longer locked. A run takes the lock
/// before it writes the ticket, so a run that is just starting is left alone.
fn remove_folders_of_killed_runs(temp_folder: &Path) {
    for folder in files::entries(temp_folder).filter(|path| files::is_own_scratch_folder(path)) {
        let lock_path = folder.join(LOCK_FILE);
        let was_killed =
            folder.join(TICKET_FILE).is_file() && lock_path.is_file() && !Lock::is_held(&lock_path);
        if !was_killed {
            continue;
        }
        // Opening the run's log adds the lines of the requests that the kill interrupted.
        let log_path = fs::read_to_string(folder.join(LOG_PATH_FILE)).map(PathBuf::from);
        if let Ok(log_path) = log_path
            && log_path.is_file()
        {
            let _ = Log::with_scratch(log_path, &folder);
        }
        let _ = fs::remove_dir_all(folder);
    }
}

/// Whether this process belongs to a job that `gx agent run --isolate` is testing.
pub fn is_isolated() -> bool {
    env_variable(ISOLATION_VARIABLE).is_some()
}

impl TestAgent {
    /// Starts an agent on loopback, and writes its ticket into `scratch`.
    pub fn start(
        scratch: ScratchFolder,
        test_options: TestAgentOptions,
        options: Options,
        policy: AgentPolicy,
    ) -> Result<Self, Fault> {
        let TestAgentOptions { grants, log, answers } = test_options;
        let folder = scratch.folder.path();
        let answers_file = match &answers {
            Some(path) => Some(Arc::new(AnswersFile::read(path)?)),
            None => None,
        };
        let log = match log {
            Some(path) => Some(Log::with_scratch(path, folder)?),
            None => None,
        };
        if let Some(log_path) = log.as_ref().and_then(|log| log.path().to_str()) {
            let _ = fs::write(folder.join(LOG_PATH_FILE), log_path);
        }
        let policy = AgentPolicy { log, pause: None, ..policy };
        let paired_caller = paired_caller(folder, grants);
        let pc = Pc::new(options).with_operator(|operator| {
            operator
                .without_keyboard(answers_file.clone())
                .clearing_boxes_on_exit(paired_caller.requester())
        });
        let (agent, ticket) = Agent::for_single_caller(paired_caller, pc, policy)?;
        ticket.save(&scratch.ticket_path())?;
        Ok(Self { _agent: BackgroundAgent::start(agent, ticket), scratch, answers_file })
    }

    /// Sets the environment of `job` so that its calls go to this agent.
    pub fn set_as_agent_of(&self, job: &mut Command) {
        job.env("GX_AGENT", self.scratch.ticket_path());
    }

    /// Fails unless the job's questions and the prepared answers matched one for one.
    pub fn check_answers_matched(&self) -> Result<(), Fault> {
        self.answers_file.as_deref().map_or(Ok(()), AnswersFile::check_all_matched)
    }
}
