//! Starts gx's helper processes.
//!
//! A *helper* is a process of the gx program that is run as `gx helper …`. Helpers do the work that
//! must outlive a call, or that may crash. A helper that keeps running prints one line, which tells
//! the process that started it whether it is ready. That process waits for the line for a limited
//! time.

use std::fmt::Display;
use std::io::{self, BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::sync::mpsc;
use std::time::{Duration, Instant};
use std::{env, thread};

use super::{Child, Launch};
use crate::files;
use crate::system::{OwnProgram, VERSION};
use crate::text::{display_name, printable};

/// The line that a helper prints when it is ready. Any other line says why it could not start.
pub const READY: &str = "ready";

/// How often [`ends_within`] checks whether a process is still alive.
const EXIT_POLL_INTERVAL: Duration = Duration::from_millis(2);

/// The gx program from which helpers are started.
pub struct HelperProgram {
    /// The program's path, if the caller has chosen one.
    chosen_path: Option<PathBuf>,
}

impl HelperProgram {
    /// If `gx_path` is `None`, the gx on PATH is used, or else the one beside the running program.
    pub fn new(gx_path: Option<PathBuf>) -> Self {
        Self { chosen_path: gx_path }
    }

    /// Returns the path of the gx program, or else a message that says that the program is missing.
    pub fn locate(&self) -> Result<PathBuf, String> {
        let Some(chosen_path) = self.chosen_path.clone() else {
            let found = which::which_global("gx").ok().or_else(gx_beside_running_program);
            let message = "the gx program, which shows the windows, is missing: put it on PATH";
            return found.ok_or_else(|| message.into());
        };
        let program = if chosen_path.exists() {
            chosen_path
        } else {
            OwnProgram::fallback_for_missing(chosen_path)
        };
        if !program.is_file() {
            let name = display_name(&program);
            return Err(format!(
                "the gx program, which shows the windows, is missing: put it at {name}"
            ));
        }
        Ok(program)
    }

    /// Returns advice to append to the message about a helper that has not done its work.
    ///
    /// A program that embeds the library may have found a gx of another version, which may not
    /// understand what the library asks of it. The advice is empty if gx is the running program
    /// itself, or is missing.
    pub fn advice_on_version(&self) -> String {
        let is_running_program = |program: &Path| {
            env::current_exe().is_ok_and(|running| files::is_same_file(&running, program))
        };
        match self.locate() {
            Ok(program) if !is_running_program(&program) => {
                format!("; check that {} is gx {VERSION}", display_name(&program))
            }
            _ => String::new(),
        }
    }

    /// Returns the [`Launch`] that runs `gx helper` with `args`, without starting it.
    pub fn prepare_launch(&self, args: &[&str]) -> Result<Launch, String> {
        let program = self.locate()?;
        // The helper works in the root folder, so that it keeps none of the job's folders in use.
        let root_folder = program.ancestors().last().filter(|ancestor| ancestor.has_root());
        let dir = root_folder.map(Into::into);
        let args = ["helper"].iter().chain(args).map(ToString::to_string).collect();
        Ok(Launch { program, args, dir, ..Launch::default() })
    }

    /// Starts a helper that runs on by itself, and returns once it has reported that it is ready.
    pub fn start_in_background(&self, args: &[&str], timeout: Duration) -> Result<(), String> {
        let helper = self.start_child(args, timeout)?;
        helper.reap_in_background();
        Ok(())
    }

    /// Starts a helper and waits until it is ready. Returns its process, so that the caller can
    /// wait for its end. A helper that prints nothing within `timeout` is killed.
    pub fn start_child(&self, args: &[&str], timeout: Duration) -> Result<Child, String> {
        let cannot_start = |error: io::Error| format!("gx's helper cannot be started: {error}");
        let mut launch = self.prepare_launch(args)?;
        let (reader, writer) = io::pipe().map_err(cannot_start)?;
        launch.stdout = Some(writer.into());
        let helper = launch.spawn().map_err(cannot_start)?;

        // A read from a pipe has no time limit, so the line is read on another thread.
        let (sender, receiver) = mpsc::channel();
        let read_first_line = move || sender.send(BufReader::new(reader).lines().next());
        let reading_thread = match thread::Builder::new().spawn(read_first_line) {
            Ok(reading_thread) => reading_thread,
            Err(error) => {
                helper.tree().kill();
                return Err(cannot_start(error));
            }
        };
        let first_line = receiver.recv_timeout(timeout);
        if first_line.is_ok() {
            // The thread has done its work, so this wait is brief. Without it, gx may exit while
            // the thread is still ending. Wine 8 can hang at such an exit, and then kills gx.
            let _ = reading_thread.join();
        }
        let reason = match first_line {
            Ok(Some(Ok(line))) if line == READY => return Ok(helper),
            Ok(Some(Ok(reason))) => reason,
            Ok(Some(Err(_)) | None) => {
                format!("gx's helper ended without a word{}", self.advice_on_version())
            }
            Err(_) => {
                helper.tree().kill();
                format!("gx's helper was not ready within {timeout:?}")
            }
        };
        helper.reap_in_background();
        Err(reason)
    }
}

fn gx_beside_running_program() -> Option<PathBuf> {
    let name = format!("gx{}", env::consts::EXE_SUFFIX);
    let candidate = env::current_exe().ok()?.with_file_name(name);
    candidate.is_file().then_some(candidate)
}

/// Prints the line for which the process that started this helper is waiting. The line is
/// [`READY`] if `startup` succeeded, and otherwise its error.
pub fn report_startup<T>(startup: &Result<T, impl Display>) {
    let line = match startup {
        Ok(_) => READY.into(),
        Err(error) => error.to_string(),
    };
    // If the line cannot be written, the process that started this helper is no longer waiting.
    let _ = writeln!(io::stdout(), "{}", printable(&line));
}

/// Polls `is_alive` until it is false or `timeout` has passed, and returns whether the process has
/// ended. Use this when no system call can wait for the process with a time limit.
pub fn ends_within(timeout: Duration, mut is_alive: impl FnMut() -> bool) -> bool {
    let start_time = Instant::now();
    while is_alive() {
        if start_time.elapsed() > timeout {
            return false;
        }
        thread::sleep(EXIT_POLL_INTERVAL);
    }
    true
}
