//! The supervisor, `gx helper unload`, which is the background process of one request.
//!
//! It reads the *unload*, which is a data file or the output of a program, and cuts it into
//! records. It appends those to the *spool*, which is the queue on disk from which later calls of
//! `gx fun` read them. It runs until the unload has ended or the request is purged (removed).

use std::io::{self, PipeReader, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;
use std::{env, process, thread};

use serde::{Deserialize, Serialize};

use super::FinalResult;
use super::folder::RequestFolder;
use super::spool::SpoolWriter;
use crate::files::{Lock, raw_stream};
use crate::outcome::Fault;
use crate::process::{Child, Exit, Launch, LaunchMode, report_startup};
use crate::system::UntilClosed;
use crate::unload::mismatch::{self, FRAMING_SAMPLE_BYTES};
use crate::unload::{Deframer, Framing, RecordWarning, Result};

/// The most bytes of the unload that are read at once.
const READ_BUFFER_BYTES: usize = 256 << 10;

/// How much of the end of the program's standard error is kept for the final result.
const STDERR_TAIL_BYTES: usize = 600;

/// After the program has failed, how long to wait for the end of its standard error.
const STDERR_CLOSE_TIMEOUT: Duration = Duration::from_secs(1);

/// How often the supervisor checks whether its request has been purged.
const PURGE_POLL_INTERVAL: Duration = Duration::from_millis(50);

/// A shell reports that a command was killed with an exit code of at least this.
const FIRST_KILLED_EXIT_CODE: u32 = 128;

/// What `gx fun load` tells the supervisor, as JSON on its command line.
#[derive(Serialize, Deserialize)]
pub struct SupervisorConfig {
    /// The folder of the request.
    pub folder: PathBuf,
    pub framing: Framing,
    /// Whether the unload is a regular file. Such a file is spooled without waiting for the
    /// readers, however large it is, so that the job is soon free to change or remove it.
    #[serde(rename = "is_bounded")]
    pub is_regular_file: bool,
}

/// The state of a running supervisor.
struct Supervisor {
    config: SupervisorConfig,
    folder: RequestFolder,
    spool: SpoolWriter,
    /// The bytes of the unload, which are the program's output or else our own standard input.
    input: Box<dyn Read>,
    program: Option<Program>,
    /// The first bytes of the unload, which are used to check that the framing fits.
    sample: Vec<u8>,
    /// The warnings about particular records, as they were last written for the readers.
    written_warnings: Vec<RecordWarning>,
    /// This lock shows other processes that the supervisor is alive.
    _supervisor_lock: Lock,
}

/// A running program whose standard output is the unload.
struct Program {
    child: Arc<Child>,
    /// This receives the end of the program's standard error, once that has been closed.
    stderr_tail: Receiver<String>,
}

/// Runs the supervisor. `config_json` is a `SupervisorConfig`. `program` has the name and the
/// arguments of the program to run. If it is empty, the unload is this process's standard input.
pub fn supervise(config_json: &str, program: &[&str]) {
    let start_result = Supervisor::start(config_json, program);
    report_startup(&start_result);
    let Ok(mut supervisor) = start_result else { return };
    // The supervisor leaves the job's current folder, so that the folder can be removed or
    // unmounted. The unload works even if that fails.
    if let Some(root_folder) = supervisor.config.folder.ancestors().last() {
        let _ = env::set_current_dir(root_folder);
    }
    let mut final_result = supervisor.run().unwrap_or_else(FinalResult::cut_short);
    if final_result.is_damaged_data()
        && let Some(note) = supervisor.framing_note(InputState::Ended)
    {
        final_result.cause += &format!(". It seems that {note}");
    }
    if let Some(program) = &supervisor.program {
        program.child.tree().kill();
    }
    // If the result cannot be written, the readers report that the unload was cut short.
    let _ = supervisor.folder.write_final_result(&final_result);
}

/// Whether the supervisor will read any more of the unload.
#[derive(Clone, Copy, PartialEq)]
enum InputState {
    Reading,
    Ended,
}

impl Supervisor {
    /// Creates the spool, starts the program if there is one, and starts to watch for a purge.
    fn start(config_json: &str, program: &[&str]) -> Result<Self> {
        let config: SupervisorConfig = serde_json::from_str(config_json)?;
        let folder = RequestFolder::new(config.folder.clone());
        let write_fault = |error| Fault::file("write in", folder.path(), &error);
        let supervisor_lock = folder.lock_for_supervisor().map_err(write_fault)?;
        let spool = SpoolWriter::create(folder.clone()).map_err(write_fault)?;
        let (program, input): (_, Box<dyn Read>) = match program {
            [] => (None, Box::new(UntilClosed(raw_stream(io::stdin())?))),
            [name, args @ ..] => {
                let (program, stdout) = Program::start(name, args)?;
                (Some(program), Box::new(UntilClosed(stdout)))
            }
        };
        exit_when_purged(folder.clone(), program.as_ref());
        Ok(Self {
            config,
            folder,
            spool,
            input,
            program,
            sample: Vec::new(),
            written_warnings: Vec::new(),
            _supervisor_lock: supervisor_lock,
        })
    }

    /// Spools every record of the unload, and returns how the unload ended.
    fn run(&mut self) -> io::Result<FinalResult> {
        let mut deframer = Deframer::new(self.config.framing);
        let mut buffer = vec![0; READ_BUFFER_BYTES];
        loop {
            let length = self.input.read(&mut buffer)?;
            if length == 0 {
                return self.finish(&mut deframer);
            }
            let bytes = &buffer[..length];
            self.sample_and_check_framing(bytes)?;
            let feed_result = deframer.feed(bytes, |record| self.spool.push(record));
            // The readers get the records that come before any damage.
            self.publish(&deframer)?;
            if let Err(cause) = feed_result {
                return Ok(FinalResult::damaged_data(cause));
            }
            if !self.config.is_regular_file {
                self.spool.wait_for_readers();
            }
        }
    }

    /// Handles the end of the input. Waits for the program, spools the last record, and returns how
    /// the unload ended.
    fn finish(&mut self, deframer: &mut Deframer) -> io::Result<FinalResult> {
        let exit = match &self.program {
            Some(program) => program.child.wait()?,
            None => Exit::Code(0),
        };
        // The last line of a killed program may be half a line, so it does not become a record.
        let was_killed = !matches!(exit, Exit::Code(..FIRST_KILLED_EXIT_CODE));
        let finish_result =
            if was_killed { Ok(()) } else { deframer.finish(|record| self.spool.push(record)) };
        self.publish(deframer)?;
        let mut final_result = match exit {
            Exit::Code(0) => {
                return Ok(match finish_result {
                    Ok(()) => FinalResult::SUCCESS,
                    Err(cause) => FinalResult::damaged_data(cause),
                });
            }
            Exit::Code(code) => FinalResult::program_failed(code),
            Exit::Signal(signal) => FinalResult::cut_short(format!("killed by signal {signal}")),
        };
        if let Some(program) = &self.program
            && let Ok(stderr_tail) = program.stderr_tail.recv_timeout(STDERR_CLOSE_TIMEOUT)
            && !stderr_tail.is_empty()
        {
            final_result.cause += &format!(". It said: {stderr_tail}");
        }
        Ok(final_result)
    }

    /// Adds `bytes` to the sample, unless it is full. If the sample then suggests another framing,
    /// this writes a note for the readers.
    fn sample_and_check_framing(&mut self, bytes: &[u8]) -> io::Result<()> {
        let old_length = self.sample.len();
        if old_length >= FRAMING_SAMPLE_BYTES {
            return Ok(());
        }
        self.sample.extend(bytes.iter().take(FRAMING_SAMPLE_BYTES - old_length));
        // A pipe may give many small reads, and checking after each of them would be slow. So the
        // sample is checked only when its length reaches another power of two.
        let has_reached_power_of_two =
            self.sample.len().ilog2() > old_length.checked_ilog2().unwrap_or(0);
        if has_reached_power_of_two && let Some(note) = self.framing_note(InputState::Reading) {
            self.folder.write_framing_note(&note)?;
        }
        Ok(())
    }

    /// Returns a note if the sample suggests that another framing would fit the data better.
    fn framing_note(&self, input_state: InputState) -> Option<String> {
        // A regular file that is small enough to be sampled whole arrives in a single read.
        let is_whole_stream = self.sample.len() < FRAMING_SAMPLE_BYTES
            && (input_state == InputState::Ended || self.config.is_regular_file);
        mismatch::framing_note(&self.sample, is_whole_stream, self.config.framing)
    }

    /// Gives the readers the records that have been cut. The warnings are written first, so that a
    /// reader who gets a record also finds any warning about it.
    fn publish(&mut self, deframer: &Deframer) -> io::Result<()> {
        let warnings = deframer.warnings();
        if warnings != self.written_warnings {
            self.folder.write_warnings(&warnings)?;
            self.written_warnings = warnings;
        }
        self.spool.flush()
    }
}

/// Starts a thread that waits until the request is purged. It then kills `program` and its
/// children, and ends this process.
fn exit_when_purged(folder: RequestFolder, program: Option<&Program>) {
    let process_tree = program.map(|program| program.child.tree());
    thread::spawn(move || {
        while !folder.is_purged() {
            thread::sleep(PURGE_POLL_INTERVAL);
        }
        if let Some(process_tree) = process_tree {
            process_tree.kill();
        }
        process::exit(0)
    });
}

impl Program {
    /// Starts the program `name`, and returns it with the pipe that carries its standard output.
    fn start(name: &str, args: &[&str]) -> Result<(Self, PipeReader)> {
        let path = which::which(name).map_err(|_| {
            format!("there is no program {name}; check its name and that it may be run, or use --file for a data file")
        })?;
        let (stdout_reader, stdout_writer) = io::pipe()?;
        let (stderr_reader, stderr_writer) = io::pipe()?;
        let launch = Launch {
            program: path,
            args: args.iter().map(ToString::to_string).collect(),
            stdout: Some(stdout_writer.into()),
            stderr: Some(stderr_writer.into()),
            launch_mode: LaunchMode::EndsWithParent,
            ..Launch::default()
        };
        let child =
            launch.spawn().map_err(|error| Fault::file("start", Path::new(name), &error))?;
        let child = Arc::new(child);

        let (tail_sender, stderr_tail) = mpsc::channel();
        thread::spawn(move || tail_sender.send(read_tail(UntilClosed(stderr_reader))));

        // If the program fails, its children are killed. They could keep its output open for ever.
        let watched_child = Arc::clone(&child);
        thread::spawn(move || {
            let exit = watched_child.wait();
            if !matches!(exit, Ok(Exit::Code(0))) {
                watched_child.tree().kill();
            }
        });
        Ok((Self { child, stderr_tail }, stdout_reader))
    }
}

/// Reads `stream` until it ends or fails, and returns its last [`STDERR_TAIL_BYTES`] as text.
fn read_tail(mut stream: impl Read) -> String {
    let mut tail = Vec::new();
    let mut buffer = [0; 4096];
    while let Ok(length @ 1..) = stream.read(&mut buffer) {
        tail.extend(&buffer[..length]);
        tail.drain(..tail.len().saturating_sub(STDERR_TAIL_BYTES));
    }
    String::from_utf8_lossy(&tail).trim().into()
}
