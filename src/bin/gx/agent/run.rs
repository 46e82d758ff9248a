//! `gx agent run`: tests a job by running it against a temporary agent.

use std::env;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;
use gx::remote::{
    AgentPolicy, Grant, InjectedFailure, ScratchFolder, TestAgent, TestAgentOptions, is_isolated,
};

use super::serve::PolicyArgs;
use super::warnings::note_grant_problems;
use crate::global_args::GlobalArgs;
use crate::report::Report;
use crate::{environment, job};

// The arguments of `gx agent run`.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Give the job only these grants: cmd=PROGRAM, read=FOLDER, write=FOLDER, open, cmd, read or
    /// write. Repeat the flag for each grant
    #[arg(long, value_name = "GRANT", default_value = "all")]
    allow: Vec<Grant>,
    /// Append a line of JSON to FILE for each request
    #[arg(long, value_name = "FILE")]
    log: Option<PathBuf>,
    #[command(flatten)]
    policy: PolicyArgs,
    /// Make a routine fail with this code, as in arc=23917. You may also choose the CRES and the
    /// one call that fails, as in arc=23915,cres=112,call=2. Where a STOP and an EXIT share a
    /// number, name the kind, as in cmd=STOP:23901
    #[arg(long, value_name = "ROUTINE=CODE")]
    fail: Vec<InjectedFailure>,
    /// Answer each question with the next line of FILE, in the operator's place. The line :cancel
    /// cancels the question, and the line :timeout makes it time out
    #[arg(long, value_name = "FILE")]
    answers: Option<PathBuf>,
    /// Send every call to the temporary agent, whatever --agent or --local says. This includes the
    /// calls of any program that the job starts
    #[arg(long)]
    isolate: bool,
    /// The job to run, and its arguments
    #[arg(required = true, trailing_var_arg = true, value_name = "JOB")]
    #[arg(value_hint = clap::ValueHint::CommandWithArguments)]
    job: Vec<OsString>,
}

pub const DESCRIPTION: &str = "\
gx agent run starts a temporary agent on this machine, runs one job with GX_AGENT set to that \
agent, and exits with the job's status. It needs no pairing and stores nothing. --home and --ini \
give the GX folder and the GX.INI of the simulated PC, and --ui terminal keeps the job's windows \
off your desktop.

Use --fail to simulate a failure, and --answers to simulate the operator. The run fails with \
status 1 if there is no line for a question, if a line does not fit its question, or if a line is \
left over at the end.

With --isolate, the job cannot reach a real PC by mistake, and gx refuses any command that would \
change a real PC or server. The isolation depends on the variable GX_ISOLATE, so a job that clears \
its environment must pass that variable on.";

const EXAMPLES: &str = "Examples:
  gx agent run --fail arc=23917 -- ./month-end.sh
  gx agent run --isolate --answers answers.txt -- ./import.sh
  gx agent run --gx-version 2.6 -- gx gis general Company";

impl Args {
    pub fn run(self, global: &GlobalArgs) -> Result<Report> {
        let scratch = ScratchFolder::new()?;
        // A run inside an isolated test is isolated too, with its own agent taking the calls.
        if self.isolate || is_isolated() {
            // SAFETY: there is no other thread yet. The test agent below starts the first one.
            unsafe { environment::set_isolation_variable(&scratch.ticket_path()) };
        }
        note_grant_problems(&self.allow, global.local_options()?);
        let policy = AgentPolicy { failures: self.fail, ..self.policy.to_policy(None) };
        let test_options =
            TestAgentOptions { grants: self.allow, log: self.log, answers: self.answers };
        let test_agent = TestAgent::start(scratch, test_options, global.local_options()?, policy)?;

        let mut command = job_command(&self.job[0], &self.job[1..]);
        test_agent.set_as_agent_of(&mut command);
        let report = job::run(command, global)?;
        test_agent.check_answers_matched()?;
        Ok(report)
    }
}

/// Returns the command that runs the job `name` with `args`.
fn job_command(name: &OsStr, args: &[OsString]) -> Command {
    let search_path = search_path_with_gx();
    let program = find_job(name, folder_searched_before_path().as_deref(), &search_path);
    let mut command = Command::new(program);
    command.args(args).env("PATH", search_path);
    // Other programs that gx starts do not inherit this variable, but the job's calls need it.
    if let Some(file) = environment::take_status_file_variable() {
        command.env(environment::STATUS_FILE_VARIABLE, file);
    }
    command
}

/// Returns the folder in which the system's shell would look for a program before it tries PATH.
///
/// cmd.exe looks in the current folder, unless `NoDefaultCurrentDirectoryInExePath` is set. A Unix
/// shell has no such folder.
fn folder_searched_before_path() -> Option<PathBuf> {
    if cfg!(unix) || env::var_os("NoDefaultCurrentDirectoryInExePath").is_some() {
        return None;
    }
    env::current_dir().ok()
}

/// Returns the path of the job called `name`. A name with no folder is looked for in
/// `first_folder`, and then on `search_path`.
///
/// The standard library's own search would not find a script by the extensions that Windows lists
/// in the variable PATHEXT. If the job is not found, `name` is returned as it is, so that starting
/// it reports the error.
fn find_job(name: &OsStr, first_folder: Option<&Path>, search_path: &OsStr) -> OsString {
    let has_no_folder = Path::new(name).file_name() == Some(name);
    if has_no_folder
        && let Some(folder) = first_folder
        && let Ok(job) = which::which(folder.join(name))
    {
        return job.into();
    }
    which::which_in(name, Some(search_path), ".").map_or(name.into(), Into::into)
}

/// Returns PATH with the folder of this gx added, so that a job can find a gx that is not installed
/// yet. The folder comes last, so it hides no other program.
fn search_path_with_gx() -> OsString {
    let search_path = env::var_os("PATH").unwrap_or_default();
    let own_folder = env::current_exe().ok().and_then(|gx| gx.parent().map(PathBuf::from));
    env::join_paths(env::split_paths(&search_path).chain(own_folder)).unwrap_or(search_path)
}

#[test]
fn the_first_folder_is_searched_before_path() {
    let folders = [(); 2].map(|()| tempfile::tempdir().unwrap());
    let jobs = folders.each_ref().map(|folder| folder.path().join("job.cmd"));
    for job in &jobs {
        std::fs::write(job, "").unwrap();
        #[cfg(unix)]
        std::fs::set_permissions(job, std::os::unix::fs::PermissionsExt::from_mode(0o700)).unwrap();
    }
    let first = Some(folders[0].path());
    let path = folders[1].path().as_os_str();
    assert_eq!(find_job("job.cmd".as_ref(), first, path), jobs[0]);
    assert_eq!(find_job("job.cmd".as_ref(), None, path), jobs[1]);
    assert_eq!(find_job("other.cmd".as_ref(), first, path), "other.cmd");
}
