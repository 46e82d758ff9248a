//! `gx helper unload`: the process that stays with an unload until it has ended or been purged.

use std::io::{self, PipeReader, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;
use std::{env, process, thread};

use serde::{Deserialize, Serialize};

use super::folder::{End, Folder};
use super::spool::Spool;
use crate::files::{Lock, raw_stream};
use crate::outcome::Fault;
use crate::process::{Child, Exit, Launch, Tie, announce};
use crate::system::UntilClosed;
use crate::unload::{Deframer, Framing, Remark, Result, fit};

/// How much is kept of the end of the unload's standard error.
const LAST_WORDS: usize = 600;

#[derive(Serialize, Deserialize)]
pub struct Orders {
    pub folder: PathBuf,
    pub framing: Framing,
    /// An ordinary file is spooled at once, however large, so that the job may soon change it.
    pub is_bounded: bool,
}

struct Unload {
    orders: Orders,
    folder: Folder,
    spool: Spool,
    output: Box<dyn Read>,
    program: Option<Program>,
    /// The start of its output.
    sample: Vec<u8>,
    /// The remarks as the readers have them.
    written_remarks: Vec<Remark>,
    _life: Lock,
}

struct Program {
    child: Arc<Child>,
    last_words: Receiver<String>,
}

/// With no `program`, the unload is standard input.
pub fn supervise(orders: &str, program: &[&str]) {
    let started = Unload::start(orders, program);
    announce(&started);
    let Ok(mut unload) = started else { return };
    // So that the job's folder can be removed or unmounted.
    let _ = unload.orders.folder.ancestors().last().map(env::set_current_dir);
    let mut end = unload.run().unwrap_or_else(End::killed);
    if let Some(note) = unload.misfit(true).filter(|_| end.is_damage()) {
        end.cause += &format!(". It seems that {note}");
    }
    if let Some(program) = &unload.program {
        program.child.tree().kill();
    }
    let _ = unload.folder.write_end(&end);
}

impl Unload {
    fn start(orders: &str, program: &[&str]) -> Result<Self> {
        let orders: Orders = serde_json::from_str(orders)?;
        let folder = Folder::at(orders.folder.clone());
        let unwritable = |error| Fault::file("write in", folder.path(), &error);
        let (_life, spool) = (
            folder.live().map_err(unwritable)?,
            Spool::create(folder.clone()).map_err(unwritable)?,
        );
        let (program, output): (_, Box<dyn Read>) = match program {
            [] => (None, Box::new(UntilClosed(raw_stream(io::stdin())?))),
            [name, args @ ..] => Program::start(name, args)
                .map(|(program, output)| (Some(program), Box::new(UntilClosed(output)) as _))?,
        };
        let (watched, tree) =
            (folder.clone(), program.as_ref().map(|program| program.child.tree()));
        thread::spawn(move || {
            while watched.is_wanted() {
                thread::sleep(Duration::from_millis(50));
            }
            tree.inspect(|tree| tree.kill());
            process::exit(0)
        });
        Ok(Self {
            orders,
            folder,
            spool,
            output,
            program,
            sample: Vec::new(),
            written_remarks: Vec::new(),
            _life,
        })
    }

    fn misfit(&self, has_ended: bool) -> Option<String> {
        // A file comes in one read, if it is small enough to be sampled whole.
        let is_whole = self.sample.len() < fit::SAMPLE && (has_ended || self.orders.is_bounded);
        fit::misfit(&self.sample, is_whole, self.orders.framing)
    }

    /// Gives the readers the records that have been cut. The remarks go first, so that no reader
    /// passes a record before its remark is there.
    fn publish(&mut self, deframer: &Deframer) -> io::Result<()> {
        let remarks = deframer.remarks();
        if remarks != self.written_remarks {
            self.folder.write_remarks(&remarks)?;
            self.written_remarks = remarks;
        }
        self.spool.flush()
    }

    fn run(&mut self) -> io::Result<End> {
        let (mut deframer, mut buffer) = (Deframer::new(self.orders.framing), vec![0; 256 << 10]);
        while let length @ 1.. = self.output.read(&mut buffer)? {
            if self.sample.len() < fit::SAMPLE {
                let before = self.sample.len();
                self.sample.extend(buffer[..length].iter().take(fit::SAMPLE - before));
                // Not at every small read of a pipe.
                if self.sample.len().ilog2() > before.checked_ilog2().unwrap_or(0)
                    && let Some(note) = self.misfit(false)
                {
                    self.folder.write_note(&note)?;
                }
            }
            let fed = deframer.feed(&buffer[..length], |record| self.spool.push(record));
            self.publish(&deframer)?;
            if let Err(damage) = fed {
                return Ok(End::damaged(damage));
            }
            if !self.orders.is_bounded {
                self.spool.wait_for_readers();
            }
        }
        let exit =
            self.program.as_ref().map_or(Ok(Exit::Code(0)), |program| program.child.wait())?;
        // The last line of a killed program may be half a line. A shell passes a kill on as 128 and up.
        let is_whole = matches!(exit, Exit::Code(..128));
        let finished =
            if is_whole { deframer.finish(|record| self.spool.push(record)) } else { Ok(()) };
        self.publish(&deframer)?;
        let mut end = match exit {
            Exit::Code(0) => return Ok(finished.map_or_else(End::damaged, |()| End::CLEAN)),
            Exit::Code(code) => End::returned(code),
            Exit::Signal(signal) => End::killed(format!("killed by signal {signal}")),
        };
        let said = self
            .program
            .as_ref()
            .and_then(|it| it.last_words.recv_timeout(Duration::from_secs(1)).ok());
        if let Some(words) = said.filter(|words| !words.is_empty()) {
            end.cause += &format!(". It said: {words}");
        }
        Ok(end)
    }
}

impl Program {
    fn start(name: &str, args: &[&str]) -> Result<(Self, PipeReader)> {
        let program = which::which(name).map_err(|_| {
            format!("there is no program {name}; check its name and that it may be run, or use --file for a data file")
        })?;
        let ((output, stdout), (errors, stderr)) = (io::pipe()?, io::pipe()?);
        let (args, stdout, stderr) = (
            args.iter().map(ToString::to_string).collect(),
            Some(stdout.into()),
            Some(stderr.into()),
        );
        let launch = Launch { program, args, stdout, stderr, tie: Tie::Bound, ..Launch::default() };
        let child = Arc::new(
            launch.spawn().map_err(|error| Fault::file("start", Path::new(name), &error))?,
        );

        let ((sender, last_words), watched) = (mpsc::channel(), Arc::clone(&child));
        thread::spawn(move || sender.send(tail(UntilClosed(errors))));
        // The children of a program that failed could keep its output open for ever.
        thread::spawn(move || {
            (watched.wait().ok() != Some(Exit::Code(0))).then(|| watched.tree().kill())
        });
        Ok((Self { child, last_words }, output))
    }
}

fn tail(mut stream: impl Read) -> String {
    let (mut kept, mut buffer) = (Vec::new(), [0; 4096]);
    while let Ok(length @ 1..) = stream.read(&mut buffer) {
        kept.extend(&buffer[..length]);
        kept.drain(..kept.len().saturating_sub(LAST_WORDS));
    }
    String::from_utf8_lossy(&kept).trim().into()
}
