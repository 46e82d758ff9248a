//! Starts, lists and removes the user's requests.
//!
//! A *request* is one unload that `gx fun load` has started. Each has a folder, named by its
//! number, in the `unloads` folder of gx's state folder. The `unloads` folder also holds two files:
//! `last` has the last number that was given out, and `turn` is locked while a request is being
//! started.

mod final_result;
mod folder;
mod reader;
mod spool;
mod supervisor;

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader};
use std::path::{Path, PathBuf};

use serde::Serialize;

pub use final_result::FinalResult;
use folder::{Metadata, RequestFolder};
pub use reader::{Next, Reader};
use supervisor::SupervisorConfig;
pub use supervisor::supervise;

use super::{Framing, Result};
use crate::files::{self, Durability, Lock};
use crate::outcome::Fault;
use crate::process::{Launch, READY};
use crate::text::words::join_windows;

/// Where an unload's bytes come from.
pub enum Source {
    File(PathBuf),
    /// A program and its arguments. The unload is the program's standard output.
    Program(Vec<String>),
}

/// All the requests of the current user.
pub struct Requests {
    /// The folder that holds the folder of each request.
    path: PathBuf,
}

/// What `gx fun list` shows of one request.
#[derive(Serialize)]
pub struct Summary {
    /// The request's number.
    pub request: u64,
    /// This is `running`, `ended` or `failed`.
    pub state: &'static str,
    /// The number of records that readers have consumed so far.
    pub read: u64,
    /// The name of the file, or the program's command line.
    pub source: String,
}

impl Requests {
    pub fn open() -> Result<Self> {
        Ok(Self { path: files::state_folder()?.join("unloads") })
    }

    /// Starts an unload, and returns the number of its request. The supervisor, which is the
    /// background process that reads the unload, is run from the executable at `gx_path`.
    pub fn load(&self, gx_path: PathBuf, source: Source, framing: Framing) -> Result<u64> {
        let (input_file, program, source_description) = match source {
            Source::File(path) => {
                let file = open_source_file(&path)?;
                (Some(file), Vec::new(), path.display().to_string())
            }
            Source::Program(words) => {
                let command_line = join_windows(words.iter().map(String::as_str));
                (None, words, command_line)
            }
        };
        let write_fault = |error| Fault::file("write in", &self.path, &error);
        files::create_private_folder(&self.path).map_err(write_fault)?;
        // This lock is held until the metadata has been written. So whoever holds it knows that a
        // folder with no metadata is a leftover, and is not another load in progress.
        let _load_lock = Lock::acquire(&self.path.join("turn")).map_err(write_fault)?;
        let number = self.allocate_number().map_err(write_fault)?;
        let folder = self.folder(number);
        folder.create().map_err(write_fault)?;
        let is_regular_file = input_file.as_ref().is_some_and(is_regular_file);
        let config = SupervisorConfig { folder: folder.path().into(), framing, is_regular_file };
        let start_request = || -> Result<()> {
            start_supervisor(gx_path, &config, program, input_file)?;
            let metadata = Metadata::new(source_description, framing);
            Ok(folder.write_metadata(&metadata).map_err(write_fault)?)
        };
        if let Err(error) = start_request() {
            // If the folder cannot be removed now, the next load removes it.
            let _ = folder.purge();
            return Err(error);
        }
        Ok(number)
    }

    /// Waits until the request has no other reader, and then returns a reader for it. The result is
    /// `None` if there is no such request.
    pub fn open_reader(&self, number: u64) -> Result<Option<Reader>> {
        Reader::open(self.folder(number))
    }

    /// Returns a summary of each request that can be read, in the order of their numbers.
    pub fn list(&self) -> Vec<Summary> {
        self.folder_numbers().into_iter().filter_map(|number| self.summary(number)).collect()
    }

    /// Ends the unload and removes its records. Returns whether there was such a request.
    pub fn purge(&self, number: u64) -> Result<bool> {
        let folder = self.folder(number);
        let exists = folder.has_request();
        if exists {
            folder.purge().map_err(|error| Fault::file("remove", folder.path(), &error))?;
        }
        Ok(exists)
    }

    /// Returns the summary of a request, or `None` if it does not exist or its files cannot be
    /// read.
    fn summary(&self, number: u64) -> Option<Summary> {
        let folder = self.folder(number);
        let metadata = folder.read_metadata().ok().flatten()?;
        let state = match folder.final_result() {
            None => "running",
            Some(final_result) if final_result.is_success() => "ended",
            Some(_) => "failed",
        };
        let cursor = folder.read_cursor().ok()?;
        Some(Summary { request: number, state, read: cursor.record_count, source: metadata.source })
    }

    /// Returns the number for a new request, and removes the folders that old requests left behind.
    ///
    /// Numbers only go up, so a job that has an old number never reads another job's records.
    fn allocate_number(&self) -> io::Result<u64> {
        let counter_path = self.path.join("last");
        let folder_numbers = self.folder_numbers();
        for &number in &folder_numbers {
            let folder = self.folder(number);
            if !folder.has_request() {
                // A leftover does no harm, and the next load tries again.
                let _ = folder.purge();
            }
        }
        let last_saved = fs::read_to_string(&counter_path).ok().and_then(|text| text.parse().ok());
        let last_number = last_saved.max(folder_numbers.last().copied()).unwrap_or(0);
        let number = last_number.saturating_add(1);
        files::replace(&counter_path, number.to_string().as_bytes(), Durability::SurvivesKill)?;
        Ok(number)
    }

    /// Returns the number of each request's folder, including leftovers, in ascending order.
    fn folder_numbers(&self) -> Vec<u64> {
        let Ok(entries) = fs::read_dir(&self.path) else { return Vec::new() };
        let parse_name = |entry: fs::DirEntry| entry.file_name().to_str()?.parse().ok();
        let mut numbers: Vec<_> = entries.flatten().filter_map(parse_name).collect();
        numbers.sort_unstable();
        numbers
    }

    fn folder(&self, number: u64) -> RequestFolder {
        RequestFolder::new(self.path.join(number.to_string()))
    }
}

/// Opens the file that holds an unload. The job's process opens it, and not the supervisor, so that
/// a name such as /dev/stdin means the job's own input.
fn open_source_file(path: &Path) -> Result<File> {
    if path.is_dir() {
        return Err(format!("{} is a folder; name a file", path.display()).into());
    }
    Ok(File::open(path).map_err(|error| Fault::file("read", path, &error))?)
}

fn is_regular_file(file: &File) -> bool {
    file.metadata().is_ok_and(|metadata| metadata.is_file())
}

/// Starts the supervisor process, and waits until it reports that the unload is running. The unload
/// is either the output of `program`, or `input_file` if `program` is empty.
fn start_supervisor(
    gx_path: PathBuf,
    config: &SupervisorConfig,
    program: Vec<String>,
    input_file: Option<File>,
) -> Result<()> {
    let config_json = serde_json::to_string(config)
        .map_err(|_| "the state folder's name is not UTF-8; set GX_STATE_DIR")?;
    let (stdout_reader, stdout_writer) = io::pipe()?;
    let args = [vec!["helper".into(), "unload".into(), config_json], program].concat();
    let launch = Launch {
        program: gx_path.clone(),
        args,
        stdin: input_file.map(Into::into),
        stdout: Some(stdout_writer.into()),
        ..Launch::default()
    };
    let supervisor = launch.spawn().map_err(|error| Fault::file("start", &gx_path, &error))?;
    supervisor.reap_in_background();
    let first_line = BufReader::new(stdout_reader).lines().next().transpose()?;
    match first_line {
        Some(line) if line == READY => Ok(()),
        Some(error_message) => Err(error_message.into()),
        None => Err("the unload's supervisor ended at once; try again".into()),
    }
}
