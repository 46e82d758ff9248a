//! The operator at a desktop. Every window belongs to another process, because a box outlives its
//! call, a dialog must be closable from outside, and no GUI crash may take the agent with it.

use std::io::{self, BufRead, BufReader, Read};
use std::path::{Path, PathBuf};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use super::dialog::{self, Question, REFUSED};
use super::{NoAnswer, Patience, Slot, window};
use crate::process::{Child, Exit, Launch, READY, Tie};

/// Long enough for a first scan of many fonts on a slow disk.
const OPENING: Duration = Duration::from_secs(15);

const MAX_OUTPUT: u64 = 1 << 20;

pub struct Desktop<'a> {
    pub name: String,
    gx: Option<&'a Path>,
}

impl<'a> Desktop<'a> {
    /// Only says whether there seems to be one. It may still turn out to be dead.
    pub fn find(gx: Option<&'a Path>) -> Result<Self, String> {
        Ok(Self { name: window::desktop_name()?, gx })
    }

    /// Starts the helper that shows `slot`, and returns once its window is up.
    pub fn open_box(&self, slot: &Slot) -> Result<(), String> {
        let path = slot.path().to_str().ok_or("the state folder's name is not UTF-8")?;
        self.start_helper(&["box", path])
    }

    pub fn check_box(&self) -> Result<(), String> {
        self.start_helper(&["desktop"])
    }

    pub fn check_dialog(&self) -> Result<(), String> {
        dialog::launch(&Question::Confirm { title: "", text: "" }, || self.helper()).map(drop)
    }

    /// The dialog's output, if the operator agreed.
    pub fn ask(&self, question: &Question, patience: &Patience) -> Result<Vec<u8>, NoAnswer> {
        let failed = |error: io::Error| {
            NoAnswer::Unavailable(format!("the dialog cannot be started: {error}"))
        };
        let mut launch =
            dialog::launch(question, || self.helper()).map_err(NoAnswer::Unavailable)?;
        // Files, not pipes: a GTK dialog may start a session bus that keeps them open.
        let (output, errors) =
            (tempfile::tempfile().map_err(failed)?, tempfile::tempfile().map_err(failed)?);
        launch.stdout = Some(output.try_clone().map_err(failed)?.into());
        launch.stderr = Some(errors.try_clone().map_err(failed)?.into());
        launch.tie = Tie::Dialog;
        match wait(launch.spawn().map_err(failed)?, patience)?.map_err(failed)? {
            0 => written(output).map_err(failed),
            REFUSED => Err(NoAnswer::Cancelled),
            status => {
                let errors = written(errors).unwrap_or_default();
                let errors = String::from_utf8_lossy(&errors);
                let last = errors.lines().rfind(|line| !line.trim().is_empty()).unwrap_or_default();
                Err(NoAnswer::Unavailable(format!(
                    "the dialog failed with status {status}: {last}"
                )))
            }
        }
    }

    fn helper(&self) -> Result<Launch, String> {
        let on_path = || {
            which::which_global("gx")
                .map_err(|_| "there is no gx on PATH to show a window".to_owned())
        };
        let program = self.gx.map_or_else(on_path, |gx| Ok(PathBuf::from(gx)))?;
        Ok(Launch { program, args: vec!["helper".into()], ..Launch::default() })
    }

    fn start_helper(&self, args: &[&str]) -> Result<(), String> {
        let failed = |error: io::Error| format!("the window's helper cannot be started: {error}");
        let mut launch = self.helper()?;
        launch.args.extend(args.iter().map(ToString::to_string));
        // So that it keeps no folder of the job's in use.
        launch.dir =
            launch.program.ancestors().last().filter(|root| root.has_root()).map(Into::into);
        let (reader, writer) = io::pipe().map_err(failed)?;
        launch.stdout = Some(writer.into());
        let helper = launch.spawn().map_err(failed)?;

        let (sender, said) = mpsc::channel();
        thread::spawn(move || sender.send(BufReader::new(reader).lines().next()));
        let said = said.recv_timeout(OPENING).map(|line| line.and_then(Result::ok));
        if said.is_err() {
            helper.tree().kill();
        }
        helper.release();
        match said {
            Ok(Some(line)) if line == READY => Ok(()),
            Ok(Some(why)) => Err(why),
            Ok(None) => Err("the window's helper ended without a word".into()),
            Err(_) => Err(format!("the desktop {} does not answer", self.name)),
        }
    }
}

fn wait(dialog: Child, patience: &Patience) -> Result<io::Result<u32>, NoAnswer> {
    let ((sender, ended), tree) = (mpsc::channel(), dialog.tree());
    thread::spawn(move || sender.send(dialog.wait().map(Exit::status)));
    loop {
        if let Ok(status) = ended.recv_timeout(Patience::TICK) {
            return Ok(status);
        }
        patience.check().inspect_err(|_| tree.kill())?;
    }
}

fn written(mut file: std::fs::File) -> io::Result<Vec<u8>> {
    io::Seek::rewind(&mut file)?;
    let mut bytes = Vec::new();
    file.take(MAX_OUTPUT).read_to_end(&mut bytes).map(|_| bytes)
}
